"""Reads YAML into text, lists and mappings that know where they stand.

No scalar is interpreted here: `1e-6`, `no` and `010` stay as spelled until a parameter's type says what
they mean. The tree is built from the parser's events without recursion, so that limits apply before harm.
"""

import json
from dataclasses import dataclass, field
from typing import Any, NamedTuple, Self, TypeAlias

import yaml

from paramdoc.catalogue.problems import CatalogueError, Location, Problems

MAX_DEPTH = 50
# Keys, scalars, lists and mappings. A parameter takes about 15.
MAX_VALUES = 1_000_000
MAX_ALIAS_VALUES = 500_000
MAX_ALIAS_CHARACTERS = 32 * 2**20
_TOO_DEEP = f"nesting is deeper than the limit of {MAX_DEPTH} levels"
_LOADER = getattr(yaml, "CBaseLoader", yaml.BaseLoader)
_NULLS = frozenset({"", "~", "null", "Null", "NULL"})


class Text(str):
    """A scalar as it was spelled. The location of a `|` or `>` block is the first line of its content."""

    __slots__ = ("location", "quoted")
    location: Location
    quoted: bool

    @classmethod
    def placed(cls, text: str, location: Location, quoted: bool = True) -> Self:
        """Make a scalar that stands at a location."""
        self = cls(text)
        self.location = location
        self.quoted = quoted
        return self


class SequenceNode(list["Node"]):
    """A YAML list, with its location."""

    __slots__ = ("location",)
    location: Location


class MappingNode(dict[Text, "Node"]):
    """A YAML mapping, with its location. Whatever `<<` merges into it is among its keys."""

    __slots__ = ("location",)
    location: Location


Node: TypeAlias = Text | SequenceNode | MappingNode


def is_null(node: object) -> bool:
    """Tell whether a node is YAML's null: nothing, `~` or `null`, without quotes."""
    return isinstance(node, Text) and not node.quoted and node in _NULLS


def on_one_line(node: Node) -> str:
    """Write a value as it would be typed inside brackets."""
    if isinstance(node, SequenceNode):
        return f"[{', '.join(map(on_one_line, node))}]"
    if isinstance(node, MappingNode):
        pairs = (f"{on_one_line(key)}: {on_one_line(item)}" for key, item in node.items())
        return f"{{{', '.join(pairs)}}}"
    if node.quoted:
        return json.dumps(node, ensure_ascii=False)
    return str(node)


def read_yaml(text: str, path: str, problems: Problems) -> Node:
    """Read a YAML text into a tree.

    Problems such as a duplicate key go to `problems`. Raises CatalogueError if nothing can be read.
    """
    return TreeBuilder(path).build(text, problems)


class _Size(NamedTuple):
    """How much an alias of a node expands to."""

    values: int
    characters: int
    levels: int


@dataclass(slots=True)
class _OpenCollection:
    """A list or mapping whose end has not been read yet."""

    node: SequenceNode | MappingNode
    anchor: str | None
    # The file's totals when it began.
    values_before: int
    characters_before: int
    # A mapping's keys and values alternate.
    children: list[Node] = field(default_factory=list)
    levels: int = 1


