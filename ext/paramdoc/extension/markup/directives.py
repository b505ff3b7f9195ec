"""The directives. Each asks one question, and puts the answer into nodes."""

import re
from itertools import count
from typing import ClassVar

from docutils import nodes
from docutils.parsers.rst.directives import flag, unchanged_required
from docutils.statemachine import StringList
from sphinx.directives.other import TocTree
from sphinx.util.docutils import SphinxDirective
from sphinx.util.typing import OptionSpec

from paramdoc.extension.markup.doctests import doctest_nodes
from paramdoc.extension.markup.roles import OWN_CATALOGUE
from paramdoc.extension.nodes import CardsNode, EntryNode, IndexNode, TableNode
from paramdoc.extension.state.inputs import inputs_of
from paramdoc.extension.state.store import Question, Target, ask, store_of
from paramdoc.extension.warnings import warn
from paramdoc.views import blocks, queries
from paramdoc.views.faults import Unanswerable

_LIGHT_NODES: dict[type, type[nodes.Element]] = {
    blocks.Table: TableNode,
    blocks.Index: IndexNode,
    blocks.Cards: CardsNode,
}


def _words(text: str | None) -> tuple[str, ...]:
    return tuple(re.findall(r"[^\s,]+", text or ""))


def _options(*names: str) -> OptionSpec:
    return dict.fromkeys(("catalogue", *names), unchanged_required)


class ParamDirective(SphinxDirective):
    final_argument_whitespace = True
    option_spec: ClassVar[OptionSpec] = _options()

    def question(self, catalogue: str | None) -> Question:
        raise NotImplementedError

    def selection(self, catalogue: str | None) -> queries.Selection:
        names = _words(" ".join(self.arguments))
        return queries.Selection(
            catalogue, names, self.options.get("category"), self.options.get("tag"), "common" in self.options
        )

    def run(self) -> list[nodes.Node]:
        try:
            answer = ask(self.env, *self.question(self.options.get("catalogue")))
        except Unanswerable as error:
            warn(error.kind, str(error), self.get_location())
            return []
        return [node for view in answer for node in self._nodes(view)]

    def _nodes(self, view: blocks.View) -> list[nodes.Node]:
        match view:
            case blocks.Entry():
                return self._entry(view)
            case blocks.Section():
                return self._section(view)
            case blocks.Markdown():
                return [self._markdown(view, "paramdoc-introduction")]
            case blocks.Heading():
                return [nodes.rubric("", view.text)]
            case blocks.Paragraph():
                return [nodes.paragraph("", view.text)]
            case blocks.Toctree():
                return self._toctree(view)
            case blocks.Index():
                store_of(self.env).record(self.env.docname).indexed_catalogues.update(view.catalogues)
        return [_LIGHT_NODES[type(view)](view=view, docname=self.env.docname)]

    def _section(self, view: blocks.Section) -> list[nodes.Node]:
        children = [node for each in view.blocks for node in self._nodes(each)]
        # Inside a tab, a note or the like, docutils allows no section.
        if not self.state_machine.match_titles:
            return [nodes.rubric("", view.title), *children]
        section = nodes.section("", nodes.title("", view.title, support_smartquotes=False), *children)
        ids = self.state.document.ids
        anchor = next(each for n in count(1) if (each := view.anchor + f"-{n}" * (n > 1)) not in ids)
        section["ids"], ids[anchor] = [anchor], section
        self.set_source_info(section)
        return [section]

    def _entry(self, view: blocks.Entry) -> list[nodes.Node]:
        docname = self.env.docname
        node = EntryNode(view=view, docname=docname, support_smartquotes=False)
        self.set_source_info(node)
        if view.notice:
            node += self._markdown(view.notice, "paramdoc-notice")
        if view.description and (view.notice or view.description.prose.has_markup):
            node += self._markdown(view.description, "paramdoc-description")

        shown = store_of(self.env).record(docname).entries
        target = Target(
            docname, view.key, view.name, view.anchor, view.label, view.spellings, view.on_category_page
        )
        if view.key in shown:
            if view.on_category_page:
                shown[view.key] = target
            return [node]
        shown[view.key] = target
        node["ids"].append(view.anchor)
        if view.label_anchor and self.state.document.ids.setdefault(view.label_anchor, node) is node:
            node["ids"].append(view.label_anchor)
        inputs = inputs_of(self.env)
        return [node, *doctest_nodes(inputs, view.key)] if inputs.runs_doctests else [node]

    def _markdown(self, view: blocks.Markdown, css_class: str) -> nodes.Element:
        # Importing MyST takes a tenth of a second, which a catalogue of plain text need not pay.
        from paramdoc.extension.markup.markdown import MarkdownParser

        prose, page = view.prose, self.env.current_document
        slot = f"paramdoc-parser:{prose.at.path}"
        if slot not in page:
            page[slot] = MarkdownParser(self.state.document, prose.at.path)
        self.env.ref_context[OWN_CATALOGUE] = view.catalogue
        try:
            children = page[slot].parse(prose, view.catalogue)
        finally:
            del self.env.ref_context[OWN_CATALOGUE]
        # Smart quotes would turn --x into a dash, in a text that is all about exact spellings.
        return nodes.container("", *children, classes=[css_class], is_div=True, support_smartquotes=False)

    def _toctree(self, view: blocks.Toctree) -> list[nodes.Node]:
        options = {"hidden": None, "maxdepth": 1} | ({"caption": view.caption} if view.caption else {})
        content = StringList([f"/{docname}" for docname in view.docnames])
        place = (self.lineno, self.content_offset, self.block_text, self.state, self.state_machine)
        return TocTree("toctree", [], options, content, *place).run()


class EntryDirective(ParamDirective):
    required_arguments = 1

    def question(self, catalogue: str | None) -> Question:
        return queries.entry, self.arguments[0], catalogue


class CategoryDirective(ParamDirective):
    required_arguments = 1

    def question(self, catalogue: str | None) -> Question:
        return queries.category, self.arguments[0], catalogue


class TableDirective(ParamDirective):
    optional_arguments = 1
    option_spec: ClassVar[OptionSpec] = _options("category", "tag", "columns") | {"common": flag}

    def question(self, catalogue: str | None) -> Question:
        columns = _words(self.options.get("columns"))
        return queries.table, self.selection(catalogue), columns


class NamesDirective(ParamDirective):
    optional_arguments = 1
    option_spec: ClassVar[OptionSpec] = _options("category", "tag", "languages")

    def question(self, catalogue: str | None) -> Question:
        return queries.names, self.selection(catalogue), _words(self.options.get("languages"))


class IndexDirective(ParamDirective):
    option_spec: ClassVar[OptionSpec] = _options() | {"search-only": flag}

    def question(self, catalogue: str | None) -> Question:
        return queries.index, catalogue, "search-only" in self.options


class OverviewDirective(ParamDirective):
    def question(self, catalogue: str | None) -> Question:
        return queries.overview, catalogue, self.env.docname


class ChangesDirective(ParamDirective):
    option_spec: ClassVar[OptionSpec] = _options("from", "to")

    def question(self, catalogue: str | None) -> Question:
        return queries.differences, catalogue, self.options.get("from"), self.options.get("to")
