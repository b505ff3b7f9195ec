"""The catalogue format: every key, with an annotation from records.py and a docstring for the JSON Schema.

To add a key to parameters, declare it here, give `Parameter` a field in model.py, and fill that in
resolve.py. Reading it, `earlier`, the JSON Schema and translation all follow from the declaration.
"""

from collections.abc import Iterator
from copy import deepcopy
from dataclasses import field
from typing import Annotated, Any

from paramdoc.catalogue.explain import ExplainRecord
from paramdoc.catalogue.model import FORMAT
from paramdoc.catalogue.problems import CatalogueError, Location, Problems
from paramdoc.catalogue.records import (
    Commands,
    Flag,
    Form,
    Introductions,
    LabelledLines,
    Line,
    LineMap,
    Lines,
    Markdown,
    Meanings,
    Record,
    Scalar,
    Typed,
    WordMap,
    Words,
    as_list,
    as_meanings,
    as_words_or_meanings,
    canonical_key,
)
from paramdoc.catalogue.yaml_tree import MappingNode, Node, Text


class ExampleRecord(Record):
    """A written example. It is a doctest if its code starts with >>>."""

    noun = "an example"
    shorthand = "code"
    code: Scalar
    title: Line | None = None
    language: Scalar | None = None
    """A language id. The default is the first language whose own example is a doctest."""
    output: Scalar | None = None
    """What it prints, where ... stands for any text. Not for a doctest."""
    error: Scalar | None = None
    """The lines of the error that it must end with, where ... stands for any text. Not for a doctest."""


class OptionRecord(Record):
    """How a parameter is given on a command line."""

    noun = "an option"
    command: Words = field(default_factory=list)
    """The program's name, and the subcommands that lead to the option."""
    flags: Words = field(default_factory=list)
    """Its flags, in the order of --help. A positional argument has none."""
    negations: Words = field(default_factory=list)
    """The flags that turn it off."""
    metavar: Scalar | None = None
    """What stands for its values in --help, such as WIDTH HEIGHT. A flag that takes no value has none."""


class ReleaseKeys(Record):
    """The keys of a parameter that can differ between releases."""

    default: Typed | None = None
    default_known: Flag | None = None
    """Without a default: false if it is not known, so that pages say nothing of it."""
    required: Flag | None = None
    default_note: Line | None = None
    """For a default that depends on something."""
    min: Typed | None = None
    max: Typed | None = None
    exclusive: Words = field(default_factory=list)
    """Which of min and max are not themselves allowed."""
    unit: Line | None = None
    sample: Typed | None = None
    """The value that the generated snippets set."""
    sample_document: Typed | None = None
    """The whole settings file that the snippets in TOML, YAML and JSON show."""
    tags: Lines = field(default_factory=list)
    summary: Line | None = None
    """One line of plain text, with optional `code` spans."""
    description: Markdown | None = None
    """MyST Markdown."""
    values: Meanings = field(default_factory=dict)
    """Value to meaning: a number's special values, or all that a string allows."""
    values_only: Flag | None = None
    """True if nothing but the listed values is allowed, numbers included."""
    section: Line | None = None
    """The heading that it stands under on its category's page."""
    facts: LabelledLines = field(default_factory=dict)
    """Label to plain text, for labelled lines of the catalogue's own."""
    path: Words = field(default_factory=list)
    """The keys that lead to it in a settings file, if they are not its name split at the dots."""
    other_names: Words = field(default_factory=list)
    """Further names that work today."""
    keywords: Lines = field(default_factory=list)
    """Words and phrases that people search for it by."""
    common: Flag | None = None
    """True for the few that most users need. They win ties in a search."""
    see_also: Words = field(default_factory=list)
    aliases: Words = field(default_factory=list)
    """Former names."""
    also_in: Words = field(default_factory=list)
    """Ids of further categories that list the parameter."""
    names: WordMap = field(default_factory=dict)
    """Language id to name, where a name breaks its language's pattern."""
    option: OptionRecord | None = None
    snippets: WordMap = field(default_factory=dict)
    """Language id to code that replaces the generated example."""
    examples: Annotated[list[ExampleRecord], Form(widen=as_list)] = field(default_factory=list)
    not_run: Line | None = None
    """Why the parameter's snippets and examples are shown but not executed."""
    not_verified: Scalar | None = None
    """Why a source cannot confirm the parameter. `verify` then gives its differences as notes."""
    deprecated: Markdown | None = None
    """What to use instead: a parameter's name, or Markdown."""


