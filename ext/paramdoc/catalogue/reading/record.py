"""The base of the format's records: reads one from the YAML tree, and reports what does not fit.

A fault goes to the `Problems` in the validation context and is replaced by an empty value, so that the
later checks still see the rest of the file.
"""

from functools import cache
from typing import Any, ClassVar, get_origin

from pydantic import (
    BaseModel,
    ConfigDict,
    ValidationError,
    ValidationInfo,
    ValidatorFunctionWrapHandler,
    field_validator,
    model_validator,
)

from paramdoc.catalogue.problems import Location, Problems, suggestion
from paramdoc.catalogue.reading.yaml_tree import Mapping, Node, Text, is_null

_SHAPES = {"list_type": "a list", "dict_type": "a mapping of keys to values"}


class Record(BaseModel):
    model_config = ConfigDict(extra="forbid", use_attribute_docstrings=True, defer_build=True)
    noun: ClassVar[str]
    # The key that a lone scalar stands for, if the record may be written as one.
    shorthand: ClassVar[str] = ""

    @model_validator(mode="before")
    @classmethod
    def _known_keys(cls, node: Node, info: ValidationInfo) -> dict[str, object]:
        problems = _problems(info)
        if cls.shorthand and isinstance(node, Text):
            return {cls.shorthand: node}
        known, required = _keys_of(cls)
        if not isinstance(node, Mapping):
            problems.report(
                node.at, f"expected the keys of {cls.noun}, as in `{min(required or known)}: ...`"
            )
            return {key: _empty(cls, key, node.at) for key in required}
        given: dict[str, object] = {}
        for written, value in node.items():
            key = written if written in known else canonical_key(written)
            if key not in known:
                problems.report(
                    written.at, f"unknown key {written!r} in {cls.noun}{_hint(written, value, known)}"
                )
            elif key in given:
                first = next(other for other in node if canonical_key(other) == key)
                problems.report(written.at, f"duplicate key {written!r}, first given on line {first.at.line}")
            elif key in required and (is_null(value) or (isinstance(value, Text) and not value.strip())):
                problems.report(written.at, f"{key!r} is empty")
                given[key] = _empty(cls, key, node.at)
            else:
                given[key] = value
        for key in required - given.keys():
            problems.report(node.at, f"{cls.noun} needs the key {key!r}")
            given[key] = _empty(cls, key, node.at)
        return given

    @field_validator("*", mode="wrap")
    @classmethod
    def _right_shape(cls, node: Any, validate: ValidatorFunctionWrapHandler, info: ValidationInfo) -> object:
        key = str(info.field_name)
        if is_null(node):
            return _empty(cls, key, node.at)
        try:
            return validate(node)
        except ValidationError as error:
            for detail in error.errors():
                shape = _SHAPES.get(
                    detail["type"], "text; quote it if it starts with a bracket or holds ': '"
                )
                _problems(info).report(getattr(detail["input"], "at", node.at), f"{key!r} needs {shape}")
            return _empty(cls, key, node.at)


def canonical_key(key: str) -> str:
    return key.strip().lower().replace(" ", "_").replace("-", "_")


def _problems(info: ValidationInfo) -> Problems:
    assert isinstance(info.context, Problems)
    return info.context


@cache
def _keys_of(record: type[Record]) -> tuple[dict[str, Any], frozenset[str]]:
    fields = record.model_fields
    return fields, frozenset(key for key, field in fields.items() if field.is_required())


def _empty(record: type[Record], key: str, at: Location) -> object:
    field = record.model_fields[key]
    if not field.is_required():
        return field.get_default(call_default_factory=True)
    return [] if get_origin(field.annotation) is list else Text.placed("", at)


def _hint(key: Text, value: Node, known: dict[str, Any]) -> str:
    if value == "" and key.at.line == value.at.line and (key.isdigit() or " " in key):
        return "; inside { }, a comma ends a value: quote text, and write numbers without commas"
    return suggestion(key, known)
