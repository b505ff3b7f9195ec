import json

import jsonschema
import pytest

from paramdoc.sources.json_schema import document
from support import line_of

DRAFT_4, DRAFT_7 = "http://json-schema.org/draft-04/schema#", "http://json-schema.org/draft-07/schema#"
INT, TEXT = {"type": "integer"}, {"type": "string"}
CLOSED = {"additionalProperties": False}


def values(parameter):
    return [(type(value.value), value.value) for value, _ in parameter.values]


def meanings(parameter):
    return {value.text: meaning for value, meaning in parameter.values}


def test_a_default_is_unknown_unless_the_schema_gives_it(one):
    silent, none = one({"type": "boolean"}), one({"type": ["boolean", "null"], "default": None})
    assert [(each.default, each.default_known) for each in (silent, none)] == [(None, False), (None, True)]
    assert one({"type": "boolean", "default": False}).default.value is False


@pytest.mark.parametrize(
    ("schema", "note"),
    [
        ({**INT, "minimum": 1, "default": 0}, "0"),
        ({"type": "array", "items": INT, "default": ["a"]}, '["a"]'),
    ],
)
def test_a_default_that_its_schema_forbids_becomes_a_note(imported, schema, note):
    found = imported({"properties": {"a": schema}})
    assert (found.find("a").default, found.find("a").default_note) == (None, note)
    assert "a: the schema does not allow its own default" in found.report


@pytest.mark.parametrize("bound", [True, float("nan"), None, "1"])
def test_a_bound_that_is_no_number_is_skipped(imported, bound):
    found = imported({"properties": {"a": {**INT, "minimum": bound}}})
    assert (found.find("a").min, "'minimum', whose value is of the wrong type" in found.report) == (
        None,
        True,
    )


def test_a_guessed_type_is_reported(imported):
    guessed, named = (imported({"properties": {"a": {"minimum": 0, **each}}}) for each in ({}, INT))
    assert guessed.types == {"a": "double"}
    assert ["names no type" in each.report for each in (guessed, named)] == [True, False]


def test_required_fields(imported):
    mail = {"properties": {"from": TEXT}, "required": ["from"]}
    found = imported({"properties": {"host": TEXT, "port": INT, "mail": mail}, "required": ["host"]})
    assert [each.name for each in found.catalogue.parameters if each.required] == ["host", "mail.from"]
    assert found.find("mail.from").facts == {"Required when": "mail is given"}


def test_listed_values_keep_their_types(one):
    versions, mixed = one({"enum": ["3.10", "3.9"]}), one({"enum": [False, 0, 1, True]})
    assert (versions.type, values(versions)) == ("string", [(str, "3.10"), (str, "3.9")])
    assert set(values(mixed)) == {(bool, False), (int, 0), (int, 1), (bool, True)}
    assert mixed.values_only


def test_a_number_or_a_word(one):
    found = one({"anyOf": [{**INT, "minimum": 1}, {"const": "auto", "description": "One for each core."}]})
    assert (found.type, found.range, meanings(found)) == (
        'int or "auto"',
        "at least 1",
        {"auto": "One for each core."},
    )


@pytest.mark.parametrize(
    "schema",
    [
        {"oneOf": [{"const": "x", "description": "Ex"}, {"enum": ["y"], "title": "Why"}]},
        {"enum": ["x", "y"], "enumDescriptions": ["Ex", "Why"]},
        {"enum": ["x", "y", "z"], "anyOf": [{"const": "x", "title": "Ex"}, {"const": "y", "title": "Why"}]},
    ],
)
def test_described_values(one, schema):
    assert meanings(one(schema)) == {"x": "Ex", "y": "Why"}


def test_values_beside_any_string_are_only_known_ones(one):
    found = one({"anyOf": [{"enum": ["red", "blue"]}, TEXT], "default": "#fff"})
    assert (found.type, found.values, found.facts) == ("string", (), {"Known values": "red, blue"})


def test_what_a_range_cannot_say_is_said_in_words(imported):
    found = imported({"properties": {"a": {"anyOf": [{**INT, "minimum": 1}, {"const": -1}]}}})
    assert found.find("a").facts == {"Allowed": "int (at least 1) or -1"}
    assert "no type and range say just what this allows" in found.report


