"""Turns a schema's prose into Markdown, and finds the deprecations that it announces."""

import re
from functools import lru_cache
from inspect import cleandoc
from itertools import pairwise
from textwrap import dedent, indent

from paramdoc.catalogue.lookup import fold
from paramdoc.catalogue.problems import CatalogueError
from paramdoc.catalogue.prose import SESSION, with_labelled_lines_apart
from paramdoc.sources.documents.commonmark import as_markdown, code_block
from paramdoc.sources.documents.markdown import parse_markdown
from paramdoc.sources.documents.tree import Element
from paramdoc.sources.json_schema.shapes import Passage, Shape

# A `description` does not say what it is written in, so its markup has to tell.
_REST = re.compile(r"(?<![\w`]):[\w:-]{1,40}:`|>`_|::\n\n |^ *\.\. [\w-]+::", re.MULTILINE)
# Code in a fence may look like anything. Right below a line, tildes are the underline of a reST title.
_FENCE = re.compile(r"^ *```|(\A|\n\n|:\n)~~~", re.MULTILINE)
_MARKDOWN = re.compile(r"`|\]\(|\]: |\*\*\w|\\\$|</\w+>|<br|<https?:|^ *([-*+]|\d+\.|#+) |^\|", re.MULTILINE)
# What only looks like Markdown. The group `kept` takes real markup, so that nothing inside it matches.
_NO_MARKUP = re.compile(
    r"""
    (?<=\b[A-Z]:)\\[^\s`]*                                                        # a Windows path
    | (?P<kept> (?<!`)(`+)(?!`) (?s:.{1,2000}?) (?<!`)\2(?!`) | https?://\S+ | \\[*_$`<\[\]] )
    | (?<=/)\*+ | (?<![\w*])\*+(?=[./]) | (?<=\w\.)\*(?!\*) | (?<=\w)\*(?=\w)     # a pattern of files
    | \b__\w+__\b | \\(?=\S)                                                      # __init__, a backslash
    | <(?=\w+>)(?!br>)                                                            # a <placeholder>
    """,
    re.VERBOSE,
)
_ADDRESS_ALONE = re.compile(r"\s*https?://\S+\s*")
_LIST_ITEM = re.compile(r" *([-*+]|\d+\.) ")
# A line that ends in punctuation or in one of these words can run on into the next.
_RUNS_ON = re.compile(r"(?:[.,:!?(]|\b(?:a|an|and|as|at|by|for|from|in|is|of|on|or|see|the|to|with))$", re.I)
# Nobody wraps text at a greater width than this.
_WIDEST_WRAP = 100
# A notice at the start of a line or a sentence. Advice may follow a `label`, as in "Deprecated: use x".
_DEPRECATION = re.compile(
    r"""
    (?: \A\s{0,20} | (?: ^[ ]{0,20} | (?<=[.!?][ ]) ) (?-i:(?![a-z])) )
    (?: (?P<label> [*_]{0,2} deprecated [*_]{0,2} (?: [:.,!] | [ ][-\u2013\u2014] | $ ) [*_]{0,2}
                 | @deprecated\b )
      | [*_]{0,2} [(\[] deprecated\b | \.\.[ ]deprecated:: | (?-i:DEPRECATED)\b
      | deprecated [ ] (?: since | as[ ]of | in[ ](?: favou?r | version | v?\d ) )
      | this [ ] (?: \w{1,20}[ ] )? (?: is | has[ ]been ) [ ] (?: now[ ] )? deprecated\b
    )
    """,
    re.VERBOSE | re.IGNORECASE | re.MULTILINE,
)


def with_prose_deprecation(shape: Shape) -> Shape:
    """Mark a shape as deprecated if its description says so, and move the advice out of the description."""
    description = shape.annotations.get("description")
    if not description or isinstance(shape.annotations.get("deprecated"), Passage):
        return shape
    notice = _DEPRECATION.search(description.text)
    if not notice:
        return shape
    annotations = {**shape.annotations, "deprecated": True}
    advice, _, after = description.text[notice.end() :].partition("\n\n")
    # After a bare "Deprecated.", the text may just go on to say what the parameter does.
    if (
        notice["label"]
        and advice.strip()
        and (":" in notice[0] or re.search(r"(?i)\b(use|instead)\b", advice))
    ):
        advice = advice.strip()
        annotations["deprecated"] = description._replace(text=re.sub(r"^[a-z]+(?= )", _capitalised, advice))
        annotations["description"] = description._replace(
            text=f"{description.text[: notice.start()]}\n\n{after}"
        )
    return Shape(shape.variants, annotations)


