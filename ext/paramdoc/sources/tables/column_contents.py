"""Corrects what a header suggests, where the cells below it show otherwise."""

import re

from paramdoc.catalogue.values import BUILT_IN_TYPES
from paramdoc.sources.tables.columns import Vocabulary, same_title
from paramdoc.sources.tables.outline import Table
from paramdoc.sources.tables.splitting import is_blank

# "Environment" may as well hold "production", and "Flags" "read-only".
_LOOKS = {"env": r"\$?[A-Z].*[A-Z0-9_>}*\]]|\w+_.*", "flag": r"[-/].+"}
_SAMPLE = 50


def keys_by_content(table: Table, vocabulary: Vocabulary) -> list[str]:
    keys = vocabulary.keys(table.header)

    def mostly(position: int, pattern: str) -> bool:
        cells = (cell for row in table.rows[:_SAMPLE] for cell in row.cells[position : position + 1])
        texts = [text for cell in cells if not is_blank(text := cell.plain()[:200])]
        return 2 * sum(bool(re.fullmatch(pattern, each)) for each in texts) > len(texts)

    for position, header in enumerate(map(same_title, table.header)):
        key, name = keys[position], keys.index("name")
        if header in vocabulary.chosen:
            continue
        is_free = key == "fact" and "name" not in vocabulary.chosen.values()
        could_be_name = is_free and vocabulary.keys([header]) == ["name"]
        if header == "value" and "type" not in keys and mostly(position, f"(?i){'|'.join(BUILT_IN_TYPES)}"):
            keys[position] = "type"
        elif key in _LOOKS and not mostly(position, _LOOKS[key]):
            keys[position] = "fact"
        elif could_be_name and mostly(name, r"[A-Z]\w* \w.*") and mostly(position, r"\S+"):
            # As with the name "Boil time" beside the key `boil_time`.
            keys[position], keys[name] = "name", "fact"
    return keys
