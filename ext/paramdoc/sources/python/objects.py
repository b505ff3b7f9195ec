"""Reads `module:name`: a class with fields, a command line, or a function that yields `Fact`s.

The author's own modules are imported afresh for each reading, so that a long-lived process sees every edit.
"""

import linecache
import os
import re
import sys
import sysconfig
import traceback
from collections.abc import Iterable, Iterator, Mapping
from contextlib import chdir, contextmanager, redirect_stdout
from contextvars import ContextVar
from dataclasses import replace
from functools import cache
from importlib import import_module, invalidate_caches
from importlib.machinery import ModuleSpec, SourceFileLoader
from inspect import getattr_static
from itertools import islice
from operator import attrgetter
from pathlib import Path
from types import CodeType
from typing import Any

from paramdoc.catalogue.files import file_digest, note_missing, read_bytes
from paramdoc.catalogue.problems import CatalogueError, Location
from paramdoc.sources.facts import NAMING_LANGUAGES, Fact, Source, naming_languages
from paramdoc.sources.python.classes import is_settings_class, read_class
from paramdoc.sources.python.command_lines import is_command_line, read_command_line
from paramdoc.sources.value_text import as_data

MAX_FACTS = 200_000
_TEXTS = ("name", "category", "section", "description", "default_note", "unit", "deprecated")
_WORDS = ("tags", "exclusive", "other_names", "path")
_TABLES = ("names", "facts", "snippets")
_FLAGS = ("markdown", "values_only", "default_known")
_KEYS_WITH_PATHS = ("default", "sample", "default_note", "description")
_EXPECTED = (
    "expected a function, a pydantic model or a dataclass, an argparse parser, or a click or Typer command, "
    "but got {!r:.60}; for anything else, write a function that yields a paramdoc.Fact for each parameter"
)
_EXITS_ON_IMPORT = (
    "the module parses its arguments or exits when it is imported; "
    'move that code under `if __name__ == "__main__":`'
)
_EXITS_WHEN_CALLED = (
    "the function parses its arguments or exits; name the parser or the command itself, "
    "or a function that only builds and returns it"
)


def read_python_object(name: str, folder: Path) -> Source:
    """Import a module, looking in `folder` first, and read the object in it that `module:name` names."""
    module, _, attribute = name.partition(":")
    package = module.partition(".")[0]
    exit_message = _EXITS_ON_IMPORT
    finder = _OwnModuleFinder(folder)
    try:
        with _fresh_imports(folder, finder), _program_kept_from_running(package), _recording_opens(folder):
            found = attrgetter(attribute)(import_module(module))
            exit_message = _EXITS_WHEN_CALLED
            source = _read_object(found, name, package)
            source.facts = _without_local_paths(source.facts)
            return source
    except CatalogueError:
        raise
    except SystemExit as error:
        if isinstance(error.code, str):
            exit_message += f". It says: {error.code}"
        raise CatalogueError.at(_origin(error, name, finder.files), exit_message) from None
    except Exception as error:
        message = f"{type(error).__name__}: {error}"
        raise CatalogueError.at(_origin(error, name, finder.files), message) from None


def _read_object(found: Any, name: str, package: str) -> Source:
    if is_settings_class(found):
        return read_class(found, name)
    # A click command is callable too, and calling it would run it.
    is_other_class = isinstance(found, type) and not issubclass(found, Iterable)
    is_function = callable(found) and not is_command_line(found) and not is_other_class
    if is_function:
        found = found()
    if is_command_line(found):
        return read_command_line(found, name, package)
    if not is_function or not isinstance(found, Iterable):
        raise CatalogueError.at(Location(name), _EXPECTED.format(found))
    items = list(islice(found, MAX_FACTS + 1))
    if len(items) > MAX_FACTS:
        raise CatalogueError.at(Location(name), f"it yields more than the limit of {MAX_FACTS:,} parameters")
    facts = [_normalised(item, name) for item in items]
    return Source(name, package, f"{package} parameters", facts, languages=naming_languages(facts))


def _origin(error: BaseException, name: str, files: list[Path]) -> Location:
    """The last line that ran in the author's own files."""
    for frame in reversed(traceback.extract_tb(error.__traceback__)):
        if Path(frame.filename) in files:
            return Location(frame.filename, frame.lineno or 0)
    return Location(name)


