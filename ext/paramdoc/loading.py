"""Loads a catalogue from whatever an author names: a catalogue, a catalogue over a source, or a source.

The readers of sources are slow to import, so a plain catalogue is loaded without them.
"""

import os
import re
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from paramdoc.catalogue.files import file_inside, read_text
from paramdoc.catalogue.loader import BUNDLED, CatalogueFiles, gc_paused, locate, make_catalogue
from paramdoc.catalogue.model import Catalogue
from paramdoc.catalogue.problems import CatalogueError, Location, Problems
from paramdoc.catalogue.records import canonical_key
from paramdoc.catalogue.schema import SourceRecord
from paramdoc.catalogue.yaml_tree import MappingNode, Node, Text
from paramdoc.sources.facts import SiteChoices, Source, TableChoices
from paramdoc.sources.formats import format_of

_CATALOGUE_KEYS = {"id", "title", "categories", "source", "parameters"}
# `contributes` is the key under which a VS Code extension has its settings.
_KEYS_OF_SETTINGS = {"properties", "contributes"}
_NO_CHOICES = SiteChoices()
_SCHEMA_KEYS = {*_KEYS_OF_SETTINGS, "$schema", "$ref", "$defs", "definitions", "allof", "anyof", "oneof"}


class LoadedCatalogue(NamedTuple):
    """A catalogue, with all that was found out while it was read."""

    # The newest release, as far as it could be read.
    catalogue: Catalogue
    problems: Problems
    # What gave its parameters, if a source did.
    source: Source | None
    # Whether the source is a solver or Python code, whose result no hash of a file can prove current.
    ran_code: bool

    def report(self, *, verbose: bool) -> list[str]:
        """Return the lines of the report on reading its source, if it has one. They fail nothing."""
        if self.source is None:
            return []
        from paramdoc.authoring.report import report_lines

        return report_lines(self.source, self.catalogue, verbose=verbose)


def load(path: str | os.PathLike[str], release: str | None = None, *, allow_code: bool = False) -> Catalogue:
    """Load a catalogue as it stands in a release, by default the newest.

    `path` is a catalogue's file, `bundled:NAME`, or any source that `paramdoc import` takes. A catalogue
    whose `source` is code needs `allow_code`. Raises CatalogueError with every problem that there is.
    """
    loaded = read_catalogue(path, allow_code=allow_code)
    if loaded.problems:
        raise CatalogueError(loaded.problems)
    return loaded.catalogue.in_release(release)


def names_code(name: str | os.PathLike[str], folder: Path = Path()) -> bool:
    """Tell whether a name is a solver or `module:name`, and not a file. This runs none of that code."""
    if not isinstance(name, str) or name.startswith(BUNDLED) or _is_file(folder / name):
        return False
    from paramdoc.sources.opening import is_code

    return is_code(name, folder)


@gc_paused()
def read_catalogue(
    name: str | os.PathLike[str],
    folder: Path = Path(),
    *,
    allow_code: bool = False,
    choices: TableChoices | None = None,
    site: SiteChoices = _NO_CHOICES,
    mocks: Sequence[str] = (),
) -> LoadedCatalogue:
    """Read as much of a catalogue or a source as can be read. Raises CatalogueError if nothing can.

    A relative name starts from `folder`. Code that `name` itself names is run, but code that a catalogue
    names under `source` is run only with `allow_code`. `choices` are for a file of tables, and `mocks` name
    the modules that Python code may do without.
    """
    path = locate(name, folder)
    files = CatalogueFiles()
    tree = None if names_code(name, folder) else _parse_if_catalogue(path, files)
    if tree is None:
        return read_source(os.fspath(name), folder, choices, site, mocks)
    if choices and (choices.headings or choices.columns):
        message = "--table and --column are for a file of tables; a catalogue gives them under `source`"
        raise CatalogueError.at(Location(str(path)), message)
    files.include_categories(tree)
    keys = _by_key(tree) if isinstance(tree, MappingNode) else {}
    if site.file_format and ("source" not in keys or "languages" in keys):
        message = "--format is for a source; this catalogue gives each `format` under `languages`"
        raise CatalogueError.at(Location(str(path)), message)
    if isinstance(tree, MappingNode):
        if site.title:
            _set_title(tree, site.title)
        if "source" in keys:
            return _read_over_source(tree, files, allow_code, site, mocks)
    catalogue = make_catalogue(tree, tuple(files.paths), files.problems)
    return LoadedCatalogue(catalogue, files.problems, source=None, ran_code=False)


