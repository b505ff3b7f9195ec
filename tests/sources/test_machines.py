"""Nothing of the machine that builds a reference gets into it."""

import os
import re

import pytest

from paramdoc.sources.opening import open_source
from paramdoc.sources.python.agreement import DEPENDS_ON_MACHINE
from support import files_in, run_paramdoc

PRIVATE = """
import os
from pathlib import Path
from dotenv import load_dotenv
from pydantic import Field
from pydantic_settings import BaseSettings

load_dotenv("local.conf")
HERE = Path(__file__).parent
BY_HAND = dict(line.split("=") for line in (HERE / ".env").read_text().split())

class Db(BaseSettings, env_prefix="db_", env_file=".env", secrets_dir="secrets", extra="ignore"):
    password: str = "changeme"
    token: str = "none"

class Settings(BaseSettings):
    api_key: str = os.getenv("API_KEY", "dev")
    region: str = os.getenv("REGION", "north")
    by_hand: str = BY_HAND.get("DB_PASSWORD", "unset")
    db: Db = Db()
    made: Db = Field(default_factory=Db)
    data: Path = Field(HERE / "data", description=f"Kept in {HERE}, by default.")
    project: str = Path.cwd().name
"""


def write_project(folder, secret):
    (folder / "secrets").mkdir(parents=True)
    for name, text in {
        "app.py": PRIVATE,
        ".env": f"DB_PASSWORD={secret}\n",
        "local.conf": f"REGION={secret}\n",
        "secrets/db_token": secret,
    }.items():
        (folder / name).write_text(text)
    return {"cwd": folder, "env": os.environ | {"API_KEY": secret}}


def test_two_builders_publish_the_same_bytes(tmp_path, load):
    sites = []
    for name in ("one builder", "elsewhere/other"):
        options = write_project(tmp_path / name, f"s3cr3t{len(name)}")
        built = run_paramdoc("build", "app:Settings", "-o", "site", **options)
        assert built.returncode == 0, built.stderr
        site = tmp_path / name / "site"
        sites.append(
            {path.relative_to(site): path.read_bytes() for path in site.rglob("*") if path.is_file()}
        )
    assert sites[0] == sites[1]
    assert len(files_in(site)) > 10
    imported = run_paramdoc("import", "app:Settings", **options)
    for text in (
        *sites[1].values(),
        (built.stdout + built.stderr + imported.stdout + imported.stderr).encode(),
    ):
        assert b"s3cr3t" not in text
    assert not any(str(tmp_path).encode() in text for text in sites[1].values())
    found = load(imported.stdout)
    assert {one.name: one.default.value if one.default else one.default_note for one in found.parameters} == {
        "api_key": "dev",
        "region": "north",
        "by_hand": "unset",
        "db.password": "changeme",
        "db.token": "none",
        "made.password": "changeme",
        "made.token": "none",
        "data": DEPENDS_ON_MACHINE,
        "project": DEPENDS_ON_MACHINE,
    }
    assert found.find("data").summary == "Kept in …, by default."


VARYING = [
    "os.cpu_count()",
    "min(4, multiprocessing.cpu_count())",
    "os.getpid()",
    "os.getppid()",
    "os.getuid()",
    "getpass.getuser()",
    "Path.home().name",
    "socket.gethostname()",
    "socket.getfqdn()",
    "socket.gethostbyname(socket.gethostname())",
    "platform.node()",
    "uuid.getnode()",
    "random.choice([1, 2])",
    "uuid.uuid4().hex",
    "datetime.datetime.now().year",
    "datetime.datetime.now(datetime.UTC).date()",
    "time.strftime('%m')",
    "time.tzname[0]",
    "tempfile.gettempdir()",
    "os.getcwd()",
    "os.path.abspath('out')",
    "Path('out').resolve()",
    "Path(__file__).resolve().parent / 'data'",
    "Path(__file__).parent.name",
    "json.__file__ and yaml_like.__file__",
    "sys.executable",
    "sys.prefix",
    "shutil.which('sh')",
    "['a', os.cpu_count()]",
]
STEADY = {
    "Path.home() / '.kettle'": "~/.kettle",
    "f'sqlite:///{Path.home()}/x.db'": "sqlite:///~/x.db",
    "Path('/var/kettle').resolve()": "/var/kettle",
    "os.environ.get('KETTLE', 'declared')": "declared",
    "datetime.date(2020, 1, 2)": "2020-01-02",
}


