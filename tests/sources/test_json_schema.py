import enum
import json
from typing import Literal

import pytest
from pydantic import BaseModel, Field


class Level(enum.StrEnum):
    LOW = "low"
    HIGH = "high"


class Database(BaseModel):
    """Where things are kept."""

    host: str = Field("localhost", description="The <host> to use. Not *yours*.")
    port: int = Field(5432, gt=0, lt=65536)


class Settings(BaseModel):
    rate: float = Field(0.5, gt=0, le=1)
    limit: int | None = Field(None, ge=1)
    level: Level = Level.LOW
    retries: Literal[1, 3] = 3
    hosts: list[str] = ["a", "b"]
    either: int | str = 1
    database: Database = Database(port=1)
    replica: Database | None = None
    parent: "Settings | None" = None


def test_a_pydantic_class_imports_and_verifies(write, cli, load):
    schema = write(json.dumps(Settings.model_json_schema()), "schema.json")
    text = cli("import", schema).out
    found = load(text)
    assert {
        each.name: (each.type, each.default and each.default.value, each.range) for each in found.parameters
    } == {
        "rate": ("double", 0.5, "above 0, at most 1"),
        "limit": ("int", None, "at least 1"),
        "level": ("string", "low", ""),
        "retries": ("int", 3, "1 to 3"),
        "hosts": ("list", '["a", "b"]', ""),
        "either": ("int or string", "1", ""),
        "parent": ("mapping", None, ""),
        "database.host": ("string", "localhost", ""),
        "database.port": ("int", 1, "1 to 65535"),
        "replica.host": ("string", "localhost", ""),
        "replica.port": ("int", 5432, "1 to 65535"),
    }
    assert [value.text for value, _ in found.find("level").values] == ["low", "high"]
    assert [each.title for each in found.categories] == ["General", "database", "replica"]
    assert cli("verify", write(text), schema).status == 0
    inclusive = cli("verify", write(text.replace("        exclusive: [min]\n", "")), schema)
    assert "rate: min is 0 (inclusive) here, but 0 (exclusive)" in inclusive.out


def test_older_drafts_and_a_reference_that_is_not_followed(write, cli, load):
    properties = {
        "a": {"type": ["number", "null"], "minimum": 0, "exclusiveMinimum": True},
        "b": {"oneOf": [{"const": "x", "title": "Ex"}, {"const": "y"}]},
        "c": {"$ref": "other.json"},
    }
    result = cli("import", write(json.dumps({"properties": properties}), "schema.json"))
    found = load(result.out)
    assert (found.find("a").range, found.find("b").values[0][1], found.find("c").type) == (
        "above 0",
        "Ex",
        "any",
    )
    assert "other.json is outside the file" in result.err


def doubling_references():
    parts = {f"d{n}": {"properties": {key: {"$ref": f"#/$defs/d{n + 1}"} for key in "ab"}} for n in range(40)}
    return json.dumps({"$ref": "#/$defs/d0", "$defs": {**parts, "d40": {}}})


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ('{\n"a": }', "schema.json:2:6: invalid JSON"),
        ("[1]", "no JSON Schema"),
        ('{"properties": {"a": {"$ref": "#/$defs/b"}}}', "points at nothing"),
        ("[" * 100_000, "nested too deeply"),
        (doubling_references(), "expands past the limit"),
    ],
    ids=range(5),
)
def test_a_bad_schema_is_refused(write, cli, text, message):
    result = cli("import", write(text, "schema.json"))
    assert (result.status, result.out) == (1, "")
    assert message in result.err
