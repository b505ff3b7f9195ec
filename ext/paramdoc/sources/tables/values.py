"""Reads a row's type, default, range and values, each in the light of the others."""

import ast
import operator
import re
import warnings
from collections.abc import Container
from dataclasses import replace
from typing import NamedTuple

from paramdoc.catalogue.model import Option
from paramdoc.catalogue.prose import one_line
from paramdoc.catalogue.values import GROUPED_DIGITS, NUMERIC_TYPES, read_value
from paramdoc.sources.facts import Fact
from paramdoc.sources.tables.cells import (
    Allowed,
    Flag,
    bare,
    flag_in,
    is_ambiguous,
    is_blank,
    is_number,
    read_allowed,
    read_number,
    unquoted,
)
from paramdoc.sources.tables.rows import Conventions, RowCells
from paramdoc.sources.tables.type_names import TypeName, base_of, is_known_type, read_type
from paramdoc.sources.value_text import guess_type, is_readable

_IN_FULL = "Type in full"
_TWO_READINGS = "{} {!r} could be read in two ways, so it is kept as text"


class Default(NamedTuple):
    """What a cell says of the default: a value, that there is none, or only a note."""

    value: object = None
    note: str = ""
    # With no value: whether the cell says that there is none.
    is_known: bool = False
    required: bool | None = None
    # What the cell shows of the type.
    type: str = ""
    # Of a special value, as in `0 (off)`.
    meaning: str = ""
    # The kind of a note for the author, with `{}` for the cell's text and for what was expected.
    problem: str = ""


def read_values(row: RowCells, name: str) -> Fact:
    """Read the values of a row. Raise ValueError for a spreadsheet's number that has two readings."""
    declared = _type(row)
    allowed = _allowed(row, declared)
    type_name = declared.name or _implied_type(row, allowed)
    flag = flag_in(row.text("name")) or flag_in(row.text("flag"))
    option = Option((), (flag.name,), (flag.negation,)) if flag and flag.negation else None
    if option:
        type_name = type_name or "bool"
    if declared.is_choice:
        type_name = type_name or "string"
    base = base_of(type_name)
    default = _default(row, base, allowed, flag)
    # Without a type, `10.000` may as well be ten thousand.
    may_be_whole = not base and bool(re.fullmatch(r"[1-9]\d{0,2}\.000", str(default.value)))
    if may_be_whole:
        row.note(_TWO_READINGS, "default", default.value)
    if may_be_whole or (base in NUMERIC_TYPES and _is_ambiguous(row, name, "default", default.value)):
        default = Default(note=row.text("default"))
    for key in ("min", "max"):
        if _is_ambiguous(row, name, key, getattr(allowed, key)):
            row.labelled[key.title()] = getattr(allowed, key)
            setattr(allowed, key, None)
    if problem := _contradiction(row, base, default, allowed):
        row.note(problem, default.value)
        _keep_as_text(row, allowed)
        if base == "string" and not declared.is_choice:
            type_name = declared.name
        allowed = Allowed()
    if default.meaning and not allowed.values.get(str(default.value)):
        allowed.values[str(default.value)] = default.meaning
    bounds = {"min": allowed.min, "max": allowed.max}
    if not (type_name or allowed.min or allowed.max):
        type_name = default.type
    return Fact(
        name,
        type_name,
        default.value,
        *bounds.values(),
        values=list(allowed.values.items()),
        # A string's values are all that it allows in any case.
        values_only=allowed.values_only and not base.endswith("string"),
        exclusive=[key for key in allowed.exclusive if bounds[key] is not None],
        required=default.required or declared.required,
        default_known=default.is_known,
        default_note=one_line(default.note),
        unit=declared.unit if is_blank(row.text("unit")) else row.plain("unit"),
        option=option,
    )


