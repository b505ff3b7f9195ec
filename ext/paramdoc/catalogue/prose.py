"""What can be known about a catalogue's text without Sphinx."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import accumulate, pairwise
from typing import Any, NamedTuple

from paramdoc.catalogue.problems import Location

CODE_SPAN = re.compile(r"`([^`]+)`")
# From a prompt to the next blank line, as doctest reads it.
SESSION = re.compile(r"^([ \t]*>>> .*(?:\n[ \t]*\S.*)*)", re.MULTILINE)
# A run of backticks with the role before it, or a fence of tildes.
_DELIMITER = re.compile(
    r"(?:\{(?P<role>[\w:-]+)\})?(?P<ticks>`+)|^ *(?P<tildes>~{3,})(?=(?P<info>.*))", re.MULTILINE
)
# In other roles, such as {code}`List<int>`, the brackets are part of the text.
_LINK_ROLE = re.compile(r"ref|doc|any|term|numref|download|param:ref|(?!cpp:|c:)\w+:[\w:]+")
_NEEDS_BACKSLASH = re.compile(r"(?<!`)(`[^`\n]+`)(?!`)|[\\`*\[\]<>&$|~]|\}(?=`)|(?<![^\W_])_|_(?![^\W_])")
_LABELLED_LINE = re.compile(r"^[^\s:]{1,40}(?:: | [-=] )", re.MULTILINE)
_MARKUP = re.compile(r"[\\`*\[<&$|~]|(?<![^\W_])_|^(?:[#+=:>-]|\d+[.)]|[ \t])|  $", re.MULTILINE)


@dataclass(frozen=True, slots=True)
class Prose:
    """A piece of Markdown. Its location is left out of its repr, so that moving it is no change."""

    text: str
    location: Location = field(repr=False)

    @property
    def has_markup(self) -> bool:
        """Whether it might hold more than plain paragraphs, and so needs the Markdown parser."""
        return bool(_MARKUP.search(self.text))

    def paragraphs(self) -> list[str]:
        """Split it at blank lines, which is all that parsing would do to a text without markup."""
        return re.split(r"\n\s*\n", self.text.strip())

    def links(self) -> Iterator[tuple[str, Location]]:
        """Yield the name in each of paramdoc's roles, with its location."""
        location, position = self.location, 0
        for role in _roles(self.text):
            if role.name in ("param:ref", "param:default"):
                location = location.below(self.text.count("\n", position, role.start))
                position = role.start
                yield _title_and_target(role.content)[1], location

    def first_sentence(self) -> str:
        """Return the first sentence as a summary is written: plain text, with its `code` spans."""
        text = self.without_roles()
        if self.has_markup:
            from markdown_it import MarkdownIt  # Slow to import, and most introductions are plain.

            tokens = MarkdownIt().enable(["table", "strikethrough"]).parse(text)
            paragraphs = (inner for outer, inner in pairwise(tokens) if outer.type == "paragraph_open")
            texts = ("".join(map(_shown, paragraph.children or ())) for paragraph in paragraphs)
            text = next(filter(str.strip, texts), "")
        return split_first_sentence(text)[0]

    def without_roles(self) -> str:
        """Return it as Markdown that any tool can read, with each role as its title or as code."""
        pieces, position = [], 0
        for role in _roles(self.text):
            title = _title_and_target(role.content)[0] if _LINK_ROLE.fullmatch(role.name) else ""
            pieces += [self.text[position : role.start], title or f"{role.ticks}{role.content}{role.ticks}"]
            position = role.end
        return "".join([*pieces, self.text[position:]]).strip()


def _shown(token: Any) -> str:
    """Return the text of one of markdown-it's inline tokens."""
    if token.type == "code_inline":
        return f"`{token.content}`"
    if token.type.endswith("break"):
        return " "
    return "" if token.type == "image" else str(token.content)


class _Role(NamedTuple):
    """A role such as {ref}`content`, and the span of the text that it takes up."""

    name: str
    ticks: str
    content: str
    start: int
    end: int


def _roles(text: str) -> Iterator[_Role]:
    """Yield the roles in Markdown, but not those that are shown inside a code span or a fence."""
    if "}`" not in text:
        return
    delimiters = list(_DELIMITER.finditer(text))
    # What is still ahead, so that a delimiter that is never closed costs no search.
    last_ticks = {delimiter["ticks"]: delimiter.start() for delimiter in delimiters}
    fences_from_end = (len(delimiter["tildes"] or "") for delimiter in reversed(delimiters))
    longest_fence_from = [*accumulate(fences_from_end, max, initial=0)][::-1]

    remaining = enumerate(delimiters)
    for index, opening in remaining:
        ticks = opening["ticks"]
        if ticks:
            is_escaped = text.endswith("\\", 0, opening.start("ticks"))
            if is_escaped or last_ticks[ticks] == opening.start():
                continue
            closing = next(later for _, later in remaining if later["ticks"] == ticks)
            if opening["role"]:
                content = text[opening.end() : closing.start("ticks")]
                yield _Role(opening["role"], ticks, content, opening.start(), closing.end())
        # A fence with a directive, such as ~~~{note}, holds Markdown and not code.
        elif "{" not in opening["info"] and longest_fence_from[index + 1]:
            length = min(len(opening["tildes"]), longest_fence_from[index + 1])
            next(later for _, later in remaining if len(later["tildes"] or "") >= length)


def _title_and_target(content: str) -> tuple[str, str]:
    """Split a role's `title <target>`. Any other content is a target with no title."""
    title, _, target = content.removesuffix(">").rpartition("<")
    if title and target and content.endswith(">") and ">" not in target:
        return title.rstrip(), target
    return "", content


def escape_markdown(text: str) -> str:
    """Return Markdown that shows exactly this text, with its `code` spans as code, as a summary does."""
    text = _NEEDS_BACKSLASH.sub(lambda match: match[1] or f"\\{match[0]}", text)
    text = "\n".join(line.strip(" \t") for line in text.split("\n"))
    # At the start of a line, these would open a heading, a list or a fence.
    text = re.sub(r"^([#+=:-])", r"\\\1", text, flags=re.MULTILINE)
    return re.sub(r"^(\d+)([.)])", r"\1\\\2", text, flags=re.MULTILINE)


def one_line(text: str | None) -> str:
    """Collapse each run of white space to one space. None gives ""."""
    return " ".join(text.split()) if text else ""


def split_first_sentence(text: str) -> tuple[str, str]:
    """Return the first sentence on one line, and the rest of the text."""
    end = re.search(r"(?<!e\.g)(?<!i\.e)(?<!\bvs)[.!?]\s+(?=[A-Z`])|\n\s*\n", text)
    if end is None:
        return one_line(text), ""
    return one_line(text[: end.end()]), text[end.end() :].strip()


def with_labelled_lines_apart(text: str) -> str:
    """Make a paragraph of each line such as "small: one node", where plain text has several of them."""
    paragraphs = re.split(r"(\n\s*\n)", text)
    return "".join(
        _LABELLED_LINE.sub(r"\n\g<0>", own).removeprefix("\n")
        if len(_LABELLED_LINE.findall(own)) > 1
        else own
        for own in paragraphs
    )


def count(number: int, noun: str = "parameter") -> str:
    """Spell out a number of things for a message."""
    return f"1 {noun}" if number == 1 else f"{number:,} {noun}s"


def first_few(words: Sequence[object], most: int = 5) -> str:
    """List the first few words for a message, and say how many more there are."""
    listed = ", ".join(map(str, words[:most]))
    if len(words) > most:
        return f"{listed} and {len(words) - most:,} more"
    return listed
