"""Reads the options of an argparse parser, or of a click or Typer command, without running it.

Each option is described as a JSON Schema, so that types, ranges, defaults and help are understood as they
are in a schema. click and Typer are recognised by their classes' names, and are no dependencies.
"""

import argparse
from collections import Counter
from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass, field, replace
from enum import Enum, EnumType
from importlib import import_module
from itertools import islice
from pathlib import PurePath
from typing import Any, get_args

from paramdoc.catalogue.model import Option
from paramdoc.catalogue.prose import first_few
from paramdoc.sources.facts import Fact, Source, naming_languages
from paramdoc.sources.json_schema import read_schema
from paramdoc.sources.json_schema.descriptions import markdown_of
from paramdoc.sources.json_schema.document import ImportReport
from paramdoc.sources.json_schema.shapes import Passage
from paramdoc.sources.value_text import as_data, as_text

_JSON_TYPES = {bool: "boolean", int: "integer", float: "number", str: "string"}
# By the first word of the name of a click type, such as "integer range".
_CLICK_TYPES = {"boolean": bool, "integer": int, "float": float, "text": str}
_MAX_CHOICES = 10_000


@dataclass
class _Option:
    """An option or a positional argument, whichever library declared it."""

    # The names of the subcommands that lead to it.
    command: tuple[str, ...]
    group: str
    # The name under which the program keeps its value.
    variable: str
    # Empty for a positional argument.
    flags: list[str]
    schema: dict[str, Any]
    required: bool = False
    counts: bool = False
    # Whether a function converts the value, so that only the default shows its type.
    is_type_guessed: bool = False
    default_note: str = ""
    facts: dict[str, str] = field(default_factory=dict)
    # The flags that set it to false, such as --no-color.
    negations: list[str] = field(default_factory=list)

    @property
    def flag(self) -> str:
        """The first long flag, or else the first."""
        return min(self.flags, key=lambda flag: len(flag) <= 2, default="")

    def make_switch(self, value: object, default: object) -> None:
        """Describe a flag that stores a fixed value as a bool that says whether the flag is in effect."""
        self.schema |= {"type": "boolean", "default": default is not None and bool(default == value)}
        if value is not True and value is not None:
            self.facts["Sets"] = f"`{self.variable}` to {as_text(as_data(value))}"
            if default is not None:
                self.facts["Sets"] += f"; its default is {as_text(as_data(default))}"


def is_command_line(found: object) -> bool:
    """Whether the object is one that `read_command_line` can read."""
    return isinstance(found, argparse.ArgumentParser) or _is_a(found, "Command", "BaseCommand", "Typer")


def _is_a(found: object, *names: str) -> bool:
    """Whether the object is an instance of one of these classes of click or Typer."""
    libraries = ("click", "asyncclick", "typer")
    return any(cls.__name__ in names and cls.__module__.startswith(libraries) for cls in type(found).__mro__)


def read_command_line(found: Any, name: str, package: str) -> Source:
    """Read a command and its subcommands. Messages call it `name`, and it lies in `package`."""
    introductions: dict[tuple[str, str], str] = {}
    if isinstance(found, argparse.ArgumentParser):
        program = found.prog
        options = list(_argparse_options(found, (), introductions))
    else:
        if _is_a(found, "Typer"):
            found = import_module("typer.main").get_command(found)
        # A command is named after its function, which says nothing if that is only the entry point.
        program = package.replace("_", "-") if found.name in (None, "", "main", "cli") else found.name
        options = list(_click_options(_click_context(found, program, None), (), introductions))
    if not options:
        return Source(name, package, program, [])
    by_name = _by_name(options)
    properties = {key: option.schema for key, option in by_name.items()}
    report = ImportReport(name)
    if guessed := [key for key, option in by_name.items() if option.is_type_guessed]:
        report.note(
            0, "a function converts these, so the default gave their type: {}", first_few(guessed, 20)
        )
    source = read_schema({"properties": properties}, program, report)
    uses = Counter(spelling for option in options for spelling in (*option.flags, *option.negations))
    source.title = f"{program} options"
    source.facts = [_with_flags(fact, by_name[fact.name], uses, program) for fact in source.facts]
    source.languages = naming_languages(source.facts)
    source.introductions = {key: markdown_of(Passage(text)) for key, text in introductions.items() if text}
    return source


def _location(command: tuple[str, ...], group: str) -> tuple[str, str]:
    """A subcommand is a category, and its groups are sections. The program's own groups are categories."""
    if command:
        return " ".join(command), group
    return group, ""


