"""Makes the JSON Schema of a settings file from a catalogue. `export` prints it, and `validate` judges by it.

It requires no key, as a program may take a required setting from another file or a variable.
"""

from contextlib import suppress
from json import dumps
from typing import Any

from paramdoc.catalogue.formats import as_data
from paramdoc.catalogue.model import Catalogue, Parameter
from paramdoc.catalogue.paths import ANY_KEY, ITEM, KeyPath
from paramdoc.catalogue.types import ANY, Type
from paramdoc.catalogue.values import is_infinite
from paramdoc.settings.keys import Key, file_languages, key_tree
from paramdoc.sources.facts import Source

Schema = dict[str, Any]
# The newest draft that all editors know.
_DRAFT = "http://json-schema.org/draft-07/schema#"
_TYPES = {"int": "integer", "double": "number", "bool": "boolean", "string": "string"}
# pydantic's schema calls these strings, but it also takes a number of seconds for them.
_TIMES = ("date", "date-time", "duration", "time")
_LIST, _OBJECT = Type("list", "list", (ANY,)), Type("object", "object")


def schema_file(catalogue: Catalogue, source: Source | None) -> str:
    """Return the text of the schema of a catalogue's first kind of settings file."""
    language = next(iter(file_languages(catalogue)), None)
    root = key_tree(catalogue.parameters, language)
    schema = settings_schema(catalogue, root, source, language.prefix if language else ())
    return dumps(schema, indent=2, ensure_ascii=False) + "\n"


def settings_schema(catalogue: Catalogue, root: Key, source: Source | None, prefix: KeyPath = ()) -> Schema:
    """Return the schema of a file that has these keys under a prefix."""
    schema = _SchemaWriter(catalogue, source).of_key(root)
    if "properties" in schema and not prefix:
        # By this key, a JSON file names its schema for an editor.
        schema["properties"].setdefault("$schema", {"type": "string"})
    for key in reversed(prefix):
        schema = {"type": "object", "properties": {key: schema}}
    return {"$schema": _DRAFT, "title": catalogue.title, **schema}


class _SchemaWriter:
    """The writer of the schemas of one catalogue's keys."""

    def __init__(self, catalogue: Catalogue, source: Source | None) -> None:
        self._catalogue = catalogue
        self._open_objects = source.open_objects if source else set()
        self._is_read_by_pydantic = source is not None and source.schema is None

    def of_key(self, key: Key, outer: Parameter | None = None, item_type: Type | None = None) -> Schema:
        """A key that is no parameter may be an item of `outer`, whose range and values then hold for it."""
        if len(key.parameters) > 1:
            return {}
        parameter = key.parameter
        own_type = parameter.parsed_type if parameter else item_type
        choices = list(own_type.choices) if own_type else []
        kinds = {choice.kind for choice in choices}
        schema: Schema
        if kinds & {"any", "declared"}:
            fields = {name: self.of_key(child) for name, child in key.fields.items()}
            schema = {"properties": fields} if fields else {}
        else:
            # The names of other parameters may show that it can also be a list or an object.
            if ITEM in key.children and "list" not in kinds:
                choices.append(_LIST)
            if key.children.keys() - {ITEM} and not kinds & {"map", "object"}:
                choices.append(_OBJECT)
            schemas = [own for choice in choices for own in self._of_type(choice, key, parameter or outer)]
            if schemas and parameter and _may_be_null(parameter):
                schemas.append({"type": "null"})
            schema = {"anyOf": schemas} if len(schemas) > 1 else next(iter(schemas), {})
        return (self._annotations(parameter) if parameter else {}) | schema

    def _of_type(self, choice: Type, key: Key, parameter: Parameter | None) -> list[Schema]:
        if choice.kind == "word":
            return [{"const": choice.name[1:-1]}]
        if choice.kind in _TYPES:
            assert parameter
            return self._of_scalar(choice, parameter)
        step = ITEM if choice.kind == "list" else ANY_KEY
        item_type = choice.members[0] if choice.members and choice.members[0] != ANY else None
        items = self.of_key(key.children.get(step, Key()), parameter, item_type)
        if choice.kind == "list":
            return [{"type": "array", "items": items}]
        if not key.fields:
            return [{"type": "object", "additionalProperties": items}]
        is_open = choice.kind == "map" or ANY_KEY in key.children or key.path in self._open_objects
        fields = {name: self.of_key(child) for name, child in key.fields.items()}
        return [{"type": "object", "properties": fields, "additionalProperties": is_open and items}]

    def _of_scalar(self, choice: Type, parameter: Parameter) -> list[Schema]:
        schema: Schema = {"type": _TYPES[choice.kind]}
        values = [value for value, _ in parameter.values]
        listed = [data for value in values for data in as_data(value, parameter, self._catalogue.infinity)]
        kinds = (int, float) if choice.is_number else ({"bool": bool, "string": str}[choice.kind],)
        listed = [data for data in listed if type(data) in kinds]
        if parameter.values_only or (choice.kind == "string" and listed):
            schema["enum"] = listed
        elif listed:
            schema["examples"] = listed
        schemas = [schema] if schema.get("enum") != [] else []
        if choice.is_number:
            schema |= _bounds(choice, parameter)
            # A file may name a constant that the parameter is known to take.
            words = [value.text for value in (parameter.default, *values) if value]
            if constants := [word for word in dict.fromkeys(words) if word in self._catalogue.constants]:
                schemas.append({"enum": constants})
        if self._is_read_by_pydantic and parameter.facts.get("Format") in _TIMES:
            schemas.append({"type": "number"})
        return schemas

    def _annotations(self, parameter: Parameter) -> Schema:
        paragraphs = [parameter.summary]
        if parameter.description:
            paragraphs.append(parameter.description.without_roles())
        if parameter.required:
            paragraphs.append("Required.")
        if parameter.deprecated:
            paragraphs.append(f"Deprecated: {parameter.deprecated.without_roles()}")
        annotations: Schema = {}
        if any(paragraphs):
            annotations["description"] = "\n\n".join(filter(None, paragraphs))
        if parameter.is_deprecated:
            annotations["deprecated"] = True
        for default in as_data(parameter.default, parameter, self._catalogue.infinity):
            # A list may hold an infinity, which JSON cannot.
            with suppress(ValueError):
                dumps(default, allow_nan=False)
                annotations["default"] = default
        return annotations


def _may_be_null(parameter: Parameter) -> bool:
    has_no_default = parameter.default is None and parameter.default_known and not parameter.required
    return has_no_default or parameter.facts.get("Also allows") == "null"


def _bounds(choice: Type, parameter: Parameter) -> Schema:
    """The range of a number: the parameter's own, or else that of its declared type."""
    bounds = {}
    for end, own, of_type in (("min", parameter.min, choice.low), ("max", parameter.max, choice.high)):
        keyword = f"{end}imum"
        if own and own.number is not None and not is_infinite(own.number):
            bounds[f"exclusive{keyword.title()}" if end in parameter.exclusive else keyword] = own.number
        elif not is_infinite(of_type):
            bounds[keyword] = of_type
    return bounds
