"""The exported schema and sample files, judged by the real parsers and by the schema that they came from."""

import json
import re
import tomllib
from pathlib import Path

import jsonschema
import pytest
import yaml

from paramdoc import load

PARSERS = {"toml": tomllib.loads, "yaml": lambda text: yaml.safe_load(text) or {}}
CATALOGUES = ["schema.json", "kettle.yaml", "bundled:gurobi"]


@pytest.fixture
def export(cli):
    def text_of(catalogue, kind):
        result = cli("export", catalogue, "--as", kind)
        assert (result.status, result.err) == (0, "")
        return result.out

    return text_of


def with_one_line_each(sample):
    """The sample file with each of its settings uncommented in turn."""
    for mark in re.finditer(r"(?m)^ *(#)[^ \n]", sample):
        yield sample[: mark.start(1)] + sample[mark.end(1) :]


def leaves(data, path=()):
    if not isinstance(data, dict):
        return {".".join(path): data}
    return {name: leaf for key, value in data.items() for name, leaf in leaves(value, (*path, key)).items()}


@pytest.mark.parametrize("catalogue", CATALOGUES)
def test_the_schema_passes_its_metaschema_and_accepts_each_default(export, catalogue):
    schema = json.loads(export(catalogue, "schema"))
    jsonschema.Draft7Validator.check_schema(schema)

    def with_defaults(part):
        if "default" in part:
            yield part
        for inner in part.get("properties", {}).values():
            yield from with_defaults(inner)

    parts = list(with_defaults(schema))
    assert len(parts) >= 3
    for part in parts:
        jsonschema.Draft7Validator(part).validate(part["default"])


def test_the_schema_has_the_prefix_the_texts_and_the_limits(export):
    schema = json.loads(export("kettle.yaml", "schema"))
    own = schema["properties"]["tool"]["properties"]["kettle"]["properties"]
    assert own["boil_time"] == {
        "description": "Long. In seconds.",
        "default": 60,
        "type": "integer",
        "minimum": 1,
        "maximum": 300,
    }
    is_valid = jsonschema.Draft7Validator(schema).is_valid
    assert is_valid({"project": 1, "tool": {"other": 1, "kettle": {"workers": "auto", "limit": 2}}})
    for wrong in ({"workers": "all"}, {"steam": True}, {"heating": {"mode": "loud"}}):
        assert not is_valid({"tool": {"kettle": wrong}})


@pytest.mark.parametrize("file_format", PARSERS)
def test_a_sample_sets_nothing_and_each_line_is_valid_by_the_sources_schema(export, cli, file_format):
    schema = json.loads(Path("schema.json").read_text())
    sample, parse = export("schema.json", file_format), PARSERS[file_format]
    assert leaves(parse(sample)) == {}
    found = {}
    for text in (sample, *with_one_line_each(sample)):
        jsonschema.validate(parse(text), schema)
        Path(f"sample.{file_format}").write_text(text)
        assert cli("validate", "schema.json", f"sample.{file_format}").status == 0
        found |= leaves(parse(text))
    defaults = {"boil_time": 60, "whistle": True, "sound.volume": 3, "heating.mode": "fast"}
    assert found.items() >= (defaults | {"heating.power": 1e-06, "heating.element.on": "yes"}).items()
    assert found.keys() >= {"model", "cups", "plugins.tea"}


@pytest.mark.parametrize("file_format", PARSERS)
def test_a_sample_of_a_large_catalogue_has_a_line_for_each_parameter(export, file_format):
    sample = export("bundled:gurobi", file_format)
    everything = PARSERS[file_format](re.sub(r"(?m)^#(?=\S)", "", sample))
    jsonschema.validate(everything, json.loads(export("bundled:gurobi", "schema")))
    assert everything.keys() == {parameter.name for parameter in load("bundled:gurobi").parameters}


def test_a_sample_has_the_prefix_and_says_when_a_value_is_no_default(export):
    sample = export("kettle.yaml", "toml")
    assert "[tool.kettle]\n\n# Long. In seconds. (int; 1 to 300)\n#boil_time = 60\n" in sample
    assert "# Default: Infinity. This value is only an example.\n#limit = " in sample


@pytest.mark.parametrize("file_format", PARSERS)
def test_a_text_stays_text_in_a_sample(export, file_format):
    awkward = 'a"\\\n# b\U0001f375: {'
    properties = {"no": {"type": "string", "default": awkward, "description": f"A\u2028x = 1\x7f{awkward}"}}
    Path("awkward.json").write_text(json.dumps({"properties": properties}))
    sample, parse = export("awkward.json", file_format), PARSERS[file_format]
    assert parse(sample) == {}
    assert [parse(text) for text in with_one_line_each(sample)] == [{"no": awkward}]


@pytest.mark.parametrize("file_format", PARSERS)
def test_a_sample_has_no_line_that_is_invalid_or_that_its_parser_would_misread(export, file_format):
    properties = {
        "code": {"type": "string", "pattern": "^[0-9]{7}$"},
        "sizes": {"type": "array", "default": [1, None], "items": {"type": ["integer", "null"]}},
        "text": {"type": "string", "default": "a\x85b"},
    }
    Path("own.json").write_text(json.dumps({"properties": properties}))
    sample = export("own.json", file_format)
    found = PARSERS[file_format](re.sub(r"(?m)^#(?=\S)", "", sample))
    assert "# No value is known for code." in sample
    assert found.keys() == {"sizes", "text"}
    assert found["text"] == "a\x85b" or "only an example.\n#text" in sample
