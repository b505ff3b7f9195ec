"""Hands a build the last one's results, so that a file made from a whole catalogue is quick to make again."""

import pickle
from collections.abc import Callable, Hashable
from contextlib import suppress
from pathlib import Path

from sphinx.application import Sphinx

from paramdoc.catalogue.hashing import digest
from paramdoc.extension.state.inputs import inputs_of
from paramdoc.extension.state.manifest import versions, write_whole


class Memo:
    def __init__(self, app: Sphinx, name: str) -> None:
        """`name` is that of the output file."""
        self._file = Path(app.doctreedir, "paramdoc", f"{app.builder.name}-{digest(name)}.pickle")
        self._common = (versions(), inputs_of(app.env).settings)
        self._last: dict[Hashable, bytes] = {}
        self._used: dict[Hashable, bytes] = {}
        # It may be missing or damaged, and a damaged pickle can raise anything.
        with suppress(Exception):
            common, results = pickle.loads(self._file.read_bytes())
            self._last = results if common == self._common else {}

    def get(self, key: Hashable, make: Callable[[], bytes]) -> bytes:
        """`key` stands for all that the result is made from, but for the versions and our settings."""
        self._used[key] = self._last.get(key) or make()
        return self._used[key]

    def save(self) -> None:
        """Results that were not asked for are dropped."""
        if self._used != self._last:
            write_whole(self._file, pickle.dumps((self._common, self._used)))