def _contradiction(row: RowCells, base: str, default: Default, allowed: Allowed) -> str:
    """Say, as a kind of note, why a range or values cannot be right. The checks judge min and max."""
    if base == "string" and allowed.values and re.search(r"\balias(es)?: ", row.description.text()):
        return "its description gives aliases of its values, so they are kept as text"
    if not isinstance(default.value, str):
        return ""
    value = comparable(default.value)
    if allowed.values_only and value not in map(comparable, allowed.values):
        return "default {!r} is not among its values, so they are kept as text"
    if not isinstance(value, float) or row.text("min") or row.text("max"):
        return ""
    for side, is_beyond in (("min", operator.lt), ("max", operator.gt)):
        bound = comparable(getattr(allowed, side) or "")
        if isinstance(bound, float) and (
            is_beyond(value, bound) or (value == bound and side in allowed.exclusive)
        ):
            return "default {} is outside its range, which is kept as text"
    return ""


def comparable(text: str) -> str | float:
    """Return a text, or the number that it spells."""
    return float(read_value(text, "double").number or 0) if is_readable(text, "double") else text


def _keep_as_text(row: RowCells, allowed: Allowed) -> None:
    keys = [key for key in ("range", "values") if row.text(key)]
    for key in keys:
        row.keep_as_text(key)
    if not keys:
        row.labelled["Values"] = ", ".join(allowed.values)


def _is_ambiguous(row: RowCells, name: str, key: str, value: object) -> bool:
    if not isinstance(value, str) or not is_ambiguous(value, row.conventions.points_may_group):
        return False
    # How a spreadsheet was saved bears on all of its numbers.
    if row.conventions.is_plain:
        raise ValueError(f"{name}: {key} {value!r} could be read in two ways; write it without separators")
    row.note(_TWO_READINGS, key, value)
    return True


def _type(row: RowCells) -> TypeName:
    text = row.text("type")
    if is_blank(text):
        if "type" in row.cells:
            row.note("its type is blank")
        return TypeName()
    if "type" in row.cells and row.cells["type"].is_all("pre"):
        text = row.cells["type"].verbatim()
    declared = read_type(text.replace("` `", "` | `").replace("`", ""), bare(row.text("default")))
    if len(declared.spelling) > 60 and row.description.is_markdown:
        row.description.add_code(declared.spelling, _IN_FULL)
    elif declared.spelling:
        row.labelled[_IN_FULL] = declared.spelling
    return declared


def _implied_type(row: RowCells, allowed: Allowed) -> str:
    if allowed.type:
        return allowed.type
    if allowed.values_only:
        return guess_type(*allowed.values) if all(map(is_number, allowed.values)) else "string"
    return "double" if (allowed.min or allowed.max) and row.conventions.marks_integers else ""


def _allowed(row: RowCells, declared: TypeName) -> Allowed:
    allowed = Allowed(values=dict.fromkeys(declared.values, ""), values_only=bool(declared.values))
    base = base_of(declared.name)
    for key in ("range", "values"):
        if is_blank(text := row.text(key)):
            continue
        if found := read_allowed(text, base, is_range=key == "range"):
            allowed = replace(found, min=found.min or allowed.min, max=found.max or allowed.max)
        elif not base and is_known_type(bare(text)):
            allowed.type = read_type(bare(text)).name
        elif base and read_allowed(text, "", is_range=key == "range"):
            row.keep_as_text(key)
            row.note("{!r} contradicts its type {}, so it is kept as text", text[:60], declared.name)
        else:
            row.keep_as_text(key)
            row.note("{!r} is no certain range or list, so it is kept as text", text[:60])
    for key in ("min", "max"):
        if (bound := read_number(bare(row.text(key)))) is None:
            continue
        if base in ("string", "bool") and not row.description.text() and not is_number(bound):
            # A row without a range may have its description right after its default.
            row.description.add(row.cells[key], "")
        elif _is_bound(bound, base):
            setattr(allowed, key, bound)
        else:
            row.keep_as_text(key)
            row.note("{} {!r} is no bound of its type, so it is kept as text", key, bound[:60])
    return allowed


