"""How one table is written, which settles what a cell alone would leave open."""

import re
from collections.abc import Mapping, Sequence
from functools import cached_property

from paramdoc.sources.tables.defaults import Habits
from paramdoc.sources.tables.document import without_ticks
from paramdoc.sources.tables.numbers import DECIMAL_COMMA, is_number
from paramdoc.sources.tables.outline import Table
from paramdoc.sources.tables.splitting import bare, unquoted

_NOT_WORDS = {"true", "false", "null", "none", "nil", "undefined"}


class Explanations:
    """What the text around the tables says of their marks and abbreviations."""

    def __init__(self, sentences: Sequence[str]) -> None:
        self._sentences = [without_ticks(each) for each in sentences if len(each) < 300]

    @cached_property
    def marks(self) -> dict[str, str]:
        """From "* Needs a restart", or "Settings marked with * need a restart"."""
        mark = r"(\*{1,3}|[†‡]+|\^\d+)"
        pattern = re.compile(rf"^\(?{mark}\)?[ :=-]*(\w.*)|\b(?:marked|asterisk|star)\b[\w ]*\(?{mark}\)?")
        matches = (found for each in reversed(self._sentences) if (found := pattern.search(each)))
        return {found[1] or found[3]: found[2] or found.string for found in matches}

    @cached_property
    def legends(self) -> dict[str, dict[str, str]]:
        """By header, from "Scope legend: G = global, S = session"."""
        matches = (re.fullmatch(r"(.+?)(?: legend)?: (\S+ = .+)", each) for each in self._sentences)
        return {each[1]: dict(re.findall(r"(\S+) = ([^,;.]+)", each[2])) for each in matches if each}


class Conventions:
    def __init__(self, table: Table, keys: Sequence[str], delimiter: str, explanations: Explanations) -> None:
        def column(*wanted: str) -> list[str]:
            cells = (pair for row in table.rows for pair in zip(keys, row.cells, strict=False))
            return [text for key, cell in cells if key in wanted and (text := cell.text())]

        defaults = column("default")
        values = [bare(each) for each in defaults]
        quoted = sum(bool(unquoted(each)) for each in values)
        words = sum(
            each[:1].isalpha() and each.lower() not in _NOT_WORDS and not is_number(each) for each in values
        )
        uses_code = 2 * sum(each.startswith("`") for each in defaults) > len(defaults)
        numbers = column("default", "min", "max")
        self.habits = Habits(uses_code, quoted > words, uses_code or defaults.count("-") > 1)
        self.is_plain = bool(delimiter)
        self.points_may_group = delimiter == ";" or any(
            DECIMAL_COMMA.fullmatch(each[:50]) for each in numbers
        )
        # Then a range without the mark is one of doubles.
        self.marks_integers = any(each.endswith("(integer)") for each in column("range", "values"))
        self.legends: Mapping[str, Mapping[str, str]] = explanations.legends
        self._explanations = explanations

    def meaning_of(self, mark: str) -> str:
        return self._explanations.marks.get(mark, "")
