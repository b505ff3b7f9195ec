"""`paramdoc validate`: checks settings files, and the code blocks of pages, against a catalogue."""

import re
from collections import Counter
from pathlib import Path
from typing import Any, NamedTuple

from paramdoc.catalogue.files import read_text
from paramdoc.catalogue.formats import FILE_FORMATS
from paramdoc.catalogue.model import Catalogue
from paramdoc.catalogue.paths import KeyPath, with_value
from paramdoc.catalogue.problems import CatalogueError, Location, Problem
from paramdoc.catalogue.prose import count
from paramdoc.settings.blocks import FORMAT_NAMES, Block, markdown_blocks, rest_blocks
from paramdoc.settings.judging import Finding, Judge
from paramdoc.settings.keys import file_languages
from paramdoc.settings.parsing import Settings, parse_settings
from paramdoc.settings.placing import Placer
from paramdoc.sources.facts import Source
from paramdoc.sources.formats import format_of
from paramdoc.sources.json_schema.validator import NoVerdict

_BLOCK_FINDERS = {"Markdown": markdown_blocks, "reST": rest_blocks}
# An example may leave lines out, or explain its JSON in comments.
_ABRIDGED = re.compile(r"(?m)^[ \t-]{0,200}(\.\.\.|…),?$|[\[{,:=] ?(\.\.\.|…) ?[\]},\n]|(^| )// ")
_NOT_OURS = "it does not seem to hold these settings"


class _Language(NamedTuple):
    """One kind of settings file."""

    judge: Judge
    placer: Placer


class _Skipped(Exception):
    """A block or a file is not judged. The message says why."""


