"""Converts a source's facts into a catalogue's keys. Importing, verifying and updating all use this."""

import math
import re
from collections.abc import Container, Iterable, Iterator, Mapping
from contextlib import suppress
from functools import lru_cache
from textwrap import dedent
from typing import Any

from markdown_it.tree import SyntaxTreeNode

from paramdoc.authoring.yaml_writing import bare, bracketed, quoted
from paramdoc.catalogue.addresses import category_page, slug
from paramdoc.catalogue.model import FORMAT, Option
from paramdoc.catalogue.paths import split_path
from paramdoc.catalogue.problems import CatalogueError, Problems
from paramdoc.catalogue.prose import (
    SESSION,
    escape_markdown,
    one_line,
    split_first_sentence,
    with_labelled_lines_apart,
)
from paramdoc.catalogue.records import Collection
from paramdoc.catalogue.types import Constants, Type, parse_type, read_typed
from paramdoc.catalogue.values import NUMERIC_TYPES, Data, Value, is_infinite
from paramdoc.catalogue.yaml_tree import Node, Text, is_null, on_one_line, read_yaml
from paramdoc.sources.documents.commonmark import MystWriter, code_block, parse, wrapped
from paramdoc.sources.facts import Fact, Source
from paramdoc.sources.value_text import Described, as_data, as_text, guess_type, is_readable, number_type

# The keys of a catalogue, a category or a parameter, with values that `yaml_writing` can write.
Keys = dict[str, Any]

_UNCATEGORISED = "General"
_COLLECTIONS = ("list", "map", "object")
_ANY = Type("any", "any")
_PATH_STEP = re.compile(r"[.\[]")
_BETWEEN_TYPE_NAMES = re.compile(r'"[^"]*"|[()|]|(?<![^\s()|])(?:or|of)(?![^\s()|])', re.IGNORECASE)


class Converter:
    """The keys that a catalogue has for one source, or for any part of it."""

    def __init__(self, source: Source, infinity: Mapping[str, float]) -> None:
        self._source = source
        self._infinity = infinity
        self._names = {fact.name for fact in source.facts}

    def catalogue(self) -> Keys:
        """Return the keys of the whole catalogue. Its categories are those of `group_by_category`."""
        source = self._source
        types, constants = declarations(FactValues(fact, self._infinity) for fact in source.facts)
        declared: object = bracketed(list(types))
        if any(types.values()):
            declared = {name: bracketed(keys) for name, keys in types.items()}
        optional = _without_empty(
            description=self._introduction(""),
            usage=source.usages.get(""),
            infinity=bracketed({kind: bare(as_text(limit)) for kind, limit in self._infinity.items()}),
            types=declared,
            constants=bracketed(constants),
            languages=list(self.languages().values()),
        )
        categories = [
            self.category(facts) | {"parameters": list(map(self.parameter, facts))}
            for facts in group_by_category(source.facts)
        ]
        return {
            "format": FORMAT,
            "id": source.id,
            "title": source.title,
            **optional,
            "categories": categories,
        }

    def category(self, facts: list[Fact]) -> Keys:
        """Return the keys of the category that holds these facts, without its parameters."""
        title = facts[0].category
        sections = {}
        for category, section in dict.fromkeys((fact.category, fact.section) for fact in facts):
            if section and (introduction := self._introduction(category, section)):
                sections[one_line(section)] = introduction
        keys: Keys = {"id": category_id_for(title), "title": one_line(title) or _UNCATEGORISED}
        if title:
            keys["description"] = self._introduction(title)
            keys["usage"] = self._source.usages.get(title)
        return _without_empty(**keys, sections=sections)

    def parameter(self, fact: Fact) -> Keys:
        """Return the keys of the parameter that a fact describes."""
        values = FactValues(fact, self._infinity)
        keys: Keys = {"name": fact.name, "type": values.parsed_type.name}
        has_no_default = fact.default is None and fact.default_known
        if fact.required:
            keys["required"] = True
        elif "default" not in values.given and not has_no_default:
            keys["default_known"] = False
        keys |= values.given
        # A bound that was dropped as "no limit" cannot be exclusive.
        exclusive = [key for key in fact.exclusive if key in values.given or getattr(fact, key, None) is None]
        listed: object = bracketed(list(values.listed))
        if any(values.listed.values()):
            listed = dict(values.listed)
        summary, description = self.prose(fact)
        optional = _without_empty(
            exclusive=bracketed(exclusive),
            default_note=values.default_note,
            unit=one_line(fact.unit),
            section=one_line(fact.section),
            tags=bracketed(fact.tags),
            other_names=bracketed(name for name in dict.fromkeys(fact.other_names) if name != fact.name),
            names=bracketed(dict(fact.names)),
            path=bracketed(fact.path) if tuple(fact.path) != split_path(fact.name) else None,
            option=option_keys(fact.option),
            snippets=dict(fact.snippets),
            facts={one_line(label): one_line(text) for label, text in fact.facts.items() if text},
            deprecated=self.deprecation(fact),
            summary=summary,
            description=_as_block(description),
            values=listed,
            values_only=values.values_only,
        )
        if values.sample is not None:
            keys["sample"] = values.sample
        if values.sample_document is not None:
            keys["sample_document"] = values.sample_document
        return keys | optional

    def prose(self, fact: Fact) -> tuple[str, str]:
        """Return a fact's help text as a summary and a description."""
        if fact.markdown:
            return split_markdown(fact.description, self._names)
        return _split_plain_text(fact.description)

    def deprecation(self, fact: Fact) -> str:
        """Return what `deprecated` says for a fact: another parameter's name, Markdown, or nothing."""
        if fact.deprecated in self._names:
            return fact.deprecated
        return self._safe_markdown(fact.deprecated)

    def languages(self) -> dict[str, Keys]:
        """Return the languages by id. One that only `Fact.names` mentions is `named_only`."""
        languages = {str(language["id"]): dict(language) for language in self._source.languages}
        for fact in self._source.facts:
            for language_id in fact.names:
                languages.setdefault(language_id, {"id": language_id, "named_only": True})
        return languages

    def _introduction(self, category: str, section: str = "") -> str:
        return _as_block(self._safe_markdown(self._source.introductions.get((category, section), "")))

    def _safe_markdown(self, markdown: str) -> str:
        if not markdown:
            return ""
        return MystWriter(self._names).blocks(parse(markdown))


