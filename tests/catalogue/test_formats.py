"""A catalogue written for a released format opens, whole, in every later release."""

import json
from pathlib import Path

import jsonschema
import pytest
import yaml

from paramdoc.catalogue.reading import format as records
from support import KETTLE, ROOT, replaced

SAMPLES = sorted(Path(__file__).with_name("formats").glob("*.yaml"))


@pytest.mark.parametrize("sample", SAMPLES, ids=lambda path: path.stem)
def test_a_frozen_sample_still_exports_all_that_it_did(sample, cli):
    frozen, now = json.loads(sample.with_suffix(".json").read_text()), json.loads(cli("export", sample).out)
    for old, new in zip(frozen.pop("parameters"), now["parameters"], strict=True):
        assert old.items() <= new.items()
    assert frozen.items() <= now.items()


def test_the_sample_uses_every_key():
    models = [
        each for each in vars(records).values() if isinstance(each, type) and issubclass(each, records.Record)
    ]
    keys = {key for model in models for key in model.model_fields}
    assert [key for key in keys if f"{key}:" not in KETTLE and f'"{key}":' not in KETTLE] == []


def test_a_later_format_is_refused_by_name(problems):
    [(line, message)] = problems(replaced(KETTLE, "format: 1\n", "format: 2\nnovelty: true\n"))
    assert (line, "reads format 1, not '2'" in message) == (2, True)


def test_the_schema_accepts_real_catalogues_and_refuses_a_wrong_key(cli):
    validator = jsonschema.Draft202012Validator(json.loads(cli("schema").out))

    def as_an_editor_reads(text):
        return json.loads(json.dumps(yaml.safe_load(text)))

    for text in (KETTLE, (ROOT / "catalogue.yaml").read_text(encoding="utf-8")):
        validator.validate(as_an_editor_reads(text))
    assert not validator.is_valid(as_an_editor_reads(replaced(KETTLE, "unit:", "units:")))
