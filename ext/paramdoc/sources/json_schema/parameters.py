"""Turns the shape of one parameter into its `Fact`: type, range, values, default and description."""

import json
import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from functools import reduce
from operator import or_
from typing import Any

from paramdoc.catalogue.paths import ANY_KEY, ITEM
from paramdoc.catalogue.prose import one_line
from paramdoc.catalogue.values import NUMERIC_TYPES
from paramdoc.sources.facts import Fact
from paramdoc.sources.json_schema.descriptions import join_passages, markdown_of, passages_of
from paramdoc.sources.json_schema.document import ImportReport, Place
from paramdoc.sources.json_schema.keywords import spelled
from paramdoc.sources.json_schema.shapes import (
    Combiner,
    Interval,
    Labelled,
    Outcome,
    Passage,
    Shape,
    Subschema,
    Variant,
    condition_in_words,
    kind_of,
)

_MAX_CONTAINERS = 4
# How many words a type may hold beside another type, as in `int or "auto"`, and how many in all.
_FEW_WORDS, _MAX_WORDS = 3, 12
_LABELS_OF_ITEMS = {
    "Needs": "Each item needs",
    "Multiple of": "Multiple of",
    "Either": "Each item has either",
}


@dataclass
class Slot:
    """Where a value stands: in the parameter itself, or as an item of one of its lists or maps."""

    shape: Shape
    # The steps from the parameter to here: "[]" into a list, and "*" into a map.
    path: tuple[str, ...] = ()
    variants: list[Variant] = field(default_factory=list)
    # The slot inside each variant that is a list or a map, by the variant's index.
    items: dict[int, "Slot"] = field(default_factory=dict)

    def walk(self) -> Iterator["Slot"]:
        """This slot, and all those inside it."""
        yield self
        for item in self.items.values():
            yield from item.walk()

    def objects(self) -> list[tuple["Slot", Variant]]:
        """The variants that have fields, here and in the slots inside."""
        return [(slot, variant) for slot in self.walk() for variant in slot.variants if variant.fields]

    def of(self, *kinds: str) -> list[Variant]:
        """The variants of these kinds."""
        return [variant for variant in self.variants if variant.kind in kinds]

    def listed(self, *kinds: str) -> dict[Any, str]:
        """The listed values of these kinds, with their meanings."""
        return {value: text for variant in self.of(*kinds) for value, text in (variant.values or {}).items()}

    def is_free(self, *kinds: str) -> bool:
        """Whether it allows a value of these kinds that is not listed."""
        return any(variant.values is None for variant in self.of(*kinds))

    def allows(self, value: Any) -> bool:
        """Whether the value fits, as far as a catalogue checks."""
        if self.shape.is_open_union:
            return True
        kind = kind_of(value)
        for index, variant in enumerate(self.variants):
            if variant.kind != kind and (variant.kind, kind) != ("double", "int"):
                continue
            if kind in ("list", "object"):
                items = value.values() if kind == "object" else value
                if index not in self.items or all(self.items[index].allows(item) for item in items):
                    return True
            elif variant.values is not None:
                if value in variant.values:
                    return True
            elif kind not in NUMERIC_TYPES or variant.range.holds(value):
                return True
        return value is None or not self.variants


def slot_of(
    shape: Shape, report: ImportReport, path: tuple[str, ...] = (), outer: tuple[Subschema, ...] = ()
) -> Slot:
    """The slot of a shape, with those of its items. `outer` holds the lists and maps around it."""
    slot = Slot(shape, path, _with_one_list_of_objects(shape.documented, report))
    report.spend(sum(1 + len(variant.values or ()) for variant in slot.variants) / 10)
    for index, variant in enumerate(slot.variants):
        if not variant.item or variant.fields or variant.item in outer:
            continue
        if variant.item_is_partial and not any(inner.fields for inner in variant.item.shape.documented):
            # Other items may be anything, so the type is a plain list or map, and `limits_of` says the rest.
            continue
        if len(outer) == _MAX_CONTAINERS:
            report.note(0, f"skipped the items of lists and maps nested over {_MAX_CONTAINERS} deep")
        else:
            step = ITEM if variant.kind == "list" else ANY_KEY
            slot.items[index] = slot_of(variant.item.shape, report, (*path, step), (*outer, variant.item))
    return slot