class EarlierRecord(ReleaseKeys):
    """The keys that differed up to and including one release."""

    noun = "an earlier release"
    type: Scalar | None = None
    category: Scalar | None = None


class ParameterRecord(ReleaseKeys):
    """A parameter. Its keys describe the newest release."""

    noun = "a parameter"
    name: Scalar
    type: Scalar
    """Such as int, double, string, bool, list of string, map of int, int or "auto", or a declared type."""
    since: Scalar | None = None
    """The first listed release that has the parameter."""
    until: Scalar | None = None
    """The last listed release that has the parameter."""
    removed: Flag | None = None
    """True if only releases of `history` have the parameter."""
    earlier: dict[Scalar, EarlierRecord] = field(default_factory=dict)
    changes: LineMap = field(default_factory=dict)
    """Release to one line about a change of behaviour that arrived in it."""
    deprecated_since: Scalar | None = None
    """The release that deprecated the parameter. Older editions do not show it as deprecated."""

    def versions(self) -> list[ReleaseKeys]:
        """Return its own keys, and those of each release under `earlier`."""
        return [self, *self.earlier.values()]


class CategoryRecord(Record):
    """A group of parameters that share a page."""

    noun = "a category"
    title: Line
    id: Scalar | None = None
    """Names the category's page. The default comes from the title."""
    description: Markdown | None = None
    usage: Scalar | None = None
    """The usage line of the subcommand whose options it holds."""
    sections: Introductions = field(default_factory=dict)
    """A section's title to its introduction, in Markdown."""
    parameters: list[ParameterRecord]


class LiteralsRecord(Record):
    """How a language spells values."""

    noun = "literals"
    true: Scalar | None = None
    false: Scalar | None = None
    infinity: Scalar | None = None
    constant: Scalar | None = None
    """Template of a constant, which gets its `name`."""
    quote: Scalar | None = None
    escapes: WordMap | None = None
    """Character to its spelling inside a string. Replaces the backslash escapes of C."""


class RunRecord(Record):
    """How a language's snippets and examples are built and run."""

    noun = "a run"
    file: Scalar
    """The name under which the program is saved."""
    program: Scalar
    """Hidden code around {{ cases }}. It runs the case whose number is its last argument."""
    case: Scalar
    """Hidden code around one example's {{ code }}, with its {{ number }}."""
    read: Scalar
    """Template of hidden code after a snippet, which prints the parameter's value as the last line."""
    build: Commands = field(default_factory=list)
    """A command, or several. Each is a list of arguments."""
    command: list[Scalar]
    """Starts the program."""
    timeout: Scalar | None = None
    """Seconds for each command. The default is 60."""


