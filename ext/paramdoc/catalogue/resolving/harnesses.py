"""Turns a language's `run` record into a `Harness`. Nothing is rendered for any parameter."""

import math

from paramdoc.catalogue.addresses import SAFE_ID
from paramdoc.catalogue.harness import READ_VARIABLES, SLOT, Command, Harness
from paramdoc.catalogue.problems import Problems
from paramdoc.catalogue.reading.format import LanguageRecord
from paramdoc.catalogue.reading.yaml_tree import Text
from paramdoc.catalogue.resolving.templates import Template

DEFAULT_TIMEOUT = 60


def harness_from(language: LanguageRecord, problems: Problems) -> Harness | None:
    """None if the language has none, or one with a fault."""
    if (run := language.run) is None:
        return None
    faults = Problems()
    if run.file and not SAFE_ID.fullmatch(run.file):
        faults.report(run.file.at, f"'file' needs a plain name such as examples.c, not {run.file!r}")
    for key, text, slot in (("program", run.program, "cases"), ("case", run.case, "code")):
        if text and SLOT.findall(text).count(slot) != 1:
            faults.report(text.at, f"{key!r} needs {{{{ {slot} }}}} exactly once")
    if run.case and "number" not in SLOT.findall(run.case):
        faults.report(run.case.at, "'case' needs {{ number }}, by which the program picks one example")
    Template(run.read, READ_VARIABLES, faults)
    if not (run.command and all(run.build)):
        faults.report(run.file.at, f"a command of {language.id} is missing or empty")
    build = tuple(_command(words, faults) for words in run.build if words)
    command = _command(run.command, faults) if run.command else None
    timeout = _seconds(run.timeout, faults) if run.timeout else DEFAULT_TIMEOUT
    problems.update(faults)
    if faults or not (command and run.file and run.program and run.case and run.read):
        return None
    return Harness(
        file=str(run.file),
        program=str(run.program),
        case=str(run.case),
        read=str(run.read),
        read_at=run.read.at,
        types={key.lower(): str(word) for key, word in language.types.items()},
        build=build,
        command=command,
        timeout=timeout,
    )


def _command(words: list[Text], faults: Problems) -> Command:
    for word in words:
        for slot in set(SLOT.findall(word)) - {"folder", "python"}:
            faults.report(word.at, f"unknown variable {slot!r} in a command, not folder or python")
    return Command(tuple(map(str, words)), words[0].at)


def _seconds(text: Text, faults: Problems) -> float:
    try:
        seconds = float(text)
    except ValueError:
        seconds = 0
    if not 0 < seconds < math.inf:
        faults.report(text.at, f"'timeout' needs a number of seconds above 0, not {text!r}")
    return seconds