def _with_one_list_of_objects(variants: list[Variant], report: ImportReport) -> list[Variant]:
    """Join the lists of objects. The fields of their items have one path, so they are one object's."""
    others, items = [], []
    for variant in variants:
        item = variant.item
        if variant.kind == "list" and item and any(inner.fields for inner in item.shape.documented):
            items.append(item)
        else:
            others.append(variant)
    if len(items) < 2:
        return variants
    return [*others, Variant("list", stated=True, item=Combiner(report).any_subschema(items))]


class _CatalogueType:
    """What a parameter's slots allow, in a catalogue's terms: one type, one range and one list of values."""

    def __init__(self, top: Slot) -> None:
        self.slots = list(top.walk())
        # False if the type, range and values allow more than the schema does.
        self.is_exact = all(slot.variants or slot.shape.is_open for slot in self.slots)
        self.values: list[tuple[object, str]] = []
        self.values_only = False
        # Strings that the schema names, though it allows others too.
        self.suggested: dict[str, str] = {}
        self.range = Interval()
        # The slots whose strings are written into the type.
        self._as_words: list[Slot] = []
        self._list_strings()
        self._list_numbers_and_bools()
        self.name = " or ".join(self._type_names(top))

    def _list_strings(self) -> None:
        """Make one set of strings the values. Other sets go into the type, if they are short enough."""
        closed = [slot for slot in self.slots if slot.of("string") and not slot.is_free("string")]
        free = [slot for slot in self.slots if slot.is_free("string")]
        for slot in free:
            self.suggested |= slot.listed("string")
        main = {} if free else _main_strings(closed)
        listed = dict(main)
        for slot in closed:
            strings = slot.listed("string")
            if strings.keys() == main.keys():
                continue
            if len(strings) <= _MAX_WORDS and all(map(_is_word, strings)):
                self._as_words.append(slot)
                strings = {word: meaning for word, meaning in strings.items() if meaning}
                # Listed beside other strings, they would be all that those allow.
                only_suggested = bool(free or main)
            else:
                self.is_exact = False
                only_suggested = bool(free)
            if only_suggested:
                self.suggested |= strings
            else:
                listed |= strings
        self.values += listed.items()

    def _list_numbers_and_bools(self) -> None:
        numeric = [slot for slot in self.slots if slot.of(*NUMERIC_TYPES)]
        numbers = {value: text for slot in numeric for value, text in slot.listed(*NUMERIC_TYPES).items()}
        bool_sets = [_bools(slot) for slot in self.slots if slot.of("bool")]
        bools = {value: text for own in bool_sets for value, text in own.items()}
        is_closed = not any(slot.is_free(*NUMERIC_TYPES, "string") for slot in self.slots)
        self.values_only = is_closed and (bool(numbers) or len(bools) == 1)
        self.values += numbers.items()
        if self.values_only or any(bools.values()):
            self.values += bools.items()
        if self.values_only:
            self.is_exact &= all(slot.listed(*NUMERIC_TYPES).keys() == numbers.keys() for slot in numeric)
            self.is_exact &= all(len(own) == len(bools) for own in bool_sets)
            return
        self.is_exact &= all(len(own) == 2 for own in bool_sets)
        if numeric:
            self.range = reduce(
                or_, (part for slot in numeric for part in _intervals(slot.of(*NUMERIC_TYPES)))
            )
            self.is_exact &= all(self._fills_range(slot) for slot in numeric)

    def _fills_range(self, slot: Slot) -> bool:
        if not slot.of("double"):
            intervals = [interval.for_ints() for interval in _intervals(slot.of("int"))]
            return _without_gaps(intervals, step=1) == self.range.for_ints()
        listed_ints = [variant for variant in slot.of("int") if variant.values is not None]
        return _without_gaps(_intervals(slot.of("double") + listed_ints), step=0) == self.range

    def _type_names(self, slot: Slot) -> list[str]:
        if slot.shape.is_open_union:
            return ["any"]
        names = []
        for index, variant in enumerate(slot.variants):
            if variant.kind == "string" and any(slot is other for other in self._as_words):
                names += [f'"{word}"' for word in variant.values or ()]
            elif variant.kind in NUMERIC_TYPES and slot.of("double"):
                names.append("double")
            elif index in slot.items:
                names.append(_type_name(variant, self._type_names(slot.items[index])))
            else:
                names.append(_type_name(variant, []))
        return list(dict.fromkeys(names)) or ["any"]


