"""The model: a checked catalogue as it stands in one release, which is what `paramdoc.load` returns.

The attributes that the docstrings of `Catalogue`, `Category` and `Parameter` list are public, and keep
working in every later release of paramdoc. The others are for the package's own use.
"""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

from paramdoc.catalogue.explain import Explain
from paramdoc.catalogue.lookup import NameIndex
from paramdoc.catalogue.problems import CatalogueError, Location, Problem, suggestion
from paramdoc.catalogue.prose import Prose
from paramdoc.catalogue.types import Type
from paramdoc.catalogue.values import Data, Value

# The version of the catalogue format, and of the exported JSON.
FORMAT = 1
# A variable in a harness. That is not Jinja, because a program has double braces of its own.
SLOT = re.compile(r"\{\{ *([a-z]+) *\}\}")
# The variables of a harness's `read`. They leave out the sample, so that the code cannot just print it.
READ_VARIABLES = ("name", "type", "category", "tags", "symbol")
# What follows the name of an object in the name of one of its fields.
PATH_STEP = re.compile(r"[.\[]")
_DOCTEST_MARKERS = re.compile(r"(?<![ \t])[ \t]*# *doctest:.*|^<BLANKLINE>$", re.MULTILINE)


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Catalogue:
    """A catalogue as it stands in one release, which is called an edition.

    Attributes:
        id: The name by which directives and settings refer to the catalogue.
        title: Its title for readers.
        release: The release of this edition, or None if the catalogue lists no releases.
        releases: Every release that has an edition, oldest first.
        parameters: The parameters that this release has, in the order of the file.
        categories: The categories that have any of them.
        parents: The name of each field of an object, with the name of the parameter that holds it.

    `find` looks up a parameter, and `in_release` gives another edition.
    """

    id: str
    title: str
    release: str | None = None
    releases: tuple[str, ...]
    parameters: tuple[Parameter, ...] = ()
    categories: tuple[Category, ...] = ()

    # The parameters that only earlier releases have.
    removed: tuple[Parameter, ...] = ()
    editions: Mapping[str | None, Catalogue]
    partial_releases: tuple[PartialRelease, ...]
    path: str
    # Its own path, then those of the other files that it was read from.
    files: tuple[str, ...]
    # The name of the source that gave its parameters, if one did.
    source: str
    description: Prose | None
    # The program's usage line, if the parameters are its options.
    usage: str
    # The library's number for "no limit", by type.
    infinity: Mapping[str, float]
    # The meaning of each constant, and its number if it has one.
    constants: Mapping[str, str]
    constant_numbers: Mapping[str, float | None]
    # The meaning of each declared type.
    types: Mapping[str, str]
    # How logs, code and settings files look, as data for the explainer's script.
    explain: Explain
    synonyms: tuple[tuple[str, ...], ...]
    languages: tuple[Language, ...]
    # Whether the sessions in its text are run, and the id of the language whose set-up they get, or "".
    runs_sessions: bool
    session_language: str
    # The problems that cost a page some part, but do not stop the catalogue from loading.
    warnings: tuple[Problem, ...]
    # Yields every message for a translator, with its location.
    translatable_text: Callable[[], Iterable[tuple[str, Location]]]

    def __repr__(self) -> str:
        return f"<Catalogue {self.id}, release {self.release}, {len(self.parameters)} parameters>"

    def find(self, name: str) -> Parameter:
        """Return the parameter that has this name, former name, or name in any language.

        Letter case, spaces, `_` and `-` matter only to choose between parameters that differ in nothing
        else. A parameter that this release no longer has is found too, with `removed` set.
        Raises KeyError if no parameter fits, or several do.
        """
        matches = self.matches(name)
        if len(matches) > 1:
            raise KeyError(f"{name!r} could be {' or '.join(match.name for match in matches)}")
        if not matches:
            raise KeyError(f"no parameter is named {name!r}{suggestion(name, self.by_name)}")
        return matches[0]

    def in_release(self, release: str | None) -> Catalogue:
        """Return the edition of one of `releases`, or the newest for None, or raise CatalogueError."""
        if release is None:
            return self.editions[self.releases[-1] if self.releases else None]
        if release not in self.editions:
            listed = ", ".join(self.releases) or "none"
            raise CatalogueError.at(Location(self.path), f"unknown release {release!r}; it lists {listed}")
        return self.editions[release]

    @cached_property
    def parents(self) -> dict[str, str]:
        """The name of each field, with that of the nearest parameter that holds objects and starts it."""
        holders = {parameter.name for parameter in self.parameters if parameter.parsed_type.holds("object")}
        lengths = set(map(len, holders))
        parents = {}
        for parameter in self.parameters:
            for step in PATH_STEP.finditer(parameter.name):
                if step.start() in lengths and (start := parameter.name[: step.start()]) in holders:
                    parents[parameter.name] = start
        return parents

    @cached_property
    def fields(self) -> dict[str, list[str]]:
        """The name of each parameter that has fields, with theirs."""
        fields: dict[str, list[str]] = {}
        for name, parent in self.parents.items():
            fields.setdefault(parent, []).append(name)
        return fields

    @cached_property
    def timeline(self) -> dict[str, PartialRelease | Catalogue]:
        """Every release that anything is known of, oldest first."""
        timeline: dict[str, PartialRelease | Catalogue] = {}
        for release in self.releases:
            timeline |= {step.release: step for step in self.partial_releases if step.before == release}
            timeline[release] = self.editions[release]
        return timeline

    @cached_property
    def by_name(self) -> dict[str, Parameter]:
        """The present and the removed parameters, by their exact names."""
        return {parameter.name: parameter for parameter in (*self.parameters, *self.removed)}

    @cached_property
    def category_titles(self) -> dict[str, str]:
        """The title of each category, by its id."""
        return {category.id: category.title for category in self.categories}

    @cached_property
    def _index(self) -> NameIndex[Parameter]:
        return NameIndex((parameter, name, parameter.spellings) for name, parameter in self.by_name.items())

    def has(self, name: str) -> bool:
        """Tell whether this release has a parameter of exactly this name."""
        return name in self.by_name and not self.by_name[name].removed

    def matches(self, name: str) -> list[Parameter]:
        """Return the parameters that a name fits best, in any spelling."""
        return self._index.matches(name)

    def related(self, parameter: Parameter) -> list[str]:
        """Return the names of the parameters under one's `see_also` that this release has."""
        matches = [match for name in parameter.see_also for match in self.matches(name)]
        return [match.name for match in matches if not match.removed]

    def language(self, language_id: str) -> Language | None:
        """Return the language with this id, if there is one."""
        return next((language for language in self.languages if language.id == language_id), None)


