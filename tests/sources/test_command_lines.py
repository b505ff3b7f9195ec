import datetime
import re
import runpy
import shlex
import sys
from pathlib import Path

import pytest

from paramdoc.authoring.importing import import_catalogue
from paramdoc.sources.opening import open_source
from paramdoc.sources.python.help_text import help_markdown
from support import run

ARGPARSE = """
import argparse, pathlib

def build():
    parser = argparse.ArgumentParser(prog="kettle", description="%(prog)s boils water.")
    add = parser.add_argument
    add("-t", "--temperature", type=int, choices=range(40, 101), default="95", help="100%% is %(default)s.")
    add("--tea", choices=["green", "black"], required=True)
    add("--fill", type=int, choices=[1, 2], default=0)
    add("--log", type=pathlib.Path, nargs="?", const="kettle.log")
    add("--store", default="~/.kettle")
    add("--herb", action="append")
    add("-v", "--verbose", action="count", default=0)
    add("--no-whistle", dest="whistle", action="store_false")
    add("--light", action=argparse.BooleanOptionalAction, default=True)
    add("--old", action="store_true", help="Deprecated: use --light instead.")
    add("--debug", help=argparse.SUPPRESS)
    parser.add_argument_group("Power", "From the wall.").add_argument("--watts", type=float, default=2e3)
    commands = parser.add_subparsers(required=True)
    pour = commands.add_parser("pour", aliases=["p"], help="Fill cups.")
    pour.add_argument("cups", nargs="+")
    pour.add_argument("--cups", type=int)
    pour.add_argument_group("Spout").add_argument("-t", "--tilt", type=lambda text: int(text), default=30)
    commands.add_parser("off", help="Stop.")
    return parser
"""
CLICK = """
import click, enum, pathlib

Tea = enum.Enum("Tea", {"green": 1, "black": 2})

@click.group(context_settings={"auto_envvar_prefix": "KETTLE", "default_map": {"pour": {"tilt": 30}}})
@click.option("-t", "--temperature", type=click.IntRange(40, 100), default=95, envvar="HEAT", help="How hot.")
@click.option("--share", type=click.FloatRange(0, 1, min_open=True), default=0.5)
@click.option("--tea", type=click.Choice(Tea, case_sensitive=False), default="GREEN")
@click.option("--light/--dark", default=True)
@click.option("--pin", hide_input=True, default="hunter2")
@click.option("--old", is_flag=True, deprecated="Use --light.", help="Glows.")
@click.option("--user", default=lambda: open("ran", "w"))
@click.option("--size", type=(str, int))
@click.option("--debug", hidden=True)
def kettle(**options):
    open("ran", "w")

@kettle.command(help="Fill cups.\\fNot shown.")
@click.argument("cups", nargs=-1, type=click.Path())
@click.option("--tilt", type=int)
@click.option("--spout", required=True)
def pour(**options): ...

@kettle.command(hidden=True)
@click.option("--all")
def descale(**options): ...

def build():
    return kettle
"""
TYPER = """
import enum, typer
from typing import Annotated

app = typer.Typer(add_completion=False)

class Tea(enum.Enum):
    GREEN = "green"
    BLACK = "black"

@app.command()
def boil(
    litres: float,
    heat: Annotated[int, typer.Option(min=40, max=100, envvar="HEAT", rich_help_panel="Power")] = 95,
    tea: Tea = Tea.GREEN,
    cups: list[int] = [1],
    light: Annotated[bool, typer.Option(help="Not [bold]cold[/bold], \\\\[ever].")] = False,
    debug: Annotated[bool, typer.Option(hidden=True)] = False,
):
    open("ran", "w")
"""


def outline(catalogue):
    return {
        one.name: (one.type, one.default and one.default.value, one.range) for one in catalogue.parameters
    }


def lines_of(catalogue):
    return {one.name: one.snippets[-1].text for one in catalogue.parameters if one.snippets}


def defaults_of(catalogue):
    return {one.name: one.default.value if one.default else one.default_note for one in catalogue.parameters}


def listed(parameter):
    return {value.value: meaning for value, meaning in parameter.values}


