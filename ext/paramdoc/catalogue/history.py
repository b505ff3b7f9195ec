"""What is known of a parameter in each release, and how two releases differ. Nothing unknown is claimed."""

from typing import NamedTuple

from paramdoc.catalogue.model import Catalogue, Parameter, PartialRelease
from paramdoc.catalogue.values import Value, comparable

PROPERTIES = ("type", "default", "range")
# The label of a source as it stands now, after the newest tag of its repository.
UNRELEASED = "unreleased"
# The type of a parameter that a source has lost, of which only the name and the defaults were recorded.
UNKNOWN_TYPE = "unknown"


class Known(NamedTuple):
    """One of the `PROPERTIES` about a parameter in one release."""

    # What it is compared by, whatever its spelling.
    meaning: object
    # For the property "default", the value, or None if there is no default.
    default: Value | None = None


class State(NamedTuple):
    """What is known of a parameter in one release."""

    # None if it is not known.
    is_present: bool | None
    properties: dict[str, Known]


class Changes(NamedTuple):
    """The differences between two releases, by the names of the parameters."""

    added: list[str]
    removed: list[str]
    # A name, and the property that differs.
    changed: list[tuple[str, str]]
    # A name, a release, and what that release changed in the parameter's behaviour.
    notes: list[tuple[str, str, str]]
    # A name, and the release that deprecated the parameter.
    deprecated: list[tuple[str, str]]


def state_in(catalogue: Catalogue, release: str, name: str) -> State:
    """Return what is known of a parameter in any release of the timeline."""
    step = catalogue.timeline[release]
    if not isinstance(step, PartialRelease):
        if not step.has(name):
            return State(False, {})
        return State(True, _properties_of(step.by_name[name], catalogue))
    if default := step.defaults.get(name):
        type_name = catalogue.in_release(None).by_name[name].type
        return State(True, {"default": Known(comparable(default, type_name, catalogue.infinity), default)})
    if name in step.no_default:
        return State(True, {"default": Known(None)})
    if name in step.unknown:
        return State(None, {})
    return State(name in step.defaults, {})


def _properties_of(parameter: Parameter, catalogue: Catalogue) -> dict[str, Known]:
    def meaning(value: Value | None) -> object:
        return comparable(value, parameter.type, catalogue.infinity)

    properties = {
        "type": Known(parameter.type),
        "range": Known((meaning(parameter.min), meaning(parameter.max), parameter.exclusive)),
    }
    if parameter.default_known:
        properties["default"] = Known(meaning(parameter.default), parameter.default)
    return properties


def changes(catalogue: Catalogue, old: str, new: str) -> Changes:
    """Compare two releases of the timeline, in what is known of both.

    The notes and deprecations are those of the releases after `old`, up to and including `new`.
    """
    found = Changes([], [], [], [], [])
    timeline = list(catalogue.timeline)
    passed = set(timeline[timeline.index(old) + 1 : timeline.index(new) + 1])
    for name, parameter in catalogue.in_release(None).by_name.items():
        found.notes.extend(
            (name, release, note) for release, note in parameter.changes.items() if release in passed
        )
        if parameter.deprecated_since in passed:
            found.deprecated.append((name, parameter.deprecated_since))
        before, after = state_in(catalogue, old, name), state_in(catalogue, new, name)
        if before.is_present is False and after.is_present:
            found.added.append(name)
        elif before.is_present and after.is_present is False:
            found.removed.append(name)
        for key in PROPERTIES:
            is_known = key in before.properties and key in after.properties
            if is_known and before.properties[key].meaning != after.properties[key].meaning:
                found.changed.append((name, key))
    return found
