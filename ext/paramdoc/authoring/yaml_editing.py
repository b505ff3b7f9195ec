"""Edits a person's YAML file by splicing at the parser's marks.

Change an `EditableFile`'s data at will, and only what differs is written. Every other character stays as it
was: comments, layout, spelling, encoding and line ends.
"""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from difflib import SequenceMatcher
from typing import Any

from paramdoc.authoring.yaml_writing import (
    block_lines,
    bracketed,
    indented,
    inline,
    inline_pair,
    item_lines,
    pair_lines,
)
from paramdoc.catalogue.files import Splice, TextFile
from paramdoc.catalogue.problems import CatalogueError, Location, Problems
from paramdoc.catalogue.yaml_tree import Node, SequenceNode, Text, TreeBuilder, is_null, read_yaml
from paramdoc.sources.value_text import is_readable

_UNSAFE = "not updated: the YAML here cannot be edited safely; change it by hand, or write it more plainly"
_NAMING_KEYS = ("name", "release", "id", "title")
# All that the parser counts as the end of a line.
_LINE_END = re.compile("[\n\x85\u2028\u2029]")
# An anchor, a tag, white space or a comment.
_NOT_CONTENT = re.compile(r"[&!][^\s,\[\]{}]*|\s+|#.*")


class EditableFile:
    """A valid YAML file, with a copy of its `data` that the caller may change."""

    def __init__(self, file: TextFile, path: str) -> None:
        self._file = file
        self._path = path
        self._root = _SpanBuilder(path).root_span(file.text)
        # Aliases and merges are spelled out, so that a change affects only the node that it is made to.
        self.data = deep_copy(self._root.value)

    def edited(self) -> TextFile:
        """Return the file with the changes. Raises CatalogueError if that would not read back as `data`."""
        editor = _Editor(self._file.text)
        editor.match(self._root, self.data)
        if not editor.splicer.splices:
            return self._file
        file = self._file.spliced(editor.splicer.splices)
        problems = Problems()
        try:
            wrong = list(_mismatches(read_yaml(file.text, self._path, problems), self.data))
        except CatalogueError as error:
            wrong = [error.problems[0].location]
        wrong += [problem.location for problem in problems]
        if wrong:
            line = editor.splicer.original_line(min(wrong).line)
            raise CatalogueError.at(Location(self._path, line), _UNSAFE)
        return file


def deep_copy(node: Any) -> Any:
    """Copy a node, so that no list or mapping in it is shared with another."""
    if isinstance(node, dict):
        return bracketed({key: deep_copy(child) for key, child in node.items()})
    if isinstance(node, list):
        return bracketed(map(deep_copy, node))
    return node


def meaning_of(value: object) -> object:
    """Return what is equal for two values that a catalogue reads alike."""
    if isinstance(value, dict):
        return frozenset((str(key), meaning_of(child)) for key, child in value.items())
    if isinstance(value, list):
        return tuple(map(meaning_of, value))
    if value is None or is_null(value):
        return None
    text = value if isinstance(value, str) else inline(value)
    # Quotes tell "1" from 1 where a type allows both.
    if (is_readable(text, "double") or is_readable(text, "bool")) and inline(value) == text:
        return ("bare", str(text))
    return text


def _identity(item: object) -> object:
    """What a list's item is recognised by. For a mapping that is its name, release or title."""
    if isinstance(item, dict):
        return tuple(meaning_of(value) for key, value in item.items() if key.lower() in _NAMING_KEYS)
    return meaning_of(item)


def _mismatches(node: Node, wanted: Any) -> Iterator[Location]:
    if isinstance(node, dict) and isinstance(wanted, dict) and node.keys() == wanted.keys():
        for key, child in node.items():
            yield from _mismatches(child, wanted[key])
    elif isinstance(node, list) and isinstance(wanted, list) and len(node) == len(wanted):
        for child, item in zip(node, wanted, strict=True):
            yield from _mismatches(child, item)
    elif node is not wanted and meaning_of(node) != meaning_of(wanted):
        # A `|` block takes in the line ends that follow it, and those change where lines are added.
        is_block = isinstance(node, Text) and isinstance(wanted, str) and "\n" in node + wanted
        if not (is_block and str(node).rstrip() == wanted.rstrip()):
            yield node.location