def test_an_argparse_parser(import_object):
    found, _ = import_object("build", ARGPARSE)
    assert outline(found) == {
        "help": ("bool", False, ""),
        "temperature": ("int", 95, "40 to 100"),
        "tea": ("string", None, ""),
        "fill": ("int", None, ""),
        "log": ("string", None, ""),
        "store": ("string", "~/.kettle", ""),
        "herb": ("list of string", None, ""),
        "verbose": ("int", 0, ""),
        "no-whistle": ("bool", False, ""),
        "light": ("bool", True, ""),
        "old": ("bool", False, ""),
        "command": ("string", None, ""),
        "watts": ("double", 2000, ""),
        "pour.cups": ("list of string", None, ""),
        "pour.--cups": ("int", None, ""),
        "pour.tilt": ("int", 30, ""),
        "off.help": ("bool", False, ""),
    }
    find = found.find
    assert (found.title, found.description.text.strip()) == ("kettle options", "kettle boils water.")
    assert [one.name for one in found.parameters if one.required] == ["tea", "command", "pour.cups"]
    assert (find("--temperature").summary, find("-v").name) == ("100% is 95.", "verbose")
    assert (find("watts").category, find("--tilt").category, find("--tilt").section) == (
        "power",
        "pour",
        "Spout",
    )
    lines = [find(name).snippets[0].text for name in ("temperature", "tea", "verbose", "no-whistle")]
    assert lines == ["--temperature=95", "--tea=green", "--verbose", "--no-whistle"]
    assert (found.usage[:40], found.categories[-1].usage[-8:]) == (
        "kettle [-h] [-t {40,41,42,43,44,45,46,47",
        "off [-h]",
    )
    assert (find("log").option.metavar, find("pour.cups").option.metavar) == ("[LOG]", "cups [cups ...]")
    assert listed(find("command")) == {"pour": "Fill cups.", "off": "Stop."}
    assert (find("fill").default_note, find("old").deprecated.text) == ("0", "Use --light instead.")
    assert [find(name).facts for name in ("pour.tilt", "no-whistle", "--no-light")] == [
        {"Also written": "`-t`"},
        {"Sets": "`whistle` to false; its default is true"},
        {"Turned off by": "`--no-light`"},
    ]


def test_a_click_command_is_read_and_never_run(import_object):
    found, result = import_object("build", CLICK)
    assert not Path("ran").exists()
    assert outline(found) == {
        "temperature": ("int", 95, "40 to 100"),
        "share": ("double", 0.5, "above 0, at most 1"),
        "tea": ("string", "green", ""),
        "light": ("bool", True, ""),
        "pin": ("string", None, ""),
        "old": ("bool", False, ""),
        "user": ("string", None, ""),
        "size": ("list", None, ""),
        "help": ("bool", False, ""),
        "command": ("string", None, ""),
        "pour.cups": ("list of string", None, ""),
        "pour.tilt": ("int", 30, ""),
        "pour.spout": ("string", None, ""),
    }
    find = found.find
    assert find("KETTLE_TEMPERATURE").names == {"flag": "--temperature", "env": "HEAT"}
    assert (find("--tilt").names["env"], find("--spout").required) == ("KETTLE_POUR_TILT", True)
    assert (find("old").summary, find("old").deprecated.text) == ("Glows.", "Use --light.")
    assert (find("old").facts, find("light").facts) == ({}, {"Turned off by": "`--dark`"})
    assert find("user").default_note == "computed when the program runs"
    assert (found.usage, find("temperature").option.metavar) == (
        "kettle [OPTIONS] COMMAND [ARGS]...",
        "INTEGER RANGE",
    )
    assert not re.search("hunter2|Not shown", result.out)


def test_a_typer_application(import_object):
    found, _ = import_object("app", TYPER)
    assert not Path("ran").exists()
    assert outline(found) == {
        "litres": ("double", None, ""),
        "tea": ("string", "green", ""),
        "cups": ("list of int", [1], ""),
        "light": ("bool", False, ""),
        "help": ("bool", False, ""),
        "heat": ("int", 95, "40 to 100"),
    }
    assert (found.find("HEAT").category, list(listed(found.find("tea")))) == ("power", ["green", "black"])
    assert found.find("light").summary == "Not cold, [ever]."
    assert [lines_of(found)[name] for name in ("tea", "light")] == ["--tea=black", "--light"]


