"""Keeps a catalogue between builds as it was last read whole, so that an edit costs only what it touches."""

import io
import pickle
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path
from typing import Any

from paramdoc.catalogue.examining import Examined
from paramdoc.catalogue.loading import examine_file
from paramdoc.catalogue.model import Catalogue
from paramdoc.catalogue.problems import Location, Problems
from paramdoc.catalogue.reading.decoding import read_text
from paramdoc.catalogue.reading.items import Edit, find_edits
from paramdoc.catalogue.reading.paths import file_inside
from paramdoc.catalogue.revising import revise
from paramdoc.extension.state.manifest import versions, write_whole


class Snapshot:
    """It holds the texts that it was read from, so it never needs to be told that it is out of date."""

    def __init__(self, catalogue: Path, file: Path) -> None:
        self._catalogue, self._file = catalogue, file
        self._unsaved: Examined | None = None

    def examine(self) -> tuple[Catalogue, Problems]:
        # It may be missing or damaged, and a damaged pickle can raise anything.
        with suppress(Exception):
            if revised := self._revised():
                return revised, Problems()
        self._unsaved = examine_file(self._catalogue)
        return self._unsaved.catalogue, self._unsaved.problems

    def save(self) -> None:
        if self._unsaved and not self._unsaved.problems:
            data = io.BytesIO()
            pickle.dump((versions(), str(self._catalogue), self._unsaved.texts), data)
            pickle.dump(self._unsaved._replace(texts={}), data)
            write_whole(self._file, data.getvalue())

    def _revised(self) -> Catalogue | None:
        with self._file.open("rb") as file:
            written_by, main, texts = pickle.load(file)
            if (written_by, main) != (versions(), str(self._catalogue)):
                return None
            edits = {}
            for path, old in texts.items():
                is_own = file_inside(self._catalogue.parent, path)
                if not is_own or (found := find_edits(old, read_text(Path(path)).text)) is None:
                    return None
                edits[path] = found
            return revise(_MovingUnpickler(file, edits).load(), edits)


class _MovingUnpickler(pickle.Unpickler):
    """Moves each place down or up with the lines that were added or taken away above it."""

    def __init__(self, file: io.BufferedReader, edits: Mapping[str, list[Edit]]) -> None:
        super().__init__(file)
        self._shifts = {path: [(each.old_end, each.shift) for each in edits[path][::-1]] for path in edits}

    def find_class(self, module: str, name: str) -> Any:
        found = super().find_class(module, name)
        shifts = self._shifts
        if found is not Location or not any(shift for each in shifts.values() for _, shift in each):
            return found

        class Moved(Location):
            def __new__(cls, path: str, line: int, column: int) -> Any:
                return Location(path, line + next((by for end, by in shifts[path] if line > end), 0), column)

        return Moved
