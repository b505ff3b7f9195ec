"""Shapes: what a schema allows and says once its references are followed, and how shapes combine."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Callable, Hashable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any, NamedTuple, TypeAlias

from paramdoc.catalogue.values import NUMERIC_TYPES
from paramdoc.sources.json_schema.document import ImportReport, Place

# Pairs of a label and a text, such as ("Pattern", "^a").
Labelled: TypeAlias = tuple[tuple[str, str], ...]
CONDITIONAL_LIMITS = "read the fields under this condition, but skipped the limits that hold only under it"
# Each entry names all the others.
_MAX_EXCLUSIVE = 30
_KINDS_IN_WORDS = {"int": "an int", "double": "a number", "object": "an object"}


class Interval(NamedTuple):
    """The numbers between two bounds. `&` intersects two intervals, and `|` spans both."""

    low: float = -math.inf
    high: float = math.inf
    excludes_low: bool = False
    excludes_high: bool = False

    def __and__(self, other: Interval) -> Interval:
        low, excludes_low = max((self.low, self.excludes_low), (other.low, other.excludes_low))
        high, includes_high = min((self.high, not self.excludes_high), (other.high, not other.excludes_high))
        return Interval(low, high, excludes_low, not includes_high)

    def __or__(self, other: Interval) -> Interval:
        low, excludes_low = min((self.low, self.excludes_low), (other.low, other.excludes_low))
        high, includes_high = max((self.high, not self.excludes_high), (other.high, not other.excludes_high))
        return Interval(low, high, excludes_low, not includes_high)

    @property
    def is_empty(self) -> bool:
        return self.low > self.high or (self.low == self.high and (self.excludes_low or self.excludes_high))

    def holds(self, number: float) -> bool:
        return self.low <= number <= self.high and not (self & Interval(number, number)).is_empty

    def for_ints(self) -> Interval:
        """The same ints, between bounds that are themselves allowed."""
        low, high = self.low, self.high
        if abs(low) != math.inf:
            low = math.floor(low) + 1 if self.excludes_low else math.ceil(low)
        if abs(high) != math.inf:
            high = math.ceil(high) - 1 if self.excludes_high else math.floor(high)
        return Interval(low, high)


class Passage(NamedTuple):
    """A piece of a schema's prose."""

    text: str
    # Whether the schema says that it is Markdown.
    markdown: bool = False
    # Words that go before it, such as "As a list".
    lead: str = ""


class Clause(NamedTuple):
    """What a condition asks of one of an object's keys."""

    key: str
    # It has one of these. With none, it only has to be given.
    values: tuple[str, ...] = ()


# Clauses that all hold. An empty condition is one that is not known.
Condition: TypeAlias = tuple[Clause, ...]


def condition_in_words(condition: Condition, *, holds: bool = True) -> str:
    """A condition or its opposite for a page, such as "mode is tls and port is given"."""
    verb, joint = ("is", " and ") if holds else ("is not", " or ")
    return joint.join(f"{key} {verb} {' or '.join(values) or 'given'}" for key, values in condition)


class Outcome(NamedTuple):
    """What else a value must fit when a condition holds, or when it does not."""

    condition: Condition
    holds: bool
    shape: Shape
    place: Place


class Subschema:
    """A schema inside another. Its shape is computed on first use, so that a schema can hold itself."""

    def __init__(self, compute: Callable[[], Shape]) -> None:
        self._compute = compute

    @cached_property
    def shape(self) -> Shape:
        return self._compute()


class Property(NamedTuple):
    """One named field of an object."""

    schema: Subschema
    place: Place
    # False if only some of its object's alternatives have it.
    in_every_form: bool = True
    # The condition of each of those alternatives.
    when: tuple[Condition, ...] = ()
    # Its only value, which can tell one alternative from the others.
    constant: str = ""
    # The title and description of the part of an `allOf` that lists it, if the parts are such headings.
    heading: Mapping[str, Any] = {}


