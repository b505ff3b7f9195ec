"""Gathers a row's prose, and takes from it the facts that some tables keep there."""

import re

from paramdoc.catalogue.prose import escape_markdown
from paramdoc.sources.code_markup import code_block
from paramdoc.sources.documents.commonmark import as_markdown, is_local_link
from paramdoc.sources.documents.tree import Element
from paramdoc.sources.tables.splitting import is_blank

_DEPRECATED = re.compile(
    r"(?:^|(?<=\. ))(?:\*\*(?i:deprecated)[.:!]?\*\*|DEPRECATED\b|(?:\(|\\\[)(?i:deprecated)(?:\)|\\\]))"
    r"[.:!]?(?: - |\s+|$)|^Deprecated[.:]\s*"
)
_ADVICE = re.compile(
    r"(?:(?:Please )?[Uu]se|Replaced by|Superseded by) (?:[^.\n`]|`[^`]*`|\.(?=\S)){1,200}\.?"
    r"|\*\*[^*]{1,300}\.\*\*"
)
_STATUS = re.compile(r"\*\*((?i:experimental|beta|alpha))\*\*(?:(: [a-z][a-z ,]{1,60})\.|[.:])?\s+")
_MAX_FACT = 120


def needs_markup(cell: Element) -> bool:
    """Whether a labelled fact, which is a line of plain text, could not hold it."""
    links = (each for each in cell.descendants("a") if each.attributes.get("href"))
    has_web_link = not all(map(is_local_link, links))
    return has_web_link or any(cell.descendants("pre", "li")) or len(cell.verbatim()) > _MAX_FACT


class Description:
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

    def take_line(self, label: str) -> str:
        """What a last or first line such as "*Type: integer*" says, as the text of a cell."""
        pattern = rf"\**{label}\**: ?\** ?(.{{1,200}}?)\**"
        paragraphs = self.text().split("\n\n")
        for position in (-1, 0):
            if found := re.fullmatch(pattern, paragraphs[position], re.IGNORECASE):
                del paragraphs[position]
                self._parts = paragraphs
                return re.sub(r"(`[^`]*`)|\\(.)", lambda each: each[1] or each[2], found[1])
        return ""

    def take_status(self) -> str:
        """A first sentence such as "**EXPERIMENTAL**: may change.", which would make a poor summary."""
        found = _STATUS.match(text := self.text())
        if not found:
            return ""
        self._parts = [text[found.end() :]]
        return found[1].capitalize() + (found[2] or "")

    def take_deprecation(self, *, is_marked: bool) -> str:
        """Advice for a parameter that is marked as deprecated, here or elsewhere in its row."""
        text = self.text()
        mark = _DEPRECATED.search(text[:100])
        if not mark and not is_marked and not re.search(r"^Deprecated in version ", text, re.MULTILINE):
            return ""
        before, after = (text[: mark.start()], text[mark.end() :]) if mark else ("", text)
        advice = _ADVICE.match(after) if mark and self.is_markdown else None
        if advice and not re.search(r"\binstead\b|^\w+ by |deprecat", advice[0]):
            advice = None
        self._parts = [before + after[advice.end() if advice else 0 :].lstrip()]
        return advice[0] if advice else "Avoid it in new work."
