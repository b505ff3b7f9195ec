"""Writes the snippets of a language with a `format`: a small settings file, a variable or a flag.

A file is read back by its format's real parser, and is shown only if it says what was meant.
"""

import json
import re
import tomllib
from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from typing import Any, NamedTuple

import yaml

from paramdoc.catalogue.allowed import AllowedValues
from paramdoc.catalogue.model import Code, Language, Parameter
from paramdoc.catalogue.paths import ENTRY, ITEM, KeyPath, nest, split_path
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
    parameters: Sequence[Parameter],
    languages: Sequence[Language],
    written: Mapping[Parameter, Collection[str]],
    infinity: Mapping[str, float],
    warnings: Problems,
) -> list[Parameter]:
    """Return one release's parameters, with a snippet in each language that has a `format`.

    `written` gives the languages in which a parameter's snippet is written out, or is switched off.
    """
    snippets = {parameter: {code.language: code for code in parameter.snippets} for parameter in parameters}
    for language in languages:
        if not language.format:
            continue
        values: dict[Parameter, list[Data]] = {}
        for parameter in parameters:
            if parameter.removed or language.id not in parameter.names:
                continue
            values[parameter] = []
            if language.id in written[parameter]:
                continue
            if parameter.sample and len(parameter.sample.text) > MAX_CHARACTERS:
                warn_too_long(parameter.name, parameter.locations["name"], language.id, warnings)
            else:
                values[parameter] = list(_known_values(parameter, infinity))
        writer = _FormatWriter(language, values)
        for parameter in values:
            if code := writer.snippet(parameter):
                snippets[parameter][language.id] = code
    return [
        replace(parameter, snippets=tuple(own[language.id] for language in languages if language.id in own))
        for parameter, own in snippets.items()
    ]


class _FormatWriter:
    """The writer of one language's snippets in one release.

    `values` holds each of the release's parameters that the language has, with the values known for it.
    """

    def __init__(self, language: Language, values: Mapping[Parameter, Sequence[Data]]) -> None:
        self._language = language
        self._values = values
        # The required parameters, by the path of the object that holds them, and then by their own key.
        self._required: dict[KeyPath, dict[str, Parameter]] = {}
        for parameter in values:
            *holder, key = self._path(parameter)
            if parameter.required and key not in (ITEM, ENTRY):
                self._required.setdefault(tuple(holder), {})[key] = parameter

    def snippet(self, parameter: Parameter) -> Code | None:
        """Return the snippet for the first of a parameter's values that the format can hold, if any."""
        write = self._document if self._language.format in FILE_FORMATS else self._shell_line
        for value in self._values[parameter]:
            if text := write(parameter, value):
                location = parameter.locations["name"]
                return Code(text, location, self._language.id, generated=True, parsed_back=True)
        return None

    def _path(self, parameter: Parameter) -> KeyPath:
        path = parameter.path
        if path == split_path(parameter.name):
            path = split_path(parameter.names[self._language.id])
        return (*self._language.prefix, *path)

    def _document(self, parameter: Parameter, value: Data) -> str:
        """Return the smallest file that sets a value, or "" if no valid one is known."""
        path = self._path(parameter)
        if len(path) > MAX_DEPTH:
            return ""
        siblings = []
        for depth in range(len(path)):
            beside, is_complete = self._required_beside(path[:depth], path[depth])
            # A working file already has the required top-level keys, but anything deeper may be new to it.
            if not is_complete and depth > len(self._language.prefix):
                return ""
            siblings.append(beside)
        document = nest(path, value, siblings)
        file_format = FILE_FORMATS[self._language.format]
        # For example, TOML has no null, and JSON no infinity.
        with suppress(TypeError, ValueError, yaml.YAMLError):
            text = file_format.write(document).strip("\n")
            if json.dumps(file_format.read(text), sort_keys=True) == json.dumps(document, sort_keys=True):
                return text
        return ""

    def _required_beside(self, holder: KeyPath, own_key: str) -> tuple[dict[str, Data], bool]:
        """Return an object's other required keys that have a known value, and whether that is all of them."""
        required = self._required.get(holder, {})
        if len(required) > MAX_REQUIRED:
            return {}, False
        values = {key: self._values[parameter] for key, parameter in required.items() if key != own_key}
        return {key: known[0] for key, known in values.items() if known}, all(values.values())

    def _shell_line(self, parameter: Parameter, value: Data) -> str:
        """Return an environment variable or a flag, or "" if there is no usual way to write it."""
        if isinstance(value, list | dict):
            return ""
        name = parameter.names[self._language.id]
        if self._language.format == "env":
            return variable_line(name, shell_text(value))
        if not name.startswith("-") or parameter.shape.kind != "bool":
            return flag_line(name, shell_text(value))
        return bool_flag_line(name, parameter.option, bool(value))


def _known_values(parameter: Parameter, infinity: Mapping[str, float]) -> Iterator[Data]:
    """Yield the values that a parameter is known to allow, with the best to show first."""
    shape = parameter.shape
    # `Parameter.sample` may be only a guess, such as a bound that is not itself allowed.
    given = [parameter.sample] if "sample" in parameter.locations else []
    for value in (*given, parameter.default):
        yield from _as_data(value, parameter, infinity)

    # A catalogue's own facts may be limits that nothing here can check, such as a number of items.
    is_fully_known = not parameter.facts
    for value, _ in parameter.values:
        for item in _as_data(value, parameter, infinity):
            if shape == shape.item:
                yield item
            elif is_fully_known and shape.kind == "list" and shape.members[0] == shape.item:
                yield [item]
    for choice in shape.choices:
        if choice.kind == "word":
            yield choice.name[1:-1]
        elif choice.kind == "bool" and not parameter.values_only:
            yield True
    low = parameter.min
    if is_fully_known and shape == shape.item and low and not is_infinite(low.value):
        is_allowed = not AllowedValues(parameter, infinity).why_refused(low, shape)
        if is_allowed:
            yield from _as_data(low, parameter, infinity)


def _as_data(value: Value | None, parameter: Parameter, infinity: Mapping[str, float]) -> Iterator[Data]:
    """Yield a value as a settings file holds it, or nothing if that is not known."""
    if value is None:
        return
    if value.number is not None and is_infinite(value.number):
        limit = infinity.get(parameter.shape.kind, value.number)
        if not is_infinite(limit):
            yield limit if value.number > 0 else -limit
    elif not isinstance(value.value, str) or parameter.shape.holds("string", "word", "any"):
        yield value.value
    elif parameter.shape.holds("declared"):
        yield from _declared_as_data(value.text)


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
