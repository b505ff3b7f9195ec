"""What the reading of one schema passed over, and how much work it may still do."""

from paramdoc.catalogue.problems import CatalogueError, Location, Problem
from paramdoc.catalogue.prose import first_few

# References can make a small file describe an enormous tree.
MAX_PARTS = 200_000
_CHARACTERS_IN_A_PART = 160


class Account:
    def __init__(self, whole: Location, size: int = 0) -> None:
        self.whole = whole
        # What a file spells out is no expansion, so a larger one is allowed more.
        self._parts_left: float = MAX_PARTS + size // 4
        self._lines: dict[str, set[int]] = {}

    def at(self, line: int) -> Location:
        return Location(self.whole.path, line) if line else self.whole

    def refusal(self, line: int, message: str) -> CatalogueError:
        return CatalogueError.at(self.at(line), message)

    def note(self, line: int, message: str) -> None:
        self._lines.setdefault(message, set()).add(line)

    def spend(self, parts: float = 1, characters: int = 0) -> None:
        self._parts_left -= parts + characters / _CHARACTERS_IN_A_PART
        if self._parts_left < 0:
            raise self.refusal(0, f"the schema expands past the limit of {MAX_PARTS:,} parts")

    def problems(self) -> list[Problem]:
        """Each message once, at its first line."""
        found = []
        for message, lines in self._lines.items():
            first, *others = sorted(lines)
            if others:
                message += f" (also on line{'s' * (len(others) > 1)} {first_few(others, 12)})"
            found.append(Problem(self.at(first), message))
        return sorted(found)
