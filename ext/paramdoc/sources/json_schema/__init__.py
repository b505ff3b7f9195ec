"""Reads parameters from a JSON Schema, in JSON or YAML. Nothing is fetched.

`document` parses the file. `keywords` turns each schema in it into a shape, which `shapes` defines and
combines. `layout` walks the objects among those shapes, and `parameters` makes a `Fact` of each field, with
the help of `descriptions` for its prose.
"""

import re
from dataclasses import replace
from pathlib import Path

from paramdoc.catalogue.addresses import slug
from paramdoc.catalogue.files import read_text
from paramdoc.catalogue.prose import one_line
from paramdoc.sources.facts import Source, TableChoices, naming_languages
from paramdoc.sources.json_schema.document import TOO_DEEP, ImportReport, JsonObject, parse_document
from paramdoc.sources.json_schema.keywords import SchemaFile
from paramdoc.sources.json_schema.layout import ParameterCollector

_JSON_LANGUAGE = {"id": "json", "title": "JSON", "format": "json"}
_OTHER_FILES = (
    "for a file of plain values, such as Helm's values.yaml, write a function that yields a paramdoc.Fact "
    "for each parameter, and name it as module:function"
)


def read_json_schema(path: Path, _choices: TableChoices | None = None) -> Source:
    """Read a schema's file, or the manifest of a VS Code extension, which holds its settings' schemas."""
    text = read_text(path).text
    report = ImportReport(str(path), len(text))
    root = parse_document(text, path, report)
    match root:
        case {"contributes": {"configuration": parts}, "name": str(name)}:
            root = JsonObject(title=name, allOf=parts if isinstance(parts, list) else [parts])
            root.lines = {}
    source = read_schema(root, path.stem, report, has_snippets=True)
    if source.title == path.stem:
        source.title = re.sub(r"(?:^|[._-])schema$", "", path.stem) or "Settings"
    return source


def read_schema(
    root: object, fallback_title: str, report: ImportReport, *, has_snippets: bool = False
) -> Source:
    """Read a schema that has been parsed already, or that code gave. `has_snippets` asks for JSON ones."""
    if not isinstance(root, dict):
        raise report.error(0, f"this is no JSON Schema of an object's properties; {_OTHER_FILES}")
    file = SchemaFile(root, report)
    try:
        shape = file.shape()
        title = one_line(shape.annotations.get("title")) or fallback_title
        source = Source(report.path, slug(title) or "settings", title, [])
        collector = ParameterCollector(source, report)
        collector.collect(shape)
    except RecursionError:
        raise report.error(0, TOO_DEEP) from None
    if not source.facts:
        message = "found no parameters: a JSON Schema lists them under `properties`, but the keys here are "
        message += ", ".join(list(root)[:10]) or "none"
        if "elsewhere" in shape.annotations:
            message += f", and {shape.annotations['elsewhere']} is outside the file"
        elif "$schema" not in root:
            message += f"; {_OTHER_FILES}"
        raise report.error(0, message)
    file.note_unused_definitions()
    if isinstance(root, JsonObject):
        report.note(0, "read as a JSON Schema of draft {}", file.draft.name)
    source.languages = naming_languages(source.facts)
    if has_snippets:
        source.languages = [_JSON_LANGUAGE, *source.languages]
        for index in collector.without_snippet:
            source.facts[index] = replace(source.facts[index], snippets={"json": ""})
    source.notes = report.notes()
    return source
