"""Starts the child processes that read an author's code, and collects what they found."""

import os
import pickle
import re
import subprocess
import sys
from collections.abc import Mapping, Sequence
from contextlib import ExitStack
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path
from tempfile import TemporaryDirectory

from paramdoc.catalogue.files import FileHashes, file_digest, recording_reads
from paramdoc.catalogue.problems import Location, Problem
from paramdoc.sources.facts import Source

TIMEOUT_SECONDS = 60
# The files through which a child and its parent talk.
JOB_FILE, OUTCOME_FILE, CRASH_FILE = "job", "outcome", "crash"
# sysconfig is not asked: it would start an import inside the child's import hook, and keep real paths.
_STANDARD_LIBRARY = Path(pickle.__file__).resolve().parent
_START = "from paramdoc.sources.python.child import main; main()"
# A line of the report that faulthandler writes, which has the innermost call first.
_CALL = re.compile(r'^  File "([^<].*)", line (\d+) in ', re.MULTILINE)


@dataclass(frozen=True)
class Job:
    """What a child reads, and on which made-up machine."""

    # As `module:name`.
    name: str
    # Where modules are looked for first.
    folder: Path
    # The modules to mock if they are not installed.
    mocks: Sequence[str]
    timeout: float
    # Which of the two machines it is: 0 or 1.
    machine: int = 0
    # The only ones of the builder's variables that the code gets.
    variables: Mapping[str, str] = field(default_factory=dict)
    renames_folders: bool = False
    moves_date: bool = False


@dataclass
class Outcome:
    """What a child found: a source, or else problems."""

    source: Source | None = None
    problems: list[Problem] = field(default_factory=list)
    # If the code raised an exception or exited, the problem with the code's own words. Those may quote a
    # variable, and `problems` never do.
    raised: Problem | None = None
    # The files that the result depends on.
    files: FileHashes = field(default_factory=FileHashes)
    # The .env files that the code opened, and got empty.
    env_files: list[str] = field(default_factory=list)
    # The made-up user's home folder.
    home: str = ""


def run_jobs(*jobs: Job) -> list[Outcome]:
    """Run each job in a child of this interpreter, side by side."""
    environment = {
        **os.environ,
        "PYTHONPATH": os.pathsep.join(str(Path(entry).absolute()) for entry in sys.path),
        # A text that the code makes from a set then has one order.
        "PYTHONHASHSEED": "0",
    }
    with ExitStack() as stack:
        children = []
        for job in jobs:
            scratch = Path(stack.enter_context(TemporaryDirectory(ignore_cleanup_errors=True))).resolve()
            (scratch / JOB_FILE).write_bytes(pickle.dumps(job))
            child = subprocess.Popen(
                [sys.executable, "-P", "-X", "utf8", "-c", _START, str(scratch)],
                env=environment,
                stdin=subprocess.DEVNULL,
                stdout=subprocess.DEVNULL,
                stderr=subprocess.DEVNULL,
                # Without a terminal, the code cannot ask for a password.
                start_new_session=True,
            )
            stack.enter_context(child)
            stack.callback(child.kill)
            children.append((job, scratch, child))
        return [_outcome(job, scratch, child.wait()) for job, scratch, child in children]


def _outcome(job: Job, scratch: Path, status: int) -> Outcome:
    if (scratch / OUTCOME_FILE).exists():
        outcome: Outcome = pickle.loads((scratch / OUTCOME_FILE).read_bytes())
        return outcome
    report = ""
    if (scratch / CRASH_FILE).exists():
        report = (scratch / CRASH_FILE).read_text(encoding="utf-8", errors="replace")
    if report.startswith("Timeout"):
        message = f"the code was still running after {job.timeout:g} seconds, and was stopped"
    elif report:
        cause = report.splitlines()[0].removeprefix("Fatal Python error: ")
        message = f"the code crashed Python: {cause}"
    else:
        message = f"the code ended its process, with the exit status {status}"
    calls = [Location(path, int(line)) for path, line in _CALL.findall(report) if is_authors(Path(path))]
    outcome = Outcome(problems=[Problem(calls[0] if calls else Location(job.name), message)])
    with recording_reads(outcome.files):
        for call in calls:
            file_digest(Path(call.path))
    return outcome


def is_authors(file: Path) -> bool:
    """Tell whether a file is one that the author edits, and so neither installed nor ours."""
    return not any(map(_holds_libraries, file.parents))


@cache
def _holds_libraries(folder: Path) -> bool:
    if folder in (_STANDARD_LIBRARY, Path(__file__).parents[2]):
        return True
    if folder.name in ("site-packages", "dist-packages"):
        return True
    # `pip install --target` may fill any folder.
    return str(folder) in sys.path and any(folder.glob("*.dist-info"))