@dataclass(frozen=True, slots=True)
class Variant:
    """One kind of value that a schema allows, with its limits: an int from 1, say, or a list of strings."""

    kind: str
    # False if it is allowed only because nothing forbids it, as a string is by {"minimum": 0}.
    stated: bool = False
    # Each value with its meaning, if no others are allowed.
    values: Mapping[Any, str] | None = None
    range: Interval = field(default=Interval())
    # The limits that a catalogue cannot check.
    facts: Labelled = ()
    # A list's items, or the values of an object's further keys.
    item: Subschema | None = None
    # A list's first items, where each has a schema of its own.
    in_order: tuple[Subschema, ...] = ()
    # True if `item` limits only the first items, or the values of keys that match a pattern.
    item_is_partial: bool = False
    # True if the schema says that an object may have any further keys, and is not merely silent.
    is_open: bool = False
    # Patterns of which the key of each such value matches one. With none, any key will do.
    key_patterns: tuple[str, ...] = ()
    fields: Mapping[str, Property] = field(default_factory=dict)
    required: frozenset[str] = frozenset()
    # Each field that only some alternatives require, with the condition of one of them.
    required_when: tuple[tuple[str, Condition], ...] = ()
    # The pairs of fields that cannot both be given.
    exclusions: frozenset[frozenset[str]] = frozenset()
    outcomes: tuple[Outcome, ...] = ()
    # The ids of the schemas that gave the fields, by which the same object is recognised elsewhere.
    origins: frozenset[int] = frozenset()
    # True if only a limit implies this kind, with no `type` or listed value to name it.
    guessed: bool = False

    @property
    def size(self) -> int:
        return len(self.fields) + len(self.values or ())


class Shape(NamedTuple):
    """The values that a schema allows, and what it says about them."""

    # With none, no value is allowed.
    variants: tuple[Variant, ...]
    # The title, description, default and the like, under the keys of `keywords.ANNOTATIONS`.
    annotations: Mapping[str, Any]

    @property
    def is_open(self) -> bool:
        """Whether it allows values without naming any kind of them."""
        return bool(self.variants) and not any(variant.stated for variant in self.variants)

    @property
    def is_open_union(self) -> bool:
        """Whether it is open by one alternative, while another names something that is no object."""
        return self.is_open and "named" in self.annotations

    @property
    def named(self) -> Shape:
        """The alternatives of an open union that name a kind of value. Any other shape gives itself."""
        return self.annotations["named"] if self.is_open_union else self

    @property
    def documented(self) -> list[Variant]:
        """The variants to document. An open shape has none, unless some alternative gave it fields."""
        if self.is_open:
            return [variant for variant in self.variants if variant.fields]
        return [variant for variant in self.variants if variant.stated and variant.kind != "null"]

    @property
    def is_constant(self) -> bool:
        documented = self.documented
        return len(documented) == 1 and len(documented[0].values or ()) == 1


ANYTHING = Shape(tuple(Variant(kind) for kind in ("null", "bool", "double", "string", "list", "object")), {})
NOTHING = Shape((), {})


def objects_with(**limits: Any) -> Shape:
    """The shape that allows anything, but puts these fields of a `Variant` on an object."""
    *others, an_object = ANYTHING.variants
    return Shape((*others, replace(an_object, **limits)), {})


def object_in(shape: Shape) -> Variant:
    """A shape's one variant for objects, or an empty one if it allows none."""
    return next((variant for variant in shape.variants if variant.kind == "object"), Variant("object"))


def exclusive_keys(alternatives: Sequence[Shape]) -> set[str]:
    """The keys of which a `oneOf` allows only one, if each alternative differs by requiring one of them."""
    objects = list(map(object_in, alternatives))
    common = frozenset.intersection(*(variant.required for variant in objects))
    own_keys = [variant.required - common for variant in objects]
    keys = {key for own in own_keys for key in own}
    if len(keys) != len(objects) or len(keys) > _MAX_EXCLUSIVE or any(len(own) != 1 for own in own_keys):
        return set()
    # Otherwise an object with two of the keys might fit exactly one alternative.
    has_constant = any(form.constant for variant in objects for form in variant.fields.values())
    list_others = {bool(keys & variant.fields.keys() - variant.required) for variant in objects}
    return set() if has_constant or len(list_others) > 1 else keys


def kind_of(value: object) -> str:
    """The kind of variant that a JSON value belongs to."""
    if isinstance(value, float):
        return "int" if value.is_integer() else "double"
    kinds = {type(None): "null", bool: "bool", int: "int", str: "string", list: "list"}
    return kinds.get(type(value), "object")


