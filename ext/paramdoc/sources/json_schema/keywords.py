"""Reads the keywords of one schema into shapes, and notes each keyword that it passes over."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import Any, get_args

from paramdoc.sources.json_schema.annotations import ANNOTATIONS, about, led_by
from paramdoc.sources.json_schema.combining import Combiner, may_overlap
from paramdoc.sources.json_schema.document import line_of
from paramdoc.sources.json_schema.drafts import Draft
from paramdoc.sources.json_schema.limits import (
    LIMITS,
    TYPES,
    condition_in,
    facts_in,
    fixed_in,
    key_rule_in,
    listed_in,
    range_in,
)
from paramdoc.sources.json_schema.shapes import ANYTHING, NOTHING, Choice, Field, Part, Range, Shape

REFERENCES = ("$ref", "$dynamicRef", "$recursiveRef")
DEFINITIONS = ("$defs", "definitions")
_FURTHER_KEYS = ("additionalProperties", "unevaluatedProperties")
_FURTHER_ITEMS = ("items", "additionalItems", "unevaluatedItems")
_DEPENDENT = ("dependencies", "dependentSchemas", "dependentRequired")
_BOOKKEEPING = ("$schema", "$id", "id", "$anchor", "$dynamicAnchor", "$recursiveAnchor", "$comment")
_ONLY_FIELDS = ": its fields are read, but limits that hold only sometimes are not"
_AS_ANY_OF = "read oneOf as anyOf, which also allows a value that fits several alternatives"
# Each keyword with the types that it may have.
_HARMLESS: dict[str, Any] = {
    **{keyword: types for keyword, (_, types) in ANNOTATIONS.items()},
    **dict.fromkeys((*_BOOKKEEPING, *DEFINITIONS), object),
    **dict.fromkeys(REFERENCES, str),
}
_KEYWORDS: dict[str, Any] = {
    **_HARMLESS,
    **LIMITS,
    **dict.fromkeys(("allOf", "anyOf", "oneOf", "prefixItems", "required"), list),
    **dict.fromkeys(("properties", "patternProperties", *_DEPENDENT), dict),
    **dict.fromkeys(("not", "if", "then", "else", "propertyNames"), dict | bool),
    **dict.fromkeys((*_FURTHER_KEYS, *_FURTHER_ITEMS), dict | bool),
    "items": dict | bool | list,
}


def _fits(value: object, types: Any) -> bool:
    # Python would take true for a number, and NaN too.
    if isinstance(value, bool):
        return types is object or bool in (get_args(types) or [types])
    return types is object or (isinstance(value, types) and value == value)


class Keywords:
    def __init__(
        self, schema: dict[str, Any], draft: Draft, part: Callable[[object, int], Part], combine: Combiner
    ) -> None:
        self.schema = schema
        self.part = part
        self.combine = combine
        self.given: dict[str, Any] = {}
        for keyword, value in schema.items():
            if keyword not in _KEYWORDS:
                self.pass_over(keyword)
            elif not _fits(value, _KEYWORDS[keyword]):
                self.pass_over(keyword, ", whose value is of the wrong type")
            elif draft.ref_stands_alone and "$ref" in schema and keyword not in _HARMLESS:
                self.pass_over(keyword, f" beside $ref, as draft {draft.name} does")
            else:
                self.given[keyword] = value

    def line(self, keyword: str) -> int:
        return line_of(self.schema, keyword)

    def pass_over(self, keyword: str, why: str = "") -> None:
        self.combine.account.note(self.line(keyword), f"passed over the keyword {keyword!r}{why}")

    def shapes(self) -> Iterator[Shape]:
        """A value must have every one. The schema's own words come last, and so win."""
        if any(keyword not in _HARMLESS and keyword != "type" for keyword in self.given):
            yield Shape(self._by_kind(), {})
        if "type" in self.given:
            yield self._types()
        yield from (Shape(choices, {}) for choices in listed_in(self.given))
        yield from (part.shape for part in self._parts("allOf"))
        for keyword in ("anyOf", "oneOf"):
            if shapes := [part.shape for part in self._parts(keyword)]:
                if keyword == "oneOf" and may_overlap(shapes):
                    self.combine.account.note(self.line(keyword), _AS_ANY_OF)
                yield self.combine.any_of(shapes)
        yield from self._conditions()
        yield Shape(ANYTHING.choices, about(self.given))

    def _parts(self, keyword: str) -> list[Part]:
        return [self.part(each, self.line(keyword)) for each in self.given.get(keyword, ())]

    def _types(self) -> Shape:
        written = self.given["type"]
        # In YAML, a null that is not quoted.
        names = [
            "null" if each is None else str(each)
            for each in ([written] if isinstance(written, str) else written)
        ]
        if not names or any(name not in TYPES for name in names):
            self.pass_over("type", f": {written!r} is no type of JSON Schema")
            return ANYTHING
        names += ["null"] * self.given.get("nullable", False)
        return Shape(tuple(Choice(TYPES[name], True) for name in dict.fromkeys(names)), {})

    def _by_kind(self) -> tuple[Choice, ...]:
        """Each of these keywords limits one kind of value, and lets the others be."""
        choices, span = [], range_in(self.given)
        # Numbers and strings both have formats. One that stands alone suggests a string.
        is_number = span != Range() or "multipleOf" in self.given
        is_meant = {"double": is_number, "string": not is_number or "pattern" in self.given}
        for plain in ANYTHING.choices:
            changes: dict[str, Any] = {"facts": facts_in(self.given, plain.kind)}
            if plain.kind == "double" and is_number:
                changes["range"] = span
            elif plain.kind == "list":
                changes |= self._items()
            elif plain.kind == "object":
                changes |= self._keys(list(changes["facts"]))
            if any(changes.values()):
                plain = replace(plain, stated=is_meant.get(plain.kind, True), guessed=True, **changes)
            choices.append(plain)
        return tuple(choices)

    def _further(self, keywords: tuple[str, ...]) -> list[Part]:
        found = (each for each in keywords if isinstance(self.given.get(each), dict) and self.given[each])
        return [self.part(self.given[each], self.line(each)) for each in found][:1]

    def _items(self) -> dict[str, Any]:
        in_order = self._parts("items" if isinstance(self.given.get("items"), list) else "prefixItems")
        parts = in_order + self._further(_FURTHER_ITEMS if in_order else ("items", "unevaluatedItems"))
        if not parts and self.given.get("items") is False:
            parts = [self.part(False, self.line("items"))]
        return {"item": self.combine.any_part(parts), "in_order": tuple(in_order)} if parts else {}

    def _keys(self, facts: list[tuple[str, str]]) -> dict[str, Any]:
        properties, patterns = self.given.get("properties", {}), self.given.get("patternProperties", {})
        fields = {
            key: Field(
                self.part(schema, line_of(properties, key)), line_of(properties, key), fixed=fixed_in(schema)
            )
            for key, schema in properties.items()
        }
        allowed = {key: schema for key, schema in patterns.items() if schema is not False}
        further = self._further(_FURTHER_KEYS)
        if allowed:
            facts.append(
                ("Further keys" if fields or further else "Keys", f"matching {' or '.join(allowed)}")
            )
        matched = {
            key: self.part(each, line_of(patterns, key))
            for key, each in allowed.items()
            if each not in (True, {})
        }
        if len(further) + len(matched) > 1:
            matched = {key: led_by(f"For keys matching `{key}`", part) for key, part in matched.items()}
        further += matched.values()
        if "propertyNames" in self.given:
            if rule := key_rule_in(self.given["propertyNames"]):
                facts.append(("Keys", rule))
            elif self.given["propertyNames"] not in (True, {}, {"type": "string"}):
                self.pass_over("propertyNames")
        for keyword in _DEPENDENT:
            for key, needed in self.given.get(keyword, {}).items():
                if isinstance(needed, list) and needed:
                    facts.append(("Needs", f"{' and '.join(map(str, needed))} when {key} is given"))
        return {
            "facts": tuple(facts),
            "fields": fields,
            "item": self.combine.any_part(further) if further else None,
            "required": frozenset(map(str, self.given.get("required", ()))),
            "origins": frozenset([id(self.schema)] if fields else []),
        }

    def _conditions(self) -> Iterator[Shape]:
        """A catalogue has no conditions, so it allows what any outcome does."""
        if self.given.get("not") in (True, {}):
            yield NOTHING
        elif "not" in self.given:
            self.pass_over("not")
        outcomes = []
        if "if" in self.given:
            self.pass_over("if", _ONLY_FIELDS)
            both = [self.part(self.given.get(each, True), self.line(each)) for each in ("then", "else")]
            outcomes.append((both, condition_in(self.given["if"])))
        for keyword in _DEPENDENT:
            for key, schema in self.given.get(keyword, {}).items():
                if not isinstance(schema, list):
                    self.pass_over(keyword, _ONLY_FIELDS)
                    both = [self.part(each, self.line(keyword)) for each in (schema, True)]
                    outcomes.append((both, f"{key} is given"))
        for parts, mark in outcomes:
            yield self.combine.any_of([Shape(each.shape.choices, {}) for each in parts], [mark, ""])
