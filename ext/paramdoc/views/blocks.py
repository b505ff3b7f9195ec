"""What a directive shows, as plain data. Every builder reads these blocks, so all show the same."""

from collections.abc import Iterable
from typing import Literal, NamedTuple

from paramdoc.catalogue.model import Option
from paramdoc.catalogue.prose import CODE_SPAN, Prose

# The parts of an entry that `:omit:` can leave out.
PARTS = (
    "summary",
    "facts",
    "description",
    "values",
    "names",
    "snippets",
    "examples",
    "history",
    "related",
    "upstream",
)


class Span(NamedTuple):
    """A piece of inline text.

    A "name" is code that a reader will want to copy. A "link" is code that leads to the parameter `key`.
    A "titled link" is text that leads there, and a "url" is text that leads to the address `key`.
    An "aside" is a line of small print.
    """

    kind: Literal["text", "code", "name", "link", "titled link", "url", "badge", "aside"]
    text: str
    key: str = ""


# A run of inline text, such as a table cell or a summary.
Cell = tuple[Span, ...]


class Markdown(NamedTuple):
    """A catalogue's Markdown, with the id of the catalogue in which its links are looked up first."""

    prose: Prose
    catalogue: str


class Heading(NamedTuple):
    """A heading that starts no section."""

    text: str


class Paragraph(NamedTuple):
    """A paragraph of plain text."""

    text: str


class Table(NamedTuple):
    """A table. Its kind selects its style."""

    kind: Literal["summary", "names", "values"]
    headings: tuple[str, ...]
    rows: tuple[tuple[Cell, ...], ...]


class Index(NamedTuple):
    """A search box over some catalogues, and the table that stands in for it where no script runs."""

    catalogues: tuple[str, ...]
    # None for a search box on its own.
    table: Table | None


class Card(NamedTuple):
    """A category in the overview. It links to the page `docname`, or else to the parameter `key`."""

    title: str
    size: str
    text: Cell
    docname: str | None
    key: str


class Cards(NamedTuple):
    """The overview's grid of categories."""

    cards: tuple[Card, ...]


class Toctree(NamedTuple):
    """A hidden toctree, which puts generated pages into the site's navigation."""

    caption: str
    docnames: tuple[str, ...]


class Snippet(NamedTuple):
    """A block of code: the line that sets a parameter, or a written example."""

    language: str
    title: str
    lexer: str
    code: str
    # What a written example prints, if it says.
    output: str = ""
    is_preferred: bool = False
    # The parameter's name in this language, for the highlighter.
    name: str = ""


class Usage(NamedTuple):
    """A command's usage line."""

    line: str
    # The one that sphinx-click gives the command's section.
    anchor: str


class StandardName(NamedTuple):
    """The name of an object in Sphinx's standard domain."""

    # One of "confval", "cmdoption", "envvar" and "label".
    kind: str
    name: str
    # For an option: its program and subcommands, joined by hyphens.
    program: str | None = None


class Entry(NamedTuple):
    """Everything that is shown about one parameter."""

    # The catalogue's id, a colon and the parameter's name.
    key: str
    name: str
    # Its name, or for an option the flags and the metavar.
    heading: str
    option: Option | None
    anchor: str
    # For Sphinx's `ref` role: the labels of its name, and those of its former names.
    labels: tuple[str, ...]
    former_labels: tuple[str, ...]
    # The anchors of its former names, and those that its labels would have in a hand-written page.
    other_anchors: tuple[str, ...]
    spellings: tuple[str, ...]
    standard_names: tuple[StandardName, ...]
    on_category_page: bool
    badges: tuple[str, ...]
    summary: Cell
    # The labelled lines above the description.
    facts: tuple[tuple[str, Cell], ...]
    # The warning that it is deprecated or removed.
    notice: Markdown | None
    description: Markdown | None
    values: Table | None
    # The titles of the languages that share a name, and that name.
    names: tuple[tuple[str, str], ...]
    snippets: tuple[Snippet, ...]
    examples: tuple[Snippet, ...]
    # The labelled lines at the end.
    notes: tuple[tuple[str, Cell], ...]
    # Whether to list the written pages that mention it, which are known only once all pages are read.
    links_to_guide: bool


class Tool(NamedTuple):
    """The place where a script draws the release picker or the explainer."""

    kind: Literal["picker", "explainer"]
    catalogue: str


class Section(NamedTuple):
    """A titled section of a page, with the blocks in it."""

    title: str
    anchor: str
    blocks: "tuple[View, ...]"


View = Tool | Section | Markdown | Heading | Paragraph | Table | Index | Cards | Toctree | Usage | Entry


class Parts(NamedTuple):
    """The choice of what an entry shows."""

    omitted: tuple[str, ...] = ()
    # Empty for all of them.
    languages: tuple[str, ...] = ()
    # The name of a command line's program, in place of the catalogue's.
    program: str | None = None

    def has(self, part: str) -> bool:
        """Return whether one of `PARTS` is shown."""
        return part not in self.omitted

    def has_language(self, language_id: str) -> bool:
        """Return whether a language is shown. An example in no language always is."""
        return not self.languages or not language_id or language_id in self.languages


def text(words: str) -> Cell:
    """Return a cell of plain text, which is empty if there are no words."""
    if not words:
        return ()
    return (Span("text", words),)


def code(value: object) -> Cell:
    """Return a cell that shows a value as code, which is empty for None."""
    if value is None:
        return ()
    return (Span("code", str(value)),)


def aside(words: str) -> Cell:
    """Return a cell of small print, which is empty if there are no words."""
    if not words:
        return ()
    return (Span("aside", words),)


def with_code_spans(line: str) -> Cell:
    """Return a cell in which the parts of a line between backticks are code."""
    spans = []
    for position, piece in enumerate(CODE_SPAN.split(line)):
        if piece:
            spans.append(Span("code" if position % 2 else "text", piece))
    return tuple(spans)


def listed(spans: Iterable[Span]) -> Cell:
    """Return a cell that has commas between the spans."""
    cell: list[Span] = []
    for span in spans:
        if cell:
            cell.append(Span("text", ", "))
        cell.append(span)
    return tuple(cell)


def plain(cell: Cell) -> str:
    """Return a cell as text without any markup."""
    return "".join(map(_plain_span, cell))


def _plain_span(span: Span) -> str:
    if span.kind == "badge":
        return f" ({span.text.lower()})"
    if span.kind == "aside":
        return f" ({span.text})"
    if span.kind == "url":
        return span.key
    return span.text