@pytest.mark.parametrize(
    ("parts", "overlap"),
    [
        ([INT, {"type": "number"}], True),
        ([TEXT, {"const": "auto"}], True),
        ([{"enum": ["x", "y"]}, {"const": "y"}], True),
        ([{"required": ["x"]}, {"required": ["y", "z"]}], True),
        ([INT, {}], True),
        ([INT, TEXT, {"type": "null"}], False),
        ([{"const": 0}, {"const": 1}, {"const": False}], False),
    ],
)
def test_the_report_says_where_one_of_may_allow_more_than_it_should(imported, parts, overlap):
    found = imported({"properties": {"a": {"oneOf": parts}, "b": {"anyOf": parts}}})
    note = "read oneOf as anyOf, which also allows a value that fits several alternatives\n"
    assert (f":{line_of(found.text, 'oneOf')}: {note}" in found.report) == overlap
    assert found.report.count("oneOf") == overlap


def test_alternative_objects_keep_all_their_fields(imported):
    disk = {"properties": {"kind": {"const": "disk"}, "path": TEXT}, "required": ["kind", "path"]}
    web = {"properties": {"kind": {"const": "web"}, "url": TEXT}, "required": ["kind"]}
    lists = {"anyOf": [{"type": "array", "items": each} for each in (disk, web)]}
    found = imported({"properties": {"store": {"oneOf": [disk, web]}, "more": lists}})
    for prefix in ("store.", "more[]."):
        kind, path, url = (found.find(prefix + key) for key in ("kind", "path", "url"))
        assert (list(meanings(kind)), kind.required, path.required) == (["disk", "web"], True, False)
        assert (path.facts["Only when"], url.facts["Only when"]) == ("kind is disk", "kind is web")


def test_a_default_of_one_alternative_is_no_default_of_the_others(imported):
    forms = [{"properties": {"port": {**INT, "default": 80}}}, {"properties": {"port": INT}}]
    port = imported({"anyOf": forms}).find("port")
    assert (port.default, port.default_note) == (None, "80, depending on the form in use")


def test_a_condition_adds_fields_and_narrows_none(imported):
    found = imported(
        {
            "properties": {"mode": {"enum": ["tls", "plain"]}, "port": INT},
            "if": {"properties": {"mode": {"const": "tls"}}},
            "then": {"properties": {"port": {"const": 443}, "key": TEXT}, "required": ["key"]},
        }
    )
    assert (found.find("port").values, found.find("key").required) == ((), False)
    assert found.find("key").facts == {"Only when": "mode is tls", "Required when": "mode is tls"}
    assert found.find("port").facts == {"When mode is tls": "443"}


def test_each_limit_is_shown_with_its_condition(imported):
    def limits(most, pattern):
        return {"properties": {"seats": {"maximum": most}, "db": {"properties": {"name": pattern}}}}

    properties = {"tier": TEXT, "seats": {**INT, "minimum": 1}, "db": {"properties": {"name": TEXT}}}
    outcomes = {"then": limits(10, False), "else": limits(900, {"pattern": "^p"})}
    found = imported(
        {"properties": properties, "if": {"properties": {"tier": {"const": "free"}}}, **outcomes}
    )
    assert [found.find(name).facts for name in ("seats", "db.name")] == [
        {
            "When tier is free": "int (at least 1, at most 10)",
            "When tier is not free": "int (at least 1, at most 900)",
        },
        {"When tier is free": "not allowed", "When tier is not free": "string, pattern ^p", "Pattern": "^p"},
    ]
    assert "this condition" not in found.report
    patterns = {"then": limits(1, {"pattern": "^f"}), "else": limits(1, {"pattern": "^p"})}
    found = imported({"properties": properties, "if": {"required": ["tier"]}, **patterns})
    assert found.find("db.name").facts == {
        "When tier is given": "string, pattern ^f",
        "When tier is not given": "string, pattern ^p",
        "Pattern": "^f or ^p",
    }
    plain = {"if": {"properties": {"tier": {"const": "free"}}}, **outcomes}
    for hard in ({"if": {"minProperties": 2}, **outcomes}, {"anyOf": [plain, {"required": ["db"]}]}):
        found = imported({"properties": properties, **hard})
        assert f""":{line_of(found.text, '"if"')}: read the fields under this condition""" in found.report
        assert not any(label.startswith("When") for label in found.find("seats").facts)


KINDS = [{"properties": {"kind": {"const": key}}, "required": [key]} for key in "xy"]


