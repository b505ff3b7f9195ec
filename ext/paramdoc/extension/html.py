"""Writes the nodes of nodes.py straight to HTML."""

import json
from collections.abc import Iterable
from html import escape
from weakref import WeakKeyDictionary

from docutils import nodes
from sphinx.builders import Builder
from sphinx.writers.html5 import HTML5Translator

from paramdoc.extension.assets import search_data_path, tool_data_path
from paramdoc.extension.compat import tab_set_html
from paramdoc.extension.data import domain_data
from paramdoc.extension.guide import links_to_guide
from paramdoc.extension.highlighting import SnippetHighlighter
from paramdoc.extension.links import Linker
from paramdoc.extension.nodes import NOT_TYPESET, EntryNode, ViewNode
from paramdoc.views.blocks import Cards, Cell, Entry, Index, Snippet, Span, Table, Tool
from paramdoc.views.translation import _

# Above this many entries or rows, the browser is told to lay out only those in sight.
_LONG_PAGE = 100
_LONG_TABLE = 250
_ROOT_CLASSES = " ".join(["paramdoc", *NOT_TYPESET])
_WRITERS: WeakKeyDictionary[HTML5Translator, "_PageWriter"] = WeakKeyDictionary()
_HIGHLIGHTERS: WeakKeyDictionary[Builder, SnippetHighlighter] = WeakKeyDictionary()


def visit_entry(translator: HTML5Translator, node: EntryNode) -> None:
    """Write the part of an entry that stands before its children."""
    heading_level = min(translator.section_level + 1, 6)
    translator.body.append(_writer(translator).entry_start(node, heading_level))


def depart_entry(translator: HTML5Translator, node: EntryNode) -> None:
    """Write the part of an entry that stands after its children."""
    translator.body.append(_writer(translator).entry_end(node.view))


def visit_block(translator: HTML5Translator, node: ViewNode[Table | Index | Cards | Tool]) -> None:
    """Write any of the nodes that have no children."""
    markup = _writer(translator).block(node.view)
    translator.body.append(f"{_anchors(node['ids'])}{markup}\n")
    raise nodes.SkipNode


def _writer(translator: HTML5Translator) -> "_PageWriter":
    if translator not in _WRITERS:
        _WRITERS[translator] = _PageWriter(translator)
    return _WRITERS[translator]


