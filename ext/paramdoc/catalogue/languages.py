"""Writes a parameter in a language: its name, its value as a literal, and the code that sets it."""

import math
import re
from collections.abc import Collection, Mapping
from typing import NamedTuple

from pygments.lexers import get_all_lexers

from paramdoc.catalogue.addresses import SAFE_ID
from paramdoc.catalogue.formats import FILE_FORMATS, LEXERS
from paramdoc.catalogue.model import READ_VARIABLES, SLOT, Code, Command, Harness, Language
from paramdoc.catalogue.paths import split_path
from paramdoc.catalogue.problems import Location, Problems
from paramdoc.catalogue.records import flag_from
from paramdoc.catalogue.schema import LanguageRecord, LiteralsRecord
from paramdoc.catalogue.templates import OutputTooLongError, RenderError, Template, warn_too_long
from paramdoc.catalogue.types import Type
from paramdoc.catalogue.values import NUMERIC_TYPES, Data, Value, is_infinite
from paramdoc.catalogue.yaml_tree import Text

DEFAULT_TIMEOUT = 60
_NAME_VARIABLES = ("name", "type", "category", "tags")
_BLOCK_VARIABLES = (*_NAME_VARIABLES, "symbol", "value")
_EXAMPLE_VARIABLES = (*_BLOCK_VARIABLES, "printed")
# What stands in a setter for each variable that the explainer's script fills in.
_MARKS = {variable: f"\0{variable}\0" for variable in ("name", "symbol", "value", "printed")}
_C_ESCAPES = {"\\": "\\\\", "\n": "\\n", "\r": "\\r", "\t": "\\t"}
# A leading zero would be octal in C, and a whole number of ten digits can overflow Java's int.
_PORTABLE_DOUBLE = re.compile(r"-?(0|[1-9][0-9]{0,8})(\.[0-9]+)?([eE][+-]?[0-9]+)?")
_DOCTEST_STATEMENT = re.compile(r"^>>> .*(?:\n\.\.\..*)*", re.MULTILINE)


class Subject(NamedTuple):
    """What a language's templates are told about the parameter that they write."""

    name: str
    category: str
    tags: tuple[str, ...]
    parsed_type: Type
    sample: Value | None
    location: Location


class LanguageWriter:
    """The templates of one language. `language` is what the model keeps of it."""

    def __init__(
        self,
        record: LanguageRecord,
        infinity: Mapping[str, float],
        constants: Collection[str],
        problems: Problems,
        warnings: Problems,
    ) -> None:
        def template(source: Text | None, variables: Collection[str]) -> Template | None:
            return Template(source, variables, problems) if source else None

        self.record = record
        self.id = str(record.id)
        self.named_only = flag_from(record.named_only, "named_only", problems)
        self.writes_doctests = bool(record.example and re.search(r"(^|%\})\s*>>>", record.example))
        self._warnings = warnings
        self._types = {key.lower(): str(word) for key, word in record.types.items()}
        self._name = template(record.name, _NAME_VARIABLES)
        self._example = template(record.example, _EXAMPLE_VARIABLES)
        self._block = template(record.block, _BLOCK_VARIABLES)
        format_name = _format_from(record, problems)
        lexer = str(record.lexer or LEXERS.get(format_name) or self._default_lexer())
        self._literals = LiteralWriter(
            record.literals or LiteralsRecord(),
            infinity,
            constants,
            problems,
            is_python=self.writes_doctests or lexer.startswith("py"),
            is_c=lexer in ("c", "cpp"),
        )
        self.language = Language(
            id=self.id,
            title=str(record.title or record.id),
            lexer=lexer,
            lexer_location=(record.lexer or record.id).location,
            preferred=flag_from(record.preferred, "preferred", problems),
            format=format_name,
            prefix=split_path(record.prefix.strip()) if record.prefix else (),
            setup=code_from(record.setup) if record.setup else None,
            cleanup=code_from(record.cleanup) if record.cleanup else None,
            harness=_harness_from(record, self._types, problems),
            literals=self._literals.script_data(),
        )

    def _default_lexer(self) -> str:
        if self.writes_doctests:
            return "python"
        for _, aliases, _, _ in get_all_lexers(plugins=False):
            if self.id.lower() in aliases:
                return aliases[0]
        return "text"

    def _variables(self, subject: Subject) -> dict[str, object]:
        parsed_type = subject.parsed_type
        type_word = self._types.get(
            parsed_type.name.lower(), self._types.get(parsed_type.kind, parsed_type.name)
        )
        return {"name": subject.name, "type": type_word, "category": subject.category, "tags": subject.tags}

    def name(self, subject: Subject) -> str:
        """Return the parameter's name in this language."""
        if self._name is None:
            return subject.name
        return self._name.render(self._variables(subject)) or subject.name

    def snippet(self, subject: Subject, symbol: str) -> Code | None:
        """Return the code that sets the sample, or None. `symbol` is the name in this language."""
        template = self._example
        if template is None:
            return None
        variables = self._variables(subject)
        variables["symbol"] = symbol
        if subject.sample is not None:
            variables["value"] = self._literals.literal(subject.sample, subject.parsed_type)
            variables["printed"] = self._literals.printed(subject.sample, subject.parsed_type)
        elif template.variables & {"value", "printed"}:
            return None
        try:
            if text := template.render_or_raise(variables):
                return Code(text, subject.location, self.id, generated=True)
        except OutputTooLongError:
            warn_too_long(subject.name, subject.location, self.id, self._warnings)
        except RenderError as error:
            template.give_up(error, subject.name)
        return None

    def setter(self, subject: Subject, symbol: str, *, has_written_snippet: bool) -> str:
        """Return the explainer's code for any value of the parameter, or "" if there is none."""
        template = self._block or self._example
        if template is None or "value" not in template.printed_as_given:
            return ""
        if has_written_snippet and not self._block:
            return ""
        variables = self._variables(subject)
        variables.update(symbol=symbol, printed="")
        for variable in template.printed_as_given & _MARKS.keys():
            variables[variable] = _MARKS[variable]
        try:
            code = template.render_or_raise(variables)
        except RenderError as error:
            message = f"the explainer has no {self.id} code for it, because this template fails: {error}"
            self._warnings.report_about(subject.name, template.location, message)
            return ""
        if _MARKS["value"] not in code:
            return ""
        if not code.startswith(">>>"):
            return code
        setup = "" if self._block else self.record.setup or ""
        return _doctest_as_script(code, setup)


