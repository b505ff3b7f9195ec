import os
import py_compile
import sys
from pathlib import Path

import pytest

from paramdoc import CatalogueError
from paramdoc.catalogue.files import FileHashes, recording_reads
from paramdoc.sources.opening import is_code, open_source
from paramdoc.sources.python import objects

KETTLE = """from dataclasses import dataclass
from parts.sizes import LITRES
@dataclass
class Kettle:
    size: int = LITRES
    \'''Holds water.\'''
"""


def edit_unnoticed(path, old, new):
    """Changes a file, but neither its size nor its time, beside a .pyc file of the old text."""
    py_compile.compile(path)
    before = path.stat()
    path.write_text(path.read_text().replace(old, new))
    os.utime(path, ns=(before.st_atime_ns, before.st_mtime_ns))
    assert path.stat().st_size == before.st_size


@pytest.mark.parametrize("host_imported_it", [False, True])
def test_a_second_reading_sees_every_edit(write, tmp_path, monkeypatch, host_imported_it):
    (tmp_path / "parts").mkdir()
    kettle, sizes = write(KETTLE, "kettle.py"), write("LITRES = 1\n", "parts/sizes.py")
    if host_imported_it:
        monkeypatch.syspath_prepend(tmp_path)
        __import__("kettle")
    names = ("kettle", "parts", "parts.sizes")
    before = [sys.modules.get(name) for name in names], list(sys.path), list(sys.meta_path), sys.argv
    try:
        first = open_source("kettle:Kettle", folder=tmp_path)
        edit_unnoticed(sizes, "1", "2")
        edit_unnoticed(kettle, "water", "juice")
        second = open_source("kettle:Kettle", folder=tmp_path)
        assert ([sys.modules.get(name) for name in names], sys.path, sys.meta_path, sys.argv) == before
    finally:
        for name in names:
            sys.modules.pop(name, None)
    read = [(source.facts[0].default, source.facts[0].description) for source in (first, second)]
    assert read == [(1, "Holds water."), (2, "Holds juice.")]


def test_code_is_told_from_a_file_without_importing_it(write, tmp_path):
    write("raise SystemExit", "app.py")
    write("Name|Default\n-|-\nheat|1\n", "notes:old")
    answers = [is_code(name, tmp_path) for name in ("app:x", "highs", "notes:old", "a.json", "app.py")]
    assert answers == [True, True, False, False, False]
    assert open_source("notes:old", folder=tmp_path).facts[0].name == "heat"


RUN = "open('ran', 'w').close()"


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (f"import argparse\nargparse.ArgumentParser().parse_known_args()\n{RUN}", "when it is imported"),
        (
            f"import argparse\nargparse.ArgumentParser(add_help=False).parse_args()\n{RUN}",
            "when it is imported",
        ),
        (f"import click\nclick.command('a')(lambda: {RUN})()", "when it is imported"),
        ("import os, sys\nos.chdir('..'); sys.exit('No kettle.')", "It says: No kettle."),
        (
            f"import argparse\ndef main(): argparse.ArgumentParser().parse_args(); {RUN}",
            "only builds and returns",
        ),
    ],
    ids=range(5),
)
def test_a_program_that_starts_itself_is_stopped(module, cli, monkeypatch, text, message):
    path = module(text)
    monkeypatch.setattr(sys, "argv", ["paramdoc"])
    result = cli("import", "app:main")
    assert (result.status, result.out, Path.cwd(), Path("ran").exists()) == (1, "", path.parent, False)
    assert "app.py:2: the " in result.err
    assert message in result.err


@pytest.mark.parametrize(
    "text",
    ["import traitlets\nclass Found(traitlets.HasTraits): size = traitlets.Int(1)", "def Found(): pass"],
)
def test_an_object_of_another_kind_points_to_a_function_of_facts(module, cli, text):
    module(text)
    assert "write a function that yields a paramdoc.Fact" in cli("import", "app:Found").err


def test_a_function_that_never_ends_meets_a_limit(module, monkeypatch):
    module("import itertools, paramdoc\nfacts = lambda: itertools.repeat(paramdoc.Fact('a', 'int'))")
    monkeypatch.setattr(objects, "MAX_FACTS", 10)
    with pytest.raises(CatalogueError, match="more than the limit of 10 parameters"):
        open_source("app:facts")


def test_a_function_may_give_each_field_as_code_has_it(import_object):
    text = """
from paramdoc import Fact
def facts():
    yield Fact("a", "bool or int", values=[(False, None), (0, "Zero")], values_only=1, required=1,
               section=None, other_names="b", names={"c": 7}, facts={"Since": 2, "Scope": None},
               deprecated=True, tags={"y", "x"})
"""
    [found] = import_object("facts", text)[0].parameters
    assert [(value.text, meaning) for value, meaning in found.values] == [("false", ""), ("0", "Zero")]
    assert (found.values_only, found.required, found.section, found.other_names) == (True, True, "", ("b",))
    assert (found.names, found.facts, found.tags) == ({"c": "7"}, {"Since": "2"}, ("x", "y", "deprecated"))


def test_data_files_and_missing_modules_count_as_inputs(module, write):
    values = write("[1]", "values.json")
    module(
        "import json, paramdoc\ntry: import extra\nexcept ImportError: pass\n"
        "def facts(): yield paramdoc.Fact('a', 'int', default=json.load(open('values.json'))[0])"
    )
    with recording_reads(hashes := FileHashes()):
        open_source("app:facts")
    assert hashes.changed() == []
    values.write_text("[2]")
    extra = write("", "extra.py")
    assert sorted(hashes.changed()) == [str(extra), str(values)]
