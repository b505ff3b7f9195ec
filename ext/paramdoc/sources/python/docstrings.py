"""Finds what a class's docstring, and the strings and comments in its body, say of its fields."""

import ast
import inspect
import re
from inspect import cleandoc
from itertools import pairwise
from typing import NamedTuple

# The lines that describe fields in a docstring: a section's heading and its items in Google's or NumPy's
# style, and reST's fields. NumPy's item is `low, high : int`, and has its text on the lines below.
_SECTION = re.compile(r"(Args|Arguments|Attributes|Fields|Parameters|Params):?")
# Short text: one line of a docstring.
_GOOGLE_ITEM = re.compile(r"(?P<names>\w+)(?: \([^:]*\))?(?: : .*|:(?P<text>.*))?")
_NUMPY_ITEM = re.compile(r"(?P<names>\w+(?:, ?\w+)*)(?: ?:(?P<text>.*))?")
_REST_FIELD = re.compile(r":(?P<role>param|ivar|var|type|vartype) (?:[^:]* )?(?P<name>\w+):(?P<text>.*)")
# The first group takes code, so that nothing inside it matches.
_HTML_COMMENT = re.compile(r"(`[^`\n]*`)|<!--.{0,2000}?-->", re.DOTALL)
# A comment that is meant for a tool or a maintainer, is a ruler, or is a field that was commented out.
_NO_DESCRIPTION = re.compile(
    r"(fmt|isort|mypy|pragma|pylint|pyright|ruff|type):|(noqa|TODO|FIXME|XXX)\b|[-=#*~]{3}|\w+(: \S+)? = "
)


class FieldTexts(NamedTuple):
    """What one class says of each of its fields, by how it says so."""

    docstrings: dict[str, str]
    comments: dict[str, str]


def field_texts(cls: type) -> FieldTexts:
    """Return the texts for the fields that a class itself declares or lists."""
    texts = FieldTexts(split_docstring(cls.__doc__ or "")[1], {})
    try:
        lines = inspect.getsourcelines(cls)[0]
        # The `if` lets an indented class be parsed as it stands.
        tree = ast.parse("".join(["if 1:\n" if lines[0][0].isspace() else "\n", *lines]))
    except (OSError, TypeError, SyntaxError):
        return texts
    definition = next((node for node in ast.walk(tree) if isinstance(node, ast.ClassDef)), None)
    if definition is None:
        return texts
    end_above = definition.lineno
    for statement, below in pairwise([*definition.body, None]):
        assert statement
        match statement, below:
            case ast.AnnAssign(target=ast.Name(id=name)), ast.Expr(value=ast.Constant(value=str(text))):
                texts.docstrings[name] = cleandoc(text)
            case ast.AnnAssign(target=ast.Name(id=name)), _:
                # The class's first line is the second that was parsed.
                above, last = (
                    lines[end_above - 1 : statement.lineno - 2],
                    lines[(statement.end_lineno or 0) - 2],
                )
                after = last.encode()[statement.end_col_offset :].decode().partition("#:")[2]
                texts.comments[name] = after.strip() or _comment_at_end_of(above)
        end_above = statement.end_lineno or 0
    return texts


def _comment_at_end_of(lines: list[str]) -> str:
    texts: list[str] = []
    for line in lines:
        text = line.strip().removeprefix("#").removeprefix(":").removeprefix(" ")
        if not line.lstrip().startswith("#"):
            texts = []
        elif not _NO_DESCRIPTION.match(text):
            texts.append(text)
    return "\n".join(texts).strip()


def without_html_comments(text: str) -> str:
    """Return a text without the comments that a Markdown page would hide."""
    return _HTML_COMMENT.sub(lambda match: match[1] or "", text).strip()


def split_docstring(docstring: str) -> tuple[str, dict[str, str]]:
    """Return a docstring without its list of fields, and the text that this list has for each field."""
    lines = cleandoc(docstring).split("\n")
    rest: list[str] = []
    texts: dict[str, list[str]] = {}
    # Where the current line goes, how far the items of the current section are indented, and their form.
    target, item_indent = rest, None
    form: re.Pattern[str] | None = None
    for line, below in pairwise([*lines, ""]):
        text, indent = line.strip(), len(line) - len(line.lstrip())
        if _SECTION.fullmatch(line) and (line.endswith(":") or below.startswith("---")):
            target, item_indent = [], None
            form = _NUMPY_ITEM if below.startswith("---") else _GOOGLE_ITEM
        elif field := _REST_FIELD.fullmatch(line):
            target, item_indent, form = [field["text"]], 0, None
            if "type" not in field["role"]:
                texts[field["name"]] = target
        elif not text or (item_indent is not None and indent > item_indent) or (form and text[0] == "-"):
            target.append(line)
        elif form and indent >= (item_indent or 0) and (item := form.fullmatch(text)) and "---" not in below:
            # After the colon, Google's style has the text, and NumPy's the type.
            target = [item["text"] or "" if form is _GOOGLE_ITEM else ""]
            texts |= dict.fromkeys(re.findall(r"\w+", item["names"]), target)
            item_indent = indent
        else:
            target, item_indent, form = rest, None, None
            rest.append(line)
    return "\n".join(rest), {name: cleandoc("\n".join(own)) for name, own in texts.items()}
