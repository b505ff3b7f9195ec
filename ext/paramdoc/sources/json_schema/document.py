"""A schema's file: its data with the line of each key, its draft, and the report on reading it."""

import json
import re
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from typing import Any, NamedTuple

from referencing import Registry, Specification
from referencing.jsonschema import DRAFT4, DRAFT6, DRAFT7, DRAFT201909, DRAFT202012

from paramdoc.catalogue import yaml_tree
from paramdoc.catalogue.problems import CatalogueError, Location, Problems
from paramdoc.catalogue.prose import first_few
from paramdoc.sources.notes import Note

# A level of settings takes two levels of JSON.
MAX_DEPTH = 2 * yaml_tree.MAX_DEPTH
TOO_DEEP = f"the schema is nested too deeply: the limit is {MAX_DEPTH} levels"
# References can make a small file describe an enormous tree.
MAX_PARTS = 200_000
_CHARACTERS_IN_A_PART = 160
MAX_JSON_VALUES = 500_000
# What `referencing` raises for a keyword whose value has the wrong type.
MALFORMED = (AttributeError, TypeError, ValueError)

_JSON_TOKEN = re.compile(r'"[^"\\]*(?:\\.[^"\\]*)*"?(\s*:)?|[][{}]')
# YAML 1.2's core schema, under which `on` and `no` are words.
_YAML_SCALARS: list[tuple[re.Pattern[str], Any]] = [
    (re.compile(r"true|True|TRUE|false|False|FALSE"), lambda text: text.lower() == "true"),
    (re.compile(r"[-+]?[0-9]{1,400}"), int),
    (re.compile(r"0o[0-7]{1,100}|0x[0-9a-fA-F]{1,100}"), lambda text: int(text, 0)),
    (re.compile(r"[-+]?(\.[0-9]+|[0-9]+(\.[0-9]*)?)([eE][-+]?[0-9]+)?"), float),
    (re.compile(r"[-+]?\.(inf|Inf|INF)"), lambda text: float(text.replace(".", ""))),
]
_DRAFTS: dict[str, Specification[Any]] = {
    "4": DRAFT4,
    "6": DRAFT6,
    "7": DRAFT7,
    "2019-09": DRAFT201909,
    "2020-12": DRAFT202012,
}
_DRAFT_IN_ADDRESS = re.compile(r"json-schema\.org/draft(?:-0|/)([\d-]+)/")


class ImportReport:
    """The notes on what the reading of one schema passed over, and the work that it may still do."""

    def __init__(self, path: str, size: int = 0) -> None:
        self.path = path
        # What a file spells out is no expansion, so a larger one is allowed more.
        self._parts_left: float = MAX_PARTS + size // 4
        self._lines: dict[Note, set[int]] = {}

    def error(self, line: int, message: str) -> CatalogueError:
        """An error to raise about a line, or about the whole file if the line is 0."""
        return CatalogueError.at(Location(self.path, line), message)

    def note(self, line: int, kind: str, *details: object) -> None:
        """Record something that the author should know, but that does not stop the import."""
        self._lines.setdefault(Note(kind, Location(self.path), details), set()).add(line)

    def spend(self, parts: float = 1, characters: int = 0) -> None:
        """Count work against the limit, and refuse the schema once it is used up."""
        self._parts_left -= parts + characters / _CHARACTERS_IN_A_PART
        if self._parts_left < 0:
            raise self.error(0, f"the schema expands past the limit of {MAX_PARTS:,} parts")

    def notes(self) -> list[Note]:
        """The notes in file order, with each message once, at its first line."""
        notes = []
        for (kind, _, details), lines in self._lines.items():
            first, *others = sorted(lines)
            if others:
                noun = "lines" if len(others) > 1 else "line"
                kind += f" (also on {noun} {first_few(others, 12)})"
            notes.append(Note(kind, Location(self.path, first), details))
        return sorted(notes, key=Note.as_problem)


class JsonObject(dict[str, Any]):
    """An object from a file, which knows the line of each of its keys."""

    __slots__ = ("lines",)
    lines: dict[str, int]


def line_of(mapping: object, key: str) -> int:
    """The line of a key, or 0 for data that came from no file."""
    return mapping.lines.get(key, 0) if isinstance(mapping, JsonObject) else 0


def parse_document(text: str, path: Path, report: ImportReport) -> object:
    """Parse JSON or YAML, as the file's suffix says, into plain data whose objects are `JsonObject`s."""
    if path.suffix.lower() not in (".yaml", ".yml"):
        return _parse_json(text, report)
    problems = Problems()
    tree = yaml_tree.read_yaml(text, str(path), problems)
    if problems:
        raise CatalogueError(problems)
    return _from_yaml(tree)