def may_overlap(shapes: Sequence[Shape]) -> bool:
    """Whether a value may fit several shapes, as far as their kinds and listed values tell."""
    uses: Counter[tuple[str, object]] = Counter()
    for shape in shapes:
        for variant in shape.documented or shape.variants:
            kind = "double" if variant.kind == "int" else variant.kind
            # None stands for every value of the kind.
            uses.update((kind, value) for value in variant.values or [None])
    return any(
        count > 1 or (value is not None and (kind, None) in uses) for (kind, value), count in uses.items()
    )


class Combiner:
    """The intersection and the union of shapes. The work counts against the report's limit."""

    def __init__(self, report: ImportReport) -> None:
        self.report = report

    def all_of(self, shapes: Sequence[Shape]) -> Shape:
        """What every shape allows. Where several have the same annotation, the last one wins."""
        if len(shapes) < 2:
            return shapes[0] if shapes else ANYTHING
        # By halves, so that a long list is not copied once for each of its shapes.
        middle = len(shapes) // 2
        first, second = self.all_of(shapes[:middle]), self.all_of(shapes[middle:])
        annotations = {**first.annotations, **second.annotations}
        if first.variants == ANYTHING.variants:
            return Shape(second.variants, annotations)
        if second.variants == ANYTHING.variants:
            return Shape(first.variants, annotations)
        self.report.spend(len(first.variants) * len(second.variants) / 50)
        common = [self._intersect(one, other) for one in first.variants for other in second.variants]
        return Shape(self._merge([variant for variant in common if variant]), annotations)

    def any_of(self, shapes: Sequence[Shape], conditions: Sequence[Condition] = ()) -> Shape:
        """What any shape allows. `conditions` say when an object has each shape, or else its fields do."""
        several = sum(bool(shape.documented) or shape.is_open for shape in shapes) > 1
        is_open = any(shape.is_open for shape in shapes)
        variants = []
        for shape, condition in zip(shapes, conditions or _distinguishing_conditions(shapes), strict=True):
            if several and shape.annotations and shape.is_constant:
                shape = _with_meaning(shape)
            for variant in shape.variants:
                if condition and variant.kind == "object":
                    variant = _under_condition(variant, condition)
                if is_open and variant.stated:
                    variant = replace(variant, stated=False)
                variants.append(variant)
        annotations = _shared_annotations(shapes)
        named = [shape.named for shape in shapes if not shape.named.is_open]
        if is_open and any(variant.kind != "object" for shape in named for variant in shape.documented):
            annotations["named"] = self.any_of(named)
        return Shape(self._merge(variants), annotations)

    def any_subschema(self, schemas: Sequence[Subschema]) -> Subschema:
        """The union of subschemas, which is computed on first use."""
        distinct = list(dict.fromkeys(schemas))
        if len(distinct) == 1:
            return distinct[0]
        return Subschema(lambda: self.any_of([schema.shape for schema in distinct]))

    def _both_subschemas(self, one: Subschema | None, other: Subschema | None) -> Subschema | None:
        if one and other and one is not other:
            return Subschema(lambda: self.all_of([one.shape, other.shape]))
        return one or other

    def _intersect(self, one: Variant, other: Variant) -> Variant | None:
        kind = one.kind
        if kind != other.kind:
            if kind not in NUMERIC_TYPES or other.kind not in NUMERIC_TYPES:
                return None
            kind = "int"
        self.report.spend((one.size + other.size) / 50)
        interval = one.range & other.range
        if kind == "int":
            interval = interval.for_ints()
        values = _common_values(one, other, kind, interval)
        if interval.is_empty or values == {}:
            return None
        fields = dict(one.fields)
        for key, added in other.fields.items():
            fields[key] = self._both_fields(fields[key], added) if key in fields else added
        return Variant(
            kind,
            stated=one.stated or other.stated,
            values=values,
            range=interval if values is None else Interval(),
            facts=tuple(dict.fromkeys(one.facts + other.facts)),
            item=self._both_subschemas(one.item, other.item),
            in_order=one.in_order or other.in_order,
            item_is_partial=one.item_is_partial or other.item_is_partial,
            is_open=one.is_open or other.is_open,
            key_patterns=one.key_patterns or other.key_patterns,
            fields=fields,
            required=one.required | other.required,
            required_when=tuple(dict.fromkeys(one.required_when + other.required_when)),
            exclusions=one.exclusions | other.exclusions,
            outcomes=one.outcomes + other.outcomes,
            origins=one.origins | other.origins,
            guessed=all(variant.guessed or not variant.stated for variant in (one, other)),
        )

    def _both_fields(self, one: Property, other: Property) -> Property:
        if one.in_every_form and other.in_every_form:
            schema = self._both_subschemas(one.schema, other.schema) or one.schema
            return one._replace(schema=schema, when=(), constant=one.constant or other.constant)
        if not one.in_every_form and not other.in_every_form:
            return self._any_field([one, other], in_every_form=False)
        sure, possible = (one, other) if one.in_every_form else (other, one)

        def widened() -> Shape:
            # An alternative may add to a field, but what it forbids is still allowed in the others.
            base, extra = sure.schema.shape, possible.schema.shape
            if base.is_open and extra.variants:
                return self.all_of([extra, base])
            added = [variant for variant in self.all_of([base, extra]).variants if variant.fields]
            return Shape(self._merge([*base.variants, *added]), base.annotations)

        return sure._replace(schema=Subschema(widened))

    def _any_field(self, forms: list[Property], *, in_every_form: bool) -> Property:
        when: list[Condition] = []
        if not in_every_form:
            when = [condition for form in forms for condition in form.when or [()]]
        union = self.any_subschema([form.schema for form in forms])

        def with_each_default() -> Shape:
            # A default in one form of an object says nothing of its other forms.
            annotations = dict(union.shape.annotations)
            everywhere = all("default" in form.schema.shape.annotations for form in forms)
            if "default" in annotations and not everywhere:
                annotations["defaults"] = [annotations.pop("default")]
            return Shape(union.shape.variants, annotations)

        schema = union if union is forms[0].schema else Subschema(with_each_default)
        return forms[0]._replace(
            schema=schema, in_every_form=in_every_form, when=tuple(dict.fromkeys(when)), constant=""
        )

    def _merge(self, variants: list[Variant]) -> tuple[Variant, ...]:
        """Drop repeats, and leave one variant for all objects and one for the listed values of each kind."""
        self.report.spend(sum(1 + variant.size for variant in variants) / 50)
        groups: dict[Hashable, list[Variant]] = {}
        for variant in variants:
            key: Hashable = "object"
            if variant.kind != "object":
                limits = (
                    variant.range,
                    variant.facts,
                    variant.item,
                    variant.in_order,
                    variant.item_is_partial,
                )
                key = (variant.kind, variant.stated, variant.values is None, limits)
            groups.setdefault(key, []).append(variant)
        return tuple(self._merge_group(group) for group in groups.values())

    def _merge_group(self, group: list[Variant]) -> Variant:
        first = group[0]
        if len(group) > 1 and first.kind == "object":
            return self._merge_objects(group)
        if len(group) == 1 or first.values is None:
            return first
        values: dict[Any, str] = {}
        for variant in group:
            for value, meaning in (variant.values or {}).items():
                values[value] = values.get(value) or meaning
        return replace(first, values=values)

    def _merge_objects(self, objects: list[Variant]) -> Variant:
        forms_by_key: dict[str, list[Property]] = {}
        for variant in objects:
            for key, form in variant.fields.items():
                forms_by_key.setdefault(key, []).append(form)
        fields = {}
        for key, forms in forms_by_key.items():
            in_every_form = len(forms) == len(objects) and all(form.in_every_form for form in forms)
            fields[key] = self._any_field(forms, in_every_form=in_every_form)
        required = frozenset.intersection(*(variant.required for variant in objects))
        # A limit of only some alternatives is no limit of the whole.
        facts = [fact for fact in objects[0].facts if all(fact in variant.facts for variant in objects)]
        needs = [" and ".join(sorted(variant.required - required)) for variant in objects]
        if all(needs):
            facts.append(("Needs", ", or ".join(dict.fromkeys(needs))))
        for outcome in (outcome for variant in objects for outcome in variant.outcomes):
            self.report.note(outcome.place, CONDITIONAL_LIMITS)
        items = [variant.item for variant in objects if variant.item]
        return Variant(
            "object",
            stated=any(variant.stated for variant in objects),
            facts=tuple(facts),
            item=self.any_subschema(items) if items else None,
            item_is_partial=any(variant.item_is_partial for variant in objects),
            is_open=any(variant.is_open for variant in objects),
            key_patterns=next((variant.key_patterns for variant in objects if variant.item), ()),
            fields=fields,
            required=required,
            required_when=tuple(dict.fromkeys(pair for variant in objects for pair in variant.required_when)),
            exclusions=frozenset.intersection(*(variant.exclusions for variant in objects)),
            origins=frozenset().union(*(variant.origins for variant in objects)),
        )


