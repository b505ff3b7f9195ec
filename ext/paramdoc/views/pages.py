"""Which pages are generated for a catalogue. Each is a stub: a title and one of the public directives."""

import re
from collections.abc import Callable, Iterator
from itertools import pairwise
from posixpath import join

from docutils.utils import column_width

from paramdoc.catalogue.addresses import (
    ALL_PAGE,
    CHANGES_PAGE,
    INDEX_PAGE,
    NAMES_PAGE,
    category_page,
    explain_page,
)
from paramdoc.catalogue.history import UNRELEASED, changes
from paramdoc.catalogue.model import Catalogue, Parameter
from paramdoc.views.project import ParameterRef, ProjectCatalogues, qualified
from paramdoc.views.translation import _, translated

_PUNCTUATION = re.compile(r"[!-/:-@\[-`{-~]")


def folder_of(project: ProjectCatalogues, catalogue: Catalogue) -> str | None:
    """Return the folder of a catalogue's pages, or None if it gets none. "" is the project's root."""
    if catalogue.id not in project.folders:
        return None
    parts = [part for part in re.split(r"[/\\]", project.folders[catalogue.id]) if part not in ("", ".")]
    if any(part == ".." or ":" in part for part in parts):
        return None
    return "/".join(parts)


def index_docname(folder: str) -> str:
    """Return the docname of a catalogue's front page."""
    return join(folder, INDEX_PAGE)


def category_docname(folder: str, category_id: str) -> str:
    """Return the docname of a category's page."""
    return join(folder, category_page(category_id))


def home_docname(catalogue: Catalogue, parameter: Parameter, folder: str) -> str:
    """Return the page of a parameter's entry: its category's, or the changes page if the category is gone."""
    if parameter.category in catalogue.category_titles:
        return category_docname(folder, parameter.category)
    return join(folder, CHANGES_PAGE)


def plan_pages(project: ProjectCatalogues, misconfigured: Callable[[str], None]) -> dict[str, str]:
    """Map the docname of each generated page to its stub. `misconfigured` is told of a wrong folder."""
    pages: dict[str, str] = {}
    for catalogue in project.by_id.values():
        if catalogue.id not in project.folders:
            continue
        folder = folder_of(project, catalogue)
        if folder is None:
            misconfigured(f"paramdoc_pages: {project.folders[catalogue.id]!r} is outside the project")
        elif index_docname(folder) in pages:
            misconfigured(f"paramdoc_pages: two catalogues share the folder {folder!r}")
        else:
            pages[index_docname(folder)] = _front_stub(catalogue)
            pages |= tool_pages(catalogue, folder)
            for category in catalogue.categories:
                directive = f".. param:category:: {qualified(catalogue, category.id)}\n"
                pages[category_docname(folder, category.id)] = (
                    _heading(translated(category.title)) + directive
                )
    return pages


def tool_pages(catalogue: Catalogue, folder: str) -> dict[str, str]:
    """Map the docname of each page that cuts across categories to its stub."""
    pages = {ALL_PAGE: _heading(_("Parameter index")) + _directive("index", catalogue)}
    # In every edition or in none, so that the release switcher can always lead to the same page.
    if any(parameter.has_language_names for parameter in catalogue.in_release(None).by_name.values()):
        pages[NAMES_PAGE] = _heading(_("Names in each language")) + _directive("names", catalogue)
    category_ids = [category.id for edition in catalogue.editions.values() for category in edition.categories]
    # An orphan, because a written index may list the other pages one by one.
    explainer = ":orphan:\n\n" + _heading(_("Explain your settings")) + _directive("explain", catalogue)
    pages[explain_page(category_ids)] = explainer
    if len(catalogue.timeline) > 1:
        pages[CHANGES_PAGE] = _changes_stub(catalogue)
    return {join(folder, name): stub for name, stub in pages.items()}


def plan_homes(project: ProjectCatalogues) -> Iterator[tuple[str, ParameterRef]]:
    """Yield each parameter that a generated page is to show, after the docname of that page."""
    for catalogue, folder in _catalogues_with_pages(project):
        for parameter in catalogue.parameters:
            yield home_docname(catalogue, parameter, folder), ParameterRef(catalogue, parameter)


def plan_upstream(project: ProjectCatalogues) -> dict[str, str]:
    """Map the key of each parameter that has an upstream page to that page's address."""
    addresses = {}
    for catalogue in project.by_id.values():
        for parameter in catalogue.in_release(None).parameters:
            if parameter.upstream:
                addresses[qualified(catalogue, parameter.name)] = parameter.upstream
    return addresses


def _catalogues_with_pages(project: ProjectCatalogues) -> Iterator[tuple[Catalogue, str]]:
    for catalogue in project.by_id.values():
        folder = folder_of(project, catalogue)
        if folder is not None:
            yield catalogue, folder


def _front_stub(catalogue: Catalogue) -> str:
    search_box = _directive("index", catalogue, ":search-only:")
    return _heading(translated(catalogue.title)) + search_box + _directive("overview", catalogue)


def _changes_stub(catalogue: Catalogue) -> str:
    stub = _heading(_("What changed"))
    if len(catalogue.timeline) > 2:
        stub += _directive("changes", catalogue, ":picker:")
    steps = list(pairwise(catalogue.timeline))
    for old, new in reversed(steps):
        # A history that was written from tags has many releases in which nothing changed.
        if UNRELEASED not in catalogue.releases or any(changes(catalogue, old, new)):
            stub += _step_stub(catalogue, old, new)
    # Two editions are known in full, so comparing them can show more than the steps between them do.
    for old, new in reversed(list(pairwise(catalogue.releases))):
        if (old, new) not in steps:
            stub += _step_stub(catalogue, old, new, ":skip-steps:")
    homeless = [gone for gone in catalogue.removed if gone.category not in catalogue.category_titles]
    if homeless:
        stub += _heading(_("Removed parameters"), "-")
    for parameter in homeless:
        stub += f".. param:entry:: {_on_one_line(qualified(catalogue, parameter.name))}\n\n"
    return stub


def _step_stub(catalogue: Catalogue, old: str, new: str, *options: str) -> str:
    title = _("Not yet released") if new == UNRELEASED else _("From {old} to {new}", old=old, new=new)
    return _heading(title, "-") + _directive("changes", catalogue, f":from: {old}", f":to: {new}", *options)


def _heading(title: str, rule: str = "=") -> str:
    # The escaped space keeps a title such as "1. Limits" from starting a list.
    escaped = "\\ " + _PUNCTUATION.sub(r"\\\g<0>", _on_one_line(title) or "Untitled")
    underline = rule * (column_width(escaped) + 4)
    return f"{escaped}\n{underline}\n\n"


def _directive(name: str, catalogue: Catalogue, *options: str) -> str:
    lines = [f".. param:{name}::", f":catalogue: {catalogue.id}", *map(_on_one_line, options)]
    return "\n   ".join(lines) + "\n\n"


def _on_one_line(text: str) -> str:
    """The checks refuse a line break in a name or label, but a build goes on after a warning."""
    return " ".join(text.splitlines())