@pytest.mark.parametrize("name", ["sphinx.cmd.build:get_parser", "check_jsonschema:main"])
def test_a_real_programs_help_lists_the_same_flags(load, name):
    text, contradictions = import_catalogue(open_source(name))
    found = load(text)
    printed = run(sys.executable, "-m", re.split("[.:]", name)[0], "--help").stdout
    rows = re.findall(r"^  (-\S.*?)(?:  |$)", printed, re.MULTILINE)
    shown = {flag for row in rows for flag in re.findall(r"(?:^|, | / )(--?\w[\w-]*)", row)}
    flags = {flag for one in found.parameters for flag in (*one.option.flags, *one.option.negations)}
    assert (flags, contradictions) == (shown, [])
    assert len(shown) > 20
    for flag, default in re.findall(
        r"(--[\w-]+) \[[^]]*\](?:(?!\n  -).)*\[default:\s+(\S+)\]", printed, re.DOTALL
    ):
        assert found.find(flag).default.value == default


CONVERTERS = """
import argparse, enum, logging
class Tea(enum.Enum):
    green = 1
    black = 2
    def __str__(self): return self.name
Roast = enum.Enum("Roast", {"LIGHT": "light", "DARK": "dark"})
Mode = enum.Enum("Mode", "AUTO")
def str2bool(text): return {"true": True, "false": False}[text]
def touch(text): open(FOLDER + "/ran", "w"); return text
class Reset(argparse.Action):
    def __call__(self, *arguments): touch("")
parser = argparse.ArgumentParser(add_help=False)
add = parser.add_argument
add("--tea", type=lambda name: Tea[name], choices=list(Tea), default=Tea.black)
add("--steep", type=lambda text: float(text), default=30)
add("--shuffle", type=str2bool, default=True)
add("--debug", default=False)
add("--naive", type=bool, default=True)
add("--mode", type=lambda text: int(text, 8), default=0o644)
add("--mask", type=lambda text: int(text, 8), default="022")
add("--level", type=lambda text: getattr(logging, text), default=logging.INFO)
add("--span", type=lambda text: text.split(":"))
add("--show", choices=["all", "none"], default=Mode.AUTO)
add("--roast", type=Roast)
add("--cuda", action="store_true")
add("--no-cuda", dest="cuda", action="store_false")
add("--lid", action=argparse.BooleanOptionalAction, default=True)
add("-n", type=int, default=-5)
add("--log", type=argparse.FileType("w"), default="ran")
add("--touch", type=touch, default="x")
add("--reset", action=Reset, nargs=0)
shape = parser.add_mutually_exclusive_group()
shape.add_argument("--size", nargs=2, type=int, metavar=("WIDTH", "HEIGHT"))
shape.add_argument("--square", action="store_true")
"""


def test_argparse_takes_each_line_and_gives_the_value_that_was_meant(import_object, tmp_path):
    found, result = import_object("parser", CONVERTERS.replace("FOLDER", repr(str(tmp_path))))
    assert not Path("ran").exists()
    assert {one.name: (one.type, defaults_of(found)[one.name]) for one in found.parameters} == {
        "tea": ("string", "black"),
        "steep": ("double", 30),
        "shuffle": ("bool", True),
        "debug": ("string", "false"),
        "naive": ("any", "true"),
        "mode": ("any", "420"),
        "mask": ("string", "022"),
        "level": ("any", "20"),
        "span": ("any", ""),
        "show": ("string", "Mode.AUTO"),
        "roast": ("string", ""),
        "cuda": ("bool", False),
        "no-cuda": ("bool", True),
        "lid": ("bool", True),
        "n": ("int", -5),
        "log": ("string", "ran"),
        "touch": ("any", "x"),
        "reset": ("bool", False),
        "size": ("list of int", ""),
        "square": ("bool", False),
    }
    app = runpy.run_path("app.py")
    parsed = {
        name: getattr(app["parser"].parse_args(shlex.split(line)), name.removeprefix("no-"))
        for name, line in lines_of(found).items()
    }
    assert parsed == {
        "tea": app["Tea"].green,
        "steep": 30,
        "shuffle": False,
        "mask": 0o22,
        "show": "all",
        "roast": app["Roast"].LIGHT,
        "cuda": True,
        "no-cuda": False,
        "lid": False,
        "n": -5,
        "square": True,
    }
    find = found.find
    assert (find("size").option.metavar, find("size").facts) == ("WIDTH HEIGHT", {"Not with": "`--square`"})
    assert (list(listed(find("roast"))), find("--no-lid").other_names) == (["light", "dark"], ())
    assert find("no-cuda").facts == {"Sets": "`cuda` to false; its default is false"}
    assert ("a function converts" in result.err, "showed no line for" in result.err) == (True, True)