def _is_bound(text: str, base: str) -> bool:
    if base in ("string", "bool"):
        return False
    is_constant = base in NUMERIC_TYPES and re.fullmatch(r"(?!NaN$|nan$)[^\W\d][\w.:]*", text)
    return bool(is_constant) or is_number(text) or is_ambiguous(text, False)


def _default_after_flag(row: RowCells, flag: Flag) -> str:
    """Return the `eu-west` of `--region=eu-west`, unless it only stands for a value, as `REGION` does."""
    is_word = re.fullmatch(r"[\w./:@~\"'+-]+", flag.value) and "..." not in flag.value
    is_placeholder = flag.value.isupper() or flag.value in flag.name
    is_placeholder |= flag.value.isalpha() and is_known_type(flag.value)
    if flag.is_assigned and is_word and not is_placeholder:
        row.note("took {!r} after its flag for the default", flag.value[:80])
        return f"`{flag.value}`"
    row.note("skipped {!r} after its flag, which seems to be no default", flag.value[:80])
    return ""


def _default(row: RowCells, base: str, allowed: Allowed, flag: Flag | None) -> Default:
    text = row.text("default")
    if flag and flag.value and is_blank(text):
        text = _default_after_flag(row, flag) or text
    # Words in italics are a remark.
    is_italic = text[:1].isalpha() and "default" in row.cells and row.cells["default"].is_all("em")
    if is_italic and text.lower() not in ("true", "false") and text not in allowed.values:
        text = f"({text})"
    default = _read_default(text, base, allowed.values, row.description.text(), row.conventions)
    # Words without quotes or code marks, such as "varies", may be no value at all.
    is_unmarked = default.value == text and text not in allowed.values
    if default.problem:
        row.note(default.problem, bare(text)[:80], f"single {base}" if base else "value")
    elif is_unmarked and (base or guess_type(text)) == "string":
        row.note("check that the plain text {!r} is its default, and no remark", text[:80])
    return default


# Defaults

_NO_VALUE = re.compile(r"None|null|NULL|nil|nullptr|nothing|undefined|<nil>|<none>")
_NONE_IN_WORDS = re.compile(
    r"[(<\[*_]*(none|null|unset|not set|no default|undefined|optional)[)>\]*_.]*", re.I
)
_REQUIRED = re.compile(
    r"[(<\[*_]*(required|mandatory|must be set)[)>\]*_.]*|none \(required\)", re.IGNORECASE
)
_EMPTY = re.compile(r"[(<\[]?(empty|blank|empty string)[)>\]]?", re.IGNORECASE)
# A value, then words that qualify it and do not change it as "MB" or "* 1024" would.
_QUALIFIED = re.compile(
    r"""(`[^`]+`|"[^"]*"|[^`\s]+?)[,;]?\s+(?:\(|(?:for|if|when|unless|on|in|with|or|except)\b).*""", re.DOTALL
)
_BRACKETED = re.compile(r"(`[^`]+`|[^`\s]+) \(([^()]+)\)")
# Words that say what a number means, and not when it applies or in which unit.
# Short text: it sees 200 characters.
_MEANING = re.compile(
    r"(?i)(?!.*\b(for|if|when|unless|on .|in|with|by|since|was|default|\w*(seconds|bytes))\b)"
    r"(?!(minute|hour|day|week)s?$)[a-z -]{3,30}"
)
_QUANTITY = re.compile(r"-?\d[\d.]* [^\W\d]+")
# Without a type, these would pass for strings: `eps^2`, `max(a)`, `1/3`, a broken literal and `1,000`.
# Short text: it sees 200 characters.
_FORMULA = re.compile(
    r"[\w.]+ ?(\^|\*\*) ?[\w(-].*|[\w.]+\(.*\)|[\d.]+ ?[/*] ?[\d.]+|[\[{].* .*|\d{1,3}(,\d{3})+"
)
# Short text: it sees 200 characters.
_REMARK = re.compile(
    r"""["'].* .*|(.* )?\([^()]*\)$|"""
    r"<[^<>]* [^<>]*>$|(same as|depends|see|the|value of|based on|derived|computed|generated|"
    r"inherited|uses|varies|defaults|determined|no)\s|.*[ -](default|dependent|specific)$|"
    r"(?-i:Enabled|Disabled)$",
    re.IGNORECASE,
)
_CONSTANTS = {"true": True, "false": False, "null": None, "nil": None, "undefined": None}
_WORD_IN_LITERAL = re.compile(r""""[^"]*"|'[^']*'|(?!\.\.\.)[\w/-][\w./-]*""")
_MAX_LITERAL = 5000