@dataclass(slots=True, eq=False)
class _Span:
    """The part of the text in which one node is written."""

    value: Node
    location: Location
    # With any anchor and tag, and without trailing white space.
    start: int
    end: int
    anchor: str | None = None
    alias_of: _Span | None = None
    # Where a collection's bracket, first dash or first key stands.
    opening: int = 0
    in_brackets: bool = False
    # A mapping's keys and values alternate.
    children: list[_Span] = field(default_factory=list)

    @property
    def is_merge_key(self) -> bool:
        return isinstance(self.value, Text) and self.value == "<<" and not self.value.quoted

    def pairs(self) -> Iterator[tuple[_Span, _Span]]:
        return zip(self.children[::2], self.children[1::2], strict=True)

    def bases(self) -> Iterator[_Span]:
        """The mappings that `<<` merges into this one, the strongest first."""
        for key, value in self.pairs():
            if key.is_merge_key:
                merged = value.alias_of or value
                bases = merged.children if isinstance(merged.value, SequenceNode) else [merged]
                yield from (base.alias_of or base for base in bases)

    def leaves(self) -> Iterator[_Span]:
        if self.alias_of or isinstance(self.value, Text):
            yield self
        for child in self.children:
            yield from child.leaves()

    def refusal(self, cause: str) -> CatalogueError:
        return CatalogueError.at(self.location, f"not updated: {cause}")


class _SpanBuilder(TreeBuilder):
    """The catalogue's YAML reader, extended to note the span of each node that it makes."""

    def root_span(self, text: str) -> _Span:
        self._text = text
        self._line_starts = [0, *(end.end() for end in _LINE_END.finditer(text)), len(text)]
        self._anchored: dict[str, _Span] = {}
        self._open_spans = [_Span(SequenceNode(), Location(self.path), 0, 0)]
        root = self.build(text, Problems())
        return next(document for document in self._open_spans[0].children if document.value is root)

    def on_scalar(self, event: Any) -> Node:
        span = self._span(super().on_scalar(event), event)
        span.end = span.start + len(self._text[span.start : span.end].rstrip(" \t\n"))
        return self._finish(span)

    def on_alias(self, event: Any) -> Node:
        span = self._span(super().on_alias(event), event)
        span.anchor, span.alias_of = None, self._anchored[event.anchor]
        return self._finish(span)

    def on_start(self, event: Any) -> Node:
        span = self._span(super().on_start(event), event)
        span.opening = _skip_to_content(self._text, span.start)
        span.in_brackets = bool(event.flow_style)
        self._open_spans.append(span)
        return span.value

    def on_end(self, event: Any) -> Node:
        super().on_end(event)
        span = self._open_spans.pop()
        span.end = self._offset(event.end_mark) if span.in_brackets else span.children[-1].end
        return self._finish(span)

    def _span(self, node: Node, event: Any) -> _Span:
        start, end = self._offset(event.start_mark), self._offset(event.end_mark)
        return _Span(node, self.location(event), start, end, event.anchor)

    def _finish(self, span: _Span) -> Node:
        self._open_spans[-1].children.append(span)
        if span.anchor:
            self._anchored[span.anchor] = span
        return span.value

    def _offset(self, mark: Any) -> int:
        return int(min(self._line_starts[mark.line] + mark.column, len(self._text)))


def _skip_to_content(text: str, offset: int) -> int:
    while skipped := _NOT_CONTENT.match(text, offset):
        offset = skipped.end()
    return offset


def _is_empty(span: _Span) -> bool:
    return span.value == [] or is_null(span.value)


def _has_block_items(value: object) -> bool:
    return isinstance(value, list) and any(type(item) is dict for item in value)


