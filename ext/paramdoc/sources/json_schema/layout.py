"""Walks a schema's objects, and lays their fields out as parameters in categories and sections.

A group is an object with fields that allows nothing else. It is no parameter: it becomes a category or a
section, and what the schema says of it introduces its fields.
"""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any, NamedTuple

from paramdoc.catalogue.paths import ANY_KEY, join_path
from paramdoc.catalogue.prose import escape_markdown
from paramdoc.catalogue.yaml_tree import MAX_DEPTH
from paramdoc.sources.facts import Fact, Source
from paramdoc.sources.json_schema.descriptions import join_passages, passages_of, with_prose_deprecation
from paramdoc.sources.json_schema.document import TOO_DEEP, ImportReport
from paramdoc.sources.json_schema.keywords import spelled
from paramdoc.sources.json_schema.parameters import (
    Slot,
    by_label,
    conditional_limits,
    holds_secret,
    limits_of,
    parameter_fact,
    slot_of,
)
from paramdoc.sources.json_schema.shapes import (
    Clause,
    Outcome,
    Property,
    Shape,
    Variant,
    condition_in_words,
    kind_of,
    object_in,
)

# An object with more parameters than this is spelled out once, and its other uses point there.
_MAX_REPEATED = 12


class _Position(NamedTuple):
    """How far the walk has come, and what the objects on the way mean for the fields below."""

    # The keys that lead here, with "[]" for a list's item and "*" for any key of a map.
    path: tuple[str, ...] = ()
    category: str = ""
    section: str = ""
    # True until the path enters a list, a map or a union.
    is_plain: bool = True
    # The nearest group around it that can be left out.
    optional_group: str = ""
    # The origins of the objects around it, with their names.
    around: tuple[tuple[frozenset[int], str], ...] = ()
    # The annotations that an enclosing group gives to all its fields.
    inherited: Mapping[str, Any] = {}
    # What the conditions of the groups around it ask of the value here.
    outcomes: tuple[Outcome, ...] = ()

    @property
    def name(self) -> str:
        return join_path(self.path)

    def to(self, *steps: str) -> "_Position":
        return self._replace(path=(*self.path, *steps))

    def inside(self, variant: Variant) -> "_Position":
        return self._replace(around=(*self.around, (variant.origins, self.name)))


class _SpelledOut(NamedTuple):
    """A large object whose fields have been listed already."""

    name: str
    size: int
    has_loops: bool


class _Member(NamedTuple):
    """A field of an object, with what that object says of it."""

    key: str
    slot: Slot
    field: Property
    required: bool
    # Labelled lines on when it applies.
    conditions: list[tuple[str, str]]
    outcomes: tuple[Outcome, ...]


