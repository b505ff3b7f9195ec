"""Reads Markdown as GitHub renders it, but for a few mistakes that would lose an author's rows."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

from markdown_it import MarkdownIt
from markdown_it.rules_block import StateBlock, table
from markdown_it.token import Token
from mdit_py_plugins.admon import admon_plugin
from mdit_py_plugins.deflist import deflist_plugin

from paramdoc.sources.documents.tree import MAX_DEPTH, Document, Element, TreeBuilder

# markdown-it takes quadratic time over some runs of markup, so a longer paragraph or cell stays plain text.
_MAX_INLINE = 20_000
_FRONT_MATTER = re.compile(r"---\n\w[\w-]*:.*?\n(?:---|\.\.\.)\n", re.DOTALL)
_RULE = re.compile(r"(?=.*\|)\|?\s*:?-+:?\s*(?:\|\s*:?-+:?\s*)*\|?")
_PIPE = re.compile(r"(?<!\\)\|")
_CODE = re.compile(r"`[^`]+`")
_MARKUP = re.compile(r"[\\`*_\[<&~\n]")
# The admonitions of site generators, and GitHub's own.
_ADMONITION = re.compile(r"^(?::{3,} ?\{?(\w*).*|\[!(\w+)\]$)", re.MULTILINE)
# The anchors and references of Documenter.jl, as in `[step](@id option-step)`.
_JULIA_LINK = re.compile(r"\]\(@(?:id|ref)\b[^()]{0,200}\)")
# Among markdown-it's own tokens, only an admonition is a `div`.
_TAGS = {"s": "del", "div": "blockquote"}
_ROLE = re.compile(r"\{[\w:-]{1,40}\}$")


def parse_markdown(text: str, path: str) -> Document:
    """Parse Markdown, with the HTML in it and the title in its front matter."""
    document = Document(path)
    if front := _FRONT_MATTER.match(text):
        if title := re.search(r"^title: *(.*)", front[0], re.MULTILINE):
            document.title = title[1].strip("\"' ")
        text = "\n" * front[0].count("\n") + text[front.end() :]
    _Reader(document).read(text.split("\n"))
    return document


def _admonition_label(opening: re.Match[str]) -> str:
    kind = opening[1] or opening[2]
    return f"**{kind.title()}:**" if kind else ""


def _line_of(state: StateBlock, line: int) -> str:
    return state.src[state.bMarks[line] + state.tShift[line] : state.eMarks[line]].strip()


def _cells(row: str) -> list[str]:
    return [cell.strip() for cell in _PIPE.split(re.sub(r"^\||(?<!\\)\|$", "", row))]


@dataclass
class _Rows:
    """The table rows that one run of the parser has seen."""

    # By line, as written.
    texts: dict[int, str] = field(default_factory=dict)
    # No table ends above this line, which saves looking ahead again.
    go_on_until: int = 0


def _ends_table(state: StateBlock, line: int, end: int, silent: bool) -> bool:
    """End a table at a paragraph or table right below it, which GitHub would take for further rows."""
    if not silent or state.parentType != "table":
        return False
    rows: _Rows = state.env["rows"]
    rows.texts[line] = _line_of(state, line)
    if line < rows.go_on_until:
        return False
    for ahead in range(line, end):
        text = _line_of(state, ahead)
        is_ruled = ahead + 1 < end and _RULE.fullmatch(_line_of(state, ahead + 1))
        if not text or (is_ruled and _is_head(state, ahead, end)):
            break
        if text.startswith("|") or _PIPE.search(_CODE.sub("", text)):
            rows.go_on_until = ahead
            return False
    return True


def _is_head(state: StateBlock, line: int, end: int) -> bool:
    # A row of dashes may also be a mere divider, below a row that has numbers or code.
    text = _line_of(state, line)
    has_header = re.search(r"(?i)\| ?(type|default|description) *(\||$)", text)
    return bool(has_header or not re.search(r"[`\d.]", text)) and table(state, line, end, True)


_PARSER = MarkdownIt("commonmark", {"maxNesting": MAX_DEPTH}).enable(["table", "strikethrough"])
_PARSER.use(deflist_plugin).use(admon_plugin)
# Inline text is parsed later, piece by piece. A table ends where a rule of this chain matches.
_PARSER.disable("text_join").core.ruler.disable("inline")
_PARSER.block.ruler.before("table", "table_end", _ends_table, {"alt": ["blockquote"]})


class _Reader:
    """A converter from markdown-it's tokens to a document's elements."""

    def __init__(self, document: Document) -> None:
        self.document = document
        self.tree = TreeBuilder(document)
        self.env: dict[str, Any] = {}

    def _parse(self, lines: list[str]) -> list[Token]:
        self.rows = self.env["rows"] = _Rows()
        return _PARSER.parse("\n".join(lines), self.env)

    def read(self, lines: list[str]) -> None:
        tokens = self._parse(lines)
        if self._repair_rules(tokens, lines):
            tokens = self._parse(lines)
        line = 0
        for position, token in enumerate(tokens):
            if token.map:
                line = token.map[0] + 1
            if token.level >= MAX_DEPTH - 1:
                raise self.document.too_deep(line)
            if token.type == "code_block" and self.tree.in_table:
                # GitHub would show an indented row, or a cell's second paragraph, as code.
                token.type, token.content = "html_block", f"<br>{token.content}"
            if token.type == "admonition_title_open":
                tokens[position + 1].content = f"**{tokens[position + 1].content.rstrip(':')}:**"
            if token.type == "tr_open" and line - 1 in self.rows.texts:
                self._fit_row(token, tokens, position, line)
            elif token.type in ("paragraph_open", "code_block", "html_block") and token.map:
                self._note_stray_rows(token, lines, *token.map)
            if token.type == "inline" and not self.tree.in_comment:
                self._inline(token.content, line)
            elif token.type in ("fence", "code_block") and not self.tree.in_comment:
                if re.match(r"\{(confval|[\w-]*table|eval-rst|include)\}", token.info):
                    self.document.note(line, "skipped the directive {}", token.info.split()[0])
                self.tree.add(Element("pre", [token.content], line, {"lang": token.info.partition(" ")[0]}))
            else:
                self._add(token, line)

    def _repair_rules(self, tokens: Sequence[Token], lines: list[str]) -> bool:
        """Give each rule as many cells as its header, which only GitHub needs. Tell whether any changed."""
        notes = len(self.document.notes)
        for token in tokens:
            if token.type != "paragraph_open" or not token.map:
                continue
            for rule in range(token.map[0] + 1, token.map[1]):
                width = len(_cells(lines[rule - 1].strip()))
                if _RULE.fullmatch(lines[rule].strip()) and 1 < width != len(_cells(lines[rule].strip())):
                    lines[rule] = lines[rule][: -len(lines[rule].lstrip())] + "|---" * width
                    self.document.note(
                        rule + 1, "this rule has not as many cells as its header; read as if it had"
                    )
        return len(self.document.notes) > notes

    def _fit_row(self, row: Token, tokens: Sequence[Token], position: int, line: int) -> None:
        """Rejoin code that GitHub would split at a pipe, hiding the cells that are then too many."""
        cells = []
        while tokens[position + 1].type == "td_open":
            cells.append(tokens[position + 2])
            position += 3
        text = self.rows.texts[line - 1]
        if text.count("|") < len(cells) or len(split := _cells(text)) <= len(cells):
            return
        whole = _cells(_CODE.sub(lambda code: _PIPE.sub(r"\\|", code[0]), text))
        if any(whole[len(cells) :]):
            row.attrs["overfull"] = "yes"
        elif whole != split:
            for cell, content in zip(cells, whole + [""] * len(cells), strict=False):
                cell.content = content.replace("\\|", "|")
            row.attrs["repaired"] = "yes"

    def _note_stray_rows(self, token: Token, lines: list[str], first: int, end: int) -> None:
        if token.content.lstrip().startswith("<!--"):
            cause = "in a comment"
        elif token.type == "code_block":
            cause = "indented as code"
        else:
            cause = "that GitHub shows as text; a table needs an empty line above it, a rule, and no gap"
        for line in range(first, end):
            text = lines[line].strip()
            if _RULE.fullmatch(text) or (text.startswith("|") and text.count("|") > 2):
                self.document.note(line + 1, f"skipped rows {cause}")
                return

    def _inline(self, text: str, line: int) -> None:
        if len(text) > _MAX_INLINE:
            self.document.note_too_long(line, _MAX_INLINE)
            self.tree.add(text)
            return
        text = _JULIA_LINK.sub("](#)", _ADMONITION.sub(_admonition_label, text))
        if not _MARKUP.search(text):
            self.tree.add(text)
            return
        tokens = _PARSER.inline.parse(text, _PARSER, self.env, [])
        for token, following in zip(tokens, [*tokens[1:], None], strict=False):
            if token.type == "text" and following and following.type == "code_inline":
                token.content = _ROLE.sub("", token.content)
            self._add(token, line)

    def _add(self, token: Token, line: int) -> None:
        kind, tree = token.type, self.tree
        tag = _TAGS.get(token.tag, token.tag)
        if kind in ("html_block", "html_inline"):
            tree.html(token.content, line)
        elif tree.in_comment:
            tree.in_comment = "-->" not in token.content
        elif kind == "softbreak":
            tree.add("\n")
        elif kind in ("text", "text_special"):
            tree.add(token.content)
        elif kind in ("code_inline", "image", "hardbreak"):
            tree.add(Element(tag, [token.content], line))
        elif token.nesting > 0 and tag not in ("thead", "tbody"):
            tree.start(tag, line, {key: str(value) for key, value in token.attrs.items()})
        elif token.nesting < 0:
            tree.end(tag)
