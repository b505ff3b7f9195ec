import json
import random
import re
from pathlib import Path
from textwrap import dedent, indent

import pytest
import yaml

GOOD = {
    "boil_time": 90,
    "heating": {"mode": "quiet", "power": 2.5, "element": {"on": "always"}},
    "sound": {"volume": 1},
    "cups": [{"owner": "me", "litres": 0.25}],
}
TEXTS = {
    "yaml": yaml.safe_dump(GOOD, sort_keys=False),
    "json": json.dumps(GOOD, indent=2),
    "toml": 'boil_time = 90\n[heating]\nmode = "quiet"\npower = 2.5\nelement.on = "always"\n\n'
    '[sound]\nvolume = 1\n\n[[cups]]\nowner = "me"\nlitres = 0.25\n',
}
# Each way to put a block on a page: the file's name, what stands above the text, its indent, and the end.
PAGES = {
    "fence": ("a.md", "# Title\n\n```{}\n", "", "```\n"),
    "with a title": ("a.md", '~~~{} title="a"\n', "", "~~~\n"),
    "in a list": ("a.md", "1. Write:\n\n   ```{}\n", "   ", "   ```\n"),
    "in a quote": ("a.md", "> Write:\n> ```{}\n", "> ", "> ```\n"),
    "in a tab of MkDocs": ("a.md", '=== "One"\n\n    ```{}\n', "    ", "    ```\n"),
    "MyST": ("a.md", "````{{note}}\n```{{code-block}} {}\n:caption: A\n", "", "```\n````\n"),
    "reST": ("a.rst", "Title\n=====\n\n.. code-block:: {}\n   :caption: A\n\n", "   ", ""),
    "reST in a note": ("a.rst", ".. note::\n\n   Write:\n\n   .. code:: {}\n\n", "      ", ""),
    "reST by highlight": ("a.rst", ".. highlight:: {}\n\nWrite::\n\n", "   ", ""),
}
MISTAKES = [
    ("boil_time", "boil_tme", "unknown name 'boil_tme'; did you mean 'boil_time'?"),
    ("litres", "liters", "unknown name 'cups[].liters'; did you mean 'litres'?"),
    ("90", "900", "boil_time: expected a number at most 300, but got 900"),
    ("90", '"90"', 'boil_time: expected an int, but got "90"'),
    ("2.5", "3", "heating.power: expected a number below 3, but got 3"),
    ("quiet", "loud", 'heating.mode: expected one of "fast", "quiet", but got "loud"'),
    ("0.25", "true", "cups[].litres: expected a number, but got true"),
]


@pytest.fixture
def validate(cli):
    def lines_for(name, text, *options, catalogue="schema.json"):
        Path(name).write_bytes(text if isinstance(text, bytes) else dedent(text).encode())
        result = cli("validate", catalogue, name, *options)
        *lines, last = result.out.splitlines()
        assert result.status == (0 if last.endswith("no problems") else 1)
        return [*lines, last]

    return lines_for


def line_with(text, words):
    return text[: text.rindex(words)].count("\n") + 1


@pytest.mark.parametrize("file_format", TEXTS)
@pytest.mark.parametrize("page", ["file", *PAGES])
def test_each_mistake_is_found_at_its_line(validate, page, file_format):
    name, above, margin, end = PAGES.get(page, (f"a.{file_format}", "", "", ""))

    def written(text):
        return above.format(file_format) + indent(text.rstrip() + "\n", margin, lambda _: True) + end

    kind = "file" if page == "file" else "block"
    assert validate(name, written(TEXTS[file_format])) == [f"Checked 1 {kind}, skipped 0: no problems"]
    for old, new, message in MISTAKES:
        text = written(TEXTS[file_format].replace(old, new))
        assert validate(name, text)[:-1] == [f"{name}:{line_with(text, new)}: {message}"]


def test_a_seeded_typo_in_any_key_is_found(validate):
    chance = random.Random(1)
    for key in re.findall(r"(\w{4,}):", TEXTS["yaml"]) * 3:
        at = chance.randrange(len(key))
        typo = key[:at] + chance.choice(["", "z", key[at] * 2]) + key[at + 1 :]
        text = "```yaml\n" + TEXTS["yaml"].replace(f"{key}:", f"{typo}:") + "```\n"
        [found, _] = validate("a.md", text)
        assert found.startswith(f"a.md:{line_with(text, typo + ':')}: unknown name")


def test_the_sources_own_schema_judges_what_a_catalogue_cannot_hold(validate):
    assert validate("a.yaml", "model: nope")[0] == "a.yaml:1: model: 'nope' does not match '^k[0-9]$'"


def test_a_catalogues_correction_wins_over_its_source(validate):
    Path("over.yaml").write_text("source: schema.json\nparameters: [{name: boil_time, max: 999}]")
    assert len(validate("a.yaml", "boil_time: 900", catalogue="over.yaml")) == 1
    assert "at most 999" in validate("a.yaml", "boil_time: 1000", catalogue="over.yaml")[0]