def _capitalised(word: re.Match[str]) -> str:
    return word[0].capitalize()


def passages_of(key: str, shape: Shape) -> list[Passage]:
    """A shape's prose. A title stands in for a description, unless it only spells the key another way."""
    description, title = shape.annotations.get("description"), shape.annotations.get("title", "")
    passages = []
    if fold(title) not in ("", fold(key)) and (not description or _ADDRESS_ALONE.fullmatch(description.text)):
        passages.append(Passage(title))
    if description:
        passages.append(description)
    if "help" in shape.annotations:
        passages.append(shape.annotations["help"])
    return [*passages, *shape.annotations.get("alternatives", ())]


def join_passages(passages: list[Passage]) -> str:
    """The passages as paragraphs of Markdown, without repeats."""
    distinct: dict[str, Passage] = {}
    for passage in passages:
        distinct.setdefault(passage.text.strip().rstrip("."), passage)
    return "\n\n".join(filter(None, map(markdown_of, distinct.values())))


@lru_cache(maxsize=1024)
def markdown_of(passage: Passage) -> str:
    """A passage as Markdown, whether it was written in Markdown, reST or plain text."""
    # Docstrings keep the indentation of their code.
    text = cleandoc(passage.text)
    try:
        blocks = _parse(text, is_markdown=passage.markdown)
    except CatalogueError:
        # Markup that is nested past the limit stays text.
        blocks = _paragraphs(text)
    written = as_markdown(blocks)
    if not passage.lead or not written:
        return written
    separator = " " if written[0].isalpha() else "\n\n"
    return f"{passage.lead}:{separator}{written}"


def _parse(text: str, *, is_markdown: bool) -> list[Element | str]:
    if is_markdown:
        return parse_markdown(text, "").root.children
    if _REST.search(text) and not _FENCE.search(text):
        # Few schemas need docutils, which takes as long to import as a large schema takes to read.
        from paramdoc.sources.documents.rest import parse_rest

        return parse_rest(text, "").root.children
    if SESSION.search(text) and not _FENCE.search(text):
        # Prose and sessions alternate.
        pieces = SESSION.split(text)
        pieces[::2] = map(_with_plain_layout, pieces[::2])
        pieces[1::2] = (code_block(dedent(session), "pycon") for session in pieces[1::2])
        text = "\n\n".join(pieces)
    text = _with_plain_layout(text)
    if _MARKDOWN.search(text) or _FENCE.search(text) or ":\n\n    " in text:
        return parse_markdown(_escape_false_markup(text), "").root.children
    return _paragraphs(text)


def _paragraphs(text: str) -> list[Element | str]:
    return [Element("p", [paragraph]) for paragraph in re.split(r"\n\s*\n", text)]


def _escape_false_markup(text: str) -> str:
    has_html = "</" in text

    def escape(match: re.Match[str]) -> str:
        if match["kept"] or (match[0] == "<" and has_html):
            return match[0]
        return re.sub(r"[*_\\<]", r"\\\g<0>", match[0])

    return _NO_MARKUP.sub(escape, text)


def _with_plain_layout(text: str) -> str:
    """Rewrite what plain text shows by its layout in the way that Markdown needs."""
    if "```" in text or "~~~" in text:
        return text
    paragraphs = []
    in_code = False
    for previous, paragraph in pairwise(["", *re.split(r"\n\s*\n", with_labelled_lines_apart(text))]):
        lines = paragraph.split("\n")
        is_indented = all(line.startswith(" ") for line in lines) and not _LIST_ITEM.match(paragraph)
        in_code = is_indented and (in_code or (previous.endswith(":") and not _LIST_ITEM.match(previous)))
        paragraphs.append(indent(paragraph, "    ") if in_code else _split_at_meant_breaks(lines))
    return "\n\n".join(paragraphs)


def _split_at_meant_breaks(lines: list[str]) -> str:
    """Start a paragraph where only a line break ends a sentence, and wrapping does not explain the break."""
    width = max(map(len, lines))
    pieces = [lines[0]]
    for above, line in pairwise(lines):
        had_room = len(above) + len(line.partition(" ")[0]) < 0.8 * width
        is_wrapped = not (had_room or len(above) > _WIDEST_WRAP or "://" in above.rpartition(" ")[2])
        starts_sentence = line[:1].isupper() and not _RUNS_ON.search(above[-10:])
        pieces.append(f"\n{line}" if starts_sentence and not is_wrapped else line)
    return "\n".join(pieces)
