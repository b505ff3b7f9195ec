"""The snippets of languages with a `format`."""

import argparse
import json
import tomllib

import jsonschema
import pytest
import yaml

from paramdoc.catalogue import formats
from paramdoc.catalogue.paths import split_path
from support import catalogue, needs, run

READERS = {"toml": tomllib.loads, "yaml": yaml.safe_load, "json": json.loads}
FILES = "languages: [{id: toml, format: toml}, {id: yaml, format: yaml}, {id: json, format: JSON}]"
AWKWARD = [
    "",
    " ",
    "no",
    "1e3",
    "010",
    "a: b",
    "#x",
    "it's",
    '"',
    "a\nb\n",
    "$HOME `id`",
    "C:\\x",
    "é😀",
    "~",
    "-x",
]


def snippets(parameter):
    return {code.language: code.text for code in parameter.snippets}


def documents(parameter):
    return {language: READERS[language](text) for language, text in snippets(parameter).items()}


def awkward_parameters():
    quoted = [json.dumps(text, ensure_ascii=False) for text in AWKWARD]
    return "\n".join(
        f"- {{name: p{number}, type: string, default: {text}}}" for number, text in enumerate(quoted)
    )


@pytest.mark.parametrize(
    ("name", "steps"),
    [
        ("a.b", ("a", "b")),
        ("a[][].b", ("a", "[]", "[]", "b")),
        ("[].a.*[]", ("[]", "a", "*", "[]")),
        (".hidden", (".hidden",)),
        ("a..b", ("a..b",)),
        ("[python]", ("[python]",)),
        (".", (".",)),
    ],
)
def test_a_name_is_split_into_its_steps(name, steps):
    assert split_path(name) == steps


@pytest.mark.parametrize(
    ("keys", "expected"),
    [
        ("name: a.b.c, type: int, default: 1, sample: 2", {"a": {"b": {"c": 2}}}),
        ("name: a.b, type: int, default: 1, path: [a.b]", {"a.b": 1}),
        ("name: 'a[].b', type: bool", {"a": [{"b": True}]}),
        ("name: a.*.b, type: bool, default: no", {"a": {"example": {"b": True}}}),
        ("name: a, type: bool, default: yes", {"a": False}),
        ("name: a, type: bool, default: yes, sample: yes", {"a": True}),
        ("name: a, type: bool, default: yes, values: [yes], values_only: true", {"a": True}),
        ("name: a, type: string, default: x, values: [x, y]", {"a": "y"}),
        ("name: a, type: double, default: 1.0, values: [1, 2]", {"a": 2}),
        ("name: a, type: list of string, default: [x], values: [x, y]", {"a": ["x"]}),
        ("name: a.b, type: string, sample_document: {a: {k: '1', b: x}}", {"a": {"k": "1", "b": "x"}}),
        ("name: 'a.*[]', type: int, sample: 2, sample_document: {a: {r1: [1]}}", {"a": {"r1": [2]}}),
        ("name: a, type: map of list of int, default: {k: [1]}", {"a": {"k": [1]}}),
        ("name: a, type: string, values: [x, y]", {"a": "x"}),
        ("name: a, type: list of string, values: [x, y]", {"a": ["x"]}),
        ('name: a, type: int or "auto"', {"a": "auto"}),
        ("name: a, type: int, min: 3", {"a": 3}),
        ("name: a, type: int, default: -Infinity", {"a": -99}),
        ("name: a, type: int, default: Fast", {"a": 7}),
        ("name: a, type: int, default: Cores, min: 1", {"a": 1}),
        ("name: a, type: Own, default: 10 s", {"a": "10 s"}),
        ("name: a, type: Own, default: 64", {"a": 64}),
        ("name: a, type: Own, default: 1.10", {"a": "1.10"}),
        ("name: a, type: Own, default: [x]", None),
        ("name: a, type: string", None),
        ("name: a, type: double, default: Infinity", None),
        ("name: a, type: double, min: 0, exclusive: min", None),
        ("name: a, type: int, min: 3, facts: {Multiple of: 5}", None),
        ("name: a, type: list of string, values: [x, y], facts: {Items: at least 2}", None),
        ("name: " + "a." * 60 + "a, type: bool", None),
    ],
)
def test_a_snippet_is_the_smallest_document_with_a_valid_value(load, keys, expected):
    top = f"{FILES}\ninfinity: {{int: 99}}\ntypes: [Own]\nconstants: {{Fast: {{value: 7}}, Cores: All}}"
    [parameter] = load(catalogue(f"- {{{keys}}}", top)).parameters
    assert documents(parameter) == (dict.fromkeys(READERS, expected) if expected else {})
    assert all(code.parsed_back for code in parameter.snippets)


