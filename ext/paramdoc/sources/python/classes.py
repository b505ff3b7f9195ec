"""Reads a pydantic model or a dataclass, through the JSON Schema that pydantic gives for it."""

import dataclasses
from collections.abc import Iterator, Sequence, Set
from typing import Any, get_type_hints

from pydantic import BaseModel, ConfigDict, TypeAdapter
from pydantic.json_schema import GenerateJsonSchema, JsonSchemaWarningKind

from paramdoc.sources.facts import NAMING_LANGUAGES, Source, naming_languages
from paramdoc.sources.json_schema import read_schema
from paramdoc.sources.json_schema.document import ImportReport
from paramdoc.sources.python.docstrings import field_texts, split_docstring, without_html_comments
from paramdoc.sources.python.experiments import FAILED, experiment
from paramdoc.sources.python.options import COMPUTED, choices_schema
from paramdoc.sources.python.variables import input_names, with_variables
from paramdoc.sources.value_text import as_data

_FOR_DATACLASSES = ConfigDict(arbitrary_types_allowed=True)


def read_class(cls: Any, name: str, package: str) -> Source:
    """Read the fields of a class. Messages call it `name`, and it lies in `package`."""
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
    # The lines of a class of settings are its variables.
    is_settings = "env_prefix" in getattr(cls, "model_config", {})
    source = read_schema(root, cls.__name__, report, for_files=not is_settings)
    if source.title == cls.__name__ and package.lower() not in source.title.lower():
        source.title = f"{package} {source.title}"
    for index, fact in enumerate(source.facts):
        if _is_computed(root, fact.path, root):
            source.facts[index] = dataclasses.replace(
                fact, default=None, default_known=False, default_note=COMPUTED
            )
    source.facts = with_variables(cls, source.facts, report)
    for_files = [language for language in source.languages if language["id"] not in NAMING_LANGUAGES]
    source.languages, source.notes = [*for_files, *naming_languages(source.facts)], report.notes()
    return source


def _is_computed(schema: dict[str, Any], path: Sequence[str], root: dict[str, Any]) -> bool:
    """Tell whether a field, or an object on the way to it, has a factory that could not be called."""
    for each in _alternatives(schema, root):
        if each.get("$comment") == COMPUTED:
            return True
        inner = each.get("properties", {}).get(path[0]) if path else None
        if isinstance(inner, dict) and _is_computed(inner, path[1:], root):
            return True
    return False


def _alternatives(schema: dict[str, Any], root: dict[str, Any]) -> Iterator[dict[str, Any]]:
    """Yield a schema, the members of its union, and the classes that they refer to."""
    for each in (schema, *schema.get("anyOf", ()), *schema.get("oneOf", ())):
        yield each
        yield root.get("$defs", {}).get(each.get("$ref", "").rpartition("/")[2], {})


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
            self.report.note(0, "skipped an alternative: {}", detail)

    def field_title_should_be_set(self, schema: Any) -> bool:
        return False

    def default_schema(self, schema: Any) -> dict[str, Any]:
        is_computed = False
        if factory := schema.get("default_factory"):
            made = experiment(factory)
            # A class that cannot be made, as it has required fields, still declares the defaults of the rest.
            is_computed = made is FAILED and not _has_fields(factory)
            schema = {key: value for key, value in schema.items() if key != "default_factory"}
            if made is not FAILED:
                schema["default"] = made
        generated = super().default_schema(schema)
        # pydantic leaves out what it cannot write as JSON, and may not sort a set.
        if "default" in schema and ("default" not in generated or isinstance(schema["default"], Set)):
            generated["default"] = as_data(schema["default"])
        if is_computed:
            generated["$comment"] = COMPUTED
        return generated

    def model_schema(self, schema: Any) -> dict[str, Any]:
        generated = super().model_schema(schema)
        fields = schema["cls"].model_fields
        keys = {name: (input_names(name, field) or [name])[0] for name, field in fields.items()}
        _describe_from_docstrings(schema["cls"], generated, keys)
        return generated

    def dataclass_schema(self, schema: Any) -> dict[str, Any]:
        generated = super().dataclass_schema(schema)
        fields = dataclasses.fields(schema["cls"])
        for field in fields:
            if not field.init:
                generated.get("properties", {}).pop(field.name, None)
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


def _has_fields(found: object) -> bool:
    return isinstance(found, type) and (issubclass(found, BaseModel) or dataclasses.is_dataclass(found))


def _describe_from_docstrings(cls: type, schema: dict[str, Any], keys: dict[str, str]) -> None:
    """Describe each field that has no text by what its class says. `keys` maps fields to properties."""
    properties = schema.get("properties", {})
    own = [field_texts(base) for base in cls.__mro__ if _has_fields(base) and not _is_pydantics(base)]
    for texts in (*(each.docstrings for each in own), *(each.comments for each in own)):
        for name, text in texts.items():
            if text and keys.get(name) in properties:
                properties[keys[name]].setdefault("description", text)
    if "description" in schema:
        schema["description"] = split_docstring(schema["description"])[0]
    for described in (schema, *properties.values()):
        if "description" in described:
            described["description"] = without_html_comments(described["description"])


def _is_pydantics(cls: type) -> bool:
    return cls.__module__.partition(".")[0] in ("pydantic", "pydantic_settings")