def test_click_takes_each_line_and_gives_the_value_that_was_meant(import_object):
    text = """
import click, datetime
def odd(context, parameter, value):
    if value == "even": raise click.BadParameter("No.")
    return value
@click.command()
@click.option("--shuffle", type=bool, default=True, envvar="SHUFFLE")
@click.option("--day", type=click.DateTime(["%Y-%m-%d"]), default=datetime.datetime(2020, 1, 2))
@click.option("--mode", type=lambda text: text if isinstance(text, int) else int(text, 8), default=0o644)
@click.option("--warm", "warm", flag_value=True, default=True, hidden=True)
@click.option("--no-warm", "warm", flag_value=False)
@click.option("--count", type=click.Choice(["even", "odd", "any"]), default="any", callback=odd)
@click.option("--name", prompt=True, default=lambda: "pot")
@click.option("--lid/--no-lid", prompt=True, default=True)
@click.option("--cups", type=int, callback=lambda context, parameter, value: value or 4)
@click.option("--out", type=click.File("w", lazy=False), default="ran")
@click.option("--input", "-i", type=click.Path(exists=True), default="app.py")
def pot(**options): ...
"""
    found, _ = import_object("pot", text)
    assert not Path("ran").exists()
    assert defaults_of(found) == {
        "shuffle": True,
        "day": "2020-01-02",
        "mode": "420",
        "no-warm": False,
        "count": "any",
        "name": "pot",
        "lid": True,
        "cups": "4",
        "out": "ran",
        "input": "app.py",
        "help": False,
    }
    lines = lines_of(found)
    assert (lines.pop("help"), list(lines)) == (
        "--help",
        ["shuffle", "day", "no-warm", "count", "name", "lid"],
    )
    with runpy.run_path("app.py")["pot"].make_context(
        "pot", shlex.split(" ".join(lines.values()))
    ) as context:
        parsed = [context.params[name] for name in ("shuffle", "day", "warm", "count", "name")]
    assert parsed == [False, datetime.datetime(2020, 1, 2), False, "odd", "pot"]
    assert found.find("shuffle").snippets[0].text == "export SHUFFLE=false"
    assert found.find("input").option.flags == ("-i", "--input")


@pytest.mark.parametrize(
    ("text", "markdown"),
    [
        (
            "Boil.\n\n    \b\n    a: one\n    b: two\n\n    Then\n    go.",
            "Boil.\n\n{a: one\nb: two}\n\nThen go.",
        ),
        ("Boil.\n\n    Try it\n\n      pot *\n      pot -x", "Boil.\n\nTry it\n\n{pot *\npot -x}"),
        ("Try:\n  pot on\n  pot off", "Try:\n\n{pot on\npot off}"),
        ("One\n        sentence.", "One sentence."),
        ("Boil.\n\nOf:\n  - one\n    more\n  - two", "Boil.\n\nOf:\n\n- one more\n- two"),
    ],
    ids=range(5),
)
def test_help_keeps_the_lines_that_the_program_keeps(text, markdown):
    assert help_markdown(text) == markdown.replace("{", "```text\n").replace("}", "\n```")


def test_a_variable_is_no_name_for_a_click_flag_that_stores_another_value(write, cli, load, monkeypatch):
    text = """
import click
@click.command()
@click.option("--no-light", "light", is_flag=True, flag_value=False, default=True, envvar="LIGHT")
@click.option("--whistle", is_flag=True, envvar="WHISTLE")
def pot(**options): ...
"""
    monkeypatch.chdir(write(text, "pot.py").parent)
    found = load(cli("import", "pot:pot").out)
    assert [found.find(name).names.get("env") for name in ("no-light", "whistle")] == [None, "WHISTLE"]
    assert found.find("no-light").facts["Environment"] == "`LIGHT` sets `light`"