def _common_values(one: Variant, other: Variant, kind: str, interval: Interval) -> dict[Any, str] | None:
    """The listed values that both variants allow, or None if neither lists any."""
    listed = other.values if one.values is None else one.values
    if listed is None:
        return None
    common = {}
    for value, meaning in listed.items():
        if other.values is not None and value not in other.values:
            continue
        if kind in NUMERIC_TYPES and not interval.holds(value):
            continue
        if kind != "int" or value % 1 == 0:
            common[value] = (other.values or {}).get(value) or meaning
    return common


def _distinguishing_conditions(shapes: Sequence[Shape]) -> list[Condition]:
    """For each alternative, the constant or required fields that tell its object from the others."""
    signs: list[list[Clause]] = []
    object_count = 0
    for shape in shapes:
        signs.append([])
        if found := next((variant for variant in shape.documented if variant.kind == "object"), None):
            object_count += 1
            constants = [Clause(key, (form.constant,)) for key, form in found.fields.items() if form.constant]
            signs[-1] = constants or [Clause(key) for key in sorted(found.required)]
    counts = Counter(sign for own in signs for sign in own)
    return [tuple(sign for sign in own if counts[sign] < object_count) for own in signs]


def _under_condition(variant: Variant, condition: Condition) -> Variant:
    """The same object, whose fields apply only under the condition."""
    fields = {key: form._replace(when=form.when or (condition,)) for key, form in variant.fields.items()}
    others = variant.required - {clause.key for clause in condition}
    needed = [(key, condition) for key in sorted(others)]
    needed += [(key, condition + inner) for key, inner in variant.required_when]
    return replace(variant, fields=fields, required_when=tuple(needed))