def _by_name(options: list[_Option]) -> dict[str, _Option]:
    """Name each option after its subcommands and its flag, as in `serve.port`."""
    by_name: dict[str, _Option] = {}
    for option in options:
        word = option.variable
        if len(option.flag) > 2:
            word = option.flag.lstrip("-+/")
        # Two options may store into one variable, and an argument may be called as a flag is.
        words = (word, option.flag or word, f"{word}-{len(by_name)}")
        names = [".".join((*option.command, candidate)) for candidate in words]
        by_name[next(name for name in names if name not in by_name)] = option
    return by_name


def _with_flags(fact: Fact, option: _Option, uses: Counter[str], program: str) -> Fact:
    """Add to a fact what a schema cannot say. `uses` counts the options that have each flag."""
    aliases = [flag for flag in option.flags if flag != option.flag]
    labelled = {
        # A catalogue gives each other name to one parameter, but subcommands may share a flag.
        "Also written": ", ".join(f"`{flag}`" for flag in aliases if uses[flag] > 1),
        "Turned off by": ", ".join(f"`{flag}`" for flag in option.negations),
        **option.facts,
        **fact.facts,
    }
    names, snippets = dict(fact.names), {}
    if option.flag:
        names = {"flag": option.flag, **names}
    else:
        labelled["Given as"] = "a positional argument"
    if option.counts:
        labelled["Given as"] = "a flag that counts how often it is repeated"
        snippets["flag"] = option.flag
    category, section = _location(option.command, option.group)
    return replace(
        fact,
        category=category,
        section=section,
        required=option.required,
        default_note=option.default_note or fact.default_note,
        names=names,
        other_names=[*(flag for flag in (*aliases, *option.negations) if uses[flag] == 1), *fact.other_names],
        facts={label: text for label, text in labelled.items() if text},
        path=(),
        option=Option((program, *option.command), tuple(option.flags), tuple(option.negations)),
        snippets=snippets,
    )


def choices_schema(choices: Iterable[object] | None) -> dict[str, Any]:
    """The keywords that allow only these values. There are none if the values cannot be listed."""
    if isinstance(choices, range) and choices.step == 1:
        return {"type": "integer", "minimum": choices.start, "maximum": choices.stop - 1}
    if isinstance(choices, Iterable):
        listed = [as_data(choice) for choice in islice(choices, _MAX_CHOICES + 1)]
        if isinstance(choices, set | frozenset):
            listed.sort(key=str)
        if 0 < len(listed) <= _MAX_CHOICES:
            return {"enum": listed}
    return {}


def _value_schema(python_type: Any, choices: Iterable[object] | None, default: object) -> dict[str, Any]:
    """The schema of one value. Where the program converts it with a function, its default shows the type."""
    if schema := choices_schema(choices):
        return schema
    if isinstance(python_type, type) and issubclass(python_type, PurePath):
        return {"type": "string", "format": "path"}
    if not isinstance(python_type, type) or python_type not in _JSON_TYPES:
        python_type = type(default)
    return {"type": _JSON_TYPES.get(python_type, "string")}


def _with_default(schema: dict[str, Any], default: object, *, is_list: bool) -> dict[str, Any]:
    """The schema of an option that takes one such value, or a list of them."""
    data = as_data(default)
    # Both libraries convert a default that is given as text.
    if isinstance(data, str) and schema.get("type") in ("integer", "number"):
        with suppress(ValueError):
            data = int(data) if schema["type"] == "integer" else float(data)
    if is_list:
        schema = {"type": "array", "items": schema}
    return {**schema, "default": data}


def _argparse_options(
    parser: argparse.ArgumentParser, command: tuple[str, ...], introductions: dict[tuple[str, str], str]
) -> Iterator[_Option]:
    """The options of a parser and its subparsers. argparse has no public way to list them."""
    if parser.description:
        introductions[_location(command, "")] = _argparse_text(parser.description, parser)
    subparsers: list[Any] = []
    for group in parser._action_groups:
        title = ""
        if group not in (parser._positionals, parser._optionals):
            title = str(group.title or "").rstrip(":")
        if title and group.description:
            introductions[_location(command, title)] = _argparse_text(group.description, parser)
        for action in group._group_actions:
            if isinstance(action, argparse._SubParsersAction):
                subparsers.append(action)
            elif action.help != argparse.SUPPRESS and not (command and "--help" in action.option_strings):
                yield _argparse_option(action, parser, command, title)
    for action in subparsers:
        helps = {choice.dest: str(choice.help or "") for choice in action._choices_actions}
        # An alias is a later name for the same parser.
        first_names = {subparser: name for name, subparser in reversed(action.choices.items())}
        shown = {
            name: helps.get(name, "")
            for name, subparser in action.choices.items()
            if first_names[subparser] == name and helps.get(name) != argparse.SUPPRESS
        }
        if shown:
            yield _subcommand_option(command, shown, required=action.required)
        for name, text in shown.items():
            introductions[_location((*command, name), "")] = _argparse_text(text, parser)
            yield from _argparse_options(action.choices[name], (*command, name), introductions)


