"""Expands the nodes of nodes.py to standard ones, for every builder that does not write web pages."""

import re
from collections.abc import Iterable
from contextlib import suppress
from typing import Any

from docutils import nodes
from docutils.utils.math.unichar2tex import uni2tex_table
from sphinx import addnodes
from sphinx.application import Sphinx
from sphinx.builders import Builder
from sphinx.environment import BuildEnvironment
from sphinx.errors import NoUri
from sphinx.transforms.post_transforms import SphinxPostTransform

from paramdoc.extension.compat import add_to_latex_preamble, output_name, skip_pages
from paramdoc.extension.data import domain_data
from paramdoc.extension.nodes import EntryNode, ViewNode, pending_link
from paramdoc.views.blocks import Cards, Cell, Index, Snippet, Span, Table, Tool, code, plain, text
from paramdoc.views.translation import _

# LaTeX breaks no line inside a word, so a word longer than this is cut into pieces between which it may.
_LONGEST_WHOLE_WORD = 11
_LONG_WORD = re.compile(rf"(\S{{{_LONGEST_WHOLE_WORD + 1},}})")
_PIECE = re.compile(r".{1,10}?(?:[_./:-]|(?<=[a-z])(?=[A-Z])|$)|.{1,6}", re.DOTALL)
# In characters of code: a printed line, the room between two columns, and the most that a column asks for.
_LINE_WIDTH = 88
_GUTTER = 3
_WIDEST_COLUMN = 40


def writes_web_pages(builder: Builder) -> bool:
    """Return whether a builder's output is for a browser. EPUB is HTML too, but has no tabs or scripts."""
    return builder.format == "html" and builder.name != "epub"


def add_fallback_transform(app: Sphinx) -> None:
    """Have the nodes expanded and the explainer's page left unwritten, unless the output is for a browser."""
    if writes_web_pages(app.builder):
        return
    transforms = {"latex": ExpandForLatex, "man": ExpandForManualPage}
    app.add_post_transform(transforms.get(app.builder.format, Expand))
    skip_pages(app, lambda docname: _is_only_for_browsers(app.env, docname))


def leave_out_explainer(app: Sphinx, doctree: nodes.document, docname: str) -> None:
    """Take the explainer's page out of a book or manual, and turn the links to it into plain text."""
    if writes_web_pages(app.builder):
        return
    for page in domain_data(app.env).generated:
        if not _is_only_for_browsers(app.env, page):
            continue
        if app.builder.name == "epub":
            app.config.epub_exclude_files = sorted({*app.config.epub_exclude_files, output_name(app, page)})
        for included in list(doctree.findall(addnodes.start_of_file)):
            if included["docname"] == page:
                included.parent.remove(included)
        # A book need not hold every page.
        with suppress(NoUri):
            _unlink(doctree, app.builder.get_relative_uri(docname, page))


def _is_only_for_browsers(env: BuildEnvironment, docname: str) -> bool:
    data = domain_data(env)
    if docname not in data.generated or docname not in data.records:
        return False
    return any(tool.kind == "explainer" for tool in data.records[docname].tools)


def _unlink(doctree: nodes.document, address: str) -> None:
    for link in list(doctree.findall(nodes.reference)):
        if address and link.get("refuri", "").partition("#")[0] == address:
            link.replace_self(nodes.inline("", "", *link.children))


def declare_signs_for_latex(app: Sphinx, doctree: nodes.document, _docname: str) -> None:
    """Teach pdflatex the mathematical signs and Greek letters of a book, at which it would otherwise stop."""
    if (
        app.builder.format != "latex"
        or app.config.latex_engine != "pdflatex"
        or not domain_data(app.env).records
    ):
        return
    for sign in sorted(set(doctree.astext())):
        if command := uni2tex_table.get(ord(sign)):
            # What LaTeX or the host's own preamble has declared stays.
            is_declared = rf"\ifcsname u8:\detokenize{{{sign}}}\endcsname"
            declare = rf"\DeclareUnicodeCharacter{{{ord(sign):04X}}}{{\ensuremath{{{command}}}}}"
            add_to_latex_preamble(app.builder, rf"{is_declared}\else{declare}\fi")


