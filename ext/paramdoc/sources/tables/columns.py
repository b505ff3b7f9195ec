"""What each column of a table holds, by its header or by the author's word."""

import re
from collections.abc import Sequence

from paramdoc.catalogue.problems import CatalogueError, Location, suggestion
from paramdoc.catalogue.prose import one_line
from paramdoc.sources.facts import NAMING_LANGUAGES

# In each, an earlier spelling wins if a table has several.
_SPELLINGS = {
    "name": "name parametername optionname settingname parameter param option setting key variable property "
    "propertyname prop attribute argument arg input field config configuration directive parameters settings "
    "properties props keys keyword",
    "type": "type datatype valuetype parametertype kind types",
    "default": "default defaultvalue defaults defaultsetting defaultvalues defaultsto defaultval def",
    "min": "min minimum minvalue minimumvalue lowerbound lowerlimit lower",
    "max": "max maximum maxvalue maximumvalue upperbound upperlimit upper",
    "range": "range validrange allowedrange bounds valuerange",
    "values": "values allowedvalues validvalues possiblevalues acceptedvalues availablevalues "
    "supportedvalues permittedvalues choices options validoptions availableoptions allowed enum",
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
_ENDS_AS_NAME = re.compile(r".*[\s_/](name|key|option|parameter|setting|property|variable|flag|argument)s?")


def _word(header: str) -> str:
    return re.sub(r"\(.*\)|[\W_]", "", header[:100].lower())


def same_title(text: str) -> str:
    """Equal for the ways in which one header or heading may be typed."""
    return one_line(text.replace("`", "").lower()).rstrip(":")


class Vocabulary:
    def __init__(self, choices: Sequence[str], at: Location) -> None:
        """Each choice is HEADER=KEY."""
        self.chosen: dict[str, str] = {}
        for choice in choices:
            header, equals, key = choice.rpartition("=")
            if not equals or (key := key.strip().lower()) not in KEYS:
                hint = suggestion(key, KEYS) if equals else ""
                message = (
                    f"--column {choice!r} is not HEADER=KEY, with one of the keys {', '.join(KEYS)}{hint}"
                )
                raise CatalogueError.at(at, message)
            self.chosen[same_title(header)] = key

    def knows(self, header: str) -> bool:
        return _word(header) in _KNOWN or same_title(header) in self.chosen

    def is_header(self, cells: list[str]) -> bool:
        keys = set(self.keys(cells))
        return "name" in keys and bool(keys & {"type", "default", "description"})

    def keys(self, header: list[str]) -> list[str]:
        """For each column. Only `description`, `fact` and `skip` can stand more than once."""
        keys = [self.chosen.get(same_title(cell), "") for cell in header]
        words = [_word(cell) for cell in header]

        def assign(key: str, spellings: Sequence[str]) -> None:
            free = [
                position for position, word in enumerate(words) if word in spellings and not keys[position]
            ]
            free.sort(key=lambda position: spellings.index(words[position]))
            for position in free if key == "description" else free[: key not in keys]:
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
