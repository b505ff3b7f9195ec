"""The directives and roles of the `param` domain.

A directive runs one query of `paramdoc.views`, and turns the blocks that it returns into nodes. To add one,
write its query in views/queries.py, subclass `ParamDirective` here, and list the class in `DIRECTIVES`.
"""

import re
from collections.abc import Iterable
from typing import Any, ClassVar

from docutils import nodes
from docutils.parsers.rst import Directive
from docutils.parsers.rst.directives import class_option, flag, unchanged, unchanged_required
from docutils.statemachine import StringList
from sphinx.directives.other import TocTree
from sphinx.util.docutils import ReferenceRole, SphinxDirective, SphinxRole
from sphinx.util.typing import OptionSpec

from paramdoc.extension.data import OWN_CATALOGUE, domain_data
from paramdoc.extension.doctest import doctest_nodes
from paramdoc.extension.incremental import run_query
from paramdoc.extension.inputs import inputs_of
from paramdoc.extension.log import warn
from paramdoc.extension.nodes import BLOCK_NODES, NOT_TYPESET, TYPESET, EntryNode, pending_link
from paramdoc.extension.sections import OUR_PAGE
from paramdoc.views import blocks, changes, queries
from paramdoc.views.blocks import View
from paramdoc.views.project import QueryError

RoleResult = tuple[list[nodes.Node], list[nodes.system_message]]


def _text_options(*names: str) -> OptionSpec:
    """Return the options that take text. Every directive has `:catalogue:`."""
    return dict.fromkeys(("catalogue", *names), unchanged_required)


_ENTRY_OPTIONS = _text_options() | {
    "class": class_option,
    "no-index": flag,
    "no-contents-entry": flag,
    # These may be empty, to undo the project's settings.
    "omit": unchanged,
    "languages": unchanged,
    "program": unchanged,
}


