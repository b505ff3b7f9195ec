"""Turns a schema's keywords into shapes, follows its references, and notes what it skips."""

import json
import math
import re
from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace
from functools import partial
from itertools import combinations
from typing import Any, get_args

from referencing.exceptions import InvalidAnchor, NoSuchAnchor, PointerToNowhere, Unresolvable

from paramdoc.catalogue.problems import CatalogueError
from paramdoc.catalogue.prose import one_line
from paramdoc.sources.json_schema.document import (
    MAX_DEPTH,
    TOO_DEEP,
    ImportReport,
    Place,
    location_of,
)
from paramdoc.sources.json_schema.references import MALFORMED, References
from paramdoc.sources.json_schema.shapes import (
    ANYTHING,
    CONDITIONAL_LIMITS,
    NOTHING,
    Clause,
    Combiner,
    Condition,
    Interval,
    Labelled,
    Outcome,
    Passage,
    Property,
    Shape,
    Subschema,
    Variant,
    exclusive_keys,
    kind_of,
    may_overlap,
    objects_with,
)

# The keywords that describe a value without limiting it, those of editors and tools included. Each has its
# key in `Shape.annotations` and the types that it may have. Of several for one key, the last wins.
ANNOTATIONS: dict[str, tuple[str, Any]] = {
    "title": ("title", str),
    "description": ("description", str),
    "markdownDescription": ("description", str),
    "help_text": ("help", str),
    "default": ("default", object),
    "example": ("examples", object),
    "examples": ("examples", list),
    "deprecated": ("deprecated", bool | str),
    "deprecationMessage": ("deprecated", str),
    "markdownDeprecationMessage": ("deprecated", str),
    "readOnly": ("read-only", bool),
    "writeOnly": ("secret", bool),
    **dict.fromkeys(("env", "x-env", "env_names", "supported_environment_variables"), ("env", str | list)),
}
_KINDS = {
    "null": "null",
    "boolean": "bool",
    "integer": "int",
    "number": "double",
    "string": "string",
    "array": "list",
    "object": "object",
}
# By kind of value, the keywords that become labelled lines.
_LABELS = {
    "double": {"multipleOf": "Multiple of"},
    "string": {"pattern": "Pattern", "contentEncoding": "Encoding", "contentMediaType": "Media type"},
}
# By kind of value, the noun in its `min...` and `max...` keywords, and our label for them.
_COUNTS = {"string": ("Length", "Length"), "list": ("Items", "Items"), "object": ("Properties", "Keys")}
_MEANINGS = ("markdownEnumDescriptions", "enumDescriptions", "x-enum-descriptions", "enumNames")
_REFERENCES = ("$ref", "$dynamicRef", "$recursiveRef")
_DEFINITIONS = ("$defs", "definitions")
_FURTHER_KEYS = ("additionalProperties", "unevaluatedProperties")
_FURTHER_ITEMS = ("items", "additionalItems", "unevaluatedItems")
_DEPENDENT = ("dependencies", "dependentSchemas", "dependentRequired")
_BOOKKEEPING = ("$schema", "$id", "id", "$anchor", "$dynamicAnchor", "$recursiveAnchor", "$comment")
# These two give each keyword that we read, with the types that its value may have.
_NOT_LIMITING: dict[str, Any] = {
    **{keyword: types for keyword, (_, types) in ANNOTATIONS.items()},
    **dict.fromkeys((*_BOOKKEEPING, *_DEFINITIONS), object),
    **dict.fromkeys(_REFERENCES, str),
}
_KEYWORDS: dict[str, Any] = {
    **_NOT_LIMITING,
    "type": str | list,
    "const": object,
    **dict.fromkeys(("nullable", "uniqueItems"), bool),
    **dict.fromkeys(("format", *_LABELS["string"]), str),
    **dict.fromkeys(("minimum", "maximum", "multipleOf"), int | float),
    **dict.fromkeys(("exclusiveMinimum", "exclusiveMaximum"), int | float | bool),
    **{end + noun: int | float for end in ("min", "max") for noun, _ in _COUNTS.values()},
    **dict.fromkeys(("enum", *_MEANINGS, "allOf", "anyOf", "oneOf", "prefixItems", "required"), list),
    **dict.fromkeys(("properties", "patternProperties", *_DEPENDENT), dict),
    **dict.fromkeys(("not", "if", "then", "else", "propertyNames"), dict | bool),
    **dict.fromkeys((*_FURTHER_KEYS, *_FURTHER_ITEMS), dict | bool),
    "items": dict | bool | list,
}
_MATCHES_ANY_KEY = {"", ".", ".*", ".+", "^.*", "^.+", "^.*$", "^.+$"}
MAX_PASSAGE_CHARACTERS = 100_000
_AS_ANY_OF = "read oneOf as anyOf, which also allows a value that fits several alternatives"


