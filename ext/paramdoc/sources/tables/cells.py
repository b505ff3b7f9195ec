"""Reads the text of one cell: a number, names, a range or a list of values."""

import re
from dataclasses import dataclass, field
from typing import NamedTuple

from paramdoc.catalogue.prose import one_line
from paramdoc.catalogue.values import BUILT_IN_TYPES, GROUPED_DIGITS, NUMERIC_TYPES
from paramdoc.sources.value_text import is_readable

_NOTHING = {"", "-", "--", "---", "\N{EN DASH}", "\N{EM DASH}", "n/a"}
_QUOTED = re.compile(
    r""""((?:[^"\\]|\\.)*)"|'([^']*)'|[“”]([^”]*)”|[\u2018\u2019]([^\u2019]*)\u2019""", re.DOTALL
)
_PROTECTED = (
    r"""(?P<held>`[^`]*`|"[^"]*"|(?<!\w)'[^']*'|=>|->)|(?P<opens>[(\[{]|(?<=[\w.])<)|(?P<closes>[)\]}>])"""
)


def is_blank(text: str) -> bool:
    """Tell whether a cell is empty, or holds only a dash or `n/a`."""
    return text.lower() in _NOTHING


def bare(text: str) -> str:
    """Remove the backticks around the whole of a text."""
    if code := re.fullmatch(r"\*{0,2}`{1,3}([^`]+|`)`{1,3}\*{0,2}", text):
        text = code[1]
    return text.strip()


def unquoted(text: str) -> str | None:
    """Return what is inside one quoted string, or None for any other text."""
    if len(text) > 1 and text[0] == text[-1] == '"' and '"' not in text[1:-1]:
        return text[1:-1]
    found = _QUOTED.fullmatch(text)
    return "".join(filter(None, found.groups())).replace('\\"', '"') if found else None


def split_outside_brackets(text: str, separator: str) -> list[str]:
    """Split at a pattern, except inside brackets, quotes and code. Empty parts are left out."""
    parts, start, depth = [], 0, 0
    for found in re.finditer(f"{_PROTECTED}|{separator}", text):
        if found["opens"]:
            depth += 1
        elif found["closes"]:
            depth = max(depth - 1, 0)
        elif not found["held"] and not depth:
            parts.append(text[start : found.start()])
            start = found.end()
    return [part.strip() for part in (*parts, text[start:]) if part.strip()]


# Numbers

# Three digits after the comma could as well be thousands.
DECIMAL_COMMA = re.compile(r"[+-]?(0,\d+|\d+,(\d{1,2}|\d{4,})|\d+,\d+[eE][+-]?\d+)")
_THOUSANDS_POINT = re.compile(r"[+-]?[1-9]\d{0,2}\.\d{3}")
# A space or an apostrophe never marks decimals, and neither does a mark that stands twice or before another.
_CERTAIN_GROUPS = re.compile(
    r"[+-]?[1-9]\d{0,2}(?:(?:[\s'\u2019]\d{3})+(?:[.,]\d+)?|(?P<by>[.,])\d{3}(?:(?P=by)\d{3})*"
    r"(?:(?P=by)\d{3}|(?!(?P=by))[.,]\d+))"
)
# The minus sign, and the full-width forms of East Asian keyboards.
_AS_ASCII = {0x2212: "-"} | {ord(char) + 0xFEE0: char for char in "+-.0123456789"}
_POWER_OF_TEN = re.compile(r"(?<![\d.])10\^\{?([+-]?\d+)\}?$")
_INFINITY = re.compile(r"([+-]?)(?:(?:\w+[._])?(?:inf|infinity)|∞)", re.IGNORECASE)


def read_number(text: str) -> str | None:
    """Return a number in a catalogue's spelling, other text as it is, and None for a blank cell."""
    if is_blank(text):
        return None
    if len(text) > 200:
        return text
    text = _POWER_OF_TEN.sub(r"1e\1", text.translate(_AS_ASCII))
    if infinite := _INFINITY.fullmatch(text):
        return infinite[1].strip("+") + "Infinity"
    if grouped := _CERTAIN_GROUPS.fullmatch(text):
        return re.sub(r"[\s'\u2019]", "", text.replace(grouped["by"] or " ", "")).replace(",", ".")
    if DECIMAL_COMMA.fullmatch(text):
        return text.replace(",", ".")
    return text


