"""Lists the options of a click or Typer command. Neither is a dependency, so classes are told by name."""

import copy
import inspect
import os
from collections.abc import Mapping
from contextlib import suppress
from datetime import datetime
from importlib import import_module
from importlib.metadata import entry_points
from pathlib import PurePath
from typing import Any, get_args

from paramdoc.sources.python.experiments import FAILED, experiment
from paramdoc.sources.python.help_text import help_markdown
from paramdoc.sources.python.options import ProgramOption, ValueDescriber, describe_switch
from paramdoc.sources.python.program import Program, subcommand_option
from paramdoc.sources.value_text import as_data, as_text

# The Python type for each of click's classes.
_TYPES = {
    "BoolParamType": bool,
    "IntParamType": int,
    "FloatParamType": float,
    "StringParamType": str,
    "UnprocessedParamType": str,
    "UUIDParameterType": str,
    "DateTime": str,
    "Path": PurePath,
    "File": PurePath,
    "Tuple": tuple,
}


def click_class(found: object, *names: str) -> type | None:
    """Return the class of click or Typer that has one of these names, if the object is an instance of it."""
    for cls in type(found).__mro__:
        if cls.__name__ in names and cls.__module__.partition(".")[0] in ("click", "asyncclick", "typer"):
            return cls
    return None


def read_click(found: Any, name: str) -> Program:
    """Read a command and its subcommands. `name` is its `module:name`."""
    if click_class(found, "Typer"):
        found = import_module("typer.main").get_command(found)
    # A command is named after its function, which says nothing if that is only the entry point.
    own_name = found.name
    if own_name in (None, "", "main", "cli"):
        own_name = name.partition(":")[0].partition(".")[0].replace("_", "-")
    scripts = sorted(script.name for script in entry_points(group="console_scripts") if script.value == name)
    program = Program(scripts[0] if scripts and own_name not in scripts else own_name, own_name)
    _read_command(_context(found, program.name, None), (), program)
    return program


def _context(command: Any, name: str, parent: Any) -> Any:
    """A context knows the prefix of environment variables and the `default_map`. Making one runs nothing."""
    return command.context_class(command, info_name=name, parent=parent, **command.context_settings)


def _read_command(context: Any, command: tuple[str, ...], program: Program) -> None:
    owner = context.command
    # In click's help, \f ends what is shown.
    program.introduce(command, "", _markdown(str(owner.help or "").partition("\f")[0], owner))
    program.usages[" ".join(command)] = " ".join([context.command_path, *owner.collect_usage_pieces(context)])
    subcommands = {}
    if hasattr(owner, "list_commands"):
        found = {name: owner.get_command(context, name) for name in owner.list_commands(context)}
        subcommands = {name: each for name, each in found.items() if each and not each.hidden}
    shown = [each for each in owner.get_params(context) if not getattr(each, "hidden", False)]
    own = [each for each in shown if each in owner.params]
    # A subcommand's own --help is listed only if nothing else is.
    for parameter in own if command and (own or subcommands) else shown:
        program.options.append(_option(parameter, context, command))
    if subcommands:
        helps = {name: _plain(each.get_short_help_str(limit=200), each) for name, each in subcommands.items()}
        program.options.append(subcommand_option(command, helps, required=not owner.invoke_without_command))
    for name, each in subcommands.items():
        _read_command(_context(each, name, context), (*command, name), program)


def _markdown(text: str, command: Any) -> str:
    if getattr(command, "rich_markup_mode", None) == "markdown":
        return inspect.cleandoc(text.replace("\b", ""))
    return help_markdown(_plain(text, command))


def _plain(text: str, command: Any) -> str:
    """Return a text without the tags that Typer has Rich turn into styles, such as [bold]."""
    if getattr(command, "rich_markup_mode", None) == "rich" and "[" in text:
        # Rich drops control characters, and refuses a tag that closes nothing.
        with suppress(Exception):
            plain: str = import_module("rich.markup").render(text.replace("\b", "\ue000")).plain
            return plain.replace("\ue000", "\b")
    return text


def _option(parameter: Any, context: Any, command: tuple[str, ...]) -> ProgramOption:
    variables = _variables(parameter, context)
    # click adds a label of its own to the help of a deprecated option.
    text = str(getattr(parameter, "help", None) or "").partition("(DEPRECATED")[0]
    schema = {
        "markdownDescription": _markdown(text, context.command),
        "deprecated": getattr(parameter, "deprecated", False) or bool(context.command.deprecated),
        "writeOnly": getattr(parameter, "hide_input", False),
        "env": variables,
    }
    flags = []
    if parameter.param_type_name == "option":
        # In the order of --help.
        flags = sorted(parameter.opts, key=lambda flag: flag[:1] == flag[1:2])
    group = getattr(parameter, "rich_help_panel", None) or ""
    option = ProgramOption(command, group, parameter.name or "", flags, schema)
    option.parser, option.required = _Parser(parameter, context), parameter.required
    option.negations, option.counts = list(parameter.secondary_opts), getattr(parameter, "count", False)
    if option.negations or option.counts:
        option.arity = 0
        schema["type"] = "integer" if option.counts else "boolean"
        if (default := option.parse([])) is not FAILED:
            schema["default"] = as_data(default)
    elif not getattr(parameter, "is_flag", False):
        _describe_values(option, parameter, context)
    elif describe_switch(option) is not True and variables:
        del schema["env"]
        # It gives the variable its value, which is not whether this flag is in effect.
        option.facts["Environment"] = f"`{variables[0]}` sets `{option.variable}`"
    if isinstance(getattr(parameter, "show_default", None), str):
        option.default_note = parameter.show_default
    return option


