"""`verify --update`: makes one release agree with a source, and leaves the other releases as they are."""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import fields
from pathlib import Path
from typing import NamedTuple

from paramdoc.authoring.catalogue_editing import CatalogueEditor
from paramdoc.authoring.differences import Difference
from paramdoc.authoring.saving import save_all
from paramdoc.authoring.verifying import Comparison, compare
from paramdoc.authoring.yaml_editing import EditableFile
from paramdoc.catalogue.files import TextFile, read_text
from paramdoc.catalogue.loader import BUNDLED, locate, parse_and_validate
from paramdoc.catalogue.model import Catalogue, Parameter
from paramdoc.catalogue.problems import CatalogueError, Location, Problem, Problems
from paramdoc.sources.facts import Source


def update_file(name: str, catalogue: Catalogue, source: Source, release: str | None) -> Iterator[str]:
    """Update a catalogue's files from a source, and yield the lines to tell their author.

    Raises CatalogueError with the reason for any parameter that had to be left as it was.
    """
    release = release or catalogue.release
    if name.startswith(BUNDLED):
        raise CatalogueError.at(
            Location(name), f"a bundled catalogue is not updated; copy {locate(name)} first"
        )
    if catalogue.source:
        message = f"there is no copy to update: the parameters are read from {catalogue.source} at each build"
        raise CatalogueError.at(Location(name), message)
    if release is not None and (cause := _check_target_release(release, catalogue.releases, source)):
        raise CatalogueError.at(Location(name), f"not updated: {cause}")
    # Read again, because a source can take long enough for someone to edit them.
    before = _Revision.parse({path: read_text(Path(path)) for path in catalogue.files}, None)
    if before.problems:
        raise CatalogueError(before.problems)
    after, comparison, held_back = _update(before, source, release)
    changed = {path: file for path, file in after.files.items() if file != before.files[path]}
    save_all({Path(path): file.encode() for path, file in changed.items()})
    if changed:
        yield from (f"before the update, {problem}" for problem in comparison.problems())
        yield from _additions(before.catalogue, after.catalogue)
        news = f"Updated {', '.join(changed)}"
        if release not in catalogue.editions:
            news += f", with {release} as its newest release"
        yield news
    if held_back:
        raise CatalogueError(held_back)


def _additions(before: Catalogue, after: Catalogue) -> Iterator[str]:
    """Say where each new parameter was put, as a project's pages may not show that category."""
    known = {name for edition in before.editions.values() for name in edition.by_name}
    old_categories = {each.id for edition in before.editions.values() for each in edition.categories}
    for parameter in after.parameters:
        if parameter.name not in known:
            category = "category" if parameter.category in old_categories else "new category"
            yield f"Added {parameter.name} to the {category} {parameter.category!r}"


class _Revision(NamedTuple):
    """A state of the catalogue's files, saved or not, and what they say of one release."""

    # By path, the main one first.
    files: dict[str, TextFile]
    catalogue: Catalogue
    problems: Problems

    @classmethod
    def parse(cls, files: dict[str, TextFile], release: str | None) -> "_Revision":
        texts = {path: file.text for path, file in files.items()}
        main = next(iter(texts))
        catalogue, problems = parse_and_validate(texts[main], main, texts)
        return cls(files, catalogue.in_release(release), problems)

    def changed(
        self, source: Source, release: str | None, change: Callable[[CatalogueEditor], None]
    ) -> "_Revision":
        editable = {path: EditableFile(file, path) for path, file in self.files.items()}
        change(CatalogueEditor(editable, self.catalogue, source))
        files = {path: file.edited() for path, file in editable.items()}
        return self if files == self.files else _Revision.parse(files, release)


def _update(
    before: _Revision, source: Source, release: str | None
) -> tuple[_Revision, Comparison, list[Problem]]:
    """Return the updated files, the differences that they had, and why any parameter was held back."""
    if release in before.catalogue.editions:
        start = before._replace(catalogue=before.catalogue.in_release(release))
    else:
        start = before.changed(source, release, lambda editor: editor.add_release(str(release)))
    comparison = compare(start.catalogue, source)
    # Try again without the parameters whose new properties fail the catalogue's checks, until none does.
    causes: dict[str, str] = {}
    after, touched = _try_update(start, comparison, set())
    while after.problems:
        problems = sorted(after.problems)
        blamed = {problem.parameter: problem.cause for problem in problems if problem.parameter in touched}
        if not blamed:
            raise CatalogueError.at(Location(start.catalogue.path), f"not updated: {problems[-1].message}")
        causes |= blamed
        after, touched = _try_update(start, comparison, set(causes))
    _check_nothing_else_changed(before.catalogue, start.catalogue, after.catalogue, touched)
    return after, comparison, [_held_back(name, cause, after.catalogue) for name, cause in causes.items()]