@contextmanager
def _program_kept_from_running(program: str) -> Iterator[None]:
    """Ask for --help on the command line, so that any parser which the code starts exits before the work."""
    arguments = sys.argv
    sys.argv = [program, "--help"]
    try:
        # The help is not shown. If the code changes the working folder, `chdir` changes it back.
        with Path(os.devnull).open("w", encoding="utf-8") as nowhere, redirect_stdout(nowhere), chdir("."):
            yield
    finally:
        sys.argv = arguments


# While the author's code runs, the folder in which the files that it opens count as inputs.
_DATA_FOLDER: ContextVar[Path | None] = ContextVar("data_folder", default=None)


@contextmanager
def _recording_opens(folder: Path | None) -> Iterator[None]:
    """Record the data files that the code reads in a folder, so that the preview watches them too."""
    _add_audit_hook()
    token = _DATA_FOLDER.set(folder and folder.resolve())
    try:
        yield
    finally:
        _DATA_FOLDER.reset(token)


@cache
def _add_audit_hook() -> None:
    sys.addaudithook(_record_open)


def _record_open(event: str, arguments: tuple[Any, ...]) -> None:
    if event != "open" or not (folder := _DATA_FOLDER.get()):
        return
    name, mode = arguments[:2]
    if mode not in ("r", "rb") or not isinstance(name, str | os.PathLike):
        return
    path = Path(name).resolve()
    is_data = path.is_relative_to(folder) and path.suffix not in (".py", ".pyc")
    if is_data and not _holds_libraries(str(path.parent)):
        # Hashing the file opens it too.
        with _recording_opens(None):
            if not file_digest(path):
                note_missing(path)


class _SourceLoader(SourceFileLoader):
    """A loader that ignores .pyc files, which miss an edit of the same size within the same second."""

    def get_code(self, fullname: str) -> CodeType:
        # pydantic finds a field's docstring through this cache of source lines.
        linecache.cache.pop(self.path, None)
        return compile(read_bytes(Path(self.path)), self.path, "exec", dont_inherit=True)


class _OwnModuleFinder:
    """An import hook that gives the author's own modules a `_SourceLoader`, and lists their files."""

    def __init__(self, folder: Path) -> None:
        self.files: list[Path] = []
        self._folder = folder.resolve()

    def find_spec(self, name: str, path: Any, target: Any = None) -> ModuleSpec | None:
        others = [finder for finder in sys.meta_path if finder is not self and hasattr(finder, "find_spec")]
        specs = (finder.find_spec(name, path, target) for finder in others)
        spec = next(filter(None, specs), None)
        if spec is None:
            # The author may be about to write it.
            for folder in path or [self._folder]:
                module = Path(folder, name.rpartition(".")[2])
                note_missing(module.with_suffix(".py"), module / "__init__.py")
        elif spec.origin and _is_own(spec):
            spec.loader = _SourceLoader(name, spec.origin)
            self.files.append(Path(spec.origin))
        return spec


@contextmanager
def _fresh_imports(folder: Path, finder: _OwnModuleFinder) -> Iterator[None]:
    """Import the author's modules anew, through the finder. Afterwards the process gets its old ones back."""
    search_path = list(sys.path)
    earlier = _take_own_modules()
    sys.path.insert(0, str(folder.resolve()))
    sys.meta_path.insert(0, finder)
    invalidate_caches()
    try:
        yield
    finally:
        sys.meta_path.remove(finder)
        _take_own_modules()
        sys.modules.update(earlier)
        sys.path[:] = search_path


def _take_own_modules() -> dict[str, Any]:
    """Remove the author's own modules from `sys.modules`, and return them."""
    # Looked up statically, as asking a lazy module for an attribute would import it.
    specs = {name: getattr_static(module, "__spec__", None) for name, module in list(sys.modules.items())}
    own = [name for name, spec in specs.items() if isinstance(spec, ModuleSpec) and _is_own(spec)]
    return {name: sys.modules.pop(name) for name in own if name != "__main__"}


