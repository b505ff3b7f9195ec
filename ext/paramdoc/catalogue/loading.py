"""From a file's name to a checked catalogue."""

import gc
import os
from collections.abc import Iterator
from contextlib import contextmanager
from functools import lru_cache
from pathlib import Path

from paramdoc.catalogue.model import Catalogue
from paramdoc.catalogue.problems import CatalogueError, Location, Problems
from paramdoc.catalogue.reading.decoding import read_text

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


@contextmanager
def collector_paused() -> Iterator[None]:
    """While many lasting objects are made, Python's cycle collector would scan them again and again."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()


# A site reads one text for each of its editions.
@lru_cache(maxsize=1)
@collector_paused()
def examine(text: str, path: str) -> tuple[Catalogue, Problems]:
    """As much of a catalogue as can be read, and its problems. Raises CatalogueError if nothing can."""
    # Imported here, so that a rebuild with nothing to parse loads neither pydantic nor YAML.
    from paramdoc.catalogue.checks import code, references, values
    from paramdoc.catalogue.reading import format, yaml_tree
    from paramdoc.catalogue.resolving import editions

    problems = Problems()
    record = format.read_record(yaml_tree.read_yaml(text, path, problems), problems)
    catalogue, drafts = editions.make_editions(record, path, problems)
    for draft in drafts:
        values.check_values(draft, catalogue.infinity, problems)
    references.check_catalogue(record, catalogue, problems)
    code.check_code(catalogue, problems)
    return catalogue, problems
