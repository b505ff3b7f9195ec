"""A schema's file: its data with the line of each key, and the report on reading it."""

import json
import re
from pathlib import Path
from typing import Any, TypeAlias

from paramdoc.catalogue import yaml_tree
from paramdoc.catalogue.files import MAX_FILE_BYTES, read_text
from paramdoc.catalogue.problems import CatalogueError, Location, Problems
from paramdoc.sources.notes import Note

# A level of settings takes two levels of JSON.
MAX_DEPTH = 2 * yaml_tree.MAX_DEPTH
TOO_DEEP = f"the schema is nested too deeply: the limit is {MAX_DEPTH} levels"
# References can make a small file describe an enormous tree.
MAX_PARTS = 200_000
_CHARACTERS_IN_A_PART = 160
MAX_JSON_VALUES = 500_000
# A location, or a line of the schema's main file, where 0 stands for the whole file.
Place: TypeAlias = Location | int

_JSON_TOKEN = re.compile(r'"[^"\\]*(?:\\.[^"\\]*)*"?(\s*:)?|[][{}]')
# YAML 1.2's core schema, under which `on` and `no` are words.
_YAML_SCALARS: list[tuple[re.Pattern[str], Any]] = [
    (re.compile(r"true|True|TRUE|false|False|FALSE"), lambda text: text.lower() == "true"),
    (re.compile(r"[-+]?[0-9]{1,400}"), int),
    (re.compile(r"0o[0-7]{1,100}|0x[0-9a-fA-F]{1,100}"), lambda text: int(text, 0)),
    (re.compile(r"[-+]?(\.[0-9]+|[0-9]+(\.[0-9]*)?)([eE][-+]?[0-9]+)?"), float),
    (re.compile(r"[-+]?\.(inf|Inf|INF)"), lambda text: float(text.replace(".", ""))),
]


class ImportReport:
    """The notes on reading one schema, and the work that it may still do. The limits count all its files."""

    def __init__(self, path: str) -> None:
        self.path = path
        self.characters = self.values = 0
        self._parts = 0.0
        self._notes: set[Note] = set()

    def locate(self, place: Place) -> Location:
        return place if isinstance(place, Location) else Location(self.path, place)

    def error(self, place: Place, message: str) -> CatalogueError:
        """An error to raise."""
        return CatalogueError.at(self.locate(place), message)

    def note(self, place: Place, kind: str, *details: object) -> None:
        """Record something that the author should know, but that does not stop the import."""
        self._notes.add(Note(kind, self.locate(place), details))

    def spend(self, parts: float = 1, characters: int = 0) -> None:
        """Count work against the limit, and refuse the schema once it is used up."""
        self._parts += parts + characters / _CHARACTERS_IN_A_PART
        # What the files spell out is no expansion, so larger ones are allowed more.
        if self._parts > MAX_PARTS + self.characters // 4:
            raise self.error(0, f"the schema expands past the limit of {MAX_PARTS:,} parts")

    def notes(self) -> list[Note]:
        """The notes in file order, with the main file's first."""
        return sorted(self._notes, key=lambda note: (note.location.path != self.path, note.as_problem()))


class JsonObject(dict[str, Any]):
    """An object from a file, which knows the line of each of its keys."""

    __slots__ = ("lines", "path")
    lines: dict[str, int]
    path: str


def location_of(mapping: object, key: str) -> Place:
    """The location of a key, or 0 for data that came from no file."""
    if isinstance(mapping, JsonObject) and key in mapping.lines:
        return Location(mapping.path, mapping.lines[key])
    return 0


def read_document(path: Path, report: ImportReport) -> object:
    """Read JSON or YAML, as the file's suffix says, into plain data whose objects are `JsonObject`s."""
    text = read_text(path).text
    report.characters += len(text)
    if report.characters > MAX_FILE_BYTES:
        message = f"together, the schema's files pass the limit of {MAX_FILE_BYTES // 2**20} MiB"
        raise CatalogueError.at(Location(str(path)), message)
    if path.suffix.lower() not in (".yaml", ".yml"):
        return parse_json(text, str(path), report)
    problems, builder = Problems(), yaml_tree.TreeBuilder(str(path), report.values)
    tree = builder.build(text, problems)
    report.values = builder.values
    if problems:
        raise CatalogueError(problems)
    return from_yaml(tree)


def from_yaml(node: yaml_tree.Node) -> object:
    """The data of a YAML tree."""
    if isinstance(node, yaml_tree.SequenceNode):
        return [from_yaml(item) for item in node]
    if isinstance(node, yaml_tree.MappingNode):
        mapping = JsonObject((str(key), from_yaml(value)) for key, value in node.items())
        mapping.lines = {str(key): key.location.line for key in node}
        mapping.path = node.location.path
        return mapping
    if yaml_tree.is_null(node):
        return None
    for pattern, convert in _YAML_SCALARS:
        if not node.quoted and pattern.fullmatch(node):
            return convert(node)
    return str(node)


def parse_json(text: str, path: str, report: ImportReport) -> object:
    """Parse JSON into plain data whose objects are `JsonObject`s."""
    whole_file = Location(path)
    # Nearly every value follows one of these, and counting them costs no memory.
    report.values += sum(map(text.count, ",[{"))
    if report.values > MAX_JSON_VALUES:
        message = f"the JSON has more than the limit of {MAX_JSON_VALUES:,} commas and brackets"
        raise report.error(whole_file, message)
    objects: list[tuple[JsonObject, list[str]]] = []

    def make_object(pairs: list[tuple[str, Any]]) -> JsonObject:
        mapping = JsonObject(pairs)
        objects.append((mapping, [key for key, _ in pairs]))
        return mapping

    try:
        root = json.loads(text, object_pairs_hook=make_object)
        json.dumps(root, ensure_ascii=False).encode()
    except json.JSONDecodeError as error:
        message = f"invalid JSON: {error.msg}"
        if text.startswith(("//", "/*"), error.pos):
            message += "; JSON has no comments"
        elif text[: error.pos].rstrip().endswith(",") and text.startswith(("}", "]"), error.pos):
            message += "; delete the comma after the last item"
        raise CatalogueError.at(Location(path, error.lineno, error.colno), message) from None
    except RecursionError:
        raise report.error(whole_file, TOO_DEEP) from None
    except UnicodeEncodeError:
        raise report.error(whole_file, "invalid JSON: a \\u escape is half a character") from None
    except ValueError:
        raise report.error(whole_file, "invalid JSON: a number has too many digits") from None
    for (mapping, keys), lines in zip(objects, _key_lines(text, path), strict=True):
        mapping.path, mapping.lines = path, {}
        for key, line in zip(keys, lines, strict=True):
            if key in mapping.lines:
                report.note(location_of(mapping, key), "skipped {!r}, which is given again below", key)
            mapping.lines[key] = line
    return root


def _key_lines(text: str, path: str) -> list[list[int]]:
    """The lines of each object's keys, in the order that the objects close. `json` keeps no lines."""
    closed: list[list[int]] = []
    opened: list[list[int]] = []
    line, counted = 1, 0
    for token in _JSON_TOKEN.finditer(text):
        line += text.count("\n", counted, token.start())
        counted = token.start()
        if token[1]:
            opened[-1].append(line)
        elif token[0] in "[{":
            opened.append([])
            if len(opened) > MAX_DEPTH:
                raise CatalogueError.at(Location(path, line), TOO_DEEP)
        elif token[0] == "}":
            closed.append(opened.pop())
        elif token[0] == "]":
            opened.pop()
    return closed
