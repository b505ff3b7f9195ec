"""Writes a sample settings file: each parameter with its summary, and its default commented out.

The file means "no settings" as it is printed, and stays valid with any of its settings uncommented.
"""

import json
import re
import textwrap
from collections.abc import Iterator
from contextlib import suppress
from typing import Any

from yaml import YAMLError

from paramdoc.catalogue.formats import FILE_FORMATS, as_data, known_values
from paramdoc.catalogue.model import Catalogue, Parameter
from paramdoc.catalogue.paths import ANY_KEY, ITEM, KeyPath, with_value
from paramdoc.catalogue.prose import first_few, one_line
from paramdoc.settings.judging import Judge
from paramdoc.settings.keys import Key, file_languages
from paramdoc.sources.facts import Source
from paramdoc.sources.json_schema.validator import NoVerdict

_WIDTH = 100
_PLACEHOLDERS = {"string": "example", "int": 1, "double": 1.0, "list": [], "map": {}, "object": {}}
# No parser of YAML takes such a key for anything but text.
_PLAIN_KEY = re.compile(r"(?!(?i:y|n|yes|no|on|off|true|false|null)$)[A-Za-z_][A-Za-z0-9_-]*")


def sample_file(catalogue: Catalogue, source: Source | None, file_format: str) -> str:
    """Return the sample file in "toml" or "yaml", with the names and the prefix of that format's language."""
    languages = sorted(file_languages(catalogue), key=lambda language: language.format != file_format)
    judge = Judge(catalogue, next(iter(languages), None), source)
    writer = _SampleWriter(catalogue, judge, file_format)
    title = f"{catalogue.title} {catalogue.release or ''}"
    lines = [*_comment(title), *_comment("To change a setting, delete the # before it and edit its value.")]
    if any(parameter.required for parameter in catalogue.parameters):
        lines += _comment("Give each required setting a value, or delete its group if you do not use that.")
    if file_format == "toml":
        lines += writer.toml_table(judge.root, judge.prefix)
    else:
        lines += _in_yaml_groups(judge.prefix, list(writer.yaml_members(judge.root, bool(judge.prefix))))
    return "\n".join(line.rstrip() for line in lines) + "\n"


class _SampleWriter:
    """The writer of the lines of one sample file."""

    def __init__(self, catalogue: Catalogue, judge: Judge, file_format: str) -> None:
        self._infinity = catalogue.infinity
        self._judge = judge
        self._format = file_format

    def toml_table(self, group: Key, path: KeyPath) -> Iterator[str]:
        settings, groups = _split(group)
        if settings and path:
            yield from ("", f"[{'.'.join(map(_key, path))}]")
        for key in settings:
            yield from self._setting(key, "")
        for key in groups:
            yield from self.toml_table(key, (*path, key.path[-1]))

    def yaml_members(self, group: Key, is_in_braces: bool) -> Iterator[str]:
        settings, groups = _split(group)
        for key in settings:
            yield from self._setting(key, "," if is_in_braces else "")
        for key in groups:
            *lines, last = _in_yaml_groups(key.path[-1:], list(self.yaml_members(key, True)))
            yield from (*lines, f"{last}," if is_in_braces else last)

    def _setting(self, key: Key, ending: str) -> Iterator[str]:
        """Describe a key. Its own line follows, unless it has no name or no valid value is known."""
        yield ""
        parameter = key.parameters[0] if key.parameters and key.path[-1] not in (ITEM, ANY_KEY) else None
        if parameter:
            yield from _comment(_about(parameter))
        for inner in (own for below in key.walk() for own in below.parameters if own is not parameter):
            yield from _comment(f"- {inner.name}. {_about(inner)}", "  ")
        if not parameter:
            return
        default = list(as_data(parameter.default, parameter, self._infinity))
        for value in (*default, *self._examples(parameter)):
            if line := self._line(key.path, value):
                if not default or value is not default[0]:
                    yield from _comment(_not_the_default(parameter))
                yield f"#{line}{ending}"
                return
        yield from _comment(f"No value is known for {parameter.name}.")

    def _examples(self, parameter: Parameter) -> Iterator[Any]:
        yield from known_values(parameter, self._infinity, change=False)
        document: Any = parameter.sample_document
        with suppress(LookupError, TypeError):
            for step in parameter.path:
                document = document[step]
            yield document
        yield from (
            _PLACEHOLDERS[own.kind] for own in parameter.parsed_type.choices if own.kind in _PLACEHOLDERS
        )

    def _line(self, path: KeyPath, value: Any) -> str:
        """Return the line that sets a value, or "" unless it reads back as that value and is valid."""
        separator = " = " if self._format == "toml" else ": "
        line = _inline({path[-1]: value}, separator)[1:-1]
        with suppress(ValueError, NoVerdict, YAMLError):
            is_read_back = repr(FILE_FORMATS[self._format].read(line)) == repr({path[-1]: value})
            findings = self._judge.findings(with_value(None, path, value))
            if is_read_back and not any(finding.is_problem for finding in findings):
                return line
        return ""


def _split(group: Key) -> tuple[list[Key], list[Key]]:
    """Return a group's settings, and the groups in it."""
    keys = list(group.children.values())
    groups = [
        key for key in keys if key.fields and not key.parameters and key.path[-1] not in (ITEM, ANY_KEY)
    ]
    return [key for key in keys if key not in groups], groups


def _in_yaml_groups(path: KeyPath, lines: list[str]) -> list[str]:
    """Put lines under some keys. Without braces, a group of nothing but comments would be null."""
    for key in reversed(path):
        lines = ["", f"{_key(key)}: {{", *(f"  {line}" for line in (*lines[1:], "}"))]
    return lines


def _about(parameter: Parameter) -> str:
    summary = parameter.summary or (parameter.description.first_sentence() if parameter.description else "")
    properties = [parameter.type, parameter.range, parameter.unit]
    if parameter.values:
        properties.append(f"values: {first_few([value for value, _ in parameter.values], 12)}")
    properties += ["required"] * parameter.required + ["deprecated"] * parameter.is_deprecated
    return one_line(f"{summary} ({'; '.join(filter(None, properties))})")


def _not_the_default(parameter: Parameter) -> str:
    if default := parameter.default_note or parameter.default:
        return f"Default: {default}. This value is only an example."
    return "This value is only an example."


def _comment(text: str, indent: str = "") -> list[str]:
    printable = "".join(character if character.isprintable() else " " for character in text)
    return [
        f"# {line}"
        for line in textwrap.wrap(
            printable, _WIDTH, subsequent_indent=indent, break_on_hyphens=False, break_long_words=False
        )
    ]


def _key(key: str) -> str:
    return key if _PLAIN_KEY.fullmatch(key) else json.dumps(key, ensure_ascii=False)


def _inline(value: Any, separator: str) -> str:
    """Write a value on one line. Apart from the separator, TOML and YAML both take this spelling."""
    if isinstance(value, list):
        return f"[{', '.join(_inline(item, separator) for item in value)}]"
    if isinstance(value, dict):
        members = (_key(key) + separator + _inline(item, separator) for key, item in value.items())
        return f"{{{', '.join(members)}}}"
    text = json.dumps(value, ensure_ascii=False)
    # To YAML 1.1, 1e-06 is text.
    return text.replace("e", ".0e") if isinstance(value, float) and "." not in text else text
