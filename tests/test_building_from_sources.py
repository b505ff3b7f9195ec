"""Every way of naming a catalogue takes a source too: the commands, and conf.py."""

import json
import runpy

import pytest
from bs4 import BeautifulSoup

from support import KETTLE, files_in, replaced

SCHEMA = json.dumps(
    {
        "title": "Kettle",
        "type": "object",
        "properties": {
            "heat": {"type": "object", "properties": {"power": {"type": "integer", "description": "Watts."}}},
            "pour": {"type": "object", "properties": {"cups": {"type": "integer", "description": "Cups."}}},
        },
    },
    indent=1,
)
SETTINGS = """
from pydantic import Field
from pydantic_settings import BaseSettings, SettingsConfigDict

class Settings(BaseSettings):
    model_config = SettingsConfigDict(env_prefix="KETTLE_")
    boil_time: int = Field(120, description="Stop heating after this long.")
"""
MARKING = """
import pathlib, paramdoc
pathlib.Path(__file__).with_name("ran").touch()
def facts():
    yield paramdoc.Fact("power", "int", int(pathlib.Path(__file__).with_name("power.txt").read_text()))
"""


def test_building_a_source_gives_what_importing_and_then_building_gives(write, cli, tmp_path):
    schema = write(SCHEMA, "kettle.schema.json")
    assert cli("build", schema, "-o", tmp_path / "direct").status == 0
    assert cli("import", schema, "-o", tmp_path / "copy.yaml").status == 0
    assert cli("build", tmp_path / "copy.yaml", "-o", tmp_path / "copied").status == 0
    assert files_in(tmp_path / "direct") == files_in(tmp_path / "copied")
    assert cli("export", schema).out == cli("export", tmp_path / "copy.yaml").out
    assert "2 parameters, no problems" in cli("check", schema).out
    write(replaced(SCHEMA, "Watts.", "Kilowatts."), schema.name)
    assert cli("build", schema, "-o", tmp_path / "direct").status == 0
    assert "Kilowatts." in (tmp_path / "direct/heat.html").read_text()


def test_an_edit_to_a_source_has_only_the_pages_that_show_it_read_again(project):
    project.write({"catalogue.yaml": "id: kettle\ntitle: Kettle\nsource: s.json", "s.json": SCHEMA})
    project.with_pages().build()
    assert project.build().read == []
    built = project.write({"s.json": replaced(SCHEMA, "Watts.", "Kilowatts.")}).build()
    assert built.read == ["ref/all", "ref/heat"]
    assert files_in(built.out) == files_in(project.build(into="clean").out)


def test_a_settings_class_needs_one_line_in_conf_py_and_one_directive(project):
    project.write({"kettle_settings.py": SETTINGS}).page(".. param:entry:: boil_time")
    project.configure(paramdoc_catalogues=["kettle_settings:Settings"])
    assert "KETTLE_BOIL_TIME=120" in project.build().body().get_text()
    project.write({"kettle_settings.py": replaced(SETTINGS, "120", "150")})
    assert "KETTLE_BOIL_TIME=150" in project.build().body().get_text()


@pytest.mark.parametrize("route", ["command", "conf.py"])
def test_a_catalogues_code_runs_only_when_allowed_and_then_in_every_build(project, cli, route):
    def build(*, allowed):
        """What the build printed, and the page."""
        if route == "conf.py":
            built = (
                project.page(".. param:entry:: power")
                .configure(paramdoc_allow_code=allowed)
                .build(warns=not allowed)
            )
            return built.warnings, built.text("index.html")
        site = project.folder / "site"
        result = cli(
            "build", project.source / "catalogue.yaml", "-o", site, *(["--allow-code"] if allowed else [])
        )
        assert result.status == (0 if allowed else 1)
        return result.err, (site / "all.html").read_text() if allowed else ""

    project.write({"catalogue.yaml": "id: lib\ntitle: Lib\nsource: marking:facts", "marking.py": MARKING})
    message, _page = build(allowed=False)
    assert ("--allow-code" in message, "paramdoc_allow_code" in message) == (True, True)
    assert not (project.source / "ran").exists()
    for power in ("1234", "5678"):
        project.write({"power.txt": power})
        assert f"<code>{power}</code>" in build(allowed=True)[1]


BARE = {"title": "FullConfig", "properties": {"lid": {"type": "boolean", "default": False}, "own": {}}}
MODEL = "from dataclasses import dataclass\n@dataclass\nclass Pot:\n    lid: bool = False\n"


