"""Reads a text file however it was saved. Every input goes through here."""

import codecs
import re
from pathlib import Path
from typing import NamedTuple

from paramdoc.catalogue.problems import CatalogueError, Location

MAX_FILE_BYTES = 32 * 2**20

# UTF-32 comes first, because its little-endian mark starts with UTF-16's.
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32-le",
    codecs.BOM_UTF32_BE: "utf-32-be",
    codecs.BOM_UTF16_LE: "utf-16-le",
    codecs.BOM_UTF16_BE: "utf-16-be",
}
_BYTE_ORDER_MARK = "\ufeff"
_CONTROL_CHARACTER = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x84\x86-\x9f\ufffe\uffff]")


class TextFile(NamedTuple):
    """A file's text with plain newlines, and what it takes to save it the same way again."""

    text: str
    encoding: str
    mark: str
    newline: str

    def encode(self, text: str) -> bytes:
        return (self.mark + text.replace("\n", self.newline)).encode(self.encoding)


def read_bytes(path: Path) -> bytes:
    try:
        with path.open("rb") as file:
            data = file.read(MAX_FILE_BYTES + 1)
    except OSError as error:
        raise CatalogueError.at(Location(str(path)), f"cannot read the file: {error.strerror}") from None
    if len(data) > MAX_FILE_BYTES:
        message = f"the file is larger than the limit of {MAX_FILE_BYTES // 2**20} MiB"
        raise CatalogueError.at(Location(str(path)), message)
    return data


def read_text(path: Path) -> TextFile:
    data = read_bytes(path)
    encoding = _encoding_of(data)
    try:
        raw = data.decode(encoding)
    except UnicodeDecodeError as error:
        # Code pages cannot be told apart, and a wrong guess would publish wrong text.
        message = (
            f"byte 0x{data[error.start]:02X} is not valid {encoding.upper()}: the file may be in a legacy "
            "encoding such as Windows-1252; save it as UTF-8"
        )
        before = data[: error.start].decode(encoding, "replace")
        raise CatalogueError.at(_end_of(before, path), message) from None
    newline = re.search("\r\n?|\n", raw)
    # Old Windows tools end a file with Ctrl-Z.
    text = re.sub("\r+\n|\r", "\n", raw.lstrip(_BYTE_ORDER_MARK).rstrip("\x1a\0"))
    if control := _CONTROL_CHARACTER.search(text):
        message = f"control character U+{ord(control[0]):04X} cannot stand in a text file"
        raise CatalogueError.at(_end_of(text[: control.start()], path), message)
    mark = _BYTE_ORDER_MARK if raw.startswith(_BYTE_ORDER_MARK) else ""
    return TextFile(text, encoding, mark, newline[0] if newline else "\n")


def _encoding_of(data: bytes) -> str:
    for mark, encoding in _MARKS.items():
        if data.startswith(mark):
            return encoding
    # Without a mark, UTF-16 shows by the zero half of its first character.
    if len(data) > 1 and data[:2].count(0) == 1:
        return "utf-16-be" if data[0] == 0 else "utf-16-le"
    return "utf-8"


def _end_of(text: str, path: Path) -> Location:
    return Location(str(path), text.count("\n") + 1, len(text) - text.rfind("\n"))
