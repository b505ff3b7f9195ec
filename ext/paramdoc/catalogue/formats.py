"""Writes the snippets of a language with a `format`: a small settings file, a variable or a flag.

A file is read back by its format's real parser, and is shown only if it says what was meant.
"""

import json
import re
import tomllib
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import cache, partial
from typing import Any, NamedTuple

import yaml

from paramdoc.catalogue.allowed import AllowedValues
from paramdoc.catalogue.model import Code, Language, Parameter
from paramdoc.catalogue.paths import ANY_KEY, ITEM, KeyPath, nest, split_path, with_value
from paramdoc.catalogue.problems import Problems
from paramdoc.catalogue.shell_lines import bool_flag_line, flag_line, shell_text, variable_line
from paramdoc.catalogue.templates import MAX_CHARACTERS, warn_too_long
from paramdoc.catalogue.values import Data, Value, is_infinite
from paramdoc.catalogue.yaml_tree import MAX_DEPTH

# With more required keys than this in one place, every snippet there would be a whole file.
MAX_REQUIRED = 20


class _YamlDumper(getattr(yaml, "CSafeDumper", yaml.SafeDumper)):  # type: ignore[misc]
    """A dumper that also quotes the strings that other YAML parsers take for a number or a bool."""


_YamlDumper.add_implicit_resolver(
    "tag:yaml.org,2002:float", re.compile(r"^(?:[-+]?[0-9._]+(?:[eE][-+]?[0-9]+)?|0o[0-7]+|[yYnN])$"), None
)


def _write_yaml(document: Any) -> str:
    return str(yaml.dump(document, Dumper=_YamlDumper, sort_keys=False, allow_unicode=True, width=2**30))


def _read_yaml(text: str) -> Any:
    return yaml.load(text, getattr(yaml, "CSafeLoader", yaml.SafeLoader))


def _write_toml(document: Any) -> str:
    import tomli_w  # Few catalogues need it.

    if not isinstance(document, dict):
        raise TypeError("a TOML document is a table")
    return tomli_w.dumps(document)


def _write_json(document: Any) -> str:
    return json.dumps(document, indent=2, ensure_ascii=False, allow_nan=False)


class _FileFormat(NamedTuple):
    """The writer and the parser of one kind of settings file."""

    write: Callable[[Any], str]
    read: Callable[[str], Any]


FILE_FORMATS = {
    "toml": _FileFormat(_write_toml, tomllib.loads),
    "yaml": _FileFormat(_write_yaml, _read_yaml),
    "json": _FileFormat(_write_json, json.loads),
}
# Every format, with the lexer of its snippets.
LEXERS = {"toml": "toml", "yaml": "yaml", "json": "json", "env": "bash", "flag": "bash"}


def with_format_snippets(
    by_release: Mapping[str | None, Sequence[Parameter]],
    languages: Sequence[Language],
    written: Mapping[Parameter, Collection[str]],
    infinity: Mapping[str, float],
    warnings: Problems,
) -> dict[str | None, list[Parameter]]:
    """Return each release's parameters, with a snippet in each language that has a `format`.

    `written` gives the languages in which a parameter's snippet is written out, or is switched off.
    """

    # Of its release, a snippet depends only on the required parameters, so most releases share it.
    @cache
    def completer(required: tuple[Parameter, ...]) -> Callable[[Parameter], Parameter]:
        writers = [
            _FormatWriter(language, required, written, infinity, warnings)
            for language in languages
            if language.format
        ]

        @cache
        def complete(parameter: Parameter) -> Parameter:
            generated = filter(None, (writer.snippet(parameter) for writer in writers))
            codes = {code.language: code for code in (*parameter.snippets, *generated)}
            return replace(parameter, snippets=tuple(codes[own.id] for own in languages if own.id in codes))

        return complete

    completed = {}
    for release, parameters in by_release.items():
        complete = completer(tuple(parameter for parameter in parameters if parameter.required))
        completed[release] = list(map(complete, parameters))
    return completed


