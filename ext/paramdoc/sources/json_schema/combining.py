"""Shapes combined: what all of several allow, and what any of them allows."""

from collections import Counter
from collections.abc import Hashable, Sequence
from dataclasses import replace
from typing import Any

from paramdoc.catalogue.values import NUMERIC_TYPES
from paramdoc.sources.json_schema.account import Account
from paramdoc.sources.json_schema.annotations import about_alternatives, as_meaning
from paramdoc.sources.json_schema.shapes import ANYTHING, Choice, Field, Part, Range, Shape


def _marks(shapes: Sequence[Shape]) -> list[str]:
    objects = [next((each for each in shape.meant if each.kind == "object"), None) for shape in shapes]
    signs = [
        [f"{key} is {field.fixed}" for key, field in each.fields.items() if field.fixed]
        or [f"{key} is given" for key in sorted(each.required)]
        if each
        else []
        for each in objects
    ]
    counts, everywhere = Counter(sign for each in signs for sign in each), sum(map(bool, objects))
    return [" and ".join(sign for sign in each if counts[sign] < everywhere) for each in signs]


def _marked(choice: Choice, mark: str) -> Choice:
    needed = [(key, mark) for key in sorted(choice.required) if f" {key} is " not in f" {mark}"]
    return replace(
        choice,
        fields={key: field._replace(when=field.when or (mark,)) for key, field in choice.fields.items()},
        required_when=(*needed, *((key, f"{mark} and {inner}") for key, inner in choice.required_when)),
    )


def may_overlap(shapes: Sequence[Shape]) -> bool:
    """False if their kinds or listed values tell them all apart."""
    uses: Counter[tuple[str, object]] = Counter()
    for shape in shapes:
        for choice in shape.meant or shape.choices:
            kind = "double" if choice.kind == "int" else choice.kind
            # None stands for every value of the kind.
            uses.update((kind, value) for value in choice.values or [None])
    return any(
        count > 1 or (value is not None and (kind, None) in uses) for (kind, value), count in uses.items()
    )


