"""Lets `paramdoc build` see that a site is up to date without starting Sphinx, which takes a second."""

from hashlib import blake2b
from importlib.metadata import version
from pathlib import Path


def cache_folder(site: Path) -> Path:
    return site / ".paramdoc"


class Stamp:
    def __init__(self, site: Path, *inputs: object) -> None:
        self._site, self._path = site, cache_folder(site) / "stamp"
        self._inputs = (*inputs, *map(version, ("paramdoc", "sphinx", "furo")))

    def _state(self) -> bytes:
        files = sorted(path for path in self._site.rglob("*") if path.is_file() and path != self._path)
        return blake2b(
            repr((self._inputs, [(str(path), path.stat().st_mtime_ns) for path in files])).encode()
        ).digest()

    def is_current(self) -> bool:
        return self._path.is_file() and self._path.read_bytes() == self._state()

    def save(self) -> None:
        self._path.write_bytes(self._state())
