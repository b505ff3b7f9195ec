"""Records: the dataclasses that hold a catalogue's keys as they are written.

A field's annotation says everything about its key: how it is read from the YAML tree, what its JSON Schema
is, and whether a translator sees its text. The records themselves are in schema.py.
"""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import MISSING, Field, dataclass, field, fields
from types import NoneType, UnionType
from typing import Annotated, Any, ClassVar, Self, Union, dataclass_transform, get_args, get_origin

from paramdoc.catalogue.problems import Location, Problems, suggestion
from paramdoc.catalogue.prose import Prose, one_line
from paramdoc.catalogue.values import Value, read_value
from paramdoc.catalogue.yaml_tree import MappingNode, Node, SequenceNode, Text, is_null, on_one_line

# An editor's YAML parser takes `13.0` for a number and `on` for a boolean.
_SCALAR = {"type": ["string", "number", "boolean"]}
_WORDS = {"type": "array", "items": _SCALAR}


@dataclass(frozen=True, eq=False)
class Form:
    """The metadata of an annotation: how a key's value may be written."""

    # The JSON Schema, or None to derive it from the type.
    schema: dict[str, Any] | None = None
    # Turns a shorter way of writing the value into the full one.
    widen: Callable[[Node], object] | None = None
    # For text that is translated: turns it into the message, which is the text as the model holds it.
    message: Callable[[str], str] | None = None

    def __get_pydantic_core_schema__(self, source: Any, derive: Callable[[Any], Any]) -> Any:
        if self.schema is not None:
            return {"type": "any"}
        return derive(source)

    def __get_pydantic_json_schema__(self, core: Any, derive: Callable[[Any], Any]) -> Any:
        if self.schema is not None:
            return dict(self.schema)
        return {"anyOf": [derive(core), _WORDS, _SCALAR, {"type": "null"}]}


class Collection(Text):
    """A list or mapping that is given as a value. Its text is the value on one line."""

    __slots__ = ("node",)
    node: SequenceNode | MappingNode


def as_list(node: Node) -> object:
    """Allow one scalar in place of a list of them."""
    return [node] if isinstance(node, Text) else node


def as_meanings(node: Node) -> object:
    """Allow a list of words in place of a mapping of words to their meanings."""
    if isinstance(node, SequenceNode) and all(isinstance(word, Text) for word in node):
        return {word: Text.placed("", word.location) for word in node}
    return node


def as_words_or_meanings(node: Node) -> object:
    """Allow one word too in place of a mapping of words to their meanings."""
    return as_meanings(SequenceNode([node]) if isinstance(node, Text) else node)


def _as_commands(node: Node) -> object:
    """Allow one command in place of a list of them."""
    if isinstance(node, SequenceNode) and node and isinstance(node[0], Text):
        return [node]
    return node


def _as_typed(node: Node) -> object:
    """Allow a list or a mapping in place of a scalar."""
    if isinstance(node, Text):
        return node
    collection = Collection.placed(on_one_line(node), node.location)
    collection.node = node
    return collection


_LIST_FORM = Form({"anyOf": [_WORDS, _SCALAR]}, as_list)
_MAP_FORM = Form({"type": "object", "additionalProperties": _SCALAR})
_MEANINGS_FORM = Form({"type": ["object", "array", "null"]}, as_meanings)

Scalar = Annotated[Text, Form(_SCALAR)]
Flag = Annotated[Text, Form({"type": ["boolean", "string"]})]
# A value that is read by its parameter's type.
Typed = Annotated[Text, Form({}, _as_typed)]
Words = Annotated[list[Scalar], _LIST_FORM]
WordMap = Annotated[dict[Scalar, Scalar], _MAP_FORM]
Commands = Annotated[list[list[Scalar]], Form({"type": "array"}, _as_commands)]

# A translator sees the text of these.
Line = Annotated[Text, Form(_SCALAR, message=one_line)]
Markdown = Annotated[Text, Form(_SCALAR, message=str.rstrip)]
Lines = Annotated[list[Line], _LIST_FORM]
LineMap = Annotated[dict[Scalar, Line], _MAP_FORM]
LabelledLines = Annotated[dict[Line, Line], _MAP_FORM]
Meanings = Annotated[dict[Scalar, Line], _MEANINGS_FORM]
Introductions = Annotated[dict[Scalar, Markdown], _MEANINGS_FORM]


