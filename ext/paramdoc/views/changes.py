"""What differs between releases: as tables for two of them, and as data for a reader who picks any two."""

from collections import defaultdict
from itertools import pairwise

from paramdoc.catalogue.history import PROPERTIES, UNRELEASED, Changes, changes, state_in
from paramdoc.catalogue.model import Catalogue, PartialRelease
from paramdoc.views.blocks import Cell, Heading, Paragraph, Table, Tool, View, code, text
from paramdoc.views.entries import line, line_text, link_to
from paramdoc.views.history import property_label, property_text
from paramdoc.views.project import ParameterRef, ProjectCatalogues, QueryError, WarningType
from paramdoc.views.tables import name_cell, without_empty_columns
from paramdoc.views.translation import _, counted


def differences(
    project: ProjectCatalogues,
    catalogue_id: str | None,
    old: str | None,
    new: str | None,
    skip_steps: bool = False,
) -> list[View]:
    """Query what differs from one release to another, or only what the steps between them do not show."""
    catalogue = _catalogue_with_releases(project, catalogue_id)
    old, new = _releases_to_compare(catalogue, old, new)
    found = _changes_either_way(catalogue, old, new)
    if skip_steps:
        blocks = _change_tables(catalogue, old, new, _without_steps(catalogue, old, new, found))
        if blocks:
            return [Paragraph(_("These differences cannot be placed in a single release.")), *blocks]
        return [Paragraph(_("Nothing differs beyond the steps from one release to the next."))]
    blocks = _change_tables(catalogue, old, new, found)
    partial = [release for release in (old, new) if isinstance(catalogue.timeline[release], PartialRelease)]
    caveats = [
        _(
            "The releases between {old} and {new} are not known, so a change may date from any of them.",
            old=before,
            new=after,
        )
        for before, after in gaps(catalogue)
        if after in _releases_passed(catalogue, old, new)
    ]
    # In a history from git tags this is true of every step, and the picker above them says it once.
    if partial and catalogue.release != UNRELEASED:
        caveats.append(
            _(
                "For {releases}, all that is known is which parameters exist, and some defaults.",
                releases=", ".join(partial),
            )
        )
    if not blocks and partial:
        blocks = [Paragraph(_("No difference is known."))]
    elif not blocks:
        same = _("{old} and {new} have the same parameters, types, defaults and ranges.", old=old, new=new)
        blocks = [Paragraph(same)]
    return [*map(Paragraph, caveats), *blocks]


def picker(project: ProjectCatalogues, catalogue_id: str | None) -> list[View]:
    """Query the tool in which a reader picks two releases to compare."""
    return [Tool("picker", _catalogue_with_releases(project, catalogue_id).id)]


def gaps(catalogue: Catalogue) -> list[tuple[str, str]]:
    """Return each two neighbouring releases between which the library had others that are not listed."""
    return [
        (old, new)
        for (old, _step), (new, step) in pairwise(catalogue.timeline.items())
        if isinstance(step, PartialRelease) and step.follows_gap
    ]


def history_data(catalogue: Catalogue, name: str) -> list[object]:
    """Return a parameter's state in each release, for static/history.js.

    A state is False if the release lacks the parameter, None if that is not known, or else its properties.
    If the release changed its behaviour or deprecated it, they have `note` or `deprecated`, and `release`.
    """
    # The script compares text, so equal values all get the spelling of the newest.
    spellings: dict[tuple[str, object], str] = {}
    newest = catalogue.in_release(None).by_name[name]
    states: list[object] = []
    for release in reversed(catalogue.timeline):
        state = state_in(catalogue, release, name)
        properties: dict[str, object] = {}
        if release in newest.changes:
            properties["note"] = line_text(catalogue, newest.changes[release])
        if release == newest.deprecated_since:
            properties["deprecated"] = True
        if properties:
            properties["release"] = release
        for key in PROPERTIES:
            if key in state.properties:
                spelling = property_text(catalogue, release, name, key)
                properties[key] = spellings.setdefault((key, state.properties[key].meaning), spelling)
        if state.is_present or (state.is_present is None and properties):
            states.append(properties)
        else:
            states.append(state.is_present)
    return states[::-1]


def _catalogue_with_releases(project: ProjectCatalogues, catalogue_id: str | None) -> Catalogue:
    catalogue = project.single(catalogue_id)
    if len(catalogue.timeline) < 2:
        message = f"{catalogue.id} lists fewer than two releases, so nothing differs"
        raise QueryError(WarningType.UNKNOWN, message)
    return catalogue


def _releases_to_compare(catalogue: Catalogue, old: str | None, new: str | None) -> tuple[str, str]:
    """Fill in what the author left out: the release that is shown, and the one before it."""
    releases = list(catalogue.timeline)
    for release in (old, new):
        if release and release not in releases:
            message = f"unknown release {release!r}; it lists {', '.join(releases)}"
            raise QueryError(WarningType.UNKNOWN, message)
    # Releases that are known in full make the better comparison.
    if len(catalogue.releases) > 1 and (new or catalogue.release) in catalogue.releases:
        releases = list(catalogue.releases)
    new = new or releases[max(releases.index(str(catalogue.release)), 1)]
    old = old or releases[max(releases.index(new) - 1, 0)]
    return old, new


