import re
import shlex

import pytest

from paramdoc import CatalogueError

PAGE = """\
# Kettle

Boils water.

## Resources
| Name | Type |
|---|---|
| tank | resource |

## Inputs
What you [set](https://example.com).

| Name | Description | Value |
|---|---|---|
| power | How hard. | `5` |

### Rare
| Flag | Default | Scope |
|---|---|---|
| `--odd` | 1 | Local |

## Outputs
| Name | Type | Description |
|---|---|---|
| steam | int | What came out. |

## Knobs
| Knob | Start |
|---|---|
| dial | 3 |
"""


def test_the_real_tables_are_read_and_every_other_is_listed(read):
    found = read(PAGE)
    assert [(each.name, each.default, each.category, each.section) for each in found.source.facts] == [
        ("power", "5", "Inputs", ""),
        ("--odd", "1", "Inputs", "Rare"),
    ]
    assert re.findall(r"(\d+): skipped the table '(.*?)'", found.report) == [
        ("6", "Name | Type"),
        ("23", "Name | Type | Description"),
        ("28", "Knob | Start"),
    ]
    assert "18: read 1 parameter under 'Rare'; Flag as name; kept as labelled lines: Scope" in found.report
    assert found.source.title == "Kettle"
    assert found.source.introductions == {
        ("", ""): "Boils water.",
        ("Inputs", ""): "What you [set](https://example.com).",
    }


def test_the_options_that_the_report_suggests_work(write, cli):
    page = write(PAGE, "page.md")
    options = re.search(r"to read it too, add (--table Outputs.*)", cli("import", page).err)[1]
    assert re.findall(r"- name: \"?([\w-]+)", cli("import", page, *shlex.split(options)).out) == [
        *("power", "--odd", "steam")
    ]


def test_the_author_chooses_tables_and_names_columns(read):
    assert list(read(PAGE, headings=["inputs"]).facts) == ["power", "--odd"]
    found = read(PAGE, headings=["Knobs", "Rare"], columns=["knob=name", "Start=default", "Scope=skip"])
    assert [(each.name, each.default, each.facts) for each in found.source.facts] == [
        ("--odd", "1", {}),
        ("dial", "3", {}),
    ]
    assert "skipped: Scope" in found.report


@pytest.mark.parametrize(
    ("choices", "message"),
    [
        (
            {"headings": ["Inputs", "Knbos"]},
            "no table stands under the heading 'Knbos'; did you mean 'Knobs'",
        ),
        ({"columns": ["Zzz=name"]}, "no table has the column 'Zzz'; there are 'Name', 'Type'"),
        ({"columns": ["Knob=nmae"]}, "not HEADER=KEY, with one of the keys name, type.*did you mean 'name'"),
        ({"columns": ["Knob"]}, "not HEADER=KEY"),
    ],
)
def test_a_choice_that_fits_nothing_is_refused(read, choices, message):
    with pytest.raises(CatalogueError, match=message):
        read(PAGE, **choices)


@pytest.mark.parametrize(
    ("text", "name"), [("Knob|Start\n-|-\ndial|3\n", "a.md"), ("Knob;Start\ndial;3\n", "a.csv")]
)
def test_a_refusal_lists_the_headers_and_formats(read, text, name):
    with pytest.raises(
        CatalogueError, match=r"(?s)Markdown, reST.*:1: .*'Knob \| Start'.*--column Knob=name"
    ):
        read(text, name)
    assert read(text, name, columns=["Knob=name", "Start=default"]).facts["dial"].default == "3"


def test_a_row_of_header_words_is_a_parameter_and_a_second_header_is_not(read):
    text = (
        "Name,Type,Default,Help\nkey,string,default,Which key\noption,,default,Any\n\nOption,Default\nb,2\n"
    )
    assert {name: fact.default for name, fact in read(text, "a.csv").facts.items()} == {
        "key": "default",
        "option": "default",
        "b": "2",
    }


def test_an_empty_header_a_table_right_below_and_a_row_of_totals(read):
    found = read("#\n| | |\n|-|-|\n|Name|Default|\n|a|1|\n|Name|Type|Max.|\n|-|-|-|\n|b|int|2|\n|Total||2|\n")
    assert [(each.name, each.default, each.max) for each in found.source.facts] == [
        ("a", "1", None),
        ("b", None, "2"),
    ]
    assert "9: skipped this row of totals" in found.report


def test_a_name_in_two_scopes_gets_its_scope(write, cli, load):
    table = "Name|Default|Alias\n-|-|-\nwait|{}|w\n"
    page = write(
        f"## Global options\n{table.format(1)}wait|1|w\n## Topic options\n{table.format(2)}", "page.md"
    )
    imported = cli("import", page)
    assert [(each.name, each.default.value) for each in load(imported.out).parameters] == [
        ("wait", 1),
        ("wait (Topic)", 2),
    ]
    assert "is also on line 4, and the two agree" in imported.err
    assert "page.md:9: wait is also on line 4, so this one is named 'wait (Topic)'" in imported.err
    assert cli("verify", write(imported.out), page).status == 0


def test_a_heading_that_repeats_is_a_section_of_the_one_above(read):
    part = "## {0}\n### Props\nName|Default\n-|-\n{0}_size|1\n"
    facts = read(part.format("Card") + part.format("Tab")).source.facts
    assert [(each.category, each.section) for each in facts] == [("Card", "Props"), ("Tab", "Props")]