class SchemaFile:
    """A schema and all that it refers to. Each part becomes a shape once, however often it is used."""

    def __init__(self, references: References, report: ImportReport) -> None:
        self.references = references
        self.report = report
        self.combine = Combiner(report)
        self._subschemas: dict[int, Subschema] = {}
        self._in_progress: set[int] = set()

    def shape(self) -> Shape:
        """The shape of the whole file."""
        resolver = self.references.registry.resolver(self.references.address)
        return self._subschema(resolver, self.references.root, 0, entered=True).shape

    def note_unused_definitions(self) -> None:
        """Report the definitions that nothing has referred to."""
        for keyword in _DEFINITIONS:
            definitions = self.references.root.get(keyword)
            if not isinstance(definitions, dict):
                continue
            for name, schema in definitions.items():
                if isinstance(schema, dict) and id(schema) not in self._subschemas:
                    place = location_of(definitions, name)
                    self.report.note(place, "skipped a definition that no parameter uses")

    def _subschema(self, resolver: Any, schema: object, place: Place, *, entered: bool = False) -> Subschema:
        """`entered` says that the resolver has already taken this schema's `$id` as its base."""
        if schema is False:
            return Subschema(lambda: NOTHING)
        if not isinstance(schema, dict):
            if schema is not True:
                self.report.note(place, "expected a schema here; read as allowing anything")
            return Subschema(lambda: ANYTHING)
        if id(schema) not in self._subschemas:
            self._subschemas[id(schema)] = Subschema(partial(self._shape, resolver, schema, place, entered))
        return self._subschemas[id(schema)]

    def _shape(self, resolver: Any, schema: dict[str, Any], place: Place, entered: bool) -> Shape:
        if len(self._in_progress) > MAX_DEPTH:
            raise self.report.error(place, TOO_DEEP)
        if not entered and ("$id" in schema or "id" in schema):
            try:
                resolver = self.references.resolver_inside(resolver, schema)
            except ValueError as error:
                raise self.report.error(place, f"the schema's id is no address: {error}") from None
        self._in_progress.add(id(schema))
        keywords = _KeywordReader(schema, self, partial(self._subschema, resolver))
        targets = [self._follow(resolver, schema, key) for key in _REFERENCES if key in keywords.given]
        shape = self.combine.all_of([*targets, *keywords.shapes()])
        self._in_progress.remove(id(schema))
        return shape

    def _follow(self, resolver: Any, schema: dict[str, Any], keyword: str) -> Shape:
        reference, place = schema[keyword], location_of(schema, keyword)
        try:
            target = resolver.lookup(reference)
        except (PointerToNowhere, NoSuchAnchor, InvalidAnchor, *MALFORMED):
            raise self.report.error(place, f"{keyword} {reference} points at nothing") from None
        except Unresolvable as error:
            # A file that was found but is broken. `referencing` wraps its error twice.
            if error.__cause__ and isinstance(cause := error.__cause__.__cause__, CatalogueError):
                raise cause from None
            self.report.note(
                place,
                "did not follow the reference {}, which is no file inside the schema's folder",
                reference,
            )
            return Shape(ANYTHING.variants, {"elsewhere": reference})
        if id(target.contents) in self._in_progress:
            self.report.note(place, "skipped {} {}, which only leads back to itself", keyword, reference)
            return ANYTHING
        return self._subschema(target.resolver, target.contents, place, entered=True).shape


