"""Reads a catalogue's file, and those that its categories have to themselves, into one record."""

from collections import abc
from collections.abc import Callable
from pathlib import Path

from paramdoc.catalogue.problems import CatalogueError, Location, Problems
from paramdoc.catalogue.reading.decoding import MAX_FILE_BYTES, read_text
from paramdoc.catalogue.reading.format import CatalogueRecord, read_record
from paramdoc.catalogue.reading.paths import file_inside
from paramdoc.catalogue.reading.record import canonical_key
from paramdoc.catalogue.reading.yaml_tree import Mapping, Node, Sequence, Text, read_yaml


def read_files(
    text: str, path: str, drafts: abc.Mapping[str, str], problems: Problems
) -> tuple[CatalogueRecord, dict[str, str]]:
    """The record, and the text of each file that it came from, by its path."""
    texts = {path: text}

    def read(file: Path) -> str:
        texts[str(file)] = drafts[str(file)] if str(file) in drafts else read_text(file).text
        if sum(map(len, texts.values())) > MAX_FILE_BYTES:
            message = f"together, the catalogue's files pass the limit of {MAX_FILE_BYTES // 2**20} MiB"
            raise CatalogueError.at(Location(str(file)), message)
        return texts[str(file)]

    tree = read_yaml(text, path, problems)
    _include_categories(tree, Path(path).parent, read, problems)
    return read_record(tree, problems), texts


def _include_categories(tree: Node, folder: Path, read: Callable[[Path], str], problems: Problems) -> None:
    """Replaces each `file: NAME` among the categories by what that file holds."""
    for key, categories in tree.items() if isinstance(tree, Mapping) else ():
        if canonical_key(key) == "categories" and isinstance(categories, Sequence):
            seen: set[Path] = set()
            found = [_category(item, folder, read, seen, problems) for item in categories]
            categories[:] = [each for each in found if each is not None]


def _category(
    item: Node, folder: Path, read: Callable[[Path], str], seen: set[Path], problems: Problems
) -> Node | None:
    if not isinstance(item, Mapping) or "file" not in map(canonical_key, item):
        return item
    name = next(iter(item.values()))
    if len(item) > 1 or not isinstance(name, Text):
        problems.report(
            item.at, "`file` takes one path and stands alone; the category's keys go in that file"
        )
        return None
    real = file_inside(folder, name)
    if real is None:
        problems.report(name.at, f"{name!r} is no file inside the catalogue's folder")
    elif real in seen:
        problems.report(name.at, f"{name!r} is listed twice")
    else:
        seen.add(real)
        try:
            return read_yaml(read(folder / name), str(folder / name), problems)
        except CatalogueError as error:
            problems.update(error.problems)
    return None
