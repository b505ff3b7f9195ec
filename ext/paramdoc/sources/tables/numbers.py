"""Numbers as people write them in tables."""

import re

from paramdoc.catalogue.values import GROUPED_DIGITS
from paramdoc.sources.tables.splitting import is_blank
from paramdoc.sources.value_text import is_readable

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
_INFINITY = re.compile(r"([+-]?)(?:(?:\w+[._])?(?:inf|infinity)|∞)", re.IGNORECASE)


def read_number(text: str) -> str | None:
    """In a catalogue's spelling, if it is a number. Other text stays as it is."""
    if is_blank(text):
        return None
    if len(text) > 200:
        return text
    text = text.translate(_AS_ASCII)
    if infinite := _INFINITY.fullmatch(text):
        return "-Infinity" if infinite[1] == "-" else "Infinity"
    if grouped := _CERTAIN_GROUPS.fullmatch(text):
        return re.sub(r"[\s'\u2019]", "", text.replace(grouped["by"] or " ", "")).replace(",", ".")
    return text.replace(",", ".") if DECIMAL_COMMA.fullmatch(text) else text


def is_number(text: str) -> bool:
    return is_readable(text, "double") or is_readable(text, "int")


def is_ambiguous(number: str, points_may_group: bool) -> bool:
    if is_number(number):
        return points_may_group and bool(_THOUSANDS_POINT.fullmatch(number))
    return bool(GROUPED_DIGITS.fullmatch(number))