def _main_strings(slots: list[Slot]) -> dict[str, str]:
    """The longest list of strings, unless it reads better in the type, as in `int or "auto"`."""
    main = max((slot.listed("string") for slot in slots), key=len, default={})
    users = [slot for slot in slots if slot.listed("string") == main]
    beside_other_type = len(users) == 1 and users[0].is_free(*NUMERIC_TYPES, "bool", "list", "object")
    if beside_other_type and len(main) <= _FEW_WORDS and all(map(_is_word, main)):
        return {}
    return main


def _bools(slot: Slot) -> dict[bool, str]:
    if slot.is_free("bool"):
        return {True: "", False: ""} | slot.listed("bool")
    return slot.listed("bool")


def _type_name(variant: Variant, item_names: list[str]) -> str:
    name = variant.kind
    if name == "object" and not variant.fields:
        name = "map"
    if item_names in ([], ["any"]):
        return name
    if len(item_names) == 1:
        return f"{name} of {item_names[0]}"
    return f"{name} of ({' or '.join(item_names)})"


def _is_word(text: str) -> bool:
    return '"' not in text and text.isprintable() and one_line(text) == text


def _intervals(variants: list[Variant]) -> Iterator[Interval]:
    for variant in variants:
        if variant.values is None:
            yield variant.range
        else:
            yield from (Interval(value, value) for value in variant.values)


def _without_gaps(intervals: Iterable[Interval], step: int) -> Interval | None:
    """The intervals as one, or None if a value falls between two of them."""
    whole, *others = sorted(intervals, key=lambda interval: (interval.low, interval.excludes_low))
    for interval in others:
        misses_a_point = interval.low == whole.high and interval.excludes_low and whole.excludes_high
        if interval.low > whole.high + step or misses_a_point:
            return None
        whole |= interval
    return whole


def _in_words(slot: Slot) -> str:
    """All that a slot allows, for where a type, a range and values cannot say it."""
    if not slot.variants:
        if slot.shape.is_open:
            return "any"
        return "null" if slot.shape.variants else "nothing"
    phrases = []
    for index, variant in enumerate(slot.variants):
        if variant.values is None:
            items = [_in_words(slot.items[index])] if index in slot.items else []
            phrases.append(_type_name(variant, items) + _bounds_in_words(variant.range))
        elif variant.kind == "string":
            phrases += [f'"{value}"' for value in variant.values]
        else:
            phrases += map(spelled, variant.values)
    words = " or ".join(dict.fromkeys(phrases))
    return f"({words})" if slot.path and len(set(phrases)) > 1 else words


def _bounds_in_words(interval: Interval) -> str:
    bounds = []
    if interval.low > -math.inf:
        bounds.append(f"{'above' if interval.excludes_low else 'at least'} {interval.low}")
    if interval.high < math.inf:
        bounds.append(f"{'below' if interval.excludes_high else 'at most'} {interval.high}")
    return f" ({', '.join(bounds)})" if bounds else ""


def parameter_fact(name: str, key: str, top: Slot, place: Place, report: ImportReport) -> Fact:
    """The fact of the parameter with this full name, which is the property `key` of its object."""
    annotations, allowed = top.shape.annotations, _CatalogueType(top)
    variants = [variant for slot in allowed.slots for variant in slot.variants]
    if any(variant.guessed and not variant.fields for variant in variants):
        report.note(place, "the schema names no type, so it is taken from the other keywords")
    is_narrowed = any(slot.variants[index].item_is_partial for slot in allowed.slots for index in slot.items)
    if is_narrowed:
        report.note(place, "the schema describes only some items or keys, and they are taken for all")
    if not allowed.is_exact:
        report.note(place, "no type and range say just what this allows, so the line 'Allowed' does")
    tags = {
        "deprecated": annotations.get("deprecated") is True,
        "read-only": "read-only" in annotations,
        "secret": any("secret" in slot.shape.annotations for slot in allowed.slots),
    }
    deprecation = annotations.get("deprecated")
    variables = [str(variable) for variable in annotations.get("env", ())]
    return Fact(
        name,
        allowed.name,
        **_bounds(allowed.range),
        **_default(name, top, place, report, is_narrowed=is_narrowed),
        sample=_sample(top, allowed),
        description=_description(key, allowed),
        markdown=True,
        values=allowed.values,
        values_only=allowed.values_only,
        tags=[tag for tag, applies in tags.items() if applies],
        names={"env": variables[0]} if variables else {},
        other_names=variables[1:],
        facts=by_label(_labelled_lines(top, allowed, report)),
        deprecated=markdown_of(deprecation) if isinstance(deprecation, Passage) else "",
        location=report.locate(place),
    )


