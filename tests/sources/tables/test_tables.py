import json

import pytest

from paramdoc import CatalogueError
from paramdoc.sources.opening import open_source

PAGE = """\
The settings are as follows:
| Language | Parameter |
|---|---|
| C | KT_POWER |
Heating: These get the water hot.
| Parameter name | Type | Default | Min | Max | Description |
|---|---|---|---|---|---|
| Goal | double | Infinity for boiling, -Infinity for icing | -Infinity | KT_INFINITY | Where to stop. |
| Power | int | -1 | 2 | -1 | How hard. Mind a \\| b. |
Pouring: These get it out.
| Parameter name | Type | Default | Min | Max | Description |
|---|---|---|---|---|---|
| Log | string | "" | Names the log. | ||
| Cups | int | 0 | 0 | NCups | How many. |"""

CSV = """\
Name,Type,Default,Min,Max,Category,Description
gap,double,0.5,0,1,Limits,"Größe, roughly."
mode,string,fast,,,Search,How to look.
"""


def facts(path):
    return [
        (f.name, f.type, f.default, f.min, f.max, f.category, f.description)
        for f in open_source(str(path)).facts
    ]


def test_a_page_of_tables_with_its_traps(write):
    assert facts(write(PAGE, "page.md")) == [
        ("Goal", "double", "Infinity", "-Infinity", "Infinity", "Heating", "Where to stop."),
        ("Power", "int", "-1", "2", "-1", "Heating", r"How hard. Mind a \| b."),
        ("Log", "string", "", None, None, "Pouring", "Names the log."),
        ("Cups", "int", "0", "0", "NCups", "Pouring", "How many."),
    ]


def test_a_contradiction_is_kept_and_reported_with_its_line(write, cli):
    result = cli("import", write(PAGE, "page.md"))
    assert result.status == 0
    assert "page.md:9: Power: min 2 is above max -1; kept as written" in result.err
    for kept in ("min: 2\n        max: -1", "constants: [NCups]", "default_note: Infinity for boiling, -Inf"):
        assert kept in result.out


def test_headings_ranges_and_markup_in_cells(write, cli):
    page = """\
# Manual
## Limits
Note: these stop it.

**Option** | Default value | Range
:-- | --: | ---
[`gap`](#gap) | `0.5` | (0, 1]
`quiet` | false | -

```
| Name | Type |
|---|---|
| shown | int |
```
"""
    found = json.loads(cli("export", write(cli("import", write(page, "page.md")).out)).out)["parameters"]
    assert [
        [each[key] for key in ("name", "category", "type", "default", "min", "exclusive")] for each in found
    ] == [
        ["gap", "limits", "double", 0.5, 0, ["min"]],
        ["quiet", "limits", "bool", False, None, []],
    ]


@pytest.mark.parametrize(
    "saved",
    [
        CSV.encode("utf-8-sig"),
        CSV.replace(",", "\t").replace("Größe\t", "Größe,").encode("utf-16"),
        "sep=;\n" + CSV.replace(",", ";").replace("Größe;", "Größe,").replace("0.5", "0,5"),
        "Our settings, 2026\n\n" + CSV.replace("\n", "\r\n\r\n") + ",,,,,,\n",
        CSV.replace("Name,Type,Default", " NAME , Data type,default_value").replace("double", "Float"),
    ],
    ids=range(5),
)
def test_a_spreadsheet_means_the_same_however_it_was_saved(write, saved):
    assert facts(write(saved, "saved.csv")) == facts(write(CSV, "clean.csv"))


@pytest.mark.parametrize(
    ("saved", "message"),
    [
        (CSV.replace("0,1,", '0,"1,000",'), r"\.csv:2: gap: max '1,000' could be read in two ways"),
        (CSV.replace('"', ""), r"\.csv:2: this row has more cells"),
        (CSV.replace('roughly."', "roughly."), r"\.csv:2: .*never closed"),
        (CSV.replace("mode", ""), r"\.csv:3: this row has no name"),
        (CSV.encode("cp1252"), r"\.csv:2:.*save it as UTF-8"),
        ("name;type;max\ngap;double;10.000\n", r"\.csv:2: gap: max '10\.000' could be read in two ways"),
        ("a,b\n1,2\n", "found no table"),
        (CSV.partition("\n")[0], "found no parameters"),
    ],
    ids=range(8),
)
def test_what_cannot_be_read_rightly_is_refused(write, saved, message):
    with pytest.raises(CatalogueError, match=message):
        facts(write(saved, "bad.csv"))


@pytest.mark.parametrize(
    ("cells", "expected"),
    [
        ("**`a`** | int | 2 * 1024", ("int", None, "2 * 1024")),
        ("a | int | 10 MB", ("int", None, "10 MB")),
        ("a | int | 500ms", ("int", None, "500ms")),
        ("a | Optional[int] | 5 (since 1.2)", ("int", "5", "since 1.2")),
        ("a | `str` \\| `None` | None", ("string", None, "")),
        ("a | string | *required*", ("string", None, "")),
        ("a | string | `x` (since 1.2)", ("string", "x", "since 1.2")),
        ("a | string | tea for two", ("string", None, "tea for two")),
    ],
)
def test_a_default_is_taken_only_where_it_is_certain(write, cells, expected):
    [fact] = open_source(str(write(f"Name | Type | Default\n--|--|--\n{cells}\n", "page.md"))).facts
    assert (fact.name, fact.type, fact.default, fact.default_note) == ("a", *expected)


@pytest.mark.parametrize(
    ("text", "name", "limit"),
    [
        ("a\n\n" * 100_001, "a.md", "200,000 lines"),
        ("Name,Default\n" + ",\n" * 200_000, "a.csv", "200,000 lines"),
        ("<p>" * 1_000_001, "a.html", "1,000,000 tags"),
        ("Name,Default\n" + "," * 1_000_000, "a.csv", "1,000,000 tags, delimiters"),
    ],
    ids=range(4),
)
def test_a_file_beyond_the_limits_is_refused(write, text, name, limit):
    with pytest.raises(CatalogueError, match=f"{name}: the file has more than {limit}"):
        facts(write(text, name))


@pytest.mark.parametrize("name", ["kettle.conf", "kettle.set", "kettlerc"])
def test_a_commented_file_of_settings_points_to_a_function_and_to_no_option(write, name):
    text = "# How hot, in degrees\n# [type: int, default: 90]\nheat = 90\n\n# Which cup, or none\ncup mug\n"
    with pytest.raises(
        CatalogueError, match=r"a file of settings.*function that yields a paramdoc\.Fact"
    ) as error:
        facts(write(text, name))
    assert "--" not in str(error.value).partition(name)[2]


def test_a_further_column_is_reported_and_a_web_address_is_kept(write, cli):
    page = "Name | Type | Since | Help\n--|--|--|--\na | int | 2 | See [it](https://example.com).\n"
    result = cli("import", write(page, "page.md"))
    assert "page.md:1: read 1 parameter; Help as description; kept as labelled lines: Since" in result.err
    assert "[it](https://example.com)" in result.out
