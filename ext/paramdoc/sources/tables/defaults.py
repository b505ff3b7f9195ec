"""Reads a default: a value, the word that there is none, or a remark."""

import ast
import re
import warnings
from collections.abc import Container
from typing import NamedTuple

from paramdoc.catalogue.values import GROUPED_DIGITS, NUMERIC_TYPES
from paramdoc.sources.tables.numbers import is_number, read_number
from paramdoc.sources.tables.splitting import bare, is_blank, unquoted
from paramdoc.sources.value_text import is_readable

_NO_VALUE = re.compile(r"None|null|NULL|nil|undefined|<nil>|<none>")
_NONE_IN_WORDS = re.compile(
    r"[(<\[*_]*(none|null|unset|not set|no default|undefined|optional)[)>\]*_.]*", re.I
)
_REQUIRED = re.compile(r"[(<\[*_]*(required|mandatory)[)>\]*_.]*|none \(required\)", re.IGNORECASE)
_EMPTY = re.compile(r"[(<\[]?(empty|blank|empty string)[)>\]]?", re.IGNORECASE)
# A value, then words that qualify it and do not change it as "MB" or "* 1024" would.
_QUALIFIED = re.compile(
    r"""(`[^`]+`|"[^"]*"|[^`\s]+?)[,;]?\s+(?:\(|(?:for|if|when|unless|on|in|with|or)\b).*""", re.DOTALL
)
_REMARK = re.compile(
    r"""["'].* .*|(.* )?\([^()]*\)$|"""
    r"<[^<>]* [^<>]*>$|(same as|depends|see|the|value of|based on|derived|computed|generated|"
    r"inherited|uses|varies|defaults|determined|no)\s|.*[ -](default|dependent|specific)$",
    re.IGNORECASE,
)
_CONSTANTS = {"true": True, "false": False, "null": None, "nil": None, "undefined": None}
_MAX_LITERAL = 5000


class Default(NamedTuple):
    value: object = None
    note: str = ""
    # With no value: whether the cell says that there is none.
    is_known: bool = False
    required: bool | None = None
    # What the cell shows of the type.
    type: str = ""
    doubt: str = ""


class Habits(NamedTuple):
    """How a table writes its defaults, which tells a value from words about one."""

    uses_code: bool = False
    quotes_strings: bool = False
    dash_is_nothing: bool = False


def read_default(cell: str, type_name: str, listed: Container[str], about: str, habits: Habits) -> Default:
    """`listed` are the values that are allowed, and `about` is the description."""
    text = bare(cell)
    is_code = text != cell
    if text in listed:
        return Default(text) if not type_name.startswith("list") else Default([text])
    if text == "-" and type_name == "string" and (is_code or not habits.dash_is_nothing):
        # A lone hyphen is a common default of a file name.
        return Default("-", doubt="" if is_code else "default '-' is read as that text")
    if is_blank(text) or _NO_VALUE.fullmatch(text):
        return Default(is_known=bool(text))
    if _REQUIRED.fullmatch(text) and not (is_code and text.islower() and type_name == "string"):
        return Default(is_known=True, required=True)
    if text == "none" and _value(text, type_name, True, Habits()).value and type_name not in NUMERIC_TYPES:
        if is_code or "none" in type_name or re.search(r"\bnone\b", about):
            return Default(text)
        return Default(note=text, doubt="default 'none' may be a value or mean none, so it is only a note")
    if _NONE_IN_WORDS.fullmatch(text) and not (is_code and text.isalpha() and type_name in ("", "string")):
        return Default(is_known=True)
    if not is_code and _EMPTY.fullmatch(text):
        return Default("") if type_name == "string" else Default(note=text)
    whole = _value(text, type_name, is_code, habits) if is_code or "`" not in text else Default()
    if whole.value is not None:
        return whole
    if qualified := _QUALIFIED.fullmatch(text[:1000]):
        first = bare(qualified[1])
        if _NO_VALUE.fullmatch(first):
            return Default(note=cell, is_known=True)
        is_marked = (
            first != qualified[1] or unquoted(first) is not None or type_name in (*NUMERIC_TYPES, "bool")
        )
        part = _value(first, type_name, first != qualified[1], habits)
        if part.value is not None and (
            (is_marked and not first.isalpha()) or _stands_alone(qualified[1], part)
        ):
            return part._replace(note=cell)
    kind = f"single {type_name}" if type_name else "value"
    return Default(note=cell, doubt=f"default {text[:80]!r} is no {kind}, so it is only a note")