def test_a_parameter_that_the_catalogue_omits_is_not_unknown(validate):
    Path("over.yaml").write_text("source: schema.json\nparameters: [{name: boil_time, omit: true}]")
    assert len(validate("a.yaml", "boil_time: 90", catalogue="over.yaml")) == 1


def test_a_deprecated_parameter_is_a_note(validate):
    assert validate("a.toml", "\nwhistle = true") == [
        "a.toml:2: note: whistle is deprecated: Use sound.volume.",
        "Checked 1 file, skipped 0: no problems",
    ]


def test_removed_and_renamed_parameters_are_named_as_such(validate):
    text = "```yaml\nsteam: true\nthreads: 2\n```"
    assert validate("a.md", text, catalogue="kettle.yaml")[:-1] == [
        "a.md:2: steam was removed after release 1.0",
        "a.md:3: threads is now named workers",
    ]
    assert len(validate("a.yaml", "steam: true", "--release", "1.0", catalogue="kettle.yaml")) == 1


def test_only_what_stands_under_the_prefix_is_judged(validate):
    text = '[project]\nboil_time = "x"\n\n[tool.kettle]\nworkers = 0\n\n[tool.other]\nname = 1\n'
    [found, _] = validate("pyproject.toml", text, catalogue="kettle.yaml")
    assert found == "pyproject.toml:5: workers: expected a number at least 1, but got 0"
    assert validate("a.toml", "boil_time = 0", catalogue="kettle.yaml") == [
        "a.toml: skipped: it does not seem to hold these settings",
        "Checked nothing, skipped 1: no problems",
    ]


@pytest.mark.parametrize(
    "text",
    [
        "cups:\n  - litres: 1",
        "mode: quiet\npower: 2",
        "- owner: me\n  litres: 1",
        "labels: {any: text}\nplugins: {coffee: 1}",
        "heating.mode: quiet\nboil_time: 5",
        "boil_time: <seconds>\nheating: {mode: '${MODE}'}",
        "boil_time: !env SECONDS",
        "heating:\nboil_time: 5",
        "plugins: {tea: yes}",
        "heating: {element: {on: off}}",
    ],
)
def test_a_fragment_and_what_cannot_be_told_raise_no_alarm(validate, text):
    assert validate("a.md", f"```yaml\n{text}\n```") == ["Checked 1 block, skipped 0: no problems"]


def test_a_fragment_is_judged_where_it_fits(validate):
    assert validate("a.md", "```yaml\nmode: loud\npower: 2\n```")[0].startswith("a.md:2: heating.mode: ")


def test_skipped_blocks_are_counted_and_listed_with_their_reasons(validate):
    text = """\
        ```yaml
        on: push
        jobs: {test: {mode: 1}}
        ```
        <!-- paramdoc: skip -->

        ```yaml
        boil_time: soon
        ```
        ```json
        {"boil_time": 1, ...}
        ```
        ```yaml
        name: {{ value
        ```
        ```python
        boil_time = "soon"
        ```
        """
    assert validate("a.md", text, "-v") == [
        "a.md:1: skipped: it does not seem to hold these settings",
        "a.md:7: skipped: it is marked",
        "a.md:10: skipped: it is abridged, or has comments that its format lacks",
        "a.md:13: skipped: it does not seem to hold these settings",
        "Checked nothing, skipped 4: no problems",
    ]
    marked = ".. paramdoc: skip\n\n.. code-block:: yaml\n\n   boil_time: soon\n"
    assert validate("a.rst", marked)[0] == "a.rst:3: skipped: it is marked"


@pytest.mark.parametrize(
    ("file_format", "text", "words"),
    [
        ("toml", "boil_time = 1\nmodel = k2\nwhistle = true", "invalid TOML: Invalid value"),
        ("yaml", 'boil_time: 1\nmodel: "k" 2\nwhistle: true', "invalid YAML"),
        ("json", '{"boil_time": 1,\n"model": k2,\n"whistle": true}', "invalid JSON"),
    ],
)
def test_a_text_that_does_not_parse_gets_its_parsers_message_and_line(validate, file_format, text, words):
    assert re.match(rf"a\.\w+:2:[\d:]* {words}", validate(f"a.{file_format}", text)[0])
    assert re.match(rf"a\.md:5:[\d:]* {words}", validate("a.md", f"A\n\n```{file_format}\n{text}\n```")[0])


def test_a_key_after_a_string_and_an_array_of_many_lines_has_its_own_line_in_toml(validate):
    text = 'labels.a = """\nboil_time = 0\n"""\ncups = [\n  {owner = "me"},\n  {owner = 1},\n]\nboil_time = 0'
    assert [line.split(":")[1] for line in validate("a.toml", text)[:-1]] == ["6", "8"]


