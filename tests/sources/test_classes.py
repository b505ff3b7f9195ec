import os
import runpy
import shlex

import pytest

from paramdoc.sources.python.docstrings import split_docstring

MODELS = '''
import dataclasses, enum, socket
from collections.abc import Callable
from typing import Literal
from pydantic import BaseModel, Field, SecretStr

class Level(enum.StrEnum):
    LOW = "low"
    HIGH = "high"

class Database(BaseModel):
    """Where things are kept."""
    host: str = Field("localhost", description="The <host> to use. Not *yours*.")
    port: int = Field(5432, gt=0, lt=65536)
    password: SecretStr = "hunter2"

class Settings(BaseModel):
    name: str
    rate: float = Field(0.5, gt=0, le=1)
    limit: int | None = Field(None, ge=1)
    level: Level = Level.LOW
    retries: Literal[1, 3] = 3
    hosts: set[str] = {"b", "c", "a"}
    extras: list[int] = Field(default_factory=list)
    machine: str = Field(default_factory=socket.gethostname)
    database: Database = Database(port=1)
    replica: Database | None = None
    parent: "Settings | None" = None

class Clock: ...

@dataclasses.dataclass
class Training:
    """How to train."""
    data: str
    steps: int | Literal["auto"] = "auto"
    """How many steps to take."""
    rate: float = dataclasses.field(default=0.1, metadata={"help": "How far to step."})
    clock: Clock | None = None
    score: Callable[[int], int] = abs

@dataclasses.dataclass
class Broken:
    size: "Missing" = 1

settings = Settings(name="x")
'''


@pytest.fixture
def imported(import_object):
    return lambda name, text=MODELS: import_object(name, text)


def outline(catalogue):
    return {
        each.name: (each.type, each.default and each.default.value, each.range)
        for each in catalogue.parameters
    }


def test_a_pydantic_model(imported, write, cli):
    found, result = imported("Settings")
    assert outline(found) == {
        "name": ("string", None, ""),
        "rate": ("double", 0.5, "above 0, at most 1"),
        "limit": ("int", None, "at least 1"),
        "level": ("string", "low", ""),
        "retries": ("int", 3, ""),
        "hosts": ("list of string", ["a", "b", "c"], ""),
        "extras": ("list of int", [], ""),
        "machine": ("string", None, ""),
        "parent": ("object", None, ""),
        "database.host": ("string", "localhost", ""),
        "database.port": ("int", 1, "1 to 65535"),
        "database.password": ("string", None, ""),
        "replica.host": ("string", "localhost", ""),
        "replica.port": ("int", 5432, "1 to 65535"),
        "replica.password": ("string", None, ""),
    }
    assert [each.name for each in found.parameters if each.required] == ["name"]
    assert (found.find("level").summary, found.find("database.host").summary) == ("", "The <host> to use.")
    assert (found.title, found.find("machine").default_known) == ("app Settings", False)
    inclusive = cli("verify", write(result.out.replace("        exclusive: [min]\n", "")), "app:Settings")
    assert "rate: min is 0 (inclusive) here, but 0 (exclusive)" in inclusive.out


def test_a_dataclass(imported):
    found, result = imported("Training")
    assert outline(found) == {
        "data": ("string", None, ""),
        "steps": ('int or "auto"', "auto", ""),
        "rate": ("double", 0.1, ""),
        "clock": ("any", None, ""),
        "score": ("any", None, ""),
    }
    assert [found.find(name).summary for name in ("steps", "rate")] == [
        "How many steps to take.",
        "How far to step.",
    ]
    assert (found.description.text.strip(), found.find("score").default_note) == ("How to train.", "abs")
    assert "the type Clock has no JSON Schema" in result.err


@pytest.mark.parametrize(
    ("name", "message"),
    [
        ("settings", "expected a function, a pydantic model or a dataclass, an argparse parser, "),
        ("Clock", "expected a function, a pydantic model or a dataclass"),
        ("Broken", "Missing"),
        ("Absent", "has no attribute 'Absent'"),
    ],
)
def test_what_cannot_be_read_is_refused(module, cli, name, message):
    module(MODELS)
    result = cli("import", f"app:{name}")
    assert (result.status, result.err.startswith(f"app:{name}: "), message in result.err) == (
        1,
        True,
        True,
    )


DOCSTRINGS = {
    "google": """Args:
        size (int): How much it holds,
            in litres.

        lid: Whether it closes.

    Note:
        It gets hot.""",
    "numpy": """Parameters
    ----------
    size : int, optional
        How much it holds,
        in litres.
    lid: bool
        Whether it closes.
    low, high : int
        The marks.

    Notes
    -----
    It gets hot.""",
    "rest": """:param int size: How much it holds,
        in litres.
    :ivar lid: Whether it closes.
    :vartype lid: bool

    It gets hot.""",
}


