"""One row's cells by key, and all that they say apart from values: names, description and status."""

import re
from collections.abc import Sequence
from dataclasses import replace

from paramdoc.catalogue.prose import escape_markdown
from paramdoc.sources.documents.commonmark import as_markdown, code_block, is_local_link
from paramdoc.sources.documents.tree import Element, blocks_of, without_ticks
from paramdoc.sources.facts import NAMING_LANGUAGES, Fact
from paramdoc.sources.tables.cells import (
    DECIMAL_COMMA,
    Names,
    bare,
    is_blank,
    is_number,
    listed_names,
    read_names,
    unquoted,
)
from paramdoc.sources.tables.columns import Vocabulary
from paramdoc.sources.tables.labels import NO_CONDITION, LabelledProperties
from paramdoc.sources.tables.outline import EMPTY, Explanations, Table

# A cell with its column's key and header.
Column = tuple[str, str, Element]
_NOT_WORDS = {"true", "false", "null", "none", "nil", "undefined"}


class Conventions:
    """How one table is written, which settles what a cell alone would leave open."""

    def __init__(
        self,
        table: Table,
        keys: Sequence[str],
        delimiter: str,
        explanations: Explanations,
        vocabulary: Vocabulary,
    ) -> None:
        def column(*wanted: str) -> list[str]:
            cells = (pair for row in table.rows for pair in zip(keys, row.cells, strict=False))
            return [text for key, cell in cells if key in wanted and (text := cell.text())]

        defaults = column("default")
        values = [bare(cell) for cell in defaults]
        words = [value for value in values if value[:1].isalpha() and not is_number(value)]
        unquoted_words = sum(word.lower() not in _NOT_WORDS for word in words)
        self.uses_code = 2 * sum(cell.startswith("`") for cell in defaults) > len(defaults)
        self.quotes_strings = sum(bool(unquoted(value)) for value in values) > unquoted_words
        self.dash_is_nothing = self.uses_code or defaults.count("-") > 1
        self.is_plain = bool(delimiter)
        has_decimal_comma = any(
            DECIMAL_COMMA.fullmatch(cell[:50]) for cell in column("default", "min", "max")
        )
        self.points_may_group = delimiter == ";" or has_decimal_comma
        # Then a range without the mark is one of doubles.
        self.marks_integers = any(cell.endswith("(integer)") for cell in column("range", "values"))
        self.is_list = table.is_list
        self.explanations, self.vocabulary = explanations, vocabulary


_DEPRECATED = re.compile(
    r"(?:^|(?<=\. ))(?:\*\*(?i:deprecated)[.:!]?\*\*|DEPRECATED\b|(?:\(|\\\[)(?i:deprecated)(?:\)|\\\]))"
    r"[.:!]?(?: - |\s+|$)|^Deprecated[.:]\s*"
)
_ADVICE = re.compile(
    r"(?:(?:Please )?[Uu]se|Replaced by|Superseded by) (?:[^.\n`]|`[^`]*`|\.(?=\S)){1,200}\.?"
    r"|\*\*[^*]{1,300}\.\*\*"
)
_STATUS = re.compile(r"\*\*((?i:experimental|beta|alpha))\*\*(?:(: [a-z][a-z ,]{1,60})\.|[.:])?\s+")
_NO_ADVICE = "Avoid it in new work."
# The longest labelled line: from a column of unknown meaning, and from a list of values or a range.
_MAX_FACT, _MAX_KEPT = 120, 300


def _needs_markup(cell: Element) -> bool:
    """Tell whether a cell holds more than a labelled line can, which is one line of plain text."""
    links = (link for link in cell.descendants("a") if link.attributes.get("href"))
    has_web_link = not all(map(is_local_link, links))
    return has_web_link or any(cell.descendants("pre", "li"))


