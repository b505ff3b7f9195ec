"""The directives and roles that reST is read with: none reads a file, and none is unknown."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from docutils import __version_info__, nodes, utils
from docutils.parsers.rst import Directive, directives, roles
from docutils.parsers.rst.directives import misc, tables

_OPTION = re.compile(r":([^:`]+):(?:\s+(.*))?")
_TITLED = re.compile(r"(.*\S)(\s*)<[^<>]+>", re.DOTALL)
_VERBATIM_DIRECTIVES = {"code", "code-block", "sourcecode", "parsed-literal", "doctest", "math", "raw"}
_WITHOUT_PROSE = {"toctree", "index", "tabularcolumns", "meta", "contents", "graphviz", "autosummary"}
ADMONITIONS = {
    "attention",
    "caution",
    "danger",
    "error",
    "hint",
    "important",
    "note",
    "seealso",
    "tip",
    "warning",
}
_PROSE_ROLES = {"ref", "doc", "term", "abbr", "guilabel", "menuselection", "download", "numref", "dfn", "sub"}
_ICONS = {"fa", "fas", "fab", "far", "octicon"}
_NODE_OF_ROLE = {"emphasis": nodes.emphasis, "strong": nodes.strong, "sup": nodes.superscript}


class directive(nodes.Element):
    """Any directive but a table, with its `name` and `argument`. Its options are a field list."""


class _AnyDirective(Directive):
    # With no arguments and options declared, docutils hands over the whole block.
    has_content = True

    def run(self) -> list[nodes.Node]:
        name, lines = self.name.lower(), self.content
        on_first_line = bool(self.block_text.partition("\n")[0].partition("::")[2].strip())
        head = next((number for number, line in enumerate(lines) if not line.strip()), len(lines))
        if name in ADMONITIONS or not (on_first_line or self.content_offset == self.lineno):
            head = 0
        arguments: list[str] = []
        options: list[list[str]] = []
        for line in lines[:head]:
            if option := _OPTION.fullmatch(line.strip()):
                options.append([option[1], option[2] or ""])
            elif options:
                options[-1][1] += f" {line.strip()}"
            else:
                arguments.append(line.strip())
        node = directive(name=name, argument="\n".join(arguments))
        node.line = self.lineno
        if name == "confval":
            fields = (
                nodes.field("", nodes.field_name("", key), nodes.field_body("", self._paragraph(value)))
                for key, value in options
            )
            node += nodes.field_list("", *fields)
        elif name.startswith(("version", "deprecated")):
            node += self._paragraph("".join(" ".join(arguments).split(None, 1)[1:]))
        if name in _VERBATIM_DIRECTIVES:
            node += nodes.Text("\n".join(lines[head:]).strip("\n"))
        elif name not in _WITHOUT_PROSE:
            self.state.nested_parse(lines[head:], self.content_offset + head, node)
        return (
            [nodes.inline("", " ")]
            if isinstance(self.state.parent, nodes.substitution_definition)
            else [node]
        )

    def _paragraph(self, text: str) -> nodes.paragraph:
        return nodes.paragraph(text, "", *self.state.inline_text(text, self.lineno)[0])


class _CsvTable(tables.CSVTable):
    def run(self) -> Any:
        header, delimiter = self.options.get("header", ""), self.options.get("delim", ",")
        # Before docutils 0.21, commas parted a header's cells whatever the delimiter.
        if delimiter not in header and __version_info__ >= (0, 21):
            self.options["header"] = re.sub(r", *", lambda _: delimiter, header)
        result = super().run()
        # docutils numbers each cell's lines from 1.
        starts, quotes = [self.lineno] * bool(header), 0
        for number, line in enumerate(self.content, self.content_offset + 1):
            starts += [number] * (quotes % 2 == 0)
            quotes += line.count('"')
        for row, start in zip(result[0].findall(nodes.row), starts, strict=False):
            row["line"] = start
        return result


_OF_DOCUTILS = {
    **{"table": tables.RSTTable, "list-table": tables.ListTable, "csv-table": _CsvTable},
    **{"replace": misc.Replace, "unicode": misc.Unicode},
}


def _any_role(name: str, _source: str, text: str, *_: Any, **__: Any) -> tuple[list[nodes.Node], list[Any]]:
    name = name.lower().rpartition(":")[2]
    if name in _ICONS:
        return [], []
    if name in ("math", "code", "literal"):
        return [nodes.literal("", utils.unescape(text, restore_backslashes=True))], []
    text = utils.unescape(text)
    # Without a space before it, the bracket may belong to code, as in `List<int>`.
    if (titled := _TITLED.fullmatch(text)) and (titled[2] or name in _PROSE_ROLES):
        text = titled[1]
    elif re.fullmatch(r"[~!][\w.]+(\(\))?", text):
        text = text[1:].rpartition(".")[2] if text[0] == "~" else text[1:]
    if name in ("pep", "rfc") and not titled:
        return [nodes.Text(f"{name.upper()} {text}")], []
    if name == "confval" and not titled:
        return [nodes.reference("", "", nodes.literal("", text), refuri=f"#{text}")], []
    if name in _PROSE_ROLES:
        return [nodes.reference("", text, refuri="#") if name in ("ref", "doc") else nodes.Text(text)], []
    return [_NODE_OF_ROLE.get(name, nodes.literal)("", text)], []


@contextmanager
def own_markup() -> Iterator[None]:
    """docutils has only global registries, so its two look-ups are replaced for a while, as Sphinx does."""
    before = directives.directive, roles.role
    directives.directive = lambda name, *_: (_OF_DOCUTILS.get(name.lower(), _AnyDirective), [])
    roles.role = lambda *_: (_any_role, [])  # type: ignore[assignment]
    try:
        yield
    finally:
        directives.directive, roles.role = before
