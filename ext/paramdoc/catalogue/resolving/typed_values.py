"""Reads what is written for a value, be it a scalar, a list or a mapping, as its parameter's type."""

from contextlib import suppress

from paramdoc.catalogue.reading.fields import Collection
from paramdoc.catalogue.reading.yaml_tree import Mapping, Node, Sequence, Text, is_null, on_one_line
from paramdoc.catalogue.types import Type
from paramdoc.catalogue.values import BUILT_IN_TYPES, Data, Value, read_value

# The single values inside a value, each with the type that it was read as.
Leaves = list[tuple[Value, Type]]
# Each word that may stand for a number, as the value that it is read as.
Constants = dict[str, Value]
# A union tries its choices in this order, but a quoted scalar is text if it can be.
_ORDER = ("int", "double", "bool", "word", "string", "list", "map", "object", "any", "declared")
_ANY = Type("any", "any")
_ANY_SCALAR = Type("union", "any", tuple(Type(kind, kind) for kind in ("int", "double", "bool", "string")))


def read_typed(text: Text, shape: Type, constants: Constants) -> tuple[Value, Leaves]:
    """Raises ValueError, with the cause, if the text is no value of the type."""
    if isinstance(text, Collection):
        data, leaves = _read(text.node, shape, constants)
        return Value(str(text), data), leaves
    data, leaves = _read(text, shape, constants)
    return leaves[0][0] if leaves else Value(str(text), data), leaves


def _read(node: Node, shape: Type, constants: Constants) -> tuple[Data, Leaves]:
    kind = shape.kind
    if kind == "union":
        return _read_choice(node, shape, constants)
    if kind == "declared":
        return str(node) if isinstance(node, Text) else on_one_line(node), []
    if not isinstance(node, Text):
        return _read_collection(node, shape, constants)
    if kind == "any":
        return _read_choice(node, _ANY_SCALAR, {})[0], []
    if kind == "word" and node == shape.name[1:-1]:
        return str(node), [(Value(str(node), str(node)), shape)]
    if kind not in BUILT_IN_TYPES:
        raise ValueError(f"{node!r} is no {shape.name}")
    value = (shape.is_number and constants.get(node.strip())) or read_value(node, kind)
    if value.number is not None and not shape.low <= value.number <= shape.high:
        raise ValueError(f"{value} does not fit the type {shape.name}, {shape.low} to {shape.high}")
    return value.value, [(value, shape)]


def _read_collection(node: Sequence | Mapping, shape: Type, constants: Constants) -> tuple[Data, Leaves]:
    if shape.kind not in (("list", "any") if isinstance(node, Sequence) else ("map", "object", "any")):
        if shape.kind in BUILT_IN_TYPES:
            raise ValueError(f"{on_one_line(node)} is no single {shape.name}; quote it if it is text")
        raise ValueError(f"{on_one_line(node)} is no {shape.name}")
    leaves: Leaves = []

    def item(child: Node) -> Data:
        if is_null(child):
            return None
        data, inner = _read(child, shape.members[0] if shape.members else _ANY, constants)
        leaves.extend(inner)
        return data

    if isinstance(node, Sequence):
        return list(map(item, node)), leaves
    return {str(key): item(child) for key, child in node.items()}, leaves


def _read_choice(node: Node, shape: Type, constants: Constants) -> tuple[Data, Leaves]:
    kinds = {member.kind for member in shape.members}
    is_quoted = isinstance(node, Text) and node.quoted
    for member in sorted(
        shape.members, key=lambda m: (is_quoted and m.kind not in ("word", "string"), _ORDER.index(m.kind))
    ):
        if isinstance(node, Text):
            # Beside a string, `on` and `no` are words. Beside a double, 1.0 is one.
            if member.kind == "bool" and "string" in kinds and node.lower() not in ("true", "false"):
                continue
            if member.kind == "int" and "double" in kinds and not node.lstrip("+-").isdigit():
                continue
        with suppress(ValueError):
            return _read(node, member, constants)
    raise ValueError(f"{on_one_line(node)} is no {shape.name}")