class _PageWriter:
    """The maker of one page's markup."""

    def __init__(self, translator: HTML5Translator) -> None:
        self.builder = builder = translator.builder
        self.links = Linker(builder, builder.current_docname)
        self.highlighter = _HIGHLIGHTERS.setdefault(builder, SnippetHighlighter(translator.highlighter))
        self.tab_sets = 0

    def block(self, view: Table | Index | Cards | Tool) -> str:
        match view:
            case Table():
                return f'<div class="{_ROOT_CLASSES}">{self.table(view)}</div>'
            case Index():
                return self.index(view)
            case Cards():
                return self.cards(view)
            case Tool():
                return self.tool(view)

    def cell(self, cell: Cell) -> str:
        markup = ""
        for kind, text, key in cell:
            text = escape(text, quote=False)
            if kind == "text":
                markup += text
            elif kind == "badge":
                markup += f' <span class="paramdoc-badge">{text}</span>'
            elif kind == "aside":
                markup += f' <small class="paramdoc-aside">{text}</small>'
            elif kind == "url":
                markup += f'<a class="reference external" href="{escape(key)}">{text}</a>'
            elif kind == "name":
                markup += f'<code class="paramdoc-copy">{text}</code>'
            elif kind == "link":
                markup += self.link(key, f"<code>{text}</code>")
            elif kind == "titled link":
                markup += self.link(key, text)
            else:
                markup += f"<code>{text}</code>"
        return markup

    def link(self, key: str, content: str) -> str:
        href = self.links.parameter(key)
        if not href:
            return content
        if href.startswith(("http:", "https:")):
            return f'<a class="reference external" href="{escape(href)}">{content}</a>'
        return f'<a href="{escape(href)}">{content}</a>'

    def table(self, table: Table) -> str:
        head = "".join(f'<th scope="col">{escape(heading)}</th>' for heading in table.headings)
        rows = "".join(f"<tr><td>{'</td><td>'.join(map(self.cell, row))}</td></tr>\n" for row in table.rows)
        # A frame that scrolls must be within the keyboard's reach, even where no cell is a link.
        focus = "" if table.kind == "values" else ' tabindex="0"'
        classes = f"paramdoc-{table.kind}"
        if table.kind == "summary" and len(table.rows) > _LONG_TABLE:
            classes += " paramdoc-long"
        return (
            f'<div class="paramdoc-frame"{focus}><table class="{classes}">'
            f"<thead><tr>{head}</tr></thead>\n<tbody>{rows}</tbody></table></div>"
        )

    def index(self, index: Index) -> str:
        sources = json.dumps([search_data_path(catalogue_id) for catalogue_id in index.catalogues])
        attributes = f'class="{_ROOT_CLASSES} paramdoc-index" data-sources="{escape(sources)}"'
        if not index.table:
            return f"<div {attributes} data-search-only></div>"
        return f"<div {attributes}>{self.table(index.table)}</div>"

    def cards(self, cards: Cards) -> str:
        items = ""
        for card in cards.cards:
            title = escape(card.title)
            href = self.links.page(card.docname) if card.docname else self.links.parameter(card.key)
            if href:
                title = f'<a href="{escape(href)}">{title}</a>'
            items += f"<li><strong>{title}</strong> <small>{escape(card.size)}</small>"
            items += f"<p>{self.cell(card.text)}</p></li>\n"
        return f'<div class="{_ROOT_CLASSES}"><ul class="paramdoc-cards">{items}</ul></div>'

    def tool(self, tool: Tool) -> str:
        source = escape(tool_data_path(tool))
        placeholder = escape(_("This part needs a browser that runs scripts."))
        classes = f"{_ROOT_CLASSES} paramdoc-{tool.kind}"
        return f'<div class="{classes}" data-source="{source}"><p>{placeholder}</p></div>'

    def entry_start(self, node: EntryNode, heading_level: int) -> str:
        entry = node.view
        classes = [_ROOT_CLASSES, "paramdoc-entry"]
        if entry.option:
            classes.append("paramdoc-option")
        if len(domain_data(self.builder.env).record(node["docname"]).entries) > _LONG_PAGE:
            classes.append("paramdoc-lazy")
        attributes = f'class="{escape(" ".join(classes + node["classes"]))}"'
        if entry.anchor in node["ids"]:
            attributes += f' id="{entry.anchor}"'
        other_ids = [node_id for node_id in node["ids"] if node_id != entry.anchor]
        markup = f"<div {attributes}>{_anchors(other_ids)}{self.entry_head(node, heading_level)}"
        if entry.summary:
            markup += f'<p class="paramdoc-lead">{self.cell(entry.summary)}</p>\n'
        # An option's help text reads in one piece, as in --help, so its labelled lines come after it.
        if not entry.option:
            markup += self.facts(entry)
        if entry.description and not node.children:
            for paragraph in entry.description.prose.paragraphs():
                markup += f"<p>{escape(paragraph)}</p>\n"
        return markup

    def entry_head(self, node: EntryNode, level: int) -> str:
        entry, config = node.view, self.builder.config
        heading = escape(entry.heading)
        if entry.option and entry.option.flags and (metavar := escape(entry.option.metavar)):
            heading = f"{heading.removesuffix(metavar)}<var>{metavar}</var>"
        if config.html_permalinks and node["is_indexed"]:
            title = escape(_("Link to this parameter"))
            icon = config.html_permalinks_icon
            heading += f'<a class="headerlink" href="#{entry.anchor}" title="{title}">{icon}</a>'
        badges = "".join(f' <span class="paramdoc-badge">{escape(badge)}</span>' for badge in entry.badges)
        return f'<div class="paramdoc-head"><h{level}>{heading}</h{level}>{badges}</div>\n'

    def entry_end(self, entry: Entry) -> str:
        markup = self.facts(entry) if entry.option else ""
        if entry.values:
            markup += self.table(entry.values)
        if entry.names:
            markup += self.names(entry)
        if entry.snippets:
            markup += self.snippets(entry)
        for example in entry.examples:
            markup += self.example(example)
        return f"{markup}{self.notes(entry)}</div>\n"

    def facts(self, entry: Entry) -> str:
        return _labelled_lines("facts", [(label, self.cell(cell)) for label, cell in entry.facts])

    def notes(self, entry: Entry) -> str:
        lines = [(label, self.cell(cell)) for label, cell in entry.notes]
        if entry.links_to_guide and (sections := links_to_guide(self.builder.env, self.links, entry.key)):
            # Not commas, which a title may have too.
            links = " · ".join(f'<a href="{escape(href)}">{escape(title)}</a>' for title, href in sections)
            lines.append((_("In the guide"), links))
        return _labelled_lines("notes", lines)

    def names(self, entry: Entry) -> str:
        rows = ""
        for title, name in entry.names:
            rows += (
                f'<tr><th scope="row">{escape(title)}</th><td>{self.cell((Span("name", name),))}</td></tr>'
            )
        return f'<table class="paramdoc-spellings">{rows}</table>\n'

    def snippets(self, entry: Entry) -> str:
        tabs = []
        for snippet in entry.snippets:
            code = self.code(snippet.code, snippet.lexer, snippet.name)
            tabs.append((snippet.language, snippet.title, code))
        preferred = next((snippet for snippet in entry.snippets if snippet.is_preferred), entry.snippets[0])
        self.tab_sets += 1
        return tab_set_html(f"paramdoc-tabs-{self.tab_sets}", tabs, preferred.language)

    def example(self, example: Snippet) -> str:
        content = self.code(example.code, example.lexer)
        if example.output:
            content += "<p>" + escape(_("Output")) + "</p>" + self.code(example.output, "text")
        return f"<details><summary>{escape(example.title)}</summary>{content}</details>\n"

    def code(self, code: str, lexer: str, name: str = "") -> str:
        highlighted = self.highlighter.highlight(code, lexer, name).rstrip()
        return f'<div class="highlight-{escape(lexer)} notranslate">{highlighted}</div>'


def _labelled_lines(kind: str, lines: list[tuple[str, str]]) -> str:
    """Return a definition list. A line is a label, and its content as HTML."""
    if not lines:
        return ""
    items = "".join(f"<div><dt>{escape(label)}</dt> <dd>{content}</dd></div>\n" for label, content in lines)
    return f'<dl class="paramdoc-{kind}">{items}</dl>\n'


def _anchors(ids: Iterable[str]) -> str:
    """Return an empty element for each id, such as a label that the host puts before a directive."""
    return "".join(f'<span id="{escape(node_id)}"></span>' for node_id in ids)
