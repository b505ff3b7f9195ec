"""From a file's name to a checked catalogue."""

import os
from functools import lru_cache
from pathlib import Path

from paramdoc.catalogue.checks import check_catalogue
from paramdoc.catalogue.code_checks import check_code
from paramdoc.catalogue.decoding import read_text
from paramdoc.catalogue.editions import make_editions
from paramdoc.catalogue.format import FORMAT, CatalogueRecord, canonical_key
from paramdoc.catalogue.model import Catalogue
from paramdoc.catalogue.problems import CatalogueError, Location, Problems
from paramdoc.catalogue.reader import Mapping, Node, read_yaml

BUNDLED = "bundled:"
_BUNDLED_FOLDER = Path(__file__).parents[1] / "bundled"


def load(path: str | os.PathLike[str], release: str | None = None) -> Catalogue:
    """Reads a file, or `bundled:NAME`, as it stands in a release: by default the newest.

    Raises CatalogueError with every problem that the catalogue has.
    """
    file = locate(path)
    catalogue, problems = examine(read_text(file).text, str(file))
    if problems:
        raise CatalogueError(problems)
    return catalogue.in_release(release)


def locate(path: str | os.PathLike[str], folder: Path = Path()) -> Path:
    name = os.fspath(path)
    if not name.startswith(BUNDLED):
        return folder / name
    bundled = {BUNDLED + file.stem: file for file in sorted(_BUNDLED_FOLDER.glob("*.yaml"))}
    if name not in bundled:
        raise CatalogueError.at(Location(name), f"no such catalogue; paramdoc has {', '.join(bundled)}")
    return bundled[name].resolve()


# A site reads one text for each of its editions.
@lru_cache(maxsize=1)
def examine(text: str, path: str) -> tuple[Catalogue, Problems]:
    """As much of a catalogue as can be read, and its problems. Raises CatalogueError if nothing can."""
    problems = Problems()
    tree = read_yaml(text, path, problems)
    _check_format(tree)
    record = CatalogueRecord.read(tree, problems)
    catalogue = make_editions(record, path, problems)
    check_catalogue(record, catalogue, problems)
    check_code(catalogue, problems)
    return catalogue, problems


def _check_format(tree: Node) -> None:
    """Comes first, because a later format's keys would all be reported as unknown."""
    if not isinstance(tree, Mapping):
        raise CatalogueError.at(tree.at, "this is no catalogue: expected the keys id, title and categories")
    for key, value in tree.items():
        if canonical_key(key) == "format" and str(value).strip() not in (f"{FORMAT}", f"{FORMAT}.0"):
            message = f"this paramdoc reads format {FORMAT}, not {value!r}; a later format needs an upgrade"
            raise CatalogueError.at(value.at, message)