class LanguageRecord(Record):
    """A language in which parameters are named and set."""

    noun = "a language"
    id: Scalar
    title: Line | None = None
    lexer: Scalar | None = None
    """A Pygments lexer."""
    types: WordMap = field(default_factory=dict)
    """Parameter type to the word that templates get as `type`."""
    name: Scalar | None = None
    """Template of a parameter's name in this language."""
    preferred: Flag | None = None
    """True for the language whose tab is open until the reader chooses another."""
    named_only: Flag | None = None
    """True if only the parameters that list this language under `names` exist in it."""
    known_names: WordMap = field(default_factory=dict)
    """Parameter to the name that the template must give for it."""
    example: Scalar | None = None
    """Template of the snippet that sets a parameter."""
    format: Scalar | None = None
    """In place of `example`: toml, yaml or json for a settings file, env for a variable, or flag."""
    prefix: Scalar | None = None
    """The dotted keys under which the parameters stand in a settings file, such as tool.ruff."""
    block: Scalar | None = None
    """Template of the explainer's code for a setting. The default comes from `example`."""
    literals: LiteralsRecord | None = None
    setup: Scalar | None = None
    """Hidden Python code that runs before each doctest."""
    cleanup: Scalar | None = None
    """Hidden Python code that runs after each doctest."""
    run: RunRecord | None = None


class InfinityRecord(Record):
    """The library's numbers for "no limit"."""

    noun = "infinity"
    int: Scalar | None = None
    double: Scalar | None = None


class TypeRecord(Record):
    """A declared type. With a base it is checked as that number; without, its values are shown as typed."""

    noun = "a type"
    shorthand = "description"
    description: Line | None = None
    base: Scalar | None = None
    """int or double."""
    min: Scalar | None = None
    max: Scalar | None = None


class ConstantRecord(Record):
    """A word in place of a number. With a value it is compared as that number, and snippets can set it."""

    noun = "a constant"
    shorthand = "description"
    description: Line | None = None
    value: Scalar | None = None
    """The int that it stands for."""


class PartialReleaseRecord(Record):
    """A release of which only presence and some defaults are known: what differs from the one above."""

    noun = "a release in the history"
    release: Scalar
    before: Scalar | None = None
    """The listed release that it precedes. The default is that of the one above, or else the first."""
    gap: Flag | None = None
    """True if releases just before it are not listed, so that nothing is said to be new in it."""
    defaults: dict[Scalar, Typed] = field(default_factory=dict)
    """Parameter to its default from here on, or to null if that is no longer known."""
    added: Words = field(default_factory=list)
    """Parameters that it has, with defaults that are not known."""
    no_default: Words = field(default_factory=list)
    """Parameters that it has, which are known to have no default."""
    removed: Annotated[dict[Scalar, Line], Form(widen=as_words_or_meanings)] = field(default_factory=dict)
    """Parameters that it no longer has. With `source`, each may map to its last summary."""
    unknown: Words = field(default_factory=list)
    """Parameters that it may or may not have."""

    def names(self) -> tuple[Text, ...]:
        """Return the name of each parameter that it mentions."""
        return (*self.added, *self.no_default, *self.removed, *self.unknown, *self.defaults)


class SourceRecord(Record):
    """The source that gives a catalogue's parameters and categories at each build."""

    noun = "a source"
    shorthand = "name"
    name: Scalar
    """A file inside the catalogue's folder, a solver, or module:name."""
    tables: Words = field(default_factory=list)
    """Headings. Only the tables under them are read."""
    columns: WordMap = field(default_factory=dict)
    """A column's header to the key that it holds."""