def is_number(text: str) -> bool:
    """Tell whether a catalogue would read the text as a number."""
    return is_readable(text, "double") or is_readable(text, "int")


def is_ambiguous(number: str, points_may_group: bool) -> bool:
    """Tell whether a separator in a number could mark either thousands or decimals."""
    if is_number(number):
        return points_may_group and bool(_THOUSANDS_POINT.fullmatch(number))
    return bool(GROUPED_DIGITS.fullmatch(number))


# Names

_FLAG = re.compile(
    r"(?P<dashes>--?)(?P<no>\[no-?\]-?)?(?P<word>\w[\w.-]*)(?:(?P<by>\[?[= ])(?!-)(?P<value>.*))?"
)
_MARK = re.compile(r"(?<=[\w`)]) ?(\*{1,3}|[†‡]+|\^\d+)$")
_REMARK = re.compile(
    r"(.*?\S)(?: \(([^()]*)\)| \[([^][]*)\]|\n(required|optional|deprecated))", re.I | re.DOTALL
)
_CODE_FIRST = re.compile(r"(`[^`]+`)\s+([^`]+)")


@dataclass
class Names:
    """The names in a cell, with the footnote mark and the remark that stand beside them."""

    # Several, where parameters share a row.
    own: list[str] = field(default_factory=list)
    others: list[str] = field(default_factory=list)
    mark: str = ""
    remark: str = ""


def read_names(cell: str) -> Names:
    """Read the cell that names a row's parameter."""
    names = Names()
    if len(cell) > 1000:
        return Names([one_line(cell)])
    # In `log_*`, the star is part of the name.
    if not cell.endswith("_*") and (mark := _MARK.search(cell)):
        cell, names.mark = cell[: mark.start()], mark[1]
    if re.fullmatch(r"`?\w+(\?`?|`\?)", cell):
        cell, names.remark = cell.replace("?", ""), "optional"
    elif found := _REMARK.fullmatch(cell) or _CODE_FIRST.fullmatch(cell):
        cell, names.remark = found[1], " ".join(filter(None, found.groups()[1:]))
    parts = listed_names(cell)
    if alias := re.fullmatch(r"(?:alias:? |or |(?=`?-))(.+)", names.remark):
        names.others, names.remark = listed_names(alias[1]), ""
    # Flags in one cell are the long and short forms of one option.
    if len(parts) > 1 and (all(part.startswith("-") for part in parts) or " or " in cell):
        first = next((part for part in parts if part.startswith("--")), parts[0])
        names.own, names.others = [first], [part for part in parts if part != first] + names.others
    else:
        names.own = parts
    return names


class Flag(NamedTuple):
    """A flag as a cell writes it, such as `--region=eu-west` or `--[no-]cache`."""

    name: str
    negation: str
    # What follows it, and whether that is after a plain `=`.
    value: str
    is_assigned: bool


def flag_in(cell: str) -> Flag | None:
    """Return the longest flag in a cell of names, if there is any."""
    flags = filter(None, map(_flag, _parts(cell)))
    return max(flags, key=lambda flag: len(flag.name), default=None)


def _flag(text: str) -> Flag | None:
    if not (found := _FLAG.fullmatch(text)):
        return None
    dashes, word = found["dashes"], found["word"]
    negation = dashes + re.sub(r"[][]", "", found["no"]) + word if found["no"] else ""
    return Flag(dashes + word, negation, found["value"] or "", is_assigned=found["by"] == "=")


def _parts(cell: str) -> list[str]:
    text = bare(cell) if bare(cell).startswith("-") else cell
    parts = split_outside_brackets(
        text[:1000], r",\s| or |(?<=`) and (?=`)|\n|\s[/|]\s|(?<=`)[ ,/](?=`)|[,/| ](?=--?[\w\[])"
    )
    return [part.replace("`", "").replace("\\_", "_").strip() for part in parts]


def listed_names(cell: str) -> list[str]:
    """Split a cell into the names that it lists."""
    names = [_name(part) for part in _parts(cell)]
    if all(" " not in name for name in names):
        return [name for name in names if not is_blank(name)]
    # Words, or a name that is broken over lines.
    return [one_line(cell.replace("`", ""))]


