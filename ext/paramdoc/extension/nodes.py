"""Light nodes. Node count is what makes a large build slow, so each holds a whole view as plain data."""

from typing import Generic, TypeVar

from docutils import nodes
from sphinx import addnodes

from paramdoc.views.blocks import Cards, Entry, Index, Table, Tool

V = TypeVar("V")


class ViewNode(nodes.General, nodes.Element, Generic[V]):
    @property
    def view(self) -> V:
        view: V = self["view"]
        return view


class EntryNode(ViewNode[Entry]):
    """Its children are the text that needed the Markdown parser."""


class TableNode(ViewNode[Table]):
    pass


class IndexNode(ViewNode[Index]):
    pass


class CardsNode(ViewNode[Cards]):
    pass


class ToolNode(ViewNode[Tool]):
    pass


def pending_link(key: str, docname: str, content: nodes.Element) -> addnodes.pending_xref:
    """A link to a parameter that a catalogue has. It stays plain, with no warning, if no page shows it."""
    return addnodes.pending_xref(
        "", content, refdomain="param", reftype="ref", reftarget=key, refdoc=docname, refexplicit=True
    )
