"""Compares one release of a catalogue with a source."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from paramdoc.catalogue.lookup import NameIndex
from paramdoc.catalogue.model import Catalogue, Parameter
from paramdoc.catalogue.problems import Location, Problem
from paramdoc.catalogue.values import NUMERIC_TYPES, Value, comparable, is_infinite
from paramdoc.sources.facts import Fact, Source
from paramdoc.sources.value_text import VALUE_KEYS, as_value, type_of

# Libraries that write their bounds to a file round them to 15 digits.
_TOLERANCE = 1e-14


class Difference(NamedTuple):
    parameter: Parameter
    fact: Fact
    key: str
    ours: str
    theirs: str


@dataclass
class Comparison:
    catalogue: Catalogue
    source: Source
    matched: int = 0
    missing: list[Fact] = field(default_factory=list)
    extra: list[Parameter] = field(default_factory=list)
    differences: list[Difference] = field(default_factory=list)
    # Why something could not be compared, and for which parameters.
    unchecked: dict[str, list[str]] = field(default_factory=dict)

    def problems(self) -> list[Problem]:
        source = self.source.name
        found = [
            Problem(
                Location(self.catalogue.path),
                f"{fact.name}: missing from the catalogue, but {_where(fact, source)} has it",
            )
            for fact in self.missing
        ]
        found += [
            Problem(each.places["name"], f"{each.name}: extra, {source} does not have it")
            for each in self.extra
        ]
        for parameter, fact, key, ours, theirs in self.differences:
            at = parameter.places.get(key, parameter.places["name"])
            found.append(
                Problem(at, f"{parameter.name}: {key} is {ours} here, but {theirs} in {_where(fact, source)}")
            )
        return sorted(found)

    def notes(self) -> Iterator[str]:
        for reason, names in self.unchecked.items():
            listed = ", ".join(names[:5]) + (f" and {len(names) - 5:,} more" if len(names) > 5 else "")
            yield f"not compared: {reason} ({listed})"


def _where(fact: Fact, source: str) -> str:
    return str(fact.at or source)


def compare(catalogue: Catalogue, source: Source) -> Comparison:
    comparison = Comparison(catalogue, source)
    unmatched = {parameter.name: parameter for parameter in catalogue.parameters}
    index = NameIndex((each, each.name, each.spellings) for each in catalogue.parameters)
    # Exact names go first, so that a loose match never takes a parameter from its namesake.
    for fact in sorted(source.facts, key=lambda fact: not catalogue.has(fact.name)):
        matches = [
            each for each in index.matches(fact.name) if each.name in unmatched or each.name == fact.name
        ]
        if len(matches) == 1:
            comparison.matched += unmatched.pop(matches[0].name, None) is not None
            _compare_facts(matches[0], fact, comparison)
        else:
            comparison.missing.append(fact)
    comparison.extra = list(unmatched.values())
    return comparison


def _compare_facts(parameter: Parameter, fact: Fact, comparison: Comparison) -> None:
    def skip(reason: str) -> None:
        comparison.unchecked.setdefault(reason, []).append(parameter.name)

    def differ(key: str, ours: object, theirs: object) -> None:
        comparison.differences.append(Difference(parameter, fact, key, str(ours), str(theirs)))

    type_name = type_of(fact) or parameter.type
    if not type_of(fact):
        skip("the source gives no type")
    elif type_name.lower() != parameter.type.lower():
        differ("type", parameter.type, type_name)

    infinity = {**comparison.source.infinity, **comparison.catalogue.infinity}
    listed = {as_value(each, type_name, infinity).value for each in fact.values}
    if listed and listed != {value.value for value, _ in parameter.values}:
        skip("`values`, though the source lists others")
    for key in VALUE_KEYS:
        ours: Value | None = getattr(parameter, key)
        if getattr(fact, key) is None:
            if ours is not None and (key == "default" or not is_infinite(ours.value)):
                skip(f"the source gives no {key}")
            continue
        theirs = as_value(getattr(fact, key), type_name, infinity)
        meanings = comparable(ours, parameter.type, infinity), comparable(theirs, type_name, infinity)
        if ours is None:
            # To give no bound is to say that there is none.
            if meanings[1] != {"min": -math.inf, "max": math.inf}.get(key):
                differ(key, "not given", theirs)
        elif type_name == parameter.type in NUMERIC_TYPES and (ours.number is None) != (
            theirs.number is None
        ):
            skip(f"{key} {ours} against {theirs}, as one is a constant")
        elif not _same(*meanings):
            differ(key, ours, theirs)
        elif (key in parameter.exclusive) != (key in fact.exclusive):
            differ(
                key,
                *(
                    f"{ours} ({'exclusive' if key in each.exclusive else 'inclusive'})"
                    for each in (parameter, fact)
                ),
            )


def _same(ours: object, theirs: object) -> bool:
    if isinstance(ours, float) and isinstance(theirs, float):
        return math.isclose(ours, theirs, rel_tol=_TOLERANCE)
    return ours == theirs or (
        isinstance(ours, str) and isinstance(theirs, str) and _items(ours) == _items(theirs)
    )


def _items(text: str) -> object:
    """A list or mapping is the same with or without quotes around its items."""
    return text.replace('"', "").replace(", ", ",").replace(": ", ":") if text[:1] in ("[", "{") else text
