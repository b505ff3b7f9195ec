"""An option as argparse or click declares it, and what experiments with its parser show of its values."""

import shlex
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from enum import Enum
from itertools import islice
from pathlib import PurePath
from typing import Any

from paramdoc.catalogue.formats import changes_first
from paramdoc.catalogue.shell_lines import flag_line, shell_text
from paramdoc.catalogue.values import Data, is_infinite
from paramdoc.sources.facts import Fact
from paramdoc.sources.python.experiments import FAILED, experiment, is_same
from paramdoc.sources.value_text import Described, as_data, as_text

COMPUTED = "computed when the program runs"
_SCHEMAS: dict[type, dict[str, Any]] = {
    bool: {"type": "boolean"},
    int: {"type": "integer"},
    float: {"type": "number"},
    str: {"type": "string"},
    PurePath: {"type": "string", "format": "path"},
    # The items of a tuple each have a type of their own.
    tuple: {},
}
_MAX_CHOICES = 10_000
# Of the listed values, this many are enough to find one for a line.
_MAX_TRIED = 5

# Takes arguments and variables, and returns the option's value. It raises where the program refuses them.
Parser = Callable[[list[str], Mapping[str, str]], object]


@dataclass
class ProgramOption:
    """An option or a positional argument, whichever library declared it."""

    # The names of the subcommands that lead to it.
    command: tuple[str, ...]
    group: str
    # The name under which the program keeps its value.
    variable: str
    # Empty for a positional argument.
    flags: list[str]
    # The keywords of its JSON Schema.
    schema: dict[str, Any]
    # None if no experiment can be made.
    parser: Parser | None = None
    required: bool = False
    # The flags that set it to false, such as --no-color.
    negations: list[str] = field(default_factory=list)
    metavar: str = ""
    # How many values a line gives, and in how many lists the program then has each.
    arity: int = 1
    depth: int = 0
    counts: bool = False
    default_note: str = ""
    facts: dict[str, str] = field(default_factory=dict)
    # Whether a function converts the value, and no experiment showed into what.
    is_type_unknown: bool = False
    # What the program means by each text that has been tried.
    meanings: dict[str, object] = field(default_factory=dict)

    @property
    def flag(self) -> str:
        """The first long flag, or else the first."""
        return min(self.flags, key=lambda flag: len(flag) <= 2, default="")

    @property
    def is_switch(self) -> bool:
        """Whether it is a flag that takes no value and stores a fixed one."""
        return not (self.arity or self.negations or self.counts)

    def parse(self, arguments: list[str], variables: Mapping[str, str] | None = None) -> object:
        """Return the value that the program has after these arguments, or FAILED."""
        return experiment(self.parser, arguments, variables or {}) if self.parser else FAILED

    def read(self, text: str) -> object:
        """Return what the program makes of one value, or FAILED."""
        if self.arity == 1 and self.flags:
            value = self.parse(shlex.split(flag_line(self.flag, text)))
        else:
            value = self.parse([*self.flags[:1], *[text] * self.arity])
        for _ in range(self.depth):
            value = value[-1] if isinstance(value, list | tuple) and value else FAILED
        return value

    def gives(self, value: Data, language: str, name: str) -> bool:
        """Tell whether the line for a value, as a flag or a variable, gives the program that value."""
        text = shell_text(value)
        meant = self.meanings.get(text, value)
        if language == "env":
            return is_same(self.parse([], {name: text}), meant)
        if self.arity:
            return is_same(self.read(text), meant)
        if self.negations:
            return self.parse([self.flag if value else max(self.negations, key=len)]) is value
        return self.parse([self.flag]) is not FAILED


def describe_switch(option: ProgramOption) -> object:
    """Describe a flag as a bool that says whether it is in effect. Return the value that it stores."""
    option.arity = 0
    default, stored = option.parse([]), option.parse([option.flag])
    option.schema |= {"type": "boolean", "default": default is not None and is_same(default, stored)}
    if stored is not True and stored is not None and stored is not FAILED:
        option.facts["Sets"] = f"`{option.variable}` to {_in_words(stored)}"
        if default is not None and default is not FAILED:
            option.facts["Sets"] += f"; its default is {_in_words(default)}"
    return stored