def _from_yaml(node: yaml_tree.Node) -> object:
    if isinstance(node, yaml_tree.SequenceNode):
        return [_from_yaml(item) for item in node]
    if isinstance(node, yaml_tree.MappingNode):
        mapping = JsonObject((str(key), _from_yaml(value)) for key, value in node.items())
        mapping.lines = {str(key): key.location.line for key in node}
        return mapping
    if yaml_tree.is_null(node):
        return None
    for pattern, convert in _YAML_SCALARS:
        if not node.quoted and pattern.fullmatch(node):
            return convert(node)
    return str(node)


def _parse_json(text: str, report: ImportReport) -> object:
    # Nearly every value follows one of these, and counting them costs no memory.
    if sum(map(text.count, ",[{")) > MAX_JSON_VALUES:
        raise report.error(0, f"the file has more than the limit of {MAX_JSON_VALUES:,} commas and brackets")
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
        raise CatalogueError.at(Location(report.path, error.lineno, error.colno), message) from None
    except RecursionError:
        raise report.error(0, TOO_DEEP) from None
    except UnicodeEncodeError:
        raise report.error(0, "invalid JSON: a \\u escape is half a character") from None
    except ValueError:
        raise report.error(0, "invalid JSON: a number has too many digits") from None
    for (mapping, keys), lines in zip(objects, _key_lines(text, report), strict=True):
        mapping.lines = {}
        for key, line in zip(keys, lines, strict=True):
            if key in mapping.lines:
                report.note(mapping.lines[key], "passed over {!r}, which is given again below", key)
            mapping.lines[key] = line
    return root


def _key_lines(text: str, report: ImportReport) -> list[list[int]]:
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
                raise report.error(line, TOO_DEEP)
        elif token[0] == "}":
            closed.append(opened.pop())
        elif token[0] == "]":
            opened.pop()
    return closed


class SchemaDraft(NamedTuple):
    """A version of JSON Schema, with its rules for ids and anchors."""

    name: str
    specification: Specification[Any]

    @property
    def ignores_keywords_beside_ref(self) -> bool:
        return self.name in ("4", "6", "7")

    def resolver(self, root: dict[str, Any]) -> Any:
        """A resolver for the references inside one file. It can fetch nothing."""
        resource = self.specification.create_resource(root)
        # Crawled now, or each reference to an anchor would search the whole file again.
        return Registry().with_resource("", resource).crawl().resolver().in_subresource(resource)


def draft_of(root: dict[str, Any], report: ImportReport) -> SchemaDraft:
    """The draft that `$schema` names, or else the newest."""
    address = root.get("$schema")
    match = _DRAFT_IN_ADDRESS.search(str(address))
    if match and match[1] in _DRAFTS:
        return SchemaDraft(match[1], _lenient(_DRAFTS[match[1]]))
    if address:
        report.note(
            line_of(root, "$schema"), "{} is no draft from 4 to 2020-12; read as 2020-12", str(address)
        )
    return SchemaDraft("2020-12", _lenient(DRAFT202012, DRAFT7))


def _lenient(main: Specification[Any], *others: Specification[Any]) -> Specification[Any]:
    """Wrap a draft so that it knows the others' anchors and skips malformed keywords, which we report."""

    def id_of(schema: Any) -> str | None:
        with suppress(*MALFORMED):
            found = main.id_of(schema)
            if found is not None and not found.startswith("#"):
                return found
        return None

    def subresources_of(schema: Any) -> Iterator[Any]:
        for keyword, value in schema.items():
            if keyword == "items" and isinstance(value, list):
                # In a list, `items` holds several schemas, as `anyOf` does in every draft.
                keyword = "anyOf"
            if isinstance(value, dict | list):
                with suppress(*MALFORMED):
                    inner = main.subresources_of({keyword: value})
                    yield from (subschema for subschema in inner if isinstance(subschema, dict))

    def anchors_in(_: Specification[Any], schema: Any) -> Iterator[Any]:
        for draft in (main, *others):
            with suppress(*MALFORMED):
                yield from (anchor for anchor in draft.anchors_in(schema) if isinstance(anchor.name, str))

    return Specification(  # type: ignore[call-arg]
        name=main.name,
        id_of=id_of,
        subresources_of=subresources_of,
        anchors_in=anchors_in,
        maybe_in_subresource=main.maybe_in_subresource,
    )
