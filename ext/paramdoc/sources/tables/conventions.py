"""How one table is written, which settles what a cell alone would leave open."""

from collections.abc import Sequence

from paramdoc.sources.tables.defaults import Habits
from paramdoc.sources.tables.explanations import Explanations
from paramdoc.sources.tables.numbers import DECIMAL_COMMA, is_number
from paramdoc.sources.tables.outline import Table
from paramdoc.sources.tables.splitting import bare, unquoted

_NOT_WORDS = {"true", "false", "null", "none", "nil", "undefined"}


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
        self.explanations = explanations
