"""One row's cells by their columns' keys, and the text that is kept of them."""

from collections.abc import Iterable

from paramdoc.sources.documents.tree import Element, without_ticks
from paramdoc.sources.tables.conventions import Conventions
from paramdoc.sources.tables.descriptions import Description, needs_markup
from paramdoc.sources.tables.splitting import is_blank


class RowCells:
    def __init__(self, columns: Iterable[tuple[str, str, Element]], conventions: Conventions) -> None:
        """Each column is a key, a header and a cell."""
        columns = list(columns)
        self.conventions = conventions
        self.cells = {key: cell for key, _, cell in columns if key not in ("description", "fact", "skip")}
        self._headers = {key: header for key, header, _ in columns}
        self._texts = {key: cell.text() for key, cell in self.cells.items()}
        self.description = Description(is_markdown=not conventions.is_plain)
        self.labelled: dict[str, str] = {}
        self.doubts: list[str] = []
        self._anchors: list[str] = []
        for key, header, cell in columns:
            if key == "description":
                self.description.add(cell, header)
                self._anchors += (link.attributes.get("href", "") for link in cell.descendants("a"))
        for key in ("type", "default"):
            self._texts[key] = self.text(key) or self.description.take_line(key)
        for key, header, cell in columns:
            if key == "fact":
                self._label(header, cell)

    def text(self, key: str) -> str:
        return self._texts.get(key, "")

    def plain(self, key: str) -> str:
        return without_ticks(self.text(key))

    def linked_passages(self) -> list[tuple[str, str]]:
        """The short sections of the page that the description links to, which would stay behind."""
        explanations = self.conventions.explanations
        anchors = (each for each in dict.fromkeys(self._anchors) if each.startswith("#"))
        return [explanations.passages[each] for each in anchors if each in explanations.passages][:2]

    def keep_as_text(self, key: str) -> None:
        self._label(self._headers[key], self.cells[key])

    def _label(self, label: str, cell: Element) -> None:
        text = cell.plain()
        if self.description.is_markdown and needs_markup(cell):
            self.description.add(cell, label, is_labelled=True)
        elif not is_blank(text):
            meaning = self.conventions.explanations.legends.get(label, {}).get(text, text)
            self.labelled[label] = f"{self.labelled[label]}; {meaning}" if label in self.labelled else meaning