@pytest.mark.parametrize(
    ("rule", "is_exclusive"),
    [
        ({"oneOf": [{"required": ["x"]}, {"required": ["y"]}]}, True),
        ({"oneOf": [{"required": [key], "properties": {key: INT}} for key in "xy"]}, True),
        ({"not": {"required": ["x", "y"]}}, True),
        ({"anyOf": [{"required": ["x"]}, {"required": ["y"]}]}, False),
        ({"anyOf": [{"not": {"required": ["x", "y"]}}, {"required": ["kind"]}]}, False),
        ({"oneOf": KINDS}, False),
    ],
)
def test_keys_that_exclude_each_other_say_so(imported, rule, is_exclusive):
    schema = {"properties": {"x": INT, "y": INT, "kind": TEXT}, **rule}
    assert jsonschema.Draft202012Validator(schema).is_valid({"x": 1, "y": 1, "kind": "x"}) != is_exclusive
    found = imported({"properties": {"a": schema}})
    said = [found.find(name).facts.get("Not with") for name in ("a.x", "a.y")]
    assert said == (["a.y", "a.x"] if is_exclusive else [None, None])


def test_lists_and_maps(imported):
    properties = {
        "formats": {"type": "array", "items": {"enum": ["pdf", "epub"]}, "minItems": 1},
        "hosts": {"type": "array", "items": {"properties": {"name": TEXT}}},
        "ranks": {"additionalProperties": {**INT, "maximum": 9}},
        "services": {"patternProperties": {"^[a-z]+$": {"properties": {"image": TEXT}}}, **CLOSED},
        "pair": {"type": "array", "prefixItems": [TEXT, INT], "items": False},
        "limits": {"properties": {"all": INT}, "additionalProperties": {"type": "number"}},
    }
    found = imported({"properties": properties})
    assert found.types == {
        "formats": "list of string",
        "hosts": "list of object",
        "hosts[].name": "string",
        "ranks": "map of int",
        "services": "map of object",
        "services.*.image": "string",
        "pair": "list of (string or int)",
        "limits.all": "int",
        "limits.*": "double",
    }
    assert (list(meanings(found.find("formats"))), found.find("ranks").range) == (
        ["pdf", "epub"],
        "at most 9",
    )
    assert [found.find(name).facts for name in ("formats", "services", "pair")] == [
        {"Items": "at least 1"},
        {"Keys": "matching ^[a-z]+$"},
        {"Items in order": "string, int"},
    ]


def test_groups_become_categories_and_sections(imported):
    jobs = {"description": "Background work.", "properties": {"mail": {"properties": {"every": INT}}}}
    tls = {"description": "Certificates.", "properties": {"key": TEXT}, "default": {"key": "a.pem"}}
    server = {"description": "The *.conf server.", "properties": {"tls": tls, "jobs": jobs, "port": INT}}
    app = {"properties": {"server": server, "debug": {"type": "boolean"}}}
    found = imported({"description": "All of it.", "properties": {"app": app}})
    assert [(each.name, each.category, each.section) for each in found.catalogue.parameters] == [
        ("app.debug", "general", ""),
        ("app.server.port", "server", ""),
        ("app.server.tls.key", "server", "tls"),
        ("app.server.jobs.mail.every", "server", "jobs.mail"),
    ]
    assert found.find("app.server.tls.key").default.value == "a.pem"
    for text in ("All of it.", r"The \*.conf server.", "Certificates.", "Background work."):
        assert text in found.yaml


@pytest.mark.parametrize(
    ("reference", "top"),
    [
        ("#size", {"$defs": {"x": {"$anchor": "size", **INT}}}),
        ("#size", {"$schema": DRAFT_7, "definitions": {"x": {"$id": "#size", **INT}}}),
        ("#size", {"$schema": DRAFT_4, "definitions": {"x": {"id": "#size", **INT}, "y": True}}),
        ("#/$defs/a~1b%20c", {"$defs": {"a/b c": INT}}),
        (
            "size.json",
            {
                "$id": "https://example.org/root.json",
                "$defs": {"x": {"$id": "size.json", "$ref": "#/$defs/y", "$defs": {"y": INT}}, "y": TEXT},
            },
        ),
    ],
)
def test_references(imported, reference, top):
    assert imported({"properties": {"a": {"$ref": reference}}, **top}).types == {"a": "int"}


