"""Categories that have a file to themselves."""

from collections.abc import Callable
from pathlib import Path

from paramdoc.catalogue.problems import CatalogueError, Problems
from paramdoc.catalogue.reading.paths import file_inside
from paramdoc.catalogue.reading.record import canonical_key
from paramdoc.catalogue.reading.yaml_tree import Mapping, Node, Sequence, Text, read_yaml


def include_categories(tree: Node, folder: Path, read: Callable[[Path], str], problems: Problems) -> None:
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