class Validation:
    """The check of some files, which gathers its results."""

    def __init__(self, catalogue: Catalogue, source: Source | None) -> None:
        self.problems: list[Problem] = []
        self.notes: list[Problem] = []
        # Each with its reason.
        self.skipped: list[Problem] = []
        # The numbers of each "file" and "block".
        self.checked: Counter[str] = Counter()
        self._languages: dict[str, list[_Language]] = {}
        if source and source.is_format_unknown:
            judge = Judge(catalogue, None, source)
            self._languages = {name: [_Language(judge, Placer(judge))] for name in FILE_FORMATS}
            return
        # The longest prefix is the surest sign, so it is tried first.
        for language in sorted(file_languages(catalogue), key=lambda own: -len(own.prefix)):
            judge = Judge(catalogue, language, source)
            self._languages.setdefault(language.format, []).append(_Language(judge, Placer(judge)))
        if not self._languages:
            message = (
                "no language has the `format` toml, yaml or json, so there are no settings files to check"
            )
            raise CatalogueError.at(Location(catalogue.path), message)

    def check(self, path: Path) -> None:
        """Check a settings file or a page."""
        try:
            text = read_text(path).text
            page_format = format_of(path)
            if page_format and page_format.title in _BLOCK_FINDERS:
                lines = text.split("\n")
                for block in _BLOCK_FINDERS[page_format.title](text, str(path)):
                    self._check_block(block, str(path), is_marked=block.is_marked(lines))
            else:
                self._check_file(text, path)
        except CatalogueError as error:
            self.problems += error.problems

    def report(self, *, verbose: bool) -> list[str]:
        """Return the problems and notes in the order of their lines, and then the counts."""
        found = {*self.problems, *(own._replace(message=f"note: {own.message}") for own in self.notes)}
        if verbose or not self.checked.total():
            found.update(own._replace(message=f"skipped: {own.message}") for own in self.skipped)
        checked = " and ".join(count(number, noun) for noun, number in self.checked.items() if number)
        verdict = count(len(set(self.problems)), "problem") if self.problems else "no problems"
        last = f"Checked {checked or 'nothing'}, skipped {len(self.skipped):,}: {verdict}"
        return [*map(str, sorted(found)), last]

    def _check_file(self, text: str, path: Path) -> None:
        # A name such as .kettlerc says nothing, but the catalogue may have only one format.
        only_format = next(iter(self._languages)) if len(self._languages) == 1 else ""
        file_format = FORMAT_NAMES.get(path.suffix[1:].lower(), only_format)
        if file_format not in self._languages:
            message = f"expected a Markdown or reST page, or a file in {' or '.join(self._languages)}"
            raise CatalogueError.at(Location(str(path)), message)
        self.checked["file"] += 1
        try:
            documents = parse_settings(text, file_format, str(path))
            self._judge(documents, file_format, Location(str(path)), is_block=False)
        except _Skipped as reason:
            self.checked["file"] -= 1
            self.skipped.append(Problem(Location(str(path)), str(reason)))

    def _check_block(self, block: Block, path: str, *, is_marked: bool) -> None:
        above = Location(path, block.line - 1)
        try:
            if is_marked:
                raise _Skipped("it is marked")
            if block.file_format not in self._languages:
                raise _Skipped(f"no language has the format {block.file_format}")
            try:
                self._judge(self._parse_block(block, path), block.file_format, above, is_block=True)
            except CatalogueError as error:
                self.problems += error.problems
            self.checked["block"] += 1
        except _Skipped as reason:
            self.skipped.append(Problem(Location(path, block.opening_line), str(reason)))

    def _parse_block(self, block: Block, path: str) -> list[Settings]:
        text = block.text
        if block.file_format == "json" and text.lstrip().startswith('"'):
            # Some members of an object, without its braces.
            text = "{" + text.rstrip().removesuffix(",") + "}"
        try:
            documents = parse_settings(text, block.file_format, path)
        except CatalogueError:
            if _ABRIDGED.search(text):
                raise _Skipped("it is abridged, or has comments that its format lacks") from None
            if not any(language.placer.resembles(text) for language in self._languages[block.file_format]):
                raise _Skipped(_NOT_OURS) from None
            # Parsed again at its place in the page, so that each line in the message is the page's.
            documents = parse_settings("\n" * (block.line - 1) + text, block.file_format, path)
        if not documents:
            raise _Skipped("it is empty")
        return documents

    def _judge(self, documents: list[Settings], file_format: str, above: Location, *, is_block: bool) -> None:
        """Record the findings in a text that starts below a location, or raise _Skipped."""
        is_ours = not documents
        for document in documents:
            try:
                findings = self._findings(document, self._languages[file_format], is_block=is_block)
            except NoVerdict as error:
                raise _Skipped(f"the validator fails: {error}") from None
            is_ours |= findings is not None
            for finding in findings or ():
                if line := document.line_of(finding.pointer):
                    found = self.problems if finding.is_problem else self.notes
                    found.append(Problem(above.below(line), finding.message))
        if not is_ours:
            raise _Skipped(_NOT_OURS)

    def _findings(
        self, document: Settings, languages: list[_Language], *, is_block: bool
    ) -> list[Finding] | None:
        """Return the findings by the first language that a document is in, or None if it is in none."""
        for judge, placer in languages:
            readings = [_below(data, judge.prefix) for data in document.readings]
            if judge.prefix:
                places: list[KeyPath] = [] if readings[0] is None else [()]
            elif is_block or len(languages) > 1:
                places = placer.places(readings[0])
            else:
                places = [()]
            if places:
                # What is right in any of its places, and under any reading, is no problem.
                return min((_in_place(readings, judge, place, is_block) for place in places), key=len)
        return None


def _below(data: Any, prefix: KeyPath) -> Any:
    for key in prefix:
        data = data.get(key) if isinstance(data, dict) else None
    return data


def _in_place(readings: list[Any], judge: Judge, place: KeyPath, is_block: bool) -> list[Finding]:
    """Judge data as if it stood at a place in a file. Return what all of its readings have in common."""
    first, *others = (
        judge.findings(with_value(None, place, data), is_fragment=is_block) for data in readings
    )
    return [
        finding._replace(pointer=(*judge.prefix, *finding.pointer[len(place) :]))
        for finding in first
        if len(finding.pointer) >= len(place)
        and all(finding.pointer in {own.pointer for own in other} for other in others)
    ]
