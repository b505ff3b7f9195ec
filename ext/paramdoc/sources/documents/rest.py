"""Reads reStructuredText through docutils, in linear time, with any directive or role and no other file."""

import re
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from itertools import groupby
from typing import Any

from docutils import __version_info__, frontend, nodes, utils
from docutils.parsers.rst import Directive, Parser, directives, roles, states
from docutils.parsers.rst.directives import misc, tables
from docutils.statemachine import StringList, string2lines

from paramdoc.catalogue.problems import CatalogueError, Location
from paramdoc.catalogue.prose import one_line
from paramdoc.sources.documents.tree import MAX_DEPTH, Document, Element, Parts, blocks_of, led_by

_TAGS = {
    **dict.fromkeys(("paragraph", "line", "attribution"), "p"),
    **dict.fromkeys(("literal", "title_reference"), "code"),
    **dict.fromkeys(("literal_block", "doctest_block"), "pre"),
    **dict.fromkeys(("definition_list", "field_list", "option_list"), "dl"),
    **dict.fromkeys(("definition", "field_body", "description"), "dd"),
    **{"field_name": "dt", "block_quote": "blockquote"},
    **{"emphasis": "em", "strong": "strong", "superscript": "sup", "math": "code", "title": "caption"},
    **{"bullet_list": "ul", "enumerated_list": "ol", "list_item": "li", "table": "table", "row": "tr"},
}
_HIDDEN = (
    "comment",
    "substitution_definition",
    "system_message",
    "footnote_reference",
    "colspec",
    "label",
    "classifier",
)
_CHANGES = {"versionadded": "Added", "versionchanged": "Changed", "versionremoved": "Removed"}
_OPTIONS_OF_SPHINX = {"name", "noindex", "no-index", "no-index-entry", "no-contents-entry", "no-typesetting"}
_NOT_READ = {"include", "literalinclude", "flat-table"}
# Directives that describe a named thing. The first kind is always a parameter.
_PARAMETERS = {"confval", "option", "cmdoption"}
_OBJECTS = {*_PARAMETERS, "envvar", "setting", "member", "attribute", "data", "var", "describe"}
_MAX_SUBSTITUTION = 500


def parse_rest(text: str, path: str) -> Document:
    """Parse reST, including Sphinx's directives and roles."""
    document = Document(path)
    tree = doctree_of(text, document)
    document.root.children = _Converter(tree, document).parts(tree.children, 1, 0)
    return document