def test_all_parts_limit_a_value(one, imported):
    parts = [{**INT, "minimum": 10, "maximum": 20}, {"minimum": 0, "maximum": 99}]
    assert one({"allOf": parts}).range == "10 to 20"
    beside = one({"$ref": "#/$defs/x", "minimum": 0}, **{"$defs": {"x": {**INT, "minimum": 10}}})
    assert (beside.type, beside.range) == ("int", "at least 10")
    assert imported({"properties": {"old": False, "older": {"not": {}}, "new": True}}).types == {"new": "any"}


def test_a_schema_that_holds_itself(imported):
    anything = {"anyOf": [INT, {"type": "array", "items": {"$ref": "#/$defs/data"}}]}
    menu = {"properties": {"label": TEXT, "items": {"type": "array", "items": {"$ref": "#/$defs/menu"}}}}
    properties = {key: {"$ref": f"#/$defs/{key}"} for key in ("menu", "data", "loop")}
    definitions = {"menu": menu, "data": anything, "loop": {"allOf": [properties["loop"], INT]}}
    found = imported({"properties": properties, "$defs": definitions})
    assert found.types == {
        "data": "int or list of (int or list)",
        "loop": "int",
        "menu.label": "string",
        "menu.items": "list of object",
    }
    assert found.find("menu.items").facts == {"Fields": "the same as under menu"}


def test_objects_that_all_hold_each_other_are_not_spelled_out_along_every_path(imported):
    links = {f"n{number}": {"$ref": f"#/$defs/n{number}"} for number in range(14)}
    found = imported({"properties": links, "$defs": {key: {"properties": links} for key in links}})
    assert len(found.types) < 14 * 15


@pytest.mark.parametrize(
    "schema",
    [
        {**TEXT, "writeOnly": True, "default": "hunter2"},
        {**TEXT, "format": "password", "default": "hunter2", "examples": ["hunter2"]},
        {"anyOf": [{**TEXT, "writeOnly": True}, INT], "default": "hunter2"},
        {"anyOf": [{**TEXT, "writeOnly": True, "default": "hunter2"}, {**INT, "default": 1}]},
        {"properties": {"key": {**TEXT, "writeOnly": True}}, "default": {"key": "hunter2"}},
        {"properties": {"key": {**TEXT, "default": "hunter2"}}, "writeOnly": True},
        {"items": {"properties": {"key": {"format": "password"}}}, "default": [{"key": "hunter2"}]},
    ],
)
def test_a_secret_default_is_left_out(imported, schema):
    found = imported({"properties": {"a": schema}})
    assert "hunter2" not in found.yaml + found.report
    assert "left out the default" in found.report


def test_environment_variables_are_names_in_a_language(imported):
    port = {**INT, "supported_environment_variables": ["APP_PORT", "PORT"]}
    found = imported({"properties": {"port": port, "debug": {"type": "boolean"}}})
    assert (found.find("APP_PORT").name, found.find("PORT").name) == ("port", "port")
    assert [found.find(name).names.get("env") for name in ("port", "debug")] == ["APP_PORT", None]


def test_the_manifest_of_an_editors_extension(imported):
    parts = [
        {"title": key, "properties": {f"lint.{key}": {**INT, "deprecationMessage": "Gone."}}} for key in "ab"
    ]
    found = imported({"name": "lint", "type": "module", "contributes": {"configuration": parts}})
    assert (found.catalogue.title, found.types) == ("lint", {"lint.a": "int", "lint.b": "int"})
    assert found.find("lint.a").deprecated.text == "Gone."


def test_a_setting_with_a_dot_in_its_key_has_an_entry_even_if_it_holds_an_object(imported):
    rules = {
        "type": "object",
        "properties": {"depth": {"properties": {"max": INT}}},
        "default": {"depth": {}},
    }
    found = imported(
        {"name": "lint", "contributes": {"configuration": {"properties": {"lint.rules": rules}}}}
    )
    assert list(found.types) == ["lint.rules", "lint.rules.depth", "lint.rules.depth.max"]
    assert found.find("lint.rules").default.value == {"depth": {}}