def _name(text: str) -> str:
    if flag := _flag(text):
        return flag.name
    return unquoted(text) or text


# Ranges and lists of values

_BOUND = r"([^\s,;<>=()\[\]]+?|\d+,\d+|[\d ]+?)"
_BETWEEN = r",? ?\.\.\.? ?,?|;|,| to | and | - |\u2013|~|(?<=\d)-"
# Short text: a range has under 200 characters.
_INTERVAL = re.compile(rf"(?i)(?:between |from )?([\[(]?) ?{_BOUND} ?({_BETWEEN}) ?{_BOUND} ?([\])]?)")
# As in `0 < alpha <= 2`, `alpha > 0` and `>= 1`.
# Short text: a range has under 200 characters.
_CHAIN = re.compile(r"(?:(\S+?) ?(<=?|>=?) ?(?=[^\W\d]))?(?:[^\W\d][\w.-]*)? ?(?:(<=?|>=?) ?(\S+))?")
_OPEN_ENDED = re.compile(r"([\[(])(\S+?), ?\.\.\.\]")
# As in `Real > 0` and `0 < n (integer)`.
_KIND_OF_NUMBER = re.compile(
    r" \((int|integer)\)$|"
    r"^(?:an? |any )?(int|integer|real|float|double|number),? (?:in )?(?=[<>\[(\d]|between|from)",
    re.IGNORECASE,
)
# LaTeX and signs, in the spelling that the patterns here expect.
_SPELLED_OUT = {
    r"[`$]|\\(left|right|[,;!])": "",
    r"≤|\\leq?(?![a-z])": "<=",
    r"≥|\\geq?(?![a-z])": ">=",
    r"…|\\l?dots": "...",
    r"\\infty": "∞",
    r"^\\math(bb|bf)\{N\}$": "integer >= 0",
    r"\s+": " ",
}
_SPECIAL_VALUE = re.compile(r"(-?\d+) \(([^()]+)\),? or (.+)")
_ITEM = re.compile(
    r"""(`[^`]+`|"[^"]*"|'[^']*'|[\w.+*/:-]+?)(?: \((.+)\)|(?::| [-=\u2013\u2014]) (.+)|\.)?"""
)
_NOT_VALUES = {"..", "...", "etc", "string", "number", "integer", "int", "float", "boolean", "more", "higher"}
_UNLISTED = ("bool", "map", "object")
_BOOLEANS = ({"true", "false"}, {"true", "false", "0", "1"})


@dataclass
class Allowed:
    """The range or the values that a cell allows."""

    min: str | None = None
    max: str | None = None
    exclusive: list[str] = field(default_factory=list)
    values: dict[str, str] = field(default_factory=dict)
    values_only: bool = False
    # What the cell shows of the type.
    type: str = ""


def read_allowed(text: str, type_name: str, *, is_range: bool) -> Allowed | None:
    """Read a range or values; None if that is uncertain. `1, 5` is a range only in a column of ranges."""
    is_number_type = type_name in NUMERIC_TYPES
    # A type of the project's own may be a number too.
    is_declared = type_name.isidentifier() and type_name not in (*NUMERIC_TYPES, *_UNLISTED, "string", "list")
    may_be_number = not type_name or is_declared or re.search(r"\b(int|double)\b", type_name)
    if len(text) > 5000:
        return None
    if may_be_number and len(text) < 200:
        plain = text
        for pattern, spelling in _SPELLED_OUT.items():
            plain = re.sub(pattern, spelling, plain)
        # Under "Range", braces around two whole numbers are the bounds, and not the only two values.
        if is_range and type_name == "int":
            plain = re.sub(r"^\{([^{},]+, ?[^{},]+)\}$", r"[\1]", plain)
        if found := _range(plain.strip(), is_range, is_number_type):
            return found
    if not (values := _values(text)):
        return None
    is_bool = {value.lower() for value in values} in _BOOLEANS or (
        type_name == "bool" and all(is_readable(value, "bool") for value in values)
    )
    if is_bool and type_name in ("", "bool"):
        return None if any(values.values()) else Allowed(type="bool")
    if is_number_type:
        fits = all(is_readable(value, type_name) for value in values)
    else:
        fits = is_declared or type_name in ("", "string", "list", "list of string")
    return Allowed(values=values, values_only=True) if fits else None


