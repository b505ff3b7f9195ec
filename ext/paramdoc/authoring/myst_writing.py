"""Writes a source's Markdown again, so that MyST shows what GitHub would, and a build has no warning."""

import re
from collections.abc import Container, Iterable, Sequence
from contextlib import suppress
from itertools import accumulate
from textwrap import fill, indent

from markdown_it import MarkdownIt
from markdown_it.tree import SyntaxTreeNode
from pygments.lexers import get_lexer_by_name
from pygments.token import Error
from pygments.util import ClassNotFound

from paramdoc.sources.code_markup import code_block, code_span

_WIDTH = 100
_MAX_NESTING = 20
_PARSER = MarkdownIt("commonmark").enable("table").disable("html_block")
_SPECIAL = re.compile(r"[\\`*\[\]<>&$|~]|(?<![^\W_])_|_(?![^\W_])")
_OPENS_A_BLOCK = re.compile(r"^(\d+(?=[.)])|(?=[#+=:-]))", re.MULTILINE)
_OPENS_LOOSELY = re.compile(r"_|\*+[^\w*]")
_CLOSES_LOOSELY = re.compile(r"([^\\]_|[^\w*\\]\*+)$")
_WEB_ADDRESS = re.compile(r"(https?|ftp)://.|mailto:.")
_LINE_BREAK = re.compile(r"<br\s*/?>", re.IGNORECASE)
_RULES = {"text-align:left": ":--", "text-align:center": ":-:", "text-align:right": "--:"}
# Stands for a space at which no line may end. The parser lets no such character through.
_FIXED_SPACE = "\0"


def parse(markdown: str) -> list[SyntaxTreeNode]:
    tokens = _PARSER.parse(markdown)
    for token in tokens:
        # The parser limits how deep blocks and links nest, but not emphasis.
        if token.children and max(accumulate(each.nesting for each in token.children)) > _MAX_NESTING:
            token.children = [each for each in token.children if not each.nesting]
    return SyntaxTreeNode(tokens).children


def wrapped(line: str) -> str:
    return fill(line, _WIDTH, break_long_words=False, break_on_hyphens=False)