class _KeywordReader:
    """The keywords of one schema, apart from its references. `given` holds those that can be read."""

    def __init__(
        self, schema: dict[str, Any], file: SchemaFile, subschema: Callable[[object, Place], Subschema]
    ) -> None:
        self.schema = schema
        self.subschema = subschema
        self.combine = file.combine
        self.report = file.report
        self.given: dict[str, Any] = {}
        only_ref_limits = file.references.ignores_keywords_beside_ref and "$ref" in schema
        for keyword, value in schema.items():
            if keyword not in _KEYWORDS:
                self._skip(keyword)
            elif not _has_type(value, _KEYWORDS[keyword]):
                self._skip(keyword, ", whose value is of the wrong type")
            elif only_ref_limits and keyword not in _NOT_LIMITING:
                self._skip(keyword, f" beside $ref, as draft {file.references.draft} does")
            else:
                self.given[keyword] = value
            if isinstance(value, str) and len(value) > MAX_PASSAGE_CHARACTERS:
                message = f"{keyword} is longer than the limit of {MAX_PASSAGE_CHARACTERS:,} characters"
                raise self.report.error(self._place(keyword), message)

    def shapes(self) -> Iterator[Shape]:
        """The shapes that a value must all have. The schema's own annotations come last, and so win."""
        if any(keyword not in _NOT_LIMITING and keyword != "type" for keyword in self.given):
            yield self._limits()
        if "type" in self.given:
            yield self._types()
        if "enum" in self.given:
            meanings: list[Any] = next((self.given[key] for key in _MEANINGS if key in self.given), [])
            yield _listed_values(self.given["enum"], meanings)
        if "const" in self.given:
            yield _listed_values([self.given["const"]], [])
        yield from _with_headings([schema.shape for schema in self._list_of("allOf")])
        for keyword in ("anyOf", "oneOf"):
            if shapes := [schema.shape for schema in self._list_of(keyword)]:
                if keyword == "oneOf" and len(keys := exclusive_keys(shapes)) > 1:
                    yield _only_one_of(keys)
                elif keyword == "oneOf" and may_overlap(shapes):
                    self.report.note(self._place(keyword), _AS_ANY_OF)
                yield self.combine.any_of(shapes)
        yield from self._conditions()
        yield Shape(ANYTHING.variants, _annotations(self.given))

    def _place(self, keyword: str) -> Place:
        return location_of(self.schema, keyword)

    def _skip(self, keyword: str, why: str = "", *details: object) -> None:
        self.report.note(self._place(keyword), "skipped the keyword {!r}" + why, keyword, *details)

    def _list_of(self, keyword: str) -> list[Subschema]:
        return [self.subschema(schema, self._place(keyword)) for schema in self.given.get(keyword, ())]

    def _first_of(self, keywords: tuple[str, ...]) -> list[Subschema]:
        """The subschema of the first of these keywords that has one, as a list of one or none."""
        for keyword in keywords:
            if isinstance(self.given.get(keyword), dict) and self.given[keyword]:
                return [self.subschema(self.given[keyword], self._place(keyword))]
        return []

    def _types(self) -> Shape:
        written = self.given["type"]
        # In YAML, the type null is None unless it is quoted.
        names = ["null" if name is None else str(name) for name in _as_list(written)]
        if not names or any(name not in _KINDS for name in names):
            self._skip("type", ": {} is no type of JSON Schema", repr(written))
            return ANYTHING
        if self.given.get("nullable"):
            names.append("null")
        return Shape(tuple(Variant(_KINDS[name], stated=True) for name in dict.fromkeys(names)), {})

    def _limits(self) -> Shape:
        """The keywords that limit one kind of value and let the other kinds be, such as `minimum`."""
        interval = _interval(self.given)
        # Numbers and strings both have formats. One that stands alone suggests a string.
        is_number = interval != Interval() or "multipleOf" in self.given
        is_stated = {"double": is_number, "string": not is_number or "pattern" in self.given}
        variants = []
        for variant in ANYTHING.variants:
            limits: dict[str, Any] = {"facts": _unchecked_limits(self.given, variant.kind)}
            if variant.kind == "double" and is_number:
                limits["range"] = interval
            elif variant.kind == "list":
                limits |= self._list_limits()
            elif variant.kind == "object":
                limits |= self._object_limits(limits["facts"])
            if any(limits.values()):
                variant = replace(variant, stated=is_stated.get(variant.kind, True), guessed=True, **limits)
            variants.append(variant)
        return Shape(tuple(variants), {})

    def _list_limits(self) -> dict[str, Any]:
        items = self.given.get("items")
        in_order = self._list_of("items" if isinstance(items, list) else "prefixItems")
        if in_order:
            schemas = in_order + self._first_of(_FURTHER_ITEMS)
        else:
            schemas = self._first_of(("items", "unevaluatedItems"))
        if not schemas and items is False:
            schemas = [self.subschema(False, self._place("items"))]
        if not schemas:
            return {}
        is_closed = any(self.given.get(keyword) is False for keyword in _FURTHER_ITEMS)
        is_closed |= self.given.get("maxItems", math.inf) <= len(in_order)
        return {
            "item": self.combine.any_subschema(schemas),
            "in_order": tuple(in_order),
            "item_is_partial": len(schemas) == len(in_order) and not is_closed,
        }

    def _object_limits(self, facts: Labelled) -> dict[str, Any]:
        properties, patterns = self.given.get("properties", {}), self.given.get("patternProperties", {})
        fields = {}
        for key, schema in properties.items():
            place, values = location_of(properties, key), _plain_values(schema)
            constant = values[0] if len(values) == 1 else ""
            fields[key] = Property(self.subschema(schema, place), place, constant=constant)
        further = self._first_of(_FURTHER_KEYS)
        is_closed = bool(further) or any(self.given.get(keyword) is False for keyword in _FURTHER_KEYS)
        is_closed |= not _MATCHES_ANY_KEY.isdisjoint(patterns)
        allowed = [pattern for pattern, schema in patterns.items() if schema is not False]
        if allowed and _MATCHES_ANY_KEY.isdisjoint(allowed):
            label = "Further keys" if fields or further else "Keys"
            others = "" if is_closed else "; others are allowed too"
            facts += ((label, f"matching {' or '.join(allowed)}{others}"),)
        typed = [pattern for pattern in allowed if patterns[pattern] not in (True, {})]
        key_patterns = self._key_patterns() if further else typed
        several = len(further) + len(typed) > 1
        for pattern in typed:
            matched = self.subschema(patterns[pattern], location_of(patterns, pattern))
            if several:
                matched = Subschema(partial(_with_lead, matched, f"For keys matching `{pattern}`"))
            further.append(matched)
        return {
            "facts": (*facts, *self._key_rules()),
            "is_open": bool(fields)
            and (typed != allowed or any(self.given.get(own) in (True, {}) for own in _FURTHER_KEYS)),
            "key_patterns": tuple(key_patterns),
            "fields": fields,
            "item": self.combine.any_subschema(further) if further else None,
            "item_is_partial": bool(further) and (not is_closed or typed != allowed),
            "required": frozenset(map(str, self.given.get("required", ()))),
            "origins": frozenset([id(self.schema)] if fields else []),
        }

    def _key_patterns(self) -> list[str]:
        names = self.given.get("propertyNames")
        if isinstance(names, dict) and isinstance(names.get("pattern"), str):
            return [names["pattern"]]
        return [f"^{re.escape(value)}$" for value in _plain_values(names)]

    def _key_rules(self) -> Iterator[tuple[str, str]]:
        names = self.given.get("propertyNames", True)
        if isinstance(names, dict) and "pattern" in names:
            yield "Keys", f"matching {names['pattern']}"
        elif values := _plain_values(names):
            yield "Keys", ", ".join(values)
        elif names not in (True, {}, {"type": "string"}):
            self._skip("propertyNames")
        for keyword in _DEPENDENT:
            for key, needed in self.given.get(keyword, {}).items():
                if isinstance(needed, list) and needed:
                    yield "Needs", f"{' and '.join(map(str, needed))} when {key} is given"

    def _conditions(self) -> Iterator[Shape]:
        """The type and range allow what any outcome does. Labelled lines then say what holds when."""
        match self.given.get("not", False):
            case {"required": [str(one), str(other)], **rest} if not rest:
                yield _only_one_of({one, other})
            case forbidden if forbidden in (True, {}):
                yield NOTHING
            case dict():
                self.report.note(
                    self._place("not"), "skipped the keyword 'not', so a page may allow too much"
                )
        if "if" in self.given:
            outcomes = [self.given.get("then", True), self.given.get("else", True)]
            yield self._either_outcome("if", _condition(self.given["if"]), outcomes)
        for keyword in _DEPENDENT:
            for key, schema in self.given.get(keyword, {}).items():
                if not isinstance(schema, list):
                    yield self._either_outcome(keyword, (Clause(key),), [schema, True])

    def _either_outcome(self, keyword: str, condition: Condition, outcomes: list[object]) -> Shape:
        place = self._place(keyword)
        shapes = [Shape(self.subschema(outcome, place).shape.variants, {}) for outcome in outcomes]
        either = self.combine.any_of(shapes, [condition, ()])
        if not condition:
            self.report.note(place, CONDITIONAL_LIMITS)
            return either
        both = Outcome(condition, True, shapes[0], place), Outcome(condition, False, shapes[1], place)
        return self.combine.all_of([either, objects_with(outcomes=both)])