class Expand(SphinxPostTransform):
    """The transform that replaces each of our nodes by paragraphs, lists and tables."""

    # Before links are resolved.
    default_priority = 5
    is_manual_page = False

    def run(self, **kwargs: Any) -> None:
        for node in list(self.document.findall(ViewNode)):
            self.docname = node["docname"]
            if isinstance(node, EntryNode):
                node.parent.replace(node, self.entry(node))
            else:
                node.parent.replace(node, nodes.container("", *self.block(node.view), ids=node["ids"]))

    def block(self, view: Table | Index | Cards | Tool) -> list[nodes.Node]:
        match view:
            case Table():
                return [self.table(view)]
            case Index():
                return [self.table(view.table)] if view.table else []
            case Cards():
                return [self.cards(view)]
            case Tool() if self.docname in domain_data(self.env).generated:
                return []
            case Tool():
                return [self.paragraph(text(_("This part needs a browser that runs scripts.")))]

    def words(self, words: str) -> list[nodes.Node]:
        return [nodes.Text(words)]

    def span(self, span: Span) -> list[nodes.Node]:
        if span.kind == "text":
            return self.words(span.text)
        if span.kind in ("badge", "aside"):
            return self.words(plain((span,)))
        if span.kind == "url":
            return [nodes.reference("", span.text, refuri=span.key)]
        content: nodes.Element
        if span.kind == "titled link":
            content = nodes.inline("", "", *self.words(span.text))
        else:
            content = nodes.literal("", "", *self.words(span.text))
        # A manual page cannot link, and would print the anchor after each name.
        if span.key and not self.is_manual_page:
            return [pending_link(span.key, self.docname, content)]
        return [content]

    def paragraph(self, cell: Cell, label: str = "") -> nodes.paragraph:
        paragraph = nodes.paragraph()
        if label:
            paragraph += [nodes.strong("", f"{label}:"), nodes.Text(" ")]
        for span in cell:
            paragraph += self.span(span)
        return paragraph

    def entry(self, node: EntryNode) -> addnodes.desc:
        entry = node.view
        content = addnodes.desc_content()
        if entry.summary:
            content += self.paragraph(entry.summary)
        lines = list(entry.facts)
        if entry.badges:
            lines.append((_("Tags"), text(", ".join(entry.badges))))
        content += _bullets(self.paragraph(cell, label) for label, cell in lines)
        content += node.children
        if entry.description and not node.children:
            content += [self.paragraph(text(words)) for words in entry.description.prose.paragraphs()]
        if entry.values:
            content += self.values(entry.values)
        if entry.names:
            content += _caption(_("Names"))
            content += _bullets(self.paragraph(code(name), title) for title, name in entry.names)
        for snippet in (*entry.snippets, *entry.examples):
            content += _code_blocks(snippet)
        content += [self.paragraph(cell, label) for label, cell in entry.notes]
        name = addnodes.desc_name("", "", *self.words(entry.heading))
        signature = addnodes.desc_signature("", "", name, ids=node["ids"])
        return addnodes.desc(
            "", signature, content, domain="param", objtype="parameter", classes=["param", *node["classes"]]
        )

    def values(self, table: Table) -> list[nodes.Node]:
        """Return an entry's values as a list: LaTeX cannot break a table across pages inside an entry."""
        heading = table.headings[0]
        if heading == _("Value"):
            heading = _("Values")
        items = []
        for value, meaning in table.rows:
            separator = text(": ") if meaning else ()
            items.append(self.paragraph(value + separator + meaning))
        return [_caption(heading), _bullets(items)]

    def cards(self, cards: Cards) -> nodes.bullet_list:
        return _bullets(
            self.paragraph(text(f"{card.size}. ") + card.text, card.title) for card in cards.cards
        )

    def table(self, table: Table) -> nodes.table:
        if table.kind == "names" and len(table.headings) > 3:
            return self.narrow_names_table(table)
        rows = []
        for row in table.rows:
            rows.append([nodes.entry("", self.paragraph(cell)) for cell in row])
        return self.grid(table.headings, _column_widths(table), rows)

    def narrow_names_table(self, table: Table) -> nodes.table:
        """Give each language a line, as a page is too narrow for many long names side by side."""
        first_heading, *titles = table.headings
        rows = []
        for parameter, *names in table.rows:
            lines = [self.paragraph(name, title) for title, name in zip(titles, names, strict=True)]
            rows.append([nodes.entry("", self.paragraph(parameter)), nodes.entry("", *lines)])
        return self.grid((first_heading, _("Names")), [30, 70], rows)

    def grid(self, headings: Iterable[str], widths: list[int], rows: list[list[nodes.entry]]) -> nodes.table:
        head = [nodes.entry("", self.paragraph(text(heading))) for heading in headings]
        group = nodes.tgroup("", *(nodes.colspec(colwidth=width) for width in widths), cols=len(widths))
        group += nodes.thead("", nodes.row("", *head))
        group += nodes.tbody("", *(nodes.row("", *row) for row in rows))
        return nodes.table("", group, classes=["longtable", "colwidths-given"])


class ExpandForManualPage(Expand):
    """The same expansion, without links to entries."""

    is_manual_page = True


class ExpandForLatex(Expand):
    """The same expansion, in which a line may break inside a long name."""

    def words(self, words: str) -> list[nodes.Node]:
        result: list[nodes.Node] = []
        for position, run in enumerate(_LONG_WORD.split(words)):
            is_long_word = position % 2
            first, *others = _PIECE.findall(run) if is_long_word else [run]
            result.append(nodes.Text(first))
            for piece in others:
                result += [nodes.raw("", r"\allowbreak{}", format="latex"), nodes.Text(piece)]
        return result


def _caption(words: str) -> nodes.paragraph:
    return nodes.paragraph("", "", nodes.strong("", words))


def _bullets(paragraphs: Iterable[nodes.paragraph]) -> nodes.bullet_list:
    return nodes.bullet_list("", *(nodes.list_item("", paragraph) for paragraph in paragraphs), bullet="*")


def _code_blocks(snippet: Snippet) -> list[nodes.Node]:
    blocks: list[nodes.Node] = [_caption(snippet.title)]
    blocks.append(nodes.literal_block(snippet.code, snippet.code, language=snippet.lexer, force=True))
    if snippet.output:
        blocks.append(_caption(_("Output")))
        blocks.append(nodes.literal_block(snippet.output, snippet.output, language="text", force=True))
    return blocks


def _column_widths(table: Table) -> list[int]:
    """Give each column room for its longest unbreakable word, and then a share of what is left."""
    needed, wanted = [], []
    for position, heading in enumerate(table.headings):
        cells = [heading, *(plain(row[position]) for row in table.rows)]
        longest_word = max(map(len, " ".join(cells).split()))
        longest_cell = max(map(len, cells))
        needed.append(min(longest_word, _LONGEST_WHOLE_WORD))
        wanted.append(min(longest_cell, _WIDEST_COLUMN) - needed[-1])
    spare = max(_LINE_WIDTH - sum(needed) - _GUTTER * len(needed), 0)
    total_wanted = max(sum(wanted), 1)
    return [
        least + _GUTTER + spare * more // total_wanted for least, more in zip(needed, wanted, strict=True)
    ]
