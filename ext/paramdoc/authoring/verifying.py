"""Compares one release of a catalogue with a source.

What the two contradict each other on is a difference. What only one of them states is a note.
"""

import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field

from paramdoc.authoring.converting import (
    Converter,
    parents_of,
    type_of,
)
from paramdoc.authoring.differences import Difference, ParameterDiff, prose_of
from paramdoc.catalogue.lookup import NameIndex, fold
from paramdoc.catalogue.model import Catalogue, Parameter
from paramdoc.catalogue.problems import Location, Problem, nearest
from paramdoc.catalogue.prose import count, first_few, one_line, split_first_sentence
from paramdoc.sources.facts import Fact, Source
from paramdoc.sources.value_text import as_data, as_text

# Two parameters that share one of these are no likelier to be the same.
_COMMON_DEFAULTS = ("true", "false", "0", "1", "-1", "0.0", "1.0", '""', "[]", "{}")


@dataclass
class Comparison:
    """The result of comparing one release of a catalogue with a source."""

    catalogue: Catalogue
    source: Source
    # Each parameter that the source has too, with the source's, by name.
    pairs: dict[str, tuple[Parameter, Fact]] = field(default_factory=dict)
    missing: list[Fact] = field(default_factory=list)
    extra: list[Parameter] = field(default_factory=list)
    differences: list[Difference] = field(default_factory=list)
    # Why something could not be compared, and for which parameters.
    unchecked: dict[str, list[str]] = field(default_factory=dict)
    # What would be a difference, were its parameter not marked `not_verified`.
    excused: list[tuple[Parameter, str]] = field(default_factory=list)

    @property
    def matched(self) -> int:
        """The number of parameters that were compared."""
        return len(self.pairs)

    def problems(self) -> list[Problem]:
        """Describe each missing parameter, extra parameter and difference, in file order."""
        source = self.source.name
        problems = []
        for fact in self.missing:
            message = f"{fact.name}: missing from the catalogue, but {fact.location or source} has it"
            problems.append(Problem(Location(self.catalogue.path), message))
        renames = _likely_renames(self.extra, self.missing)
        for parameter in self.extra:
            message = f"{parameter.name}: extra, {source} does not have it"
            if parameter.name in renames:
                message += f"; was it renamed to {renames[parameter.name]}?"
            problems.append(Problem(parameter.locations["name"], message))
        for difference in self.differences:
            parameter = difference.diff.parameter
            location = parameter.locations.get(difference.key, parameter.locations["name"])
            problems.append(Problem(location, f"{parameter.name}: {_describe(difference, source)}"))
        return sorted(problems)

    def notes(self) -> Iterator[str]:
        """Yield a line for each thing that the author should know, but that is no difference."""
        for reason, names in self.unchecked.items():
            yield f"not compared: {reason} ({first_few(names)})"
        for parameter, difference in self.excused:
            yield f"not verified: {parameter.name}: {difference} ({parameter.not_verified})"
        if names := self._with_other_text():
            yield f"the text of {count(len(names))} differs from the source's ({first_few(names)})"

    def _with_other_text(self) -> list[str]:
        """The parameters whose summary, description and deprecation are not what an import would write."""
        converter = Converter(self.source, self.source.infinity)
        names = []
        for name, (parameter, fact) in self.pairs.items():
            theirs = one_line(" ".join([*converter.prose(fact), converter.deprecation(fact)]))
            if theirs and theirs != prose_of(parameter):
                names.append(name)
        return names


