"""Runs docutils' parser, in time proportional to the text."""

import re
from typing import Any

from docutils import frontend, nodes, utils
from docutils.parsers.rst import Parser, states
from docutils.statemachine import StringList, string2lines

from paramdoc.catalogue.problems import CatalogueError, Location
from paramdoc.catalogue.prose import one_line
from paramdoc.sources.documents.rest_markup import own_markup
from paramdoc.sources.documents.tree import Document

_STARTS_PARAGRAPH = re.compile(r"(?i)(?!(\d+|\w|[ivxlcdm]+)[.)]( |$))\w")
# docutils takes quadratic time over some runs of markup, so a longer paragraph stays plain text.
_MAX_PARAGRAPH = 5000
_UNDERLINE = re.compile(r"(\W)\1*")


def doctree_of(text: str, document: Document) -> nodes.document:
    settings = frontend.get_default_settings(Parser)
    settings.report_level = settings.halt_level = 5
    settings.file_insertion_enabled = settings.raw_enabled = False
    tree = utils.new_document(document.path, settings)
    tree.reporter.attach_observer(lambda message: _note_fault(message, document))
    lines = _Lines(string2lines(text, convert_whitespace=True), document.path)
    machine: Any = states.RSTStateMachine(states.state_classes, "Body")
    try:
        with own_markup():
            machine.run(lines, tree, inliner=_inliner(document))
    except RecursionError:
        raise document.too_deep(tree.current_line or 0) from None
    except (AssertionError, LookupError, ValueError) as error:
        at = Location(document.path, tree.current_line or 0)
        raise CatalogueError.at(at, f"docutils cannot read this as reST: {error!r}") from None
    return tree


class _Lines(StringList):
    """For each list or directive, docutils copies the rest of the file, though the next paragraph ends it."""

    def __getitem__(self, index: Any) -> Any:
        if not isinstance(index, slice):
            return self.data[index]
        start, stop = index.start or 0, index.stop
        kind: type[StringList] = StringList
        if stop is None and (not start or _UNDERLINE.fullmatch(self.data[start - 1])):
            kind = _Lines  # A section's body, which does run on.
        elif stop is None:
            stop = next(filter(self._is_paragraph, range(start, len(self) - 1)), len(self)) + 2
        return kind(self.data[start:stop], items=self.items[start:stop], parent=self, parent_offset=start)

    def _is_paragraph(self, line: int) -> bool:
        return bool(_STARTS_PARAGRAPH.match(self.data[line])) and not self.data[line + 1].startswith(" ")


def _inliner(document: Document) -> states.Inliner:
    # It builds its patterns from the attributes of its own class, so it cannot be subclassed.
    inliner: Any = states.Inliner()
    parse = inliner.parse

    def parse_unless_long(text: str, line: int, *context: Any) -> Any:
        if len(text) <= _MAX_PARAGRAPH:
            return parse(text, line, *context)
        document.note_too_long(line, _MAX_PARAGRAPH)
        return [nodes.Text(text)], []

    inliner.parse = parse_unless_long
    return inliner  # type: ignore[no-any-return]


def _note_fault(message: nodes.system_message, document: Document) -> None:
    text = one_line(message.children[0].astext())
    if message["level"] >= 3 or "table" in text.lower():
        cause = (
            "a table from another file, which is never read"
            if "deactivated" in text
            else f"faulty reST: {text}"
        )
        document.note(message.get("line") or 0, f"passed over {cause}")
