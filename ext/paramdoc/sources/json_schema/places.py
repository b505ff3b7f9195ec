"""The places in a parameter where a value can stand, and which values fit there."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

from paramdoc.catalogue.values import NUMERIC_TYPES
from paramdoc.sources.json_schema.account import Account
from paramdoc.sources.json_schema.combining import Combiner
from paramdoc.sources.json_schema.shapes import Choice, Part, Shape, kind_of

_MAX_CONTAINERS = 4


@dataclass
class Place:
    """Where a value stands: in the parameter itself, or as an item of one of its lists or maps."""

    shape: Shape
    # What the names of its fields go on with, such as "[]".
    path: str = ""
    choices: list[Choice] = field(default_factory=list)
    # For each choice that is a list or map, by its index.
    items: dict[int, "Place"] = field(default_factory=dict)

    def walk(self) -> Iterator["Place"]:
        yield self
        for each in self.items.values():
            yield from each.walk()

    def objects(self) -> list[tuple["Place", Choice]]:
        """Those with fields, here and in its items."""
        return [(place, each) for place in self.walk() for each in place.choices if each.fields]

    def of(self, *kinds: str) -> list[Choice]:
        return [each for each in self.choices if each.kind in kinds]

    def listed(self, *kinds: str) -> dict[Any, str]:
        return {value: text for each in self.of(*kinds) for value, text in (each.values or {}).items()}

    def is_free(self, *kinds: str) -> bool:
        return any(each.values is None for each in self.of(*kinds))


def place_of(shape: Shape, account: Account, path: str = "", outer: tuple[Part, ...] = ()) -> Place:
    place = Place(shape, path, _with_one_list_of_objects(shape.meant, account))
    account.spend(sum(1 + len(each.values or ()) for each in place.choices) / 10)
    for index, each in enumerate(place.choices):
        if not each.item or each.fields or each.item in outer:
            continue
        if len(outer) == _MAX_CONTAINERS:
            account.note(0, f"passed over the items of lists and maps nested over {_MAX_CONTAINERS} deep")
        else:
            step = "[]" if each.kind == "list" else ".*"
            place.items[index] = place_of(each.item.shape, account, path + step, (*outer, each.item))
    return place


def allows(place: Place, value: Any) -> bool:
    """As far as a catalogue checks."""
    kind = kind_of(value)
    for index, each in enumerate(place.choices):
        if each.kind == kind or (each.kind, kind) == ("double", "int"):
            if kind in ("list", "object"):
                items = value.values() if kind == "object" else value
                if index not in place.items or all(allows(place.items[index], item) for item in items):
                    return True
            elif (each.values is None or value in each.values) and (
                kind not in NUMERIC_TYPES or each.range.holds(value)
            ):
                return True
    return value is None or not place.choices


def _with_one_list_of_objects(choices: list[Choice], account: Account) -> list[Choice]:
    """The fields of all their items have one path, so they are alternatives of one object."""
    items = {
        index: each.item
        for index, each in enumerate(choices)
        if each.kind == "list" and each.item and any(inner.fields for inner in each.item.shape.meant)
    }
    if len(items) < 2:
        return choices
    merged = Choice("list", True, item=Combiner(account).any_part(list(items.values())))
    return [*(each for index, each in enumerate(choices) if index not in items), merged]