def test_the_titled_parts_of_all_of_become_categories(imported):
    heat = {"title": "Heating", "description": "How it warms.", "properties": {"watts": INT}}
    heat["properties"] = {
        "coil": {"properties": {"turns": INT}},
        "watts": {**INT, "help_text": "At most 3 kW."},
    }
    body = {"title": "Body and lid", "description": "How it looks.", "properties": {"colour": TEXT}}
    parts = [{"$ref": "#/$defs/heat"}, body, {"properties": {"name": TEXT}}]
    found = imported({"allOf": parts, "$defs": {"heat": heat}}, "kettle.schema.json")
    assert [(one.name, one.category, one.section) for one in found.catalogue.parameters] == [
        ("coil.turns", "heating", "coil"),
        ("watts", "heating", ""),
        ("colour", "body-and-lid", ""),
        ("name", "general", ""),
    ]
    assert (found.catalogue.title, found.catalogue.description) == ("kettle", None)
    assert (found.find("watts").summary, "How it warms." in found.yaml) == ("At most 3 kW.", True)
    # One titled part is a base that the schema extends.
    assert imported({"allOf": parts[1:]}).find("colour").category == "general"


@pytest.mark.parametrize(
    ("schema", "type_name"),
    [
        ({"type": "array", "prefixItems": [INT], "default": [1, "a"]}, "list"),
        ({"type": "array", "prefixItems": [INT], "maxItems": 1, "default": [1]}, "list of int"),
        ({"type": "object", "patternProperties": {"^n": INT}, "default": {"other": "a"}}, "map"),
        ({"type": "object", "patternProperties": {".*": INT}, "default": {"other": 1}}, "map of int"),
        ({"patternProperties": {"^n": INT, "^s": True}, **CLOSED, "default": {"s": "a"}}, "map"),
        ({"minProperties": 1, "default": "auto"}, "string or map"),
    ],
)
def test_a_type_is_no_narrower_than_its_schema(imported, schema, type_name):
    found = imported({"properties": {"a": schema}})
    assert (found.types["a"], found.find("a").default.value) == (type_name, schema["default"])


def test_what_only_some_items_must_be_is_kept_or_reported(imported):
    counts = {"type": "object", "patternProperties": {"^n": {**INT, "minimum": 0, "description": "A count."}}}
    hosts = {"type": "array", "prefixItems": [{"properties": {"name": TEXT}}], "default": [{}, 1]}
    found = imported({"properties": {"counts": counts, "hosts": hosts}})
    assert (found.find("counts").summary, found.find("counts").facts) == (
        "A count.",
        {"Keys": "matching ^n; others are allowed too", "Values of matching keys": "int (at least 0)"},
    )
    assert found.types["hosts[].name"] == "string"
    assert ["only some items" in found.report, "its own default" in found.report] == [True, False]


def test_what_limits_the_whole_file_introduces_it(imported):
    either = [{"required": ["a"]}, {"required": ["b"]}]
    found = imported({"properties": {"a": INT, "b": INT}, "anyOf": either, "required": ["unlisted"]})
    assert found.catalogue.description.text.strip() == "Needs: a, or b; unlisted"


def test_limits_that_cannot_be_checked_are_facts(one):
    found = one(
        {**TEXT, "pattern": "^a|b$", "format": "uri", "minLength": 2, "maxLength": 9, "examples": ["a:b"]}
    )
    assert found.facts == {"Pattern": "^a|b$", "Length": "2 to 9", "Format": "uri", "Examples": "a:b"}
    assert one({"type": ["integer", "null"], "multipleOf": 5}).facts == {
        "Also allows": "null",
        "Multiple of": "5",
    }


def test_the_report_gives_the_line_of_all_that_is_skipped(imported):
    properties = {
        "a": {"type": "int", "x-order": 1},
        "b": {"$ref": "other.json"},
        "c": {**INT, "minimum": "1", "not": {"const": 3}},
        "d": {"$ref": "#/definitions/used", "maximum": 1},
        "e": "string",
    }
    found = imported(
        {"$schema": DRAFT_7, "properties": properties, "definitions": {"used": INT, "spare": INT}}
    )
    assert "read as a JSON Schema of draft 7" in found.report
    for fragment, message in {
        '"int"': "skipped the keyword 'type': 'int' is no type",
        "x-order": "skipped the keyword 'x-order'",
        "other.json": "did not follow the reference other.json",
        '"minimum"': "skipped the keyword 'minimum', whose value is of the wrong type",
        '"not"': "skipped the keyword 'not'",
        '"maximum"': "skipped the keyword 'maximum' beside $ref",
        '"e"': "expected a schema here",
        "spare": "skipped a definition that no parameter uses",
    }.items():
        assert f"schema.json:{line_of(found.text, fragment)}: {message}" in found.report


