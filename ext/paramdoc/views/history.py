"""A parameter's history, in words."""

from collections.abc import Iterator
from itertools import groupby, pairwise

from paramdoc.catalogue.history import PROPERTIES, UNRELEASED, state_in
from paramdoc.catalogue.model import Catalogue, PartialRelease
from paramdoc.views.blocks import Cell, code, text
from paramdoc.views.translation import _

# Stands on both sides of a value in a sentence. The text of a value never holds one.
_VALUE_MARK = "\0"


def property_label(key: str) -> str:
    """Return the translated word for one of `PROPERTIES`."""
    return {"type": _("type"), "default": _("default"), "range": _("range")}[key]


def property_text(catalogue: Catalogue, release: str, name: str, key: str) -> str:
    """Return a parameter's type, default or range in a release. The property must be known there."""
    if key == "default":
        return str(state_in(catalogue, release, name).properties[key].default or _("none"))
    parameter = catalogue.editions[release].by_name[name]
    if key == "type":
        return parameter.type
    return parameter.range_in(_) or _("none")


def history_cell(catalogue: Catalogue, name: str) -> Cell:
    """Return sentences such as "Added in 11.0. Default was `0` before 12.0.", if there is anything to say."""
    if len(catalogue.timeline) < 2:
        return ()
    history = _History(catalogue, name)
    sentences = list(history.additions_and_removals())
    if catalogue.has(name):
        for key in PROPERTIES:
            sentences += [words[:1].upper() + words[1:] for words in history.other_values(key)]
    cell: Cell = ()
    for position, piece in enumerate(" ".join(sentences).split(_VALUE_MARK)):
        cell += code(piece) if position % 2 else text(piece)
    return cell


class _History:
    """One parameter's state in each release, told from the release that the catalogue shows."""

    def __init__(self, catalogue: Catalogue, name: str) -> None:
        self.catalogue = catalogue
        self.name = name
        self.states = {release: state_in(catalogue, release, name) for release in catalogue.timeline}
        # Each release's successor, where no unlisted release lies between the two.
        self.successors = {}
        for old, new in pairwise(catalogue.timeline):
            step = catalogue.timeline[new]
            if not (isinstance(step, PartialRelease) and step.follows_gap):
                self.successors[old] = new

    def additions_and_removals(self) -> Iterator[str]:
        known = [release for release, state in self.states.items() if state.is_present is not None]
        for old, new in pairwise(known):
            is_present = self.states[new].is_present
            if self.states[old].is_present == is_present:
                continue
            is_next = self.successors.get(old) == new
            if new == UNRELEASED and is_next:
                yield _("Added, but not yet released.") if is_present else _("Removed, but not yet released.")
            elif is_next and is_present:
                yield _("Added in {release}.", release=new)
            elif is_next:
                yield _("Removed in {release}.", release=new)
            elif not is_present and self.catalogue.release == old:
                yield _("Not in {release}.", release=new)

    def other_values(self, key: str) -> Iterator[str]:
        """Yield a sentence for each run of releases in which a property differs from the one shown."""
        shown = str(self.catalogue.release)
        meanings = {
            release: state.properties[key].meaning
            for release, state in self.states.items()
            if key in state.properties
        }
        if shown not in meanings:
            return
        is_past = is_known_so_far = True
        # A run ends where the property differs, and where it is not known.
        runs = groupby(self.states, lambda release: (release in meanings, meanings.get(release)))
        for (is_known, meaning), group in runs:
            run = list(group)
            if shown in run:
                is_past = False
            if not is_known and any(self.states[release].is_present is not False for release in run):
                is_known_so_far = False
            if not is_known or meaning == meanings[shown]:
                continue
            value = property_text(self.catalogue, run[0], self.name, key)
            words = {"fact": property_label(key), "value": f"{_VALUE_MARK}{value}{_VALUE_MARK}"}
            successor = self.successors.get(run[-1])
            if not is_past:
                yield _("{fact} is {value} in {releases}.", releases=_first_to_last(run), **words)
            elif is_known_so_far and successor in meanings and successor != UNRELEASED:
                yield _("{fact} was {value} before {release}.", release=successor, **words)
            else:
                yield _("{fact} was {value} in {releases}.", releases=_first_to_last(run), **words)
            if successor == UNRELEASED:
                yield _("The change is not yet released.")


def _first_to_last(releases: list[str]) -> str:
    if len(releases) == 1:
        return releases[0]
    return _("{low} to {high}", low=releases[0], high=releases[-1])
