"""Finds the variables of a pydantic-settings class, and their lines, by trying them on the class."""

import os
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from functools import cache
from typing import Any, NamedTuple, get_args
from unittest.mock import patch

from pydantic import AliasChoices, BaseModel, ValidationError

from paramdoc.catalogue.paths import ANY_KEY, ITEM
from paramdoc.catalogue.shell_lines import shell_text, variable_line
from paramdoc.sources.facts import Fact
from paramdoc.sources.json_schema.document import ImportReport
from paramdoc.sources.python.experiments import FAILED, experiment, is_same
from paramdoc.sources.python.options import values_for_a_line

# JSON, so that the field of a list or a map takes it too.
_MARKER = '["a value for {}"]'
# The ends of the names of pydantic's errors for a field that no text can satisfy, such as Literal[1, 2].
_TAKES_NO_TEXT = ("_type", "literal_error", "enum")
# The error of a class that failed in another way than by validation, as by opening a file.
_STOPPED: tuple[tuple[object, ...], str] = ((), "stopped")


class _Variable(NamedTuple):
    """A name that a settings class may read, for the field at `path` inside it."""

    name: str
    cls: Any
    path: tuple[str, ...]


class _Reading(NamedTuple):
    """What a settings class made of some variables."""

    # What its sources handed to validation.
    given: dict[str, Any]
    # None if validation failed.
    settings: object
    # The path and the kind of each error.
    errors: frozenset[tuple[tuple[object, ...], str]]


def with_variables(cls: Any, facts: Sequence[Fact], report: ImportReport) -> list[Fact]:
    """Give each fact the variables that the class is seen to read it from, and a line that takes effect."""
    facts = [_with_variables(cls, fact, report) for fact in facts]
    # A class of settings that is used twice reads the same variables both times.
    uses = Counter(name for fact in facts for name in (fact.name, *fact.other_names))
    return [
        replace(fact, other_names=[name for name in fact.other_names if uses[name] == 1]) for fact in facts
    ]


def input_names(name: str, field: Any) -> list[str]:
    """Return the names that a pydantic field is read from. The first is its key in the schema."""
    alias = field.validation_alias
    choices = alias.choices if isinstance(alias, AliasChoices) else [alias or name]
    return [choice for choice in choices if isinstance(choice, str)]


def _proposed(cls: Any, path: tuple[str, ...]) -> Iterator[_Variable]:
    """Yield the variables that could set the field at a path. The one that takes precedence comes first."""
    found = _field(cls, path[0]) if path else None
    if found is None or ITEM in path or ANY_KEY in path:
        return
    name, field = found
    config = cls.model_config
    delimiter = config.get("env_nested_delimiter") or ""
    if "env_prefix" in config and (delimiter or len(path) == 1):
        kind = "alias" if field.validation_alias else "variable"
        has_prefix = config.get("env_prefix_target", "variable") in ("all", kind)
        for first in input_names(name, field):
            variable = (config["env_prefix"] if has_prefix else "") + delimiter.join([first, *path[1:]])
            yield _Variable(variable if config.get("case_sensitive") else variable.upper(), cls, path)
    # A nested class of settings also reads the environment itself, if it is made, and is not given the field.
    if field.default is not None and not set(path[1:2]) & getattr(field.default, "model_fields_set", set()):
        for inner in (field.annotation, *get_args(field.annotation)):
            yield from _proposed(inner, path[1:])


def _field(cls: Any, key: str) -> tuple[str, Any] | None:
    if isinstance(cls, type) and issubclass(cls, BaseModel):
        return _fields_by_key(cls).get(key)
    return None


@cache
def _fields_by_key(cls: Any) -> dict[str, tuple[str, Any]]:
    return {
        key: (name, field) for name, field in cls.model_fields.items() for key in input_names(name, field)[:1]
    }


