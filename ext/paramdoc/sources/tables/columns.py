"""Decides what each column of a table holds, and which tables hold parameters."""

import re
import shlex
from collections.abc import Sequence
from enum import IntEnum, auto
from itertools import compress
from typing import NamedTuple

from paramdoc.catalogue.problems import CatalogueError, Location, suggestion
from paramdoc.catalogue.prose import one_line
from paramdoc.catalogue.values import BUILT_IN_TYPES
from paramdoc.sources.documents.tree import MAX_COLUMNS
from paramdoc.sources.facts import NAMING_LANGUAGES
from paramdoc.sources.tables.cells import is_blank
from paramdoc.sources.tables.outline import Table

# The headers that stand for each key. An earlier spelling wins if a table has several.
_SPELLINGS = {
    "name": "name parametername optionname settingname parameter param option setting key variable property "
    "propertyname prop attribute argument arg input field config configuration directive parameters settings "
    "properties props keys keyword id",
    "type": "type datatype valuetype parametertype kind types",
    "default": "default defaultvalue defaults defaultsetting defaultvalues defaultsto defaultval def",
    "min": "min minimum minvalue minimumvalue lowerbound lowerlimit lower",
    "max": "max maximum maxvalue maximumvalue upperbound upperlimit upper",
    "range": "range validrange allowedrange bounds valuerange constraints constraint limits",
    "values": "values allowedvalues validvalues possiblevalues acceptedvalues acceptablevalues "
    "availablevalues supportedvalues permittedvalues choices options validoptions availableoptions "
    "allowed enum",
    "unit": "unit units",
    "required": "required mandatory isrequired requiredoptional optionalrequired req",
    "optional": "optional",
    "category": "category group section",
    "section": "section subsection subcategory",
    "description": "description help helptext summary meaning purpose details desc documentation explanation "
    "definition doc effect whatitdoes notes note comment comments remarks",
    "other_names": "alias aliases othernames synonyms short shortflag shorthand",
    "env": "env envvar envvars envvariable environment environmentvariable environmentvariables",
    "flag": "flag flags cli cliflag clioption cliargument commandline commandlineflag commandlineoption",
    "deprecated": "deprecated",
}
KEYS = (*_SPELLINGS, "fact", "skip")
_WORDS = {key: spellings.split() for key, spellings in _SPELLINGS.items()}
_KNOWN = {word for words in _WORDS.values() for word in words} | {"value"}
# In prose, a word such as "Note" or "Group" before a colon labels no fact.
_LABELS = {
    word: key
    for key, words in _WORDS.items()
    if key not in ("name", "description", "category", "section")
    for word in set(words) - {"kind", "def", "lower", "upper", "short", "req", "environment", "flags"}
}
_ENDS_AS_NAME = re.compile(r".*[\s_/](name|key|option|parameter|setting|property|variable|flag|argument)s?")


def _word(header: str) -> str:
    header = header[:100].lower()
    if header.endswith("(default)"):
        return "default"
    return re.sub(r"\([^()]*\)|[\W_]", "", header)


def same_title(text: str) -> str:
    """Normalise a header or heading, so that the ways of typing it compare equal."""
    return one_line(text.replace("`", "").lower()).rstrip(":")


class Vocabulary:
    """The meaning of headers: the built-in spellings, and the author's choices, each as HEADER=KEY."""

    def __init__(self, choices: Sequence[str], location: Location) -> None:
        self.chosen: dict[str, str] = {}
        for choice in choices:
            header, equals, key = choice.rpartition("=")
            if not equals or (key := key.strip().lower()) not in KEYS:
                hint = suggestion(key, KEYS) if equals else ""
                message = (
                    f"--column {choice!r} is not HEADER=KEY, with one of the keys {', '.join(KEYS)}{hint}"
                )
                raise CatalogueError.at(location, message)
            self.chosen[same_title(header)] = key

    def knows(self, header: str) -> bool:
        """Tell whether a header has a meaning."""
        return _word(header) in _KNOWN or same_title(header) in self.chosen

    def label_key(self, label: str) -> str:
        """Return the key of a label in prose, such as `default` for "Default value", or an empty string."""
        return self.chosen.get(same_title(label)) or _LABELS.get(_word(label), "")

    def is_header(self, cells: list[str]) -> bool:
        """Tell whether a row could be the header of a table of parameters."""
        keys = set(self.keys(cells))
        return "name" in keys and bool(keys & {"type", "default", "description"})

    def keys(self, header: list[str]) -> list[str]:
        """Return each column's key. Only `description`, `fact` and `skip` can stand more than once."""
        keys = [self.chosen.get(same_title(cell), "") for cell in header]
        words = [_word(cell) for cell in header]

        def assign(key: str, spellings: Sequence[str]) -> None:
            free = [
                position for position, word in enumerate(words) if word in spellings and not keys[position]
            ]
            free.sort(key=lambda position: spellings.index(words[position]))
            for position in free:
                if key == "description" or key not in keys:
                    keys[position] = key

        for key, spellings in _WORDS.items():
            assign(key, spellings)
        # Helm charts give their defaults as values.
        assign("values" if "default" in keys else "default", ["value"])
        if "name" not in keys and header:
            languages = [position for position, key in enumerate(keys) if key in NAMING_LANGUAGES]
            if words[0] == "options" or (not keys[0] and _ENDS_AS_NAME.fullmatch(header[0][:100].lower())):
                keys[0] = "name"
            elif languages:
                keys[languages[0]] = "name"
        return [key or "fact" for key in keys]