def test_yaml_is_read_as_json_is(imported):
    text = """\
properties:
  mode: &mode {enum: [on, "3.10", no], default: on}
  other: {<<: *mode, default: no}
  rate:
    type: [number, null]
    default: 1e-3
    maximum: .inf
    x-unit: s
"""
    found = imported(text, "schema.yaml")
    assert values(found.find("other")) == [(str, "on"), (str, "3.10"), (str, "no")]
    assert [each.default.value for each in found.catalogue.parameters] == ["on", "no", 0.001]
    assert "schema.yaml:8: skipped the keyword 'x-unit'" in found.report


def doubling(step):
    parts = {f"d{n}": step({"$ref": f"#/$defs/d{n + 1}"}) for n in range(40)}
    return json.dumps({"properties": {"a": {"$ref": "#/$defs/d0"}}, "$defs": {**parts, "d40": INT}})


def test_a_definition_is_worked_out_once(imported):
    assert imported(doubling(lambda ref: {"anyOf": [ref, {"allOf": [ref, ref]}]})).types == {"a": "int"}


CHAIN = {f"d{n}": {"$ref": f"#/$defs/d{n + 1}"} for n in range(2000)}
ALIASES = "".join(f"a{n + 1}: &a{n + 1} [*a{n}, *a{n}]\n" for n in range(40))


@pytest.mark.parametrize(
    ("name", "text", "message"),
    [
        ("s.json", '{\n"a": }', "s.json:2:6: invalid JSON"),
        ("s.json", "{\n// why\n}", "JSON has no comments"),
        ("s.json", '{"a": 1,}', "comma"),
        ("s.json", '{"title": "\\ud800"}', "half a character"),
        ("s.json", "[1]", "no JSON Schema"),
        ("s.yaml", "port: 80\nhost: a", "under `properties`, but the keys here are port, host"),
        (
            "s.json",
            '{"properties":\n{"a": {"$ref": "#/$defs/b"}}}',
            "s.json:2: $ref #/$defs/b points at nothing",
        ),
        ("s.json", "[" * 100_000, "nested too deeply"),
        ("s.json", '{"not":' * 200 + "{}" + "}" * 200, "nested too deeply"),
        ("s.json", json.dumps({"$ref": "#/$defs/d0", "$defs": CHAIN}), "nested too deeply"),
        ("s.json", doubling(lambda ref: {"properties": {"a": ref, "b": ref}}), "expands past the limit"),
        ("s.yaml", f"a0: &a0 x\n{ALIASES}", "aliases expand past the limit"),
        ("s.yaml", "[" * 60 + "]" * 60, "nesting is deeper"),
        ("s.json", f"[{'0,' * 500_000}0]", "more than the limit of 500,000 commas and brackets"),
        ("s.json", json.dumps({"description": "a\n\n" * 40_000}), "s.json:1: description is longer than"),
        ("values.yaml", "image:\n  tag: latest  # The tag.", "write a function that yields a paramdoc.Fact"),
    ],
    ids=range(16),
)
def test_a_bad_schema_is_refused(write, cli, monkeypatch, name, text, message):
    monkeypatch.setattr(document, "MAX_PARTS", 10_000)
    result = cli("import", write(text, name))
    assert (result.status, result.out) == (1, "")
    assert message in result.err


def test_an_object_beside_other_alternatives_and_an_open_one_stays_a_parameter(imported):
    alternatives = [
        {"enum": ["http"]},
        {"instanceof": "Function"},
        {"properties": {"cert": {"type": "string"}}},
    ]
    found = imported({"properties": {"server": {"anyOf": alternatives, "default": "http"}}})
    assert found.types == {"server": "any", "server.cert": "string"}
    assert found.find("server").default.value == "http"


def test_an_open_union_shows_the_alternatives_that_it_names(one):
    inner = {"anyOf": [{"type": "integer", "minimum": 2}, {"instanceof": "Function"}]}
    found = one({"anyOf": [inner, {"type": "array", "items": {"type": "string"}}]})
    assert (found.type, found.facts) == ("any", {"Such as": "int (at least 2) or list of string"})
    assert json.loads(found.snippets[0].text) == {"a": 2}