def _with_meaning(constant: Shape) -> Shape:
    """An alternative of one value, with its description as that value's meaning."""
    title = constant.annotations.get("title", "")
    meaning = constant.annotations.get("description", Passage("")).text
    if not meaning or meaning.startswith("http"):
        meaning = f"{title} {meaning}".strip()
    if constant.annotations.get("deprecated"):
        meaning = f"Deprecated. {meaning}".strip()
    variants = []
    for variant in constant.variants:
        if variant.values and meaning:
            variant = replace(variant, values=dict.fromkeys(variant.values, meaning))
        variants.append(variant)
    return Shape(tuple(variants), constant.annotations)


def _shared_annotations(alternatives: Sequence[Shape]) -> dict[str, Any]:
    """The annotations that hold of a value whichever alternative it takes."""
    shapes = [shape for shape in alternatives if shape.documented or (shape.is_open and shape.annotations)]
    if len(shapes) == 1:
        return dict(shapes[0].annotations)
    shared: dict[str, Any] = {}
    for key in ("default", "title", "description", "env", "deprecated", "read-only"):
        given = [shape.annotations[key] for shape in shapes if key in shape.annotations]
        # Compared by repr, which keeps false apart from 0.
        agree = len({repr(value) for value in given}) == 1
        if agree and (key in ("default", "env") or len(given) == len(shapes)):
            shared[key] = given[0]
        elif given and key == "default":
            shared["defaults"] = given
    if any(shape.annotations.get("secret") for shape in shapes):
        shared["secret"] = True
    examples = {repr(value): value for shape in shapes for value in shape.annotations.get("examples", ())}
    if examples:
        shared["examples"] = list(examples.values())
    if passages := _alternatives_passages(shapes, is_described="description" in shared):
        shared["alternatives"] = passages
    return shared


def _alternatives_passages(shapes: list[Shape], *, is_described: bool) -> tuple[Passage, ...]:
    """The alternatives' own descriptions, each led by its kind of value if that tells them apart."""
    all_kinds = [frozenset(variant.kind for variant in shape.documented) for shape in shapes]
    kinds_differ = len(set(all_kinds)) > 1
    passages: list[Passage] = []
    for shape, kinds in zip(shapes, all_kinds, strict=True):
        if "description" in shape.annotations and not is_described and not shape.is_constant:
            lead = ""
            if kinds_differ and len(kinds) == 1:
                [kind] = kinds
                lead = "As " + _KINDS_IN_WORDS.get(kind, f"a {kind}")
            passages.append(shape.annotations["description"]._replace(lead=lead))
        passages += shape.annotations.get("alternatives", ())
    return tuple(dict.fromkeys(passages))
