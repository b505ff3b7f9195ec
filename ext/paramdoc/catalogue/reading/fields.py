"""The shapes that a record's values can have, each with its JSON Schema."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Annotated, Any

from paramdoc.catalogue.reading.yaml_tree import Mapping, Node, Sequence, Text, on_one_line


@dataclass(frozen=True, eq=False)
class Form:
    """How a value may be written."""

    # None to derive it from the type.
    schema: dict[str, Any] | None = None
    # Turns a shorter way of writing it into the full one.
    widen: Callable[[Node], object] | None = None

    def __get_pydantic_core_schema__(self, source: Any, derive: Callable[[Any], Any]) -> Any:
        return derive(source) if self.schema is None else {"type": "any"}

    def __get_pydantic_json_schema__(self, core: Any, derive: Callable[[Any], Any]) -> Any:
        if self.schema is not None:
            return dict(self.schema)
        return {"anyOf": [derive(core), _WORDS, _SCALAR, {"type": "null"}]} if self.widen else derive(core)


def as_list(node: Node) -> object:
    return [node] if isinstance(node, Text) else node


def _as_commands(node: Node) -> object:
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
Scalar = Annotated[Text, Form(_SCALAR)]
Flag = Annotated[Text, Form({"type": ["boolean", "string"]})]
Typed = Annotated[Text, Form({}, _as_typed)]
Words = Annotated[list[Scalar], Form({"anyOf": [_WORDS, _SCALAR]}, as_list)]
Table = Annotated[dict[Scalar, Scalar], Form({"type": "object", "additionalProperties": _SCALAR})]
Meanings = Annotated[dict[Scalar, Scalar], Form({"type": ["object", "array", "null"]}, as_meanings)]
Commands = Annotated[list[list[Scalar]], Form({"type": "array"}, _as_commands)]