class _Converter:
    """A converter from docutils' nodes to a document's elements."""

    def __init__(self, tree: nodes.document, document: Document) -> None:
        self.document = document
        self.substitutions = dict(tree.substitution_defs)
        targets = (target for target in tree.findall(nodes.target) if "refuri" in target)
        self.addresses = {name: target["refuri"] for target in targets for name in target["names"]}
        self.level = 0

    def parts(self, children: Iterable[nodes.Node], line: int, depth: int) -> Parts:
        if depth > MAX_DEPTH:
            raise self.document.too_deep(line)
        parts: Parts = []
        for are_objects, run in groupby(children, _is_object):
            converted = [part for node in run for part in self._convert(node, node.line or line, depth + 1)]
            parts += [Element("dl", converted, line)] if are_objects and converted else converted
        return parts

    def _convert(self, node: nodes.Node, line: int, depth: int) -> Parts:
        if not isinstance(node, nodes.Element):
            return [node.astext()]
        kind = node.tagname
        if kind in _HIDDEN:
            return []
        if kind == "directive":
            return self._directive(node, line, depth)
        if kind == "section":
            self.level += 1
            heading = Element(f"h{min(self.level, 6)}", self.parts(node[0].children, line, depth), line)
            body = self.parts(node.children[1:], line, depth)
            self.level -= 1
            return [heading, *body]
        if kind == "substitution_reference":
            return self._substitution(node, line, depth)
        if kind in ("bullet_list", "enumerated_list") and len(node) == 1 and not node.astext():
            # A cell that holds only `-`, `*` or `1.`.
            return [node.get("bullet") or f"{node.get('start', 1)}{node['suffix']}"]
        if kind == "row":
            lines = (paragraph.line for paragraph in node.findall(nodes.paragraph) if paragraph.line)
            line = node.get("line") or next(lines, line)
        inner = self.parts(node.children, line, depth)
        if kind == "reference":
            address = node.get("refuri") or self.addresses.get(node.get("refname"), "#")
            return [Element("a", inner, line, {"href": address})]
        if kind == "term":
            classifiers = (
                f" ({part.astext()})" for part in node.parent if isinstance(part, nodes.classifier)
            )
            return [Element("dt", [*inner, *classifiers], line)]
        if kind == "option_group":
            return [Element("dt", [Element("code", [node.astext()])], line)]
        if kind == "entry":
            spans = {"colspan": str(node.get("morecols", 0) + 1), "rowspan": str(node.get("morerows", 0) + 1)}
            return [Element("td", inner, line, spans)]
        if "in_full" in node:
            return [Element("code", inner, line, {"in_full": node["in_full"]})]
        return [Element(_TAGS[kind], inner, line)] if kind in _TAGS else inner

    def _substitution(self, node: nodes.Element, line: int, depth: int) -> Parts:
        definition = self.substitutions.get(node["refname"])
        # One inside another is not expanded, so nothing can multiply.
        is_nested = isinstance(node.parent, nodes.substitution_definition)
        if definition is None or is_nested or len(definition.rawsource) > _MAX_SUBSTITUTION:
            return [f"|{node.astext()}|"]
        if "<br" in definition.rawsource:
            return [Element("br")]
        return self.parts(definition.children, line, depth)

    def _directive(self, node: nodes.Element, line: int, depth: int) -> Parts:
        name, argument = node["name"], node["argument"]
        inner = self.parts(node.children, line, depth)
        if name in _NOT_READ or (name == "raw" and ("<table" in node.astext() or not node.astext())):
            self.document.note(line, "skipped the directive `{}`", f"{name}:: {argument}".strip())
            return []
        if name in _OBJECTS:
            return _object(name, argument, inner, line)
        if name == "math":
            return [Element("pre", [argument, *inner], line, {"lang": "latex"})]
        if name != "raw" and any(isinstance(child, nodes.Text) for child in node.children):
            return [Element("pre", inner, line, {"lang": argument})]
        self.document.flattened[name] += 1
        if name in _ADMONITIONS:
            label = name.replace("seealso", "see also").capitalize()
            return [*led_by(Element("strong", [f"{label}:"]), blocks_of(inner))]
        if name in (*_CHANGES, "deprecated"):
            version = "".join(argument.split()[:1])
            return [*led_by(f"{_CHANGES.get(name, 'Deprecated')} in version {version}.", blocks_of(inner))]
        if name in ("rubric", "admonition", "topic", "tab", "tab-item", "dropdown"):
            return [Element("p", [Element("strong", [argument])], line), *inner]
        return [] if name == "raw" else inner


def _object(directive_name: str, argument: str, body: Parts, line: int) -> Parts:
    """Convert a directive such as `confval` to a term for each name, and their definition."""
    attributes = {"declares": "yes"} if directive_name in _PARAMETERS else {}
    # Without a body, it only labels the heading below it.
    if not attributes and not Element("dd", body).verbatim().strip():
        return []
    names = (re.sub(r"\\(.)", r"\1", name) for name in argument.split("\n"))
    terms = [Element("dt", [Element("code", [name])], line, attributes) for name in names]
    return [*terms, Element("dd", body, line)]


def _is_object(node: nodes.Node) -> bool:
    return isinstance(node, directive) and node["name"] in _OBJECTS


# Running the parser

_STARTS_PARAGRAPH = re.compile(r"(?i)(?!(\d+|\w|[ivxlcdm]+)[.)]( |$))\w")
# docutils takes quadratic time over some runs of markup, so a longer paragraph stays plain text.
_MAX_PARAGRAPH = 5000
_UNDERLINE = re.compile(r"(\W)\1*")


