"""The child process: it imports an author's code, reads the object, and saves the outcome for its parent."""

import faulthandler
import os
import pickle
import sys
import traceback
from contextlib import ExitStack
from copy import copy
from importlib import import_module
from importlib.machinery import ModuleSpec, SourceFileLoader
from importlib.util import find_spec, spec_from_file_location
from io import BytesIO
from operator import attrgetter
from os.path import realpath  # The real one, taken before a machine replaces it.
from pathlib import Path
from types import CodeType, ModuleType
from typing import Any

from paramdoc.catalogue.files import file_digest, note_missing, read_bytes, recording_reads
from paramdoc.catalogue.problems import CatalogueError, Location, Problem
from paramdoc.sources.python.machines import Machine
from paramdoc.sources.python.objects import read_object
from paramdoc.sources.python.process import CRASH_FILE, JOB_FILE, OUTCOME_FILE, Job, Outcome, is_authors
from paramdoc.sources.value_text import as_data

_EXITS_ON_IMPORT = (
    "the module parses its arguments or exits when it is imported; "
    'move that code under `if __name__ == "__main__":`'
)
_EXITS_WHEN_CALLED = (
    "the function parses its arguments or exits; name the parser or the command itself, "
    "or a function that only builds and returns it"
)


def main() -> None:
    """Do the job in the folder that the command line names."""
    scratch = Path(sys.argv[1])
    job: Job = pickle.loads((scratch / JOB_FILE).read_bytes())
    with (scratch / CRASH_FILE).open("w") as crash_file:
        faulthandler.enable(crash_file)
        faulthandler.dump_traceback_later(job.timeout, file=crash_file, exit=True)
        outcome = Outcome()
        with recording_reads(outcome.files):
            _read(job, scratch, outcome)
        saved = BytesIO()
        _PlainPickler(saved).dump(outcome)
        (scratch / OUTCOME_FILE).write_bytes(saved.getvalue())
        # The code may have left threads or exit handlers, which are not to hold us up.
        os._exit(0)


def _read(job: Job, scratch: Path, outcome: Outcome) -> None:
    module, _, attribute = job.name.partition(":")
    package = module.partition(".")[0]
    exit_message = _EXITS_ON_IMPORT
    # Any parser that the code starts then exits before the program's work.
    sys.argv = [package, "--help"]
    try:
        with ExitStack() as stack:
            sys.path.insert(0, str(job.folder))
            if missing := [name for name in job.mocks if not _is_installed(name)]:
                stack.enter_context(import_module("sphinx.ext.autodoc.mock").mock(missing))
            machine = Machine(job, scratch)
            machine.install()
            outcome.home, outcome.env_files = str(machine.home), machine.env_files
            sys.meta_path.insert(0, _Finder(job.folder, machine))
            sys.addaudithook(_DataFileRecorder(job.folder))
            found = attrgetter(attribute)(import_module(module))
            exit_message = _EXITS_WHEN_CALLED
            outcome.source = read_object(found, job.name, package)
    except CatalogueError as error:
        outcome.problems = list(error.problems)
    except BaseException as error:
        cause, words = type(error).__name__, f": {error}"
        if isinstance(error, SystemExit):
            cause, words = exit_message, f". It says: {error.code}" if isinstance(error.code, str) else ""
        location = _origin(error) or Location(job.name)
        outcome.problems, outcome.raised = [Problem(location, cause)], Problem(location, cause + words)


def _is_installed(module: str) -> bool:
    return find_spec(module.partition(".")[0]) is not None


def _origin(error: BaseException) -> Location | None:
    """Return the last line that ran in the author's own files."""
    lines = [(frame.filename, frame.lineno) for frame in traceback.extract_tb(error.__traceback__)]
    if isinstance(error, SyntaxError) and error.filename:
        lines.append((error.filename, error.lineno))
    for name, line in reversed(lines):
        if not name.startswith("<") and is_authors(Path(realpath(name))):
            return Location(realpath(name), line or 0)
    return None


class _PlainPickler(pickle.Pickler):
    """A pickler that saves the author's objects as plain data, so that the parent imports no class."""

    def reducer_override(self, found: Any) -> Any:
        if type(found).__module__.partition(".")[0] in ("builtins", "paramdoc"):
            return NotImplemented
        return copy, (as_data(found),)


class _Finder:
    """An import hook that gives each module the path that it has on the made-up machine, and its loader."""

    def __init__(self, folder: Path, machine: Machine) -> None:
        self._folder = folder
        self._machine = machine

    def find_spec(self, name: str, path: Any, target: Any = None) -> ModuleSpec | None:
        others = [finder for finder in sys.meta_path if finder is not self and hasattr(finder, "find_spec")]
        specs = (finder.find_spec(name, path, target) for finder in others)
        spec: ModuleSpec | None = next(filter(None, specs), None)
        if spec is None:
            # The author may be about to write it.
            for folder in path or [self._folder]:
                module = Path(folder, name.rpartition(".")[2])
                note_missing(module.with_suffix(".py"), module / "__init__.py")
        if spec is None or spec.origin is None or type(spec.loader) is not SourceFileLoader:
            return spec
        loader = SourceFileLoader
        if name == "pydantic_settings":
            loader = _PydanticSettingsLoader
        elif is_authors(Path(realpath(spec.origin))):
            loader = _AuthorsLoader
        origin = self._machine.path_of(spec.origin)
        return spec_from_file_location(name, origin, loader=loader(name, origin))


class _AuthorsLoader(SourceFileLoader):
    """A loader that records its file, and ignores .pyc files, which miss an edit within the same second."""

    def get_code(self, fullname: str) -> CodeType:
        return compile(read_bytes(Path(self.path)), self.path, "exec", dont_inherit=True)


class _PydanticSettingsLoader(SourceFileLoader):
    """A loader after which pydantic-settings finds nothing in a `secrets_dir`."""

    def exec_module(self, module: ModuleType) -> None:
        super().exec_module(module)
        for name in ("SecretsSettingsSource", "NestedSecretsSettingsSource"):
            if source := getattr(module, name, None):
                source.__call__ = lambda _: {}


class _DataFileRecorder:
    """An audit hook that records the data files which the code reads in a folder, as inputs."""

    def __init__(self, folder: Path) -> None:
        self._folder = folder
        self._seen: set[Path] = set()

    def __call__(self, event: str, arguments: tuple[Any, ...]) -> None:
        if (
            event != "open"
            or arguments[1] not in ("r", "rb")
            or not isinstance(arguments[0], str | os.PathLike)
        ):
            return
        path = Path(realpath(arguments[0]))
        is_data = path.is_relative_to(self._folder) and path.suffix not in (".py", ".pyc")
        if is_data and path not in self._seen and is_authors(path):
            # Added first, because hashing the file opens it too.
            self._seen.add(path)
            if not file_digest(path):
                note_missing(path)