def category_id_for(title: str) -> str:
    """Return the id of a source's category. C, C++ and C# get different ones."""
    return slug(title.replace("+", " plus").replace("#", " sharp")) or slug(_UNCATEGORISED)


def group_by_category(facts: Iterable[Fact]) -> list[list[Fact]]:
    """Group the facts that belong on one page, in the order of each page's first."""
    groups: dict[str, list[Fact]] = {}
    for fact in facts:
        groups.setdefault(category_page(category_id_for(fact.category)), []).append(fact)
    return list(groups.values())


def parents_of(name: str) -> Iterator[str]:
    """Yield the names that may hold a parameter as a field: `a`, `a.b` and `a.b[]` for `a.b[].c`."""
    return (name[: step.start()] for step in _PATH_STEP.finditer(name))


def option_keys(option: Option | None) -> object:
    """Return the value of the key `option`, or None for no option."""
    if option is None:
        return None
    keys = _without_empty(
        command=bracketed(option.command),
        flags=bracketed(option.flags),
        negations=bracketed(option.negations),
        metavar=option.metavar,
    )
    return bracketed(keys)


def _without_empty(**keys: object) -> Keys:
    return {key: value for key, value in keys.items() if value}


def _as_block(markdown: str) -> str:
    """A text that ends in a newline is written as a `|` block."""
    return f"{markdown}\n" if markdown else ""


# Types and values


