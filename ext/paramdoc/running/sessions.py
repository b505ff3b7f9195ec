"""Finds the Python sessions in a catalogue's text, and says which of them can be run."""

import re
from collections.abc import Collection, Iterator
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import NamedTuple

from paramdoc.catalogue.files import read_text
from paramdoc.catalogue.model import Catalogue, Code
from paramdoc.catalogue.problems import CatalogueError, Location
from paramdoc.catalogue.prose import Prose

LEFT_OUT = "left out"
OTHER_RELEASE = "of another release"
# In the Markdown that is made from a source's plain text, each > has a backslash.
_PROMPT = re.compile(r"(?<!>)(?:\\?>){3} \S")


class Session(NamedTuple):
    """A part of a text that has `>>>` prompts."""

    code: Code
    # Empty if it is run.
    why_not_run: str


class TextWithSessions(NamedTuple):
    """The sessions of one text. They share a namespace, because a later one often continues an earlier."""

    # The name of the parameter, category or catalogue that the text describes.
    subject: str
    sessions: list[Session]


def find_sessions(catalogue: Catalogue, skip: Collection[str]) -> Iterator[TextWithSessions]:
    """Yield each text that has a session, in any of the catalogue's releases."""
    subjects = {prose: (subject, has_reason) for prose, subject, has_reason in _markdown_of(catalogue)}
    lines_of = cache(_lines_of)
    # All that a reader can see of a catalogue's own words is also offered to translators.
    for text, location in dict.fromkeys(catalogue.translatable_text()):
        if not _PROMPT.search(text):
            continue
        subject, has_not_run = subjects.get(Prose(text, location), ("", False))
        reason = ""
        if not subject:
            reason = OTHER_RELEASE
        elif has_not_run:
            reason = "`not_run`"
        elif catalogue.session_language in skip:
            reason = LEFT_OUT
        elif not catalogue.runs_sessions:
            reason = "needs `run_sessions: true`"
        sessions, first_line = [], location.line
        for _, part, is_code_block in sorted(_parts_with_prompts(text)):
            code = _located(part, location._replace(line=first_line), lines_of(location.path))
            first_line = code.location.line + (0 if code.generated else len(part.splitlines()))
            sessions.append(Session(code, reason if is_code_block else "not in a Markdown code block"))
        yield TextWithSessions(subject, sessions)


def _markdown_of(catalogue: Catalogue) -> Iterator[tuple[Prose | None, str, bool]]:
    """Yield each Markdown text of one release, with its subject and whether that has `not_run`."""
    yield catalogue.description, catalogue.id, False
    for category in catalogue.categories:
        for prose in (category.description, *category.sections.values()):
            yield prose, category.title, False
    for parameter in catalogue.parameters:
        for prose in (parameter.description, parameter.deprecated):
            yield prose, parameter.name, bool(parameter.not_run)


def _parts_with_prompts(markdown: str, offset: int = 0) -> Iterator[tuple[int, str, bool]]:
    """Yield the line, the text from the first prompt on, and whether that stands in a code block."""
    from markdown_it import MarkdownIt  # Slow to import, and few catalogues have sessions.

    lines = markdown.split("\n")
    for token in MarkdownIt().disable("html_block").parse(markdown):
        if token.type not in ("fence", "code_block") or not token.map:
            continue
        start, end = token.map
        first = offset + start + (token.type == "fence")
        if token.info.startswith("{") and not token.info.startswith("{code"):
            # Any other directive, such as a note, holds Markdown.
            yield from _parts_with_prompts(token.content, first)
        elif prompt := re.search(r"^[ \t]*>>> ", token.content, re.MULTILINE):
            yield first, token.content[prompt.start() :], True
        else:
            continue
        lines[start:end] = [""] * (end - start)
    is_counted = False
    for number, line in enumerate(lines):
        if not line.strip():
            is_counted = False
        elif not is_counted and (prompt := _PROMPT.search(line)):
            is_counted = True
            yield offset + number, line[prompt.start() :].replace("\\", ""), False


def _located(text: str, start: Location, file_lines: list[str]) -> Code:
    """Look for a session in its file, as a quoted string or a source's text does not keep its lines."""
    first = text.split("\n")[0].strip()
    for number in range(max(start.line, 1), len(file_lines) + 1):
        if first in file_lines[number - 1]:
            has_own_lines = file_lines[number - 1].endswith(first)
            return Code(text, Location(start.path, number), generated=not has_own_lines)
    return Code(text, start._replace(column=0), generated=True)


def _lines_of(path: str) -> list[str]:
    with suppress(CatalogueError):
        return [line.rstrip() for line in read_text(Path(path)).text.split("\n")]
    return []
