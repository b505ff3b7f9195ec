import json
from types import SimpleNamespace

import pytest


@pytest.fixture
def imported(write, cli, load):
    """Imports a schema, which must then check and verify. A dict is saved with each key on its own line."""

    def import_schema(schema, name="schema.json"):
        text = schema if isinstance(schema, str) else json.dumps(schema, indent=1)
        path = write(text, name)
        result = cli("import", path)
        assert result.status == 0, result.err
        catalogue = load(result.out)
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
