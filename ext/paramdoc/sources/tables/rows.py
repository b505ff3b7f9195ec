"""Makes facts of one row."""

import re
from dataclasses import replace

from paramdoc.catalogue.prose import escape_markdown
from paramdoc.sources.documents.commonmark import as_markdown
from paramdoc.sources.documents.tree import without_ticks
from paramdoc.sources.facts import NAMING_LANGUAGES, Fact
from paramdoc.sources.tables.names import Names, listed_names, read_names
from paramdoc.sources.tables.row_cells import RowCells
from paramdoc.sources.tables.row_values import read_values

_YES = re.compile(r"(?i)yes|y|true|x|1|mandatory|[*✓✔✅☑]\ufe0f?|:(heavy|white)_check_mark:")
_NO = re.compile(r"(?i)no|n|false|0|[✗✘❌✖]\ufe0f?|:x:|n/a|[-\u2013\u2014]*")
_PRESENCE = {"required": True, "optional": False}
_LEADING_PRESENCE = re.compile(r"(?i)(?:\*\*|\**\(|\**\\\[)(required|optional)(?:[.:]?\*\*|[),]|\\\])")


def read_row(row: RowCells) -> list[Fact]:
    """Several if they share the row, and none if it has no name."""
    languages = {key: sorted(listed_names(row.text(key)), key=len, reverse=True) for key in NAMING_LANGUAGES}
    names = read_names(row.text("name"))
    names.own = names.own or [each[0] for each in languages.values() if each][:1]
    if not names.own:
        return []
    fact = read_values(row, names.own[0])
    if status := row.description.take_status():
        row.labelled["Status"] = status
    for title, passage in row.linked_passages():
        row.description.add_passage(title, passage)
    short_forms = (name for each in languages.values() for name in each[1:])
    fact = replace(
        fact,
        required=_required(row, names, fact.required),
        names={key: each[0] for key, each in languages.items() if each},
        other_names=list(
            dict.fromkeys((*names.others, *listed_names(row.text("other_names")), *short_forms))
        ),
        deprecated=_deprecated(row, names),
        description=row.description.text(),
        markdown=row.description.is_markdown,
        facts=row.labelled,
    )
    if len(names.own) > 1:
        row.doubts.append(f"its row names {len(names.own)} parameters, which get the same facts")
    return [replace(fact, name=name) for name in names.own]


def _answer(text: str) -> bool | None:
    return True if _YES.fullmatch(text) else False if _NO.fullmatch(text) else None


def _required(row: RowCells, names: Names, required: bool | None) -> bool | None:
    remark = names.remark.lower()
    if remark not in ("", "deprecated", *_PRESENCE):
        row.labelled["Note"] = without_ticks(names.remark)
    leading = _LEADING_PRESENCE.match(row.description.text())
    required = _PRESENCE.get(remark, _PRESENCE[leading[1].lower()] if leading else required)
    meaning = row.conventions.explanations.marks.get(names.mark, "") if names.mark else ""
    if re.search(r"(?i)(?<!not )\b(required|mandatory)( \w+s| field)?\W*$", meaning):
        required = True
    elif names.mark:
        row.labelled[f"Marked {names.mark}"] = meaning or "yes"
    for key in (each for each in _PRESENCE if each in row.cells):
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
