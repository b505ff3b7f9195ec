import itertools
import os
import py_compile
import sys
from pathlib import Path

import pytest

from paramdoc import CatalogueError, Fact
from paramdoc.catalogue.files import FileHashes, recording_reads
from paramdoc.sources.opening import is_code, open_source
from paramdoc.sources.python import objects, process
from support import run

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


def test_a_second_reading_sees_every_edit(write, tmp_path):
    (tmp_path / "parts").mkdir()
    kettle, sizes = write(KETTLE, "kettle.py"), write("LITRES = 1\n", "parts/sizes.py")
    first = open_source("kettle:Kettle", folder=tmp_path)
    edit_unnoticed(sizes, "1", "2")
    edit_unnoticed(kettle, "water", "juice")
    second = open_source("kettle:Kettle", folder=tmp_path)
    read = [(source.facts[0].default, source.facts[0].description) for source in (first, second)]
    assert read == [(1, "Holds water."), (2, "Holds juice.")]


INTRUSIVE = """
import builtins, dataclasses, logging.config, sys, threading, time
import absent_library, mocked_by_hand
logging.config.dictConfig({"version": 1})
logging.basicConfig(stream=sys.stdout)
print("Noise"); print("Noise", file=sys.stderr)
assert not hasattr(builtins, "registered"), "This works only once."
builtins.registered = True
if "--help" in sys.argv:
    threading.Thread(target=time.sleep, args=[600]).start()

@dataclasses.dataclass
class Settings:
    '''For autodoc.'''
    size: int = 1
"""


@pytest.mark.parametrize("host_imports_it", [False, True])
def test_what_the_code_does_stays_out_of_the_hosts_build(project, host_imports_it):
    conf = """
import sys, unittest.mock
sys.path.insert(0, __file__.removesuffix("conf.py"))
sys.modules["mocked_by_hand"] = unittest.mock.MagicMock()
extensions = ["paramdoc", "sphinx.ext.autodoc"]
autodoc_mock_imports = ["absent_library"]
paramdoc_catalogues = ["app:Settings"]
"""
    # The host's own import of this logging set-up would silence Sphinx, with or without us.
    app = INTRUSIVE.replace("\nlogging.", "\n# ") if host_imports_it else INTRUSIVE
    page = ".. param:entry:: size\n\n:ref:`nowhere`\n\n" + ".. autoclass:: app.Settings" * host_imports_it
    project.write({"conf.py": conf, "app.py": app}).page(page)
    result = run(
        sys.executable, "-m", "sphinx.cmd.build", "-W", "-b", "text", project.source, project.folder / "out"
    )
    problems = [line for line in result.stderr.splitlines() if line != "Noise"]
    assert (result.returncode, len(problems), "nowhere" in problems[0]) == (1, 1, True), result.stderr
    text = (project.folder / "out/index.txt").read_text()
    assert ("size" in text, "For autodoc." in text, "Noise" in result.stdout) == (
        True,
        *[host_imports_it] * 2,
    )


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("1 / 0", "app.py:2: ZeroDivisionError: division by zero"),
        ("def broken(:", "app.py:2: SyntaxError"),
        ("input('Name? ')", "app.py:2: EOFError"),
        ("import ctypes; ctypes.string_at(0)", "app.py:2: the code crashed Python: Segmentation fault"),
        ("import os; os._exit(0)", "app:main: the code ended its process, with the exit status 0"),
        ("import time; time.sleep(600)", "app.py:2: the code was still running after 3 seconds"),
    ],
    ids=range(6),
)
def test_code_that_fails_gives_a_problem_and_is_still_watched(module, monkeypatch, line, message):
    path = module(f"# The first line.\n{line}")
    if "sleep" in line:
        monkeypatch.setattr(process, "TIMEOUT_SECONDS", 3)
    with recording_reads(hashes := FileHashes()), pytest.raises(CatalogueError) as caught:
        open_source("app:main")
    assert message in str(caught.value)
    assert str(path) in hashes or "_exit" in line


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


def test_a_function_that_never_ends_meets_a_limit(monkeypatch):
    monkeypatch.setattr(objects, "MAX_FACTS", 10)
    with pytest.raises(CatalogueError, match="more than the limit of 10 parameters"):
        objects.read_object(lambda: itertools.repeat(Fact("a", "int")), "app:facts", "app")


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


def test_the_parent_imports_no_class_of_the_authors(module):
    module("""
import argparse, enum
Name = enum.StrEnum("Name", "pour")
parser = argparse.ArgumentParser(prog="pot")
parser.add_subparsers().add_parser(Name.pour).add_argument("--cups")
""")
    assert list(map(type, open_source("app:parser").facts[-1].option.command)) == [str, str]