class TreeBuilder:
    """Builds the tree of one text from the parser's events.

    Each `on_` method handles one kind of event and returns its node, so that a subclass can note more.
    """

    def __init__(self, path: str, values: int = 0) -> None:
        """`values` were read from other files, and count towards the same limit."""
        self.path = path
        # The bottom one holds the documents.
        self._stack = [_OpenCollection(SequenceNode(), None, 0, 0)]
        self._anchors: dict[str, tuple[Node, _Size]] = {}
        self.values = values
        self._characters = self._alias_values = self._alias_characters = 0

    def build(self, text: str, problems: Problems) -> Node:
        """Return the root of the text's one document."""
        documents = self.documents(text, problems)
        if not documents:
            raise CatalogueError.at(Location(self.path, 1, 1), "the file is empty")
        if len(documents) > 1:
            raise CatalogueError.at(documents[1].location, "a second YAML document starts here; keep to one")
        return documents[0]

    def documents(self, text: str, problems: Problems) -> list[Node]:
        """Return the root of each of the text's documents that is not empty."""
        self._problems = problems
        handlers = {
            yaml.ScalarEvent: self.on_scalar,
            yaml.AliasEvent: self.on_alias,
            yaml.MappingStartEvent: self.on_start,
            yaml.SequenceStartEvent: self.on_start,
            yaml.MappingEndEvent: self.on_end,
            yaml.SequenceEndEvent: self.on_end,
        }
        try:
            for event in iter(_LOADER(text).get_event, None):
                if handler := handlers.get(type(event)):
                    handler(event)
                if self.values > MAX_VALUES:
                    message = f"here the YAML passes the limit of {MAX_VALUES:,} keys and values"
                    raise CatalogueError.at(self.location(event), message)
        except yaml.MarkedYAMLError as error:
            raise _syntax_error(error, text, self.path) from None
        return [node for node in self._stack[0].children if not is_null(node)]

    def location(self, event: Any) -> Location:
        """Return where an event starts."""
        mark = event.start_mark
        return Location(self.path, mark.line + 1, mark.column + 1)

    def on_scalar(self, event: Any) -> Node:
        location = self.location(event)
        if event.style in ("|", ">"):
            location = Location(self.path, location.line + 1, 1)
        if event.tag and not event.tag.endswith(":str"):
            message = f"YAML tags such as {event.tag} are not read; quote text that starts with !"
            self._problems.report(location, message)
        node = Text.placed(event.value, location, bool(event.style or event.tag))
        self.values += 1
        self._characters += len(node)
        self._stack[-1].children.append(node)
        if event.anchor:
            self._anchors[event.anchor] = (node, _Size(1, len(node), 0))
        return node

    def on_alias(self, event: Any) -> Node:
        location = self.location(event)
        if event.anchor not in self._anchors:
            message = f"*{event.anchor} names no complete anchor above it; quote text that starts with *"
            raise CatalogueError.at(location, message)
        node, size = self._anchors[event.anchor]
        self.values += size.values
        self._characters += size.characters
        self._alias_values += size.values
        self._alias_characters += size.characters
        if self._alias_values > MAX_ALIAS_VALUES or self._alias_characters > MAX_ALIAS_CHARACTERS:
            limits = f"{MAX_ALIAS_VALUES:,} values or {MAX_ALIAS_CHARACTERS // 2**20} MiB of text"
            raise CatalogueError.at(location, f"aliases expand past the limit of {limits}")
        self._check_depth(size.levels, location)
        self._attach(node, size.levels)
        return node

    def on_start(self, event: Any) -> Node:
        node = MappingNode() if isinstance(event, yaml.MappingStartEvent) else SequenceNode()
        node.location = self.location(event)
        self._check_depth(1, node.location)
        self._stack.append(_OpenCollection(node, event.anchor, self.values, self._characters))
        self.values += 1
        return node

    def on_end(self, _event: Any) -> Node:
        done = self._stack.pop()
        if isinstance(done.node, MappingNode):
            self._fill(done.node, done.children)
        else:
            done.node.extend(done.children)
        if done.anchor:
            size = _Size(
                self.values - done.values_before, self._characters - done.characters_before, done.levels
            )
            self._anchors[done.anchor] = (done.node, size)
        self._attach(done.node, done.levels)
        return done.node

    def _attach(self, node: Node, levels: int) -> None:
        parent = self._stack[-1]
        parent.children.append(node)
        parent.levels = max(parent.levels, levels + 1)

    def _check_depth(self, levels: int, location: Location) -> None:
        if len(self._stack) - 1 + levels > MAX_DEPTH:
            raise CatalogueError.at(location, _TOO_DEEP)

    def _fill(self, mapping: MappingNode, children: list[Node]) -> None:
        report = self._problems.report
        bases: list[Node] = []
        first_lines: dict[str, int] = {}
        for key, value in zip(children[::2], children[1::2], strict=True):
            if not isinstance(key, Text):
                report(key.location, "a key must be text; quote a value that starts with {{")
            elif key == "<<" and not key.quoted:
                bases += value if isinstance(value, SequenceNode) else [value]
            elif key in mapping:
                report(key.location, f"duplicate key {key!r}, first given on line {first_lines[key]}")
            else:
                mapping[key] = value
                first_lines[key] = key.location.line
        for base in bases:
            if isinstance(base, MappingNode):
                mapping.update({key: value for key, value in base.items() if key not in mapping})
            else:
                report(base.location, "<< merges only mappings")


def _syntax_error(error: yaml.MarkedYAMLError, text: str, path: str) -> CatalogueError:
    mark: Any = error.problem_mark or error.context_mark
    lines = text.split("\n")[: mark.line + 1]
    line = lines[-1]
    indent = line[: len(line) - len(line.lstrip(" -\t\xa0"))]
    if "nesting depth" in str(error.problem):  # The parser looks ahead, and may meet its own limit first.
        message = _TOO_DEEP
    elif "\t" in indent:
        message = "a tab indents this line; YAML allows only spaces"
    elif "\xa0" in indent or any(":\xa0" in nearby for nearby in lines[-2:]):
        message = "a no-break space indents this line, or follows a colon nearby; YAML needs plain spaces"
    elif line.startswith("```"):
        message = "this is a Markdown fence, not YAML; delete it and the one that closes it"
    else:
        message = f"invalid YAML: {error.problem}"
        if error.context and error.context_mark:
            message += f" ({error.context} from line {error.context_mark.line + 1})"
        message += "; check the indentation, and quote text that holds ': ' or starts with a symbol"
    return CatalogueError.at(Location(path, mark.line + 1, mark.column + 1), message)