def write_document(file_format: str, document: Data) -> str:
    """Return a document's text, or "" if the format cannot hold it, as TOML cannot hold a null."""
    write, read = FILE_FORMATS[file_format]
    with suppress(TypeError, ValueError, yaml.YAMLError):
        text = write(document).strip("\n")
        if json.dumps(read(text), sort_keys=True) == json.dumps(document, sort_keys=True):
            return text
    return ""


def path_in(language: Language, parameter: Parameter) -> KeyPath:
    """Return the keys that lead to a parameter in a language's file, below the language's prefix."""
    if parameter.path == split_path(parameter.name):
        return split_path(parameter.names[language.id])
    return parameter.path


def changes_first(default: Data, listed: Iterable[Data], *, is_closed: bool) -> list[Data]:
    """Return the values that differ from a default and then the default, as a line should change something.

    `is_closed` says that only the listed values are allowed.
    """
    if isinstance(default, list | dict):
        return [default, *listed]
    # To Python, true equals 1.
    others = [own for own in listed if own != default or isinstance(own, bool) != isinstance(default, bool)]
    if isinstance(default, bool) and not is_closed:
        others.insert(0, not default)
    return [*others, default]


class _FormatWriter:
    """The writer of one language's snippets, in the releases that have these required parameters."""

    def __init__(
        self,
        language: Language,
        required: Iterable[Parameter],
        written: Mapping[Parameter, Collection[str]],
        infinity: Mapping[str, float],
        warnings: Problems,
    ) -> None:
        self._language = language
        self._written = written
        self._infinity = infinity
        self._warnings = warnings
        # The values of the required parameters, by the path of their object, and then by their own key.
        self._required: dict[KeyPath, dict[str, list[Data]]] = {}
        for parameter in filter(self._has, required):
            *holder, key = path_in(language, parameter)
            if key not in (ITEM, ANY_KEY):
                # One with a document of its own may have no value that is valid elsewhere.
                values = self._values(parameter, change=False) if parameter.sample_document is None else []
                self._required.setdefault(tuple(holder), {})[key] = values

    def snippet(self, parameter: Parameter) -> Code | None:
        """Return the snippet for the first of a parameter's values that the format can hold, if any."""
        if not self._has(parameter) or self._language.id in self._written[parameter]:
            return None
        values = self._values(parameter, change=True)
        if self._language.format in FILE_FORMATS:
            texts = map(self._file_text, self._documents(parameter, values))
        else:
            texts = map(partial(self._shell_line, parameter), values)
        if text := next(filter(None, texts), ""):
            return Code(
                text, parameter.locations["name"], self._language.id, generated=True, parsed_back=True
            )
        return None

    def _has(self, parameter: Parameter) -> bool:
        return not parameter.removed and self._language.id in parameter.names

    def _values(self, parameter: Parameter, *, change: bool) -> list[Data]:
        if self._language.id in self._written[parameter]:
            return []
        if parameter.sample and len(parameter.sample.text) > MAX_CHARACTERS:
            warn_too_long(parameter.name, parameter.locations["name"], self._language.id, self._warnings)
            return []
        return list(known_values(parameter, self._infinity, change=change))

    def _file_text(self, document: Data) -> str:
        return write_document(self._language.format, with_value(None, self._language.prefix, document))

    def _documents(self, parameter: Parameter, values: list[Data]) -> list[Data]:
        """Return the smallest document that sets each value, or none if no valid one is known."""
        path = path_in(self._language, parameter)
        if len(self._language.prefix) + len(path) > MAX_DEPTH:
            return []
        if parameter.sample_document is not None and path == parameter.path:
            if "sample" in parameter.locations:
                return [with_value(parameter.sample_document, path, value) for value in values[:1]]
            return [parameter.sample_document]
        siblings = []
        for depth in range(len(path)):
            beside, is_complete = self._required_beside(path[:depth], path[depth])
            # A working file already has the required top-level keys, but anything deeper may be new to it.
            if not is_complete and depth > 0:
                return []
            siblings.append(beside)
        return [nest(path, value, siblings) for value in values]

    def _required_beside(self, holder: KeyPath, own_key: str) -> tuple[dict[str, Data], bool]:
        """Return an object's other required keys that have a known value, and whether that is all of them."""
        required = self._required.get(holder, {})
        if len(required) > MAX_REQUIRED:
            return {}, False
        values = {key: known for key, known in required.items() if key != own_key}
        return {key: known[0] for key, known in values.items() if known}, all(values.values())

    def _shell_line(self, parameter: Parameter, value: Data) -> str:
        """Return an environment variable or a flag, or "" if there is no usual way to write it."""
        if isinstance(value, list | dict):
            return ""
        name = parameter.names[self._language.id]
        if self._language.format == "env":
            return variable_line(name, shell_text(value))
        if not name.startswith("-") or parameter.parsed_type.kind != "bool":
            return flag_line(name, shell_text(value))
        return bool_flag_line(name, parameter.option, bool(value))


