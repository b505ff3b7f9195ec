"""What the text around the tables says of their marks, abbreviations and rows."""

import re
from collections.abc import Sequence
from functools import cached_property
from itertools import pairwise

from paramdoc.sources.documents.commonmark import as_markdown
from paramdoc.sources.documents.tree import HEADINGS, Element, without_ticks

_MAX_PASSAGE = 1500


class Explanations:
    def __init__(self, blocks: Sequence[Element]) -> None:
        self._blocks = blocks

    @cached_property
    def _sentences(self) -> list[str]:
        texts = (each.text() for each in self._blocks if each.tag not in ("table", "pre"))
        sentences = (each for text in texts for each in re.split(r"(?<=[a-z)`]\.) (?=[A-Z])|\n", text))
        return [without_ticks(each) for each in sentences if len(each) < 300]

    @cached_property
    def passages(self) -> dict[str, tuple[str, str]]:
        """The title and text of each short section with no table, by the anchor that GitHub gives it."""
        starts = [position for position, each in enumerate(self._blocks) if each.tag in HEADINGS]
        sections: dict[str, tuple[str, Sequence[Element]]] = {}
        for start, end in pairwise([*starts, len(self._blocks)]):
            title = self._blocks[start].plain()
            anchor = "#" + re.sub(r"[^\w -]", "", title.lower()).replace(" ", "-")
            sections.setdefault(anchor, (title, self._blocks[start + 1 : end]))
        return {
            anchor: (title, as_markdown(body))
            for anchor, (title, body) in sections.items()
            if all(each.tag != "table" for each in body)
            and 0 < sum(len(each.verbatim()) for each in body) <= _MAX_PASSAGE
        }

    @cached_property
    def marks(self) -> dict[str, str]:
        """From "* Needs a restart", or "Settings marked with * need a restart"."""
        mark = r"(\*{1,3}|[†‡]+|\^\d+)"
        pattern = re.compile(rf"(?:^|\b(?:marked|asterisk|star)\b[\w ]*)\(?{mark}\)?[ :=-]*(\w.*)")
        matches = (found for each in reversed(self._sentences) if (found := pattern.search(each)))
        return {found[1]: found[2][0].upper() + found[2][1:] for found in matches}

    @cached_property
    def legends(self) -> dict[str, dict[str, str]]:
        """By header, from "Scope legend: G = global, S = session"."""
        matches = (re.fullmatch(r"(.+?)(?: legend)?: (\S+ = .+)", each) for each in self._sentences)
        return {each[1]: dict(re.findall(r"(\S+) = ([^,;.]+)", each[2])) for each in matches if each}
