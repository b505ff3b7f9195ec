import re
import shlex

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from paramdoc import CatalogueError

# Each holds the same entry, with NAME for its name.
LAYOUTS = {
    "bullets.md": "### [NAME](@id x)\n- How hot.\n- Type: float\n- Range: (0, 9]\n- Default: 3\n",
    "bold.md": "### `NAME` {#x}\n\n**Type:** `float` **Default:** `3`\n\nHow hot.\n\n**Range**: (0, 9]\n",
    "lines.md": "**NAME**\n\nType: float\nDefault: `3`\nHow hot.<br>Range: (0, 9]\n",
    "subheadings.md": "### NAME\n#### Description\nHow hot.\n\nRange: (0, 9]\n#### Default\n3\n",
    "across.md": "### NAME\n\nType|Default|Range\n-|-|-\nfloat|3|(0, 9]\n\nHow hot.\n",
    "quoted.md": "### `NAME = 3`\n\n> `float`, range: (0, 9]\n\nHow hot.\n",
    "item.md": "- **NAME** (*float*, default 3, range: (0, 9]) - How hot.",
    "sentences.md": "* `NAME: float`: How hot. Default: 3. Range: (0, 9].",
    "term.md": "`NAME`\n:   How hot (default: 3).\n\n    Range: (0, 9]\n",
    "brackets.rst": "* ``NAME`` [default= ``3`` ]\n\n  - How hot.\n  - range: (0,9]\n",
    "run.rst": "- ``NAME`` :raw-html:`<a/>`, default = ``3``, type = double, constraints: ``0 < x <= 9``\n\n"
    "  - used only in winter\n  - How hot.\n",
    "fields.rst": "NAME\n  :Type: float\n  :Default: 3\n  :Range: (0, 9]\n\n  How hot.\n",
    "classifier.rst": "NAME : float, default=3\n  How hot.\n\n  Range: :math:`(0, 9]`\n",
    "member.rst": ".. cpp:member:: double Pot::NAME\n\n   Default: ``3``\n\n   Range: (0, 9]\n\n"
    "   How hot.\n",
    "section.rst": ".. setting:: NAME\n\n``NAME``\n~~~~~~~~~~\n\n.. versionadded:: 2\n\nDefault: 3.\n\n"
    "How hot.\n\nRange: (0, 9]\n",
    "terms.html": '<dl><dt>NAME<a href="#x">¶</a><dd><dl><dt>Default:<dd>3<dt>Range<dd>(0, 9]</dl>'
    "How hot.</dl>",
    "classifier.html": '<dl><dt><b>NAME</b><span class="classifier">float, default=3</span>'
    '<a href="#x">\uf0c1</a><dd><p>How hot.<p>Range: (0, 9]</dl>',
    "dashes.md": "* `NAME` -- float, default: 3 -- How hot. Range: (0, 9].",
    "leading.md": "### `NAME`\n\n(float, default 3) How hot.\n\nRange: (0, 9]\n",
    "after_subheading.md": "### NAME\n\nHow hot.\n\nRange: (0, 9]\n#### Details\nDefault: 3\n",
    "down.html": "<section><h3>NAME</h3>How hot.<table><tr><th>Default:<td>3<tr><th>Range:<td>(0, 9]</table>",
    "indented.html": "<p><b>NAME</b>: How hot.<blockquote><p>Default: 3<p>Range: (0, 9]</blockquote>",
}
HEADINGS = {"md": "## Heating\n", "rst": "Heating\n=======\n", "html": "<h2>Heating</h2>"}


@pytest.mark.parametrize(("name", "layout"), LAYOUTS.items(), ids=LAYOUTS)
def test_each_layout_gives_the_same_facts(read, name, layout):
    entries = (layout.replace("NAME", parameter) for parameter in ("heat", "max_f"))
    text = "\n".join([HEADINGS[name.partition(".")[2]], *entries])
    found = read(text, name)
    assert list(found.facts) == ["heat", "max_f"]
    for fact in found.source.facts:
        assert (fact.type, fact.default, fact.min, fact.max, fact.exclusive) == (
            "double",
            "3",
            "0",
            "9",
            ["min"],
        )
        assert (fact.category, fact.description.split("\n")[0], fact.facts) == ("Heating", "How hot.", {})
        assert fact.name in "".join(text.split("\n")[fact.location.line - 2 : fact.location.line])