def _argparse_text(text: str, parser: argparse.ArgumentParser, **values: object) -> str:
    """Fill in placeholders such as %(default)s. A text in which that fails stays as it is."""
    text = str(text)  # It may be a lazy translation.
    with suppress(KeyError, TypeError, ValueError):
        return text % {**values, "prog": parser.prog}
    return text


def _argparse_option(
    action: argparse.Action, parser: argparse.ArgumentParser, command: tuple[str, ...], group: str
) -> _Option:
    default = None if action.default is argparse.SUPPRESS else action.default
    schema = {
        "description": _argparse_text(action.help or "", parser, **vars(action)),
        "deprecated": getattr(action, "deprecated", False),
    }
    option = _Option(command, group, action.dest, list(action.option_strings), schema, action.required)
    if isinstance(action, argparse.BooleanOptionalAction):
        negated = {f"--no-{flag[2:]}" for flag in option.flags}
        option.negations = [flag for flag in option.flags if flag in negated]
        option.flags = [flag for flag in option.flags if flag not in option.negations]
        schema |= {"type": "boolean", "default": as_data(default)}
    elif isinstance(action, argparse._CountAction):
        option.counts = True
        schema |= {"type": "integer", "default": as_data(default)}
    elif isinstance(action, argparse._StoreConstAction):
        option.make_switch(action.const, default)
    elif action.nargs == 0:
        option.make_switch(True, default is True)
    else:
        is_list = action.nargs not in (None, "?") or isinstance(action, argparse._AppendAction)
        choices, default = action.choices, _as_shown(default)
        if isinstance(choices, list | tuple | EnumType):
            choices = _as_shown(list(choices))
        schema |= _with_default(_value_schema(action.type, choices, default), default, is_list=is_list)
        is_converted = action.type not in (None, int, float) and not choices
        option.is_type_guessed = is_converted and type(default) in (int, float)
        if action.nargs == "?" and action.const is not None:
            option.facts["With no value"] = as_text(as_data(action.const))
        if not option.flags and action.nargs in ("*", argparse.REMAINDER):
            option.required = False
    return option


def _as_shown(value: Any) -> Any:
    """An enum that has its own `__str__` is shown by argparse, and typed by users, in that form."""
    if isinstance(value, list):
        return [_as_shown(item) for item in value]
    if isinstance(value, Enum) and getattr(type(value).__str__, "__module__", "enum") != "enum":
        return str(value)
    return value


def _subcommand_option(command: tuple[str, ...], helps: dict[str, str], *, required: bool) -> _Option:
    """The choice of a subcommand, which also lists those that have no options and so no category."""
    schema = {
        "description": "The subcommand to run.",
        "enum": list(helps),
        "enumDescriptions": list(helps.values()),
        "default": None,
    }
    return _Option(command, "", "command", [], schema, required)


def _click_context(command: Any, name: str, parent: Any) -> Any:
    """A context knows the prefix of environment variables and the `default_map`. Making one runs nothing."""
    return command.context_class(command, info_name=name, parent=parent, **command.context_settings)


def _click_options(
    context: Any, command: tuple[str, ...], introductions: dict[tuple[str, str], str]
) -> Iterator[_Option]:
    """The options of a context's command and its subcommands."""
    owner = context.command
    # In click's help, \f ends what is shown and \b keeps a paragraph from being wrapped.
    introductions[_location(command, "")] = str(owner.help or "").partition("\f")[0].replace("\b", "")
    # Only the program's own --help is listed, and not that of each subcommand.
    for parameter in owner.params if command else owner.get_params(context):
        if not getattr(parameter, "hidden", False):
            yield _click_option(parameter, context, command)
    if not hasattr(owner, "list_commands"):
        return
    subcommands = {name: owner.get_command(context, name) for name in owner.list_commands(context)}
    shown = {name: found for name, found in subcommands.items() if found and not found.hidden}
    if shown:
        helps = {name: found.get_short_help_str(limit=200) for name, found in shown.items()}
        yield _subcommand_option(command, helps, required=not owner.invoke_without_command)
    for name, found in shown.items():
        yield from _click_options(_click_context(found, name, context), (*command, name), introductions)


