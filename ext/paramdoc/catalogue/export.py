"""One release of a catalogue as JSON."""

import json
from collections.abc import Callable

from paramdoc.catalogue.model import FORMAT, Catalogue, Parameter
from paramdoc.catalogue.prose import Prose
from paramdoc.catalogue.values import Data, Value, is_infinite


def export(catalogue: Catalogue, address: Callable[[Parameter], str | None] | None = None) -> str:
    """Return an edition as JSON text. With `address`, each parameter also gets its `url`."""
    parameters = []
    for parameter in catalogue.parameters:
        keys = _parameter(parameter, catalogue)
        if address:
            keys["url"] = address(parameter)
        parameters.append(keys)
    document = {
        "format": FORMAT,
        "id": catalogue.id,
        "title": catalogue.title,
        "release": catalogue.release,
        "parameters": parameters,
    }
    return json.dumps(document, indent=2, ensure_ascii=False, allow_nan=False) + "\n"


def _parameter(parameter: Parameter, catalogue: Catalogue) -> dict[str, object]:
    return {
        "name": parameter.name,
        "category": parameter.category,
        "section": parameter.section or None,
        "parent": catalogue.parents.get(parameter.name),
        "type": parameter.type,
        "required": parameter.required,
        "default": _value(parameter.default),
        "default_known": parameter.default_known,
        "default_note": parameter.default_note or None,
        "min": _value(parameter.min),
        "max": _value(parameter.max),
        "exclusive": parameter.exclusive,
        "unit": parameter.unit or None,
        "summary": parameter.summary or None,
        "description": _markdown(parameter.description),
        "values": [_listed_value(value, meaning, catalogue) for value, meaning in parameter.values],
        "values_only": parameter.values_only,
        "facts": parameter.facts,
        "other_names": parameter.other_names,
        "tags": parameter.tags,
        "see_also": catalogue.related(parameter),
        "aliases": parameter.aliases,
        "is_deprecated": parameter.is_deprecated,
        "deprecated": _markdown(parameter.deprecated),
        "deprecated_since": parameter.deprecated_since or None,
        "changes": parameter.changes,
        "names": parameter.names,
        "option": parameter.option._asdict() if parameter.option else None,
    }


def _listed_value(value: Value, meaning: str, catalogue: Catalogue) -> dict[str, object]:
    keys: dict[str, object] = {"value": _value(value), "meaning": meaning or None}
    if value.number is not None and value.text in catalogue.constants:
        keys["constant"] = value.text
    return keys


def _markdown(prose: Prose | None) -> str | None:
    return prose.text if prose else None


def _value(value: Value | None) -> Data:
    return None if value is None else _as_json(value.value)


def _as_json(data: Data) -> Data:
    """Replace each infinity, which JSON cannot hold, by a word."""
    if isinstance(data, list):
        return list(map(_as_json, data))
    if isinstance(data, dict):
        return {key: _as_json(item) for key, item in data.items()}
    if isinstance(data, float) and is_infinite(data):
        return "Infinity" if data > 0 else "-Infinity"
    return data
