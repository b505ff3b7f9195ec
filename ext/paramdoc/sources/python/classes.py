"""Reads a pydantic model or a dataclass, through the JSON Schema that pydantic gives for it."""

import dataclasses
import re
from collections import Counter
from collections.abc import Iterator, Set
from inspect import cleandoc
from typing import Any, get_args, get_type_hints

from pydantic import AliasChoices, BaseModel, ConfigDict, TypeAdapter
from pydantic.json_schema import GenerateJsonSchema, JsonSchemaWarningKind

from paramdoc.sources.facts import Source, naming_languages
from paramdoc.sources.json_schema import read_schema
from paramdoc.sources.json_schema.document import ImportReport
from paramdoc.sources.python.command_lines import choices_schema
from paramdoc.sources.value_text import as_data

# Any other factory may give another value on each run, such as the time or the host's name.
_STEADY_FACTORIES = (list, dict, set, frozenset, tuple, str, int, float, bool)
_FOR_DATACLASSES = ConfigDict(arbitrary_types_allowed=True, use_attribute_docstrings=True)
# The lines that describe fields in a docstring: a section's heading and its items in Google's or NumPy's
# style, and reST's fields. The item `rate : float` is NumPy's, and has its text on the lines below.
_SECTION = re.compile(r"(Args|Arguments|Attributes|Fields|Parameters|Params):?")
_ITEM = re.compile(r"(?P<name>\w+)(?: \([^:]*\))?(?: : .*|:(?P<text>.*))?")
_REST_FIELD = re.compile(r":(?P<role>param|ivar|var|type|vartype) (?:[^:]* )?(?P<name>\w+):(?P<text>.*)")


def is_settings_class(found: object) -> bool:
    """Whether the object is a class that `read_class` can read."""
    return isinstance(found, type) and (issubclass(found, BaseModel) or dataclasses.is_dataclass(found))


def read_class(cls: Any, name: str) -> Source:
    """Read the fields of a class, which messages call `name`."""
    report = ImportReport(name)
    generator = type("Generator", (_SchemaGenerator,), {"report": report})
    if issubclass(cls, BaseModel):
        root = cls.model_json_schema(schema_generator=generator)
    else:
        get_type_hints(cls)  # Names an annotation that is not defined, as pydantic does not.
        # pydantic takes no settings for a dataclass itself, but hands down those of a type around it.
        root = TypeAdapter(cls | None, config=_FOR_DATACLASSES).json_schema(schema_generator=generator)
    for name_of_class, definition in root.get("$defs", {}).items():
        # A class's name describes no field.
        if definition.get("title") == name_of_class.rpartition("__")[2]:
            del definition["title"]
    source = read_schema(root, cls.__name__, report)
    _name_variables(cls, source)
    return source


class _SchemaGenerator(GenerateJsonSchema):
    """pydantic's writer of schemas, changed to report what it cannot write and to keep more."""

    # pydantic makes the instance itself, so each reading has a subclass that sets this.
    report: ImportReport

    def handle_invalid_for_json_schema(self, schema: Any, error_info: str) -> dict[str, Any]:
        kind = getattr(schema.get("cls"), "__name__", schema["type"])
        self.report.note(0, "the type {} has no JSON Schema; read as any", kind)
        return {}

    def emit_warning(self, kind: JsonSchemaWarningKind, detail: str) -> None:
        if kind not in ("skipped-discriminator", "non-serializable-default"):
            self.report.note(0, "passed over an alternative: {}", detail)

    def field_title_should_be_set(self, schema: Any) -> bool:
        return False

    def default_schema(self, schema: Any) -> dict[str, Any]:
        if (factory := schema.get("default_factory")) in _STEADY_FACTORIES:
            schema = {**schema, "default": factory()}
        elif factory and not is_settings_class(factory):
            self.report.note(
                0, "passed over each default that a function makes, as it may differ between runs"
            )
        generated = super().default_schema(schema)
        # pydantic leaves out what it cannot write as JSON, and may not sort a set.
        if "default" in schema and ("default" not in generated or isinstance(schema["default"], Set)):
            generated["default"] = as_data(schema["default"])
        return generated

    def model_schema(self, schema: Any) -> dict[str, Any]:
        generated = super().model_schema(schema)
        fields = schema["cls"].model_fields
        keys = {name: (_input_names(name, field) or [name])[0] for name, field in fields.items()}
        _describe_from_docstrings(schema["cls"], generated, keys)
        return generated

    def dataclass_schema(self, schema: Any) -> dict[str, Any]:
        generated = super().dataclass_schema(schema)
        fields = dataclasses.fields(schema["cls"])
        for field in fields:
            described = generated.get("properties", {}).get(field.name, {})
            if text := field.metadata.get("description") or field.metadata.get("help"):
                described["description"] = str(text)
            if choices := field.metadata.get("choices"):
                _add_choices(described, choices)
        # Without a docstring, a dataclass is given its signature as one.
        if (text := schema["cls"].__doc__) and not text.startswith(f"{schema['cls'].__name__}("):
            generated.setdefault("description", text)
        _describe_from_docstrings(schema["cls"], generated, {field.name: field.name for field in fields})
        return generated