def _only_one_of(keys: set[str]) -> Shape:
    return objects_with(exclusions=frozenset(map(frozenset, combinations(keys, 2))))


def spelled(value: object) -> str:
    """A JSON value for a sentence: an ordinary string as it is, and anything else as JSON."""
    if isinstance(value, str) and value and value.isprintable() and one_line(value) == value:
        return value
    return json.dumps(value, ensure_ascii=False)


def _has_type(value: object, types: Any) -> bool:
    if types is object:
        return True
    # Python would take true for a number, and NaN too.
    if isinstance(value, bool):
        return bool in (get_args(types) or [types])
    return isinstance(value, types) and value == value


def _as_list(value: str | list[Any]) -> list[Any]:
    return [value] if isinstance(value, str) else value


def _annotations(keywords: Mapping[str, Any]) -> dict[str, Any]:
    annotations = {}
    for keyword, (key, _) in ANNOTATIONS.items():
        if keyword not in keywords:
            continue
        value = keywords[keyword]
        if key in ("description", "help", "deprecated") and isinstance(value, str):
            if not value.strip():
                continue
            value = Passage(value, markdown=keyword.startswith("markdown"))
        elif keyword == "example" or (key == "env" and isinstance(value, str)):
            value = [value]
        if value or key == "default":
            annotations[key] = value
    if keywords.get("format") == "password":
        annotations["secret"] = True
    return annotations


