"""Turns a program's help into Markdown that keeps the lines which --help keeps."""

import re
from inspect import cleandoc
from textwrap import dedent

from paramdoc.sources.json_schema.descriptions import markdown_of
from paramdoc.sources.json_schema.shapes import Passage

_LIST_ITEM = re.compile(r"\s*([-*+]|\d+\.) ")
# These lay out their own blocks: a fence of Markdown, and reST's literal blocks and directives.
_HAS_BLOCKS = re.compile(r"^\s*(```|\.\. [\w-]+::)|::$", re.MULTILINE)


def help_markdown(text: str, *, is_raw: bool = False) -> str:
    """Return help as Markdown. `is_raw` says that the program prints it as it is, and does not wrap it."""
    first_line = text.partition("\n")[0]
    # A docstring keeps the indentation of its code, but not on its first line.
    text = dedent(text) if is_raw or first_line.endswith(":") else cleandoc(text)
    pieces = _pieces(text)
    if _HAS_BLOCKS.search(text) or not any(is_kept for is_kept, _ in pieces):
        return markdown_of(Passage(text.replace("\b", "")))
    blocks = []
    for is_kept, lines in pieces:
        block = dedent("\n".join(lines)).strip("\n")
        if block.strip():
            blocks.append(f"```text\n{block}\n```" if is_kept else markdown_of(Passage(block)))
    return "\n\n".join(blocks)


def _pieces(text: str) -> list[tuple[bool, list[str]]]:
    """Split a text into runs of lines, each with whether its layout must be kept.

    That holds for click's paragraphs after \\b, and for indented lines after a blank line or a colon.
    """
    pieces: list[tuple[bool, list[str]]] = [(False, [])]
    above, is_marked, is_in_list = "", False, False
    for line in text.split("\n"):
        was_kept = pieces[-1][0]
        if line.strip() == "\b":
            line, is_kept, is_marked = "", was_kept, True
        elif not line.strip():
            is_kept, is_marked = was_kept, False
        elif is_marked:
            is_kept = True
        elif line[0].isspace():
            is_in_list = is_in_list or (not was_kept and bool(_LIST_ITEM.match(line)))
            is_kept = not is_in_list and (was_kept or not above or above.endswith(":"))
        else:
            is_kept, is_in_list = False, bool(_LIST_ITEM.match(line))
        if is_kept != was_kept:
            pieces.append((is_kept, []))
        pieces[-1][1].append(line.replace("\b", ""))
        above = line.rstrip()
    return pieces