class Category(NamedTuple):
    """A group of parameters that share a page.

    Attributes:
        id: The name by which directives refer to it, and from which its page is named.
        title: Its title for readers.
        parameters: Its own parameters, then those that `also_in` adds.
    """

    id: str
    title: str
    description: Prose | None
    parameters: tuple[Parameter, ...]
    # Each section's title and introduction, in the order of their first parameters.
    sections: Mapping[str, Prose | None]
    # The usage line of the subcommand whose options it holds.
    usage: str


class Option(NamedTuple):
    """How a parameter is given on a command line."""

    # The program's name, and the subcommands that lead to the option.
    command: tuple[str, ...]
    # In the order of --help. A positional argument has none.
    flags: tuple[str, ...]
    # The flags that turn it off, such as --no-color.
    negations: tuple[str, ...] = ()
    # What stands for its values in --help, such as WIDTH HEIGHT. A flag that takes no value has none.
    metavar: str = ""

    @property
    def spellings(self) -> tuple[str, ...]:
        """Each flag as it is typed after its command, with the program's name and without: `send --to`."""
        flags = (*self.flags, *self.negations)
        commands = (self.command[1:], self.command)
        return tuple(" ".join((*command, flag)) for command in commands for flag in flags)


@dataclass(frozen=True, eq=False, kw_only=True)
class Parameter:
    """A parameter as it is in one release. Text that the catalogue does not give is "".

    Attributes:
        name: Its name.
        type: Its type in paramdoc's spelling, such as "int" or "list of string".
        category: The id of its category.
        section: The title of its section on that category's page.
        required: Whether users must set it.
        default: Its default, or None.
        default_known: False if the catalogue does not say whether it has a default.
        min: Its lower bound, or None.
        max: Its upper bound, or None.
        unit: Its unit, such as "seconds".
        tags: Its tags.
        summary: What it does, in one line.
        facts: The catalogue's own labelled lines about it, as label to text.
        names: Its name in each language that has it, by the language's id.
        other_names: Further names that work today.
        aliases: Its former names.
        values: Its listed values, as pairs of a value and its meaning.
        values_only: Whether the listed values are all that a number may be.
        removed: Whether only earlier releases have it.
    """

    name: str
    type: str
    category: str
    section: str
    required: bool
    default: Value | None
    default_known: bool
    min: Value | None
    max: Value | None
    unit: str
    tags: tuple[str, ...]
    summary: str
    facts: Mapping[str, str]
    names: Mapping[str, str] = field(repr=False)
    other_names: tuple[str, ...]
    aliases: tuple[str, ...]
    values: tuple[tuple[Value, str], ...]
    values_only: bool
    removed: bool

    # The keys that lead to it in a settings file. See paths.py.
    path: tuple[str, ...]
    # The parsed form of `type`.
    parsed_type: Type
    # Which of "min" and "max" are not themselves allowed.
    exclusive: tuple[str, ...]
    default_note: str
    description: Prose | None
    # What to use instead, and since which release if that is known. An older edition has neither.
    deprecated: Prose | None
    deprecated_since: str
    # Each release that changed its behaviour, oldest first, with a line that says how. All editions have all.
    changes: Mapping[str, str]
    keywords: tuple[str, ...]
    common: bool
    see_also: tuple[str, ...]
    also_in: tuple[str, ...]
    option: Option | None
    # The value that the snippets set.
    sample: Value | None
    # A whole settings file that sets it, or None to make one from its path.
    sample_document: Data
    snippets: tuple[Code, ...] = field(repr=False)
    # The explainer's code by language, with \0name\0, \0symbol\0 and \0value\0 for its script to fill in.
    setters: Mapping[str, str] = field(repr=False)
    examples: tuple[Code, ...]
    not_run: str
    not_verified: str
    # The Sphinx labels of its name and then of its aliases, if the catalogue has a `label`.
    labels: tuple[str, ...]
    # Its address in the library's own documentation, if the catalogue has an `upstream`.
    upstream: str
    # Where the value of each given key starts, and the catalogue's template of "upstream".
    locations: Mapping[str, Location] = field(repr=False)

    @property
    def spellings(self) -> tuple[str, ...]:
        """Every further name that leads to the parameter."""
        flags = (*self.option.negations, *self.option.spellings) if self.option else ()
        return (*self.other_names, *flags, *self.aliases, *self.names.values())

    @property
    def is_deprecated(self) -> bool:
        """Whether it is deprecated, with advice or without."""
        return bool(self.deprecated) or has_deprecated_tag(self.tags)

    @property
    def has_language_names(self) -> bool:
        """Whether any language has a name of its own for the parameter."""
        return any(name != self.name for name in self.names.values())

    @property
    def range(self) -> str:
        """The range in English words, or "" if there are no bounds."""
        return self.range_in(str.format)

    def range_in(self, _: Callable[..., str]) -> str:
        """Return the range in words. `_` translates a phrase and fills it in."""
        low, high = self.min, self.max
        if low and high and not self.exclusive:
            return _("{low} to {high}", low=low, high=high)
        bounds = []
        if low and "min" in self.exclusive:
            bounds.append(_("above {low}", low=low))
        elif low:
            bounds.append(_("at least {low}", low=low))
        if high and "max" in self.exclusive:
            bounds.append(_("below {high}", high=high))
        elif high:
            bounds.append(_("at most {high}", high=high))
        return ", ".join(bounds)