def _try_update(start: _Revision, comparison: Comparison, skipped: set[str]) -> tuple[_Revision, set[str]]:
    """Return the updated files, and the names of the parameters that were changed."""
    source, release = comparison.source, start.catalogue.release
    touched: set[str] = set()

    def add_and_withdraw(editor: CatalogueEditor) -> None:
        for parameter in comparison.extra:
            if parameter.name not in skipped and editor.withdraw(parameter.name):
                touched.add(parameter.name)
        touched.update(editor.add(fact for fact in comparison.missing if fact.name not in skipped))

    revision, differences = start, comparison.differences
    if comparison.extra or comparison.missing:
        revision = start.changed(source, release, add_and_withdraw)
    if revision is not start:
        # A parameter that returns to the release may differ too.
        differences = compare(revision.catalogue, source).differences
    differences = [difference for difference in differences if difference.name not in skipped]
    if differences := _keeping_sections(differences, revision.catalogue):
        touched.update(difference.name for difference in differences)
        revision = revision.changed(source, release, lambda editor: editor.fix(differences))
    return revision, touched


def _keeping_sections(differences: list[Difference], catalogue: Catalogue) -> list[Difference]:
    """Leave out the moves that would leave a section's introduction with no parameter."""
    moving = {difference.name for difference in differences if difference.key == "section"}
    deserted: set[tuple[str, str]] = set()
    for category in catalogue.categories:
        deserted.update((category.id, title) for title, text in category.sections.items() if text)
    for edition in catalogue.editions.values():
        for parameter in edition.parameters:
            if edition is not catalogue or parameter.name not in moving:
                deserted.discard((parameter.category, parameter.section))
    kept = []
    for difference in differences:
        parameter = difference.diff.parameter
        if difference.key != "section" or (parameter.category, parameter.section) not in deserted:
            kept.append(difference)
    return kept


def _held_back(name: str, cause: str, catalogue: Catalogue) -> Problem:
    location = Location(catalogue.path)
    if name in catalogue.by_name:
        location = catalogue.by_name[name].locations["name"]
    return Problem(location, f"{name}: not updated, because then {cause.removeprefix(f'{name}: ')}", name)


def _check_nothing_else_changed(
    before: Catalogue, start: Catalogue, after: Catalogue, touched: set[str]
) -> None:
    """Only the touched parameters may differ, and only in the updated release. `start` has a new release."""
    for release, edition in after.editions.items():
        old = {parameter.name: parameter for parameter in before.editions.get(release, start).parameters}
        new = {parameter.name: parameter for parameter in edition.parameters}
        for name, parameter in (new | old).items():
            if release == after.release and name in touched:
                continue
            if name not in old or name not in new or _content(old[name]) != _content(new[name]):
                message = f"not updated: the change would also alter {name}"
                if release:
                    message += f" in release {release}"
                raise CatalogueError.at(parameter.locations["name"], message)


def _content(parameter: Parameter) -> list[object]:
    """All that the catalogue says of a parameter, without locations."""
    keys = [field.name for field in fields(parameter) if field.repr and field.name != "examples"]
    codes = [
        (code.language, code.title, code.text.rstrip()) for code in (*parameter.snippets, *parameter.examples)
    ]
    return [codes, parameter.names, *(repr(getattr(parameter, key)) for key in keys)]


# Which release a source may update


def _check_target_release(target: str, listed: Sequence[str], source: Source) -> str:
    """Return why the source must not be written into the release `target`, or nothing if it may."""
    if not listed:
        return 'first name the release that it describes now, as in releases: ["1.0"]'
    if source.release is not None:
        mismatch = f"{source.name} is at {source.release}, not {target}"
        labels = _labels_for(source.release, [*listed, target])
        if labels and target not in labels:
            return f"{mismatch}; give --release {labels[-1]}"
        # A label with no number, such as "stable", says nothing against it.
        if not labels and _version(source.release) and _version(target):
            length = max(2, *(len(_version(label)) for label in listed))
            label = ".".join(map(str, _version(source.release)[:length]))
            advice = _advice_if_older(label, listed) or f"give --release {label} to add it as the newest"
            return f"{mismatch}; {advice}"
    if target in listed:
        return ""
    return _advice_if_older(target, listed)


def _version(label: str) -> tuple[int, ...]:
    """The numbers in a label. That of "4.x" is (4,), and so it covers 4.6."""
    if numbers := re.search(r"\d{1,20}(\.\d{1,20})*", label):
        return tuple(map(int, numbers[0].split(".")))
    return ()


def _labels_for(release: str, labels: Sequence[str]) -> list[str]:
    """The labels that agree with a release in the most numbers, and differ in none that both have."""
    version = _version(release)
    agreeing = {}
    for label in labels:
        shared = min(len(_version(label)), len(version))
        if shared and _version(label)[:shared] == version[:shared]:
            agreeing[label] = shared
    most = max(agreeing.values(), default=0)
    return [label for label in labels if label == release or agreeing.get(label) == most]


def _advice_if_older(label: str, listed: Sequence[str]) -> str:
    for later in listed:
        if () < _version(label) < _version(later):
            return f'put "{label}" before "{later}" under `releases`, then give --release {label}'
    return ""
