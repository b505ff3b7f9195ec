"""A project's catalogues. They are parsed only when needed, and never enter the pickled environment."""

from collections.abc import Iterable, Iterator
from functools import cached_property
from hashlib import blake2b
from importlib.metadata import version
from pathlib import Path
from typing import NamedTuple
from weakref import WeakKeyDictionary

from pygments.lexers import find_lexer_class_by_name
from pygments.util import ClassNotFound
from sphinx.application import Sphinx
from sphinx.environment import BuildEnvironment
from sphinx.highlighting import lexer_classes

from paramdoc.catalogue.loading import examine, locate
from paramdoc.catalogue.lookup import NameIndex
from paramdoc.catalogue.model import Catalogue, Category, Parameter
from paramdoc.catalogue.problems import CatalogueError, Location, Problem, suggestion
from paramdoc.catalogue.reading.decoding import read_text
from paramdoc.extension.warnings import Kind, Unanswerable, warn

_SHELVES: WeakKeyDictionary[BuildEnvironment, "Shelf"] = WeakKeyDictionary()


def setup(app: Sphinx) -> None:
    app.add_config_value("paramdoc_catalogues", [], "env", types=(list, tuple, str))
    app.add_config_value("paramdoc_pages", {}, "env", types=dict)
    app.add_config_value("paramdoc_releases", {}, "env", types=dict)


def shelf_of(env: BuildEnvironment) -> "Shelf":
    return _SHELVES[env]


def open_shelf(app: Sphinx) -> "Shelf":
    """Reads the files afresh. Each build starts with this."""
    _SHELVES[app.env] = Shelf(app)
    return _SHELVES[app.env]


def digest(data: object) -> str:
    return blake2b(repr(data).encode(errors="replace"), digest_size=12).hexdigest()


class Found(NamedTuple):
    catalogue: Catalogue
    parameter: Parameter

    @property
    def key(self) -> str:
        return qualified(self.catalogue, self.parameter.name)


def qualified(catalogue: Catalogue, name: str) -> str:
    return f"{catalogue.id}:{name}"


class Shelf:
    def __init__(self, app: Sphinx) -> None:
        config = app.config
        self.pages = _mapping(config.paramdoc_pages)
        self.releases = _mapping(config.paramdoc_releases)
        self.runs_doctests = app.builder.name == "doctest"
        self.has_problems = False
        # By catalogue and language. Only the doctest builder finds any.
        self.failed_setups: dict[tuple[str, str], Problem] = {}
        self.conf = Location(str(Path(app.confdir, "conf.py")))
        self._texts: dict[str, str] = {}
        names = config.paramdoc_catalogues
        for name in names if isinstance(names, list | tuple) else [names]:
            try:
                file = locate(str(name), Path(app.confdir)).resolve()
                self._texts[str(file)] = read_text(file).text
            except CatalogueError as error:
                self._report(Kind.CATALOGUE, error.problems)
        self.fingerprint = digest((version("paramdoc"), self._texts, self.pages, self.releases))

    @cached_property
    def catalogues(self) -> dict[str, Catalogue]:
        """By id, each in its chosen release. One with problems is shown as far as it can be read."""
        catalogues: dict[str, Catalogue] = {}
        for path, text in self._texts.items():
            try:
                catalogue, problems = examine(text, path)
            except CatalogueError as error:
                self._report(Kind.CATALOGUE, error.problems)
                continue
            self._report(Kind.CATALOGUE, sorted({*problems, *_unknown_lexers(catalogue)}))
            if catalogue.id in catalogues:
                self.misconfigured(
                    f"{path} and {catalogues[catalogue.id].path} both have the id {catalogue.id!r}"
                )
                continue
            try:
                catalogues[catalogue.id] = catalogue.in_release(self.releases.get(catalogue.id))
            except CatalogueError as error:
                self.misconfigured(f"paramdoc_releases: {error}")
                catalogues[catalogue.id] = catalogue
        for setting, ids in (("paramdoc_pages", self.pages), ("paramdoc_releases", self.releases)):
            for unknown in sorted(ids.keys() - catalogues.keys()):
                self.misconfigured(
                    f"{setting}: no catalogue has the id {unknown!r}{suggestion(unknown, catalogues)}"
                )
        return catalogues

    def misconfigured(self, message: str) -> None:
        self._report(Kind.CONFIG, [Problem(self.conf, message)])

    def _report(self, kind: Kind, problems: list[Problem]) -> None:
        for problem in problems:
            self.has_problems = True
            warn(kind, problem.message, problem.at)

    def select(self, catalogue_id: str | None) -> list[Catalogue]:
        """The catalogue with this id, or all of them."""
        if not self.catalogues:
            raise Unanswerable(Kind.UNKNOWN, "no catalogue is loaded; see paramdoc_catalogues in conf.py")
        if catalogue_id is None:
            return list(self.catalogues.values())
        if catalogue_id not in self.catalogues:
            hint = suggestion(catalogue_id, self.catalogues)
            raise Unanswerable(Kind.UNKNOWN, f"unknown catalogue {catalogue_id!r}{hint}")
        return [self.catalogues[catalogue_id]]

    def single(self, catalogue_id: str | None) -> Catalogue:
        first, *others = self.select(catalogue_id)
        if others:
            raise Unanswerable(Kind.AMBIGUOUS, f"pick one of {', '.join(self.catalogues)} with :catalogue:")
        return first

    def parameter(self, name: str, catalogue_id: str | None = None) -> Found:
        catalogues, bare = self._scope(name, catalogue_id)
        found = [Found(each, parameter) for each in catalogues for parameter in each.index.matches(bare)]
        if len(found) > 1:
            found = NameIndex((f, f.parameter.name, f.parameter.other_names) for f in found).matches(bare)
        known = (known for each in catalogues for known in each.by_name)
        _expect_one("parameter", name, [each.key for each in found], known)
        return found[0]

    def category(self, name: str, catalogue_id: str | None = None) -> tuple[Catalogue, Category]:
        catalogues, bare = self._scope(name, catalogue_id)
        index = NameIndex(((each, c), c.id, [c.title]) for each in catalogues for c in each.categories)
        found = index.matches(bare)
        _expect_one(
            "category", name, [qualified(each, category.id) for each, category in found], index.names()
        )
        return found[0]

    def _scope(self, name: str, catalogue_id: str | None) -> tuple[list[Catalogue], str]:
        prefix, colon, rest = name.partition(":")
        if colon and prefix in self.catalogues and not rest.startswith(":"):
            return [self.catalogues[prefix]], rest
        return self.select(catalogue_id), name


def _unknown_lexers(catalogue: Catalogue) -> Iterator[Problem]:
    """Not among the catalogue's own checks, because a project can add lexers to Sphinx."""
    for language in catalogue.languages:
        try:
            if language.lexer not in lexer_classes:
                find_lexer_class_by_name(language.lexer)
        except ClassNotFound:
            yield Problem(language.lexer_at, f"Pygments has no lexer named {language.lexer!r}")


def _expect_one(what: str, name: str, found: list[str], known: Iterable[str]) -> None:
    if not found:
        raise Unanswerable(
            Kind.UNKNOWN, f"unknown {what} {name!r}{suggestion(name.rpartition(':')[2], known)}"
        )
    if len(found) > 1:
        raise Unanswerable(Kind.AMBIGUOUS, f"the {what} {name!r} could be {' or '.join(found)}")


def _mapping(setting: object) -> dict[str, str]:
    """Sphinx has already warned of a setting of another type."""
    return {str(key): str(value) for key, value in setting.items()} if isinstance(setting, dict) else {}
