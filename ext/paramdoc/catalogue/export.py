"""One release of a catalogue as JSON."""

import json
from collections.abc import Callable

from paramdoc.catalogue.model import FORMAT, Catalogue, Parameter
from paramdoc.catalogue.values import Value, is_infinite


def export(catalogue: Catalogue, address: Callable[[Parameter], str | None] | None = None) -> str:
    document = {
        "format": FORMAT,
        "id": catalogue.id,
        "title": catalogue.title,
        "release": catalogue.release,
        "parameters": [
            _parameter(parameter, catalogue) | ({"url": address(parameter)} if address else {})
            for parameter in catalogue.parameters
        ],
    }
    return json.dumps(document, indent=2, ensure_ascii=False, allow_nan=False) + "\n"


def _parameter(parameter: Parameter, catalogue: Catalogue) -> dict[str, object]:
    return {
        "name": parameter.name,
        "category": parameter.category,
        "type": parameter.type,
        "default": _value(parameter.default),
        "default_note": parameter.default_note or None,
        "min": _value(parameter.min),
        "max": _value(parameter.max),
        "exclusive": parameter.exclusive,
        "unit": parameter.unit or None,
        "summary": parameter.summary or None,
        "description": parameter.description and parameter.description.text,
        "values": [
            {"value": _value(value), "meaning": meaning or None} for value, meaning in parameter.values
        ],
        "tags": parameter.tags,
        "see_also": catalogue.related(parameter),
        "aliases": parameter.aliases,
        "deprecated": parameter.deprecated and parameter.deprecated.text,
        "names": parameter.names,
    }


def _value(value: Value | None) -> object:
    if value is None:
        return None
    if value.number is not None and is_infinite(value.number):
        return "Infinity" if value.number > 0 else "-Infinity"
    return value.value