class ParameterCollector:
    """A walk through a schema's objects that adds their parameters and introductions to a source."""

    def __init__(self, source: Source, report: ImportReport) -> None:
        self.source = source
        self.report = report
        self._names: set[str] = set()
        self._spelled_out: dict[frozenset[int], _SpelledOut] = {}
        self._loops = 0

    def collect(self, root: Shape) -> None:
        """Add all that the shape of a whole file holds."""
        position = _Position()
        introductions = [_introduction(root.annotations.get("title", ""), root, [])]
        # A file whose settings all stand under one key has its categories below that key.
        while (group := _group_in(root)) and len(group.fields) == 1 and not group.item:
            [(key, field)] = group.fields.items()
            shape = _field_shape(key, field, root, position)
            if len(position.path) > 3 or "." in key or not _holds_groups(shape):
                break
            position, root = position.inside(group).to(key), shape
            introductions.append(_introduction(key, root, []))
        self.source.introductions["", ""] = "\n\n".join(filter(None, introductions))
        top = slot_of(root, self.report)
        for slot in top.walk():
            for variant in slot.of("object"):
                self._add_object(
                    variant, slot.shape, position.to(*slot.path)._replace(is_plain=not slot.path)
                )

    def _add_object(self, variant: Variant, holder: Shape, position: _Position) -> None:
        if len(position.around) > MAX_DEPTH:
            raise self.report.error(0, TOO_DEEP)
        if earlier := self._spelled_out.get(variant.origins):
            # Paid ahead, so that repeats within repeats meet the limit before they have taken long.
            self.report.spend(earlier.size)
        facts_before, loops_before = len(self.source.facts), self._loops
        position = position.inside(variant)
        if variant.is_open or holder.is_open or "elsewhere" in holder.annotations:
            self.source.open_objects.add(position.path)
        members = self._members(variant, holder, position)
        # What has fields of its own comes last, so that each section stays in one piece.
        # Fields under headings keep the order of their headings.
        members.sort(
            key=lambda member: not member.field.heading and bool(self._new_objects(member.slot, position))
        )
        for member in members:
            below = self._under_heading(member, position).to(member.key)
            self._add_member(member, below._replace(outcomes=member.outcomes))
        size = len(self.source.facts) - facts_before
        if size > _MAX_REPEATED and variant.origins:
            has_loops = self._loops > loops_before
            self._spelled_out.setdefault(variant.origins, _SpelledOut(position.name, size, has_loops))

    def _members(self, variant: Variant, holder: Shape, position: _Position) -> list[_Member]:
        fields = dict(variant.fields)
        if variant.item and fields:
            fields.setdefault(ANY_KEY, Property(variant.item, [*fields.values()][-1].place))
        required_when: dict[str, list[str]] = {}
        for key, condition in variant.required_when:
            if key not in variant.required:
                required_when.setdefault(key, []).append(condition_in_words(condition))
        outcomes: dict[str, list[Outcome]] = {}
        for outcome in (*position.outcomes, *variant.outcomes):
            for key, field in object_in(outcome.shape).fields.items():
                outcomes.setdefault(key, []).append(outcome._replace(shape=field.schema.shape))
        members = []
        for key, field in fields.items():
            self.report.spend()
            shape = _field_shape(key, field, holder, position)
            if not key or not key.isprintable() or key != key.strip():
                self.report.note(field.place, "skipped the property {!r}, as no page can show its name", key)
            elif not shape.variants:
                self.report.note(field.place, "skipped the property {!r}, which allows no value", key)
            else:
                others = sorted(other for pair in variant.exclusions if key in pair for other in pair - {key})
                conditions = [
                    ("Only when", _only_when(key, field)),
                    ("Required when", ", or ".join(required_when.get(key, []))),
                    ("Not with", ", ".join(position.to(other).name for other in others)),
                ]
                slot = slot_of(shape, self.report)
                own_outcomes = tuple(outcomes.get(key, ()))
                members.append(_Member(key, slot, field, key in variant.required, conditions, own_outcomes))
        return members

    def _under_heading(self, member: _Member, position: _Position) -> _Position:
        """Make a field's heading its category, or its section where it has a category already."""
        heading = member.field.heading
        if not heading or position.section:
            return position
        if position.category:
            position = position._replace(section=heading["title"])
        else:
            position = position._replace(category=heading["title"])
        if (position.category, position.section) not in self.source.introductions:
            introduction = join_passages(passages_of(heading["title"], Shape((), heading)))
            self.source.introductions[position.category, position.section] = introduction
        return position

    def _new_objects(self, top: Slot, position: _Position) -> list[tuple[Slot, Variant]]:
        """The objects in a slot whose fields are to be listed here."""
        return [pair for pair in top.objects() if self._documented_under(pair[1], top, position) is None]

    def _documented_under(self, variant: Variant, top: Slot, position: _Position) -> str | None:
        """The name under which an object's fields are listed instead of here, if there is one."""
        for origins, name in position.around:
            if origins == variant.origins:
                self._loops += 1
                return name
        earlier = self._spelled_out.get(variant.origins)
        if not earlier or not earlier.name:
            return None
        if position.is_plain and _group_in(top.shape) and not earlier.has_loops:
            return None
        return earlier.name

    def _add_member(self, member: _Member, position: _Position) -> None:
        objects = self._new_objects(member.slot, position)
        if objects and not position.category:
            position = position._replace(category=member.key)
        elif objects and not position.section:
            position = position._replace(section=member.key)
        elif objects and position.is_plain:
            position = position._replace(section=f"{position.section}.{member.key}")
        group = _group_in(member.slot.shape)
        # A key with a dot, as in an editor's settings, is itself a setting, even if it holds an object.
        if group and objects and position.is_plain and member.key != ANY_KEY and "." not in member.key:
            self._add_group(member, group, position)
            return
        fact = self._add_parameter(member, position)
        inherited = {"secret": True} if "secret" in fact.tags else {}
        for slot, variant in objects:
            below = position.to(*slot.path)._replace(is_plain=False, optional_group="", inherited=inherited)
            self._add_object(variant, slot.shape, below)

    def _add_group(self, member: _Member, group: Variant, position: _Position) -> None:
        shape, conditions = member.slot.shape, list(member.conditions)
        if not member.required:
            position = position._replace(optional_group=position.name)
        elif not position.optional_group:
            conditions.append(("Required", position.name))
        introduction = _introduction(member.key, shape, conditions)
        self.report.spend(characters=len(introduction))
        keys = shape.annotations.keys() & {"deprecated", "secret", "read-only"}
        first = len(self.source.facts)
        self._add_object(group, shape, position._replace(inherited={k: shape.annotations[k] for k in keys}))
        if not introduction or len(self.source.facts) == first:
            return
        section = position.section
        if section and section != self.source.facts[first].section:
            # A section is only shown with parameters, so a group of groups is introduced in its first.
            section = self.source.facts[first].section
            introduction = escape_markdown(f"On all of `{position.name}`:") + " " + introduction
        later = self.source.introductions.get((position.category, section), "")
        self.source.introductions[position.category, section] = f"{introduction}\n\n{later}".strip()

    def _add_parameter(self, member: _Member, position: _Position) -> Fact:
        conditions = list(member.conditions)
        if member.required and position.optional_group:
            conditions.append(("Required when", f"{position.optional_group} is given"))
        conditions += conditional_limits(member.slot, member.outcomes, self.report)
        for _, variant in member.slot.objects():
            name = self._documented_under(variant, member.slot, position)
            if name:
                conditions.append(("Fields", f"the same as under {name}"))
            elif name is not None:
                conditions.append(("Fields", "the same as at the top level"))
        fact = parameter_fact(position.name, member.key, member.slot, member.field.place, self.report)
        self.report.spend(characters=len(repr(fact)) // 2)
        if fact.name in self._names:
            self.report.note(member.field.place, "skipped a second parameter named {}", fact.name)
            return fact
        self._names.add(fact.name)
        # A catalogue gives each name to one parameter, but a definition may be used twice.
        other_names = [name for name in dict.fromkeys(fact.other_names) if name not in self._names]
        self._names.update(other_names)
        fact = replace(
            fact,
            category=position.category,
            section=position.section,
            path=position.path,
            required=member.required,
            other_names=other_names,
            facts=by_label([*conditions, *fact.facts.items()]),
        )
        self.source.facts.append(fact)
        return fact


def _group_in(shape: Shape) -> Variant | None:
    """The object that a shape stands for, if it is nothing but a group of fields."""
    documented = shape.documented
    if len(documented) == 1 and documented[0].fields and not shape.is_open_union:
        return documented[0]
    return None


def _holds_groups(shape: Shape) -> bool:
    group = _group_in(shape)
    return group is not None and any(_group_in(field.schema.shape) for field in group.fields.values())


def _field_shape(key: str, field: Property, holder: Shape, position: _Position) -> Shape:
    """A field's shape, with the default and the other annotations that its object gives it."""
    shape, defaults = field.schema.shape, holder.annotations.get("default")
    annotations = {**position.inherited, **shape.annotations}
    if position.is_plain and isinstance(defaults, dict) and key in defaults:
        annotations["default"] = defaults[key]
    variants = shape.variants
    if annotations.get("default") is not None and not shape.is_open:
        # Where no `type` rules it out, the default shows that its own kind of value is meant too.
        kind = kind_of(annotations["default"]).replace("int", "double")
        if all(variant.guessed for variant in shape.documented):
            variants = tuple(replace(own, stated=own.stated or own.kind == kind) for own in variants)
    return with_prose_deprecation(Shape(variants, annotations))


def _only_when(key: str, field: Property) -> str:
    """When a field applies. Empty if that is always, is not known, or is only that it is given."""
    if field.in_every_form or not all(field.when) or any(Clause(key) in when for when in field.when):
        return ""
    return ", or ".join(map(condition_in_words, field.when))


def _introduction(key: str, shape: Shape, conditions: list[tuple[str, str]]) -> str:
    """What the schema says of a group or of the whole file, as Markdown."""
    annotations, facts = dict(shape.annotations), list(conditions)
    # A title of one word is a class's name.
    if " " not in annotations.get("title", ""):
        annotations.pop("title", None)
    if group := _group_in(shape):
        facts += limits_of(group)
        shown = [("Examples", example) for example in annotations.get("examples", ())]
        if isinstance(defaults := annotations.get("default"), dict):
            further = {name: value for name, value in defaults.items() if name not in group.fields}
            shown.append(("Further keys by default", further))
        facts += [
            (label, spelled(value)) for label, value in shown if value and not holds_secret(shape, value)
        ]
    facts.append(("More is defined in", annotations.get("elsewhere", "")))
    paragraphs = [join_passages(passages_of(key, Shape(shape.variants, annotations)))]
    paragraphs += [escape_markdown(f"{label}: {text}") for label, text in by_label(facts).items()]
    return "\n\n".join(filter(None, paragraphs))