def _read_default(
    cell: str, type_name: str, listed: Container[str], about: str, conventions: Conventions
) -> Default:
    """Read the cell of a default. `listed` holds the allowed values, and `about` is the description."""
    text = bare(cell)
    is_code = text != cell
    if text in listed:
        return Default([text] if type_name.startswith("list") else text)
    if text == "-" and type_name == "string" and (is_code or not conventions.dash_is_nothing):
        # A lone hyphen is a common default of a file name.
        return Default("-", problem="" if is_code else "default '-' is read as that text")
    if is_blank(text) or _NO_VALUE.fullmatch(text):
        return Default(is_known=bool(text))
    if _REQUIRED.fullmatch(text) and not (is_code and text.islower() and type_name == "string"):
        return Default(is_known=True, required=True)
    if text == "none" and _value(text, type_name, True, conventions).value and type_name not in NUMERIC_TYPES:
        if is_code or "none" in type_name or re.search(r"\bnone\b", about):
            return Default(text)
        return Default(note=text, problem="default 'none' may be a value or mean none, so it is only a note")
    if _NONE_IN_WORDS.fullmatch(text) and not (is_code and text.isalpha() and type_name in ("", "string")):
        return Default(is_known=True)
    if not is_code and _EMPTY.fullmatch(text):
        return Default("") if type_name == "string" else Default(note=text)
    bracketed = _BRACKETED.fullmatch(text[:200])
    if bracketed and type_name != "string" and is_number(number := read_number(bare(bracketed[1])) or ""):
        if type_name != "bool" and _MEANING.fullmatch(bracketed[2]):
            return Default(number, meaning=bracketed[2])
        return Default(number, bracketed[2])
    whole = _value(text, type_name, is_code, conventions)
    if whole.value is not None and (is_code or "`" not in text):
        return whole
    if qualified := _QUALIFIED.fullmatch(text[:1000]):
        first = bare(qualified[1])
        # A page shows the note in brackets after the value.
        note = bracketed[2] if bracketed else cell
        if _NO_VALUE.fullmatch(first):
            return Default(note=note, is_known=True)
        is_marked = (
            first != qualified[1] or unquoted(first) is not None or type_name in (*NUMERIC_TYPES, "bool")
        )
        part = _value(first, type_name, first != qualified[1], conventions)
        if part.value is not None and (
            (is_marked and not first.isalpha()) or _stands_alone(qualified[1], part)
        ):
            return part._replace(note=note)
    return Default(note=cell, problem="default {!r} is no {}, so it is only a note")


def _stands_alone(first: str, default: Default) -> bool:
    """Tell whether the first word of a cell is a value, and not the start of a remark."""
    return first.startswith("`") or is_number(str(default.value)) or first.lower() in ("true", "false")