def _click_option(parameter: Any, context: Any, command: tuple[str, ...]) -> _Option:
    default = parameter.get_default(context, call=False)
    if type(default).__name__ == "Sentinel":  # click's marker for no default.
        default = None
    help_text = str(getattr(parameter, "help", None) or "").replace("\b", "")
    variables = _click_variables(parameter, context)
    schema = {
        # click adds a label of its own to the help of a deprecated option.
        "description": help_text.partition("(DEPRECATED")[0],
        "deprecated": getattr(parameter, "deprecated", False) or bool(context.command.deprecated),
        "writeOnly": getattr(parameter, "hide_input", False),
        "env": variables,
    }
    flags = list(parameter.opts) if parameter.param_type_name == "option" else []
    group = getattr(parameter, "rich_help_panel", None) or ""
    option = _Option(command, group, parameter.name or "", flags, schema, parameter.required)
    option.negations = list(parameter.secondary_opts)
    option.counts = getattr(parameter, "count", False)
    if getattr(parameter, "is_flag", False) and not (option.negations or option.counts or callable(default)):
        value = getattr(parameter, "flag_activation_value", getattr(parameter, "flag_value", True))
        # Before click 8.2, a default of True chose this flag's value among those of one variable.
        option.make_switch(value, value if default is True and not isinstance(value, bool) else default)
        if value is not True and variables:
            del schema["env"]
            # It gives the variable its value, which is not whether this flag is in effect.
            option.facts["Environment"] = f"`{variables[0]}` sets `{option.variable}`"
    else:
        schema |= _click_value_schema(parameter, default)
    if callable(default):
        # Calling it could do anything, and may give another value on each machine.
        del schema["default"]
        option.default_note = "computed when the program runs"
    if isinstance(getattr(parameter, "show_default", None), str):
        option.default_note = parameter.show_default
    return option


def _click_variables(parameter: Any, context: Any) -> list[str]:
    """The environment variables that set a parameter, in the order in which click tries them."""
    variables = [parameter.envvar] if isinstance(parameter.envvar, str) else list(parameter.envvar or ())
    if (
        context.auto_envvar_prefix
        and parameter.expose_value
        and getattr(parameter, "allow_from_autoenv", False)
    ):
        variables.append(f"{context.auto_envvar_prefix}_{parameter.name.upper()}")
    return list(dict.fromkeys(variables))


def _as_typed(choice_type: Any, value: Any) -> Any:
    """A choice, or a list of choices, as a user types it."""
    if isinstance(value, list | tuple):
        return [_as_typed(choice_type, item) for item in value]
    if isinstance(value, str | Enum):
        return choice_type.normalize_choice(value, None)
    return value


def _click_value_schema(parameter: Any, default: object) -> dict[str, Any]:
    is_list = parameter.multiple or parameter.nargs != 1
    if descriptor := getattr(parameter, "type_descriptor", None):
        # Newer releases of Typer keep the annotation, and have none of click's types.
        limits, python_type, choices = descriptor.parameter_info, descriptor.annotation, descriptor.choices
        item_types = set(get_args(python_type)) if is_list else {python_type}
        python_type = item_types.pop() if len(item_types) == 1 else None
    else:
        limits, choices = parameter.type, getattr(parameter.type, "choices", None)
        python_type = _CLICK_TYPES.get(getattr(limits, "name", "").partition(" ")[0])
        if _is_a(limits, "Path", "File"):
            python_type = PurePath
        if choices and hasattr(limits, "normalize_choice"):
            # What click takes is the name of an enum's member, and it may ignore case.
            choices, default = _as_typed(limits, choices), _as_typed(limits, default)
    schema = _value_schema(python_type, choices, default)
    for end, keyword in (("min", "Minimum"), ("max", "Maximum")):
        bound = getattr(limits, end, None)
        if isinstance(bound, int | float):
            is_open = getattr(limits, f"{end}_open", False)
            schema[f"exclusive{keyword}" if is_open else keyword.lower()] = bound
    if parameter.nargs > 1 and python_type is None and not choices:
        # The items of a tuple each have a type of their own.
        schema = {}
    return _with_default(schema, default, is_list=is_list)
