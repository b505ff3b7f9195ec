"""Makes a fact of one row's cells, as people fill them in."""

import re

from paramdoc.catalogue.problems import Location
from paramdoc.catalogue.values import BUILT_IN_TYPES, GROUPED_DIGITS, NUMERIC_TYPES
from paramdoc.sources.facts import Fact
from paramdoc.sources.value_text import is_constant, is_readable

# Three digits after the comma could as well be thousands.
DECIMAL_COMMA = re.compile(r"[+-]?(0,\d+|\d+,(\d{1,2}|\d{4,})|\d+,\d+[eE][+-]?\d+)")
_THOUSANDS_POINT = re.compile(r"[+-]?[1-9]\d{0,2}\.\d{3}")
_NOTHING = {"", "-", "--", "\N{EN DASH}", "\N{EM DASH}", "n/a"}
_NO_DEFAULT = re.compile(r"None|null|NULL|[*_(]+(?i:required|none|unset)[*_)]+")
_INFINITY = re.compile(r"([+-]?)(?:\w+[._])?(?:inf|infinity)", re.IGNORECASE)
_RANGE = re.compile(r"([\[({]?)\s*(\S+?)\s*(?:\.\.\.?|;|,|\sto\s|\s-\s|\N{EN DASH})\s*(\S+?)\s*([\])}]?)")
# A value, then words that qualify it and do not change it as "MB" or "* 1024" would.
_QUALIFIED = re.compile(r"`?([^`\s]+?)`?[,;]?\s+(?:\(|(?:for|if|when|unless|on|in|with|or)\b).*", re.DOTALL)


def read_row(cells: dict[str, str], category: str, at: Location, *, points_may_group: bool) -> Fact:
    """Raises ValueError for a number that could be read in two ways."""
    type_name = _type(cells.get("type", ""))
    description = cells.get("description", "")
    bounds = {key: _bare(cells.get(key, "")) for key in ("min", "max")}
    exclusive = []
    if not _is_blank(span := _bare(cells.get("range", ""))):
        if (found := _RANGE.fullmatch(span[:200])) and type_name in (*NUMERIC_TYPES, ""):
            bounds = {"min": bounds["min"] or found[2], "max": bounds["max"] or found[3]}
            exclusive = [key for key, edge in (("min", found[1]), ("max", found[4])) if edge in ("(", ")")]
        else:
            description = f"{description}\n\nRange: {span}".strip()
    if type_name in ("string", "bool") and not description:
        # A row without a range may have its description right after its default.
        for key, text in bounds.items():
            if not _is_blank(text) and not is_readable(text, "double"):
                description, bounds[key] = cells.get(key, ""), ""

    default, note = _default(cells.get("default", ""), type_name)
    values = {"default": default, "min": _number(bounds["min"]), "max": _number(bounds["max"])}
    for key, value in values.items():
        if value and type_name in NUMERIC_TYPES and _is_ambiguous(value, points_may_group):
            raise ValueError(f"{key} {value!r} could be read in two ways; write it without separators")
    return Fact(
        _bare(cells["name"]),
        type_name,
        *values.values(),
        category=category,
        description=description,
        default_note=note,
        exclusive=[key for key in exclusive if values[key] not in (None, "Infinity", "-Infinity")],
        unit="" if _is_blank(cells.get("unit", "")) else _bare(cells["unit"]),
        at=at,
    )


def _is_ambiguous(number: str, points_may_group: bool) -> bool:
    if is_readable(number, "double"):
        return points_may_group and bool(_THOUSANDS_POINT.fullmatch(number))
    return bool(GROUPED_DIGITS.fullmatch(number))


def _is_blank(text: str) -> bool:
    return text.lower() in _NOTHING


def _bare(text: str) -> str:
    return re.sub(r"^(?:\*\*|\*|)`+([^`]*)`+\*{0,2}$", r"\1", text).strip()


def _type(text: str) -> str:
    text = re.sub(r"^Optional\[(.*)\]$", r"\1", text.replace("`", "").strip())
    text = re.sub(r"\s*(\||\bor\b)\s*(None|null)$|\?$|,? \(?optional\)?$", "", text)
    return BUILT_IN_TYPES.get(text.lower(), text)


def _default(cell: str, type_name: str) -> tuple[str | None, str]:
    """The value, and the whole text as a note if it says more than a value."""
    text = _bare(cell)
    if _NO_DEFAULT.fullmatch(text):
        return None, ""
    is_text = type_name not in (*NUMERIC_TYPES, "bool")
    qualified = _QUALIFIED.fullmatch(text) if not is_text or text.startswith("`") else None
    value, note = (qualified[1], text) if qualified else (text, "")
    if is_text:
        if quoted := re.fullmatch(r"""(["'])(.*)\1|“(.*)”""", value):
            return quoted[2] or quoted[3] or "", note
        # A lone hyphen is a common default of a file name.
        return None if _is_blank(value) and (value, type_name) != ("-", "string") else value, note
    number = _number(value)
    if number is None or is_readable(number, "double") or is_readable(number, type_name):
        return number, note
    is_kept = GROUPED_DIGITS.fullmatch(number) or (is_constant(number, type_name) and " " not in number)
    return (number, note) if is_kept else (None, text)


def _number(text: str) -> str | None:
    if _is_blank(text):
        return None
    if infinite := _INFINITY.fullmatch(text):
        return "-Infinity" if infinite[1] == "-" else "Infinity"
    return text.replace(",", ".") if DECIMAL_COMMA.fullmatch(text) else text
