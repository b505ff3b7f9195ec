"""`jsonschema`, used as it comes, is the witness: each JSON snippet is a document that its schema accepts."""

import json
import random
import sys

import pytest

from paramdoc.sources.json_schema import validator
from support import run

INT, TEXT, ON = {"type": "integer", "default": 1}, {"type": "string"}, {"type": "boolean"}
CLOSED = {"type": "object", "additionalProperties": False}
HOST = {**CLOSED, "properties": {"port": INT}}
DISK = {**CLOSED, "properties": {"kind": {"const": "disk"}, "size": INT}, "required": ["kind"]}
WEB = {**CLOSED, "properties": {"kind": {"const": "web"}, "tls": ON}, "required": ["kind", "tls"]}
NEEDS = [{"required": ["tool"]}, {"required": ["script"]}]
LOGIN = {"properties": {"user": TEXT, "password": TEXT, "port": INT}}
TLS = {"if": {"properties": {"mode": {"const": "tls"}}}, "then": {"properties": {"key": TEXT}}}
# The schema of the property `a`, a parameter in it, and the value of `a` in that parameter's snippet.
CASES = [
    (ON, "a", True),
    ({**ON, "default": True}, "a", False),
    ({**ON, "default": False, "examples": [False]}, "a", True),
    ({"enum": ["x", "y"], "default": "x"}, "a", "y"),
    ({"type": "number", "default": 500}, "a", 500),
    (TEXT, "a", "..."),
    ({**TEXT, "format": "uri"}, "a", "https://example.com"),
    ({**TEXT, "pattern": "^k", "examples": [7, "nope", "k9"]}, "a", "k9"),
    ({**TEXT, "pattern": "^k[0-9]$", "examples": ["nope"]}, "a", None),
    ({**TEXT, "minLength": 1, "default": ""}, "a", "..."),
    ({**TEXT, "writeOnly": True, "default": "hunter2", "examples": ["hunter2"]}, "a", "..."),
    ({"type": "integer", "minimum": 1, "multipleOf": 5}, "a", None),
    ({"type": "number", "exclusiveMinimum": 0, "exclusiveMaximum": 1}, "a", 0.5),
    ({"anyOf": [{"type": "number"}, {"const": False}]}, "a", False),
    ({"type": "array", "items": {"enum": ["x", "y"]}, "minItems": 2, "uniqueItems": True}, "a", ["x", "y"]),
    ({"type": "array", "items": HOST, "default": []}, "a", [{"port": 1}]),
    ({"type": "array", "items": HOST, "minItems": 3}, "a[].port", None),
    ({"type": "object", "additionalProperties": HOST}, "a.*.port", {"example": {"port": 1}}),
    ({**CLOSED, "patternProperties": {"^[a-z.]+$": HOST}}, "a.*.port", {"example": {"port": 1}}),
    ({"patternProperties": {"^r[0-9]$": HOST}}, "a.*.port", {"r1": {"port": 1}}),
    ({"patternProperties": {"^[0-9]{4}$": HOST}}, "a.*.port", None),
    ({"additionalProperties": INT, "propertyNames": {"enum": ["tea"]}}, "a", {"tea": 1}),
    ({**LOGIN, "dependentRequired": {"user": ["password"]}}, "a.port", {"port": 1}),
    ({**LOGIN, "dependentRequired": {"user": ["password"]}}, "a.user", {"password": "...", "user": "..."}),
    ({**LOGIN, "minProperties": 2, "required": ["password"]}, "a.port", {"password": "...", "port": 1}),
    ({**LOGIN, "minProperties": 2}, "a.port", {"user": "...", "port": 1}),
    ({"oneOf": [DISK, WEB]}, "a.size", {"kind": "disk", "size": 1}),
    ({"type": "array", "items": {"oneOf": [WEB, DISK]}}, "a[].kind", [{"tls": True, "kind": "web"}]),
    (
        {"properties": {"os": ON, "tool": ON, "script": ON}, "oneOf": NEEDS},
        "a.os",
        {"tool": True, "os": True},
    ),
    ({"properties": {"tool": ON, "script": ON}, "oneOf": NEEDS}, "a.script", {"script": True}),
    (
        {"properties": {"on": ON, "host": HOST}, "required": ["host"]},
        "a.on",
        {"host": {"port": 1}, "on": True},
    ),
    ({"properties": {"mode": {"enum": ["plain", "tls"]}}, **TLS}, "a.key", {"mode": "tls", "key": "..."}),
]