def test_aliases_other_labels_and_remarks(read):
    facts = read(
        "- `rate` [default=0.3, alias: `lr`, since: 2] [env: RATE] (tuned by hand): How fast.\n"
        "  - **Scope:** global\n"
        "  - **Note:** Mind it.\n"
        "- `host` (string, required): Where.\n"
        "- `a` (defaults to `1`), `b` (defaults to `2`): The weights.\n"
    ).facts
    assert (facts["rate"].other_names, facts["rate"].names) == (["lr"], {"env": "RATE"})
    assert facts["rate"].facts == {"Since": "2", "Remark": "tuned by hand", "Scope": "global"}
    assert facts["rate"].description == "How fast.\n\n- **Note:** Mind it."
    assert (facts["host"].type, facts["host"].required) == ("string", True)
    assert [(facts[name].default, facts[name].description) for name in "ab"] == [
        ("1", "The weights."),
        ("2", "The weights."),
    ]


def test_an_entry_without_facts_counts_only_beside_siblings_that_have_them(read):
    found = read(
        "# Pot\n## Introduction\nHello.\n## Heating\n### heat\nDefault: 3\n#### Example\nLike so.\n"
        "### lid\nShut it.\n### More reading\nElsewhere.\n## Files\n- `pot.py`: code\n- `pot.md`: manual\n"
    )
    assert {name: fact.description for name, fact in found.facts.items()} == {
        "heat": "**Example**\n\nLike so.",
        "lid": "Shut it.",
    }
    assert "without any properties: lid" in found.report
    assert "14: skipped names without labelled properties: `pot.py`, `pot.md`" in found.report


def test_a_heading_between_entries_is_not_the_category_of_those_after_it(read):
    page = "## Heating\n### heat\nDefault: 3\n### More reading\n### lid\nDefault: 1\n"
    found = read(page + "## Examples\n### simple\nSo.\n")
    assert "skipped names without labelled properties: simple" in found.report
    facts = found.source.facts
    assert [(fact.name, fact.category, fact.section) for fact in facts] == [
        ("heat", "Heating", ""),
        ("lid", "Heating", ""),
    ]


def test_a_list_without_facts_counts_under_a_heading_of_parameters(read):
    page = "## Heating\n- `heat` (default: 3)\n## Rare parameters\n- `odd`: Odd.\n## Modes\n- `fast`: Fast.\n"
    assert list(read(page).facts) == ["heat", "odd"]


def test_a_nested_list_of_values_is_no_list_of_parameters(read):
    found = read(
        "- `mode` (default: `fast`)\n"
        "  - `fast` (default): Quick, aliases: `f`\n"
        "  - `none` (string, not null): Off.\n  - `slow`: Not quick.\n"
        "- `lid` (object)\n  - `open` (default: true): Whether.\n"
        "- A remark in between.\n"
    )
    assert [(fact.name, fact.other_names, fact.facts) for fact in found.source.facts] == [
        ("mode", [], {}),
        ("lid", [], {}),
        ("open", [], {"Part of": "lid"}),
    ]
    assert found.facts["mode"].description.count("\n- ") == 2
    assert "7: skipped this item" in found.report


def test_values_with_aliases_of_their_own_are_not_all_that_is_allowed(read):
    fact = read("- `mode`, default = `a`, options: `a`, `b`\n  - `a`, soft, aliases: `s`\n").facts["mode"]
    assert (fact.values, fact.facts) == ([], {"Options": "a, b"})


def test_entries_in_a_group_or_an_indented_list(read):
    found = read(
        "* Heating\n\n  * ``heat`` (default: 3)\n\nThese too:\n\n  * ``lid`` (default: 1)\n", "a.rst"
    )
    assert (list(found.facts), found.facts["heat"].category) == (["heat", "lid"], "Heating")


