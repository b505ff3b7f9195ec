import io
import sys
import zipfile

import pytest

from support import run


def archive(member):
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w") as file:
        file.writestr(member, "<a/>")
    return stream.getvalue()


@pytest.mark.parametrize(
    ("content", "name", "kind"),
    [
        (archive("xl/workbook.xml"), "a.xlsx", "a spreadsheet; save the sheet as CSV"),
        (archive("xl/workbook.xml"), "a.csv", "a spreadsheet"),
        (archive("word/document.xml"), "a.docx", "a word processor's document"),
        (b"%PDF-1.7\n\xe2\xe3", "a.md", "a PDF"),
        ("message A {\n  int32 b = 1; // x, y\n}\n", "a.proto", "a Protocol Buffers definition"),
        ('syntax = "proto3";\n', "a.txt", "a Protocol Buffers definition"),
        ("[tool]\nname = 1\n", "a.toml", "a file of settings"),
    ],
    ids=range(7),
)
def test_a_refusal_says_what_the_file_seems_to_be_and_what_can_be_read(write, cli, content, name, kind):
    result = cli("import", write(content, name))
    assert result.status == 1
    assert f"{name}: this seems to be {kind}" in result.err
    assert "Markdown, reST, HTML, CSV and TSV, and a JSON Schema" in result.err


@pytest.mark.parametrize("name", ["a.json", "a.yaml", "a.YML"])
def test_a_schema_is_known_by_its_suffix(write, cli, name):
    path = write('{"properties": {"heat": {"type": "integer"}}}', name)
    assert "- name: heat" in cli("import", path).out
    assert "--table and --column are for a file of tables" in cli("import", path, "--table", "A").err


@pytest.mark.parametrize("name", ["nowhere.md", "x" * 5000], ids=range(2))
def test_a_missing_file(cli, name):
    assert "no such file" in cli("import", name).err


@pytest.mark.parametrize("is_solver", [True, False])
def test_only_rest_loads_docutils(write, is_solver):
    source = "highs" if is_solver else str(write("Name|Default\n-|-\na|1\n", "a.md"))
    code = (
        f"from paramdoc.sources.opening import *; open_source({source!r}); print('docutils' in sys.modules)"
    )
    assert run(sys.executable, "-c", f"import sys; {code}").stdout == "False\n"