def _stands_alone(first: str, default: Default) -> bool:
    """Whether it is a value, and not the first word of a remark."""
    return first.startswith("`") or is_number(str(default.value)) or first.lower() in ("true", "false")


def _value(text: str, type_name: str, is_code: bool, habits: Habits) -> Default:
    """Without a value if the text is none of this type."""
    choices = re.sub(r"\(.*\)", "", type_name).split(" or ")
    kinds = {each.split(" of ")[0] for each in choices}
    inside = unquoted(text)
    if type_name in (*NUMERIC_TYPES, "bool"):
        return Default(_scalar(text if inside is None else inside, type_name))
    is_open = any(
        each not in (*NUMERIC_TYPES, "bool", "list", "map", "object") and '"' not in each for each in kinds
    )
    if inside is not None:
        fits = is_open or f'"{inside}"' in choices
        return Default(inside if fits else None, type="string")
    if text.startswith(("[", "{")) and type_name != "string" and (data := _literal(text)) is not None:
        wanted = {"list"} if isinstance(data, list) else {"map", "object"}
        if kinds & {*wanted, "any", ""}:
            return Default(data)
        return Default(text if kinds - {"string"} and is_open else None)
    if type_name.startswith("list") and len(choices) == 1 and re.fullmatch(r"[\w./*-]+(, ?[\w./*-]+)*", text):
        items = re.split(", ?", text)
        return Default(items if len(items) > 1 and type_name in ("list", "list of string") else None)
    # Where it need not be a number, `1,2` may be a list and `10.100.100.100` an address.
    if any(is_readable(text, kind) for kind in NUMERIC_TYPES if kinds & {kind, "any"}):
        return Default(_as_number(text))
    if text.lower() in ("true", "false") and kinds & {"bool", "any"}:
        return Default(text.lower() == "true")
    if f'"{text}"' in choices:
        return Default(text)
    is_expression = habits.quotes_strings and re.fullmatch(r"[^\W\d]\w*(\.[^\W\d]\w*)+|.*\(.*\)|.* .*", text)
    is_prose = not is_code and (
        _REMARK.match(text[:200]) or (" " in text and (habits.uses_code or type_name != "string"))
    )
    return Default(text if is_open and not is_expression and not is_prose else None)


def _scalar(text: str, type_name: str) -> str | None:
    if type_name == "bool":
        return text if is_readable(text, "bool") else None
    number = read_number(text) or ""
    # Both a constant and a number that contradicts its type are kept, the second for the checks to report.
    is_constant = (
        re.fullmatch(r"[^\W\d]\w*|[A-Z]\w*(\.|::)[A-Z_]+", number) and number.lower() not in _CONSTANTS
    )
    return number if is_number(number) or GROUPED_DIGITS.fullmatch(number) or is_constant else None


def _as_number(number: str) -> object:
    """Beside a string, only a Python number is sure to stay one."""
    if re.fullmatch(r"-?[1-9]\d*|0", number):
        return int(number)
    return float(number) if re.fullmatch(r"-?\d+\.\d+|-?[\d.]+[eE][+-]?\d\d?", number) else number


def _literal(text: str) -> object:
    """A list or mapping in JSON, Python or JavaScript. None for anything else, and nothing is run."""

    def read(node: ast.expr | None, depth: int) -> object:
        if depth > 10:
            raise ValueError
        match node:
            case ast.List(items) | ast.Tuple(items):
                return [read(each, depth + 1) for each in items]
            case ast.Dict(keys, values):
                names = (
                    each.id if isinstance(each, ast.Name) else str(read(each, depth + 1)) for each in keys
                )
                return {name: read(each, depth + 1) for name, each in zip(names, values, strict=True)}
            case ast.Name(name):
                return _CONSTANTS[name]
            case (
                ast.Constant(str() | int() | float() | None)
                | ast.UnaryOp(operand=ast.Constant(int() | float()))
            ):
                return ast.literal_eval(node)
        raise ValueError

    try:
        with warnings.catch_warnings(action="ignore"):
            return read(ast.parse(text, mode="eval").body, 0) if len(text) <= _MAX_LITERAL else None
    except (SyntaxError, ValueError, KeyError, RecursionError, MemoryError):
        return None