@pytest.mark.parametrize(
    ("type_name", "written"), [("double", "500"), ("double", "500.0"), ("list of double", "[1, 2.0]")]
)
def test_a_number_is_written_as_it_was_spelled(load, type_name, written):
    found = load(catalogue(f"- {{name: a, type: {type_name}, default: {written}}}", FILES))
    assert repr(documents(found.find("a"))["toml"]["a"]) == written


def test_a_parameter_that_no_release_changes_is_written_once(load, monkeypatch):
    written = []
    monkeypatch.setattr(formats, "write_document", lambda _format, document: written.append(document) or "x")
    parameters = """
        - {name: a, type: int, default: 1}
        - {name: b, type: int, default: 2, earlier: {1: {default: 3}}}
        """
    load(catalogue(parameters, "releases: [1, 2, 3, 4]\nlanguages: [{id: json, format: json}]"))
    assert written == [{"a": 1}, {"b": 3}, {"b": 2}]


def test_any_text_comes_back_as_it_was(load):
    for parameter, text in zip(load(catalogue(awkward_parameters(), FILES)).parameters, AWKWARD, strict=True):
        assert documents(parameter) == {language: {parameter.name: text} for language in READERS}


def test_yaml_quotes_what_a_parser_of_yaml_1_2_would_take_for_a_number(load):
    found = load(catalogue("- {name: a, type: list of string, default: [1e3, '09', 0o7, word]}", FILES))
    assert snippets(found.find("a"))["yaml"] == "a:\n- '1e3'\n- '09'\n- '0o7'\n- word"


def test_a_format_that_cannot_hold_a_value_gets_no_snippet(load):
    found = load(catalogue("- {name: a, type: list, default: [null]}\n- {name: '[].b', type: bool}", FILES))
    assert [list(snippets(parameter)) for parameter in found.parameters] == [["yaml", "json"]] * 2


def test_a_snippet_that_does_not_read_back_is_not_shown(load, monkeypatch):
    wrong = formats.FILE_FORMATS["json"]._replace(write=lambda _document: '{"a": 1}')
    monkeypatch.setitem(formats.FILE_FORMATS, "json", wrong)
    assert list(snippets(load(catalogue("- {name: a, type: bool}", FILES)).find("a"))) == ["toml", "yaml"]


def test_a_prefix_and_a_languages_own_name_make_the_path(load):
    top = """languages: [{id: x, format: toml, prefix: tool.mix, name: "{{ name | replace('_', '-') }}"}]"""
    found = load(catalogue("- {name: lint.line_length, type: int, default: 88}", top))
    assert snippets(found.parameters[0]) == {"x": "[tool.mix.lint]\nline-length = 88"}
    assert found.languages[0].lexer == "toml"


def test_required_siblings_make_each_document_valid_by_its_schema(load):
    parameters = """
        - {name: version, type: int, required: true, default: 2}
        - {name: "hosts[].name", type: string, required: true, sample: db}
        - {name: "hosts[].port", type: int, default: 80}
        - {name: "keys.*.secret", type: string, required: true}
        - {name: "keys.*.active", type: bool}
        - {name: tls.key, type: string, required: true}
        - {name: tls.strict, type: bool}
        """
    schema = {
        "required": ["version"],
        "properties": {
            "hosts": {"type": "array", "items": {"required": ["name"]}},
            "tls": {"required": ["key"]},
            "keys": {"additionalProperties": {"required": ["secret"]}},
        },
    }
    found = load(catalogue(parameters, FILES))
    assert [len(parameter.snippets) for parameter in found.parameters] == [3, 3, 3, 0, 0, 0, 0]
    for parameter in found.parameters:
        for document in documents(parameter).values():
            jsonschema.validate(document, schema)
    assert documents(found.find("hosts[].port"))["toml"] == {
        "version": 2,
        "hosts": [{"name": "db", "port": 80}],
    }