def _with_headings(parts: list[Shape]) -> list[Shape]:
    """Where several parts of an `allOf` have a title and fields, make each title its fields' heading."""
    is_titled = [
        "title" in part.annotations and any(variant.fields for variant in part.variants) for part in parts
    ]
    if sum(is_titled) < 2:
        return parts
    shapes = []
    for part, titled in zip(parts, is_titled, strict=True):
        if titled:
            rest = dict(part.annotations)
            heading: dict[str, Any] = {
                key: rest.pop(key) for key in ("title", "description", "help") if key in rest
            }
            part = Shape(tuple(_under_heading(variant, heading) for variant in part.variants), rest)
        shapes.append(part)
    return shapes


def _under_heading(variant: Variant, heading: Mapping[str, Any]) -> Variant:
    fields = {key: field._replace(heading=field.heading or heading) for key, field in variant.fields.items()}
    return replace(variant, fields=fields)


def _with_lead(schema: Subschema, lead: str) -> Shape:
    """The subschema's shape, with words before its description that say when it applies."""
    annotations = dict(schema.shape.annotations)
    if description := annotations.pop("description", None):
        annotations["alternatives"] = (description._replace(lead=lead), *annotations.get("alternatives", ()))
    return Shape(schema.shape.variants, annotations)


def _interval(keywords: Mapping[str, Any]) -> Interval:
    # Draft 4 has a flag beside the bound; later drafts have a bound of its own.
    above, below = keywords.get("exclusiveMinimum", False), keywords.get("exclusiveMaximum", False)
    interval = Interval(
        keywords.get("minimum", -math.inf),
        keywords.get("maximum", math.inf),
        excludes_low=above is True and "minimum" in keywords,
        excludes_high=below is True and "maximum" in keywords,
    )
    if not isinstance(above, bool):
        interval &= Interval(low=above, excludes_low=True)
    if not isinstance(below, bool):
        interval &= Interval(high=below, excludes_high=True)
    return interval


