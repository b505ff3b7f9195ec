"""A source in place of a catalogue, and how the two are told apart."""

import gc
import json
import sys
from types import SimpleNamespace

import pytest

from paramdoc import CatalogueError
from paramdoc.authoring.importing import import_catalogue
from paramdoc.catalogue.export import export
from paramdoc.loading import load, names_code, read_catalogue
from paramdoc.sources import formats
from paramdoc.sources.facts import Fact, Source, TableChoices
from paramdoc.sources.opening import open_source
from support import KETTLE, catalogue, run

SCHEMA = {
    "id": "https://example.org/kettle",
    "title": "Kettle",
    "categories": ["Kitchen"],
    "properties": {
        "cups": {"type": "integer", "default": 2, "minimum": 1, "description": "How many 🫖. See `lid`."},
        "mode": {"enum": ["on", "1", 1, None], "default": "on"},
        "source": {"type": "object", "properties": {"a.b": {"type": "array", "default": ["x, y", "null"]}}},
    },
}
TABLE = (
    "| Name | Type | Default | Description |\n|-|-|-|-|\n| a | uint8 | 1 | See [it](x.md). ![A](a.png) |\n"
)
CODE = """
import pathlib, paramdoc
pathlib.Path(__file__).with_name("ran").touch()
facts = lambda: [paramdoc.Fact("a", "int", 1)]
"""
SOURCES = {
    "schema.json": json.dumps(SCHEMA, indent="\t"),
    "schema.yaml": "title: Kettle\nsource: generated\nproperties:\n  cups: {type: integer}\n",
    "package.json": json.dumps(
        {"name": "a", "categories": ["Other"], "contributes": {"configuration": SCHEMA}}
    ),
    "table.md": f"---\ncategories:\n  - {{title: Docs}}\n---\n\n{TABLE}",
    "table.txt": TABLE,
    "table.csv": "name,type,default\na,int,1\n",
}


@pytest.mark.parametrize("name", SOURCES)
def test_a_source_gives_what_importing_it_does(write, name):
    path = write(SOURCES[name], name)
    source = open_source(str(path))
    loaded = read_catalogue(name, path.parent)
    assert export(loaded.catalogue) == export(load(write(import_catalogue(source)[0])))
    assert (loaded.problems, loaded.source.facts, loaded.ran_code) == (set(), source.facts, False)
    assert loaded.catalogue.files == (str(path),)


@pytest.mark.parametrize("name", ["catalogue", "catalogue.json", "catalogue.md", "highs", "a:b"])
def test_a_catalogue_may_have_any_name(write, name):
    assert read_catalogue(name, write(KETTLE, name).parent).catalogue.id == "kettle"


@pytest.mark.parametrize(
    ("name", "text", "cause"),
    [
        ("a.yaml", "", "the file is empty"),
        ("a.yaml", "- a\n", "this is no catalogue"),
        ("a.yaml", "id: a\ntitle: A\n", "needs the key 'categories'"),
        ("a.yaml", "id: a\ntitle: A\ncategories: []\nparameters: []\n", "unknown key 'parameters'"),
        ("a.yaml", catalogue("- {name: A, type: int}", "definitions: x"), "unknown key 'definitions'"),
        ("a.json", '{"$schema": "x", "id": "a", "categories": [{}]}', "unknown key '$schema'"),
        ("a.json", '{"id": "a", "categories": [}', "invalid YAML"),
        ("a.txt", "id: a\ncategories:\n\t- title: x\n", "a tab indents"),
        ("a.json", '{"categories": [], "properties": {]', "invalid JSON"),
        ("a.yaml", "replicas: 3\n", "found no parameters"),
        ("a.pdf", b"%PDF-\xff", "a PDF"),
        ("a.md", None, "cannot read the file"),
    ],
)
def test_a_broken_file_gets_the_message_for_what_it_was_meant_to_be(write, tmp_path, name, text, cause):
    with pytest.raises(CatalogueError) as error:
        load(tmp_path / name if text is None else write(text, name))
    assert cause in str(error.value)


def test_a_plain_catalogue_imports_no_reader(write):
    code = "import sys; from paramdoc.loading import load; load(sys.argv[1]); print(*sys.modules)"
    modules = run(sys.executable, "-c", code, write(KETTLE)).stdout.split()
    assert "paramdoc.loading" in modules
    assert {"paramdoc.sources.opening", "paramdoc.authoring", "markdown_it"}.isdisjoint(modules)


def test_tables_and_columns_are_chosen_for_a_source_and_refused_for_a_catalogue(write):
    choices = TableChoices(columns=["Preset=default"])
    table = write("name,type,Preset\na,int,7\n", "table.csv")
    assert read_catalogue(table, choices=choices).catalogue.find("a").default.value == 7
    with pytest.raises(CatalogueError, match="gives them under `source`"):
        read_catalogue(write(KETTLE), choices=choices)


def test_code_that_a_catalogue_names_runs_only_when_allowed(write):
    module, path = write(CODE, "kettle_facts.py"), write("\nsource: kettle_facts:facts")
    with pytest.raises(CatalogueError, match=r":2:9: .*--allow-code.*paramdoc_allow_code = True"):
        load(path)
    assert names_code("kettle_facts:facts", path.parent)
    assert not module.with_name("ran").exists()
    for loaded in (read_catalogue(path, allow_code=True), read_catalogue("kettle_facts:facts", path.parent)):
        assert (loaded.catalogue.find("a").default.value, loaded.ran_code) == (1, True)
    with pytest.raises(CatalogueError, match="--allow-code"):
        load(write("source: highs"))


@pytest.mark.parametrize("name", ["../table.csv", "{outside}", "link.csv", "missing.csv", ".", "~"])
def test_a_catalogues_source_is_inside_its_folder(write, tmp_path, name):
    outside = write(SOURCES["table.csv"], "table.csv")
    (tmp_path / "inner").mkdir()
    (tmp_path / "inner/link.csv").symlink_to(outside)
    with pytest.raises(CatalogueError, match=r":1:9: .* is no file inside"):
        load(write(f"source: {name.format(outside=outside)}", "inner/catalogue.yaml"))


def test_pausing_the_collector_changes_nothing_and_does_not_last(write, monkeypatch):
    paused = export(load(write(KETTLE)))
    assert gc.isenabled()
    monkeypatch.setattr(gc, "disable", lambda: None)
    assert export(load(write(KETTLE))) == paused


def read_pairs(path, _choices):
    facts = [Fact(*line.split(" = ")) for line in path.read_text().splitlines()]
    return Source(str(path), "pairs", "Pairs", facts)


def test_a_new_format_needs_only_its_reader_and_its_row(write, monkeypatch):
    monkeypatch.setitem(sys.modules, "pairs", SimpleNamespace(read=read_pairs))
    monkeypatch.setattr(
        formats, "FORMATS", (*formats.FORMATS, formats.Format("Pairs", (".pairs",), "pairs:read"))
    )
    assert load(write("cups = int\nlid = bool", "kettle.pairs")).find("lid").type == "bool"