@pytest.mark.parametrize(
    "prose",
    [
        "The default is 5 in most cases.",
        "Defaults to 5 if there is a lid.",
        "It keeps the\ndefault: 5 of the lid.",
        "Set `default: 5` in the file.",
        "Heats (default behaviour).",
        "Like so:\n\n```\ndefault: 5\n```",
        "`fast` heats at once. Default: 5",
    ],
)
def test_no_fact_is_taken_from_a_running_sentence_or_code(read, prose):
    found = read(
        f"## heat\nType: int\n\nHow hot.\n\n{prose}\n## lid\nType: int\n\n{prose.partition('. D')[0]}\n"
    )
    assert [(fact.name, fact.default, fact.default_note) for fact in found.source.facts] == [
        ("heat", None, ""),
        ("lid", None, ""),
    ]


@pytest.mark.parametrize("text", ["Number (or share) of cups.", "Number, in litres.", "Default is to wait."])
def test_a_description_may_start_like_a_fact(read, text):
    fact = read(f"- `heat` (default 3)\n- `cups`: {text}").facts["cups"]
    assert (fact.type, fact.default, fact.description) == ("", None, text)


def test_a_long_item_keeps_its_facts_and_its_text(read):
    fact = read(f"- `heat` (default: 3): {'Very hot. ' * 500}").facts["heat"]
    assert (fact.default, fact.description.count("Very hot.")) == ("3", 500)


def test_a_second_default_is_reported(read):
    assert "1: heat has a second default" in read("## heat\n- default: the usual way\n\nDefault: 3\n").report


@pytest.mark.parametrize("rest", ["(" * 1400 + "x" + ")" * 1400, ", `b` (default 1)" * 1100], ids=range(2))
def test_a_first_line_of_endless_brackets_or_names_is_read(read, rest):
    assert read(f"- `heat` (default 3) {rest}").facts["heat"].default == "3"


def test_a_default_in_a_sentence_is_pointed_out(read):
    assert (
        "check the default of lid" in read("- `heat` (default 3)\n- `lid`: Defaults to 5 in winter.").report
    )


def test_a_label_is_no_name_but_a_name_may_be_a_label(read):
    found = read(
        "## heat\n- Type: int\n- Default: 3\n\n**Since**: 2\n## Lid\n- **type** (str)\n- **size** (int)\n"
    )
    assert [(fact.name, fact.type, fact.facts) for fact in found.source.facts] == [
        ("heat", "int", {"Since": "2"}),
        ("type", "string", {}),
        ("size", "int", {}),
    ]


@pytest.mark.parametrize(
    "page",
    [
        "## Heating\nDefault: 3\n",
        "## Heating\nheat\n\nDefault: 3\n\nlid\n\nDefault: 4\n"
        "## Pouring\ncup\n\nDefault: 1\n\ntap\n\nDefault: 2\n",
        "- `heat` now works well in every kettle that we have been able to try it on so far (#5)\n",
    ],
)
def test_ordinary_prose_has_no_entries(read, page):
    with pytest.raises(CatalogueError, match="no list of names with labelled properties"):
        read(page)


def test_names_in_ordinary_words_and_labels_of_the_author(read):
    page = "## Heat\nFactory: 3\n## Time limit\nFactory: 4\n## Overview\nAll.\n"
    facts = read(page, columns=["Factory=default"]).facts
    assert {name: fact.default for name, fact in facts.items()} == {"Heat": "3", "Time limit": "4"}


def test_a_table_of_parameters_inside_an_entry_is_still_read(read):
    found = read("## lid\nType: object\n\nName|Default\n-|-\nsize|3\n\nValue|Meaning\n-|-\n1|One\n")
    assert list(found.facts) == ["lid", "size"]
    assert "| 1 | One |" in found.facts["lid"].description


SMALL_TABLE = "## Basics\nName|Default\n-|-\nfirst|1\n\n## Options\n"


def test_many_options_under_headings_are_read_beside_a_small_table(read):
    found = read(
        SMALL_TABLE + "".join(f"### opt_{n}\nHow hot it gets.\n\nDefault: {n}\n" for n in range(300))
    )
    assert (len(found.facts), found.facts["opt_299"].default) == (301, "299")
    assert "WARNING" not in found.report