def has_deprecated_tag(tags: Iterable[str]) -> bool:
    """Tell whether tags hold the one that stands for a deprecation without advice."""
    return "deprecated" in map(str.lower, tags)


class PartialRelease(NamedTuple):
    """A release under `history`, of which only presence and some defaults are known."""

    release: str
    # The one of `releases` that it precedes.
    before: str
    # Whether releases just before it are missing, so that nothing is known to be new in it.
    follows_gap: bool
    # Each parameter that it has, with None for a default that is not known.
    defaults: Mapping[str, Value | None]
    # Those of them that are known to have no default.
    no_default: frozenset[str]
    # The parameters that it may or may not have.
    unknown: frozenset[str]


class Code(NamedTuple):
    """A snippet, a written example, or hidden code around one."""

    text: str
    location: Location
    language: str = ""
    title: str = ""
    generated: bool = False
    # What a written example prints, if it says.
    output: str | None = None
    # The error that a written example must end with, or "".
    error: str = ""
    # Whether its format's real parser read it back, and found the value that was meant.
    parsed_back: bool = False

    @property
    def is_doctest(self) -> bool:
        """Whether it is a Python session, which doctest can run."""
        return self.text.startswith(">>>")

    @property
    def shown(self) -> str:
        """The text without the markers that only doctest needs."""
        return _DOCTEST_MARKERS.sub("", self.text) if self.is_doctest else self.text


class Language(NamedTuple):
    """A language in which parameters are named and set."""

    id: str
    title: str
    lexer: str
    lexer_location: Location
    preferred: bool
    # One of the formats of formats.py, or "". In a file, the keys of `prefix` come before each path.
    format: str
    prefix: tuple[str, ...]
    # Hidden Python around each doctest.
    setup: Code | None
    cleanup: Code | None
    harness: Harness | None
    # How it spells values, as data for the explainer's script.
    literals: Mapping[str, object]

    def setter(self, parameter: Parameter) -> str:
        """Return the explainer's code for a parameter, or "" if there is none."""
        return parameter.setters.get(self.id, "")


class Harness(NamedTuple):
    """A language's `run` key: how its examples are put into a program, built and run."""

    file: str
    program: str
    case: str
    # A template, which only a run renders.
    read: str
    read_location: Location
    # The language's word for each type.
    types: Mapping[str, str]
    build: tuple[Command, ...]
    command: Command
    timeout: float


class Command(NamedTuple):
    """A command line of a harness."""

    arguments: tuple[str, ...]
    location: Location
