"""Writes catalogue YAML through ruamel.yaml, which keeps comments and order."""

import io
import re
from collections.abc import Iterable, Mapping
from textwrap import fill
from typing import Any, cast

from ruamel.yaml import YAML
from ruamel.yaml.comments import CommentedMap, CommentedSeq
from ruamel.yaml.resolver import VersionedResolver
from ruamel.yaml.scalarstring import DoubleQuotedScalarString, LiteralScalarString

from paramdoc.catalogue.prose import escape_markdown, one_line, split_first_sentence
from paramdoc.catalogue.values import BUILT_IN_TYPES, NUMERIC_TYPES
from paramdoc.sources.facts import Fact
from paramdoc.sources.value_text import VALUE_KEYS, as_text, guess_type, is_constant, type_of

_KEPT_TAGS = ("tag:yaml.org,2002:null", "tag:yaml.org,2002:merge")
# What an editor's YAML parser would not take for text.
_LOOKS_TYPED = re.compile(r"[-+.\d~]\S*|true|false|yes|no|on|off|null|y|n|", re.IGNORECASE)
_WIDTH = 100


class _TextResolver(VersionedResolver):
    """Like the catalogue's reader, takes no scalar for a number, so that each keeps its spelling."""

    def add_version_implicit_resolver(self, version: Any, tag: Any, regexp: Any, first: Any) -> None:
        if tag in _KEPT_TAGS:
            super().add_version_implicit_resolver(version, tag, regexp, first)


def round_trip(*, dash_offset: int = 2) -> YAML:
    yaml = YAML()
    yaml.Resolver = _TextResolver
    yaml.preserve_quotes = True
    yaml.width = 1_000_000
    yaml.indent(mapping=2, sequence=dash_offset + 2, offset=dash_offset)
    yaml.representer.add_representer(type(None), lambda self, _: self.represent_scalar(_KEPT_TAGS[0], "null"))
    return yaml


def dump(yaml: YAML, document: object) -> str:
    stream = io.StringIO()
    yaml.dump(document, stream)
    return stream.getvalue()


def spaced_out(written: str) -> str:
    """With an empty line before each parameter and category but the first of its list."""
    indent = re.search(r"^( *)- name:", written, re.MULTILINE)
    if not indent:
        return written
    item = rf"{indent[1]}- name:| {{0,{max(len(indent[1]) - 1, 0)}}}- (?:id|title):"
    opens_list = re.compile(r" *(#.*|parameters:|categories:|languages:|)")
    return re.sub(
        rf"^(.*)\n(?={item})",
        lambda line: line[0] if opens_list.fullmatch(line[1]) else f"{line[0]}\n",
        written,
        flags=re.MULTILINE,
    )


def quoted(words: str) -> str:
    return cast(str, DoubleQuotedScalarString(words))


def text(words: str) -> str:
    if not words.replace("\n", "").isprintable() or _LOOKS_TYPED.fullmatch(words):
        return quoted(words)
    return LiteralScalarString(words) if "\n" in words else words


def markdown(plain: str) -> str:
    """Plain text as a block of Markdown that shows just that text."""
    paragraphs = (
        fill(one_line(each), _WIDTH, break_long_words=False, break_on_hyphens=False)
        for each in re.split(r"\n\s*\n|\n(?=\s*[-*] )", plain)
    )
    return text(escape_markdown("\n\n".join(paragraphs)) + "\n")


def flow(items: Any) -> Any:
    """On one line, in brackets."""
    collection = CommentedMap(items) if isinstance(items, Mapping) else CommentedSeq(items)
    collection.fa.set_flow_style()
    return collection


def scalar(value: object, type_name: str, infinity: Mapping[str, float]) -> str:
    spelled = as_text(value, type_name, infinity)
    if type_name in (*NUMERIC_TYPES, "bool") or not isinstance(value, str | list | dict):
        return spelled
    return quoted(spelled) if type_name == "string" else text(spelled)


def written_type(fact: Fact) -> str:
    return type_of(fact) or guess_type(fact.default, fact.min, fact.max)


def parameter_keys(fact: Fact, infinity: Mapping[str, float]) -> dict[str, object]:
    type_name = written_type(fact)
    keys: dict[str, object] = {"name": text(fact.name), "type": type_name}
    keys |= {
        key: scalar(value, type_name, infinity)
        for key in VALUE_KEYS
        if (value := getattr(fact, key)) is not None
    }
    summary, rest = split_first_sentence(fact.description)
    meanings = {
        scalar(value, type_name, infinity): one_line(meaning) for value, meaning in dict(fact.values).items()
    }
    optional = {
        "exclusive": fact.exclusive and flow(fact.exclusive),
        "default_note": fact.default_note and text(one_line(fact.default_note)),
        "unit": fact.unit and text(fact.unit),
        "tags": fact.tags and flow(map(text, fact.tags)),
        "summary": summary and text(summary),
        "description": rest and markdown(rest),
        "values": {key: text(each) for key, each in meanings.items()}
        if any(meanings.values())
        else flow(list(meanings)),
    }
    return keys | {key: value for key, value in optional.items() if value}


def declarations(facts: Iterable[Fact]) -> dict[str, list[str]]:
    """The top-level `types` and `constants` that these parameters need."""
    types: dict[str, None] = {}
    constants: dict[str, None] = {}
    for fact in facts:
        type_name = written_type(fact)
        if type_name not in BUILT_IN_TYPES:
            types[type_name] = None
        for value in (fact.default, fact.min, fact.max, *fact.values):
            if isinstance(value, str) and is_constant(value, type_name):
                constants[value] = None
    return {key: list(words) for key, words in (("types", types), ("constants", constants)) if words}