def _add_choices(schema: dict[str, Any], choices: Any) -> None:
    """Limit a field to some values, or the items of a field that is a list."""
    lists = [option["items"] for option in schema.get("anyOf", [schema]) if "items" in option]
    for target in lists or [schema]:
        target |= choices_schema(choices)


def _describe_from_docstrings(cls: type, schema: dict[str, Any], keys: dict[str, str]) -> None:
    """Move what a class's docstring says of each field to that field. `keys` maps fields to properties."""
    if "description" in schema:
        schema["description"] = _split_docstring(schema["description"])[0]
    for base in cls.__mro__:
        if not is_settings_class(base) or base.__module__.startswith("pydantic"):
            continue
        for name, text in _split_docstring(base.__doc__ or "")[1].items():
            if text and keys.get(name) in schema.get("properties", ()):
                schema["properties"][keys[name]].setdefault("description", text)


def _split_docstring(docstring: str) -> tuple[str, dict[str, str]]:
    """A docstring without its list of fields, and the text that this list has for each field."""
    lines = cleandoc(docstring).split("\n")
    rest: list[str] = []
    texts: dict[str, list[str]] = {}
    # Where the current line goes, and how far the items of the current section are indented.
    target, item_indent, in_section = rest, None, False
    for line, below in zip(lines, [*lines[1:], ""], strict=True):
        text, indent = line.strip(), len(line) - len(line.lstrip())
        if _SECTION.fullmatch(line) and (line.endswith(":") or below.startswith("---")):
            target, item_indent, in_section = [], None, True
        elif field := _REST_FIELD.fullmatch(line):
            target, item_indent, in_section = [field["text"]], 0, False
            if "type" not in field["role"]:
                texts[field["name"]] = target
        elif (
            not text or (item_indent is not None and indent > item_indent) or (in_section and text[0] == "-")
        ):
            target.append(line)
        elif (
            in_section
            and indent >= (item_indent or 0)
            and (item := _ITEM.fullmatch(text))
            and "---" not in below
        ):
            target = texts[item["name"]] = [item["text"] or ""]
            item_indent = indent
        else:
            target, item_indent, in_section = rest, None, False
            rest.append(line)
    return "\n".join(rest), {name: cleandoc("\n".join(own)) for name, own in texts.items()}


def _name_variables(cls: Any, source: Source) -> None:
    """Give each fact the environment variables that pydantic-settings reads it from."""
    for index, fact in enumerate(source.facts):
        if not fact.names and (names := list(dict.fromkeys(_variables(cls, list(fact.path))))):
            source.facts[index] = dataclasses.replace(fact, names={"env": names[0]}, other_names=names[1:])
    # A class of settings that is used twice reads the same variables both times.
    uses = Counter(name for fact in source.facts for name in (fact.name, *fact.other_names))
    source.facts = [
        dataclasses.replace(fact, other_names=[name for name in fact.other_names if uses[name] == 1])
        for fact in source.facts
    ]
    source.languages = naming_languages(source.facts)


def _variables(cls: Any, path: list[str]) -> Iterator[str]:
    """The environment variables of the field at this path. The one that takes precedence comes first."""
    if "[]" in path or "*" in path:
        return
    config = getattr(cls, "model_config", {})
    for name, field in getattr(cls, "model_fields", {}).items():
        names = _input_names(name, field)
        if names[:1] != path[:1]:
            continue
        delimiter = config.get("env_nested_delimiter") or ""
        if "env_prefix" in config and (delimiter or len(path) == 1):
            kind = "alias" if field.validation_alias else "variable"
            prefix = (
                config["env_prefix"] if config.get("env_prefix_target", "variable") in ("all", kind) else ""
            )
            for first in names:
                variable = prefix + delimiter.join([first, *path[1:]])
                yield variable if config.get("case_sensitive") else variable.upper()
        # A nested class of settings also reads the environment itself, under its own prefix.
        for inner in (field.annotation, *get_args(field.annotation)):
            if path[1:] and is_settings_class(inner):
                yield from _variables(inner, path[1:])


def _input_names(name: str, field: Any) -> list[str]:
    """The names that a pydantic field is read from. The first is its key in the schema."""
    alias = field.validation_alias
    choices = alias.choices if isinstance(alias, AliasChoices) else [alias or name]
    return [choice for choice in choices if isinstance(choice, str)]