@pytest.mark.parametrize("style", DOCSTRINGS)
def test_a_docstrings_list_of_fields_is_taken_out_of_it(style):
    introduction, texts = split_docstring(f"A kettle.\n\n    {DOCSTRINGS[style]}")
    marks = {"low": "The marks.", "high": "The marks."} if style == "numpy" else {}
    assert texts == {"size": "How much it holds,\nin litres.", "lid": "Whether it closes.", **marks}
    shown = [word for word in ("A kettle.", "It gets hot.", "litres", "lid", "marks") if word in introduction]
    assert shown == ["A kettle.", "It gets hot."]


@pytest.mark.parametrize("head", ["@dataclasses.dataclass\nclass {}({}):", "class {}({}pydantic.BaseModel):"])
def test_a_field_is_described_as_autodoc_would_or_else_by_its_comment(imported, head):
    text = f"""import dataclasses, pydantic
{head.format("Kettle", "")}
    \'''A kettle.

    Args:
        size: How much it holds.
    \'''
    # Not this.
    size: int = 1
{head.format("Urn", "Kettle, ")}
    \'''An urn.

    Args:
        lid: Whether it closes.
    # Part of the docstring.\'''
    bare: int = 1
    # Seconds to boil,
    # at most.
    boil: int = 1
    #: Cups to pour.
    cups: int = 1
    tap: bool = True  #: Whether it has one.
    lid: bool = True
    # Not this.
    hidden: int = 1
    \'''<!-- hide -->Shown, with `<!-- code -->`.\'''
    # A heading.

    apart: int = 1
    # TODO: remove.
    # old: int = 2
    chore: int = 1
"""
    found, _ = imported("Urn", text)
    assert {one.name: one.summary for one in found.parameters if one.summary} == {
        "size": "How much it holds.",
        "boil": "Seconds to boil, at most.",
        "cups": "Cups to pour.",
        "tap": "Whether it has one.",
        "lid": "Whether it closes.",
        "hidden": "Shown, with `<!-- code -->`.",
    }
    assert ("An urn." in found.description.text, "closes" in found.description.text) == (True, False)


def test_a_factory_gives_its_default_if_it_touches_nothing(imported, tmp_path):
    text = f"""
from dataclasses import dataclass, field
@dataclass
class Optimizer:
    lr: float = 0.1
def from_file():
    try: open({str(tmp_path / "ran")!r}, "w")
    finally: return Optimizer(lr=0.5)
@dataclass
class Training:
    generator: Optimizer = field(default_factory=lambda: Optimizer(lr=0.0002))
    plain: Optimizer = field(default_factory=Optimizer)
    loaded: Optimizer = field(default_factory=from_file)
    hosts: list[str] = field(default_factory=lambda: ["localhost"])
    step: int = field(default=0, init=False)
"""
    found, result = imported("Training", text)
    assert "keyword" not in result.err
    assert {one.name: one.default.value if one.default else one.default_note for one in found.parameters} == {
        "generator.lr": 0.0002,
        "plain.lr": 0.1,
        "loaded.lr": "computed when the program runs",
        "hosts": ["localhost"],
    }
    assert (found.title, (tmp_path / "ran").exists()) == ("app Training", False)


def test_a_dataclass_keeps_its_choices(imported):
    text = """
from dataclasses import dataclass, field
@dataclass
class Kettle:
    mode: str = field(default="eco", metadata={"choices": ("eco", "fast")})
    teas: list[str] = field(default_factory=list, metadata={"choices": ["green"]})
    herbs: list[str] | None = field(default=None, metadata={"choices": {"mint": 1}.keys()})
    level: int = field(default=1, metadata={"choices": range(3)})
"""
    found, _ = imported("Kettle", text)
    listed = [[value.value for value, _ in found.find(name).values] for name in ("mode", "teas", "herbs")]
    assert listed == [["eco", "fast"], ["green"], ["mint"]]
    assert (found.find("level").min.value, found.find("level").max.value) == (0, 2)