@pytest.mark.parametrize("source", ["schema.json", "table.csv", "lid_model:Pot", "over.yaml"])
def test_the_command_line_gives_a_title_and_a_format_to_any_source(
    write, cli, load, tmp_path, monkeypatch, source
):
    monkeypatch.chdir(tmp_path)
    write(json.dumps(BARE), "schema.json")
    write("Name,Type,Default\nlid,bool,false\n", "table.csv")
    write(MODEL, "lid_model.py")
    write("Title: Mine\nsource: schema.json", "over.yaml")
    options = ("--title", "Pot <b>", "--format", "TOML", "--prefix", "tool.pot")
    assert "--format toml" in cli("check", source).err
    result = cli("export", source, *options)
    exported = json.loads(result.out)
    assert (exported["title"], list(exported["parameters"][0]["names"])) == ("Pot <b>", ["toml"])
    assert "--format" not in result.err
    if source != "over.yaml":
        imported = load(cli("import", source, *options).out)
        assert (imported.title, imported.find("lid").snippets[0].text) == (
            "Pot <b>",
            "[tool.pot]\nlid = true",
        )


def test_another_title_or_format_builds_the_site_again(write, cli, tmp_path):
    arguments = ("build", write(json.dumps(BARE), "schema.json"), "-o", tmp_path / "site")
    for title, file_format, line in (("One", "toml", "lid = true"), ("Two", "yaml", "lid: true")):
        assert cli(*arguments, "--title", title, "--format", file_format).status == 0
        page = BeautifulSoup((tmp_path / "site/general.html").read_text(), "html.parser")
        assert (title in page.title.text, page.select_one(".paramdoc-entry pre").text.strip()) == (True, line)


def test_a_catalogue_with_languages_of_its_own_takes_no_format(write, cli):
    result = cli("check", write(KETTLE), "--format", "toml")
    assert (result.status, "gives each `format` under `languages`" in result.err) == (1, True)


def test_the_report_counts_what_is_lacking_and_shows_each_kind_of_note_once(write, cli):
    properties = {f"p{n}": {"type": "integer", f"x-{n % 3}": 1} for n in range(64)}
    properties["told"] = {"description": "A text.", "default": 1, "not": {"const": 2}}
    properties["vague"] = {}
    path = write(json.dumps({"properties": properties}, indent=1), "schema.json")
    assert cli("check", path, "--format=json").err.replace(str(path), "F").splitlines() == [
        "Read 66 parameters from F: 65 without a text, 65 without a known default, 1 without a line to paste",
        "F: read as a JSON Schema of draft 2020-12",
        "F:5: skipped the keyword 'x-0' (and 63 more like it, also on x-1, x-2)",
        "F:262: skipped the keyword 'not', so a page may allow too much",
        "Add -v to see all 66 notes",
    ]
    everything = cli("check", path, "-v").err
    assert (everything.count("keyword 'x-"), "Without a line to paste: vague\n" in everything) == (64, True)


def test_a_session_in_plain_text_stays_a_session(write, load):
    write('Name,Type,Description\na,int,"Adds.\n\n  >>> 1 + 1\n  2\n\nThat is all."', "table.csv")
    found = load("source: table.csv").find("a")
    assert (found.summary, found.description.text) == (
        "Adds.",
        "```pycon\n>>> 1 + 1\n2\n```\n\nThat is all.",
    )


STORES = """
import os
from typing import Literal
from pydantic import BaseModel, Field

class Disk(BaseModel):
    kind: Literal["disk"]
    size: int = 1

class Web(BaseModel):
    kind: Literal["web"]
    url: str
    pids: list[int] = [os.getpid()]

class Pot(BaseModel):
    store: Disk | Web | None = None
    code: str = Field("k1", pattern="^k", examples=["nope"])
"""


def test_a_plain_class_gets_lines_that_it_accepts(write, cli, load, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    pot = runpy.run_path(str(write(STORES, "stores.py")))["Pot"]
    result = cli("import", "stores:Pot")
    assert "the lines to paste are in JSON" in result.err
    lines = {one.name: [code.text for code in one.snippets] for one in load(result.out).parameters}
    assert [name for name in lines if not lines[name]] == ["store.pids"]
    assert pot.model_validate_json(lines["store.size"][0]).store.kind == "disk"
    assert pot.model_validate_json(lines["store.url"][0]).store.kind == "web"
    assert pot.model_validate_json(lines["code"][0]).code == "k1"


def test_the_front_page_shows_a_categorys_introduction_as_plain_text(write, cli, tmp_path):
    groups = {"tls": "For **TLS**, see [the RFC](https://example.org).", "files": "Which *.py files"}
    schema = {"properties": {key: {"description": text, **BARE} for key, text in groups.items()}}
    assert cli("build", write(json.dumps(schema), "schema.json"), "-o", tmp_path / "site").status == 0
    text = BeautifulSoup((tmp_path / "site/index.html").read_text(), "html.parser").text
    assert ("For TLS, see the RFC." in text, "Which *.py files" in text) == (True, True)