def _format_from(record: LanguageRecord, problems: Problems) -> str:
    """Read and check a language's `format`. Return "" if it has none."""
    name = (record.format or "").strip().lower()
    if record.format and name not in LEXERS:
        problems.report(record.format.location, f"unknown format {record.format!r}; use {', '.join(LEXERS)}")
        return ""
    if record.format and record.example:
        problems.report(record.format.location, "a language has a `format` or an `example`, not both")
    if record.prefix and name not in FILE_FORMATS:
        message = f"`prefix` needs the `format` of a file: {', '.join(FILE_FORMATS)}"
        problems.report(record.prefix.location, message)
    return name


def _doctest_as_script(doctest: str, setup: str) -> str:
    """Return the set-up, and a doctest's statements up to the last that sets the value."""
    statements = _DOCTEST_STATEMENT.findall(doctest)
    while statements and _MARKS["value"] not in statements[-1]:
        statements.pop()
    if not statements:
        return ""
    lines = [line[len(">>> ") :] for line in "\n".join(statements).split("\n")]
    return "\n".join([setup.strip(), *lines]).strip()


def code_from(text: Text, language: str = "", title: str = "") -> Code:
    """Return written code without the blank lines around it, located at its first line."""
    blank_lines = text[: len(text) - len(text.lstrip())].count("\n")
    return Code(text.strip(), text.location.below(blank_lines), language, title)


