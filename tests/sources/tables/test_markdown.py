import pytest
from bs4 import BeautifulSoup
from hypothesis import given
from hypothesis import strategies as st
from markdown_it import MarkdownIt

from paramdoc import CatalogueError
from paramdoc.sources.documents.commonmark import as_markdown
from paramdoc.sources.documents.markdown import parse_markdown

HEAD = "| Name | Type | Default | Description |\n|---|---|---|---|\n"


def test_a_cell_is_what_a_browser_shows(row):
    fact = row(
        Name='<a name="i"></a> [a\\_b](#i)',
        Type="<b>int</b>",
        Default="<code>1</code>",
        Description="One &#124; two&reg;<br>Three <!-- no --><span>four</span>",
    )
    assert (fact.name, fact.type, fact.default) == ("a_b", "int", "1")
    assert fact.description == "One \\| two®\n\nThree four"


def test_a_placeholder_in_angle_brackets_is_no_tag(row):
    fact = row(Name="log.<Topic>.size", Type="List<int>", Description="Give <path>.")
    assert (fact.name, fact.type, fact.description) == ("log.<Topic>.size", "list of int", r"Give \<path\>.")


def test_rows_need_no_leading_pipe(read):
    found = read(
        HEAD + "| a | int | 1 | A. |\nb | int | 2 | B.\n| c | int | 3 | C. |\nd | int | 4 | D.\nThe end."
    )
    assert [(each.name, each.location.line) for each in found.source.facts] == [
        ("a", 3),
        ("b", 4),
        ("c", 5),
        ("d", 6),
    ]
    assert "The end" not in found.report


@pytest.mark.parametrize(
    ("hidden", "note"),
    [
        ("<!--\n{}-->", "skipped rows in a comment"),
        ("<div>\n<!--\n\n{}\n-->\n</div>", "up to the end of this comment"),
        ("- An item\n{}", "skipped rows that GitHub shows as text"),
        ("| gone | int | 1 | After a gap. |", "5: skipped rows that GitHub shows as text"),
        ("```{{list-table}}\n* - gone\n```", "5: skipped the directive {list-table}"),
    ],
)
def test_a_table_that_github_does_not_show_is_skipped_with_a_note(read, hidden, note):
    between = hidden.format(HEAD + "| gone | int | 1 | G. |\n")
    found = read(f"{HEAD}| a | int | 1 | A. |\n\n{between}\n\n{HEAD}| b | int | 1 | B. |\n")
    assert list(found.facts) == ["a", "b"]
    assert note in found.report


def test_headings_that_differ_in_a_sign_stay_apart(write, cli, load):
    page = f"## C\n{HEAD}| a | int | 1 | A. |\n## C#\n{HEAD}| b | int | 1 | B. |\n"
    catalogue = load(cli("import", write(page, "page.md")).out)
    assert [each.title for each in catalogue.categories] == ["C", "C#"]


def test_slips_that_would_lose_cells_are_mended_and_reported(read):
    found = read(
        "| Name | Type | Description |\n|---|---|\n"
        "| a | `int | string` | Kept. |\n| b | int | string | Unclear. |\n|---|---|---|\n| c | int | C. |\n"
    )
    assert [(each.name, each.type, each.description) for each in found.source.facts] == [
        ("a", "int or string", "Kept."),
        ("c", "int", "C."),
    ]
    for note in ("2: this rule has not as many", "3: from here, 1 of", "4: skipped: this row has more"):
        assert note in found.report


def test_an_html_table_with_gaps_spans_and_missing_end_tags(read):
    found = read("""\
<details><summary>Pumps</summary>
<table>
  <tr><th>Group<th>Option<th>Default<th>Meaning
  <tr><td rowspan="2">Flow<td><code>rate</code><td>(none)<td>How fast.

    It may be <tt>0</tt>.<ul><li>Up<li>Down</ul>

    <tr><td>lag<td>2<td>

How *late*.

```sh
pump --lag 2
```
  <tr><td colspan="4">Rare
  <tr><td><td>odd<td>3<td>Odd.
</table></details>
""")
    assert [(each.name, each.category, each.section, each.default) for each in found.source.facts] == [
        ("rate", "Flow", "", None),
        ("lag", "Flow", "", "2"),
        ("odd", "Rare", "", "3"),
    ]
    assert found.facts["rate"].description == "How fast.\n\nIt may be `0`.\n\n- Up\n- Down"
    assert found.facts["lag"].description == "How *late*.\n\n```sh\npump --lag 2\n```"
    assert found.facts["lag"].location.line == 8


def test_a_description_is_rendered_with_its_link_list_and_code(write, cli, tmp_path):
    cell = (
        "Heat. See [the guide](https://example.com/a_(b)), [notes](../notes.md) and https://example.org/x."
        " [more...](#far)<ul><li>one</li><li>two</li></ul><pre>if a &lt; 2:<br>    stop()</pre>"
    )
    catalogue = write(cli("import", write(f"{HEAD}| a | int | 1 | {cell} |", "page.md")).out)
    result = cli("build", catalogue, "-o", tmp_path / "site")
    assert (result.status, result.err) == (0, "")
    entry = BeautifulSoup((tmp_path / "site/general.html").read_text(), "html.parser").article
    assert {"https://example.com/a_(b)", "https://example.org/x"} <= {each["href"] for each in entry("a")}
    assert ["one", "two"] in [[item.text for item in each("li")] for each in entry("ul")]
    assert entry.pre.text == "if a < 2:\n    stop()\n"
    assert "notes and" in entry.text
    assert "more..." not in entry.text


@given(st.text("ab1 .-+#*_`[]()<>&;!|\\=:", min_size=1, max_size=25))
def test_text_stays_text_when_written_as_markdown(text):
    entities = "".join(f"&#{ord(char)};" for char in text)
    written = as_markdown(parse_markdown(f"<p>{entities}</p>", "").root.children)
    assert BeautifulSoup(MarkdownIt().render(written), "html.parser").text.split() == text.split()


@pytest.mark.parametrize(
    "nested",
    ["> " * 5000 + "x", "<div>" * 5000, "- " * 5000 + "x", "*a **b " * 900 + "c** d* " * 900],
    ids=range(4),
)
def test_hostile_nesting_is_refused_at_its_line(read, nested):
    with pytest.raises(CatalogueError, match=r"page\.md:5: nested more than 50 levels"):
        read(f"{HEAD}| a | int | 1 | A. |\n\n{nested}\n")


def test_a_huge_cell_is_kept_as_plain_text(read):
    found = read(f"{HEAD}| a | int | 1 | {'<!-- ' * 5000} |\n")
    assert found.facts["a"].description.count("\\<!--") == 5000
    assert "3: this text has more than 20,000 characters" in found.report


def test_a_short_section_that_a_row_links_to_comes_along(read):
    rows = "| a | int | 1 | Heat. [more...](#heat-modes) |\n| b | int | 1 | See [all](#all). |\n"
    facts = read(f"## All\nIntro.\n\n{HEAD}{rows}\n### Heat modes?\n\n* `1` is low\n\n## Next\nNo.").facts
    assert facts["a"].description == "Heat.\n\n**Heat modes?**\n\n- `1` is low"
    assert facts["b"].description == "See [all](#all)."