class MystWriter:
    def __init__(self, names: Container[str]) -> None:
        # The parameters that a link may lead to.
        self.names = names

    def blocks(self, nodes: Iterable[SyntaxTreeNode], between: str = "\n\n") -> str:
        return between.join(filter(None, map(self.block, nodes)))

    def block(self, node: SyntaxTreeNode) -> str:
        match node.type:
            case "paragraph":
                return self.paragraph(node.children[0].children)
            case "heading":  # An entry has no sections.
                title = self._inline(node.children[0].children, marks=False).replace("\n", " ").strip()
                return title and f"**{title}**".replace(_FIXED_SPACE, " ")
            case "fence" | "code_block":
                return code_block(node.content.rstrip(), _language(node))
            case "blockquote":
                return "\n".join(
                    f"> {line}" if line else ">" for line in self.blocks(node.children).split("\n")
                )
            case "bullet_list" | "ordered_list":
                return self._list(node)
            case "table":
                return self._table([row for part in node.children for row in part.children])
        return ""

    def paragraph(self, nodes: Sequence[SyntaxTreeNode]) -> str:
        lines = (" ".join(filter(None, line.split(" "))) for line in self._inline(nodes).split("\n"))
        text = "\\\n".join(filter(None, map(wrapped, lines)))
        return _OPENS_A_BLOCK.sub(r"\1\\", text).replace(_FIXED_SPACE, " ")

    def _list(self, node: SyntaxTreeNode) -> str:
        is_loose = any(
            part.type == "paragraph" and not part.hidden for item in node.children for part in item.children
        )
        between, items = "\n\n" if is_loose else "\n", []
        for number, item in enumerate(node.children, int(node.attrs.get("start", 1))):
            marker = f"{number if node.type == 'ordered_list' else ''}{node.markup} "
            items.append(marker + indent(self.blocks(item.children, between), " " * len(marker)).lstrip(" "))
        return between.join(items)

    def _table(self, rows: list[SyntaxTreeNode]) -> str:
        cells = [
            [self._inline(cell.children[0].children, in_cell=True) for cell in row.children] for row in rows
        ]
        cells.insert(1, [_RULES.get(str(cell.attrs.get("style")), "---") for cell in rows[0].children])
        lines = (f"| {' | '.join(row)} |".replace("\n", " ") for row in cells)
        return "\n".join(lines).replace(_FIXED_SPACE, " ")

    def _inline(self, nodes: Iterable[SyntaxTreeNode], *, marks: bool = True, in_cell: bool = False) -> str:
        written = [""]
        for node in nodes:
            inner = self._inline(node.children, marks=marks, in_cell=in_cell)
            if piece := self._piece(node, inner, marks, in_cell):
                written[-1], piece = _kept_apart(written[-1], piece)
                written.append(piece)
        return "".join(written)

    def _piece(self, node: SyntaxTreeNode, inner: str, marks: bool, in_cell: bool) -> str:
        match node.type:
            case "code_inline":
                code = node.content.replace("|", "\\|") if in_cell else node.content
                return code_span(code).replace(" ", _FIXED_SPACE)
            case "em" | "strong":
                return f"{node.markup}{inner}{node.markup}" if marks and inner else inner
            case "link":
                return self._link(inner, str(node.attrs["href"]))
            case "image":  # Its file stays behind, and a page asks nothing of another host.
                ancestor = node.parent
                while ancestor and ancestor.type != "link":
                    ancestor = ancestor.parent
                return inner if ancestor else self._link(inner, str(node.attrs["src"]))
            case "softbreak":
                return " "
            case "hardbreak":
                return "\n"
            case "html_inline" if _LINE_BREAK.fullmatch(node.content):
                return "\n"
            case "html_inline" if node.content.startswith("<!--"):
                return ""
        # Any other HTML is text too, as most often it is a placeholder such as <path>.
        return _SPECIAL.sub(r"\\\g<0>", re.sub(r"[\t\n\v\f\r\x1c-\x1e\x85\u2028\u2029]", " ", node.content))

    def _link(self, text: str, address: str) -> str:
        """One that means nothing outside its old home leaves only its text."""
        if not _WEB_ADDRESS.match(address) and not (address[:1] == "#" and address[1:] in self.names):
            return text
        address = re.sub(r"[()]", r"\\\g<0>", address)
        return f"[{text or _SPECIAL.sub('', address)}]({address})"


def _kept_apart(before: str, after: str) -> tuple[str, str]:
    """Two neighbours, changed so that neither alters how the other is read."""
    makes_a_role = after[0] == "`" and before.endswith(("}", ":ref:", ":default:"))
    if makes_a_role or (after[0] == "[" and before.endswith("!")):
        return f"{before[:-1]}\\{before[-1]}", after
    if after[0] == before[-1:] == "`":
        return f"{before} ", after
    # Where a link has become text, a letter may now touch emphasis that needs punctuation there.
    if after[0].isalnum() and _CLOSES_LOOSELY.search(before[-4:]):
        return before, f"&#{ord(after[0])};{after[1:]}"
    if before[-1:].isalnum() and _OPENS_LOOSELY.match(after):
        return f"{before[:-1]}&#{ord(before[-1])};", after
    return before, after


def _language(node: SyntaxTreeNode) -> str:
    """Sphinx warns of a language that it does not know, and of code that does not fit its language."""
    with suppress(ClassNotFound):
        if name := re.match(r"[\w+#-]+", node.info.strip().lower()):
            tokens = get_lexer_by_name(name[0]).get_tokens(node.content)
            if not any(kind is Error for kind, _ in tokens):
                return name[0]
    return "text"
