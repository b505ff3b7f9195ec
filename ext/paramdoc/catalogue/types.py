"""Parses a type, such as `int`, `list of string` or `int or "auto"`, and reads values by it."""

from __future__ import annotations

import math
import re
from collections.abc import Iterator, Mapping
from contextlib import suppress
from typing import NamedTuple

from paramdoc.catalogue.problems import suggestion
from paramdoc.catalogue.records import Collection
from paramdoc.catalogue.values import BUILT_IN_TYPES, NUMERIC_TYPES, Data, Value, read_value
from paramdoc.catalogue.yaml_tree import MappingNode, Node, SequenceNode, Text, is_null, on_one_line

CONTAINERS = ("list", "map")
_KINDS = (
    BUILT_IN_TYPES
    | {"list": "list", "array": "list", "map": "map", "mapping": "map", "dict": "map"}
    | {"object": "object", "any": "any"}
)
_TOKEN = re.compile(r'"[^"]*"|[()|]|[^\s()|]+')
_MAX_TOKENS = 200
# Each word that may stand for a number, as the value that it is read as.
Constants = dict[str, Value]
# A union tries its choices in this order, but a quoted scalar is text if it can be.
_ORDER = ("int", "double", "bool", "word", "string", "list", "map", "object", "any", "declared")


class Type(NamedTuple):
    """A parsed type. `name` is its spelling on a page."""

    # A built-in type, or "union", or "word" for one fixed string, or "declared" for one shown as typed.
    kind: str
    name: str
    # A union's choices, or the one type of a container's items.
    members: tuple[Type, ...] = ()
    # What a declared number can hold.
    low: float = -math.inf
    high: float = math.inf

    def leaves(self) -> Iterator[Type]:
        """Yield the types of its single values, inside any containers and unions."""
        if not self.members:
            yield self
        for member in self.members:
            yield from member.leaves()

    def holds(self, *kinds: str) -> bool:
        """Tell whether any of its single values is of one of these kinds."""
        if self.members:
            return any(member.holds(*kinds) for member in self.members)
        return self.kind in kinds

    @property
    def is_number(self) -> bool:
        """Whether it is a single int or double."""
        return self.kind in NUMERIC_TYPES

    @property
    def item(self) -> Type:
        """The type that a bound or a listed value is read as."""
        return union_of(list(self.leaves())) if self.members else self

    @property
    def choices(self) -> tuple[Type, ...]:
        """The members of a union, or else the type itself."""
        return self.members if self.kind == "union" else (self,)


ANY = Type("any", "any")
_ANY_SCALAR = Type("union", "any", tuple(Type(kind, kind) for kind in ("int", "double", "bool", "string")))
# The single values inside a value, each with the type that it was read as.
Leaves = list[tuple[Value, Type]]


def union_of(types: list[Type]) -> Type:
    """Return the type that allows what any of these does."""
    members = tuple(dict.fromkeys(choice for parsed_type in types for choice in parsed_type.choices))
    if len(members) == 1:
        return members[0]
    return Type("union", " or ".join(member.name for member in members), members)


def parse_type(text: str, declared: Mapping[str, Type]) -> Type:
    """Parse a type, or raise ValueError with the cause.

    `declared` holds the catalogue's own types by lower-case name, which win over the built-in ones.
    """
    if whole := declared.get(text.strip().lower()):
        return whole
    tokens = _TOKEN.findall(text)
    if len(tokens) > _MAX_TOKENS:
        raise ValueError(f"a type has at most {_MAX_TOKENS} words; list many choices under `values`")
    parser = _Parser(tokens[::-1], declared)
    found = parser.union()
    if parser.ahead:
        raise ValueError(f"unknown type {text!r}: {parser.ahead[-1]!r} is out of place")
    return found