class ValueDescriber:
    """The describer of an option that takes values.

    `python_type` is None where a function converts them. `spell` gives the library's own texts for a value.
    """

    def __init__(
        self, option: ProgramOption, python_type: object, spell: Callable[[Any], list[str]] = lambda _: []
    ) -> None:
        self._option = option
        self._spell = spell
        self._type = python_type if isinstance(python_type, type) else None
        if self._type and issubclass(self._type, PurePath):
            self._type = PurePath
        if self._type not in _SCHEMAS:
            self._type = None

    def describe(self, default: object, choices: Iterable[object] | None, bounds: dict[str, Any]) -> None:
        """Put the type, the values and the default into the option's schema."""
        option = self._option
        schema = choices_schema(choices, self._typed_choice)
        typed = self._typed_default(default, has_choices=bool(schema))
        if not schema and self._type:
            schema = _SCHEMAS[self._type]
        elif not schema:
            schema = self._converted_schema(typed)
            option.is_type_unknown = not schema
        schema = {**schema, **bounds}
        option.schema |= {"type": "array", "items": schema} if option.depth else schema
        if typed is not FAILED and (typed in (None, []) or not option.is_type_unknown):
            option.schema["default"] = typed
        else:
            option.default_note = option.default_note or _in_words(default)

    def _typed(self, written: object, meant: object) -> Any:
        """Return a value as a user must type it for the program to have `meant`, or FAILED."""
        if isinstance(as_data(written), list | dict):
            return FAILED
        candidates: list[Data] = [*self._spell(written), as_data(written), str(written)]
        if self._type in (bool, int, float):
            # Both libraries convert a default that is given as text.
            candidates.insert(0, as_data(meant))
        if isinstance(written, Enum):
            candidates += [written.name, written.name.lower()]
        for data in candidates:
            is_single = isinstance(data, str | int | float) and not isinstance(data, Described)
            if is_single and is_same(self._option.read(shell_text(data)), meant):
                self._option.meanings[shell_text(data)] = meant
                return data
        return FAILED

    def _typed_choice(self, choice: object) -> Any:
        typed = self._typed(choice, choice)
        if typed is FAILED:
            return next(iter(self._spell(choice)), as_data(choice))
        return typed

    def _typed_default(self, default: object, *, has_choices: bool) -> Any:
        if default is None or default is FAILED:
            return default
        if self._option.depth and isinstance(default, list | tuple):
            items = [self._typed(item, item) for item in default]
            typed: Any = FAILED if any(item is FAILED for item in items) else items
        else:
            held = self._option.parse([])
            typed = (
                FAILED if self._option.depth else self._typed(default, default if held is FAILED else held)
            )
        if typed is FAILED and self._type and not has_choices and not isinstance(default, Enum):
            # The library's own types need no proof, and some cannot give one, such as a file that must exist.
            return as_data(default)
        return typed

    def _converted_schema(self, typed: Any) -> dict[str, Any]:
        """Return the type that a function was seen to take, if any."""
        example = typed[0] if isinstance(typed, list) and typed else typed
        if example is None or isinstance(example, bool):
            # argparse's `type=bool` takes "false" for true.
            is_bool = self._option.read("true") is True and self._option.read("false") is False
            return _SCHEMAS[bool] if is_bool else {}
        if isinstance(example, int) and isinstance(self._option.read(shell_text(example)), float):
            return _SCHEMAS[float]
        return _SCHEMAS.get(type(example), {})


def choices_schema(choices: Iterable[object] | None, typed: Callable[[Any], Any] = as_data) -> dict[str, Any]:
    """The keywords that allow only these values. There are none if the values cannot be listed."""
    if isinstance(choices, range) and choices.step == 1:
        return {"type": "integer", "minimum": choices.start, "maximum": choices.stop - 1}
    listed = list(islice(choices, _MAX_CHOICES + 1)) if isinstance(choices, Iterable) else []
    if not 0 < len(listed) <= _MAX_CHOICES:
        return {}
    values = list(map(typed, listed))
    return {"enum": sorted(values, key=str) if isinstance(choices, set | frozenset) else values}


def values_for_a_line(fact: Fact) -> list[Any]:
    """Return some values that a parameter's line could set. A catalogue chooses the first by itself."""
    pairs = fact.values.items() if isinstance(fact.values, Mapping) else fact.values
    listed: list[Any] = [value for value, _ in islice(pairs, _MAX_TRIED)]
    if fact.type == "bool" and not fact.values_only:
        return [not fact.default]
    low = None if "min" in fact.exclusive else fact.min
    if fact.type.startswith("list"):
        listed, low = [[value] for value in listed], None
    values = [fact.sample, *changes_first(as_data(fact.default), listed, is_closed=fact.values_only), low]
    return [
        value for value in values if not (value is None or isinstance(value, Described) or is_infinite(value))
    ]


def _in_words(value: object) -> str:
    if value is FAILED:
        return COMPUTED
    if isinstance(value, Enum):
        return f"{type(value).__name__}.{value.name}"
    return as_text(as_data(value))