def read_source(
    name: str, folder: Path, choices: TableChoices | None, site: SiteChoices, mocks: Sequence[str] = ()
) -> LoadedCatalogue:
    """Read a source alone, as a catalogue that has no key but `source`."""
    from paramdoc.sources.opening import is_code, open_source

    path = str(folder / name)
    tree = MappingNode()
    tree.location = Location(path)
    tree[Text.placed("source", tree.location)] = Text.placed(name, tree.location)
    source = open_source(name, choices, folder, mocks)
    return _combine(tree, source, site, [path], Problems(), is_code(name, folder))


def _read_over_source(
    tree: MappingNode, files: CatalogueFiles, allow_code: bool, site: SiteChoices, mocks: Sequence[str]
) -> LoadedCatalogue:
    from paramdoc.sources.opening import is_code, open_source

    problems = Problems()
    record = SourceRecord.from_node(_by_key(tree)["source"], problems)
    if problems:
        raise CatalogueError(problems)
    name, folder = record.name.strip(), Path(files.paths[0]).parent
    runs_code = is_code(name, folder)
    if runs_code and not allow_code:
        message = (
            f"the source {name!r} is code, which is run only with --allow-code on the command line, "
            "or paramdoc_allow_code = True in conf.py"
        )
        raise CatalogueError.at(record.name.location, message)
    if not runs_code:
        if not file_inside(folder, name):
            message = f"the source {name!r} is no file inside the catalogue's folder"
            raise CatalogueError.at(record.name.location, message)
        files.paths.append(str(folder / name))
    columns = [f"{header}={key}" for header, key in record.columns.items()]
    source = open_source(name, TableChoices(list(map(str, record.tables)), columns), folder, mocks)
    return _combine(tree, source, site, files.paths, files.problems, runs_code)


def _combine(
    tree: MappingNode, source: Source, site: SiteChoices, paths: list[str], problems: Problems, ran_code: bool
) -> LoadedCatalogue:
    from paramdoc.authoring.importing import with_choices
    from paramdoc.authoring.overlay import Overlay

    if "languages" not in _by_key(tree):
        source = with_choices(source, site)
    overlay = Overlay(tree, problems)
    catalogue = make_catalogue(overlay.laid_over(source), tuple(paths), problems)
    problems = Problems(map(overlay.with_advice, problems))
    return LoadedCatalogue(catalogue, problems, source, ran_code)


def _parse_if_catalogue(path: Path, files: CatalogueFiles) -> Node | None:
    """Return a file's tree if its content is meant as a catalogue, even a broken one, and otherwise None."""
    file_format = format_of(path)
    has_other_syntax = file_format is not None and ".yaml" not in file_format.suffixes
    text = ""
    try:
        text = read_text(path).text
        tree = files.parse(text, str(path))
    except CatalogueError:
        has_categories = re.search(r'\bcategories"?:', text) and not re.search(r'\bproperties"?:', text)
        if not _is_file(path) or (has_categories and not has_other_syntax):
            raise
        # The source's reader will say what is wrong, if anything is.
        return None
    if not isinstance(tree, MappingNode):
        # It is neither, and for a JSON or YAML file the catalogue's message says so best.
        return tree if file_format and not has_other_syntax else None
    keys = _by_key(tree)
    categories = keys.get("categories")
    if isinstance(categories, list) and any(isinstance(category, dict) for category in categories):
        return tree
    if "source" in keys and _KEYS_OF_SETTINGS.isdisjoint(keys):
        return tree
    if _SCHEMA_KEYS.isdisjoint(keys) and not _CATALOGUE_KEYS.isdisjoint(keys):
        return tree
    return None


def _set_title(tree: MappingNode, title: str) -> None:
    written = (key for key in tree if canonical_key(key) == "title")
    tree[next(written, Text.placed("title", tree.location))] = Text.placed(title, tree.location)


def _by_key(tree: MappingNode) -> dict[str, Node]:
    return {canonical_key(key): value for key, value in tree.items()}


def _is_file(path: Path) -> bool:
    return os.path.isfile(path)  # noqa: PTH113 - Path.is_file raises for too long a name.
