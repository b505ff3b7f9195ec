"""Has an author's code read on two made-up machines, and gives it only the variables that it cannot lack."""

import os
import re
import sys
from bisect import bisect_left
from collections.abc import Mapping, Sequence
from dataclasses import replace
from importlib import import_module
from importlib.util import find_spec
from inspect import ismodule
from pathlib import Path

from paramdoc.catalogue.files import record_hashes
from paramdoc.catalogue.problems import CatalogueError, Location
from paramdoc.sources.facts import Source
from paramdoc.sources.notes import Note
from paramdoc.sources.python import process
from paramdoc.sources.python.agreement import Agreement
from paramdoc.sources.python.process import Job, Outcome, run_jobs

# Each digit stays a digit, and each letter a letter of its case, so that a port or a hex key stays one.
_SWAPS = "badcfehgjilknmporqtsvuxwzy"
_SCRAMBLE = str.maketrans(
    f"0123456789{''.join(sorted(_SWAPS))}{''.join(sorted(_SWAPS)).upper()}",
    f"1212345678{_SWAPS}{_SWAPS.upper()}",
)
_OPPOSITES = {"true": "false", "false": "true", "1": "0", "0": "1", "yes": "no", "no": "yes"}


def read_python_object(name: str, folder: Path, mocks: Sequence[str] = ()) -> Source:
    """Read the object that `module:name` names, looking in `folder` first. `mocks` are modules to mock."""
    first_job = Job(name, folder.resolve(), [*mocks, *_mocked_modules()], process.TIMEOUT_SECONDS)
    second_job = replace(first_job, machine=1, renames_folders=True, moves_date=True)
    first, second = run_jobs(first_job, second_job)
    record_hashes(first.files)
    if first.raised:
        first_job = replace(first_job, variables=_needed_variables(first_job, first))
        second_job = replace(second_job, variables=_scrambled(first_job.variables))
        first, second = run_jobs(first_job, second_job)
        record_hashes(first.files)
    if first.source is None:
        raise CatalogueError(first.problems)
    if _names(second) != _names(first):
        second_job, second = _most_different_run(first_job)
    if second.source is None:
        lead = "with another user, host and number of processors"
        raise CatalogueError(own._replace(message=f"{lead}: {own.message}") for own in second.problems)
    unchanged = {
        key: value for key, value in first_job.variables.items() if second_job.variables[key] == value
    }
    source = Agreement(first.home, second.home, unchanged.values()).source(first.source, second.source)
    source.notes += _notes(first_job, second_job)
    return source


def _mocked_modules() -> list[str]:
    """Return the modules that conf.py has replaced with objects of `unittest.mock`."""
    return [
        name
        for name, module in list(sys.modules.items())
        if not ismodule(module) and any(cls.__module__ == "unittest.mock" for cls in type(module).__mro__)
    ]


def _run(job: Job) -> Outcome:
    return run_jobs(job)[0]


def _names(outcome: Outcome) -> set[str] | None:
    return {fact.name for fact in outcome.source.facts} if outcome.source else None


def _needed_variables(job: Job, failure: Outcome) -> dict[str, str]:
    """Find the fewest of the builder's variables with which the code runs, or raise why it does not."""
    available = {**_env_file_values(failure.env_files), **os.environ}
    with_all = _run(replace(job, variables=available))
    record_hashes(with_all.files)
    if with_all.source is None:
        if failure.raised and with_all.problems == failure.problems:
            raise CatalogueError([failure.raised])
        if with_all.raised:
            unsaid = "; its text is not shown, as it may hold the value of a variable"
            raise CatalogueError(own._replace(message=own.message + unsaid) for own in with_all.problems)
        raise CatalogueError(with_all.problems)

    needed: dict[str, str] = {}
    candidates = sorted(available.items())

    def runs_with(count: int) -> bool:
        return _run(replace(job, variables=needed | dict(candidates[:count]))).source is not None

    # The last of the shortest run of candidates that is enough is needed, and none after it is.
    while candidates and not (needed and runs_with(0)):
        count = bisect_left(range(len(candidates)), True, lo=1, key=runs_with)
        *candidates, (variable, value) = candidates[:count]
        needed[variable] = value
    return needed


def _env_file_values(paths: Sequence[str]) -> dict[str, str]:
    """Return the variables in .env files. Whatever reads those brings python-dotenv, as a rule."""
    values: dict[str, str | None] = {}
    for path in paths if find_spec("dotenv") else ():
        try:
            values |= import_module("dotenv").dotenv_values(path, encoding="utf-8-sig")
        except (OSError, ValueError):
            raise CatalogueError.at(Location(path), "cannot read this file of variables as UTF-8") from None
    return {name: value for name, value in values.items() if value is not None}


def _scrambled(variables: Mapping[str, str]) -> dict[str, str]:
    """Return other values of the same form. An address keeps its scheme."""
    scrambled = {}
    for name, value in variables.items():
        start = re.match(r"[a-z0-9+]{1,30}://|", value)
        scheme = start[0] if start else ""
        scrambled[name] = _OPPOSITES.get(value.lower()) or scheme + value[len(scheme) :].translate(_SCRAMBLE)
    return scrambled


def _most_different_run(first_job: Job) -> tuple[Job, Outcome]:
    """Run the second machine with each further difference that still lets the code give its parameters."""
    job = replace(first_job, machine=1)
    outcome = _run(job)
    if outcome.source is None:
        return job, outcome

    def attempt(changed: Job) -> tuple[Job, Outcome]:
        result = _run(changed)
        return (changed, result) if _names(result) == _names(outcome) else (job, outcome)

    job, outcome = attempt(replace(job, renames_folders=True))
    job, outcome = attempt(replace(job, moves_date=True))
    for name, value in _scrambled(first_job.variables).items():
        job, outcome = attempt(replace(job, variables={**job.variables, name: value}))
    return job, outcome


def _notes(first: Job, second: Job) -> list[Note]:
    """Say which variables the code got, and what could not be varied."""
    location = Location(first.name)
    kind = "the code does not run without the variable {}; what depends on its value is left out"
    notes = [Note(kind, location, (name,)) for name in sorted(first.variables)]
    unvaried = [
        f"value of {name}" for name, value in first.variables.items() if second.variables[name] == value
    ]
    if not second.renames_folders:
        unvaried.append("name of its folder")
    if not second.moves_date:
        unvaried.append("date")
    kind = "the code does not run with another {}; check that no default is computed from that"
    return notes + [Note(kind, location, (what,)) for what in unvaried]