def _bounds(interval: Interval) -> dict[str, Any]:
    bounds: dict[str, Any] = {"exclusive": []}
    ends = ("min", interval.low, interval.excludes_low), ("max", interval.high, interval.excludes_high)
    for (key, bound, is_excluded), no_bound in zip(ends, (-math.inf, math.inf), strict=True):
        if bound != no_bound:
            bounds[key] = bound
            if is_excluded:
                bounds["exclusive"].append(key)
    return bounds


def _default(
    name: str, top: Slot, place: Place, report: ImportReport, *, is_narrowed: bool
) -> dict[str, Any]:
    annotations = top.shape.annotations
    defaults = annotations.get("defaults", [])
    if "default" in annotations:
        defaults = [annotations["default"]]
    if not defaults:
        return {}
    if any(holds_secret(top.shape, default) for default in defaults):
        report.note(place, "{}: left out the default, which is marked as secret", name)
        return {}
    words = " or ".join(dict.fromkeys(map(spelled, defaults)))
    if "default" not in annotations:
        return {"default_note": f"{words}, depending on the form in use"}
    if top.allows(annotations["default"]):
        return {"default": annotations["default"], "default_known": True}
    # JSON Schema permits this, and such a default often stands for "not set".
    if not is_narrowed:
        report.note(
            place, "{}: the schema does not allow its own default, {:.60}; kept as a note", name, words
        )
    return {"default_note": words}


def _sample(top: Slot, allowed: _CatalogueType) -> object:
    """A valid value for snippets: one of the schema's examples, if it gives any."""
    annotations = top.shape.annotations
    candidates = list(annotations.get("examples", ()))
    if not allowed.is_exact and annotations.get("default") is None:
        # A value that the catalogue picked from the wider type might be one that the schema forbids.
        candidates += top.listed("bool", "string", *NUMERIC_TYPES)
    for value in candidates:
        if value is not None and top.allows(value) and not holds_secret(top.shape, value):
            return value
    return None


def holds_secret(shape: Shape, value: Any) -> bool:
    """Whether the value is a secret, or is a list or an object with one somewhere inside."""
    if "secret" in shape.annotations:
        return value is not None
    if isinstance(value, list):
        value = dict(enumerate(value))
    if not isinstance(value, dict):
        return False
    for key, item in value.items():
        for variant in shape.variants:
            schema = variant.fields[key].schema if key in variant.fields else variant.item
            if schema and holds_secret(schema.shape, item):
                return True
    return False


def by_label(facts: Iterable[tuple[str, str]]) -> dict[str, str]:
    """Join the texts that share a label, and leave out the empty ones."""
    texts: dict[str, list[str]] = {}
    for label, text in dict.fromkeys(facts):
        if text:
            texts.setdefault(label, []).append(text)
    return {label: "; ".join(own) for label, own in texts.items()}


def _labelled_lines(top: Slot, allowed: _CatalogueType, report: ImportReport) -> Iterator[tuple[str, str]]:
    annotations = top.shape.annotations
    if not allowed.is_exact:
        yield "Allowed", _in_words(top)
    if top.shape.is_open_union:
        yield "Such as", _in_words(slot_of(top.shape.named, report))
    is_nullable = any(variant.kind == "null" and variant.stated for variant in top.shape.variants)
    if is_nullable and annotations.get("default", ...) is not None:
        yield "Also allows", "null"
    for slot in allowed.slots:
        if "elsewhere" in slot.shape.annotations:
            yield "Defined in", slot.shape.annotations["elsewhere"]
        for kind in dict.fromkeys(variant.kind for variant in slot.variants):
            for label, text in _limits_of_kind(slot, kind):
                if slot.path:
                    label = _LABELS_OF_ITEMS.get(label, f"{label} of each item")
                if slot.is_free(kind) and slot.listed(kind):
                    text += ", unless it is one of the values given"
                yield label, text
    yield "Known values", ", ".join(map(spelled, allowed.suggested))
    examples = [value for value in annotations.get("examples", ()) if not holds_secret(top.shape, value)]
    yield "Examples", "; ".join(map(spelled, examples))


