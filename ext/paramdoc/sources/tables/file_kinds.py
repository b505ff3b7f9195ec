"""Tells what a file seems to be, where it is none that we read."""

import re
from pathlib import Path

FORMATS = "paramdoc reads tables in Markdown, reST, HTML, CSV and TSV, and a JSON Schema in JSON or YAML"
_SPREADSHEET = "a spreadsheet; save the sheet as CSV"
_DOCUMENT = "a word processor's document; save its tables as CSV, or convert it to Markdown"
_BY_START = {
    b"%PDF-": "a PDF",
    b"PK\x03\x04": "a ZIP archive",
    b"\xd0\xcf\x11\xe0": "an Office document",
    b"\x1f\x8b": "compressed with gzip; unpack it",
    b"\x89PNG": "an image",
    b"\xff\xd8\xff": "an image",
    b"SQLite format": "a database; export its table as CSV",
}
_BY_SUFFIX = {
    ".proto": "a Protocol Buffers definition",
    ".toml .ini .cfg .conf .env .properties": "a file of settings, and no table that describes them",
    ".xml .xsd": "XML",
    ".adoc .asciidoc": "AsciiDoc",
    ".tex": "LaTeX",
    ".tf .hcl": "Terraform code; terraform-docs makes a Markdown table of it",
    ".c .h .cc .cpp .hpp .go .rs .java .js .ts .tsx .cs .rb": "source code",
}
_BY_TEXT = {
    r"syntax\s*=\s*[\"']proto": _BY_SUFFIX[".proto"],
    r"<\?xml": "XML",
    r'\{\s*"|\$schema:': "JSON or YAML; a JSON Schema needs a name that ends in .json or .yaml",
}


def binary_kind(path: Path, data: bytes) -> str:
    kind = next((kind for start, kind in _BY_START.items() if data.startswith(start)), "")
    suffix = path.suffix.lower()
    if kind and (suffix.startswith((".xls", ".ods", ".numbers")) or b"xl/workbook" in data):
        return _SPREADSHEET
    return _DOCUMENT if kind and suffix.startswith((".doc", ".odt")) else kind


def text_kind(path: Path, text: str) -> str:
    named = (kind for suffixes, kind in _BY_SUFFIX.items() if path.suffix.lower() in suffixes.split())
    shown = (kind for pattern, kind in _BY_TEXT.items() if re.match(pattern, text[:1000].lstrip()))
    return next(named, "") or next(shown, "")
