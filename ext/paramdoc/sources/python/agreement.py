"""Keeps of two readings of one program only what both found, as the rest depends on the machine."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import fields, replace
from difflib import SequenceMatcher
from pathlib import Path
from typing import Any, TypeVar

from paramdoc.catalogue.model import Option
from paramdoc.catalogue.problems import Location
from paramdoc.sources.facts import Fact, Source
from paramdoc.sources.notes import Note

DEPENDS_ON_MACHINE = "depends on where the program runs"
_GAP = "\N{HORIZONTAL ELLIPSIS}"
# A word or a path without the punctuation around it, or else one character.
_PIECE = re.compile(r"""[^\s.:()\[\]{}<>`"',;|]+(?:[.:]+[^\s.:()\[\]{}<>`"',;|]+)*|.""", re.DOTALL)
_TEXTS = ("category", "section", "description", "unit", "deprecated")
# If one of these differs, the value in a snippet may.
_VALUES = ("type", "default", "sample", "sample_document", "values", "min", "max", "snippets")
_MAY_BE_PRIVATE = ("default", "default_note", "sample", "sample_document", "min", "max", "snippets")
_EMPTY = Fact("", "any")
_Key = TypeVar("_Key")


class Agreement:
    """The comparison of two readings.

    Each had its own home folder. `private` holds the values of variables that both were given alike.
    """

    def __init__(self, first_home: str, second_home: str, private: Iterable[str]) -> None:
        self._homes = [first_home, second_home, Path(first_home).as_posix(), Path(second_home).as_posix()]
        self._private = [re.compile(rf"(?<!\w){re.escape(value)}(?!\w)") for value in private if value]

    def source(self, first: Source, second: Source) -> Source:
        """Return what two readings have in common."""
        others: dict[str, list[Fact]] = {}
        for fact in second.facts:
            others.setdefault(fact.name, []).append(fact)
        facts = [self._fact(fact, others[fact.name].pop(0)) for fact in first.facts if others.get(fact.name)]
        second_notes = set(map(str, second.notes))
        notes = [note for note in first.notes if str(note) in second_notes]
        location = Location(first.name)
        kind = "the default of {} depends on where the program runs, so it is not shown"
        notes += [
            Note(kind, location, (fact.name,)) for fact in facts if fact.default_note == DEPENDS_ON_MACHINE
        ]
        if skipped := max(len(first.facts), len(second.facts)) - len(facts):
            notes.append(Note("skipped {} parameters that only some machines have", location, (skipped,)))
        return replace(
            first,
            id=first.id if first.id == second.id else "settings",
            title=self._text(first.title, second.title),
            facts=facts,
            introductions=self._texts(first.introductions, second.introductions),
            usages=self._texts(first.usages, second.usages),
            notes=notes,
        )

    def _fact(self, first: Fact, second: Fact) -> Fact:
        if not self._private and repr(first) == repr(second):
            return first
        differing = [key.name for key in fields(Fact) if not self._agrees(first, second, key.name)]
        kept = {key: getattr(_EMPTY, key) for key in differing}
        kept |= {key: self._text(getattr(first, key), getattr(second, key)) for key in _TEXTS}
        kept["facts"] = self._texts(first.facts, second.facts)
        kept["option"] = self._option(first.option, second.option)
        if {"default", "default_note"} & set(differing):
            kept |= self._default(first, second)
        if set(_VALUES) & set(differing):
            # In a snippet, a shell would not expand the ~ of a home folder.
            languages = [*first.names, *first.snippets]
            if first.sample_document is not None:
                languages.append("json")
            kept |= {"sample": None, "sample_document": None, "snippets": dict.fromkeys(languages, "")}
        return replace(first, **kept)

    def _agrees(self, first: Fact, second: Fact, key: str) -> bool:
        # By their text, because 1 == True, and nan != nan.
        text = repr(getattr(first, key))
        is_private = key in _MAY_BE_PRIVATE and self._leaks(text)
        return text == repr(getattr(second, key)) and not is_private

    def _leaks(self, text: str) -> bool:
        return any(value.search(text) for value in self._private)

    def _default(self, first: Fact, second: Fact) -> dict[str, Any]:
        own, other = (self._from_home([fact.default, fact.default_note]) for fact in (first, second))
        if repr(own) == repr(other) and not self._leaks(repr(own)):
            return {"default": own[0], "default_note": own[1]}
        # A note that both have is the program's own words for its default.
        words = first.default_note if self._agrees(first, second, "default_note") else ""
        return {"default": None, "default_known": False, "default_note": words or DEPENDS_ON_MACHINE}

    def _from_home(self, data: Any) -> Any:
        """Write the home folder as ~, which is true on every machine."""
        if isinstance(data, list):
            return [self._from_home(item) for item in data]
        if isinstance(data, dict):
            return {key: self._from_home(item) for key, item in data.items()}
        for home in self._homes:
            if isinstance(data, str) and home in _unescaped(data):
                data = type(data)(_unescaped(data).replace(home, "~"))
        return data

    def _option(self, first: Option | None, second: Option | None) -> Option | None:
        if not first or not second or (first.flags, first.negations) != (second.flags, second.negations):
            return None
        command = tuple(map(self._text, first.command, second.command))
        return first._replace(command=command, metavar=self._text(first.metavar, second.metavar))

    def _texts(self, first: Mapping[_Key, str], second: Mapping[_Key, str]) -> dict[_Key, str]:
        return {key: self._text(text, second[key]) for key, text in first.items() if key in second}

    def _text(self, first: str, second: str) -> str:
        """Return a text with a gap in the place of the words that differ, as in "Workers (default: …)"."""
        first, second = self._from_home([first, second])
        for value in self._private:
            if value.search(_unescaped(first)):
                first, second = value.sub(_GAP, _unescaped(first)), value.sub(_GAP, _unescaped(second))
        if first == second:
            return first
        pieces = _PIECE.findall(first)
        changes = SequenceMatcher(None, pieces, _PIECE.findall(second), autojunk=False).get_opcodes()
        text = "".join(
            "".join(pieces[start:end]) if tag == "equal" else _GAP for tag, start, end, *_ in changes
        )
        return re.sub(f"{_GAP}(?: ?{_GAP})+", _GAP, text)


def _unescaped(markdown: str) -> str:
    """Markdown may have escaped an underscore in a path or a value."""
    return markdown.replace("\\_", "_")
