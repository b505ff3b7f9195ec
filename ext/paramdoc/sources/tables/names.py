"""Reads a cell of names, with the marks and remarks that stand beside them."""

import re
from dataclasses import dataclass, field

from paramdoc.catalogue.prose import one_line
from paramdoc.sources.tables.splitting import bare, is_blank, split_outside_brackets, unquoted

_FLAG = re.compile(r"(--?\w[\w.-]*)(?:\[?[= ](?!-).*)?")
_MARK = re.compile(r"(?<=[\w`)]) ?(\*{1,3}|[†‡]+|\^\d+)$")
_REMARK = re.compile(
    r"(.*?\S)(?: \(([^()]*)\)| \[([^][]*)\]|\n(required|optional|deprecated))", re.I | re.DOTALL
)
_CODE_FIRST = re.compile(r"(`[^`]+`)\s+([^`]+)")


@dataclass
class Names:
    # Several, where parameters share a row.
    own: list[str] = field(default_factory=list)
    others: list[str] = field(default_factory=list)
    # As for a footnote.
    mark: str = ""
    remark: str = ""


def read_names(cell: str) -> Names:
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
    if len(parts) > 1 and (all(each.startswith("-") for each in parts) or " or " in cell):
        first = next((each for each in parts if each.startswith("--")), parts[0])
        names.own, names.others = [first], [each for each in parts if each != first] + names.others
    else:
        names.own = parts
    return names


def listed_names(cell: str) -> list[str]:
    text = bare(cell) if bare(cell).startswith("-") else cell
    parts = split_outside_brackets(text[:1000], r",\s| or |\n|\s[/|]\s|(?<=`)[ ,/](?=`)|[,/| ](?=--?\w)")
    names = [_name(each) for each in parts]
    if all(" " not in each for each in names):
        return [each for each in names if not is_blank(each)]
    # Words, or a name that is broken over lines.
    return [one_line(cell.replace("`", ""))]


def _name(text: str) -> str:
    text = text.replace("`", "").strip()
    flag = _FLAG.fullmatch(text)
    return flag[1] if flag else unquoted(text) or text