def _is_own(spec: ModuleSpec) -> bool:
    """Whether a module is one that the author edits: Python source that is neither installed nor ours."""
    if spec.name.partition(".")[0] == "paramdoc":
        return False
    if spec.origin is None:
        # A namespace package has only folders.
        location = next(iter(spec.submodule_search_locations or ()), "")
    elif spec.origin.endswith(".py"):
        location = spec.origin.removesuffix(f"{os.sep}__init__.py")
    else:
        return False
    root = location.rsplit(os.sep, spec.name.count(".") + 1)[0]
    return bool(root) and not _holds_libraries(root)


@cache
def _holds_libraries(folder: str) -> bool:
    """Whether a folder is the standard library's, or lies in one that packages are installed into."""
    path = Path(folder)
    if path.is_relative_to(sysconfig.get_path("stdlib")) or {"site-packages", "dist-packages"} & set(
        path.parts
    ):
        return True
    return any(path.glob("*.dist-info"))


def _without_local_paths(facts: list[Fact]) -> list[Fact]:
    """Write the author's home folder as ~, and a working folder inside it as a dot."""
    home, working = Path(os.path.expanduser("~")), Path.cwd()  # noqa: PTH111 - Path raises if there is none.
    if home == home.parent:
        return facts
    short_names = {str(working): "."} if home in working.parents else {}
    short_names |= {str(home): "~", home.as_posix(): "~"}
    # A folder starts a path, which may stand in an address such as sqlite:///.
    start = r"(?:(?<![\w./-])|(?<=://)|(?<=:///))"
    folders = re.compile(rf"{start}(?:{'|'.join(map(re.escape, short_names))})(?![\w-]|\.\w)")

    def shortened(data: Any) -> Any:
        if isinstance(data, list):
            return [shortened(item) for item in data]
        if isinstance(data, dict):
            return {key: shortened(item) for key, item in data.items()}
        if type(data) is str:
            return folders.sub(lambda folder: short_names[folder[0]], data)
        return data

    portable = []
    for fact in facts:
        changes = {key: shortened(as_data(getattr(fact, key))) for key in _KEYS_WITH_PATHS}
        if isinstance(changes["default"], str) and changes["default"].startswith("~") and fact.sample is None:
            # A shell does not expand ~ in the quoted value of a flag or a variable.
            named = [language for language in NAMING_LANGUAGES if language in fact.names]
            changes["snippets"] = {**dict.fromkeys(named, ""), **fact.snippets}
        portable.append(replace(fact, **changes))
    return portable


def _normalised(fact: object, source: str) -> Fact:
    """Give each field its declared type, as code may pass what it has at hand, such as None for no text."""
    if not isinstance(fact, Fact):
        raise CatalogueError.at(
            Location(source), f"expected each item to be a paramdoc.Fact, but got {fact!r}"
        )
    changes: dict[str, Any] = {
        **{key: str(getattr(fact, key) or "") for key in _TEXTS},
        **{key: [str(word) for word in _items(getattr(fact, key))] for key in _WORDS},
        **{key: _table(getattr(fact, key)) for key in _TABLES},
        **{key: bool(getattr(fact, key)) for key in _FLAGS},
    }
    flag: object = fact.deprecated
    if flag is True:
        changes |= {"deprecated": "", "tags": [*changes["tags"], "deprecated"]}
    listed = fact.values.items() if isinstance(fact.values, Mapping) else _items(fact.values)
    values = []
    for item in listed:
        value, meaning = item if isinstance(item, tuple) and len(item) == 2 else (item, "")
        values.append((value, str(meaning or "")))
    return replace(
        fact,
        type=str(getattr(fact.type, "__name__", fact.type or "")),
        values=values,
        required=None if fact.required is None else bool(fact.required),
        **changes,
    )


def _items(given: Iterable[Any] | None) -> list[Any]:
    """One word stands for a list of it. A set is sorted, as its order changes from run to run."""
    if isinstance(given, set | frozenset):
        return sorted(given, key=str)
    if isinstance(given, str):
        return [given]
    return list(given or ())


def _table(given: Mapping[object, object] | None) -> dict[str, str]:
    return {str(key): str(text) for key, text in dict(given or {}).items() if text is not None}
