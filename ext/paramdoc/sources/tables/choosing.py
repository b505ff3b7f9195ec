"""Decides which of a document's tables hold parameters."""

import re
import shlex
from collections.abc import Sequence

from paramdoc.sources.documents.tree import MAX_COLUMNS
from paramdoc.sources.tables.columns import Vocabulary, same_title
from paramdoc.sources.tables.outline import Table

_OF_OTHER_THINGS = re.compile(
    r"(?i)(\w+ )?(outputs|returns|return values?|responses?|methods|events|slots)|output"
)
_SURELY_A_SETTING = re.compile(r"param|option|setting|flag|env|config|input", re.IGNORECASE)
# How sure it is that a table holds parameters. Only the surest kind in a file is read.
_NO, _NAMES_AND_TYPES, _NAMES_AND_TEXT, _OTHER_THINGS, _YES = range(5)


def passed_over(tables: Sequence[Table], vocabulary: Vocabulary, headings: Sequence[str]) -> list[str]:
    """For each table, why it is not read. Empty for one that is."""
    wanted = set(map(same_title, headings))
    keys = [vocabulary.keys(table.header) for table in tables]
    titles = [[same_title(each.title) for each in table.headings] for table in tables]
    is_within = [not wanted or not wanted.isdisjoint(each) for each in titles]
    ranks = [_rank(table, keys[number]) if is_within[number] else _NO for number, table in enumerate(tables)]
    best = max([_NAMES_AND_TYPES, *ranks])
    is_read = [
        rank == best or bool(wanted.intersection(own[-1:])) for rank, own in zip(ranks, titles, strict=True)
    ]
    # To add a table to those that are read, the author names them all.
    read = list(dict.fromkeys(_option(table) for table, yes in zip(tables, is_read, strict=True) if yes))
    others = f" {' '.join(read)}" if len(read) <= 3 and all(read) else ", and name the others too"

    def reason(table: Table, number: int) -> str:
        if not is_within[number]:
            return "it is under no heading that --table names"
        if len(table.header) > MAX_COLUMNS:
            return f"it has more than {MAX_COLUMNS} columns"
        if "name" not in keys[number]:
            option = shlex.quote(f"{table.header[0]}=name")
            return f"no column is known to hold names; if the first does, add --column {option}"
        if is_read[number]:
            return ""
        if ranks[number] == _NO:
            return "no column is known to hold types, defaults or descriptions; see --column"
        cause = (
            "its heading is not one of parameters"
            if ranks[number] == _OTHER_THINGS
            else "it gives no defaults"
        )
        return f"{cause}; to read it too, add {_option(table)}{others}" if table.headings else cause

    return [reason(table, number) for number, table in enumerate(tables)]


def _option(table: Table) -> str:
    return f"--table {shlex.quote(table.headings[-1].title)}" if table.headings else ""


def _rank(table: Table, keys: list[str]) -> int:
    others = set(keys) - {"name", "fact", "skip", "category", "section"}
    if "name" not in keys:
        return _NO
    if table.is_confval:
        return _YES
    # A column of values, with nothing else to say what they are, may be one of constants or results.
    if others == {"default"} and same_title(table.header[keys.index("default")]) == "value":
        return _NAMES_AND_TYPES
    if "default" in keys:
        return _YES
    is_setting = bool(_SURELY_A_SETTING.search(table.header[keys.index("name")]))
    if others & {"type", "description"} and (len(others) > 1 or (is_setting and "description" in keys)):
        is_other = table.headings and _OF_OTHER_THINGS.fullmatch(table.headings[-1].title)
        return _OTHER_THINGS if is_other and not is_setting else _YES
    return _NAMES_AND_TEXT if "description" in keys else _NAMES_AND_TYPES if "type" in keys else _NO