class FactValues:
    """The default, bounds, sample and listed values of one fact, as YAML nodes that keep their types."""

    def __init__(self, fact: Fact, infinity: Mapping[str, float], parsed_type: Type | None = None) -> None:
        self.parsed_type = parsed_type or type_of(fact)
        self._infinity = infinity
        self.default_note = one_line(fact.default_note)
        # Those of `default`, `min` and `max` that the fact has.
        self.given: dict[str, Node] = {}
        self._add_default(as_data(fact.default))
        self._add_bound("min", as_data(fact.min))
        self._add_bound("max", as_data(fact.max))
        self.sample = None if fact.sample is None else self._node(as_data(fact.sample), self.parsed_type)
        document = fact.sample_document
        self.sample_document = None if document is None else self._node(as_data(document), _ANY)
        pairs = fact.values.items() if isinstance(fact.values, Mapping) else fact.values
        listed = [(as_data(value), one_line(meaning)) for value, meaning in pairs]
        self.listed = self._with_distinct_keys(
            [pair for pair in listed if isinstance(pair[0], str | int | float)]
        )
        # A catalogue lists only single values, so if the source allows a collection, our list is not whole.
        is_whole = not any(isinstance(value, list | dict) for value, _ in listed)
        self.values_only = fact.values_only and is_whole and bool(self.listed)

    def read(
        self, node: Node, parsed_type: Type | None = None, constants: Constants | None = None
    ) -> Value | None:
        """Return what a catalogue makes of a node, or None if it is no value of the type."""
        if not isinstance(node, Text):
            collection = Collection.placed(on_one_line(node), node.location)
            collection.node = node
            node = collection
        with suppress(ValueError):
            return read_typed(node, parsed_type or self.parsed_type, constants or {})[0]
        return None

    def constants(self) -> Iterator[str]:
        """Yield the words that stand in place of a number."""
        item = self.parsed_type.item
        if not item.holds(*NUMERIC_TYPES):
            return
        for text in _scalars([*self.given.values(), *self.listed]):
            if text[:1].isalpha() and not is_readable(text, "double") and not self.read(text, item):
                yield text.strip()

    def _add_default(self, default: Data) -> None:
        if default is None:
            return
        node = self._node(default, self.parsed_type)
        is_in_words = isinstance(default, Described)
        if isinstance(default, str):
            if self.parsed_type.kind in (*_COLLECTIONS, "union") and not self.read(node):
                node = parse_collection(default) or node
            if self.parsed_type.kind in _COLLECTIONS and isinstance(node, Text):
                is_in_words = True
        if is_in_words:
            self.default_note = self.default_note or one_line(str(default))
        else:
            self.given["default"] = node

    def _add_bound(self, key: str, bound: Data) -> None:
        if bound is None:
            return
        item = self.parsed_type.item
        node = self._node(bound, item)
        if item.is_number and not self.read(node, item):
            # "No limit" is not a bound of a type that has a limit of its own, such as uint8.
            number = self.read(node, Type(item.kind, item.kind))
            if number and is_infinite(number.value):
                return
        self.given[key] = node

    def _node(self, data: Data, parsed_type: Type) -> Node:
        inner = parsed_type.members[0] if parsed_type.kind in ("list", "map") else _ANY
        if isinstance(data, list):
            return bracketed(self._node(item, inner) for item in data)
        if isinstance(data, dict):
            return bracketed({_key_node(key): self._node(item, inner) for key, item in data.items()})
        spelled = as_text(data, parsed_type.name, self._infinity)
        if isinstance(data, str) and (
            parsed_type.kind not in (*NUMERIC_TYPES, "bool") or is_null(bare(spelled))
        ):
            return quoted(spelled)
        return bare(spelled)

    def _with_distinct_keys(self, listed: list[tuple[Data, str]]) -> dict[Text, str]:
        """To YAML, 1 and "1" are one key. Where both are listed, the number is spelled another way."""
        item = self.parsed_type.item
        strings = set()
        if item.holds("string", "any") and item.kind != "string":
            strings = {value for value, _ in listed if isinstance(value, str)}
        meanings: dict[Text, str] = {}
        for value, meaning in listed:
            node = self._node(value, item)
            assert isinstance(node, Text)
            while not node.quoted and node in strings:
                node = bare(_respelled(node))
            meanings[node] = meanings.get(node) or meaning
        return meanings


def declarations(parameters: Iterable[FactValues]) -> tuple[dict[str, Keys], list[str]]:
    """Return the `types` and `constants` that a catalogue must declare to have these parameters."""
    types: dict[str, tuple[str, Keys]] = {}
    constants: dict[str, None] = {}
    for values in parameters:
        for leaf in values.parsed_type.leaves():
            if leaf.kind == "declared":
                types.setdefault(leaf.name.lower(), (leaf.name, {}))
            elif leaf.is_number and leaf.name != leaf.kind:
                bounds = {"min": leaf.low, "max": leaf.high}
                finite = {key: bound for key, bound in bounds.items() if math.isfinite(bound)}
                types.setdefault(leaf.name.lower(), (leaf.name, {"base": leaf.kind, **finite}))
        constants |= dict.fromkeys(values.constants())
    return dict(types.values()), list(constants)


def type_of(fact: Fact) -> Type:
    """Return a fact's type, which is guessed from its values if the source does not name one."""
    return parse_source_type(one_line(fact.type) or guess_type(fact.default, fact.min, fact.max))


@lru_cache(maxsize=1024)
def parse_source_type(text: str) -> Type:
    """Parse a source's name for a type. A name that a catalogue would not know becomes a declared type."""
    declared = {}
    for name in filter(None, map(str.strip, _BETWEEN_TYPE_NAMES.split(text))):
        try:
            parse_type(name, {})
        except ValueError:
            declared[name.lower()] = number_type(name) or Type("declared", name)
    try:
        return parse_type(text, declared)
    except ValueError:
        return Type("declared", text)


def parse_collection(text: str) -> Node | None:
    """Return the list or mapping that a text such as `[1, 2]` spells, or None if it spells none."""
    problems = Problems()
    if text.startswith(("[", "{")) and text.isprintable():
        with suppress(CatalogueError):
            node = read_yaml(text, "", problems)
            if not problems:
                return node
    return None


def _key_node(key: str) -> Text:
    if key.isidentifier() and not is_null(bare(key)):
        return bare(key)
    return quoted(key)


