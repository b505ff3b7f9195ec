"""Finds the code blocks of a Markdown or reST page that are in the format of a settings file."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from docutils import nodes
from markdown_it import MarkdownIt

from paramdoc.sources.documents.rest import directive, doctree_of
from paramdoc.sources.documents.tree import MAX_DEPTH, Document

# By a block's language or a file's suffix.
FORMAT_NAMES = {"toml": "toml", "yaml": "yaml", "yml": "yaml", "json": "json"}
SKIP_MARK = "paramdoc: skip"
_CODE_DIRECTIVES = ("code", "code-block", "sourcecode")
# What follows a fence, as in `yaml title="a"`, `{.yaml}` and MyST's `{code-block} yaml`.
_INFO = re.compile(r"(?:\{(?P<directive>[\w:-]+)\})?[ {.]*(?P<language>\w*)")
_DIRECTIVE_OPTIONS = re.compile(r"(?::[\w-]+:.*\n)+|---\n(?:.*\n){1,20}?---\n|")
_MARKDOWN = MarkdownIt().disable("inline")


class Block(NamedTuple):
    """A code block of a page."""

    file_format: str
    text: str
    # In the page, counted from 1: the line that opens the block, and the first line of its text.
    opening_line: int
    line: int

    def is_marked(self, page_lines: list[str]) -> bool:
        """Tell whether the last line above it that is not blank asks for it to be skipped."""
        above = (page_lines[index] for index in reversed(range(self.opening_line - 1)))
        return SKIP_MARK in next((line for line in above if line.strip("> ")), "")


def markdown_blocks(text: str, path: str, above: int = 0, depth: int = 0) -> Iterator[Block]:
    """Yield the blocks of Markdown that has this many lines of its page above it."""
    for token in _MARKDOWN.parse(text) if depth < MAX_DEPTH else ():
        if not token.map:
            continue
        opening = above + token.map[0] + 1
        if token.type == "code_block":
            # MkDocs indents what stands in a tab or a note.
            yield from markdown_blocks(token.content, path, opening - 1, depth + 1)
        elif token.type == "fence" and (info := _INFO.match(token.info.strip())):
            name, file_format = info["directive"], FORMAT_NAMES.get(info["language"].lower())
            if name == "eval-rst":
                yield from rest_blocks(token.content, path, opening)
            elif name and name not in _CODE_DIRECTIVES:
                yield from markdown_blocks(token.content, path, opening, depth + 1)
            elif file_format:
                options = _DIRECTIVE_OPTIONS.match(token.content) if name else None
                skipped = options[0] if options else ""
                line = opening + 1 + skipped.count("\n")
                yield Block(file_format, token.content.removeprefix(skipped), opening, line)


def rest_blocks(text: str, path: str, above: int = 0) -> Iterator[Block]:
    """Yield the blocks of reST that has this many lines of its page above it."""
    highlighted = None
    for node in doctree_of(text, Document(path)).findall(nodes.Element):
        opening = above + (node.line or 0)
        if isinstance(node, directive):
            file_format = FORMAT_NAMES.get(node["argument"].lower()) if node["argument"] else highlighted
            if node["name"] == "highlight":
                highlighted = file_format
            elif node["name"] in _CODE_DIRECTIVES and file_format:
                yield Block(file_format, node.astext(), opening, above + node["text_line"])
        elif isinstance(node, nodes.literal_block) and highlighted:
            # The paragraph that ends in :: opens it.
            yield Block(highlighted, node.astext(), opening - 2, opening)