class ParamDirective(SphinxDirective):
    """The base of all the directives. A subclass implements `query`."""

    final_argument_whitespace = True
    option_spec: ClassVar[OptionSpec] = _text_options()

    def query(self, catalogue_id: str | None) -> list[View]:
        """Return the blocks to show. Get them through `run_query`, which notes what the page depends on."""
        raise NotImplementedError

    def run(self) -> list[nodes.Node]:
        """Return the nodes of the query's blocks, or warn of a name that the catalogues do not have."""
        try:
            views = self.query(self.options.get("catalogue"))
        except QueryError as error:
            warn(error.kind, str(error), self.get_location())
            return []
        return self._all_to_nodes(views)

    def words(self, option: str) -> queries.Words:
        """Return the words of an option that takes a list, or None if it is not given."""
        if option not in self.options:
            return None
        return _split_words(self.options[option])

    def entry_options(self) -> queries.EntryOptions:
        """Return the options that choose what an entry shows."""
        return queries.EntryOptions(self.words("omit"), self.words("languages"), self.options.get("program"))

    def selection(self, catalogue_id: str | None) -> queries.Selection:
        """Return the parameters that the arguments, `:category:`, `:tag:` and `:common:` select."""
        return queries.Selection(
            catalogue=catalogue_id,
            names=_split_words(" ".join(self.arguments)),
            category=self.options.get("category"),
            tag=self.options.get("tag"),
            common="common" in self.options,
        )

    def _all_to_nodes(self, views: Iterable[View]) -> list[nodes.Node]:
        return [node for view in views for node in self._to_nodes(view)]

    def _to_nodes(self, view: View) -> list[nodes.Node]:
        match view:
            case blocks.Entry():
                return self._entry(view)
            case blocks.Section():
                return self._section(view)
            case blocks.Markdown():
                return [self._markdown(view, "paramdoc-introduction")]
            case blocks.Heading():
                return [nodes.rubric("", view.text, translatable=False)]
            case blocks.Paragraph():
                return [nodes.paragraph("", view.text, translatable=False)]
            case blocks.Usage():
                return [self._usage(view)]
            case blocks.Toctree():
                return self._toctree(view)
            case blocks.Tool():
                domain_data(self.env).record(self.env.docname).tools.add(view)
            case blocks.Index():
                domain_data(self.env).record(self.env.docname).indexed_catalogues.update(view.catalogues)
        return [BLOCK_NODES[type(view)](view=view, docname=self.env.docname)]

    def _section(self, view: blocks.Section) -> list[nodes.Node]:
        # Inside a tab, a note or the like, docutils allows no section.
        if not self.state_machine.match_titles:
            rubric = nodes.rubric("", view.title, translatable=False, classes=NOT_TYPESET)
            return [rubric, *self._all_to_nodes(view.blocks)]
        ids = self.state.document.ids
        anchor, number = view.anchor, 1
        while anchor in ids:
            number += 1
            anchor = f"{view.anchor}-{number}"
        title = nodes.title(
            "", view.title, support_smartquotes=False, translatable=False, classes=NOT_TYPESET
        )
        section = nodes.section("", title, ids=[anchor])
        section[OUR_PAGE] = self.env.docname
        ids[anchor] = section
        self.set_source_info(section)
        section += self._all_to_nodes(view.blocks)
        return [section]

    def _usage(self, view: blocks.Usage) -> nodes.Element:
        node = nodes.literal_block(view.line, view.line, language="text", classes=["paramdoc-usage"])
        node.attributes.update({"translatable": False, OUR_PAGE: self.env.docname})
        ids = self.state.document.ids
        if self.config.paramdoc_standard_objects and view.anchor and view.anchor not in ids:
            node["ids"].append(view.anchor)
            ids[view.anchor] = node
        return node

    def _entry(self, view: blocks.Entry) -> list[nodes.Node]:
        node = EntryNode(view=view, docname=self.env.docname, classes=self.options.get("class", []))
        node["is_indexed"] = "no-index" not in self.options
        node["is_in_contents"] = "no-contents-entry" not in self.options
        node["program"] = self.env.ref_context.get("std:program")
        node["standard_anchors"] = {}
        self.set_source_info(node)
        if view.notice:
            node += self._markdown(view.notice, "paramdoc-notice")
        # A plain description needs no nodes, unless it has to keep its place among other children.
        if view.description and (view.description.prose.has_markup or view.notice or self.content):
            node += self._markdown(view.description, "paramdoc-description")
        if self.content:
            content = self.parse_content_to_nodes()
            node += nodes.container("", *content, classes=["paramdoc-own", *TYPESET], is_div=True)
        return [node, *self._doctests(view)]

    def _doctests(self, view: blocks.Entry) -> list[nodes.Node]:
        """Return an entry's examples for the doctest builder, once on each page."""
        inputs, page = inputs_of(self.env), self.env.current_document
        slot = f"paramdoc-tested:{view.key}"
        if not inputs.runs_doctests or slot in page:
            return []
        page[slot] = True
        return list(doctest_nodes(inputs, view.key))

    def _markdown(self, view: blocks.Markdown, css_class: str) -> nodes.Element:
        # Importing MyST takes a tenth of a second, which a catalogue of plain text need not pay.
        from paramdoc.extension.markdown import MarkdownParser

        prose, page = view.prose, self.env.current_document
        slot = f"paramdoc-parser:{prose.location.path}"
        if slot not in page:
            page[slot] = MarkdownParser(self.state.document, prose.location.path)
        self.env.ref_context[OWN_CATALOGUE] = view.catalogue
        try:
            children = page[slot].parse(prose, view.catalogue)
        finally:
            del self.env.ref_context[OWN_CATALOGUE]
        classes = [css_class, *NOT_TYPESET]
        # Smart quotes would turn --x into a dash, in a text that is all about exact spellings.
        return nodes.container("", *children, classes=classes, is_div=True, support_smartquotes=False)

    def _toctree(self, view: blocks.Toctree) -> list[nodes.Node]:
        options: dict[str, object] = {"hidden": None, "maxdepth": 1}
        if view.caption:
            options["caption"] = view.caption
        content = StringList([f"/{docname}" for docname in view.docnames])
        context = (self.lineno, self.content_offset, self.block_text, self.state, self.state_machine)
        return TocTree("toctree", [], options, content, *context).run()


def _split_words(text: str) -> tuple[str, ...]:
    return tuple(re.findall(r"[^\s,]+", text))


class EntryDirective(ParamDirective):
    """One parameter's entry. The directive's own content stands after the description.

    .. param:entry:: BoilTime
       :omit: names
    """

    required_arguments = 1
    has_content = True
    option_spec: ClassVar[OptionSpec] = _ENTRY_OPTIONS

    def query(self, catalogue_id: str | None) -> list[View]:
        return run_query(self.env, queries.entry, self.arguments[0], catalogue_id, self.entry_options())


class CategoryDirective(ParamDirective):
    """A category's introduction, and then a summary table and the entries for each of its sections.

    With no argument, it shows every category as a section.

    .. param:category:: heating
    """

    optional_arguments = 1
    option_spec: ClassVar[OptionSpec] = _ENTRY_OPTIONS | _text_options("columns")

    def query(self, catalogue_id: str | None) -> list[View]:
        options, columns = self.entry_options(), self.words("columns")
        if not self.arguments:
            return run_query(self.env, queries.all_categories, catalogue_id, options, columns)
        return run_query(self.env, queries.category, self.arguments[0], catalogue_id, options, columns)