class Description:
    """A row's prose, gathered from its cells. The `take_` methods remove the facts that stand in it."""

    def __init__(self, *, is_markdown: bool) -> None:
        self.is_markdown = is_markdown
        self._parts: list[str] = []

    def text(self) -> str:
        return "\n\n".join(self._parts)

    def add(self, cell: Element, label: str, *, is_labelled: bool = False) -> None:
        text = as_markdown(cell.children) if self.is_markdown else cell.verbatim()
        if is_blank(text.removeprefix("\\")):
            return
        if label and (is_labelled or self._parts):
            lead = f"**{escape_markdown(label)}:**" if self.is_markdown else f"{label}:"
            text = lead + ("\n\n" if re.match(r"```|[->|] |1\. ", text) else " ") + text
        self._parts.append(text)

    def add_code(self, code: str, label: str) -> None:
        self._parts.append(f"**{label}:**\n\n{code_block(code)}")

    def add_passage(self, title: str, markdown: str) -> None:
        self._parts.append(f"**{escape_markdown(title)}**\n\n{markdown}")

    def take_status(self) -> str:
        """Remove and return an opening such as "**EXPERIMENTAL**: may change.", which is a poor summary."""
        found = _STATUS.match(text := self.text())
        if not found:
            return ""
        self._parts = [text[found.end() :]]
        return found[1].capitalize() + (found[2] or "")

    def take_deprecation(self, *, is_marked: bool) -> str:
        """Return the advice for a parameter that is marked as deprecated, here or elsewhere in its row."""
        text = self.text()
        mark = _DEPRECATED.search(text[:100])
        if not mark:
            is_marked = is_marked or bool(re.search(r"^Deprecated(?: in version|,) ", text, re.MULTILINE))
            return _NO_ADVICE if is_marked else ""
        before, after = text[: mark.start()], text[mark.end() :]
        if re.match(r"(since|in|as of|and) ", after):
            return _NO_ADVICE  # The mark starts a sentence, which stays whole.
        advice = _ADVICE.match(after)
        if advice and self.is_markdown and re.search(r"\binstead\b|^\w+ by |^use |deprecat", advice[0]):
            self._parts = [before + after[advice.end() :].lstrip()]
            return advice[0][0].upper() + advice[0][1:]
        self._parts = [before + after.lstrip()]
        return _NO_ADVICE


def _with_facts_from_description(columns: list[Column], vocabulary: Vocabulary) -> list[Column]:
    """Move a line such as "Type: integer" from the description to a column that the row leaves empty."""
    filled = {key for key, _, cell in columns if cell.text()}
    facts = LabelledProperties(vocabulary, {"type", "default", "range", "values"} - filled)
    result = []
    for key, header, cell in columns:
        if key == "description" and ":" in cell.verbatim():
            known = len(facts.found)
            rest = facts.take_lines(blocks_of(cell.children))
            if len(facts.found) > known:
                cell = Element("td", [*rest])
        result.append((key, header, cell))
    return result + [(key, label, Element("td", value)) for key, (label, value) in facts.found.items()]


class RowCells:
    """The cells of one row, and what is kept of them as text."""

    def __init__(self, columns: list[Column], conventions: Conventions) -> None:
        self.conventions = conventions
        if not conventions.is_plain and not conventions.is_list:
            columns = _with_facts_from_description(columns, conventions.vocabulary)
        self.cells = {key: cell for key, _, cell in columns if key not in ("description", "fact", "skip")}
        # Sphinx shows only the end of :class:`~a.b.C`, but a default is the whole of it.
        for code in self.cells.get("default", EMPTY).descendants("code"):
            if "in_full" in code.attributes:
                code.children = [code.attributes["in_full"]]
        self._headers = {key: header for key, header, _ in columns}
        self._texts = {key: cell.text() for key, cell in self.cells.items()}
        self.description = Description(is_markdown=not conventions.is_plain)
        self.labelled: dict[str, str] = {}
        # Each note's kind and details.
        self.notes: list[tuple[str, tuple[object, ...]]] = []
        self._anchors: list[str] = []
        for key, header, cell in columns:
            if key == "description":
                self.description.add(cell, header)
                self._anchors += (link.attributes.get("href", "") for link in cell.descendants("a"))
        for key, header, cell in columns:
            if key == "fact":
                self._label(header, cell)

    def note(self, kind: str, *details: object) -> None:
        self.notes.append((kind, details))

    def text(self, key: str) -> str:
        return self._texts.get(key, "")

    def plain(self, key: str) -> str:
        return without_ticks(self.text(key))

    def linked_passages(self) -> list[tuple[str, str]]:
        """Return the short sections of the page that the description links to, which would stay behind."""
        explanations = self.conventions.explanations
        anchors = (anchor for anchor in dict.fromkeys(self._anchors) if anchor.startswith("#"))
        return [explanations.passages[anchor] for anchor in anchors if anchor in explanations.passages][:2]

    def keep_as_text(self, key: str) -> None:
        """Keep a cell that was not understood, as a labelled line or else in the description."""
        self._label(self._headers[key], self.cells[key], max_length=_MAX_KEPT)

    def _label(self, label: str, cell: Element, max_length: int = _MAX_FACT) -> None:
        text = cell.plain()
        if self.description.is_markdown and (_needs_markup(cell) or len(text) > max_length):
            self.description.add(cell, label, is_labelled=True)
        elif not is_blank(text):
            meaning = self.conventions.explanations.legends.get(label, {}).get(text, text)
            if label in self.labelled:
                meaning = f"{self.labelled[label]}; {meaning}"
            self.labelled[label] = meaning