def _variables(parameter: Any, context: Any) -> list[str]:
    """The environment variables that set a parameter, in the order in which click tries them."""
    variables = [parameter.envvar] if isinstance(parameter.envvar, str) else list(parameter.envvar or ())
    prefix = context.auto_envvar_prefix
    if prefix and parameter.expose_value and getattr(parameter, "allow_from_autoenv", False):
        variables.append(f"{prefix}_{parameter.name.upper()}")
    return list(dict.fromkeys(variables))


def _describe_values(option: ProgramOption, parameter: Any, context: Any) -> None:
    option.metavar = _metavar(parameter, context)
    option.arity, option.depth = max(parameter.nargs, 1), parameter.multiple + (parameter.nargs != 1)
    python_type, choices, limits = _declared_type(parameter)
    if click_class(limits, "File"):
        option.parser = None
    formats = getattr(limits, "formats", None) or ()
    option.facts["Format"] = " or ".join(f"`{each}`" for each in formats)

    def spell(value: Any) -> list[str]:
        if isinstance(value, datetime):
            return [value.strftime(each) for each in formats]
        # What click takes is the name of an enum's member, and it may ignore case.
        if hasattr(limits, "normalize_choice") and type(value) not in (int, float):
            return [limits.normalize_choice(value, None)]
        return []

    default = _default(parameter, context)
    bounds = {}
    for end, keyword in (("min", "Minimum"), ("max", "Maximum")):
        if isinstance(bound := getattr(limits, end, None), int | float):
            bounds[f"exclusive{keyword}" if getattr(limits, f"{end}_open", False) else keyword.lower()] = (
                bound
            )
    ValueDescriber(option, python_type, spell).describe(default, choices, bounds)
    if default is None and parameter.callback and parameter.expose_value:
        held = experiment(_Parser(parameter, context).value, [], True)
        if held is not FAILED and (data := as_data(held)):
            del option.schema["default"]
            option.default_note = as_text(data)


def _default(parameter: Any, context: Any) -> object:
    """Return the default of a parameter's variable, which another option may have declared."""
    for each in (parameter, *context.command.params):
        if each.name == parameter.name:
            default = experiment(each.get_default, context)
            if default is not None and type(default).__name__ != "Sentinel":  # click's marker for no default.
                return default
    return None


def _declared_type(parameter: Any) -> tuple[object, Any, Any]:
    """Return the Python type of one value, the choices, and the object that has the bounds and formats."""
    descriptor = getattr(parameter, "type_descriptor", None)
    if descriptor is None:
        known = click_class(parameter.type, *_TYPES)
        return known and _TYPES[known.__name__], getattr(parameter.type, "choices", None), parameter.type
    # Newer releases of Typer keep the annotation, and have none of click's types.
    types = {descriptor.annotation}
    if parameter.multiple or parameter.nargs != 1:
        types = set(get_args(descriptor.annotation))
    python_type = types.pop() if len(types) == 1 else tuple
    if descriptor.is_datetime or descriptor.is_file:
        python_type = str
    if getattr(descriptor.parameter_info, "parser", None):
        python_type = None
    return python_type, descriptor.choices, descriptor.parameter_info


def _metavar(parameter: Any, context: Any) -> str:
    if parameter.param_type_name == "argument":
        return " ".join(parameter.get_usage_pieces(context))
    if not hasattr(parameter, "make_metavar"):
        return str(parameter.metavar or parameter.display_type(context))
    # Before click 8.2, it took no context.
    takes_context = bool(inspect.signature(parameter.make_metavar).parameters)
    return str(parameter.make_metavar(context) if takes_context else parameter.make_metavar())


class _Parser:
    """A bare command with copies of the parameters that store into one variable. None of them prompts."""

    def __init__(self, parameter: Any, context: Any) -> None:
        self._parameter = parameter
        self._context = context

    def __call__(self, arguments: list[str], variables: Mapping[str, str]) -> object:
        saved = dict(os.environ)
        os.environ.update(variables)
        try:
            # The callback of a flag is a command, like that of --version. That of a value may refuse it.
            checks_value = self._parameter.callback and not getattr(self._parameter, "is_flag", False)
            if checks_value and (arguments or variables):
                self.value(arguments, True)
            return self.value(arguments, False)
        finally:
            os.environ.clear()
            os.environ.update(saved)

    def value(self, arguments: list[str], with_callback: bool) -> object:
        """Return the parameter's value after these arguments."""
        context, name = self._context, self._parameter.name
        siblings = [each for each in context.command.params if each.name == name] or [self._parameter]
        copies = list(map(copy.copy, siblings))
        for sibling, each in zip(siblings, copies, strict=True):
            each.prompt, each.required, each.expose_value = None, False, True
            if not (with_callback and sibling is self._parameter):
                each.callback = None
        bare: Any = click_class(context.command, "Command")
        if inspect.isabstract(bare):
            bare = import_module("typer.core").TyperCommand
        parsed = bare(context.info_name, params=copies, add_help_option=False).make_context(
            context.info_name,
            list(arguments),
            auto_envvar_prefix=context.auto_envvar_prefix,
            default_map=context.default_map,
            token_normalize_func=context.token_normalize_func,
        )
        return parsed.params[name]