def _value(text: str, type_name: str, is_code: bool, conventions: Conventions) -> Default:
    """Read text as a value of the type. The result has no value if the text is none."""
    choices = re.sub(r"\([^()]*\)", "", type_name).split(" or ")
    kinds = {choice.split(" of ")[0] for choice in choices}
    inside = unquoted(text)
    if type_name in (*NUMERIC_TYPES, "bool"):
        return Default(_scalar(text if inside is None else inside, type_name))
    is_open = any(
        kind not in (*NUMERIC_TYPES, "bool", "list", "map", "object") and '"' not in kind for kind in kinds
    )
    if inside and type_name == "list of string" and re.fullmatch(r"[\w./-]+", inside):
        return Default([inside])
    if inside is not None:
        fits = is_open or f'"{inside}"' in choices
        return Default(inside if fits else None, type="string")
    if (
        text.startswith(("[", "{"))
        and type_name != "string"
        and (data := _literal(text, type_name)) is not None
    ):
        wanted = {"list"} if isinstance(data, list) else {"map", "object"}
        if kinds & {*wanted, "any", ""}:
            return Default(data)
        return Default(text if kinds - {"string"} and is_open else None)
    if type_name.startswith("list") and len(choices) == 1 and re.fullmatch(r"[\w./*-]+(, ?[\w./*-]+)*", text):
        items = re.split(", ?", text)
        return Default(items if len(items) > 1 and type_name in ("list", "list of string") else None)
    if not type_name and "^" in text and is_number(power := read_number(text) or ""):
        return Default(_as_number(power))
    # Where it need not be a number, `1,2` may be a list and `10.100.100.100` an address.
    if any(is_readable(text, kind) for kind in NUMERIC_TYPES if kinds & {kind, "any"}):
        return Default(_as_number(text))
    if text.lower() in ("true", "false") and kinds & {"bool", "any"}:
        return Default(text.lower() == "true")
    if f'"{text}"' in choices:
        return Default(text)
    if type_name and is_open and _QUANTITY.fullmatch(text):
        return Default(text)
    # Short text: it sees 200 characters.
    is_expression = conventions.quotes_strings and re.fullmatch(
        r"[^\W\d]\w*(\.[^\W\d]\w*)+|.*\(.*\)|.* .*", text[:200]
    )
    is_expression = is_expression or (not type_name and _FORMULA.fullmatch(text[:200]))
    is_prose = not is_code and (_REMARK.match(text[:200]) or " " in text)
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
    """Convert a number to Python's, as only that is sure to stay a number beside strings."""
    if re.fullmatch(r"-?[1-9]\d*|0", number):
        return int(number)
    return float(number) if re.fullmatch(r"-?\d+\.\d+|-?[\d.]+[eE][+-]?\d\d?", number) else number


def _quoted_word(word: re.Match[str]) -> str:
    is_literal = (
        word[0][0] in "'\"" or word[0] in (*_CONSTANTS, "True", "False", "None") or is_number(word[0])
    )
    return word[0] if is_literal else repr(word[0])


def _literal(text: str, type_name: str) -> object:
    """Read a list or mapping in JSON, YAML, Python or JavaScript, and run nothing. None for other text."""

    def read(node: ast.expr | None, depth: int) -> object:
        if depth > 10:
            raise ValueError
        match node:
            case ast.List(items) | ast.Tuple(items) | ast.Set(items):
                return [read(item, depth + 1) for item in items]
            case ast.Dict(keys, values):
                names = (key.id if isinstance(key, ast.Name) else str(read(key, depth + 1)) for key in keys)
                return {name: read(item, depth + 1) for name, item in zip(names, values, strict=True)}
            case ast.Name(name):
                return _CONSTANTS[name]
            case (
                ast.Constant(str() | int() | float() | None)
                | ast.UnaryOp(operand=ast.Constant(int() | float()))
            ):
                return ast.literal_eval(node)
        raise ValueError

    if len(text) > _MAX_LITERAL:
        return None
    # In YAML a bare word is a string. In an object of JavaScript it is a variable.
    is_set = text.startswith("{") and ":" not in text
    if not is_set and (not type_name or type_name.startswith(("map", "list of string"))):
        text = _WORD_IN_LITERAL.sub(_quoted_word, text)
    try:
        with warnings.catch_warnings(action="ignore"):
            return read(ast.parse(text, mode="eval").body, 0)
    except (SyntaxError, ValueError, KeyError, RecursionError, MemoryError):
        return None
