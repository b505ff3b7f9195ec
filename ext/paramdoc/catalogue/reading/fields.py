"""The shapes that a record's values can have, each with its JSON Schema."""

from typing import Annotated

from pydantic import BeforeValidator, InstanceOf, WithJsonSchema

from paramdoc.catalogue.reading.yaml_tree import Mapping, Node, Sequence, Text, on_one_line


def as_is(node: Node) -> object:
    return node


def as_list(node: Node) -> object:
    return [node] if isinstance(node, Text) else node


def as_commands(node: Node) -> object:
    """Allows one command in place of a list of them."""
    return [node] if isinstance(node, Sequence) and node and isinstance(node[0], Text) else node


def as_meanings(node: Node) -> object:
    """Allows `[a, b]`, and `a:` with nothing after it, for words that need no explanation."""
    if isinstance(node, Sequence) and all(isinstance(word, Text) for word in node):
        return {word: Text.placed("", word.at) for word in node}
    return node


def _as_typed(node: Node) -> object:
    if isinstance(node, Text):
        return node
    collection = Collection.placed(on_one_line(node), node.at)
    collection.node = node
    return collection


class Collection(Text):
    """A list or mapping given as a value, with its text on one line."""

    __slots__ = ("node",)
    node: Sequence | Mapping


# An editor's YAML parser takes `13.0` for a number and `on` for a boolean.
_SCALAR = {"type": ["string", "number", "boolean"]}
_WORDS = {"type": "array", "items": _SCALAR}
Scalar = Annotated[InstanceOf[Text], WithJsonSchema(_SCALAR)]
Flag = Annotated[InstanceOf[Text], WithJsonSchema({"type": ["boolean", "string"]})]
Typed = Annotated[InstanceOf[Text], BeforeValidator(_as_typed), WithJsonSchema({})]
Words = Annotated[list[Scalar], BeforeValidator(as_list), WithJsonSchema({"anyOf": [_WORDS, _SCALAR]})]
Table = Annotated[dict[Scalar, Scalar], WithJsonSchema({"type": "object", "additionalProperties": _SCALAR})]
Meanings = Annotated[
    dict[Scalar, Scalar], BeforeValidator(as_meanings), WithJsonSchema({"type": ["object", "array", "null"]})
]