# "Environment" may as well hold "production", and "Flags" "read-only".
_LOOKS = {"env": r"\$?[A-Z].*[A-Z0-9_>}*\]]|[^\W_]*_.*", "flag": r"[-/].+"}
_SAMPLE = 50


def keys_by_content(table: Table, vocabulary: Vocabulary) -> list[str]:
    """Return each column's key, corrected where its cells contradict its header."""
    keys = vocabulary.keys(table.header)

    def mostly(position: int, pattern: str) -> bool:
        cells = (cell for row in table.rows[:_SAMPLE] for cell in row.cells[position : position + 1])
        texts = [text for cell in cells if not is_blank(text := cell.plain()[:200])]
        return 2 * sum(bool(re.fullmatch(pattern, text)) for text in texts) > len(texts)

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


# Choosing tables

_OF_OTHER_THINGS = re.compile(
    r"(?i)(\w+ )?(outputs|returns|return values?|responses?|methods|events|slots|attributes)|output"
)
_SURELY_A_SETTING = re.compile(r"param|option|setting|flag|env|config|input", re.IGNORECASE)


class _Rank(IntEnum):
    """How sure it is that a table holds parameters. Only the surest kind in a file is read."""

    NO = auto()
    NAMES_AND_TYPES = auto()
    NAMES_AND_TEXT = auto()
    OTHER_THINGS = auto()
    YES = auto()


class Reason(NamedTuple):
    """Why a table is not read, and the options that would have it read."""

    cause: str
    advice: str = ""


def reasons_to_skip(
    tables: Sequence[Table], vocabulary: Vocabulary, headings: Sequence[str]
) -> list[Reason | None]:
    """Return for each table why it is not read, or None. `headings` are those of --table."""
    wanted = set(map(same_title, headings))
    reasons, ranks, is_named = [], [], []
    for table in tables:
        keys = vocabulary.keys(table.header)
        titles = [same_title(heading.title) for heading in table.headings]
        reason = None
        if wanted and wanted.isdisjoint(titles):
            reason = Reason("it is under no heading that --table names")
        elif len(table.header) > MAX_COLUMNS:
            reason = Reason(f"it has more than {MAX_COLUMNS} columns")
        elif "name" not in keys:
            option = shlex.quote(f"{table.header[0]}=name")
            reason = Reason("no column is known to hold names", f"; if the first does, add --column {option}")
        reasons.append(reason)
        ranks.append(_Rank.NO if reason else _rank(table, keys))
        is_named.append(not wanted.isdisjoint(titles[-1:]))
    best = max([_Rank.NAMES_AND_TYPES, *ranks])
    is_read = [rank == best or named for rank, named in zip(ranks, is_named, strict=True)]
    # To add a table to those that are read, the author names them all.
    read = list(dict.fromkeys(_option(table) for table in compress(tables, is_read)))
    others = f" {' '.join(read)}" if len(read) <= 3 and all(read) else ", and name the others too"
    for number, table in enumerate(tables):
        if not reasons[number] and not is_read[number]:
            reasons[number] = _outranked(table, ranks[number], others)
    return reasons


def _outranked(table: Table, rank: _Rank, other_options: str) -> Reason:
    if rank == _Rank.NO:
        return Reason("no column is known to hold types, defaults or descriptions", "; see --column")
    cause = "its heading is not one of parameters" if rank == _Rank.OTHER_THINGS else "it gives no defaults"
    if table.headings:
        return Reason(cause, f"; to read it too, add {_option(table)}{other_options}")
    return Reason(cause)


def _option(table: Table) -> str:
    return f"--table {shlex.quote(table.headings[-1].title)}" if table.headings else ""


def _rank(table: Table, keys: list[str]) -> _Rank:
    others = set(keys) - {"name", "fact", "skip", "category", "section"}
    # A column of values, with nothing else to say what they are, may be one of constants or results.
    if others == {"default"} and same_title(table.header[keys.index("default")]) == "value":
        return _Rank.NAMES_AND_TYPES
    if "default" in keys:
        return _Rank.YES
    is_setting = bool(_SURELY_A_SETTING.search(table.header[keys.index("name")]))
    is_setting |= table.is_list and "values" in keys
    says_enough = len(others) > 1 or table.is_list or (is_setting and "description" in keys)
    if others & {"type", "description"} and says_enough:
        if table.headings and _OF_OTHER_THINGS.fullmatch(table.headings[-1].title) and not is_setting:
            return _Rank.OTHER_THINGS
        return _Rank.YES
    if "description" in keys:
        return _Rank.NAMES_AND_TEXT
    return _Rank.NAMES_AND_TYPES if "type" in keys else _Rank.NO
