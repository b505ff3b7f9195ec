"""Parses a catalogue's Markdown, in the same way whatever the host page's syntax and settings."""

import re
from contextlib import suppress
from typing import Any, cast

from docutils import nodes
from docutils.utils import new_document
from markdown_it.tree import SyntaxTreeNode
from myst_parser.config.main import MdParserConfig
from myst_parser.mdit_to_docutils.base import token_line
from myst_parser.mdit_to_docutils.sphinx_ import SphinxRenderer
from myst_parser.parsers.mdit import create_md_parser
from sphinx import addnodes
from sphinx.util.docutils import LoggingReporter

from paramdoc.catalogue.problems import Location
from paramdoc.catalogue.prose import Prose
from paramdoc.extension.markup.reach import confine
from paramdoc.extension.markup.roles import OWN_CATALOGUE
from paramdoc.extension.state.answers import ask
from paramdoc.extension.warnings import warn
from paramdoc.views import queries
from paramdoc.views.faults import Kind, Unanswerable

_CONFIG = MdParserConfig(
    enable_extensions={"colon_fence", "deflist", "dollarmath"},
    dmath_allow_labels=False,
    dmath_allow_space=False,
    dmath_allow_digits=False,
    # HTML stays text. The rest only makes sense once in a document, and an entry can be shown anywhere.
    disable_syntax=[
        *("html_block", "html_inline", "hr", "front_matter", "footnote_def", "footnote_ref"),
        *("myst_target", "myst_block_break", "myst_line_comment"),
    ],
)
# Others could read files, run code or emit raw output.
_DIRECTIVES = {
    *("admonition", "attention", "caution", "danger", "error", "hint", "important", "note", "seealso", "tip"),
    *("warning", "code", "code-block", "list-table", "math", "rubric", "table"),
    *("deprecated", "versionadded", "versionchanged", "versionremoved"),
}


class _Renderer(SphinxRenderer):
    def create_warning(self, message: str, subtype: Any, **details: Any) -> None:
        warn(Kind.MARKUP, message, Location(self.document["source"], details.get("line") or 0))

    def render_directive(self, token: SyntaxTreeNode, name: str, *arguments: Any, **options: Any) -> None:
        if name in _DIRECTIVES:
            super().render_directive(token, name, *arguments, **options)
        else:
            self.create_warning(
                f"the directive {name!r} cannot be used in a catalogue", None, line=token_line(token)
            )
            self.current_node += nodes.literal_block(token.content, token.content, language="text")

    def render_restructuredtext(self, token: SyntaxTreeNode) -> None:
        self.render_directive(token, "eval-rst")

    def render_link_unknown(self, token: SyntaxTreeNode) -> None:
        try:
            super().render_link_unknown(token)
        except (OSError, ValueError) as error:
            # MyST asks the file system about the address, which may be too long or hold a NUL.
            self.create_warning(f"the link leads nowhere: {error}", None, line=token_line(token, 0))
            self.render_children(token)

    def render_link_anchor(self, token: SyntaxTreeNode, target: str) -> None:
        token.attrs["href"] = target.removeprefix("#")
        self.render_link_unknown(token)
        link, env = self.current_node[-1], self.sphinx_env
        # As with the role, a link to a parameter that no page shows stays plain.
        with suppress(Unanswerable):
            if isinstance(link, addnodes.pending_xref):
                key = ask(env, queries.link, link["reftarget"], env.ref_context[OWN_CATALOGUE])
                _fill_if_empty(link)
                link.attributes.update(refdomain="param", reftype="ref", reftarget=key)


class MarkdownParser:
    """Serves one page. Parses into a scratch document of the catalogue's, so that faults point there."""

    def __init__(self, page: nodes.document, path: str) -> None:
        settings = page.settings.copy()
        settings.raw_enabled = settings.file_insertion_enabled = False
        scratch = new_document(path, settings)
        scratch.reporter = LoggingReporter(path, settings.report_level, settings.halt_level)
        scratch.reporter.get_source_and_line = lambda line=None: (path, line)  # type: ignore[misc]
        parser = create_md_parser(_CONFIG, _Renderer)
        self._renderer = cast(_Renderer, parser.renderer)
        self._renderer.setup_render({**parser.options, "document": scratch}, {})

    def parse(self, prose: Prose, catalogue_id: str) -> list[nodes.Node]:
        holder = nodes.container()
        self._renderer.md_env.clear()
        with self._renderer.current_node_context(holder):
            self._renderer.nested_render_text(prose.text, prose.at.line - 1)
        confine(self._renderer.sphinx_env, holder, prose, catalogue_id)
        for link in holder.findall(addnodes.pending_xref):
            if link["reftype"] == "myst":
                _use_standard_resolver(link)
        # Sphinx would translate each paragraph again, and parse the result in the page's syntax.
        for node in holder.findall(nodes.TextElement):
            node["translatable"] = False
        return holder.children


def _use_standard_resolver(link: addnodes.pending_xref) -> None:
    """MyST's own resolver is missing in a host without myst_parser."""
    if link["refdomain"] == "doc":
        link.attributes.update(refdomain="std", reftype="doc", reftarget=f"/{link['reftarget']}")
    else:
        link.attributes.update(
            refdomain="", reftype="any", reftarget=re.sub(r"\.(md|rst)$", "", link["reftarget"])
        )
    link["refwarn"] = True
    _fill_if_empty(link)


def _fill_if_empty(link: addnodes.pending_xref) -> None:
    if not link.astext():
        link.children[0] = nodes.literal("", link["reftarget"])