class CatalogueRecord(Record):
    """A paramdoc catalogue."""

    noun = "a catalogue"
    id: Scalar
    title: Line
    format: Scalar | None = None
    description: Markdown | None = None
    usage: Scalar | None = None
    """The usage line of the program whose options it holds."""
    releases: Words = field(default_factory=list)
    """Labels, oldest first."""
    history: list[PartialReleaseRecord] = field(default_factory=list)
    """Further releases, oldest first, which get no edition."""
    infinity: InfinityRecord | None = None
    constants: Annotated[dict[Scalar, ConstantRecord], Form(widen=as_meanings)] = field(default_factory=dict)
    """Words allowed in place of a number, with their meanings."""
    types: Annotated[dict[Scalar, TypeRecord], Form(widen=as_meanings)] = field(default_factory=dict)
    """Further types, each with its meaning."""
    label: Scalar | None = None
    """Template of each parameter's label for Sphinx's `ref` role."""
    upstream: Scalar | None = None
    """Template of the web address of each parameter's page in the library's own documentation."""
    explain: ExplainRecord | None = None
    synonyms: list[Words] = field(default_factory=list)
    """Groups of words that mean the same in a search."""
    languages: list[LanguageRecord] = field(default_factory=list)
    run_sessions: Flag | None = None
    """True if the >>> sessions in the catalogue's text are run with its examples."""
    source: SourceRecord | None = None
    categories: list[CategoryRecord]

    def translatable_text(self) -> Iterator[tuple[str, Location]]:
        """Yield all text that a translator should see. That leaves out a `deprecated` that is only a name."""
        parameters = [parameter for category in self.categories for parameter in category.parameters]
        advice = {keys.deprecated for parameter in parameters for keys in parameter.versions()}
        only_names = advice & {parameter.name for parameter in parameters}
        return ((text, location) for text, location in super().translatable_text() if text not in only_names)


def read_record(tree: Node, problems: Problems) -> CatalogueRecord:
    """Read a YAML tree into records. Raises CatalogueError if it is no catalogue of this format."""
    if not isinstance(tree, MappingNode):
        message = "this is no catalogue: expected the keys id, title and categories"
        raise CatalogueError.at(tree.location, message)
    # The version comes first, because a later format's keys would all be reported as unknown.
    for key, value in tree.items():
        if canonical_key(key) == "format" and str(value).strip() not in (f"{FORMAT}", f"{FORMAT}.0"):
            message = f"this paramdoc reads format {FORMAT}, not {value!r}; a later format needs an upgrade"
            raise CatalogueError.at(value.location, message)
    return CatalogueRecord.from_node(tree, problems)


def json_schema() -> dict[str, Any]:
    """Return the JSON Schema of the format, for editors."""
    from pydantic import TypeAdapter  # Slow to import, and needed for nothing else.

    schema = TypeAdapter(CatalogueRecord).json_schema()
    # Pydantic finds no docstring of a field that is inherited.
    for key, inherited in TypeAdapter(ReleaseKeys).json_schema()["properties"].items():
        for record in (ParameterRecord, EarlierRecord):
            schema["$defs"][record.__name__]["properties"][key] = inherited
    categories = schema["properties"]["categories"]
    file = {"type": "string", "description": "The category's own file, inside the catalogue's folder."}
    in_a_file = {"type": "object", "properties": {"file": file}, "required": ["file"], "maxProperties": 1}
    categories["items"] = {"anyOf": [categories["items"], in_a_file]}
    _allow_overlays(schema, in_a_file)
    return {"$schema": "https://json-schema.org/draft/2020-12/schema", **schema}


def _allow_overlays(schema: dict[str, Any], in_a_file: dict[str, Any]) -> None:
    """With `source`, a catalogue has only the keys that it changes. `authoring.overlay` reads those."""
    records, keys = schema["$defs"], schema["properties"]
    item = deepcopy(records["ParameterRecord"]) | {"required": ["name"]}
    item["properties"]["omit"] = {"type": ["boolean", "string"], "description": "True to leave it out."}
    item["properties"]["category"] = {"description": "The id or title of the category to move it to."}
    records["OverlayItem"] = item
    items = {"type": "array", "items": {"$ref": "#/$defs/OverlayItem"}}
    category = deepcopy(records["CategoryRecord"]) | {"required": []}
    category["properties"]["parameters"] = items
    keys["parameters"] = items | {"description": "With `source`: keys to add to its parameters, or replace."}
    plain = {"categories": keys["categories"], "parameters": False}
    keys["categories"] = {"type": "array"}
    schema["if"] = {"required": ["source"]}
    schema["then"] = {"properties": {"categories": {"items": {"anyOf": [category, in_a_file]}}}}
    schema["else"] = {"properties": plain, "required": schema.pop("required")}