def _releases_passed(catalogue: Catalogue, old: str, new: str) -> list[str]:
    """Return the releases after the earlier of two, up to and including the later."""
    releases = list(catalogue.timeline)
    first, last = sorted((releases.index(old), releases.index(new)))
    return releases[first + 1 : last + 1]


def _changes_either_way(catalogue: Catalogue, old: str, new: str) -> Changes:
    """Compare two releases, of which `old` may be the later. Only what both have can change its behaviour."""

    def is_in_both(name: str) -> bool:
        return all(state_in(catalogue, release, name).is_present is not False for release in (old, new))

    found = forward = changes(catalogue, old, new)
    if old in _releases_passed(catalogue, old, new):
        forward = changes(catalogue, new, old)
    return found._replace(
        notes=[note for note in forward.notes if is_in_both(note[0])],
        deprecated=[(name, release) for name, release in forward.deprecated if is_in_both(name)],
    )


def _without_steps(catalogue: Catalogue, old: str, new: str, found: Changes) -> Changes:
    """Leave out the differences that comparing each release between the two with the next one shows."""
    releases = list(catalogue.timeline)
    shown: set[object] = set()
    for before, after in pairwise(releases[releases.index(old) : releases.index(new) + 1]):
        step = changes(catalogue, before, after)
        shown.update(step.added, step.removed, step.changed)
    return Changes(
        added=[name for name in found.added if name not in shown],
        removed=[name for name in found.removed if name not in shown],
        changed=[change for change in found.changed if change not in shown],
        notes=[],
        deprecated=[],
    )


def _change_tables(catalogue: Catalogue, old: str, new: str, found: Changes) -> list[View]:
    """Return a heading and a table for the changed, removed and added parameters. Each is in one of them."""
    blocks: list[View] = []
    changed = _changed_table(catalogue, old, new, found)
    if changed.rows:
        blocks += [Heading(_("Changed: {parameters}", parameters=counted(len(changed.rows)))), changed]
    if found.removed:
        heading = _("Removed: {parameters}", parameters=counted(len(found.removed)))
        blocks += [Heading(heading), _parameters_table(catalogue, old, found.removed)]
    if found.added:
        heading = _("Added: {parameters}", parameters=counted(len(found.added)))
        blocks += [Heading(heading), _parameters_table(catalogue, new, found.added)]
    return blocks


def _changed_table(catalogue: Catalogue, old: str, new: str, found: Changes) -> Table:
    """Return a row for each parameter, with all that changed in it. Those with a note come first."""

    def dated(release: str) -> Cell:
        return () if _releases_passed(catalogue, old, new) == [new] else text(f"{release}: ")

    sentences: defaultdict[str, list[Cell]] = defaultdict(list, {note[0]: [] for note in found.notes})
    for name, key in found.changed:
        before, after = (code(property_text(catalogue, release, name, key)) for release in (old, new))
        label = property_label(key).capitalize()
        sentences[name].append(text(f"{label}: ") + before + text(" → ") + after + text("."))
    for name, release, note in found.notes:
        sentences[name].append(dated(release) + line(catalogue, note))
    for name, release in found.deprecated:
        sentences[name].append(dated(release) + text(f"{_('Deprecated')}."))
    rows = tuple(
        (_name_cell(catalogue, new, name), tuple(span for cell in cells for span in (*cell, *text(" ")))[:-1])
        for name, cells in sentences.items()
    )
    return Table("summary", (_("Name"), _("Change")), rows)


def _parameters_table(catalogue: Catalogue, release: str, names: list[str]) -> Table:
    rows = []
    for name in names:
        known = state_in(catalogue, release, name).properties.get("default")
        default = code(known.default) if known else ()
        summary = line(catalogue, _parameter_in(catalogue, release, name).parameter.summary)
        rows.append((_name_cell(catalogue, release, name), default, summary))
    return without_empty_columns(Table("summary", (_("Name"), _("Default"), _("Summary")), tuple(rows)))


def _name_cell(catalogue: Catalogue, release: str, name: str) -> Cell:
    """Of a release that is known in part, no badge is known: the parameter may be deprecated only later."""
    if release in catalogue.editions:
        return name_cell(*_parameter_in(catalogue, release, name))
    return (link_to(catalogue, name),)


def _parameter_in(catalogue: Catalogue, release: str, name: str) -> ParameterRef:
    """Return a parameter as a release describes it, or as the newest does if that one is known in part."""
    edition = catalogue.editions.get(release) or catalogue.in_release(None)
    return ParameterRef(edition, edition.by_name[name])
