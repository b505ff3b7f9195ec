"""Reads parameters from a JSON Schema, such as a pydantic settings class gives. Nothing is fetched."""

import json
from collections.abc import Iterator
from pathlib import Path
from typing import Any
from urllib.parse import unquote

from paramdoc.catalogue.addresses import slug
from paramdoc.catalogue.problems import CatalogueError, Location, Problem
from paramdoc.catalogue.reading.decoding import read_text
from paramdoc.sources.facts import Fact, Source
from paramdoc.sources.value_text import guess_type

# References can make a small file describe an enormous tree.
MAX_STEPS = 200_000
_TYPES = {"integer": "int", "number": "double", "boolean": "bool", "array": "list", "object": "mapping"}
Schema = dict[str, Any]


def read_json_schema(path: Path) -> Source:
    at = Location(str(path))
    try:
        root = json.loads(read_text(path).text)
        title = root.get("title") or path.stem
        source = Source(str(path), slug(title) or "settings", title, [])
        reader = _Reader(root, source)
        source.facts = list(reader.properties(*reader.flatten(root, ()), prefix="", category=""))
    except json.JSONDecodeError as error:
        raise CatalogueError.at(
            Location(str(path), error.lineno, error.colno), f"invalid JSON: {error.msg}"
        ) from None
    except RecursionError:
        raise CatalogueError.at(at, "the schema is nested too deeply") from None
    except (AttributeError, TypeError, ValueError) as error:
        raise CatalogueError.at(at, f"this is no JSON Schema of an object's properties: {error}") from None
    return source


class _Reader:
    def __init__(self, root: Schema, source: Source) -> None:
        self.root = root
        self.source = source
        self.at = Location(source.name)
        self.steps = 0

    def properties(self, schema: Schema, seen: tuple[str, ...], prefix: str, category: str) -> Iterator[Fact]:
        defaults = schema["default"] if isinstance(schema.get("default"), dict) else {}
        for key, written in schema.get("properties", {}).items():
            child, path = self.flatten(written, seen)
            if key in defaults:
                child["default"] = defaults[key]
            if not child.get("properties"):
                yield self.fact(prefix + key, child, category)
                continue
            if not category and child.get("description"):
                self.source.introductions[key, ""] = str(child["description"])
            yield from self.properties(child, path, f"{prefix}{key}.", category or key)

    def flatten(self, schema: Schema | bool, seen: tuple[str, ...]) -> tuple[Schema, tuple[str, ...]]:
        """One plain schema out of references and combinations, and the references that led to it."""
        self.steps += 1
        if self.steps > MAX_STEPS:
            raise CatalogueError.at(self.at, f"the schema expands past the limit of {MAX_STEPS:,} parts")
        if isinstance(schema, bool):
            return {}, seen
        merged: Schema = {}
        parts, path = list(schema.get("allOf", ())), seen
        if "$ref" in schema:
            merged, path = self.flatten(self.follow(schema["$ref"], seen), (*seen, schema["$ref"]))
        choices = [*schema.get("anyOf", ()), *schema.get("oneOf", ())]
        choices = [each for each in choices if isinstance(each, dict) and each.get("type") != "null"]
        if len(choices) > 1:
            merged |= _union([self.flatten(each, seen)[0] for each in choices])
        for part in (*parts, *(choices if len(choices) == 1 else ())):
            flat, led_by = self.flatten(part, seen)
            merged, path = _combined(merged, flat), tuple(dict.fromkeys((*path, *led_by)))
        own = {key: value for key, value in schema.items() if key not in ("$ref", "allOf", "anyOf", "oneOf")}
        return _combined(merged, own), path

    def follow(self, reference: str, seen: tuple[str, ...]) -> Schema:
        if reference in seen:
            return {"type": "object"}
        if not reference.startswith("#"):
            self.source.account.append(
                Problem(self.at, f"$ref {reference} is outside the file, so it is not followed")
            )
            return {}
        target: Any = self.root
        try:
            for step in unquote(reference[1:]).split("/")[1:]:
                step = step.replace("~1", "/").replace("~0", "~")
                target = target[int(step) if isinstance(target, list) else step]
        except (LookupError, ValueError):
            raise CatalogueError.at(self.at, f"$ref {reference} points at nothing") from None
        return target if isinstance(target, dict) else {}

    def fact(self, name: str, schema: Schema, category: str) -> Fact:
        values = _allowed(schema)
        types = _types(schema) or [
            guess_type(each) for each in values or [schema.get("default")] if each is not None
        ]
        type_name = (
            "double" if set(types) == {"int", "double"} else " or ".join(dict.fromkeys(types)) or "any"
        )
        bounds: dict[str, Any] = {}
        exclusive = []
        for key, word, step, tightest in (("min", "Minimum", 1, min), ("max", "Maximum", -1, max)):
            if type_name not in ("int", "double"):
                break
            bound, strict = schema.get(word.lower()), schema.get(f"exclusive{word}", False)
            # Draft 4 has a flag beside the bound; later drafts have a bound of its own.
            if not isinstance(strict, bool):
                bound, strict = (
                    (strict, True) if bound is None or step * strict >= step * bound else (bound, False)
                )
            if bound is None:
                bound, strict = tightest(values, default=None), False
            elif type_name == "int":
                whole = int(step * (step * bound // 1))
                bound, strict = whole + step if strict or whole != bound else whole, False
            bounds[key] = bound
            exclusive += [key] if strict else []
        return Fact(
            name,
            type_name,
            schema.get("default"),
            bounds.get("min"),
            bounds.get("max"),
            category=category,
            description=str(schema.get("description") or ""),
            values=values,
            exclusive=exclusive,
            tags=[
                tag
                for tag, key in (("deprecated", "deprecated"), ("read-only", "readOnly"))
                if schema.get(key)
            ],
            at=self.at,
        )


def _combined(first: Schema, second: Schema) -> Schema:
    return first | second | {"properties": first.get("properties", {}) | second.get("properties", {})}


def _types(schema: Schema) -> list[str]:
    written = schema.get("type", [])
    return [
        _TYPES.get(each, each)
        for each in ([written] if isinstance(written, str) else written)
        if each != "null"
    ]


def _allowed(schema: Schema) -> dict[Any, str]:
    listed = [schema["const"]] if "const" in schema else schema.get("enum", ())
    meanings = schema.get("meanings", {})
    return {each: meanings.get(each, "") for each in listed if isinstance(each, str | int | float)}


def _union(choices: list[Schema]) -> Schema:
    union: Schema = {"type": [each for choice in choices for each in _types(choice)]}
    if all(map(_allowed, choices)):
        meanings = {
            value: str(choice.get("description") or choice.get("title", "")) if "const" in choice else ""
            for choice in choices
            for value in _allowed(choice)
        }
        union |= {"enum": list(meanings), "meanings": meanings}
    return union