class LiteralWriter:
    """The way that one language spells values."""

    def __init__(
        self,
        record: LiteralsRecord,
        infinity: Mapping[str, float],
        constants: Collection[str],
        problems: Problems,
        *,
        is_python: bool,
        is_c: bool,
    ) -> None:
        true, false, null, infinite = "true", "false", "null", "Infinity"
        if is_python:
            true, false, null, infinite = "True", "False", "None", 'float("inf")'
        if is_c:
            infinite = "INFINITY"
        self._is_python = is_python
        self._true, self._false, self._null = str(record.true or true), str(record.false or false), null
        self._infinity = infinity
        self._given_infinity, self._usual_infinity = str(record.infinity or ""), infinite

        self._constants = {word: word for word in constants}
        if record.constant:
            template = Template(record.constant, ["name"], problems)
            self._constants = {word: template.render({"name": word}) for word in constants}

        self._quote = '"' if record.quote is None else str(record.quote)
        escapes = {**_C_ESCAPES, self._quote: "\\" + self._quote}
        if record.escapes is not None:
            escapes = {str(character): str(escape) for character, escape in record.escapes.items()}
            for character in record.escapes:
                if len(character) != 1:
                    problems.report(
                        character.location, f"an escape replaces one character, not {character!r}"
                    )
        self._escapes = {ord(character): escapes[character] for character in escapes if len(character) == 1}

    def script_data(self) -> dict[str, object]:
        """Return the spellings as data, with which the explainer's script writes the same literals."""
        return {
            "true": self._true,
            "false": self._false,
            "quote": self._quote,
            "escapes": {chr(code): escape for code, escape in self._escapes.items()},
            "infinity": {kind: self._spell(math.inf, kind) for kind in NUMERIC_TYPES},
            "constants": self._constants,
            "isPython": self._is_python,
        }

    def literal(self, sample: Value, parsed_type: Type) -> str:
        """Return a value as code, in the author's spelling where that is safe."""
        if sample.number is not None and sample.text in self._constants:
            return self._constants[sample.text]
        if _is_as_typed(sample, parsed_type):
            return sample.text
        # Python would keep 90 as an int, which does not print as the double does.
        needs_point = self._is_python and sample.text.lstrip("-").isdigit()
        if isinstance(sample.value, float) and _PORTABLE_DOUBLE.fullmatch(sample.text) and not needs_point:
            return sample.text
        return self._spell(sample.value, parsed_type.kind)

    def printed(self, sample: Value, parsed_type: Type) -> str:
        """Return a value as Python prints it."""
        if _is_as_typed(sample, parsed_type):
            return sample.text
        if sample.number is not None and is_infinite(sample.number):
            limit = self._infinity.get(parsed_type.kind, math.inf)
            return repr(limit if sample.number > 0 else -limit)
        return repr(sample.value)

    def _spell(self, value: Data, kind: str = "") -> str:
        match value:
            case list():
                return f"[{', '.join(map(self._spell, value))}]"
            case dict():
                pairs = (f"{self._spell(key)}: {self._spell(item)}" for key, item in value.items())
                return f"{{{', '.join(pairs)}}}"
            case str():
                return self._quote + value.translate(self._escapes) + self._quote
            case bool():
                return self._true if value else self._false
            case None:
                return self._null
            case math.inf:
                return self._spell_infinity(kind)
        if value == -math.inf:
            return "-" + self._spell_infinity(kind)
        return repr(value)

    def _spell_infinity(self, kind: str) -> str:
        limit = self._infinity.get(kind)
        # An int cannot hold a language's own infinity.
        if kind == "int" and limit is not None:
            return repr(limit)
        if self._given_infinity:
            return self._given_infinity
        if limit is None or is_infinite(limit):
            return self._usual_infinity
        return repr(limit)


def _is_as_typed(sample: Value, parsed_type: Type) -> bool:
    """Tell whether a value is a declared type's or a bare constant, which go into code without quotes."""
    return isinstance(sample.value, str) and not parsed_type.holds("string", "word", "any")


def _harness_from(language: LanguageRecord, types: Mapping[str, str], problems: Problems) -> Harness | None:
    """Read a language's `run` key. Return None if there is none, or if it has a problem."""
    run = language.run
    if run is None:
        return None
    found = Problems()
    if run.file and not SAFE_ID.fullmatch(run.file):
        found.report(run.file.location, f"'file' needs a plain name such as examples.c, not {run.file!r}")
    for key, text, slot in (("program", run.program, "cases"), ("case", run.case, "code")):
        if text and SLOT.findall(text).count(slot) != 1:
            found.report(text.location, f"{key!r} needs {{{{ {slot} }}}} exactly once")
    if run.case and "number" not in SLOT.findall(run.case):
        found.report(run.case.location, "'case' needs {{ number }}, by which the program picks one example")
    # Only a run renders this template, but its syntax is checked here.
    Template(run.read, READ_VARIABLES, found)
    if not (run.command and all(run.build)):
        found.report(run.file.location, f"a command of {language.id} is missing or empty")
    commands = [_command_from(words, found) for words in (*run.build, run.command) if words]
    timeout = _timeout_from(run.timeout, found)
    problems.update(found)
    if found or not (run.file and run.program and run.case and run.read):
        return None
    return Harness(
        file=str(run.file),
        program=str(run.program),
        case=str(run.case),
        read=str(run.read),
        read_location=run.read.location,
        types=types,
        build=tuple(commands[:-1]),
        command=commands[-1],
        timeout=timeout,
    )


def _command_from(words: list[Text], problems: Problems) -> Command:
    for word in words:
        for slot in set(SLOT.findall(word)) - {"folder", "python"}:
            problems.report(word.location, f"unknown variable {slot!r} in a command, not folder or python")
    return Command(tuple(map(str, words)), words[0].location)


def _timeout_from(text: Text | None, problems: Problems) -> float:
    if not text:
        return DEFAULT_TIMEOUT
    try:
        seconds = float(text)
    except ValueError:
        seconds = 0
    if not 0 < seconds < math.inf:
        problems.report(text.location, f"'timeout' needs a number of seconds above 0, not {text!r}")
    return seconds
