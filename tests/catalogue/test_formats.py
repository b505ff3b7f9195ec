"""A catalogue written for a released format opens, whole, in every later release."""

import json
import re
from pathlib import Path

import jsonschema
import pytest
import yaml

from support import KETTLE, ROOT, every_key, replaced

SAMPLES = sorted(Path(__file__).with_name("formats").glob("*.yaml"))


@pytest.mark.parametrize("sample", SAMPLES, ids=lambda path: path.stem)
def test_a_frozen_sample_still_exports_all_that_it_did(sample, cli):
    frozen, now = json.loads(sample.with_suffix(".json").read_text()), json.loads(cli("export", sample).out)
    for old, new in zip(frozen.pop("parameters"), now["parameters"], strict=True):
        assert old.items() <= new.items()
    assert frozen.items() <= now.items()


def test_the_samples_use_every_key():
    text = "".join(each.read_text() for each in Path(__file__).with_name("formats").rglob("*.yaml"))
    assert [key for key in every_key() if not re.search(rf'\b{key}"?:', text)] == []


def test_a_later_format_is_refused_by_name(problems):
    [(line, message)] = problems(replaced(KETTLE, "format: 1\n", "format: 2\nnovelty: true\n"))
    assert (line, "reads format 1, not '2'" in message) == (2, True)


def test_the_schema_accepts_real_catalogues_and_refuses_a_wrong_key(cli):
    validator = jsonschema.Draft202012Validator(json.loads(cli("schema").out))

    def as_an_editor_reads(text):
        return json.loads(json.dumps(yaml.safe_load(text)))

    for path in (*SAMPLES, ROOT / "catalogue.yaml", ROOT / "examples/glpk/catalogue.yaml"):
        validator.validate(as_an_editor_reads(path.read_text(encoding="utf-8")))
    assert not validator.is_valid(as_an_editor_reads(replaced(KETTLE, "unit:", "units:")))
