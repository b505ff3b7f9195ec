"""How parameters differ between the listed releases. Says nothing of the releases in between."""

from itertools import groupby
from typing import NamedTuple

from paramdoc.catalogue.model import Catalogue, Parameter
from paramdoc.catalogue.values import comparable


class Change(NamedTuple):
    parameter: Parameter
    fact: str
    before: str
    after: str


class Changes(NamedTuple):
    added: list[Parameter]
    removed: list[Parameter]
    changed: list[Change]


def _facts(parameter: Parameter, catalogue: Catalogue) -> dict[str, tuple[object, str]]:
    """Each fact's meaning, to compare, and its spelling, to show."""
    default, low, high = (
        comparable(value, parameter.type, catalogue.infinity)
        for value in (parameter.default, parameter.min, parameter.max)
    )
    return {
        "type": (parameter.type, parameter.type),
        "default": (default, str(parameter.default or "none")),
        "range": ((low, high, parameter.exclusive), parameter.range or "none"),
    }


def history(catalogue: Catalogue, name: str) -> str:
    """Such as "4.x: default Infinity; 13.0 to 14.0: default 1000". Empty if all releases agree."""
    if len(catalogue.releases) < 2:
        return ""
    facts = {
        release: _facts(edition.by_name[name], edition)
        for release, edition in catalogue.editions.items()
        if edition.has(name)
    }
    varying = [
        key for key in ("type", "default", "range") if len({each[key][0] for each in facts.values()}) > 1
    ]
    phrases = []
    for _, group in groupby(
        catalogue.releases, lambda r: r in facts and [facts[r][key][0] for key in varying]
    ):
        first, *others = group
        span = f"{first} to {others[-1]}" if others else first
        if first in facts:
            phrases.append(
                f"{span}: {', '.join(f'{key} {facts[first][key][1]}' for key in varying) or 'present'}"
            )
        else:
            phrases.append(f"{span}: absent")
    return "; ".join(phrases) if len(phrases) > 1 else ""


def changes(old: Catalogue, new: Catalogue) -> Changes:
    found = Changes([], [each for each in old.parameters if not new.has(each.name)], [])
    for parameter in new.parameters:
        if not old.has(parameter.name):
            found.added.append(parameter)
            continue
        before = _facts(old.by_name[parameter.name], old)
        for key, (meaning, text) in _facts(parameter, new).items():
            if meaning != before[key][0]:
                found.changed.append(Change(parameter, key, before[key][1], text))
    return found