def test_required_siblings_are_those_of_the_release_that_have_a_known_value(load):
    parameters = """
        - {name: a, type: bool}
        - {name: token, type: string, required: true}
        - {name: vetoed, type: bool, required: true, snippets: {json: ""}}
        - {name: new, type: bool, required: true, since: "2"}
        """
    found = load(catalogue(parameters, "releases: [1, 2]\nlanguages: [{id: json, format: json}]"))
    assert [documents(edition.find("a"))["json"] for edition in found.editions.values()] == [
        {"a": True},
        {"new": True, "a": True},
    ]
    assert found.find("vetoed").snippets == ()


def test_too_many_required_siblings_are_left_out(load):
    parameters = "\n".join(f"- {{name: p{number}, type: bool, required: true}}" for number in range(21))
    assert documents(load(catalogue(parameters, FILES)).find("p0"))["json"] == {"p0": True}


def test_a_written_snippet_wins_and_a_long_value_gives_a_warning(load):
    parameters = "- {name: a, type: bool, snippets: {yaml: 'a: on'}}\n"
    parameters += f"- {{name: b, type: string, default: {'x' * 10_001}}}"
    found = load(catalogue(parameters, FILES))
    assert [(code.language, code.parsed_back) for code in found.find("a").snippets] == [
        ("toml", True),
        ("yaml", False),
        ("json", True),
    ]
    assert ({warning.parameter for warning in found.warnings}, found.find("b").snippets) == ({"b"}, ())


def test_a_real_shell_and_argparse_get_each_value_as_it_was(load):
    top = "languages: [{id: env, format: env}, {id: flag, format: flag, name: '--{{ name }}'}]"
    found = load(catalogue(awkward_parameters(), top)).parameters
    script, parser = "", argparse.ArgumentParser()
    for parameter in found:
        lines = snippets(parameter)
        script += f"{lines['env']}\nprintf '%s\\0' \"${parameter.name}\" {lines['flag']}\n"
        parser.add_argument(f"--{parameter.name}")
    words = run(needs("sh"), "-c", script, check=True).stdout.split("\0")[:-1]
    assert words[::2] == AWKWARD
    assert list(vars(parser.parse_args(words[1::2])).values()) == AWKWARD


@pytest.mark.parametrize(
    ("keys", "expected"),
    [
        ("type: bool, default: no, names: {env: A, flag: --all}", {"env": "export A=true", "flag": "--all"}),
        ("type: int, default: -1, names: {flag: -j}", {"flag": "-j -1"}),
        ("type: double, default: 0.5, names: {flag: Gap}", {"flag": "Gap=0.5"}),
        ("type: int, default: 1, names: {env: a.b, old: A}", {}),
        ("type: list, default: [1], names: {env: A, flag: --all}", {}),
    ],
)
def test_variables_and_flags(load, keys, expected):
    top = """
        languages:
          - {id: env, format: env, named_only: true}
          - {id: flag, format: flag, named_only: true}
          - {id: old, named_only: true}
        """
    assert snippets(load(catalogue(f"- {{name: a, {keys}}}", top)).find("a")) == expected


@pytest.mark.parametrize(
    ("keys", "expected"),
    [
        ("format: ini", "unknown format 'ini'; use toml, yaml, json, env, flag"),
        ("format: json, example: x", "a language has a `format` or an `example`, not both"),
        ("format: env, prefix: a", "`prefix` needs the `format` of a file: toml, yaml, json"),
    ],
)
def test_a_wrong_format_is_a_problem(problems, keys, expected):
    assert problems(catalogue("- {name: a, type: bool}", f"languages: [{{id: x, {keys}}}]")) == [
        (3, expected)
    ]
