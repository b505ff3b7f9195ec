"""Makes a `Source` of a program's options.

Each option is described as a JSON Schema, so that types, ranges, defaults and help are understood as they
are in a schema.
"""

from collections import Counter
from dataclasses import dataclass, field, replace

from paramdoc.catalogue.model import Option
from paramdoc.sources.facts import Fact, Source, naming_languages
from paramdoc.sources.json_schema import read_schema
from paramdoc.sources.json_schema.document import ImportReport
from paramdoc.sources.python.options import ProgramOption, values_for_a_line


@dataclass
class Program:
    """A command line, whichever library declared it."""

    # As users type it.
    name: str
    # As its code has it. The catalogue's id is made from this, and so does not depend on what is installed.
    name_in_code: str
    options: list[ProgramOption] = field(default_factory=list)
    # As in a `Source`.
    introductions: dict[tuple[str, str], str] = field(default_factory=dict)
    usages: dict[str, str] = field(default_factory=dict)

    def introduce(self, command: tuple[str, ...], group: str, markdown: str) -> None:
        """Set the text above the options of a command, or of one of its groups."""
        if markdown:
            self.introductions[_place(command, group)] = markdown

    def as_source(self, name: str, package: str) -> Source:
        """Return the program's parameters. Messages call it `name`, and it lies in `package`."""
        if not self.options:
            return Source(name, package, self.name, [])
        by_name = _by_name(self.options)
        report = ImportReport(name)
        properties = {key: option.schema for key, option in by_name.items()}
        source = read_schema({"properties": properties}, self.name_in_code, report)
        uses = Counter(flag for option in self.options for flag in option.flags)
        facts = [self._with_flags(fact, by_name[fact.name], uses) for fact in source.facts]
        source.facts = [_with_line(fact, by_name[fact.name], report) for fact in facts]
        source.title = f"{self.name} options"
        source.languages = naming_languages(source.facts)
        source.introductions, source.usages, source.notes = self.introductions, self.usages, report.notes()
        return source

    def _with_flags(self, fact: Fact, option: ProgramOption, uses: Counter[str]) -> Fact:
        """Add to a fact what a schema cannot say. `uses` counts the options that have each flag."""
        aliases = [flag for flag in option.flags if flag != option.flag]
        labelled = {
            # A catalogue gives each other name to one parameter, but subcommands may share a flag.
            "Also written": ", ".join(f"`{flag}`" for flag in aliases if uses[flag] > 1),
            "Turned off by": ", ".join(f"`{flag}`" for flag in option.negations),
            **option.facts,
            **fact.facts,
        }
        names = dict(fact.names)
        if option.flag:
            names = {"flag": option.flag, **names}
        else:
            labelled["Given as"] = "a positional argument"
        if option.counts:
            labelled["Given as"] = "a flag that counts how often it is repeated"
        category, section = _place(option.command, option.group)
        command = (self.name, *option.command)
        return replace(
            fact,
            category=category,
            section=section,
            required=option.required,
            default_note=option.default_note or fact.default_note,
            names=names,
            other_names=[*(flag for flag in aliases if uses[flag] == 1), *fact.other_names],
            facts={label: text for label, text in labelled.items() if text},
            path=(),
            option=Option(command, tuple(option.flags), tuple(option.negations), option.metavar),
        )


def subcommand_option(command: tuple[str, ...], helps: dict[str, str], *, required: bool) -> ProgramOption:
    """Return the choice of a subcommand."""
    schema = {
        "description": "The subcommand to run.",
        "enum": list(helps),
        "enumDescriptions": list(helps.values()),
        "default": None,
    }
    return ProgramOption(command, "", "command", [], schema, required=required)


def _place(command: tuple[str, ...], group: str) -> tuple[str, str]:
    """A subcommand is a category, and its groups are sections. The program's own groups are categories."""
    if command:
        return " ".join(command), group
    return group, ""


def _by_name(options: list[ProgramOption]) -> dict[str, ProgramOption]:
    """Name each option after its subcommands and its flag, as in `serve.port`."""
    by_name: dict[str, ProgramOption] = {}
    for option in options:
        word = option.variable
        if len(option.flag) > 2:
            word = option.flag.lstrip("-+/")
        # Two options may store into one variable, and an argument may be called as a flag is.
        words = (word, option.flag or word, f"{word}-{len(by_name)}")
        names = [".".join((*option.command, candidate)) for candidate in words]
        by_name[next(name for name in names if name not in by_name)] = option
    return by_name


def _with_line(fact: Fact, option: ProgramOption, report: ImportReport) -> Fact:
    """Choose the value of a parameter's snippets, and switch off each that its parser does not confirm."""
    if option.is_type_unknown:
        report.note(0, "a function converts {}, and nothing shows its type or a line for it", fact.name)
    values = [True] if option.is_switch else values_for_a_line(fact)
    # There is no usual way to write a list.
    if option.depth or not values or not fact.names:
        return fact
    first, *_ = fact.names
    value = next((each for each in values if option.gives(each, first, fact.names[first])), values[0])
    snippets = {key: "" for key, name in fact.names.items() if not option.gives(value, key, name)}
    if snippets:
        report.note(0, "showed no line for {}, as its parser did not confirm one", fact.name)
    if option.counts:
        snippets.setdefault("flag", option.flag)
    return replace(fact, sample=None if value is values[0] else value, snippets=snippets)
