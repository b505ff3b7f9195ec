"""What a reader tells the author about a source: what it read, what it skipped, and what looks wrong."""

from typing import NamedTuple

from paramdoc.catalogue.problems import Location, Problem


class Note(NamedTuple):
    """One remark on a source. It fails nothing."""

    # The sentence that all notes of this kind share, with `{}` in the place of each detail. The first
    # detail is what the note is about, such as a name.
    kind: str
    location: Location
    details: tuple[object, ...] = ()

    def __str__(self) -> str:
        return str(self.as_problem())

    @property
    def message(self) -> str:
        """The sentence with its details filled in."""
        return self.kind.format(*self.details) if self.details else self.kind

    def as_problem(self) -> Problem:
        """The note as part of an error, for a source that gave no parameters."""
        return Problem(self.location, self.message)