@pytest.mark.parametrize(
    ("encoding", "newline"), [("utf-8-sig", "\r\n"), ("utf-16", "\r\n"), ("utf-8", "\r")]
)
@pytest.mark.parametrize("name", ["a.toml", "a.md"])
def test_a_file_gives_the_same_however_it_was_saved(validate, name, encoding, newline):
    text = "# Thé\nboil_time = 0\n" if name == "a.toml" else "# Thé\n\n```toml\nboil_time = 0\n```\n"
    assert validate(name, text.replace("\n", newline).encode(encoding)) == validate(name, text)


def test_a_file_that_cannot_be_read_is_a_problem_and_the_others_are_still_checked(cli):
    Path("a.ini").write_text("a = 1")
    Path("a.toml").write_text("boil_time = 0")
    result = cli("validate", "schema.json", "missing.md", "a.ini", "a.toml")
    assert [line.split(":")[0] for line in result.out.splitlines()[:-1]] == ["a.ini", "a.toml", "missing.md"]
    assert result.status == 1


def test_a_catalogue_without_a_settings_file_says_so(cli):
    result = cli("validate", "bundled:gurobi", "schema.json")
    assert result.status == 1
    assert "no language has the `format` toml, yaml or json" in result.err


def write_schema(**properties):
    Path("own.json").write_text(json.dumps({"properties": properties}))


def test_a_condition_holds_in_a_file_but_not_in_a_block_that_may_lack_its_key(validate):
    condition = {"if": {"required": ["paid"]}, "else": {"properties": {"cups": {"maximum": 2}}}}
    write_schema(plan={"properties": {"paid": {"type": "boolean"}, "cups": {"type": "integer"}}, **condition})
    assert "at most 2" in validate("a.yaml", "plan: {cups: 5}", catalogue="own.json")[0]
    assert len(validate("a.md", "```yaml\nplan: {cups: 5}\n```", catalogue="own.json")) == 1


def test_of_several_forms_of_an_object_the_nearest_is_judged(validate):
    forms = [
        {"properties": {"kind": {"const": kind}, "size": {"type": size}}, "required": ["kind", "name"]}
        for kind, size in (("disk", "integer"), ("cloud", "string"))
    ]
    write_schema(store={"type": "object", "properties": {"name": {"type": "string"}}, "oneOf": forms})
    assert len(validate("a.yaml", "store: {kind: cloud, name: a, size: large}", catalogue="own.json")) == 1
    [found, _] = validate("a.md", "```yaml\nstore:\n  kind: disk\n  size: large\n```", catalogue="own.json")
    assert found == 'a.md:4: store.size: expected an int, but got "large"'


def test_a_key_that_matches_a_pattern_is_known(validate):
    patterned = {"patternProperties": {"^x-": {"type": "string"}}, "additionalProperties": False}
    write_schema(headers={"properties": {"host": {"type": "string"}}, **patterned})
    found = validate("a.yaml", "headers:\n  x-tea: a\n  tea: a", catalogue="own.json")
    assert found[:-1] == ["a.yaml:3: unknown name 'headers.tea'"]


def test_the_sources_schema_does_not_judge_other_names_or_an_older_release(validate):
    size = {"type": "integer", "default": 1, "not": {"const": 3}}
    Path("own.json").write_text(json.dumps({"properties": {"cup_size": size}, "additionalProperties": False}))
    language = "languages: [{id: yaml, format: yaml, name: '{{ name | camel }}'}]"
    Path("over.yaml").write_text(f"source: own.json\n{language}")
    assert len(validate("a.yaml", "cupSize: 2", catalogue="over.yaml")) == 1
    Path("over.yaml").write_text('source: own.json\nreleases: ["1", "2"]')
    assert len(validate("a.yaml", "cup_size: 3", catalogue="over.yaml")) == 2
    assert len(validate("a.yaml", "cup_size: 3", "--release", "1", catalogue="over.yaml")) == 1


def test_one_known_key_among_another_tools_does_not_make_a_block_ours(validate):
    text = "```yaml\nmodel: large\nepochs: 3\nseed: 1\n```"
    assert validate("a.md", text)[-1] == "Checked nothing, skipped 1: no problems"


def test_a_page_that_is_indented_without_end_is_read(validate):
    assert validate("a.md", "A\n\n" + "    " * 3000 + "B") == ["Checked nothing, skipped 0: no problems"]


def test_a_required_key_that_a_whole_file_lacks_is_a_note(validate):
    assert validate("a.toml", '[[cups]]\nowner = "me"\n\n[[cups]]\nlitres = 1') == [
        "a.toml:4: note: cups[].owner is required, and this file does not set it",
        "Checked 1 file, skipped 0: no problems",
    ]


def test_a_class_takes_seconds_for_a_duration(validate):
    Path("app.py").write_text(
        "import datetime, pydantic\n"
        "class Settings(pydantic.BaseModel):\n"
        "    wait: datetime.timedelta\n"
        "    name: str\n"
    )
    found = validate("a.toml", "wait = 90\nname = 1", catalogue="app:Settings")
    assert found[:-1] == ["a.toml:2: name: expected a string, but got 1"]