class _Editor:
    """Walks the spans beside the wanted data, and chooses the smallest edits that make the two agree."""

    def __init__(self, text: str) -> None:
        self.splicer = _Splicer(text)
        # What each anchor will stand for after the edits.
        self._anchored: dict[_Span, Any] = {}

    def match(self, span: _Span, wanted: Any, key: _Span | None = None, *, in_brackets: bool = False) -> None:
        """Edit inside the span if that can give what is wanted, and otherwise replace it whole."""
        if span.anchor:
            self._anchored[span] = wanted
        if span.alias_of:
            is_done = self._match_alias(span, span.alias_of, wanted)
        elif isinstance(span.value, dict) and isinstance(wanted, dict):
            is_done = self._match_mapping(span, wanted)
        elif key and not in_brackets and _is_empty(span) and _has_block_items(wanted):
            self.splicer.fill_with_block(span, wanted, key)
            return
        elif isinstance(span.value, list) and isinstance(wanted, list):
            is_done = self._match_list(span, wanted)
        else:
            is_done = span.value is wanted or meaning_of(span.value) == meaning_of(wanted)
        if not is_done:
            self.splicer.replace(span, wanted, key=key, in_brackets=in_brackets)

    def _match_alias(self, span: _Span, target: _Span, wanted: Any) -> bool:
        meaning = meaning_of(wanted)
        if meaning_of(self._anchored.get(target, target.value)) == meaning:
            return True
        if meaning_of(target.value) == meaning:
            line = span.location.line
            raise target.refusal(
                f"this must change, but line {line} shares it; write out *{target.anchor} there"
            )
        return False

    def _match_mapping(self, span: _Span, wanted: dict[Any, Any]) -> bool:
        own = [(key, child) for key, child in span.pairs() if not key.is_merge_key]
        if not self._can_remove(span, [key for key, _ in own if key.value not in wanted], wanted):
            return False
        inherited: dict[Any, Any] = {}
        for base in span.bases():
            inherited = self._anchored.get(base, base.value) | inherited
        # A key that its base has just gained must not reach this mapping.
        wanted.update({name: None for name in inherited if name not in wanted})
        # The new keys, under the value that they follow.
        added: dict[_Span | None, dict[Any, Any]] = {}
        children: dict[Any, _Span] = {key.value: child for key, child in own}
        previous = span.children[-1] if span.children else None
        for name, value in wanted.items():
            if name in children:
                previous = children[name]
            elif name not in inherited or meaning_of(inherited[name]) != meaning_of(value):
                added.setdefault(previous, {})[name] = value
        for key, child in span.pairs():
            if not key.is_merge_key and key.value in wanted:
                self.match(child, wanted[key.value], key, in_brackets=span.in_brackets)
            elif not key.is_merge_key:
                self.splicer.remove_lines(key, child)
            if child in added:
                self._add_pairs(span, child, added[child])
        if None in added:
            self._add_pairs(span, None, added[None])
        return True

    def _match_list(self, span: _Span, wanted: list[Any]) -> bool:
        items = span.children
        # Aligned, so that a comment stays beside its item.
        old, new = [_identity(item.value) for item in items], list(map(_identity, wanted))
        # Each run of old items, from `start` to `end`, becomes the wanted ones from `first` to `stop`.
        runs = [opcode[1:] for opcode in SequenceMatcher(None, old, new).get_opcodes()]
        gone = []
        for start, end, first, stop in runs:
            gone += items[start + stop - first : end]
        if not self._can_remove(span, gone, wanted):
            return False
        for start, end, first, stop in runs:
            for item, value in zip(items[start:end], wanted[first:stop], strict=False):
                self.match(item, value, in_brackets=span.in_brackets)
            if new := wanted[first + end - start : stop]:
                self._add_items(span, items[end - 1] if end else None, new)
        for item in gone:
            self.splicer.remove_lines(item, item)
        return True

    def _can_remove(self, collection: _Span, gone: list[_Span], wanted: object) -> bool:
        """Keys and items are removed only as whole lines of a block that keeps something."""
        if gone and (collection.in_brackets or not wanted):
            return False
        marker = "-" if isinstance(collection.value, list) else ""
        return all(self.splicer.text_before(span.start).strip() == marker for span in gone)

    def _add_pairs(self, span: _Span, after: _Span | None, pairs: dict[Any, Any]) -> None:
        if span.in_brackets or after is None:
            self.splicer.add_in_brackets(span, after, [inline_pair(*pair) for pair in pairs.items()])
        else:
            lines = (line for pair in pairs.items() for line in pair_lines(*pair))
            self.splicer.add_lines(after, self.splicer.column(span.opening), lines)

    def _add_items(self, span: _Span, after: _Span | None, new: list[Any]) -> None:
        if span.in_brackets:
            self.splicer.add_in_brackets(span, after, [inline(item, in_brackets=True) for item in new])
            return
        gap = []
        if len(span.children) > 1 and self.splicer.has_empty_line_between(*span.children[-2:]):
            gap = [""]
        lines = [line for item in new for line in (*gap, *item_lines(item))]
        if after:
            self.splicer.add_lines(after, self.splicer.column(span.opening), lines)
        else:
            self.splicer.add_first_lines(span, lines[len(gap) :])


