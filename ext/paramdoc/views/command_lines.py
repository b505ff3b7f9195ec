"""Makes a command line look as --help shows it: a usage line, and options headed by their flags."""

import re
from dataclasses import replace

from docutils.nodes import make_id

from paramdoc.catalogue.model import Catalogue, Category, Option, Parameter
from paramdoc.views.blocks import Parts, Usage

# The labelled lines in which a source says what an option's heading shows.
_ABOUT_FLAGS = ("Also written", "Turned off by")
_ABOUT_POSITION = "Given as"
# Between the choices in a metavar such as [json|yaml] or {json,yaml}.
_CHOICE_SEPARATOR = re.compile(r"[\[\]{}|,]")


def heading(parameter: Parameter) -> str:
    """Return the heading of an entry: `-t, --to PLACE` for an option, and otherwise the parameter's name."""
    option = parameter.option
    if not option:
        return parameter.name
    flags = " / ".join(", ".join(group) for group in (option.flags, option.negations) if group)
    return f"{flags} {option.metavar}".strip() or argument_name(parameter.name, option)


def argument_name(name: str, option: Option) -> str:
    """Return the bare name of a positional argument, such as PATHS for the metavar `[PATHS]...`."""
    word = option.metavar.partition(" ")[0].strip("[].")
    if not word or _CHOICE_SEPARATOR.search(word):
        return name.rpartition(".")[2].upper()
    return word


def is_type_obvious(parameter: Parameter) -> bool:
    """Tell whether an option's heading implies its type: any value is a string, and a switch is a bool."""
    if not parameter.option:
        return False
    return parameter.type == "string" or _is_switch(parameter, parameter.option)


def without_repeats(parameter: Parameter, parts: Parts) -> Parameter:
    """Return a copy of a parameter that lacks what its option's heading says or implies."""
    option = parameter.option
    if not option:
        return parameter
    flags = {*option.flags, *option.negations}
    hidden_labels = _ABOUT_FLAGS if flags else (_ABOUT_POSITION,)
    snippets = tuple(code for code in parameter.snippets if code.text not in flags)
    names = {language: name for language, name in parameter.names.items() if name not in flags}
    for code in snippets:
        # A variable's line shows its name.
        if code.generated and parts.has("snippets"):
            names.pop(code.language, None)
    choices = _CHOICE_SEPARATOR.split(option.metavar)
    are_values_in_heading = all(value.text in choices and not meaning for value, meaning in parameter.values)
    # Every reader expects a switch to be off, and an option to have no value, until it is given.
    is_off = _is_switch(parameter, option) and not option.negations and not _is_on(parameter)
    return replace(
        parameter,
        default=None if is_off else parameter.default,
        default_known=False,
        values=() if are_values_in_heading else parameter.values,
        other_names=tuple(name for name in parameter.other_names if name not in flags),
        facts={label: words for label, words in parameter.facts.items() if label not in hidden_labels},
        names=names,
        snippets=snippets,
    )


def _is_switch(parameter: Parameter, option: Option) -> bool:
    return parameter.type == "bool" and bool(option.flags) and not option.metavar


def _is_on(parameter: Parameter) -> bool:
    return parameter.default is not None and parameter.default.value is not False


def command_of(category: Category) -> tuple[str, ...]:
    """Return the command whose options a category holds. It is empty if the category holds others."""
    option = category.parameters[0].option
    return option.command if option else ()


def usage_of(catalogue: Catalogue, category: Category, program: str | None) -> Usage | None:
    """Return the usage line that opens a category, if it has one. `program` renames the program."""
    command, line = command_of(category), category.usage
    # The program's own options may fill several categories.
    of_program = (each for each in catalogue.categories if len(command_of(each)) == 1)
    if not line and len(command) == 1 and category is next(of_program):
        line = catalogue.usage
    if not line:
        return None
    if command and program:
        line, command = line.replace(command[0], program, 1), (program, *command[1:])
    return Usage(line, anchor=make_id(" ".join(command)))
