"""`paramdoc build`: runs Sphinx for each edition, with no conf.py."""

import sys
from collections.abc import Sequence
from html import escape
from pathlib import Path

from sphinx.application import ENV_PICKLE_FILENAME, Sphinx
from sphinx.util.console import color_terminal, nocolor
from sphinx.util.docutils import docutils_namespace, patch_docutils

from paramdoc.catalogue.addresses import (
    ALL_PAGE,
    CHANGES_PAGE,
    INDEX_PAGE,
    NAMES_PAGE,
    category_page,
    release_folder,
)
from paramdoc.catalogue.model import Catalogue
from paramdoc.catalogue.problems import CatalogueError, Location, Problem
from paramdoc.running.examples import require_runnable
from paramdoc.site import GENERATOR_TAG, TOOL_FILES
from paramdoc.site.stamp import cache_folder

_IN_THE_WAY = "paramdoc did not write this, and the site would replace it; move it or choose another folder"
_SPHINX_FILES = ("objects.inv", "searchindex.js", "_static")


def build_site(
    catalogue: Catalogue, folder: Path, *, every_release: bool, doctest: bool, skip: Sequence[str] = ()
) -> bool:
    """Puts `catalogue` at the root and, with `every_release`, the others below it. False if Sphinx warned."""
    older = catalogue.releases[:-1] if every_release else ()
    editions = {folder / release_folder(each): catalogue.editions[each] for each in older}
    editions[folder] = catalogue
    if in_the_way := [path for where, edition in editions.items() for path in _foreign_files(edition, where)]:
        raise CatalogueError(Problem(Location(str(path)), _IN_THE_WAY) for path in in_the_way)
    if doctest:
        require_runnable(catalogue, skip)
    if not color_terminal():
        nocolor()
    if doctest and not _run_sphinx("doctest", catalogue, folder, switcher=False, skip=skip):
        return False
    return all(_run_sphinx("html", each, where, switcher=bool(older)) for where, each in editions.items())


def _foreign_files(catalogue: Catalogue, folder: Path) -> list[Path]:
    if folder.exists() and not folder.is_dir():
        return [folder]
    names = [INDEX_PAGE, ALL_PAGE, NAMES_PAGE, CHANGES_PAGE, "search"]
    pages = [
        folder / f"{name}.html"
        for name in (*names, *(category_page(each.id) for each in catalogue.categories))
    ]
    foreign = [page for page in pages if page.exists() and not _is_ours(page)]
    if not (_is_ours(pages[0]) or cache_folder(folder).is_dir()):
        foreign += [folder / name for name in (*TOOL_FILES, *_SPHINX_FILES) if (folder / name).exists()]
    return foreign


def _is_ours(page: Path) -> bool:
    return page.is_file() and GENERATOR_TAG.encode() in page.read_bytes()


def _run_sphinx(
    builder: str, catalogue: Catalogue, folder: Path, *, switcher: bool, skip: Sequence[str] = ()
) -> bool:
    cache = cache_folder(folder).absolute()
    # The source folder gives no pages, but a failing doctest names its file relative to it.
    source = Path.cwd() if builder == "doctest" else cache / "source"
    source.mkdir(parents=True, exist_ok=True)
    settings = {
        "extensions": ["paramdoc.site"],
        "project": catalogue.title,
        # Furo takes this for HTML.
        "html_title": escape(catalogue.title),
        "exclude_patterns": ["*"],
        "locale_dirs": [],
        "nitpicky": True,
        "doctest_show_successes": False,
        "doctest_path": [str(Path.cwd())],
        "paramdoc_catalogues": [str(Path(catalogue.path).absolute())],
        "paramdoc_pages": {catalogue.id: ""},
        "paramdoc_releases": {catalogue.id: catalogue.release} if catalogue.release else {},
        "paramdoc_skip_languages": list(skip),
        "paramdoc_switcher": switcher,
    }
    output = folder if builder == "html" else cache / builder
    with patch_docutils(None), docutils_namespace():
        app = Sphinx(
            source,
            None,
            output,
            cache / f"{builder}-doctrees",
            builder,
            settings,
            status=sys.stdout,
            warning=sys.stderr,
            warningiserror=True,
        )
        app.build()
    if app.statuscode:
        # Sphinx warns only of pages that it reads, so the next build must read them all again.
        Path(app.doctreedir, ENV_PICKLE_FILENAME).unlink(missing_ok=True)
    return app.statuscode == 0