def known_values(parameter: Parameter, infinity: Mapping[str, float], *, change: bool) -> Iterator[Data]:
    """Yield the values that a parameter is known to allow, with the best to show first.

    With `change`, a value that differs from the default is better than the default.
    """
    parsed_type = parameter.parsed_type
    # `Parameter.sample` may be only a guess, such as a bound that is not itself allowed.
    if "sample" in parameter.locations:
        yield from as_data(parameter.sample, parameter, infinity)
    default = next(as_data(parameter.default, parameter, infinity), None)
    listed = [item for value, _ in parameter.values for item in as_data(value, parameter, infinity)]
    # A catalogue's own facts may be limits that nothing here can check, such as a number of items.
    is_fully_known = not parameter.facts
    if parsed_type != parsed_type.item:
        is_plain_list = (
            is_fully_known and parsed_type.kind == "list" and parsed_type.members[0] == parsed_type.item
        )
        listed = [[item] for item in listed if is_plain_list]
    values = changes_first(default, listed, is_closed=parameter.values_only) if change else [default, *listed]
    yield from (value for value in values if value is not None)
    for choice in parsed_type.choices:
        if choice.kind == "word":
            yield choice.name[1:-1]
        elif choice.kind == "bool" and not parameter.values_only:
            yield True
    low = parameter.min
    if is_fully_known and parsed_type == parsed_type.item and low and not is_infinite(low.value):
        is_allowed = not AllowedValues(parameter, infinity).why_refused(low, parsed_type)
        if is_allowed:
            yield from as_data(low, parameter, infinity)


def as_data(value: Value | None, parameter: Parameter, infinity: Mapping[str, float]) -> Iterator[Data]:
    """Yield a value as a settings file holds it, or nothing if that is not known."""
    if value is None:
        return
    if value.number is not None and is_infinite(value.number):
        limit = infinity.get(parameter.parsed_type.kind, value.number)
        if not is_infinite(limit):
            yield limit if value.number > 0 else -limit
    elif parameter.parsed_type.holds("double") and not isinstance(value.value, str | bool):
        yield _as_spelled(value)
    elif not isinstance(value.value, str) or parameter.parsed_type.holds("string", "word", "any"):
        yield value.value
    elif parameter.parsed_type.holds("declared"):
        yield from _declared_as_data(value.text)


def _as_spelled(value: Value) -> Data:
    """Return a value in which a double that is spelled as a whole number, such as 500, stays one."""
    with suppress(ValueError, yaml.YAMLError):
        spelled: Data = _read_yaml(value.text)
        if spelled == value.value:
            return spelled
    return value.value


def _declared_as_data(text: str) -> Iterator[Data]:
    """Yield a declared type's value as the JSON that it spells, such as 64, or else as text."""
    with suppress(ValueError, RecursionError):
        data = json.loads(text)
        # The version 1.10 is no number.
        if json.dumps(data, ensure_ascii=False, allow_nan=False) == text:
            yield data
            return
    if not text.startswith(("[", "{")):
        yield text