def _range(text: str, is_range: bool, is_number_type: bool) -> Allowed | None:
    kind = _KIND_OF_NUMBER.search(text)
    text = _KIND_OF_NUMBER.sub("", text)
    special = _SPECIAL_VALUE.fullmatch(text)
    found = _bounds(special[3] if special else text, is_range)
    if found is None:
        return None
    found.min, found.max = read_number(found.min or ""), read_number(found.max or "")
    given = [bound for bound in (found.min, found.max) if bound]
    words = [bound for bound in given if not is_number(bound)]
    # A word can be a constant, but not beside another word, nor where the type is in doubt.
    if words == given or (words and not (is_number_type and re.fullmatch(r"[^\W\d]\w*|[\d.,]+", words[0]))):
        return None
    if special:
        # "0 (off) or 0 < n" is one range. Any other special value would leave a gap.
        if special[1] != found.min:
            return None
        found.values = {special[1]: special[2]}
        found.exclusive = [side for side in found.exclusive if side != "min"]
    # An open end at infinity is no bound.
    for side in found.exclusive:
        if getattr(found, side) in ("Infinity", "-Infinity"):
            setattr(found, side, None)
    if kind:
        found.type = BUILT_IN_TYPES[(kind[1] or kind[2]).lower()]
    elif re.fullmatch(r"\(.*|.*\)|\[0, ?1\]", text):
        # Nobody writes a range of whole numbers with an open end, or as [0, 1].
        found.type = "double"
    return found


def _bounds(text: str, is_range: bool) -> Allowed | None:
    if found := _OPEN_ENDED.fullmatch(text):
        return Allowed(found[2], None, ["min"] if found[1] == "(" else [])
    if found := _INTERVAL.fullmatch(text):
        opening, low, between, high, closing = found.groups()
        is_pair = between in (",", ";") and not (is_range or opening)
        if is_pair or (between == " and " and not text.lower().startswith("between")):
            return None
        brackets = {"min": opening, "max": closing}
        return Allowed(low, high, [side for side in brackets if brackets[side] in ("(", ")")])
    bounds, signs = {}, {}
    for part in re.split(r",? and |, | && ", text):
        if not (found := _CHAIN.fullmatch(part)) or not (found[2] or found[3]):
            return None
        for bound, sign, is_left in ((found[1], found[2], True), (found[4], found[3], False)):
            if sign:
                side = "min" if (sign[0] == "<") == is_left else "max"
                bounds[side], signs[side] = bound, sign
    exclusive = [side for side in ("min", "max") if signs.get(side) in ("<", ">")]
    return Allowed(bounds.get("min"), bounds.get("max"), exclusive)


def _values(text: str) -> dict[str, str] | None:
    text = re.sub(r"^(one of|either):?\s", "", text, flags=re.IGNORECASE)
    if "`" not in bare(text):
        text = bare(text)
    if text[:1] + text[-1:] in ("[]", "{}"):
        text = text[1:-1]
    # As in "URL or path".
    if re.fullmatch(r"(?i)(?!(true|yes|on|\d+) or (false|no|off|\d+)$)\w+ or \w+", text):
        return None
    lines = text.split("\n")
    if re.fullmatch(r"`?\w+`?( ?/ ?`?\w+`?)+", text):
        separator = "/"
    elif len(lines) > 1 and all(map(_ITEM.fullmatch, lines)):
        separator = "\n"  # Meanings have commas of their own.
    else:
        separator = r",? or |[,;|\n]|(?<=`) (?=`)"
    items = [_ITEM.fullmatch(part) for part in split_outside_brackets(text, separator)]
    if len(items) < 2 or not all(items):
        return None
    values = {}
    for item in filter(None, items):
        word, meaning = bare(item[1]), item[2] or item[3] or ""
        if (inside := unquoted(word)) is not None:
            word = inside
        values[word] = "" if meaning == "default" else meaning
    return values if _NOT_VALUES.isdisjoint(map(str.lower, values)) else None
