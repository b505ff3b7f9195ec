"""Reads a row's type, default, range and values, each in the light of the others."""

import re
from dataclasses import replace

from paramdoc.catalogue.prose import one_line
from paramdoc.catalogue.values import NUMERIC_TYPES
from paramdoc.sources.facts import Fact
from paramdoc.sources.tables.allowed import Allowed, read_allowed
from paramdoc.sources.tables.defaults import Default, read_default
from paramdoc.sources.tables.numbers import is_ambiguous, is_number, read_number
from paramdoc.sources.tables.row_cells import RowCells
from paramdoc.sources.tables.splitting import bare, is_blank
from paramdoc.sources.tables.type_names import TypeName, base_of, read_type
from paramdoc.sources.value_text import guess_type

_SCALARS = ("string", "bool", *NUMERIC_TYPES)
_IN_FULL = "Type in full"


def read_values(row: RowCells, name: str) -> Fact:
    """Raises ValueError for a spreadsheet's number that could be read in two ways."""
    declared = _type(row)
    allowed = _allowed(row, declared)
    type_name = declared.name or _implied_type(row, allowed) or "string" * declared.is_choice
    base = base_of(type_name)
    default = _default(row, base, allowed)
    if base in NUMERIC_TYPES and _is_in_doubt(row, name, "default", default.value):
        default = Default(note=row.text("default"))
    for key in ("min", "max"):
        if _is_in_doubt(row, name, key, getattr(allowed, key)):
            row.labelled[key.title()] = getattr(allowed, key)
            setattr(allowed, key, None)
    bounds = {"min": allowed.min, "max": allowed.max}
    if allowed.values and base == "string" and default.value not in (None, *allowed.values):
        row.doubts.append(f"default {default.value!r} is not among its values, so they are kept as text")
        meanings = (f"{value} ({meaning})" if meaning else value for value, meaning in allowed.values.items())
        row.labelled["Values"], allowed = ", ".join(meanings), Allowed()
        type_name = declared.name
    return Fact(
        name,
        type_name or ("" if allowed.min or allowed.max else default.type),
        default.value,
        *bounds.values(),
        values=list(allowed.values.items()),
        # A string's values are all that it allows in any case.
        values_only=allowed.values_only and not base.endswith("string"),
        exclusive=[key for key in allowed.exclusive if bounds[key] not in (None, "Infinity", "-Infinity")],
        required=default.required or declared.required,
        default_known=default.is_known,
        default_note=one_line(default.note),
        unit=declared.unit if is_blank(row.text("unit")) else row.plain("unit"),
    )


def _is_in_doubt(row: RowCells, name: str, key: str, value: object) -> bool:
    if not isinstance(value, str) or not is_ambiguous(value, row.conventions.points_may_group):
        return False
    doubt = f"{key} {value!r} could be read in two ways"
    # How a spreadsheet was saved bears on all of its numbers.
    if row.conventions.is_plain:
        raise ValueError(f"{name}: {doubt}; write it without separators")
    row.doubts.append(f"{doubt}, so it is kept as text")
    return True


def _type(row: RowCells) -> TypeName:
    text = row.text("type")
    if is_blank(text):
        row.doubts += ["its type is blank"] * ("type" in row.cells)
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
        elif not base and (named := read_type(bare(text)).name) in _SCALARS:
            allowed.type = named
        else:
            row.keep_as_text(key)
            row.doubts.append(f"{text[:60]!r} is no certain range or list, so it is kept as text")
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
            row.doubts.append(f"{key} {bound[:60]!r} is no bound of its type, so it is kept as text")
    return allowed


def _is_bound(text: str, base: str) -> bool:
    if base in ("string", "bool"):
        return False
    is_constant = base in NUMERIC_TYPES and re.fullmatch(r"(?!NaN$|nan$)[^\W\d][\w.:]*", text)
    return bool(is_constant) or is_number(text) or is_ambiguous(text, False)


def _default(row: RowCells, base: str, allowed: Allowed) -> Default:
    text = row.text("default")
    # Words in italics are a remark.
    if text[:1].isalpha() and "default" in row.cells and row.cells["default"].is_all("em"):
        text = text if text.lower() in ("true", "false") or text in allowed.values else f"({text})"
    default = read_default(text, base, allowed.values, row.description.text(), row.conventions.habits)
    row.doubts += filter(None, [default.doubt])
    return default