def compare(catalogue: Catalogue, source: Source) -> Comparison:
    """Match a source's parameters with a catalogue's, by name in any spelling, and compare them."""
    comparison = Comparison(catalogue, source)
    infinity = {**source.infinity, **catalogue.infinity}
    marks_required = any(parameter.required for parameter in catalogue.parameters)
    unmatched = {parameter.name: parameter for parameter in catalogue.parameters}
    parents = {parent for name in unmatched for parent in parents_of(name)}
    index = NameIndex((parameter, parameter.name, parameter.spellings) for parameter in catalogue.parameters)
    # Exact names go first, so that a loose match never takes a parameter from its namesake.
    for fact in sorted(source.facts, key=lambda fact: not catalogue.has(fact.name)):
        matches = [
            match for match in index.matches(fact.name) if match.name in unmatched or match.name == fact.name
        ]
        if len(matches) == 1:
            parameter = matches[0]
            unmatched.pop(parameter.name, None)
            comparison.pairs.setdefault(parameter.name, (parameter, fact))
            diff = ParameterDiff(parameter, fact, infinity, catalogue.constants)
            diff.compare(marks_required=marks_required)
            if parameter.not_verified:
                comparison.excused += [(parameter, _describe(each, source.name)) for each in diff.differences]
            else:
                comparison.differences += diff.differences
            for reason in diff.unchecked:
                comparison.unchecked.setdefault(reason, []).append(parameter.name)
        elif reason := _why_left_out(fact, catalogue, parents):
            comparison.unchecked.setdefault(reason, []).append(fact.name)
        else:
            comparison.missing.append(fact)
    for parameter in unmatched.values():
        if parameter.not_verified:
            comparison.excused.append((parameter, f"{source.name} does not have it"))
        else:
            comparison.extra.append(parameter)
    return comparison


def _describe(difference: Difference, source_name: str) -> str:
    diff, key, ours, theirs, part = difference
    where = diff.fact.location or source_name
    if key == "deprecated":
        return f"not deprecated here, but deprecated in {where}"
    what = f"{part} under {key}" if part else key
    return f"{what} is {ours} here, but {theirs} in {where}"


def _likely_renames(extra: list[Parameter], missing: list[Fact]) -> dict[str, str]:
    """Return the likely new name of each extra parameter that has one, by the strongest clue first."""
    old = {
        parameter.name: _rename_clues(parameter.name, parameter.summary, parameter.default)
        for parameter in extra
    }
    new = {}
    for fact in missing:
        default = None if fact.default is None else as_text(as_data(fact.default))
        new[fact.name] = _rename_clues(fact.name, split_first_sentence(fact.description)[0], default)
    renames = {name: fact.name for fact in missing for name in fact.other_names if name in old}
    # Each clue counts only if it leads from exactly one extra parameter to exactly one missing one.
    for clue in ("summary", "last step", "siblings", "default"):
        taken = set(renames.values())
        groups: dict[str, tuple[list[str], list[str]]] = defaultdict(lambda: ([], []))
        for name in old.keys() - renames.keys():
            groups[old[name][clue]][0].append(name)
        for name in new.keys() - taken:
            groups[new[name][clue]][1].append(name)
        for shared, (old_names, new_names) in groups.items():
            if clue == "siblings":
                renames |= _similar_names(sorted(old_names), sorted(new_names), len(shared))
            elif shared and len(old_names) == len(new_names) == 1:
                renames[old_names[0]] = new_names[0]
    return renames


def _rename_clues(name: str, summary: str, default: object) -> dict[str, str]:
    last_step = re.split(r"[./]", name)[-1]
    is_unusual = default is not None and str(default).lower() not in _COMMON_DEFAULTS
    return {
        "summary": fold(summary),
        "last step": fold(last_step),
        "siblings": name.removesuffix(last_step),
        "default": str(default) if is_unusual else "",
    }


def _similar_names(old: list[str], new: list[str], prefix_length: int) -> dict[str, str]:
    """Pair the names that are each other's nearest, after the prefix that they all share."""
    old_ends, new_ends = (tuple(name[prefix_length:] for name in names) for names in (old, new))
    pairs = {}
    for name, end in zip(old, old_ends, strict=True):
        for match in nearest(end, new_ends)[:1]:
            if nearest(match, old_ends)[:1] == [end]:
                pairs[name] = name[:prefix_length] + match
    return pairs


def _why_left_out(fact: Fact, catalogue: Catalogue, parents: set[str]) -> str:
    """A catalogue may describe an object by its fields alone, or as one value without them."""
    if fact.name in parents and type_of(fact).holds("object"):
        return "the catalogue has the object's fields, but not the object itself"
    for parent in parents_of(fact.name):
        if catalogue.has(parent) and parent not in parents:
            parsed_type = catalogue.by_name[parent].parsed_type
            if parsed_type.holds("declared", "any") and not parsed_type.holds("object"):
                return "the catalogue does not go into fields"
    return ""