class _Parser:
    """A recursive descent parser of a type's tokens."""

    def __init__(self, ahead: list[str], declared: Mapping[str, Type]) -> None:
        # The next token is the last.
        self.ahead = ahead
        self.declared = declared

    def take(self, *words: str) -> bool:
        """Consume the next token if it is one of these, and tell whether it was."""
        if not self.ahead or self.ahead[-1].lower() not in words:
            return False
        self.ahead.pop()
        return True

    def union(self) -> Type:
        choices = [self.single()]
        while self.take("or", "|"):
            choices.append(self.single())
        return union_of(choices)

    def single(self) -> Type:
        if self.take("("):
            inner = self.union()
            if not self.take(")"):
                raise ValueError("a bracket in the type is never closed")
            return inner
        words = []
        while self.ahead and self.ahead[-1].lower() not in ("or", "|", "of", "(", ")"):
            words.append(self.ahead.pop())
        name = " ".join(words)
        if re.fullmatch(r'"[^"]*"', name):
            return Type("word", name)
        key = name.lower()
        kind = _KINDS.get(key) or _KINDS.get(key.removesuffix("s"))
        if kind in CONTAINERS and self.take("of"):
            item = self.single()
            item_name = f"({item.name})" if item.kind == "union" else item.name
            return Type(kind, f"{kind} of {item_name}", (item,))
        if key in self.declared:
            return self.declared[key]
        if kind is None:
            hint = suggestion(name, (*_KINDS, *(parsed_type.name for parsed_type in self.declared.values())))
            hint = hint or "; use int, double, string, bool, list, map, object, any or one under `types`"
            raise ValueError(f"unknown type {name!r}{hint}")
        if kind in CONTAINERS:
            return Type(kind, kind, (ANY,))
        return Type(kind, kind)


def read_typed(text: Text, parsed_type: Type, constants: Constants) -> tuple[Value, Leaves]:
    """Read a value, and the single values inside it. Raises ValueError, with the cause, if it is wrong."""
    if isinstance(text, Collection):
        data, leaves = _read(text.node, parsed_type, constants)
        return Value(str(text), data), leaves
    data, leaves = _read(text, parsed_type, constants)
    if leaves:
        return leaves[0][0], leaves
    return Value(str(text), data), leaves


def _read(node: Node, parsed_type: Type, constants: Constants) -> tuple[Data, Leaves]:
    kind = parsed_type.kind
    if kind == "union":
        return _read_choice(node, parsed_type, constants)
    if not isinstance(node, Text):
        return _read_collection(node, parsed_type, constants)
    if kind == "declared":
        return str(node), []
    if kind == "any":
        return _read_choice(node, _ANY_SCALAR, {})[0], []
    if kind == "word" and node == parsed_type.name[1:-1]:
        return str(node), [(Value(str(node), str(node)), parsed_type)]
    if kind not in BUILT_IN_TYPES:
        raise ValueError(f"{node!r} is no {parsed_type.name}")
    value = constants.get(node.strip()) if parsed_type.is_number else None
    value = value or read_value(node, kind)
    if value.number is not None and not parsed_type.low <= value.number <= parsed_type.high:
        raise ValueError(
            f"{value} does not fit the type {parsed_type.name}, {parsed_type.low} to {parsed_type.high}"
        )
    return value.value, [(value, parsed_type)]


def _read_collection(
    node: SequenceNode | MappingNode, parsed_type: Type, constants: Constants
) -> tuple[Data, Leaves]:
    if parsed_type.kind == "declared":
        return on_one_line(node), []
    fitting = ("list", "any") if isinstance(node, SequenceNode) else ("map", "object", "any")
    if parsed_type.kind not in fitting:
        if parsed_type.kind in BUILT_IN_TYPES:
            raise ValueError(f"{on_one_line(node)} is no single {parsed_type.name}; quote it if it is text")
        raise ValueError(f"{on_one_line(node)} is no {parsed_type.name}")
    item_type = parsed_type.members[0] if parsed_type.members else ANY
    leaves: Leaves = []

    def item(child: Node) -> Data:
        if is_null(child):
            return None
        data, inner = _read(child, item_type, constants)
        leaves.extend(inner)
        return data

    if isinstance(node, SequenceNode):
        return list(map(item, node)), leaves
    return {str(key): item(child) for key, child in node.items()}, leaves


def _read_choice(node: Node, parsed_type: Type, constants: Constants) -> tuple[Data, Leaves]:
    """Read a value as the first member of a union that it fits."""
    kinds = {member.kind for member in parsed_type.members}
    members = sorted(parsed_type.members, key=lambda member: _ORDER.index(member.kind))
    if isinstance(node, Text) and node.quoted:
        members.sort(key=lambda member: member.kind not in ("word", "string"))
    for member in members:
        if isinstance(node, Text):
            # Beside a string, `on` and `no` are words. Beside a double, 1.0 is one.
            if member.kind == "bool" and "string" in kinds and node.lower() not in ("true", "false"):
                continue
            if member.kind == "int" and "double" in kinds and not node.lstrip("+-").isdigit():
                continue
        with suppress(ValueError):
            return _read(node, member, constants)
    raise ValueError(f"{on_one_line(node)} is no {parsed_type.name}")