def _with_variables(cls: Any, fact: Fact, report: ImportReport) -> Fact:
    path = tuple(fact.path)
    proposed = list(_proposed(cls, path))
    if fact.names and "env_prefix" in getattr(cls, "model_config", {}):
        # Its schema names them, as with `Field(env="PORT")`, which pydantic-settings no longer heeds.
        proposed[:0] = (_Variable(name, cls, path) for name in (*fact.names.values(), *fact.other_names))
        fact = replace(fact, names={}, other_names=())
    if not proposed:
        return fact
    values = values_for_a_line(fact)
    value = next((each for each in values if _gives(proposed[0], each)), None)
    read = [each for each in proposed if (each is proposed[0] and value is not None) or _is_read(each)]
    if read and read[0] is not proposed[0]:
        value = next((each for each in values if _gives(read[0], each)), None)
    if not read or (value is None and values and _takes_no_text(read[0], values[0])):
        report.note(
            0, "showed no variable for {}, as the class took no value from {}", fact.name, proposed[0].name
        )
        return fact
    first, *others = dict.fromkeys(each.name for each in read)
    fact = replace(fact, names={"env": first}, other_names=others)
    if fact.type.startswith(("list", "map", "object")) and _is_decoded(read[0]):
        fact = replace(fact, facts={**fact.facts, "In a variable": "written as JSON"})
    if value is None and values:
        report.note(0, "showed no line for {}, as the class did not confirm one", fact.name)
        return replace(fact, snippets={**fact.snippets, "env": ""})
    if isinstance(value, list | dict):
        return replace(fact, snippets={**fact.snippets, "env": variable_line(first, shell_text(value))})
    return replace(fact, sample=value) if values and value is not values[0] else fact


def _is_read(variable: _Variable) -> bool:
    marker = _MARKER.format(variable.name)
    return marker[2:-2] in str(_at(_read(variable.cls, variable.name, marker).given, variable))


def _is_decoded(variable: _Variable) -> bool:
    given = _read(variable.cls, variable.name, _MARKER.format(variable.name)).given
    return isinstance(_at(given, variable), list)


def _gives(variable: _Variable, value: Any) -> bool:
    """Tell whether the line for a value reaches its field, is valid, and gives the field that value."""
    reading = _read(variable.cls, variable.name, shell_text(value))
    if (
        _at(reading.given, variable) is FAILED
        or _STOPPED in reading.errors
        or _new_errors(reading, variable.cls)
    ):
        return False
    # A class with required fields cannot be made from one variable, so passing validation has to do.
    if reading.settings is None:
        return True
    held = _at(reading.settings, variable)
    # The default may be written in another form than validation gives, as an address without its last slash.
    return is_same(held, value) or is_same(held, _validated(variable, value))


def _validated(variable: _Variable, value: Any) -> object:
    """Return what the class makes of a value that is passed to it in Python."""
    for key in reversed(variable.path):
        value = {key: value}
    return _at(experiment(lambda: variable.cls(**value)), variable)


def _takes_no_text(variable: _Variable, value: Any) -> bool:
    errors = _new_errors(_read(variable.cls, variable.name, shell_text(value)), variable.cls)
    is_single = not isinstance(value, list | dict)
    return is_single and any(kind.endswith(_TAKES_NO_TEXT) for _, kind in errors)


def _new_errors(reading: _Reading, cls: Any) -> list[tuple[tuple[object, ...], str]]:
    """Return the errors that a class does not also have with no variable set."""
    before = _read(cls, "", "").errors
    missing = {path for path, kind in before if kind == "missing"}
    return [
        (path, kind)
        for path, kind in reading.errors - before
        if not (kind == "missing" and any(path[:length] in missing for length in range(len(path))))
    ]


def _at(holder: Any, variable: _Variable) -> object:
    """Return the value of a variable's field in a model, or in what is given to one, or FAILED."""
    for key in variable.path:
        if isinstance(holder, Mapping):
            # The sources may use any of a field's names, in any letter case.
            field = _field(variable.cls, key)
            names = {name.lower() for name in (key, *(input_names(*field) if field else ()))}
            holder = next((item for own, item in holder.items() if own.lower() in names), FAILED)
        else:
            field = _field(type(holder), key)
            holder = getattr(holder, field[0] if field else key, FAILED)
    return holder


@cache
def _read(cls: Any, name: str, text: str) -> _Reading:
    """Make the class with only one variable set."""
    given: list[dict[str, Any]] = []
    initialize = BaseModel.__init__

    def record(model: BaseModel, /, **data: Any) -> None:
        if type(model) is cls:
            given.append(data)
        initialize(model, **data)

    def make() -> tuple[object, frozenset[Any]]:
        with patch.dict(os.environ, {name: text} if name else {}, clear=True):
            try:
                return cls(), frozenset()
            except ValidationError as error:
                return None, frozenset((each["loc"], each["type"]) for each in error.errors())

    with patch.object(BaseModel, "__init__", record):
        made = experiment(make)
    settings, errors = (None, frozenset({_STOPPED})) if made is FAILED else made
    return _Reading(given[0] if given else {}, settings, errors)
