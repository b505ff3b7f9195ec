"""One build's inputs: the settings in conf.py, and the catalogues that they name."""

import gc
from collections.abc import Iterable, Iterator
from functools import cached_property
from pathlib import Path
from weakref import WeakKeyDictionary

from pygments.lexers import find_lexer_class_by_name
from pygments.util import ClassNotFound
from sphinx.application import Sphinx
from sphinx.environment import BuildEnvironment
from sphinx.highlighting import lexer_classes

from paramdoc.catalogue.files import FileHashes, digest, recording_reads
from paramdoc.catalogue.loader import locate
from paramdoc.catalogue.model import Catalogue
from paramdoc.catalogue.problems import CatalogueError, Location, Problem, suggestion
from paramdoc.extension.data import BuildFingerprint, domain_data
from paramdoc.extension.log import LOGGER, warn
from paramdoc.loading import names_code, read_catalogue
from paramdoc.views.blocks import PARTS, Parts
from paramdoc.views.project import ProjectCatalogues, QueryError, WarningType
from paramdoc.views.tables import choose

# Before a path that starts from the source folder, and not from that of conf.py.
_IN_SOURCE = "source:"
# A catalogue and its views are many small objects that last. At Python's default threshold, scanning them
# for cycles again and again takes a quarter of a large build.
_GC_THRESHOLD = 50_000
# Beside the environment and not in it, so that Sphinx never pickles a catalogue.
_INPUTS: WeakKeyDictionary[BuildEnvironment, "Inputs"] = WeakKeyDictionary()
_GIVEN_CATALOGUES: WeakKeyDictionary[BuildEnvironment, Catalogue] = WeakKeyDictionary()


class Inputs:
    """A build's settings and catalogues. The catalogues are parsed only when something needs them."""

    def __init__(self, app: Sphinx, translations: object) -> None:
        config = app.config
        self.hosts_gc_threshold = gc.get_threshold()
        self.pages = _as_dict(config.paramdoc_pages)
        self.releases = _as_dict(config.paramdoc_releases)
        self.runs_doctests = app.builder.name == "doctest"
        self.skipped_languages = _as_tuple(config.paramdoc_skip_languages)
        self.must_be_documented = _as_tuple(config.paramdoc_require_documented)
        self.has_problems = False
        self._conf = Location(str(Path(app.confdir, "conf.py")))
        self._parts = Parts(_as_tuple(config.paramdoc_omit), _as_tuple(config.paramdoc_languages))
        self._given = _GIVEN_CATALOGUES.get(app.env)
        self._allows_code = config.paramdoc_allow_code is True
        self._mocks = list(getattr(app.config, "autodoc_mock_imports", ()))
        self._has_run_code = False
        self._names = self._locate_catalogues(app)
        self._settings = digest(
            (self._names, self._allows_code, self.pages, self.releases, self._parts, translations)
        )

        last = domain_data(app.env).fingerprint
        self.changed_files = last.files.changed() if last else []
        self.have_changed = last is None or last.settings != self._settings or bool(self.changed_files)
        self._files = FileHashes()
        if last and not self.have_changed:
            self._files.add(last.files)

    @property
    def has_catalogue(self) -> bool:
        """Whether any catalogue can be read. Asking parses none that has not changed."""
        if self.have_changed:
            return bool(self.catalogues.by_id)
        return bool(self._names)

    def fingerprint(self) -> BuildFingerprint | None:
        """Return what the catalogues were made from.

        After problems there is none, because the next build must parse them again to repeat the warnings.
        Nor is there one for code, which can give another result from the same files, or for a catalogue that
        was given, whose files this build has not read.
        """
        if self.has_problems or self._has_run_code or self._given:
            return None
        return BuildFingerprint(self._settings, self._files)

    @cached_property
    def catalogues(self) -> ProjectCatalogues:
        """The catalogues, each in the release that the project shows, and as far as it can be read."""
        catalogues: dict[str, Catalogue] = {}
        read = [self._given] if self._given else [self._read(*name) for name in self._names]
        for catalogue in filter(None, read):
            self._report(WarningType.CATALOGUE, [*catalogue.warnings, *_unknown_lexers(catalogue)])
            if catalogue.id in catalogues:
                first = catalogues[catalogue.id].path
                self.misconfigured(f"{catalogue.path} and {first} both have the id {catalogue.id!r}")
            else:
                catalogues[catalogue.id] = self._in_chosen_release(catalogue)
        if None in read:
            # The settings are not checked, as they may well fit the one that could not be read.
            return ProjectCatalogues(catalogues, self.pages, self._parts, any_unreadable=True)
        self._check_ids(catalogues)
        return ProjectCatalogues(catalogues, self.pages, self._checked_parts(catalogues.values()))

    def misconfigured(self, message: str) -> None:
        """Warn of a wrong setting in conf.py."""
        self._report(WarningType.CONFIG, [Problem(self._conf, message)])

    def _locate_catalogues(self, app: Sphinx) -> list[tuple[str, Path]]:
        """Return each item of `paramdoc_catalogues` once, as a name and the folder that it starts from."""
        names = []
        for name in _as_tuple(app.config.paramdoc_catalogues):
            folder = Path(app.srcdir if name.startswith(_IN_SOURCE) else app.confdir)
            name = name.removeprefix(_IN_SOURCE)
            try:
                if names_code(name, folder):
                    names.append((name, folder))
                else:
                    file = locate(name, folder).resolve()
                    names.append((str(file), file.parent))
            except CatalogueError as error:
                self._report(WarningType.CATALOGUE, error.problems)
        return list(dict.fromkeys(names))

    def _read(self, name: str, folder: Path) -> Catalogue | None:
        try:
            with recording_reads(self._files):
                loaded = read_catalogue(name, folder, allow_code=self._allows_code, mocks=self._mocks)
        except CatalogueError as error:
            self._report(WarningType.CATALOGUE, error.problems)
            return None
        self._has_run_code |= loaded.ran_code
        for line in loaded.report(verbose=False):
            LOGGER.info("%s", line)
        for line in loaded.report(verbose=True):
            LOGGER.verbose("%s", line)
        self._report(WarningType.CATALOGUE, sorted(loaded.problems))
        return loaded.catalogue

    def _in_chosen_release(self, catalogue: Catalogue) -> Catalogue:
        try:
            return catalogue.in_release(self.releases.get(catalogue.id))
        except CatalogueError as error:
            self.misconfigured(f"paramdoc_releases: {error}")
            return catalogue

    def _check_ids(self, catalogues: dict[str, Catalogue]) -> None:
        settings = {
            "paramdoc_pages": set(self.pages),
            "paramdoc_releases": set(self.releases),
            "paramdoc_require_documented": set(self.must_be_documented),
        }
        for setting, ids in settings.items():
            for unknown in sorted(ids - catalogues.keys()):
                hint = suggestion(unknown, catalogues)
                self.misconfigured(f"{setting}: no catalogue has the id {unknown!r}{hint}")

    def _checked_parts(self, catalogues: Iterable[Catalogue]) -> Parts:
        languages = [language.id for catalogue in catalogues for language in catalogue.languages]
        return Parts(
            self._known_words("paramdoc_omit", "part", self._parts.omitted, PARTS),
            self._known_words("paramdoc_languages", "language", self._parts.languages, languages),
        )

    def _known_words(
        self, setting: str, what: str, words: Iterable[str], known: Iterable[str]
    ) -> tuple[str, ...]:
        try:
            return choose(what, words, known)
        except QueryError as error:
            self.misconfigured(f"{setting}: {error}")
            return ()

    def _report(self, kind: WarningType, problems: list[Problem]) -> None:
        for problem in problems:
            self.has_problems = True
            warn(kind, problem.message, problem.location)


