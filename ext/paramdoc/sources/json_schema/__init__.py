"""Reads parameters from a JSON Schema, in JSON or YAML. Nothing is fetched.

`document` parses a file, and `references` finds the others. `keywords` turns each schema in them into a
shape, which `shapes` defines and combines. `layout` walks the objects among those shapes, and `parameters`
makes a `Fact` of each field, with the help of `descriptions` for its prose. For a file, `snippets` then asks
`validator` which of the `proposals` are valid.
"""

import re
from pathlib import Path

from paramdoc.catalogue.addresses import slug
from paramdoc.catalogue.prose import one_line
from paramdoc.sources.facts import Source, TableChoices, naming_languages
from paramdoc.sources.json_schema.document import TOO_DEEP, ImportReport, read_document
from paramdoc.sources.json_schema.keywords import SchemaFile
from paramdoc.sources.json_schema.layout import ParameterCollector
from paramdoc.sources.json_schema.references import References

_JSON_LANGUAGE = {"id": "json", "title": "JSON", "format": "json"}
_OTHER_FILES = (
    "for a file of plain values, such as Helm's values.yaml, write a function that yields a paramdoc.Fact "
    "for each parameter, and name it as module:function"
)


def read_json_schema(path: Path, _choices: TableChoices | None = None) -> Source:
    """Read a schema's file, or the manifest of a VS Code extension, which holds its settings' schemas."""
    report = ImportReport(str(path))
    root = read_document(path, report)
    match root:
        case {"contributes": {"configuration": parts}, "name": str(name)}:
            root = {"title": name, "allOf": parts if isinstance(parts, list) else [parts]}
    source = read_schema(root, path.stem, report, path=path, for_files=True)
    if source.title == path.stem:
        source.title = re.sub(r"(?:^|[._-])schema$", "", path.stem) or "Settings"
    return source


def read_schema(
    root: object,
    fallback_title: str,
    report: ImportReport,
    *,
    path: Path | None = None,
    for_files: bool = False,
) -> Source:
    """Read a schema that code gave, or that was parsed from the file at `path`.

    `for_files` says that it describes a settings file, so that its parameters get lines in JSON.
    """
    if not isinstance(root, dict):
        raise report.error(0, f"this is no JSON Schema of an object's properties; {_OTHER_FILES}")
    references = References(root, report, path)
    file = SchemaFile(references, report)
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
            message += f", and {shape.annotations['elsewhere']} is no file inside the schema's folder"
        elif "$schema" not in root:
            message += f"; {_OTHER_FILES}"
        raise report.error(0, message)
    file.note_unused_definitions()
    if path:
        source.schema = references
        report.note(0, "read as a JSON Schema of draft {}", references.draft)
    source.languages = naming_languages(source.facts)
    if for_files:
        from paramdoc.sources.json_schema.snippets import SnippetFinder
        from paramdoc.sources.json_schema.validator import Validator

        source.languages = [_JSON_LANGUAGE, *source.languages]
        finder = SnippetFinder(shape, source.facts, Validator(references), report)
        source.facts = list(map(finder.with_snippet, source.facts))
    source.notes = report.notes()
    return source