def _respelled(text: str) -> str:
    """Another spelling of the same bool or number: true, True, TRUE, or 1, +1, +01."""
    if not text.isalpha():
        return f"{text[0]}0{text[1:]}" if text[0] in "+-" else f"+{text}"
    if text.islower():
        return text.title()
    if text.istitle():
        return text.upper()
    return f"{text} "


def _scalars(nodes: Iterable[Node]) -> Iterator[Text]:
    for node in nodes:
        if isinstance(node, dict):
            yield from _scalars(node.values())
        elif isinstance(node, list):
            yield from _scalars(node)
        elif not is_null(node):
            yield node


# Help text


def _split_plain_text(text: str) -> tuple[str, str]:
    """The description is Markdown that shows exactly the text after the summary. A session stays code."""
    # Prose and sessions alternate.
    pieces = SESSION.split(text)
    pieces[::2] = map(with_labelled_lines_apart, pieces[::2])
    summary, pieces[0] = split_first_sentence(pieces[0])
    blocks = []
    for index, piece in enumerate(pieces):
        if index % 2:
            blocks.append(code_block(dedent(piece).strip(), "pycon"))
        else:
            paragraphs = re.split(r"\n\s*\n|\n(?=[^\S\n]*[-*] )", piece)
            blocks += (escape_markdown(wrapped(one_line(paragraph))) for paragraph in paragraphs)
    return summary, _joined(blocks)


def split_markdown(markdown: str, names: Container[str]) -> tuple[str, str]:
    """Split Markdown into a summary and a description. `names` are the parameters that links may lead to.

    The summary is plain text, so the links of its sentence follow at the end of the description.
    """
    blocks, writer = parse(markdown), MystWriter(names)
    written = list(map(writer.block, blocks))
    paragraphs = [index for index, block in enumerate(blocks) if block.type == "paragraph" and written[index]]
    if not paragraphs:
        return "", _joined(written)
    first = paragraphs[0]
    # Parsed again, so that a link which became plain text counts as such.
    sentence, rest = _split_after_sentence(parse(written[first])[0].children[0].children)
    summary = one_line("".join(map(_plain_text, sentence)))
    links = [inner for node in sentence for inner in node.walk() if inner.type == "link"]
    if _is_only_a_pointer(summary, links):
        return "", _joined(written)
    # A sentence that leads into a list, or that follows a heading, is needed where it stands too.
    leads_in = summary.endswith(":") and len(blocks) > first + 1
    if not leads_in and not any(written[:first]):
        written[first] = writer.paragraph(rest)
        if links:
            label = "Link" if len(links) == 1 else "Links"
            written.append(f"{label}: {', '.join(writer.paragraph([link]) for link in links)}")
    return summary, _joined(written)


def _joined(blocks: list[str]) -> str:
    return "\n\n".join(filter(None, blocks))


def _is_only_a_pointer(sentence: str, links: list[SyntaxTreeNode]) -> bool:
    """Whether a sentence is one link, or a word and an address. That says nothing as plain text."""
    if len(links) != 1:
        return False
    text = one_line(_plain_text(links[0]))
    other_words = re.findall(r"\w+", sentence.replace(text, "", 1))
    return not other_words or (len(other_words) == 1 and "://" in text)


def _split_after_sentence(nodes: list[SyntaxTreeNode]) -> tuple[list[SyntaxTreeNode], list[SyntaxTreeNode]]:
    pieces = list(map(_sentence_piece, nodes))
    text = "".join(pieces).rstrip()
    rest = split_first_sentence(text)[1]
    if not rest:
        return nodes, []
    cut = len(text) - len(rest)
    index = 0
    while cut >= len(pieces[index]):
        cut -= len(pieces[index])
        index += 1
    if cut == 0:
        return nodes[:index], nodes[index:]
    node, piece = nodes[index], pieces[index]
    return [*nodes[:index], _with_text(node, piece[:cut])], [
        _with_text(node, piece[cut:]),
        *nodes[index + 1 :],
    ]


def _sentence_piece(node: SyntaxTreeNode) -> str:
    """No sentence ends inside code, a link or emphasis. Any of them can start one, as a backtick can."""
    if node.type == "text":
        return node.content
    return " " if node.type.endswith("break") else "`"


def _with_text(node: SyntaxTreeNode, text: str) -> SyntaxTreeNode:
    assert node.token
    return SyntaxTreeNode([node.token.copy(content=text)], create_root=False)


def _plain_text(node: SyntaxTreeNode) -> str:
    if node.type == "code_inline" and "`" not in node.content:
        return f"`{node.content}`"
    if node.type.endswith("break"):
        return " "
    if node.children:
        return "".join(map(_plain_text, node.children))
    return node.content
