import json
from types import SimpleNamespace

import jsonschema
import pytest
from referencing import Registry


def assert_valid_snippets(schema, catalogue):
    """Apart from the required keys at the top level, which a reader's file already has."""
    draft = jsonschema.validators.validator_for(schema)
    if not draft(draft.META_SCHEMA).is_valid(schema):
        return
    validator = draft(schema, registry=Registry())
    for parameter in catalogue.parameters:
        for document in (json.loads(code.text) for code in parameter.snippets if code.language == "json"):
            errors = [
                own for own in validator.iter_errors(document) if own.path or own.validator != "required"
            ]
            assert errors == [], parameter.name


@pytest.fixture
def imported(write, cli, load):
    """Imports a schema, which must check, verify and have valid snippets. A dict is saved a key to a line."""

    def import_schema(schema, name="schema.json"):
        text = schema if isinstance(schema, str) else json.dumps(schema, indent=1)
        path = write(text, name)
        result = cli("import", path, "-v")
        assert result.status == 0, result.err
        catalogue = load(result.out)
        if not isinstance(schema, str):
            assert_valid_snippets(schema, catalogue)
        verified = cli("verify", write(result.out), path)
        assert verified.status == 0, verified.out
        return SimpleNamespace(
            catalogue=catalogue,
            find=catalogue.find,
            types={each.name: each.type for each in catalogue.parameters},
            yaml=result.out,
            report=result.err,
            text=text,
        )

    return import_schema


@pytest.fixture
def one(imported):
    """The parameter of a schema whose only property has this schema."""
    return lambda schema, **top: imported({"properties": {"a": schema}, **top}).find("a")