_YES = re.compile(r"(?i)yes|y|true|x|1|mandatory|[*✓✔✅☑]\ufe0f?|:(heavy|white)_check_mark:")
_NO = re.compile(r"(?i)no|n|false|0|[✗✘❌✖]\ufe0f?|:x:|n/a|[-\u2013\u2014]*")
_PRESENCE = {"required": True, "optional": False}
_LEADING_PRESENCE = re.compile(
    rf"(?:\*\*|\**\(|\**\\\[)((?i:required|optional)){NO_CONDITION}(?:[.:]?\*\*|[),]|\\\]){NO_CONDITION}"
)


def names_of(row: RowCells) -> Names:
    """Return the row's names. Without any, its environment variable or flag names it."""
    names = read_names(row.text("name"))
    if not names.own:
        names.own = [forms[0] for forms in _names_by_language(row).values()][:1]
    return names


def _names_by_language(row: RowCells) -> dict[str, list[str]]:
    """Return the forms of the name in each language that has any, the longest first."""
    forms = {key: listed_names(row.text(key)) for key in NAMING_LANGUAGES}
    return {key: sorted(names, key=len, reverse=True) for key, names in forms.items() if names}


def described_facts(row: RowCells, names: Names, fact: Fact) -> list[Fact]:
    """Add the rest of the row to a fact that has only its values. Each name in the row gets a copy."""
    languages = _names_by_language(row)
    if status := row.description.take_status():
        row.labelled["Status"] = status
    for title, passage in row.linked_passages():
        row.description.add_passage(title, passage)
    short_forms = (name for forms in languages.values() for name in forms[1:])
    other_names = [*names.others, *listed_names(row.text("other_names")), *short_forms]
    fact = replace(
        fact,
        required=_required(row, names, fact.required),
        names={key: forms[0] for key, forms in languages.items()},
        other_names=list(dict.fromkeys(other_names)),
        deprecated=_deprecated(row, names),
        description=row.description.text(),
        markdown=row.description.is_markdown,
        facts=row.labelled,
    )
    if len(names.own) > 1:
        row.note("its row names {} parameters, which get the same properties", len(names.own))
    return [replace(fact, name=name) for name in names.own]


def _answer(text: str) -> bool | None:
    if _YES.fullmatch(text):
        return True
    return False if _NO.fullmatch(text) else None


def _required(row: RowCells, names: Names, required: bool | None) -> bool | None:
    remark = names.remark.lower()
    if remark not in ("", "deprecated", *_PRESENCE):
        row.labelled["Note"] = without_ticks(names.remark)
    if remark in _PRESENCE:
        required = _PRESENCE[remark]
    elif leading := _LEADING_PRESENCE.match(row.description.text()):
        required = _PRESENCE[leading[1].lower()]
    meaning = row.conventions.explanations.marks.get(names.mark, "") if names.mark else ""
    if re.search(r"(?i)(?<!not )\b(required|mandatory)( \w+s| field)?\W*$", meaning):
        required = True
    elif names.mark:
        row.labelled[f"Marked {names.mark}"] = meaning or "yes"
    for key in _PRESENCE:
        if key not in row.cells:
            continue
        word = row.plain(key).lower()
        if word in _PRESENCE:
            required = _PRESENCE[word]
        elif (answer := _answer(word)) is None:
            row.keep_as_text(key)
        elif word:
            required = answer == _PRESENCE[key]
        elif key == "required":
            required = bool(required)
    return required


def _deprecated(row: RowCells, names: Names) -> str:
    word = row.plain("deprecated").lower()
    answer = word == "deprecated" or _answer(word)
    if answer is None:
        cell = row.cells["deprecated"]
        return escape_markdown(cell.verbatim()) if row.conventions.is_plain else as_markdown(cell.children)
    is_struck = "name" in row.cells and any(row.cells["name"].descendants("del"))
    return row.description.take_deprecation(
        is_marked=answer or is_struck or names.remark.lower() == "deprecated"
    )
