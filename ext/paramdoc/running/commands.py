"""Runs the commands that build and run examples, with no shell and with limits on time and output."""

import locale
import os
import signal
import subprocess
import sys
import time
from collections.abc import Iterator
from concurrent.futures import CancelledError
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from multiprocessing.process import BaseProcess
from pathlib import Path
from tempfile import TemporaryFile
from threading import Event, Thread, current_thread, main_thread
from typing import IO, NamedTuple

from paramdoc.catalogue.model import SLOT, Command
from paramdoc.catalogue.problems import Location

MAX_OUTPUT_MIB = 32
_MAX_OUTPUT = MAX_OUTPUT_MIB << 20


class LanguageError(Exception):
    """A failure that stops all of a language's examples, such as a missing compiler or library."""

    def __init__(self, location: Location, cause: str) -> None:
        super().__init__(cause)
        self.location = location


class CommandResult(NamedTuple):
    """How a command ended, and what it printed."""

    command: Command
    # Empty after a success. Otherwise it continues a sentence, as in "ended with status 1".
    problem: str
    stdout: str
    stderr: str
    # None if it had to be stopped.
    status: int | None


@dataclass(frozen=True)
class CommandRunner:
    """A runner of commands in one temporary folder."""

    folder: Path
    catalogue_folder: Path
    timeout: float
    cancelled: Event

    def run(self, command: Command, *extra_arguments: str) -> CommandResult:
        """Run a command to its end, then kill whatever it has left running."""
        slots = {"folder": str(self.catalogue_folder), "python": sys.executable}
        arguments = [SLOT.sub(lambda slot: slots[slot[1]], word) for word in command.arguments]
        if sys.platform == "win32":
            arguments[0] = self._find_on_windows(arguments[0])
        # Files, because a pipe stays open for as long as anything that the command has started.
        with TemporaryFile() as out, TemporaryFile() as err:
            try:
                process = subprocess.Popen(
                    [*arguments, *extra_arguments],
                    cwd=self.folder,
                    env={"PYTHONIOENCODING": "utf-8", **os.environ},
                    stdin=subprocess.DEVNULL,
                    stdout=out,
                    stderr=err,
                    start_new_session=True,
                )
            except FileNotFoundError:
                raise LanguageError(command.location, f"the program {arguments[0]!r} is missing") from None
            except (OSError, ValueError) as error:
                raise LanguageError(
                    command.location, f"{arguments[0]!r} cannot be started: {error}"
                ) from None
            try:
                problem = self._wait(process, out, err)
                status = process.returncode
            finally:
                kill_with_children(process)
                process.wait()
            return CommandResult(command, problem, _read_output(out), _read_output(err), status)

    def _find_on_windows(self, program: str) -> str:
        """Return the path of a program that was built here. Windows would look in our own working folder."""
        for name in (f"{program}.exe", program):
            if Path(self.folder, name).is_file():
                return str(Path(self.folder, name))
        return program

    def _wait(self, process: subprocess.Popen[bytes], *outputs: IO[bytes]) -> str:
        """Wait for the process to end or to pass a limit, and return its problem, if it has one."""
        deadline = time.monotonic() + self.timeout
        # With a limit, Popen.wait sleeps between looks, for longer than a small program takes.
        waiter = Thread(target=process.wait)
        waiter.start()
        while not self.cancelled.is_set():
            waiter.join(0.05)
            status = process.returncode
            if any(os.fstat(output.fileno()).st_size > _MAX_OUTPUT for output in outputs):
                return f"printed more than the limit of {MAX_OUTPUT_MIB} MiB"
            if status is not None:
                return describe_status(status) if status else ""
            if time.monotonic() > deadline:
                return f"timed out after {self.timeout:g} s"
        raise CancelledError


def describe_status(status: int) -> str:
    """Put a process's exit status into words that continue a sentence about the process."""
    if status < 0:
        return f"crashed ({signal.strsignal(-status)})"
    return f"ended with status {status}"


def kill_with_children(process: subprocess.Popen[bytes] | BaseProcess) -> None:
    """Kill a process that leads a session of its own, and all that it has started."""
    if sys.platform != "win32" and process.pid:
        with suppress(ProcessLookupError, PermissionError):
            os.killpg(process.pid, signal.SIGKILL)
    process.kill()


@contextmanager
def exit_on_termination() -> Iterator[None]:
    """Turn SIGTERM and SIGHUP into SystemExit, so that they get the same clean-up as Ctrl-C."""
    numbers = [getattr(signal, name) for name in ("SIGTERM", "SIGHUP") if hasattr(signal, name)]
    # A signal that is ignored, as under nohup, or that the host handles, stays as it is.
    numbers = [number for number in numbers if signal.getsignal(number) == signal.SIG_DFL]
    if current_thread() is not main_thread():
        numbers = []
    for number in numbers:
        signal.signal(number, lambda received, _frame: sys.exit(128 + received))
    try:
        yield
    finally:
        for number in numbers:
            signal.signal(number, signal.SIG_DFL)


def decode_output(data: bytes) -> str:
    """Decode what a program has printed: as UTF-8, or else in the system's code page."""
    try:
        text = data.decode()
    except UnicodeDecodeError:
        text = data.decode(locale.getencoding(), errors="replace")
    return text.replace(os.linesep, "\n")


def _read_output(file: IO[bytes]) -> str:
    file.seek(0)
    return decode_output(file.read(_MAX_OUTPUT))