def use_catalogue(app: Sphinx, catalogue: Catalogue) -> None:
    """Make an application show a catalogue that is already read, in place of `paramdoc_catalogues`."""
    _GIVEN_CATALOGUES[app.env] = catalogue


def read_inputs(app: Sphinx, translations: object) -> Inputs:
    """Look at the settings and files afresh. Each build starts with this."""
    _INPUTS[app.env] = Inputs(app, translations)
    gc.set_threshold(_GC_THRESHOLD)
    return _INPUTS[app.env]


def release_inputs(app: Sphinx, _error: Exception | None) -> None:
    """End a build. Python would scan a catalogue that is still held several times on its way out."""
    if inputs := _INPUTS.pop(app.env, None):
        gc.set_threshold(*inputs.hosts_gc_threshold)


def inputs_of(env: BuildEnvironment) -> Inputs:
    """Return the inputs of the build that is running."""
    return _INPUTS[env]


def catalogues_of(env: BuildEnvironment) -> ProjectCatalogues:
    """Return the catalogues of the build that is running, and parse them if nothing has yet."""
    return _INPUTS[env].catalogues


def _unknown_lexers(catalogue: Catalogue) -> Iterator[Problem]:
    """Check the lexers here and not with the catalogue, because a project can add its own to Sphinx."""
    for language in catalogue.languages:
        try:
            if language.lexer not in lexer_classes:
                find_lexer_class_by_name(language.lexer)
        except ClassNotFound:
            yield Problem(language.lexer_location, f"Pygments has no lexer named {language.lexer!r}")


def _as_tuple(setting: object) -> tuple[str, ...]:
    """Read a setting that may be a list, or its one item."""
    items = setting if isinstance(setting, list | tuple) else [setting]
    return tuple(str(item) for item in items if item)


def _as_dict(setting: object) -> dict[str, str]:
    if not isinstance(setting, dict):
        # Sphinx has already warned of its type.
        return {}
    return {str(key): str(value) for key, value in setting.items()}
