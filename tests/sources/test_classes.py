import sys

import pytest

MODELS = '''
import dataclasses, enum, socket
from collections.abc import Callable
from typing import Literal
from pydantic import AliasChoices, BaseModel, Field, SecretStr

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

class Environment(BaseModel):
    model_config = {"env_prefix": "app_", "env_nested_delimiter": "__"}
    debug: bool = False
    token: str = Field("", validation_alias=AliasChoices("token", "old_token"))
    database: Database = Database()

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
def module(write, monkeypatch):
    def write_module(text):
        monkeypatch.chdir(write(text, "app_models.py").parent)
        monkeypatch.setattr(sys, "path", [*sys.path])

    yield write_module
    sys.modules.pop("app_models", None)


@pytest.fixture
def imported(module, write, cli, load):
    def import_name(name, text=MODELS):
        module(text)
        result = cli("import", f"app_models:{name}")
        assert result.status == 0, result.err
        assert cli("verify", write(result.out), f"app_models:{name}").status == 0
        return load(result.out), result

    return import_name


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
    assert (found.title, found.find("machine").default_known) == ("Settings", False)
    assert "each default that a function makes" in result.err
    inclusive = cli(
        "verify", write(result.out.replace("        exclusive: [min]\n", "")), "app_models:Settings"
    )
    assert "rate: min is 0 (inclusive) here, but 0 (exclusive)" in inclusive.out


def test_a_model_that_reads_the_environment(imported):
    found, _ = imported("Environment")
    names = [found.find(name).names["env"] for name in ("debug", "OLD_TOKEN", "database.port")]
    assert names == ["APP_DEBUG", "TOKEN", "APP_DATABASE__PORT"]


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
        ("settings", "expected a function, a pydantic model or a dataclass, but got Settings("),
        ("Clock", "expected a function, a pydantic model or a dataclass"),
        ("Broken", "Missing"),
        ("Absent", "has no attribute 'Absent'"),
    ],
)
def test_what_cannot_be_read_is_refused(module, cli, name, message):
    module(MODELS)
    result = cli("import", f"app_models:{name}")
    assert (result.status, result.err.startswith(f"app_models:{name}: "), message in result.err) == (
        1,
        True,
        True,
    )


def test_a_function_may_give_each_field_as_code_has_it(imported):
    text = """
from paramdoc import Fact
def facts():
    yield Fact("a", "bool or int", values=[(False, None), (0, "Zero")], values_only=1, required=1,
               section=None, other_names="b", names={"c": 7}, facts={"Since": 2, "Scope": None},
               deprecated=True, tags={"y", "x"})
"""
    [found] = imported("facts", text)[0].parameters
    assert [(value.text, meaning) for value, meaning in found.values] == [("false", ""), ("0", "Zero")]
    assert (found.values_only, found.required, found.section, found.other_names) == (True, True, "", ("b",))
    assert (found.names, found.facts, found.tags) == ({"c": "7"}, {"Since": "2"}, ("x", "y", "deprecated"))