def test_a_default_is_published_only_if_every_machine_has_it(module, monkeypatch):
    imports = "datetime, getpass, json, multiprocessing, os, platform, random, shutil, socket, sys, tempfile"
    defaults = ", ".join(f"{code!r}: {code}" for code in (*VARYING, *STEADY))
    module(f"""
import {imports}, time, uuid, paramdoc, tomli_w as yaml_like
from pathlib import Path
def facts():
    for name, default in {{{defaults}}}.items():
        yield paramdoc.Fact(name, "any", default, names={{"env": "A"}})
    yield paramdoc.Fact("slots", "int", 1, max=os.cpu_count(), values={{os.getpid(): ""}})
    for number in range(os.cpu_count() - 1):
        yield paramdoc.Fact(f"core{{number}}", "int")
""")
    monkeypatch.setenv("KETTLE", "private")
    source = open_source("app:facts")
    *facts, slots = source.facts
    assert {fact.name: fact.default or fact.default_note for fact in facts} == STEADY | dict.fromkeys(
        VARYING, DEPENDS_ON_MACHINE
    )
    assert [fact.name for fact in facts if fact.snippets != {"env": ""}] == list(STEADY)[2:]
    assert (slots.default, slots.max, list(slots.values)) == (1, None, [])
    assert "skipped 95 parameters" in str(source.notes[-1])


def test_a_programs_own_words_for_a_default_stand_alone(import_object):
    text = """
import click, os
@click.command()
@click.option("--jobs", default=os.cpu_count(), show_default="number of CPUs")
@click.option("--pool", default=os.cpu_count(), help=f"Threads (default: {os.cpu_count()}).")
def main(**options): ...
"""
    jobs, pool, _ = import_object("main", text)[0].parameters
    assert (jobs.default, jobs.default_note, jobs.snippets) == (None, "number of CPUs", ())
    assert (pool.default, pool.default_note, pool.summary) == (
        None,
        DEPENDS_ON_MACHINE,
        "Threads (default: …).",
    )


@pytest.fixture
def few_variables(monkeypatch):
    """The fewer there are, the fewer runs it takes to find those that are needed."""
    for name in set(os.environ) - {"PATH", "LD_LIBRARY_PATH"}:
        monkeypatch.delenv(name)
    return monkeypatch


def test_a_module_that_needs_variables_gets_only_those(module, write, cli, load, few_variables):
    write("TOKEN=t0ps3cr3t\n", ".env")
    module("""
import argparse, os, dotenv
dotenv.load_dotenv(".env")
TOKEN, STAGE = os.environ["TOKEN"], os.environ["STAGE"]
assert STAGE == "qa7"
parser = argparse.ArgumentParser(add_help=False, description=f"Talks to {STAGE}.")
parser.add_argument("--token", default=TOKEN[:6].upper(), help="Default: %(default)s")
parser.add_argument("--stage", default=f"https://{STAGE}/")
parser.add_argument("--other", default=os.getenv("OTHER", "declared"))
""")
    few_variables.setenv("STAGE", "qa7")
    few_variables.setenv("OTHER", "private")
    result = cli("import", "app:parser")
    assert not re.search("(?i)t0ps|qa7|private", result.out + result.err)
    shown = [one.default.value if one.default else one.default_note for one in load(result.out).parameters]
    assert shown == [DEPENDS_ON_MACHINE, DEPENDS_ON_MACHINE, "declared"]
    assert "does not run with another value of STAGE" in result.err


def test_an_error_does_not_quote_a_variable(module, cli, few_variables):
    module("import os\nkey = os.environ['KEY']\nint(key)")
    few_variables.setenv("KEY", "t0ps3cr3t")
    result = cli("import", "app:parser")
    assert (result.status, "app.py:3: ValueError" in result.err, "t0ps" in result.err) == (1, True, False)


def test_code_that_reaches_above_its_folder_is_still_read(write, tmp_path, monkeypatch):
    (tmp_path / "src").mkdir()
    write("7", "VERSION")
    text = """
import paramdoc, pathlib
TOP = pathlib.Path(__file__).parent.parent
def facts():
    yield paramdoc.Fact("version", "int", int((TOP / "VERSION").read_text()))
    yield paramdoc.Fact("top", "string", TOP)
"""
    monkeypatch.chdir(write(text, "src/app.py").parent)
    source = open_source("app:facts")
    assert [fact.default or fact.default_note for fact in source.facts] == [7, DEPENDS_ON_MACHINE]
    assert "another name of its folder" in str(source.notes[-1])