def test_a_file_that_is_mostly_unread_says_so_first_and_how_to_read_it(write, cli):
    page = write(SMALL_TABLE + "".join(f"### opt_{n}\nHow hot it gets.\n" for n in range(300)), "page.md")
    report = cli("import", page).err
    assert "WARNING: most of this file was not read" in report.split("\n")[1]
    options = re.search(r"skipped names.* 297 more.* add (--table .*)", report)[1]
    assert cli("import", page, *shlex.split(options)).out.count("- name: opt_") == 300


PIECES = [
    *(
        "`a`",
        "b_c",
        "**Type:**",
        "Default:",
        "default=",
        "int",
        "3",
        "(",
        ")",
        "[",
        "]",
        "{",
        ":",
        ",",
        ".",
        "=",
    ),
    *(
        " ",
        " ",
        "\n",
        "\n\n",
        "\n- ",
        "\n  - ",
        "\n## ",
        "\n: ",
        "\n> ",
        "<br>",
        "<dl><dt>",
        "<dd>",
        '"',
        "|",
    ),
]


@settings(max_examples=60, suppress_health_check=[HealthCheck.function_scoped_fixture])
@given(st.lists(st.sampled_from(PIECES), max_size=25))
def test_no_text_below_an_entry_takes_its_default_away(read, pieces):
    fact = read("# first_one\nDefault: 7\n\nText.\n\n" + "".join(pieces)).facts["first_one"]
    assert str(fact.default or fact.default_note) == "7"


def test_unknown_words_in_brackets_do_not_hide_the_default(read):
    facts = read(
        "- `mode` (multi-string, default \u201cfast\u201d): How.\n"
        "- `seed` (int, a generator or None, default=4): Where from.\n"
        "- `level` ({0, 1, 2}, default=1): How much.\n"
    ).facts
    assert (facts["mode"].default, facts["mode"].facts) == ("fast", {"Remark": "multi-string"})
    assert (facts["seed"].type, facts["seed"].default) == ("int", "4")
    assert (facts["level"].default, facts["level"].facts) == ("1", {})


def test_names_in_quotes_and_names_after_their_section(read):
    quoted = read("- `'heat'` (default: 3): How hot.\n- `'lid'` (default: 1): How shut.\n")
    assert list(quoted.facts) == ["heat", "lid"]
    in_section = read("## [pot] heat\nDefault: 3\n## [pot] lid\nDefault: 1\n")
    assert list(in_section.facts) == ["pot.heat", "pot.lid"]


@pytest.mark.parametrize("default", ["1/3", "10.000"])
def test_an_untyped_default_that_is_no_plain_value_stays_a_note(read, default):
    fact = read(f"- `heat` (default: {default}): How hot.\n- `lid` (default: 1): How shut.\n").facts["heat"]
    assert (fact.default, fact.default_note) == (None, default)


def test_a_guessed_bool_that_takes_more_is_reported(read):
    found = read("- `log` (default: false): Or pass an object.\n- `lid` (default: true): Whether shut.\n")
    assert "check that these take only true or false: log\n" in found.report + "\n"


@pytest.mark.parametrize("sentence", ["**Required** if `tls` is on.", "Required, unless `tls` is off."])
def test_a_requirement_with_a_condition_stays_a_sentence(read, sentence):
    fact = read(f"- `key` (string): {sentence}\n- `lid` (int): How shut.\n").facts["key"]
    assert (bool(fact.required), fact.description) == (False, sentence)


@pytest.mark.parametrize("sentence", ["**Deprecated** since 2.0.", "Deprecated, use `lid`."])
def test_a_deprecation_that_starts_a_sentence_leaves_it_whole(read, sentence):
    fact = read(f"- `key` (string): {sentence}\n- `lid` (int): How shut.\n").facts["key"]
    assert (bool(fact.deprecated), fact.description) == (True, sentence)


def test_a_unit_in_brackets_is_no_meaning_and_a_power_of_ten_needs_no_type(read):
    facts = read(
        "- ``wait`` (int, default: 5 (minutes))\n- ``step`` (default: :math:`10^{-3}`, range: >= 0)\n",
        "a.rst",
    ).facts
    assert facts["wait"].values == []
    assert (facts["step"].default, facts["step"].default_note) == (0.001, "")
