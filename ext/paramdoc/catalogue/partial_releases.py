"""Reads `history`, in which each release says only how it differs from the one before it."""

from collections.abc import Iterable, Iterator, Mapping

from paramdoc.catalogue.model import PATH_STEP, Parameter, PartialRelease
from paramdoc.catalogue.problems import Problems, suggestion
from paramdoc.catalogue.records import flag_from
from paramdoc.catalogue.schema import CatalogueRecord
from paramdoc.catalogue.types import ANY, Constants, read_typed
from paramdoc.catalogue.values import Value
from paramdoc.catalogue.yaml_tree import Text, is_null


def number_releases(record: CatalogueRecord) -> dict[str | None, int]:
    """Number the labels of `releases` and `history` together, from the oldest."""
    preceding: dict[str | None, list[str]] = {}
    before = next(iter(record.releases), None)
    for step in record.history:
        before = step.before or before
        preceding.setdefault(before, []).append(step.release)
    labels: list[str] = []
    for release in record.releases:
        labels += (*preceding.pop(release, ()), release)
    return {label: position for position, label in enumerate(labels)}


def read_history(
    record: CatalogueRecord,
    by_release: Mapping[str | None, list[Parameter]],
    constants: Constants,
    problems: Problems,
) -> Iterator[PartialRelease]:
    """Yield all that is known of each release of `history`. `by_release` has each edition's parameters."""
    releases = tuple(dict.fromkeys(map(str, record.releases)))
    parameters = {parameter.name: parameter for known in by_release.values() for parameter in known}
    # A source may give an object no entry of its own in one release, and one in the next.
    objects = {name for name in parameters if record.source and parameters[name].parsed_type.holds("object")}
    # In a source, a parameter may have had another type, and so an old default may not fit today's.
    misfits = Problems() if record.source else problems
    defaults: dict[str, Value | None] = {}
    no_default: set[str] = set()
    unknown: set[str] = set()
    # The position in `releases` of the edition that the history has got up to.
    position = 0
    for step in record.history:
        if not releases or (step.before and step.before not in releases[position:]):
            message = f"{step.release} must come before one of `releases`, and after the release above it"
            problems.report((step.before or step.release).location, message)
            continue
        if step.before and step.before != releases[position]:
            position = releases.index(step.before)
            # The release before this one is an edition. That its defaults still hold is not known.
            edition = by_release[releases[position - 1]]
            defaults = {parameter.name: None for parameter in edition if not parameter.removed}
            no_default.clear()
            unknown.clear()
        for name in step.names():
            # The history of a source also names the parameters that the catalogue leaves out.
            if name not in parameters and not record.source:
                problems.report(
                    name.location, f"unknown parameter {name!r}{suggestion(name, parameters)}", name
                )
            defaults.pop(name, None)
            no_default.discard(name)
            unknown.discard(name)
        no_default.update(map(str, step.no_default))
        unknown.update(map(str, step.unknown))
        defaults |= dict.fromkeys(map(str, (*step.added, *step.no_default, *step.defaults)))
        for name, text in step.defaults.items():
            if name in parameters and not is_null(text):
                defaults[name] = _old_default(text, parameters[name], constants, misfits)
        yield PartialRelease(
            release=str(step.release),
            before=releases[position],
            follows_gap=flag_from(step.gap, "gap", problems),
            defaults=dict.fromkeys(_with_fields_among(objects, defaults)) | defaults,
            no_default=frozenset(no_default),
            unknown=frozenset(unknown),
        )


def _old_default(text: Text, parameter: Parameter, constants: Constants, misfits: Problems) -> Value:
    try:
        return read_typed(text, parameter.parsed_type, constants)[0]
    except ValueError as error:
        misfits.report_about(parameter.name, text.location, f"default {error}")
        return read_typed(text, ANY, {})[0]


def _with_fields_among(objects: set[str], names: Iterable[str]) -> set[str]:
    """Return those objects that have a field among the names."""
    if not objects:
        return set()
    return objects & {name[: step.start()] for name in names for step in PATH_STEP.finditer(name)}
