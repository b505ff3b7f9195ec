"""The keywords that limit a value directly: its type, listed values, bounds and the like."""

import json
import math
from collections.abc import Iterator, Mapping
from typing import Any

from paramdoc.catalogue.prose import one_line
from paramdoc.sources.json_schema.shapes import Choice, Labelled, Range, kind_of

TYPES = {
    "null": "null",
    "boolean": "bool",
    "integer": "int",
    "number": "double",
    "string": "string",
    "array": "list",
    "object": "object",
}
_NUMBER = int | float
_LABELS = {
    "double": {"multipleOf": "Multiple of"},
    "string": {"pattern": "Pattern", "contentEncoding": "Encoding", "contentMediaType": "Media type"},
}
_COUNTS = {"string": ("Length", "Length"), "list": ("Items", "Items"), "object": ("Properties", "Keys")}
_MEANINGS = ("markdownEnumDescriptions", "enumDescriptions", "x-enum-descriptions", "enumNames")
# Each with the types that it may have.
LIMITS: dict[str, Any] = {
    "type": str | list,
    "nullable": bool,
    "enum": list,
    "const": object,
    "uniqueItems": bool,
    **dict.fromkeys(_MEANINGS, list),
    **dict.fromkeys(("format", *_LABELS["string"]), str),
    **dict.fromkeys(("minimum", "maximum", "multipleOf"), _NUMBER),
    **dict.fromkeys(("exclusiveMinimum", "exclusiveMaximum"), _NUMBER | bool),
    **{f"{end}{noun}": _NUMBER for end in ("min", "max") for noun, _ in _COUNTS.values()},
}


def spelled(value: object) -> str:
    is_visible = isinstance(value, str) and value and value.isprintable() and one_line(value) == value
    return str(value) if is_visible else json.dumps(value, ensure_ascii=False)


def range_in(keywords: Mapping[str, Any]) -> Range:
    low, high = keywords.get("exclusiveMinimum", False), keywords.get("exclusiveMaximum", False)
    # Draft 4 has a flag beside the bound; later drafts have a bound of its own.
    span = Range(
        keywords.get("minimum", -math.inf),
        keywords.get("maximum", math.inf),
        low is True and "minimum" in keywords,
        high is True and "maximum" in keywords,
    )
    if not isinstance(low, bool):
        span &= Range(low=low, excludes_low=True)
    if not isinstance(high, bool):
        span &= Range(high=high, excludes_high=True)
    return span


def facts_in(keywords: Mapping[str, Any], kind: str) -> Labelled:
    facts = [
        (label, spelled(keywords[key])) for key, label in _LABELS.get(kind, {}).items() if key in keywords
    ]
    if kind in _COUNTS:
        noun, label = _COUNTS[kind]
        least, most = keywords.get(f"min{noun}"), keywords.get(f"max{noun}")
        if least and most is not None:
            facts.append((label, f"exactly {least}" if least == most else f"{least} to {most}"))
        elif least or most is not None:
            facts.append((label, f"at least {least}" if least else f"at most {most}"))
    if kind == "list" and keywords.get("uniqueItems"):
        facts.append(("Items", "all different"))
    if kind in ("string", "double") and keywords.get("format"):
        facts.append(("Format", keywords["format"]))
    return tuple(facts)


def listed_in(keywords: Mapping[str, Any]) -> Iterator[tuple[Choice, ...]]:
    """The choices of `enum`, and those of `const`."""
    if "enum" in keywords:
        yield _listed(keywords["enum"], next((keywords[key] for key in _MEANINGS if key in keywords), []))
    if "const" in keywords:
        yield _listed([keywords["const"]], [])


def _listed(values: list[Any], meanings: list[Any]) -> tuple[Choice, ...]:
    # By kind, which keeps false apart from 0.
    by_kind: dict[str, dict[Any, str]] = {}
    for index, value in enumerate(values):
        kind = kind_of(value)
        key = spelled(value) if kind in ("list", "object") else int(value) if kind == "int" else value
        by_kind.setdefault(kind, {})[key] = str(meanings[index] or "") if index < len(meanings) else ""
    return tuple(
        Choice(kind, True, facts=(("One of", ", ".join(found)),))
        if kind in ("list", "object")
        else Choice(kind, True, found)
        for kind, found in by_kind.items()
    )


def fixed_in(schema: object) -> str:
    """The only value that a schema plainly allows, if there is one."""
    values = _values_in(schema)
    return values[0] if len(values) == 1 else ""


def _values_in(schema: object) -> list[str]:
    if not isinstance(schema, dict):
        return []
    values = [schema["const"]] if "const" in schema else schema.get("enum")
    return list(map(spelled, values)) if isinstance(values, list) else []


def key_rule_in(schema: object) -> str:
    if isinstance(schema, dict) and "pattern" in schema:
        return f"matching {schema['pattern']}"
    return ", ".join(_values_in(schema))


def condition_in(schema: object) -> str:
    """In words, what an `if` asks of an object's fields. Empty if it is not so simple."""
    if not isinstance(schema, dict) or schema.keys() - {"properties", "required", "type"}:
        return ""
    properties, required = schema.get("properties", {}), schema.get("required", [])
    if not isinstance(properties, dict) or not isinstance(required, list):
        return ""
    states = dict.fromkeys(map(str, required), "given")
    states |= {key: " or ".join(_values_in(each)) for key, each in properties.items()}
    return " and ".join(f"{key} is {state}" for key, state in states.items()) * all(states.values())
