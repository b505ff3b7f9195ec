"""Reads the releases of which only presence and some defaults are known."""

from collections.abc import Callable, Iterator, Mapping

from paramdoc.catalogue.model import Outline, Parameter
from paramdoc.catalogue.problems import Problems, suggestion
from paramdoc.catalogue.reading.format import CatalogueRecord
from paramdoc.catalogue.reading.yaml_tree import Text, is_null
from paramdoc.catalogue.resolving.scalars import flag_from
from paramdoc.catalogue.types import Type
from paramdoc.catalogue.values import Value


def make_outlines(
    record: CatalogueRecord,
    editions: Mapping[str | None, list[Parameter]],
    read: Callable[[Text, Type], Value],
    problems: Problems,
) -> Iterator[Outline]:
    parameters = {each.name: each for known in editions.values() for each in known}
    releases = list(map(str, record.releases))
    defaults: dict[str, Value | None] = {}
    unknown: set[str] = set()
    position = -1
    for each in record.history:
        if not releases or (each.before and each.before not in releases[max(position, 0) :]):
            message = f"{each.release} must come before one of `releases`, and after the release above it"
            problems.report((each.before or each.release).at, message)
            continue
        last, position = position, releases.index(each.before) if each.before else max(position, 0)
        if position != last and position:
            # The release above is an edition. That its defaults still hold is not known.
            defaults = {above.name: None for above in editions[releases[position - 1]] if not above.removed}
            unknown.clear()
        for name in (*each.added, *each.removed, *each.unknown, *each.defaults):
            if name not in parameters:
                problems.report(name.at, f"unknown parameter {name!r}{suggestion(name, parameters)}")
            defaults.pop(name, None)
            unknown.discard(name)
        unknown.update(map(str, each.unknown))
        defaults |= dict.fromkeys(map(str, (*each.added, *each.defaults)))
        for name, text in each.defaults.items():
            try:
                if name in parameters and not is_null(text):
                    defaults[name] = read(text, parameters[name].shape)
            except ValueError as error:
                problems.report(text.at, f"{name}: default {error}")
        follows_gap = flag_from(each.gap, "gap", problems)
        yield Outline(str(each.release), releases[position], follows_gap, dict(defaults), frozenset(unknown))