def conditional_limits(top: Slot, outcomes: Iterable[Outcome], report: ImportReport) -> list[tuple[str, str]]:
    """A labelled line for each condition on a parameter, unless none of them narrows what it allows."""

    def in_words(slot: Slot) -> str:
        phrases = []
        for index, variant in enumerate(slot.variants):
            if not any(_is_within(variant, other) for other in slot.variants if other is not variant):
                items = {0: slot.items[index]} if index in slot.items else {}
                limits = (f"{label.lower()} {text}" for label, text in limits_of(variant))
                phrases.append(", ".join([_in_words(Slot(slot.shape, (), [variant], items)), *limits]))
        return ", or ".join(phrases) or _in_words(slot)

    lines = []
    for outcome in outcomes:
        narrowed = slot_of(Combiner(report).all_of([top.shape, outcome.shape]), report)
        label = f"When {condition_in_words(outcome.condition, holds=outcome.holds)}"
        lines.append((label, in_words(narrowed) if narrowed.shape.variants else "not allowed"))
    return lines if any(text != in_words(top) for _, text in lines) else []


def _is_within(variant: Variant, other: Variant) -> bool:
    """Whether a variant is another with more limits, so that beside it, it adds nothing."""
    return (
        (variant.kind, variant.item, variant.values) == (other.kind, other.item, other.values)
        and variant.range | other.range == other.range
        and set(variant.facts) >= set(other.facts)
    )


def limits_of(variant: Variant) -> Labelled:
    """The limits of one variant that a catalogue can only show."""
    facts = list(variant.facts)
    if unlisted := sorted(variant.required - variant.fields.keys()):
        facts.append(("Needs", " and ".join(unlisted)))
    if variant.in_order:
        items = [Slot(schema.shape, (ITEM,), schema.shape.documented) for schema in variant.in_order]
        facts.append(("Items in order", ", ".join(map(_in_words, items))))
    elif variant.item and variant.item_is_partial and not variant.fields:
        shape = variant.item.shape
        facts.append(("Values of matching keys", _in_words(Slot(shape, (), shape.documented))))
    return tuple(facts)


def _limits_of_kind(slot: Slot, kind: str) -> Labelled:
    """Alternatives of one kind each have their own limits, and one without any lifts them all."""
    variants = [variant for variant in slot.of(kind) if variant.values is None] or slot.of(kind)
    alternatives = list(dict.fromkeys(map(limits_of, variants)))
    if len(alternatives) == 1:
        return alternatives[0]
    if not all(alternatives):
        return ()
    facts = [fact for limits in alternatives for fact in limits]
    labels = {label for label, _ in facts}
    if len(labels) == 1 and len(facts) == len(alternatives):
        return ((labels.pop(), " or ".join(text for _, text in facts)),)
    phrases = [" and ".join(f"{label.lower()} {text}" for label, text in limits) for limits in alternatives]
    return (("Either", ", or ".join(phrases)),)


def _description(key: str, allowed: _CatalogueType) -> str:
    passages: list[Passage] = []
    for slot in allowed.slots:
        # The items' words do for a list that has none, but an item's title adds nothing to a description.
        if not passages:
            passages = passages_of(key, slot.shape)
        elif slot.shape.annotations.keys() & {"description", "alternatives"}:
            lead = "Each item" if slot.path[-1:] == (ITEM,) else "Each value"
            passages += [own._replace(lead=own.lead or lead) for own in passages_of(key, slot.shape)]
        for index, variant in enumerate(slot.variants):
            if variant.item and variant.item_is_partial and not variant.fields and index not in slot.items:
                passages += passages_of(key, variant.item.shape)
    meanings = [
        markdown_of(Passage(f"- `{json.dumps(word, ensure_ascii=False)}`: {one_line(meaning)}"))
        for word, meaning in allowed.suggested.items()
        if meaning
    ]
    return "\n\n".join(filter(None, (join_passages(passages), "\n".join(meanings))))