def _unchecked_limits(keywords: Mapping[str, Any], kind: str) -> Labelled:
    """The limits on one kind of value that a catalogue can only show."""
    labels = _LABELS.get(kind, {})
    facts = [(label, spelled(keywords[keyword])) for keyword, label in labels.items() if keyword in keywords]
    if kind in _COUNTS:
        noun, label = _COUNTS[kind]
        least, most = keywords.get(f"min{noun}"), keywords.get(f"max{noun}")
        if least and least == most:
            facts.append((label, f"exactly {least}"))
        elif least and most is not None:
            facts.append((label, f"{least} to {most}"))
        elif least:
            facts.append((label, f"at least {least}"))
        elif most is not None:
            facts.append((label, f"at most {most}"))
    if kind == "list" and keywords.get("uniqueItems"):
        facts.append(("Items", "all different"))
    if kind in ("string", "double") and keywords.get("format"):
        facts.append(("Format", keywords["format"]))
    return tuple(facts)


def _listed_values(values: list[Any], meanings: list[Any]) -> Shape:
    """The shape of an `enum` or a `const`."""
    meaning_at = dict(enumerate(meanings))
    # By kind, which keeps false apart from 0.
    by_kind: dict[str, dict[Any, str]] = {}
    for index, value in enumerate(values):
        kind = kind_of(value)
        if kind in ("list", "object"):
            value = spelled(value)
        elif kind == "int":
            value = int(value)
        by_kind.setdefault(kind, {})[value] = str(meaning_at.get(index) or "")
    variants = []
    for kind, listed in by_kind.items():
        if kind in ("list", "object"):
            variants.append(Variant(kind, stated=True, facts=(("One of", ", ".join(listed)),)))
        else:
            variants.append(Variant(kind, stated=True, values=listed))
    return Shape(tuple(variants), {})


def _plain_values(schema: object) -> list[str]:
    """The values in a schema's own `const` or `enum`, without following anything."""
    match schema:
        case {"const": value}:
            return [spelled(value)]
        case {"enum": list(values)}:
            return [spelled(value) for value in values]
    return []


def _condition(schema: object) -> Condition:
    """What an `if` asks of an object's fields. Empty if that is more than their presence and values."""
    if not isinstance(schema, dict) or schema.keys() - {"properties", "required", "type"}:
        return ()
    properties, required = schema.get("properties", {}), schema.get("required", [])
    if not isinstance(properties, dict) or not isinstance(required, list):
        return ()
    values = {key: tuple(_plain_values(inner)) for key, inner in properties.items()}
    if not all(values.values()):
        return ()
    return tuple(Clause(key, values.get(key, ())) for key in dict.fromkeys([*map(str, required), *values]))
