"""Reads a cell that says what is allowed: a range, or a list of values."""

import re
from dataclasses import dataclass, field

from paramdoc.catalogue.values import NUMERIC_TYPES
from paramdoc.sources.tables.numbers import is_number, read_number
from paramdoc.sources.tables.splitting import bare, split_outside_brackets, unquoted
from paramdoc.sources.value_text import is_readable

_BOUND = r"([^\s,;<>=()\[\]]+?|\d+,\d+|[\d ]+?)"
_BETWEEN = r",? ?\.\.\.? ?,?|;|,| to | and | - |\u2013|~|(?<=\d)-"
_INTERVAL = re.compile(rf"(?i)(?:between |from )?([\[(]?) ?{_BOUND} ?({_BETWEEN}) ?{_BOUND} ?([\])]?)")
# As in `0 < alpha <= 2`, `alpha > 0` and `>= 1`.
_CHAIN = re.compile(r"(?:(\S+?) ?(<=?|>=?) ?(?=[^\W\d]))?(?:[^\W\d][\w.-]*)? ?(?:(<=?|>=?) ?(\S+))?")
_OPEN_ENDED = re.compile(r"([\[(])(\S+?), ?\.\.\.\]")
_WHOLE = re.compile(
    r" \((int|integer)\)$|^(?:an? |any )?(int|integer),? (?=[<>\[(\d]|between|from)", re.IGNORECASE
)
_SPECIAL_VALUE = re.compile(r"(-?\d+) \(([^()]+)\),? or (.+)")
_ITEM = re.compile(
    r"""(`[^`]+`|"[^"]*"|'[^']*'|[\w.+*/:-]+?)(?: \((.+)\)|(?::| [-=\u2013\u2014]) (.+)|\.)?"""
)
_NOT_VALUES = {"..", "...", "etc", "string", "number", "integer", "int", "float", "boolean", "more", "higher"}
_UNLISTED = ("bool", "map", "object")
_BOOLEANS = ({"true", "false"}, {"true", "false", "0", "1"})


@dataclass
class Allowed:
    min: str | None = None
    max: str | None = None
    exclusive: list[str] = field(default_factory=list)
    values: dict[str, str] = field(default_factory=dict)
    values_only: bool = False
    # What the cell shows of the type.
    type: str = ""


def read_allowed(text: str, type_name: str, *, is_range: bool) -> Allowed | None:
    """None if it is uncertain, or does not suit the type. `1, 5` is a range only in a column of ranges."""
    is_number_type = type_name in NUMERIC_TYPES
    may_be_number = not type_name or re.search(r"\b(int|double)\b", type_name)
    if len(text) > 5000:
        return None
    if may_be_number and len(text) < 200:
        plain = text.replace("`", "").replace("≤", "<=").replace("≥", ">=").replace("…", "...")
        if found := _range(plain, is_range, is_number_type):
            return found
    if not (values := _values(text)):
        return None
    is_bool = {each.lower() for each in values} in _BOOLEANS or (
        type_name == "bool" and all(is_readable(each, "bool") for each in values)
    )
    if is_bool and type_name in ("", "bool"):
        return None if any(values.values()) else Allowed(type="bool")
    if is_number_type:
        fits = all(is_readable(each, type_name) for each in values)
    else:
        fits = type_name in ("", "list", "list of string") or (
            type_name.isidentifier() and type_name not in _UNLISTED
        )
    return Allowed(values=values, values_only=True) if fits else None


def _range(text: str, is_range: bool, is_number_type: bool) -> Allowed | None:
    text, is_whole = _WHOLE.subn("", text)
    special = _SPECIAL_VALUE.fullmatch(text)
    found = _bounds(special[3] if special else text, is_range)
    if found is None:
        return None
    found.min, found.max = (read_number(each or "") for each in (found.min, found.max))
    given = [each for each in (found.min, found.max) if each]
    words = [each for each in given if not is_number(each)]
    # A word can be a constant, but not beside another word, nor where the type is in doubt.
    if words == given or (words and not (is_number_type and re.fullmatch(r"[^\W\d]\w*|[\d.,]+", words[0]))):
        return None
    if special:
        # "0 (off) or 0 < n" is one range. Any other special value would leave a gap.
        if special[1] != found.min:
            return None
        found.values, found.exclusive = {special[1]: special[2]}, [e for e in found.exclusive if e != "min"]
    found.type = "int" if is_whole else ""
    return found


def _bounds(text: str, is_range: bool) -> Allowed | None:
    if found := _OPEN_ENDED.fullmatch(text):
        return Allowed(found[2], None, ["min"] * (found[1] == "("))
    if found := _INTERVAL.fullmatch(text):
        opening, low, between, high, closing = found.groups()
        is_pair = between in (",", ";") and not (is_range or opening)
        if is_pair or (between == " and " and not text.lower().startswith("between")):
            return None
        return Allowed(
            low, high, [key for key, edge in (("min", opening), ("max", closing)) if edge in ("(", ")")]
        )
    sides: dict[str, tuple[str, str]] = {}
    for part in re.split(r",? and |, | && ", text):
        if not (found := _CHAIN.fullmatch(part)) or not (found[2] or found[3]):
            return None
        for bound, sign, is_left in ((found[1], found[2], True), (found[4], found[3], False)):
            if sign:
                sides["min" if (sign[0] == "<") == is_left else "max"] = bound, sign
    low, high = (sides[key][0] if key in sides else None for key in ("min", "max"))
    return Allowed(low, high, [key for key in ("min", "max") if key in sides and "=" not in sides[key][1]])


def _values(text: str) -> dict[str, str] | None:
    text = re.sub(r"^(one of|either):?\s", "", text, flags=re.IGNORECASE)
    if "`" not in bare(text):
        text = bare(text)
    if text[:1] + text[-1:] in ("[]", "{}"):
        text = text[1:-1]
    # As in "URL or path".
    if re.fullmatch(r"(?i)(?!(true|yes|on|\d+) or (false|no|off|\d+)$)\w+ or \w+", text):
        return None
    is_slashed = re.fullmatch(r"`?\w+`?( ?/ ?`?\w+`?)+", text)
    lines = text.split("\n")
    # Meanings have commas of their own.
    separator = (
        "\n" if len(lines) > 1 and all(map(_ITEM.fullmatch, lines)) else r",? or |[,;|\n]|(?<=`) (?=`)"
    )
    items = [_ITEM.fullmatch(each) for each in split_outside_brackets(text, "/" if is_slashed else separator)]
    if len(items) < 2 or not all(items):
        return None
    values = {}
    for item in filter(None, items):
        word, meaning = bare(item[1]), item[2] or item[3] or ""
        values[word if (inside := unquoted(word)) is None else inside] = (
            "" if meaning == "default" else meaning
        )
    return values if _NOT_VALUES.isdisjoint(map(str.lower, values)) else None
