"""Lists the options of an argparse parser, which has no public way to do so."""

import argparse
import copy
from collections.abc import Iterator, Mapping
from contextlib import suppress
from enum import EnumType
from typing import Any

from paramdoc.sources.python.help_text import help_markdown
from paramdoc.sources.python.options import Parser, ProgramOption, ValueDescriber, describe_switch
from paramdoc.sources.python.program import Program, subcommand_option
from paramdoc.sources.value_text import as_data, as_text

_PRINTING = (argparse._HelpAction, argparse._VersionAction)


def read_argparse(parser: argparse.ArgumentParser) -> Program:
    """Read a parser and its subparsers."""
    program = Program(parser.prog, parser.prog)
    _read_parser([parser], (), program)
    return program


def _read_parser(parsers: list[argparse.ArgumentParser], command: tuple[str, ...], program: Program) -> None:
    """Read the first of `parsers`. The others are those that lead to it, from the innermost."""
    parser = parsers[0]
    is_raw = _has_formatter(parser, argparse.RawDescriptionHelpFormatter)
    program.introduce(command, "", help_markdown(_filled(parser.description, parser), is_raw=is_raw))
    program.usages[" ".join(command)] = _usage(parser)
    actions = list(_shown_actions(parser, is_subcommand=bool(command)))
    for group, action in actions:
        title = (
            "" if group in (parser._positionals, parser._optionals) else str(group.title or "").rstrip(":")
        )
        if title:
            program.introduce(
                command, title, help_markdown(_filled(group.description, parser), is_raw=is_raw)
            )
        if not isinstance(action, argparse._SubParsersAction):
            program.options.append(_option(action, parsers, command, title))
    for _, action in actions:
        if isinstance(action, argparse._SubParsersAction):
            _read_subparsers(action, parsers, command, program)


def _shown_actions(parser: argparse.ArgumentParser, *, is_subcommand: bool) -> Iterator[tuple[Any, Any]]:
    """Yield each action with its group. A subcommand's own --help is listed only if nothing else is."""
    shown = [
        (group, action)
        for group in parser._action_groups
        for action in group._group_actions
        if action.help != argparse.SUPPRESS or isinstance(action, argparse._SubParsersAction)
    ]
    for group, action in shown:
        if not (is_subcommand and "--help" in action.option_strings and len(shown) > 1):
            yield group, action


def _read_subparsers(
    action: Any, parsers: list[argparse.ArgumentParser], command: tuple[str, ...], program: Program
) -> None:
    helps = {choice.dest: str(choice.help or "") for choice in action._choices_actions}
    # An alias is a later name for the same parser.
    first_names = {subparser: name for name, subparser in reversed(action.choices.items())}
    shown = {
        name: helps.get(name, "")
        for name, subparser in action.choices.items()
        if first_names[subparser] == name and helps.get(name) != argparse.SUPPRESS
    }
    if shown:
        program.options.append(subcommand_option(command, shown, required=action.required))
    for name, text in shown.items():
        program.introduce((*command, name), "", help_markdown(_filled(text, parsers[0])))
        _read_parser([action.choices[name], *parsers], (*command, name), program)


def _has_formatter(parser: argparse.ArgumentParser, formatter: type) -> bool:
    return isinstance(parser._get_formatter(), formatter)


def _usage(parser: argparse.ArgumentParser) -> str:
    """Return the usage line, unwrapped, and without the word "usage"."""
    formatter = argparse.HelpFormatter(parser.prog, width=2**20)
    formatter.add_usage(parser.usage, parser._actions, parser._mutually_exclusive_groups, prefix="")
    # --help fails too if a usage of the author's own has a stray %.
    with suppress(KeyError, TypeError, ValueError):
        return formatter.format_help().strip()
    return ""


def _filled(text: object, parser: argparse.ArgumentParser, values: Mapping[str, object] | None = None) -> str:
    """Fill in placeholders such as %(default)s. A text in which that fails stays as it is."""
    text = str(text or "")  # It may be a lazy translation.
    with suppress(KeyError, TypeError, ValueError):
        return text % {**(values or {}), "prog": parser.prog}
    return text


