"""Writes a parameter in a language: its name, its value as a literal, and the snippet that sets it."""

import math
import re
from collections.abc import Mapping

from pygments.lexers import get_all_lexers

from paramdoc.catalogue.model import Code, Language
from paramdoc.catalogue.problems import Problems
from paramdoc.catalogue.reading.format import LanguageRecord, LiteralsRecord
from paramdoc.catalogue.reading.yaml_tree import Text
from paramdoc.catalogue.resolving.templates import Template
from paramdoc.catalogue.values import NUMERIC_TYPES, Value, is_infinite

_NAME_VARIABLES = ("name", "type", "category", "tags")
_EXAMPLE_VARIABLES = (*_NAME_VARIABLES, "symbol", "value", "printed")
_C_ESCAPES = {"\\": "\\\\", "\n": "\\n", "\r": "\\r", "\t": "\\t"}
# A leading zero would be octal in C, and a whole number of ten digits can overflow Java's int.
_PORTABLE_DOUBLE = re.compile(r"-?(0|[1-9][0-9]{0,8})(\.[0-9]+)?([eE][+-]?[0-9]+)?")


def code_from(text: Text, language: str = "", title: str = "") -> Code:
    blank_lines = text[: len(text) - len(text.lstrip())].count("\n")
    return Code(text.strip(), text.at._replace(line=text.at.line + blank_lines), language, title)


def _lexer_named(name: str) -> str:
    known = (aliases for _, aliases, _, _ in get_all_lexers(plugins=False))
    return next((aliases[0] for aliases in known if name.lower() in aliases), "text")


class LanguageWriter:
    def __init__(self, record: LanguageRecord, infinity: Mapping[str, float], problems: Problems) -> None:
        self.record = record
        self.id = str(record.id)
        self.infinity = infinity
        self.writes_doctests = bool(record.example and re.search(r"(^|%\})\s*>>>", record.example))
        self.language = Language(
            id=self.id,
            title=str(record.title or record.id),
            lexer=str(record.lexer or ("python" if self.writes_doctests else _lexer_named(self.id))),
            lexer_at=(record.lexer or record.id).at,
            setup=code_from(record.setup) if record.setup else None,
            cleanup=code_from(record.cleanup) if record.cleanup else None,
        )
        self._types = {key.lower(): str(word) for key, word in record.types.items()}
        self._name = Template(record.name, _NAME_VARIABLES, problems) if record.name else None
        self._example = Template(record.example, _EXAMPLE_VARIABLES, problems) if record.example else None

        literals = record.literals or LiteralsRecord.model_construct()
        self._is_python = is_python = self.writes_doctests or self.language.lexer.startswith("py")
        self._true = str(literals.true or ("True" if is_python else "true"))
        self._false = str(literals.false or ("False" if is_python else "false"))
        self._infinity = literals.infinity
        self._ieee_infinity = 'float("inf")' if is_python else "Infinity"
        if self.language.lexer in ("c", "cpp"):
            self._ieee_infinity = "INFINITY"
        self._quote = '"' if literals.quote is None else str(literals.quote)
        escapes = (
            {**_C_ESCAPES, self._quote: "\\" + self._quote} if literals.escapes is None else literals.escapes
        )
        self._escapes = {ord(char): str(escape) for char, escape in escapes.items() if len(char) == 1}
        for char in literals.escapes or ():
            if len(char) != 1:
                problems.report(char.at, f"an escape replaces one character, not {char!r}")

    def write(
        self, facts: Mapping[str, object], type_name: str, own_name: str | None, sample: Value | None
    ) -> tuple[str, str]:
        """A parameter's name and snippet. The snippet is empty if it needs a value and there is none."""
        variables = {**facts, "type": self._types.get(type_name.lower(), type_name)}
        symbol = own_name or (self._name.render(variables) if self._name else "") or str(facts["name"])
        if self._example is None or (sample is None and self._example.variables & {"value", "printed"}):
            return symbol, ""
        variables["symbol"] = symbol
        if sample is not None:
            variables["value"], variables["printed"] = self._literal(sample, type_name)
        return symbol, self._example.render(variables)

    def _literal(self, sample: Value, type_name: str) -> tuple[str, str]:
        """The value as this language writes it, and as Python prints it."""
        value = sample.value
        if type_name == "string":
            return self._quote + sample.text.translate(self._escapes) + self._quote, repr(value)
        if type_name == "bool":
            return self._true if value else self._false, repr(value)
        if type_name not in NUMERIC_TYPES or isinstance(value, str):
            return sample.text, sample.text
        if not is_infinite(value):
            portable = type_name == "double" and _PORTABLE_DOUBLE.fullmatch(sample.text)
            # Python would keep 90 as an int, which does not print as the double does.
            if self._is_python and sample.text.lstrip("-").isdigit():
                portable = False
            return sample.text if portable else repr(value), repr(value)
        sign = "-" if value < 0 else ""
        number = self.infinity.get(type_name, math.inf)
        if type_name == "int" and type_name in self.infinity:
            return f"{sign}{number}", f"{sign}{number}"
        fallback = self._ieee_infinity if is_infinite(number) else repr(number)
        return f"{sign}{self._infinity or fallback}", f"{sign}{number}"
