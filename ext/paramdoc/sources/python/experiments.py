"""Runs a piece of the author's code, such as a converter, where it can touch no file, host or program."""

import os
import sys
import tempfile
from collections.abc import Callable
from contextlib import chdir
from enum import Enum
from functools import cache
from os.path import realpath
from pathlib import Path
from types import FrameType
from typing import Any, Literal, TypeVar

from paramdoc.sources.python.process import is_authors
from paramdoc.sources.value_text import Described, as_data

# How the names of the audit events start that reach outside the process.
_OUTSIDE = ("open", "os.", "shutil.", "socket.", "sqlite3.", "subprocess.", "tempfile.", "webbrowser.")
_HARMLESS = ("os.putenv", "os.unsetenv")
_Result = TypeVar("_Result")


class _Failed(Enum):
    FAILED = "failed"


# The result of an experiment that raised an exception, exited, or was stopped.
FAILED: Literal[_Failed.FAILED] = _Failed.FAILED


class _Stopped(BaseException):
    """Raised inside code that reaches outside the process."""


def experiment(function: Callable[..., _Result], *arguments: Any) -> _Result | Literal[_Failed.FAILED]:
    """Return what a function returns, or FAILED. To the function, no file exists."""
    guard, stat = _guard(), os.stat
    # A settings class may read the command line, which asked for --help while the code was imported.
    del sys.argv[1:]
    with chdir(guard.empty_folder):
        guard.is_on, guard.has_stopped = True, False
        os.stat = lambda path, **options: stat(path if guard.allows(path) else "", **options)
        try:
            result = function(*arguments)
        except BaseException:
            return FAILED
        finally:
            guard.is_on, os.stat = False, stat
    return FAILED if guard.has_stopped else result


def is_same(first: object, second: object) -> bool:
    """Tell whether two values mean the same, as a path and its text do, but not 1 and true."""
    if first is FAILED or second is FAILED or isinstance(first, bool) != isinstance(second, bool):
        return False
    data = as_data(first)
    if not isinstance(data, Described) and data == as_data(second):
        return True
    return first is second or experiment(lambda: bool(first == second)) is True


class _Guard:
    """An audit hook that stops an experiment before it opens, changes or starts anything."""

    def __init__(self) -> None:
        self.empty_folder = tempfile.mkdtemp()
        self.is_on = False
        # Kept here, because the code may catch the exception and go on.
        self.has_stopped = False

    def __call__(self, event: str, arguments: tuple[Any, ...]) -> None:
        if not self.is_on or not event.startswith(_OUTSIDE) or event in _HARMLESS:
            return
        is_read = event == "open" and arguments[1] in ("r", "rb")
        if not self.allows(arguments[0] if is_read else None):
            self.has_stopped = True
            raise _Stopped

    def allows(self, path: object) -> bool:
        """Tell whether a file may be read, as a library's may. While a module is imported, all is allowed."""
        frame: FrameType | None = sys._getframe()
        while frame:
            if frame.f_code.co_filename.startswith("<frozen importlib"):
                return True
            frame = frame.f_back
        if not self.is_on or path == os.devnull:
            return True
        self.is_on = False
        try:
            return isinstance(path, str | os.PathLike) and not is_authors(Path(realpath(path)))
        finally:
            self.is_on = True


@cache
def _guard() -> _Guard:
    guard = _Guard()
    sys.addaudithook(guard)
    return guard