def _option(
    action: argparse.Action, parsers: list[argparse.ArgumentParser], command: tuple[str, ...], group: str
) -> ProgramOption:
    parser, default = parsers[0], _default(action.dest, parsers)
    is_raw = _has_formatter(parser, argparse.RawTextHelpFormatter)
    schema = {
        "markdownDescription": help_markdown(_filled(action.help, parser, vars(action)), is_raw=is_raw),
        "deprecated": getattr(action, "deprecated", False),
    }
    option = ProgramOption(command, group, action.dest, list(action.option_strings), schema)
    option.parser, option.required = _parser_of(action, default, parser), action.required
    option.facts["Not with"] = ", ".join(f"`{name}`" for name in _excluded_by(action, parser))
    if isinstance(action, argparse.BooleanOptionalAction):
        negated = {f"--no-{flag[2:]}" for flag in option.flags}
        option.negations = [flag for flag in option.flags if flag in negated]
        option.flags = [flag for flag in option.flags if flag not in option.negations]
        option.arity = 0
        schema |= {"type": "boolean", "default": as_data(default)}
    elif isinstance(action, argparse._CountAction):
        option.counts, option.arity = True, 0
        schema |= {"type": "integer", "default": as_data(default)}
    elif action.nargs == 0:
        describe_switch(option)
    else:
        _describe_values(option, action, default)
    return option


def _describe_values(option: ProgramOption, action: argparse.Action, default: object) -> None:
    placeholder = action.dest.upper() if option.flags else action.dest
    option.metavar = argparse.HelpFormatter("")._format_args(action, placeholder)
    option.arity = action.nargs if isinstance(action.nargs, int) else 1
    is_appended = isinstance(action, argparse._AppendAction)
    option.depth = (action.nargs not in (None, "?")) + is_appended
    if isinstance(action, argparse._ExtendAction):
        option.depth = 1
    python_type: object = action.type or str
    if isinstance(python_type, argparse.FileType):
        python_type, option.parser = str, None
    elif python_type is bool:
        # It is no more than a function here, and makes true of any text.
        python_type = None
    choices = action.choices
    if choices is None and isinstance(action.type, EnumType):
        choices = action.type
    ValueDescriber(option, python_type).describe(default, choices, {})
    if action.nargs == "?" and action.const is not None:
        option.facts["With no value"] = as_text(as_data(action.const))
    if not option.flags and action.nargs in ("*", argparse.REMAINDER):
        option.required = False


def _default(variable: str, parsers: list[argparse.ArgumentParser]) -> object:
    """Return a variable's default. Of the options that store into it, the first one decides."""
    for parser in parsers:
        for action in parser._actions:
            if action.dest == variable and action.default is not argparse.SUPPRESS:
                return action.default
    return None


def _parser_of(action: argparse.Action, default: object, parser: argparse.ArgumentParser) -> Parser | None:
    """Return a parser with only this action, as the whole one may need more arguments, or do real work."""
    if isinstance(action, _PRINTING):
        return lambda arguments, _: bool(arguments)
    if action.nargs == 0 and type(action).__call__.__module__ != "argparse":
        # Such an action of the author's own is a command, like --version.
        return None
    alone = argparse.ArgumentParser(parser.prog, add_help=False, prefix_chars=parser.prefix_chars)
    action = copy.copy(action)
    action.required, action.default = False, default
    alone._add_action(action)
    return lambda arguments, _: getattr(alone.parse_args(arguments), action.dest, None)


def _excluded_by(action: argparse.Action, parser: argparse.ArgumentParser) -> Iterator[str]:
    for group in parser._mutually_exclusive_groups:
        if action in group._group_actions:
            for other in group._group_actions:
                if other is not action and other.help != argparse.SUPPRESS:
                    yield max(other.option_strings, key=len, default=other.dest)
