"""What a reader finds in a source: a `Fact` for each parameter, gathered in a `Source`."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field
from typing import TYPE_CHECKING

from paramdoc.catalogue.model import Option, has_deprecated_tag
from paramdoc.catalogue.paths import KeyPath
from paramdoc.catalogue.problems import Location
from paramdoc.sources.notes import Note

if TYPE_CHECKING:
    from paramdoc.sources.json_schema.references import References

# The languages in which a table or a schema may name a parameter, with their titles.
NAMING_LANGUAGES = {"env": "Environment variable", "flag": "Command line"}


@dataclass(frozen=True)
class Fact:
    """What a source knows of one parameter. None means that it does not say.

    A value is a Python value or its spelling: 1e-06 or "1e-6". Any other word for a number is a constant.
    """

    name: str
    # As in a catalogue. A name that paramdoc does not know becomes a declared type.
    type: str
    default: object = None
    min: object = None
    max: object = None
    _: KW_ONLY
    category: str = ""
    section: str = ""
    # Its first sentence becomes the summary.
    description: str = ""
    # Whether the description is Markdown, and not plain text.
    markdown: bool = False
    # Value to meaning; or pairs of them, where a mapping would take false for 0.
    values: Mapping[object, str] | Sequence[tuple[object, str]] = field(default_factory=dict)
    values_only: bool = False
    exclusive: Sequence[str] = ()
    required: bool | None = None
    # With no default: whether the source says that there is none.
    default_known: bool = False
    default_note: str = ""
    unit: str = ""
    tags: Sequence[str] = ()
    other_names: Sequence[str] = ()
    # Language id to name.
    names: Mapping[str, str] = field(default_factory=dict)
    facts: Mapping[str, str] = field(default_factory=dict)
    # What to use instead, as Markdown.
    deprecated: str = ""
    # The keys that lead to it in a settings file. Needed only where splitting the name at dots is wrong.
    path: Sequence[str] = ()
    # A valid value for snippets to show.
    sample: object = None
    # The whole settings file that snippets show, where the path alone gives no valid one.
    sample_document: object = None
    # Language id to a snippet that replaces the generated one. An empty text stands for no snippet.
    snippets: Mapping[str, str] = field(default_factory=dict)
    option: Option | None = None
    location: Location | None = None

    @property
    def is_deprecated(self) -> bool:
        """Whether it is deprecated, with advice or without."""
        return bool(self.deprecated) or has_deprecated_tag(self.tags)


def naming_languages(facts: Iterable[Fact]) -> list[dict[str, object]]:
    """The languages that the facts have names in, as a catalogue declares them."""
    used = {language for fact in facts for language in fact.names}
    return [
        {"id": key, "title": title, "named_only": True, "format": key}
        for key, title in NAMING_LANGUAGES.items()
        if key in used
    ]


@dataclass
class Source:
    """All that was read from one file, solver or Python object."""

    # How messages name it.
    name: str
    id: str
    title: str
    facts: list[Fact]
    # The library's own release, such as "14.0".
    release: str | None = None
    infinity: Mapping[str, float] = field(default_factory=dict)
    # Each with a catalogue's keys for a language.
    languages: Sequence[Mapping[str, object]] = ()
    # As Markdown, by category and section. Empty titles stand for the category, and for the whole catalogue.
    introductions: dict[tuple[str, str], str] = field(default_factory=dict)
    # The usage line of each category that is a subcommand. The empty title stands for the program.
    usages: dict[str, str] = field(default_factory=dict)
    notes: list[Note] = field(default_factory=list)
    # The paths of the objects that are said to allow other keys than their fields.
    open_objects: set[KeyPath] = field(default_factory=set)
    # The schema's file that it was read from, if any.
    schema: "References | None" = None
    # True if neither an option nor a catalogue has named the format of the program's settings file.
    is_format_unknown: bool = False


@dataclass(frozen=True)
class TableChoices:
    """The options `--table` and `--column`, which say how to read a file of tables."""

    # Only the tables under these are read.
    headings: Sequence[str] = ()
    # Each as HEADER=KEY.
    columns: Sequence[str] = ()


@dataclass(frozen=True)
class SiteChoices:
    """The options `--title`, `--format` and `--prefix`, which say what a source cannot."""

    title: str = ""
    # Of the program's settings file: toml, yaml or json.
    file_format: str = ""
    # The dotted keys under which the parameters stand in that file.
    prefix: str = ""