def test_each_variable_sets_its_field_in_pydantic_settings(imported, monkeypatch):
    text = """
from pydantic import AliasChoices, BaseModel, Field
from pydantic_settings import BaseSettings, SettingsConfigDict

class Pool(BaseModel):
    size: int = Field(1, alias="max")

class Database(BaseModel):
    port: int = 1
    pool: Pool = Pool()

class Cache(BaseSettings, env_prefix="cache_"):
    slots: int = 1

class Settings(BaseSettings):
    model_config = SettingsConfigDict(env_prefix="app_", env_nested_delimiter="__")
    workers: int = 1
    token: int = Field(1, validation_alias=AliasChoices("token", "old_token"))
    database: Database = Database()
    cache: Cache = Field(default_factory=Cache)
"""
    found, _ = imported("Settings", text)
    variables = {one.name: [one.names["env"], *one.other_names] for one in found.parameters}
    assert variables == {
        "workers": ["APP_WORKERS"],
        "token": ["TOKEN", "OLD_TOKEN"],
        "database.port": ["APP_DATABASE__PORT"],
        "database.pool.max": ["APP_DATABASE__POOL__MAX"],
        "cache.slots": ["APP_CACHE__SLOTS", "CACHE_SLOTS"],
    }
    assert found.description is None
    settings = runpy.run_path("app.py")["Settings"]
    for name, spellings in variables.items():
        for variable in spellings:
            with monkeypatch.context() as environment:
                environment.setenv(variable, "7")
                value = settings().model_dump(by_alias=True)
            for key in name.split("."):
                value = value[key]
            assert value == 7, variable


VARIABLES = """
import enum
from typing import Annotated, Literal
from pydantic import AnyUrl, BaseModel, Field
from pydantic_settings import BaseSettings, NoDecode

class Level(enum.Enum):
    LOW = 1
    HIGH = 2

class Llm(BaseModel):
    model: str = "small"
    api_key: str = "none"

class Login(BaseModel):
    name: str
    tries: int = 3

class Settings(BaseSettings, env_prefix="app_", env_nested_delimiter="_", env_nested_max_split=SPLITS):
    llm: Llm = Llm()
    login: Login | None = None
    retries: Literal[1, 2] = 1
    level: Level = Level.LOW
    tea: Literal["green", "black"] = "green"
    light: bool = False
    hosts: list[str] = ["a b", "c"]
    limits: dict[str, int] = {"cups": 2}
    raw: Annotated[list[str], NoDecode] = ["a"]
    short: str = Field("", min_length=1, validate_default=False)
    address: AnyUrl = "http://kettle.test"
    text: str | None = None
    port: int = Field(80, json_schema_extra={"env": "IGNORED"})
"""


@pytest.mark.parametrize("splits", [None, 1])
def test_only_variables_and_lines_that_take_effect_are_shown(imported, monkeypatch, splits):
    found, result = imported("Settings", VARIABLES.replace("SPLITS", str(splits)))
    lines = {one.name: one.snippets[0].text for one in found.parameters if one.snippets}
    assert lines == {
        "llm.model": "export APP_LLM_MODEL=small",
        **({"llm.api_key": "export APP_LLM_API_KEY=none"} if splits else {}),
        "tea": "export APP_TEA=black",
        "port": "export APP_PORT=80",
        "light": "export APP_LIGHT=true",
        "hosts": """export APP_HOSTS='["a b", "c"]'""",
        "limits": """export APP_LIMITS='{"cups": 2}'""",
        "address": "export APP_ADDRESS=http://kettle.test",
    }
    unnamed = {one.name for one in found.parameters if "env" not in one.names}
    assert unnamed == {"retries", "level", *([] if splits else ["llm.api_key"])}
    assert [one.name for one in found.parameters if "JSON" in str(one.facts)] == ["hosts", "limits"]
    assert "showed no line for" in result.err
    settings = runpy.run_path("app.py")["Settings"]
    monkeypatch.setattr(os, "environ", dict(shlex.split(line)[1].split("=", 1) for line in lines.values()))
    made = settings()
    assert (made.tea, made.light, made.hosts, made.limits) == ("black", True, ["a b", "c"], {"cups": 2})


def test_a_class_that_reads_the_command_line_or_a_file_still_has_its_variables(imported, write, tmp_path):
    text = f"""
import pathlib, pydantic
from pydantic_settings import BaseSettings, TomlConfigSettingsSource
class Settings(BaseSettings, cli_parse_args=True, toml_file={str(write("cups = 9", "own.toml"))!r}):
    cups: int = 1
    store: str = pydantic.Field({str(tmp_path / "made")!r}, validate_default=False)
    @pydantic.field_validator("store")
    def make(cls, store): pathlib.Path(store).mkdir(); return store
    @classmethod
    def settings_customise_sources(cls, settings_cls, env_settings, **others):
        return TomlConfigSettingsSource(settings_cls), env_settings
"""
    cups, store = imported("Settings", text)[0].parameters
    assert (cups.snippets[0].text, store.names, store.snippets) == ("export CUPS=1", {"env": "STORE"}, ())
    assert not (tmp_path / "made").exists()


def test_a_class_that_cannot_be_made_without_a_file_gets_no_line(imported):
    text = """
from pydantic_settings import BaseSettings
class Settings(BaseSettings):
    cups: int = 1
    def model_post_init(self, context): open("log", "w")
"""
    [cups] = imported("Settings", text)[0].parameters
    assert (cups.names, cups.snippets) == ({"env": "CUPS"}, ())
