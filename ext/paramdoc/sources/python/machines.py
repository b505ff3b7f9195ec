"""Makes a child process look like one of two made-up machines, which differ in all that a default may use."""

import builtins
import io
import os
import random
import socket
import sys
import tempfile
import time
import uuid
from contextlib import suppress
from importlib import import_module
from pathlib import Path
from typing import Any

from paramdoc.sources.python.process import Job

# Without these, Windows cannot start a program or open a socket.
_SYSTEM_VARIABLES = ("COMSPEC", "PATHEXT", "SYSTEMROOT", "WINDIR")
_USER_VARIABLES = ("USER", "LOGNAME", "USERNAME")
_HOME_VARIABLES = ("HOME", "USERPROFILE")
_TEMPORARY_VARIABLES = ("TMPDIR", "TEMP", "TMP")
# Each has one value for each machine.
_NAMES = ("first", "second")
_PROCESSORS = (1, 96)
# Their first draws differ, also from a range of two.
_SEEDS = (31, 34)
# This changes the year, the month, the day, the weekday, the hour and the minute.
_LATER_SECONDS = ((400 * 24 + 13) * 60 + 17) * 60


class Machine:
    """The made-up machine of one job. `scratch` is a folder for its files."""

    def __init__(self, job: Job, scratch: Path) -> None:
        self._job = job
        self._scratch = scratch
        self._name = _NAMES[job.machine]
        self._links: dict[Path, Path] = {}
        self._working = Path.cwd()
        # The outermost comes first, so that paths between the folders inside it still lead somewhere.
        folders = {self._working, job.folder, Path(sys.prefix), *map(Path, sys.path)}
        self._renamed = sorted(folder for folder in folders if job.renames_folders and folder.name)
        self.home = scratch / self._name
        # The .env files that the code has opened.
        self.env_files: list[str] = []

    def install(self) -> None:
        """Make this process look like the machine, for good."""
        self._replace_variables()
        self._replace_user()
        self._replace_host()
        self._replace_processors()
        self._serve_env_files_empty()
        if self._job.machine:
            self._replace_folders()
        if self._job.moves_date:
            _move_date()
        random.seed(_SEEDS[self._job.machine])

    def path_of(self, path: str) -> str:
        """Return a path as this machine has it. The second reaches every file through a link."""
        real = Path(path)
        if not self._job.machine or not real.is_absolute() or real.is_relative_to(self._scratch):
            return path
        folder = next((folder for folder in self._renamed if real.is_relative_to(folder)), Path(real.anchor))
        return str(self._link_to(folder) / real.relative_to(folder))

    def _link_to(self, folder: Path) -> Path:
        if folder not in self._links:
            link = self._links[folder] = self._scratch / f"folder{len(self._links)}"
            if sys.platform == "win32":
                # A symbolic link needs a privilege there.
                import_module("_winapi").CreateJunction(str(folder), str(link))
            else:
                link.symlink_to(folder)
        return self._links[folder]

    def _replace_folders(self) -> None:
        getcwd, realpath = os.getcwd, os.path.realpath
        working = str(self._link_to(self._working)) if self._renamed else self.path_of(str(self._working))

        def linked_getcwd() -> str:
            return working if getcwd() == str(self._working) else self.path_of(getcwd())

        def linked_realpath(path: Any, **options: Any) -> Any:
            real = realpath(path, **options)
            if isinstance(real, str) and Path(path).absolute().is_relative_to(self._scratch):
                return self.path_of(real)
            return real

        sys.path[:] = map(self.path_of, sys.path)
        for name in ("prefix", "exec_prefix", "base_prefix", "executable"):
            setattr(sys, name, self.path_of(getattr(sys, name)))
        os.environ["PWD"] = self._job.variables.get("PWD", working)
        _replace(os, getcwd=linked_getcwd)
        _replace(os.path, realpath=linked_realpath)

    def _replace_variables(self) -> None:
        """Leave only the variables that every machine has, and those of the job."""
        temporary = self._scratch / f"temporary-{self._name}"
        self.home.mkdir()
        temporary.mkdir()
        variables = {
            **{name: os.environ[name] for name in _SYSTEM_VARIABLES if name in os.environ},
            **dict.fromkeys(_USER_VARIABLES, self._name),
            **dict.fromkeys(_HOME_VARIABLES, str(self.home)),
            **dict.fromkeys(_TEMPORARY_VARIABLES, str(temporary)),
            "PATH": os.pathsep.join(map(self.path_of, os.get_exec_path())),
            "PWD": str(self._working),
            "TZ": "EAST-5:30" if self._job.moves_date else "UTC0",
            **self._job.variables,
        }
        os.environ.clear()
        os.environ.update(variables)
        tempfile.tempdir = None
        if sys.platform != "win32":
            time.tzset()

    def _replace_user(self) -> None:
        number = 1001 + self._job.machine
        ids = dict.fromkeys(("getuid", "geteuid", "getgid", "getegid", "getppid"), lambda: number)
        _replace(os, getlogin=lambda: self._name, **ids)
        with suppress(ImportError):
            pwd = import_module("pwd")
            user = pwd.struct_passwd(
                (self._name, "x", number, number, self._name, str(self.home), self._name)
            )
            _replace(pwd, getpwuid=lambda _: user)

    def _replace_host(self) -> None:
        host, number = self._name, self._job.machine + 1
        _replace(
            socket,
            gethostname=lambda: host,
            getfqdn=lambda name="": name or f"{host}.{host}.invalid",
            gethostbyname=lambda _: f"127.0.0.{number}",
        )
        _replace(uuid, getnode=lambda: number)
        if sys.platform != "win32":
            system, _, _, _, processor = os.uname()
            described = os.uname_result((system, host, f"{number}.0", host, processor))
            _replace(os, uname=lambda: described)
        # It remembers the answer to an earlier question.
        _replace(import_module("platform"), _uname_cache=None)

    def _replace_processors(self) -> None:
        count = _PROCESSORS[self._job.machine]
        sysconf = getattr(os, "sysconf", int)
        _replace(
            os,
            cpu_count=lambda: count,
            process_cpu_count=lambda: count,
            sched_getaffinity=lambda _: set(range(count)),
            sysconf=lambda name: count if "NPROCESSORS" in str(name) else sysconf(name),
        )

    def _serve_env_files_empty(self) -> None:
        """A .env file is one with such a name, or any file that python-dotenv opens."""
        real_open = builtins.open

        def open_file(file: Any, mode: str = "r", *arguments: Any, **options: Any) -> Any:
            if isinstance(file, str | os.PathLike) and "r" in mode:
                path = Path(file)
                has_env_name = "env" in path.name.split(".")[1:] and path.suffix not in (".py", ".pyc")
                if has_env_name or sys._getframe(1).f_globals.get("__name__") == "dotenv.main":
                    self.env_files.append(str(path.absolute()))
                    file = os.devnull
            return real_open(file, mode, *arguments, **options)

        _replace(builtins, open=open_file)
        _replace(io, open=open_file)


def _replace(module: object, **replacements: object) -> None:
    """Replace those of a module's attributes that it has on this platform."""
    for name, replacement in replacements.items():
        if hasattr(module, name):
            setattr(module, name, replacement)


def _move_date() -> None:
    # time-machine would import pytest, and some programs then take other defaults.
    sys.modules["pytest"] = None  # type: ignore[assignment]
    import time_machine

    del sys.modules["pytest"]
    time_machine.travel(time.time() + _LATER_SECONDS).start()
