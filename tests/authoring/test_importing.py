import pytest
from hypothesis import given
from hypothesis import strategies as st

from paramdoc import Fact
from paramdoc.authoring.importing import import_catalogue
from paramdoc.authoring.verifying import compare
from paramdoc.catalogue.loading import examine
from paramdoc.sources.facts import Source
from support import run_paramdoc

TABLE = "name,type,default\na,int,1\n"
TEXT = st.text(st.characters(categories=("L", "N", "P", "S", "Zs"))) | st.sampled_from(
    ["null", "~", "on", "010"]
)


def imported(*facts):
    return import_catalogue(Source("source", "lib", "Lib", list(facts)))[0]


def test_imported_help_stays_text_on_the_page(project):
    awkward = "a <b>c</b> x|y *z* 2*3*4 [i](j) $k$ {ref}`m` \\n &amp; _u_ --x"
    project.write(
        {"catalogue.yaml": imported(Fact("a", "int", description=f"First {awkward}. Then {awkward}"))}
    )
    shown = " ".join(project.page(".. param:entry:: a").build().body().get_text().split())
    assert shown.count(awkward.replace("`", "")) == 2


@given(TEXT, st.floats(allow_nan=False), st.integers())
def test_any_default_comes_back_from_the_written_catalogue(text, real, whole):
    facts = [Fact("a", "string", text), Fact("b", "double", real), Fact("c", "int", whole)]
    catalogue, problems = examine(imported(*facts), "file")
    assert not problems
    assert [each.default.value for each in catalogue.parameters] == [text, real, whole]
    assert compare(catalogue, Source("source", "", "", facts)).problems() == []


def test_a_file_is_replaced_only_when_asked(write, cli):
    table, output = write(TABLE, "table.csv"), write("mine")
    refused = cli("import", table, "-o", output)
    assert (refused.status, output.read_text(), "--force" in refused.err) == (1, "mine", True)
    assert cli("import", table, "-o", output, "--force").status == 0
    assert output.read_text() == cli("import", table).out


@pytest.mark.parametrize(
    ("body", "message"),
    [
        ("print('noise')\n    yield paramdoc.Fact('a', int, 1)", ""),
        ("yield 1 / 0", "mine.py:3: ZeroDivisionError"),
        ("yield {'name': 'a'}", "expected each item to be a paramdoc.Fact"),
    ],
)
def test_an_authors_function(write, body, message):
    module = write(f"import paramdoc\ndef facts():\n    {body}\n", "mine.py")
    result = run_paramdoc("import", "mine:facts", cwd=module.parent)
    assert (result.returncode, "Traceback" in result.stderr) == (bool(message), False)
    assert message in result.stderr
    assert result.stdout == (
        ""
        if message
        else imported(Fact("a", "int", 1)).replace("lib\ntitle: Lib", "mine\ntitle: mine parameters")
    )


def test_a_fact_takes_lists_and_single_words_as_a_catalogue_does(write, load):
    module = write(
        "import paramdoc\nfacts = lambda: [paramdoc.Fact('a', str, values=['x'], tags='new')]", "mine.py"
    )
    [found] = load(run_paramdoc("import", "mine:facts", cwd=module.parent).stdout).parameters
    assert (found.tags, [value.text for value, _ in found.values]) == (("new",), ["x"])