def snippets(parameter):
    return {code.language: code.text for code in parameter.snippets}


@pytest.mark.parametrize(("schema", "name", "expected"), CASES)
def test_a_snippet_is_the_smallest_valid_document_that_changes_something(imported, schema, name, expected):
    found = imported({"properties": {"a": schema, "z": ON}})
    text = snippets(found.find(name)).get("json")
    assert text == (None if expected is None else json.dumps({"a": expected}, indent=2))


def test_required_top_level_keys_are_given_where_their_value_is_known(imported):
    properties = {"version": {"enum": [1, 2], "default": 2}, "name": TEXT, "quiet": ON}
    found = imported({"properties": properties, "required": ["version", "name"]})
    assert [json.loads(snippets(one)["json"]) for one in found.catalogue.parameters] == [
        {"version": 1},
        {"version": 2, "name": "..."},
        {"version": 2, "quiet": True},
    ]


def test_the_snippets_of_random_nested_schemas_are_valid_and_set_their_parameter(imported):
    pick = random.Random(1)

    def an_object(depth):
        properties = {key: pick.choice(CASES)[0] for key in "abc"}
        if depth:
            inner = an_object(depth - 1)
            properties["d"] = pick.choice([inner, {"items": inner}, {"additionalProperties": inner}])
        one, other = pick.sample("abc", 2)
        rule = pick.choice(
            [
                {"required": [one]},
                {"oneOf": [{"required": [one]}, {"required": [other]}]},
                {"not": {"required": [one, other]}},
                {"dependentRequired": {one: [other]}},
                {"if": {"required": [one]}, "then": {"required": [other]}},
                {"maxProperties": 1},
            ]
        )
        return {**CLOSED, "properties": properties, **rule}

    shown = total = 0
    for _ in range(25):
        # The fixture has each snippet validated.
        for parameter in imported(an_object(2)).catalogue.parameters:
            total += 1
            for code in parameter.snippets:
                shown += 1
                document = json.loads(code.text)
                for step in parameter.path:
                    document = document[{"[]": 0, "*": list(document)[-1]}.get(step, step)]
    assert shown > 0.6 * total


def test_a_variable_gets_only_a_value_that_the_schema_gives_and_accepts(one):
    assert snippets(one({**INT, "env": "APP_A"})) == {"json": '{\n  "a": 1\n}', "env": "export APP_A=1"}
    assert list(snippets(one({**TEXT, "env": "APP_A"}))) == ["json"]
    assert list(snippets(one({**TEXT, "env": "APP_A", "default": "x", "minLength": 2}))) == ["json"]


def test_an_authors_sample_and_prefix_go_into_the_document(write, load):
    write(json.dumps({"properties": {"store": {"oneOf": [DISK, WEB]}, "z": ON}}), "schema.json")
    found = load(
        "source: schema.json\nlanguages: [{id: toml, format: toml, prefix: app}]\n"
        "parameters: [{name: store.size, sample: 7}]"
    )
    assert snippets(found.find("store.size")) == {"toml": '[app.store]\nkind = "disk"\nsize = 7'}


@pytest.mark.parametrize(
    ("schema", "cause"),
    [
        ({**TEXT, "pattern": "^(a+)+$", "default": "a" * 60 + "!"}, "it takes too long"),
        ({**TEXT, "pattern": r"\p{L}"}, "bad escape"),
        ({**INT, "$ref": "missing.json"}, "Unresolvable: missing.json"),
    ],
)
def test_where_the_validator_fails_there_is_no_line_and_a_note(imported, monkeypatch, schema, cause):
    monkeypatch.setattr(validator, "MAX_SECONDS", 0.2)
    found = imported({"properties": {"a": schema, "z": ON}})
    assert [len(one.snippets) for one in found.catalogue.parameters] == [0, 1]
    assert f"as the validator fails: {cause}" in found.report


def test_a_catalogue_or_a_table_is_read_without_the_validator(write):
    table = write("| Name | Default |\n|---|---|\n| a | 1 |", "table.md")
    code = f"import paramdoc, sys; paramdoc.load({str(table)!r}); print('jsonschema' in sys.modules)"
    assert run(sys.executable, "-c", code).stdout == "False\n"