@dataclass_transform(kw_only_default=True, field_specifiers=(field,))
class Record:
    """The base of a mapping with fixed keys. Each subclass is a dataclass with one field for each key."""

    # What messages call it, such as "a parameter".
    noun: ClassVar[str]
    # The key that a lone scalar stands for, if the record may be written as one.
    shorthand: ClassVar[str] = ""
    # The keys that the file gives, even as null.
    written: Mapping[str, Any] = {}
    _keys: ClassVar[dict[str, "_Key"]]
    _required: ClassVar[list[str]]

    def __init_subclass__(cls) -> None:
        dataclass(cls, kw_only=True, eq=False, repr=False)
        cls._keys = {declared.name: _Key(declared) for declared in fields(cls)}  # type: ignore[arg-type]
        cls._required = [name for name, key in cls._keys.items() if key.is_required]
        extra = {}
        if cls.shorthand:
            # A schema's `properties` bind only mappings, so further types admit the shorthand.
            extra["type"] = ["object", "string", "number", "boolean", "null"]
        config = {"extra": "forbid", "use_attribute_docstrings": True, "json_schema_extra": extra}
        cls.__pydantic_config__ = config  # type: ignore[attr-defined]

    @classmethod
    def from_node(cls, node: Node, problems: Problems) -> Self:
        """Read a record. A value that is missing or wrong is left empty, so that later checks still run."""
        keys = cls._keys
        written: dict[str, Any] = {}
        for name, child in cls._nodes_by_key(node, problems).items():
            value = None if is_null(child) else keys[name].annotation.read(child, name, problems)
            written[name] = keys[name].empty(child.location) if value is None else value
        missing = {name: keys[name].empty(node.location) for name in cls._required if name not in written}
        record = cls(**written, **missing)
        record.written = written
        return record

    @classmethod
    def _nodes_by_key(cls, node: Node, problems: Problems) -> dict[str, Node]:
        """Return the node of each given key, and report keys that are unknown, repeated or missing."""
        if cls.shorthand and isinstance(node, Text):
            return {cls.shorthand: node}
        keys, required = cls._keys, cls._required
        if not isinstance(node, MappingNode):
            message = f"expected the keys of {cls.noun}, as in `{min(required or keys)}: ...`"
            problems.report(node.location, message)
            return {}
        nodes: dict[str, Node] = {}
        first_lines: dict[str, int] = {}
        for spelled, child in node.items():
            name = str(spelled) if spelled in keys else canonical_key(spelled)
            if name not in keys:
                message = f"unknown key {spelled!r} in {cls.noun}{_unknown_key_hint(spelled, child, keys)}"
                problems.report(spelled.location, message)
            elif name in nodes:
                message = f"duplicate key {spelled!r}, first given on line {first_lines[name]}"
                problems.report(spelled.location, message)
            else:
                if name in required and isinstance(child, Text) and (is_null(child) or not child.strip()):
                    problems.report(spelled.location, f"{name!r} is empty")
                    child = Text.placed("", node.location, quoted=False)
                nodes[name] = child
                first_lines[name] = spelled.location.line
        for name in required:
            if name not in nodes:
                problems.report(node.location, f"{cls.noun} needs the key {name!r}")
        return nodes

    def translatable_text(self) -> Iterator[tuple[str, Location]]:
        """Yield all text that a translator should see, in this record and those inside it."""
        for name, key in self._keys.items():
            if value := getattr(self, name):
                yield from key.annotation.translatable_text(value)


class _Annotation:
    """An annotation, taken apart once so that many values can be read by it."""

    def __init__(self, annotation: Any) -> None:
        if get_origin(annotation) in (Union, UnionType):
            annotation = next(choice for choice in get_args(annotation) if choice is not NoneType)
        self.form = Form()
        if get_origin(annotation) is Annotated:
            annotation, self.form = get_args(annotation)
        # Text, list, dict, or a subclass of Record.
        self.kind = get_origin(annotation) or annotation
        # The annotation of a list's items, or those of a dict's keys and values.
        self.inner = [_Annotation(argument) for argument in get_args(annotation)]

    def read(self, node: Any, key: str, problems: Problems) -> Any:
        """Return the value of a key, or None after reporting that some part of it is of the wrong kind."""
        if self.form.widen:
            node = self.form.widen(node)
        if self.kind not in _KIND_NAMES:
            return self.kind.from_node(node, problems)
        if not isinstance(node, self.kind):
            problems.report(node.location, f"{key!r} needs {_KIND_NAMES[self.kind]}")
            return None
        if self.kind is Text:
            return node
        if self.kind is list:
            items = [self.inner[0].read(child, key, problems) for child in node]
            return None if None in items else items
        pairs = {name: self.inner[1].read(child, key, problems) for name, child in node.items()}
        return None if None in pairs.values() else pairs

    def translatable_text(self, value: Any) -> Iterator[tuple[str, Location]]:
        if isinstance(value, Record):
            yield from value.translatable_text()
        elif isinstance(value, dict):
            for name, item in value.items():
                yield from self.inner[0].translatable_text(name)
                yield from self.inner[1].translatable_text(item)
        elif isinstance(value, list):
            for item in value:
                yield from self.inner[0].translatable_text(item)
        elif self.form.message and value.strip() and not is_null(value):
            yield self.form.message(value), value.location


_KIND_NAMES = {
    Text: "text; quote it if it starts with a bracket or holds ': '",
    list: "a list",
    dict: "a mapping of keys to values",
}


class _Key:
    """One key of a record."""

    def __init__(self, declared: Field[Any]) -> None:
        self.annotation = _Annotation(declared.type)
        self.is_required = declared.default is MISSING and declared.default_factory is MISSING

    def empty(self, location: Location) -> object:
        """Return what stands in for a value that is null, missing or wrong."""
        if self.annotation.kind in (list, dict):
            return self.annotation.kind()
        return Text.placed("", location) if self.is_required else None


def canonical_key(key: str) -> str:
    """Return the format's own spelling of a key: `see_also` for "See also"."""
    return key.strip().lower().replace(" ", "_").replace("-", "_")


def _unknown_key_hint(key: Text, value: Node, known: Mapping[str, object]) -> str:
    if value == "" and key.location.line == value.location.line and (key.isdigit() or " " in key):
        return "; inside { }, a comma ends a value: quote text, and write numbers without commas"
    return suggestion(key, known)


def prose_from(text: Text | None) -> Prose | None:
    """Return a key's Markdown, or None if the key is absent or blank."""
    if text is None or not text.strip():
        return None
    return Prose(text.rstrip(), text.location)


def scalar_from(text: Text | None, kind: str, what: str, problems: Problems) -> Value | None:
    """Read a key as a built-in type, or return None if it is absent or wrong. `what` starts the message."""
    if text is None:
        return None
    try:
        return read_value(text, kind)
    except ValueError as error:
        problems.report(text.location, f"{what} {error}")
        return None


def flag_from(text: Text | None, what: str, problems: Problems) -> bool:
    """Read a key as a bool that is false unless it is given."""
    flag = scalar_from(text, "bool", what, problems)
    return flag is not None and flag.value is True