class _Splicer:
    """Collects single edits to a text, each of which leaves every comment in place."""

    def __init__(self, text: str) -> None:
        self._text = text
        self.splices: list[Splice] = []

    def column(self, offset: int) -> int:
        return offset - self._text.rfind("\n", 0, offset) - 1

    def text_before(self, offset: int) -> str:
        """From the start of its line."""
        return self._text[offset - self.column(offset) : offset]

    def has_empty_line_between(self, above: _Span, below: _Span) -> bool:
        return any(not line.strip() for line in self._text[above.end : below.start].split("\n")[1:-1])

    def replace(self, span: _Span, value: object, *, key: _Span | None, in_brackets: bool) -> None:
        self._check_no_comment(span, span)
        start, written = span.start, inline(value, in_brackets=in_brackets)
        if span.anchor:
            written = f"&{span.anchor} {written}"
        if key and span.children and not span.in_brackets:
            # A block list may stand level with its key, where nothing else may.
            after_colon = self._text.index(":", key.end) + 1
            if "#" in self._text[after_colon:start]:
                written = f"  {written}"
            else:
                start = after_colon
        if self._text[start - 1] in ":-" and (start != span.start or span.start == span.end):
            written = f" {written}"
        self.splices.append(Splice(start, span.end, written))

    def fill_with_block(self, span: _Span, value: object, key: _Span) -> None:
        """Replace `[]` or a null by a block list below its key."""
        self._check_no_comment(span, span)
        start = span.start
        if self._text[start - 1] == " ":
            start -= 1
        self.splices.append(Splice(start, span.end, ""))
        self.add_lines(span, self.column(key.start), indented(block_lines(value), 2))

    def add_lines(self, after: _Span, column: int, lines: Iterable[str]) -> None:
        """They go below the comments that stand further right, as those belong to what is above."""
        end = ahead = self._line_end(after.end)
        while ahead < len(self._text):
            start, ahead = ahead + 1, self._line_end(ahead + 1)
            if content := self._text[start:ahead].lstrip(" \t"):
                if content[0] != "#" or ahead - start - len(content) <= column:
                    break
                end = ahead
        written = "\n".join(indented(lines, column))
        if end == len(self._text):
            self._insert(end, f"\n{written}")
        else:
            self._insert(end + 1, f"{written}\n")

    def add_first_lines(self, block: _Span, lines: Iterable[str]) -> None:
        column = self.column(block.opening)
        self._insert(block.opening, "\n".join([*indented(lines, column), " " * column])[column:])

    def add_in_brackets(self, collection: _Span, after: _Span | None, items: list[str]) -> None:
        if after is None:
            written = ", ".join(items)
            self._insert(collection.opening + 1, f"{written}, " if collection.children else written)
            return
        separator = ", "
        before, rest = self.text_before(after.start), self._text[after.end : self._line_end(after.end)]
        # Where each item has its line, so does a new one, unless that would carry a comment away.
        if isinstance(collection.value, list) and not before.strip() and "#" not in rest:
            separator = f",\n{before}"
        self._insert(after.end, "".join(separator + item for item in items))

    def remove_lines(self, first: _Span, last: _Span) -> None:
        """Remove an item, or a key and its value, that starts its line. A comment after it stays."""
        self._check_no_comment(first, last)
        before, end = self.text_before(first.start), self._line_end(last.end)
        if comment := self._text[last.end : end].lstrip():
            self.splices.append(Splice(first.start - len(before.lstrip()), end - len(comment), ""))
        else:
            self.splices.append(Splice(first.start - len(before), min(end + 1, len(self._text)), ""))

    def original_line(self, line: int) -> int:
        """Given a line of the result, return the original line on which the last edit up to it starts."""
        found, current, shift, position = 0, 1, 0, 0
        for start, end, text in sorted(self.splices):
            current += self._text.count("\n", position, start)
            if found and current + shift > line:
                break
            found, position = current, start
            shift += text.count("\n") - self._text.count("\n", start, end)
        return found

    def _insert(self, offset: int, text: str) -> None:
        self.splices.append(Splice(offset, offset, text))

    def _line_end(self, offset: int) -> int:
        end = self._text.find("\n", offset)
        return len(self._text) if end < 0 else end

    def _check_no_comment(self, first: _Span, last: _Span) -> None:
        leaves = list(first.leaves())
        if last is not first:
            leaves += last.leaves()
        position, between_leaves = first.start, []
        for leaf in leaves:
            content = min(_skip_to_content(self._text, leaf.start), leaf.end)
            if content < leaf.end and self._text[content] in "|>":
                content = self._line_end(content)
            between_leaves.append(self._text[position:content])
            position = leaf.end
        if "#" in "".join(between_leaves) + self._text[position : last.end]:
            raise first.refusal("replacing this value would delete a comment inside it; move the comment")