def doctree_of(text: str, document: Document) -> nodes.document:
    """Run docutils' parser, and note on the document what it could not read."""
    settings = frontend.get_default_settings(Parser)
    settings.report_level = settings.halt_level = 5
    settings.file_insertion_enabled = settings.raw_enabled = False
    tree = utils.new_document(document.path, settings)
    tree.reporter.attach_observer(lambda message: _note_problem(message, document))
    lines = _Lines(string2lines(text, convert_whitespace=True), document.path)
    machine: Any = states.RSTStateMachine(states.state_classes, "Body")
    try:
        with _own_markup(document):
            machine.run(lines, tree, inliner=_inliner(document))
    except RecursionError:
        raise document.too_deep(tree.current_line or 0) from None
    except (AssertionError, LookupError, ValueError) as error:
        location = Location(document.path, tree.current_line or 0)
        raise CatalogueError.at(location, f"docutils cannot read this as reST: {error!r}") from None
    return tree


class _Lines(StringList):
    """Lines whose slices stop at the next paragraph, as docutils copies the rest of a file for each list."""

    def __getitem__(self, index: Any) -> Any:
        if not isinstance(index, slice):
            return self.data[index]
        start, stop = index.start or 0, index.stop
        kind: type[StringList] = StringList
        if stop is None and (not start or _UNDERLINE.fullmatch(self.data[start - 1])):
            kind = _Lines  # A section's body, which does run on.
        elif stop is None:
            stop = next(filter(self._is_paragraph, range(start, len(self) - 1)), len(self)) + 2
        return kind(self.data[start:stop], items=self.items[start:stop], parent=self, parent_offset=start)

    def _is_paragraph(self, line: int) -> bool:
        return bool(_STARTS_PARAGRAPH.match(self.data[line])) and not self.data[line + 1].startswith(" ")


def _inliner(document: Document) -> states.Inliner:
    # It builds its patterns from the attributes of its own class, so it cannot be subclassed.
    inliner: Any = states.Inliner()
    parse = inliner.parse

    def parse_unless_long(text: str, line: int, *context: Any) -> Any:
        if len(text) <= _MAX_PARAGRAPH:
            return parse(text, line, *context)
        document.note_too_long(line, _MAX_PARAGRAPH)
        return [nodes.Text(text)], []

    inliner.parse = parse_unless_long
    return inliner  # type: ignore[no-any-return]


def _note_problem(message: nodes.system_message, document: Document) -> None:
    text = one_line(message.children[0].astext())
    line = message.get("line") or 0
    if message["level"] < 3 and "table" not in text.lower():
        return
    if "deactivated" in text:
        document.note(line, "skipped a table from another file, which is never read")
    else:
        document.note(line, "skipped faulty reST: {}", text)


# Directives and roles

_OPTION = re.compile(r":([^:`]+):(?:\s+(\S.*))?")
_TITLED = re.compile(r"(.*\S)(\s*)<[^<>]+>", re.DOTALL)
_VERBATIM_DIRECTIVES = {"code", "code-block", "sourcecode", "parsed-literal", "doctest", "math", "raw"}
_WITHOUT_PROSE = {"toctree", "index", "tabularcolumns", "meta", "contents", "graphviz", "autosummary"}
_ADMONITIONS = {
    *("attention", "caution", "danger", "error", "hint"),
    *("important", "note", "seealso", "tip", "warning"),
}
_PROSE_ROLES = {"ref", "doc", "term", "abbr", "guilabel", "menuselection", "download", "numref", "dfn", "sub"}
_ICONS = {"fa", "fas", "fab", "far", "octicon"}
_NODE_OF_ROLE = {"emphasis": nodes.emphasis, "strong": nodes.strong, "sup": nodes.superscript}
# A `confval` becomes a link to that parameter.
_KEPT_ROLES = {"math", "code", "literal", "confval", *_NODE_OF_ROLE}


class directive(nodes.Element):
    """Any directive but a table, with its `name` and `argument`. An object's options are paragraphs."""