class TableDirective(ParamDirective):
    """A summary table, with one row for each parameter that is named or that the options select.

    .. param:table:: BoilTime Power
       :columns: name default summary
    """

    optional_arguments = 1
    option_spec: ClassVar[OptionSpec] = _text_options("category", "tag", "columns", "first") | {
        "common": flag
    }

    def query(self, catalogue_id: str | None) -> list[View]:
        columns, first = self.words("columns") or (), self.words("first") or ()
        return run_query(self.env, queries.table, self.selection(catalogue_id), columns, first)


class NamesDirective(ParamDirective):
    """A table of each parameter's name in each programming language.

    .. param:names::
       :languages: c python
    """

    optional_arguments = 1
    option_spec: ClassVar[OptionSpec] = _text_options("category", "tag", "languages")

    def query(self, catalogue_id: str | None) -> list[View]:
        return run_query(self.env, queries.names, self.selection(catalogue_id), self.words("languages") or ())


class IndexDirective(ParamDirective):
    """A search box over a table of every parameter. With `:search-only:`, the box stands alone.

    .. param:index::
    """

    option_spec: ClassVar[OptionSpec] = _text_options() | {"search-only": flag}

    def query(self, catalogue_id: str | None) -> list[View]:
        return run_query(self.env, queries.index, catalogue_id, "search-only" in self.options)


class OverviewDirective(ParamDirective):
    """A catalogue's description, and a card for each of its categories.

    .. param:overview::
    """

    def query(self, catalogue_id: str | None) -> list[View]:
        return run_query(self.env, queries.overview, catalogue_id, self.env.docname)


class ChangesDirective(ParamDirective):
    """The differences between two releases. With `:picker:`, the reader chooses the two.

    .. param:changes::
       :from: 1.0
       :to: 2.0
    """

    option_spec: ClassVar[OptionSpec] = _text_options("from", "to") | {"picker": flag, "skip-steps": flag}

    def query(self, catalogue_id: str | None) -> list[View]:
        if "picker" in self.options:
            return run_query(self.env, changes.picker, catalogue_id)
        old, new = self.options.get("from"), self.options.get("to")
        return run_query(self.env, changes.differences, catalogue_id, old, new, "skip-steps" in self.options)


class ExplainDirective(ParamDirective):
    """A box that explains the settings in a log, a settings file or code that the reader pastes.

    .. param:explain::
    """

    def query(self, catalogue_id: str | None) -> list[View]:
        return run_query(self.env, queries.explainer, catalogue_id)


class RefRole(ReferenceRole):
    """A link to a parameter's entry, by any spelling of its name.

    :param:ref:`BoilTime` or :param:ref:`the time <BoilTime>`
    """

    def run(self) -> RoleResult:
        target = " ".join(self.target.split())
        if self.disabled:
            return [nodes.literal("", target.removeprefix("!"))], []
        try:
            key = run_query(self.env, queries.link, target, self.env.ref_context.get(OWN_CATALOGUE))
        except QueryError as error:
            link = self._link(target, self.title)
            # Another project may have it, so the warning waits until intersphinx has looked.
            failure = (error.kind, str(error))
            link.attributes.update(refwarn=True, refexplicit=self.has_explicit_title, failure=failure)
            return [link], []
        catalogue_id = key.partition(":")[0]
        return [self._link(key, target.removeprefix(f"{catalogue_id}:"))], []

    def _link(self, key: str, name: str) -> nodes.Element:
        content: nodes.Element
        if self.has_explicit_title:
            content = nodes.inline("", self.title, classes=["xref", "param"])
        else:
            content = nodes.literal("", name, classes=["xref", "param"])
        link = pending_link(key, self.env.docname, content)
        self.set_source_info(link)
        return link


class DefaultRole(SphinxRole):
    """A parameter's default, as code.

    :param:default:`BoilTime`
    """

    def run(self) -> RoleResult:
        name = " ".join(self.text.split())
        try:
            default = run_query(self.env, queries.default, name, self.env.ref_context.get(OWN_CATALOGUE))
        except QueryError as error:
            warn(error.kind, str(error), self.get_location())
            return [nodes.problematic("", name)], []
        return [nodes.literal("", default)], []


DIRECTIVES: dict[str, type[Directive]] = {
    "entry": EntryDirective,
    "category": CategoryDirective,
    "table": TableDirective,
    "names": NamesDirective,
    "index": IndexDirective,
    "overview": OverviewDirective,
    "explain": ExplainDirective,
    "changes": ChangesDirective,
}
ROLES: dict[str, Any] = {"ref": RefRole(), "default": DefaultRole()}