class Combiner:
    def __init__(self, account: Account) -> None:
        self.account = account

    def all_of(self, shapes: Sequence[Shape]) -> Shape:
        """Where several say the same thing of it, the last one wins."""
        if len(shapes) < 2:
            return shapes[0] if shapes else ANYTHING
        # By halves, so that a long list of parts is not copied once for each part.
        first, second = self.all_of(shapes[: len(shapes) // 2]), self.all_of(shapes[len(shapes) // 2 :])
        about = {**first.about, **second.about}
        if ANYTHING.choices in (first.choices, second.choices):
            return Shape(second.choices if first.choices == ANYTHING.choices else first.choices, about)
        self.account.spend(len(first.choices) * len(second.choices) / 50)
        both = (self._both(one, other) for one in first.choices for other in second.choices)
        return Shape(self._merged([each for each in both if each]), about)

    def any_of(self, shapes: Sequence[Shape], marks: Sequence[str] = ()) -> Shape:
        """`marks` tell when an object has each shape. Without them, its fixed or required fields do."""
        several = sum(bool(shape.meant) or shape.is_open for shape in shapes) > 1
        is_open = any(shape.is_open for shape in shapes)
        choices = []
        for shape, mark in zip(shapes, marks or _marks(shapes), strict=True):
            for choice in as_meaning(shape).choices if several else shape.choices:
                if mark and choice.kind == "object":
                    choice = _marked(choice, mark)
                choices.append(replace(choice, stated=False) if is_open and choice.stated else choice)
        return Shape(self._merged(choices), about_alternatives(shapes))

    def any_part(self, parts: Sequence[Part]) -> Part:
        distinct = list(dict.fromkeys(parts))
        return Part(lambda: self.any_of([each.shape for each in distinct])) if distinct[1:] else distinct[0]

    def _both_parts(self, one: Part | None, other: Part | None) -> Part | None:
        if one and other and one is not other:
            return Part(lambda: self.all_of([one.shape, other.shape]))
        return one or other

    def _both(self, one: Choice, other: Choice) -> Choice | None:
        if one.kind != other.kind and not (one.kind in NUMERIC_TYPES and other.kind in NUMERIC_TYPES):
            return None
        self.account.spend(sum(len(each.fields) + len(each.values or ()) for each in (one, other)) / 50)
        kind, span = one.kind if one.kind == other.kind else "int", one.range & other.range
        span = span.whole() if kind == "int" else span
        values = other.values if one.values is None else one.values
        if values is not None:
            values = {
                value: (other.values or {}).get(value) or meaning
                for value, meaning in values.items()
                if (other.values is None or value in other.values)
                and (
                    kind not in NUMERIC_TYPES or (span.holds(value) and (kind == "double" or value % 1 == 0))
                )
            }
        if span.is_empty or values == {}:
            return None
        fields = dict(one.fields)
        for key, field in other.fields.items():
            fields[key] = self._both_fields(fields[key], field) if key in fields else field
        return Choice(
            kind,
            one.stated or other.stated,
            values,
            span if values is None else Range(),
            tuple(dict.fromkeys(one.facts + other.facts)),
            self._both_parts(one.item, other.item),
            one.in_order or other.in_order,
            fields,
            one.required | other.required,
            tuple(dict.fromkeys(one.required_when + other.required_when)),
            one.origins | other.origins,
            all(each.guessed or not each.stated for each in (one, other)),
        )

    def _both_fields(self, one: Field, other: Field) -> Field:
        if one.always and other.always:
            part = self._both_parts(one.part, other.part) or one.part
            return Field(part, one.line, fixed=one.fixed or other.fixed)
        if not one.always and not other.always:
            return self._any_field([one, other], always=False)
        sure, possible = (one, other) if one.always else (other, one)

        def widened() -> Shape:
            """An alternative may add to a field, but what it forbids is still allowed in the others."""
            base, extra = sure.part.shape, possible.part.shape
            if base.is_open and extra.choices:
                return self.all_of([extra, base])
            added = [each for each in self.all_of([base, extra]).choices if each.fields]
            return Shape(self._merged([*base.choices, *added]), base.about)

        return sure._replace(part=Part(widened))

    def _any_field(self, fields: list[Field], *, always: bool) -> Field:
        when = () if always else tuple(dict.fromkeys(mark for each in fields for mark in each.when or [""]))
        either = self.any_part([each.part for each in fields])

        def with_each_default() -> Shape:
            """A default in one form of an object says nothing of its other forms."""
            about = dict(either.shape.about)
            if "default" in about and not all("default" in each.part.shape.about for each in fields):
                about["defaults"] = [about.pop("default")]
            return either.shape._replace(about=about)

        return Field(
            either if either is fields[0].part else Part(with_each_default), fields[0].line, always, when
        )

    def _merged(self, choices: list[Choice]) -> tuple[Choice, ...]:
        """Without repeats, with one choice for the objects and one for the listed values of each kind."""
        self.account.spend(sum(1 + len(each.fields) + len(each.values or ()) for each in choices) / 50)
        groups: dict[Hashable, list[Choice]] = {}
        for each in choices:
            limits = (each.values is None, each.range, each.facts, each.item, each.in_order)
            key = each.kind if each.kind == "object" else (each.kind, each.stated, limits)
            groups.setdefault(key, []).append(each)
        return tuple(map(self._as_one, groups.values()))

    def _as_one(self, group: list[Choice]) -> Choice:
        first = group[0]
        if len(group) > 1 and first.kind == "object":
            return self._one_object(group)
        if len(group) == 1 or first.values is None:
            return first
        values: dict[Any, str] = {}
        for each in group:
            values |= {value: values.get(value) or text for value, text in (each.values or {}).items()}
        return replace(first, values=values)

    def _one_object(self, group: list[Choice]) -> Choice:
        by_key: dict[str, list[Field]] = {}
        for each in group:
            for key, field in each.fields.items():
                by_key.setdefault(key, []).append(field)
        required = frozenset.intersection(*(each.required for each in group))
        # A limit of only some alternatives is no limit of the whole.
        facts = [fact for fact in group[0].facts if all(fact in each.facts for each in group)]
        if all(each.required - required for each in group):
            needs = dict.fromkeys(" and ".join(sorted(each.required - required)) for each in group)
            facts.append(("Needs", ", or ".join(needs)))
        items = [each.item for each in group if each.item]
        return Choice(
            "object",
            any(each.stated for each in group),
            facts=tuple(facts),
            item=self.any_part(items) if items else None,
            fields={
                key: self._any_field(found, always=len(found) == len(group) and all(f.always for f in found))
                for key, found in by_key.items()
            },
            required=required,
            required_when=tuple(dict.fromkeys(pair for each in group for pair in each.required_when)),
            origins=frozenset().union(*(each.origins for each in group)),
        )