class _AnyDirective(Directive):
    """A stand-in for every directive but the tables, which keeps its argument and content."""

    # With no arguments and options declared, docutils hands over the whole block.
    has_content = True

    def run(self) -> list[nodes.Node]:
        name, lines = self.name.lower().rpartition(":")[2], self.content
        on_first_line = bool(self.block_text.partition("\n")[0].partition("::")[2].strip())
        head = next((number for number, line in enumerate(lines) if not line.strip()), len(lines))
        if name in _ADMONITIONS or not (on_first_line or self.content_offset == self.lineno):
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
        if name in _OBJECTS:
            for key, value in options:
                if value and key.lower() not in _OPTIONS_OF_SPHINX:
                    label = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", key).capitalize()
                    node += self._paragraph(f"**{label}:** {value}")
        elif name.startswith(("version", "deprecated")):
            node += self._paragraph("".join(" ".join(arguments).split(None, 1)[1:]))
        if name in _VERBATIM_DIRECTIVES:
            text = "\n".join(lines[head:])
            node += nodes.Text(text.strip("\n"))
            node["text_line"] = self.content_offset + head + 1 + len(text) - len(text.lstrip("\n"))
        elif name not in _WITHOUT_PROSE:
            self.state.nested_parse(lines[head:], self.content_offset + head, node)
        if isinstance(self.state.parent, nodes.substitution_definition):
            return [nodes.inline("", " ")]
        return [node]

    def _paragraph(self, text: str) -> nodes.paragraph:
        return nodes.paragraph(text, "", *self.state.inline_text(text, self.lineno)[0])


class _CsvTable(tables.CSVTable):
    """The `csv-table` directive, with each row's line in the file."""

    def run(self) -> Any:
        header, delimiter = self.options.get("header", ""), self.options.get("delim", ",")
        # Before docutils 0.21, commas parted a header's cells whatever the delimiter.
        if delimiter not in header and __version_info__ >= (0, 21):
            self.options["header"] = re.sub(r", *", lambda _: delimiter, header)
        result = super().run()
        # docutils numbers each cell's lines from 1.
        starts = [self.lineno] if header else []
        quotes = 0
        for number, line in enumerate(self.content, self.content_offset + 1):
            if quotes % 2 == 0:
                starts.append(number)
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
    if name in _ICONS or name.startswith("raw-"):
        return [], []
    if name in ("math", "code", "literal"):
        return [nodes.literal("", utils.unescape(text, restore_backslashes=True))], []
    text = utils.unescape(text)
    # Without a space before it, the bracket may belong to code, as in `List<int>`.
    if (titled := _TITLED.fullmatch(text)) and (titled[2] or name in _PROSE_ROLES):
        text = titled[1]
    elif re.fullmatch(r"~[\w.]+(\(\))?", text):
        return [nodes.literal("", text[1:].rpartition(".")[2], in_full=text[1:])], []
    elif re.fullmatch(r"![\w.]+(\(\))?", text):
        text = text[1:]
    if name in ("pep", "rfc") and not titled:
        return [nodes.Text(f"{name.upper()} {text}")], []
    if name == "confval" and not titled:
        return [nodes.reference("", "", nodes.literal("", text), refuri=f"#{text}")], []
    if name in ("ref", "doc"):
        return [nodes.reference("", text, refuri="#")], []
    if name in _PROSE_ROLES:
        return [nodes.Text(text)], []
    return [_NODE_OF_ROLE.get(name, nodes.literal)("", text)], []


@contextmanager
def _own_markup(document: Document) -> Iterator[None]:
    """Replace docutils' global look-up of directives and roles for a while, as Sphinx does."""

    def role(name: str, *_: object) -> tuple[object, list[object]]:
        if name and name.lower() not in _KEPT_ROLES:
            document.flattened[f":{name}:"] += 1
        return _any_role, []

    before = directives.directive, roles.role
    directives.directive = lambda name, *_: (_OF_DOCUTILS.get(name.lower(), _AnyDirective), [])
    roles.role = role  # type: ignore[assignment]
    try:
        yield
    finally:
        directives.directive, roles.role = before
