"""Reads reStructuredText through docutils."""

import re
from collections.abc import Iterable, Iterator
from itertools import groupby

from docutils import nodes

from paramdoc.sources.documents.rest_markup import ADMONITIONS
from paramdoc.sources.documents.rest_parsing import doctree_of
from paramdoc.sources.documents.tree import MAX_COLUMNS, MAX_DEPTH, Document, Element

_TAGS = {
    **dict.fromkeys(("paragraph", "line", "attribution"), "p"),
    **dict.fromkeys(("literal", "title_reference", "option_group"), "code"),
    **dict.fromkeys(("literal_block", "doctest_block"), "pre"),
    **dict.fromkeys(("term", "field_name"), "dt"),
    **{"emphasis": "em", "strong": "strong", "superscript": "sup", "math": "code", "title": "caption"},
    **{"bullet_list": "ul", "enumerated_list": "ol", "list_item": "li", "table": "table", "row": "tr"},
}
_HIDDEN = ("comment", "substitution_definition", "system_message", "footnote_reference", "colspec", "label")
_CHANGES = {"versionadded": "Added", "versionchanged": "Changed", "versionremoved": "Removed"}
_OPTIONS_OF_SPHINX = {"name", "noindex", "no-index", "no-index-entry", "no-contents-entry", "no-typesetting"}
_NOT_READ = {"include", "literalinclude", "flat-table", "option", "cmdoption", "envvar", "setting"}
_MAX_SUBSTITUTION = 500

Parts = list[Element | str]


def parse_rest(text: str, path: str) -> Document:
    document = Document(path)
    tree = doctree_of(text, document)
    document.root.children = _Converter(tree, document).parts(tree.children, 1, 0)
    return document


class _Converter:
    def __init__(self, tree: nodes.document, document: Document) -> None:
        self.document = document
        self.substitutions = dict(tree.substitution_defs)
        targets = (each for each in tree.findall(nodes.target) if "refuri" in each)
        self.addresses = {name: each["refuri"] for each in targets for name in each["names"]}
        self.level = 0

    def parts(self, children: Iterable[nodes.Node], line: int, depth: int) -> Parts:
        if depth > MAX_DEPTH:
            raise self.document.too_deep(line)
        parts: Parts = []
        for are_settings, run in groupby(children, _is_confval):
            if are_settings:
                parts.append(self._confvals([each for each in run if isinstance(each, nodes.Element)], depth))
            else:
                parts += (part for node in run for part in self._convert(node, node.line or line, depth + 1))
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
            line = node.get("line") or next(
                (each.line for each in node.findall(nodes.paragraph) if each.line), line
            )
        inner = self.parts(node.children, line, depth)
        if kind == "reference":
            address = node.get("refuri") or self.addresses.get(node.get("refname"), "#")
            return [Element("a", inner, line, {"href": address})]
        if kind == "definition_list_item" and len(inner) == 2 and isinstance(term := inner[0], Element):
            return _led_by(Element("span", [Element("strong", term.children), ":"]), inner[1:])
        if kind == "entry":
            spans = {"colspan": str(node.get("morecols", 0) + 1), "rowspan": str(node.get("morerows", 0) + 1)}
            return [Element("td", inner, line, spans)]
        return [Element(_TAGS[kind], inner, line)] if kind in _TAGS else inner

    def _substitution(self, node: nodes.Element, line: int, depth: int) -> Parts:
        definition = self.substitutions.get(node["refname"])
        # One inside another is not expanded, so nothing can multiply.
        is_nested = isinstance(node.parent, nodes.substitution_definition)
        if definition is None or is_nested or len(definition.rawsource) > _MAX_SUBSTITUTION:
            return [f"|{node.astext()}|"]
        return (
            [Element("br")] if "<br" in definition.rawsource else self.parts(definition.children, line, depth)
        )

    def _directive(self, node: nodes.Element, line: int, depth: int) -> Parts:
        name, argument = node["name"], node["argument"]
        inner = self.parts(node.children, line, depth)
        if name in _NOT_READ or (name == "raw" and ("<table" in node.astext() or not node.astext())):
            self.document.note(line, f"passed over the directive `{f'{name}:: {argument}'.strip()}`")
            return []
        if name == "math":
            return [Element("pre", [argument, *inner], line, {"lang": "latex"})]
        if name != "raw" and any(isinstance(each, nodes.Text) for each in node.children):
            return [Element("pre", inner, line, {"lang": argument})]
        if name in ADMONITIONS:
            return _led_by(Element("strong", [f"{name.replace('seealso', 'see also').capitalize()}:"]), inner)
        if name in (*_CHANGES, "deprecated"):
            version = "".join(argument.split()[:1])
            return _led_by(f"{_CHANGES.get(name, 'Deprecated')} in version {version}.", inner)
        if name in ("rubric", "admonition", "topic", "tab", "tab-item", "dropdown"):
            return [Element("p", [Element("strong", [argument])], line), *inner]
        return [] if name == "raw" else inner

    def _confvals(self, run: list[nodes.Element], depth: int) -> Element:
        """As a table, with a column for each field that any of them has."""
        rows = [row for node in run for row in self._confval(node, depth + 1)]
        labels = list(dict.fromkeys(["Name", "Description", *(label for _, row in rows for label in row)]))
        line = rows[0][0]
        header = Element("tr", [Element("th", [label]) for label in labels], line)
        body = (
            Element("tr", [Element("td", row.get(label, [])) for label in labels[: MAX_COLUMNS + 1]], at)
            for at, row in rows
        )
        return Element("table", [header, *body], line, {"confval": "yes"})

    def _confval(self, node: nodes.Element, depth: int) -> Iterator[tuple[int, dict[str, Parts]]]:
        line, row, body = node.line or 0, {}, list(node.children)
        if depth > MAX_DEPTH:
            raise self.document.too_deep(line)
        while body and isinstance(body[0], nodes.field_list):
            for label, value in (each.children for each in body.pop(0).children):
                if (key := label.astext()).lower() not in _OPTIONS_OF_SPHINX:
                    row[re.sub(r"(?<=[a-z])(?=[A-Z])", " ", key).capitalize()] = self.parts(
                        value.children, line, depth
                    )
        row["Description"] = row.get("Description", []) + self.parts(
            (each for each in body if not _is_confval(each)), line, depth
        )
        for name in node["argument"].split("\n"):
            yield line, {**row, "Name": [Element("code", [re.sub(r"\\(.)", r"\1", name)])]}
        for inner in body:
            if isinstance(inner, nodes.Element) and _is_confval(inner):
                yield from self._confval(inner, depth + 1)


def _led_by(words: Element | str, parts: Parts) -> Parts:
    if parts and isinstance(first := parts[0], Element) and first.tag == "p":
        return [Element("p", [words, " ", *first.children], first.line), *parts[1:]]
    return [Element("p", [words]), *parts]


def _is_confval(node: nodes.Node) -> bool:
    return isinstance(node, nodes.Element) and node.tagname == "directive" and node["name"] == "confval"
