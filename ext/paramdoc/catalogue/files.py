"""Reads input files however they were saved, and records which were read. Every input goes through here."""

import codecs
import re
from bisect import bisect_left
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from hashlib import sha256
from itertools import accumulate
from pathlib import Path
from typing import NamedTuple

from paramdoc.catalogue.problems import CatalogueError, Location

MAX_FILE_BYTES = 32 * 2**20

# UTF-32 comes first, because its little-endian mark starts with UTF-16's.
_BYTE_ORDER_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32-le",
    codecs.BOM_UTF32_BE: "utf-32-be",
    codecs.BOM_UTF16_LE: "utf-16-le",
    codecs.BOM_UTF16_BE: "utf-16-be",
}
_BYTE_ORDER_MARK = "\ufeff"
# A file converted twice has \r\r\n for one line end.
_LINE_END = re.compile("\r+\n?|\n")
_CONTROL_CHARACTER = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x84\x86-\x9f\ufffe\uffff]")
# How an image with each suffix starts.
IMAGE_STARTS = {
    ".png": rb"\x89PNG",
    ".jpg": rb"\xff\xd8\xff",
    ".jpeg": rb"\xff\xd8\xff",
    ".gif": rb"GIF8",
    ".webp": rb"RIFF....WEBP",
    ".avif": rb"....ftyp",
    ".bmp": rb"BM",
    ".svg": rb".*<svg",
    ".pdf": rb"%PDF",
}


def digest(data: object) -> str:
    """Return a short hash of bytes, or of any other object's repr."""
    if not isinstance(data, bytes):
        data = repr(data).encode(errors="replace")
    return sha256(data).hexdigest()[:24]


class FileHashes(dict[str, str]):
    """The hash of each file as it was read, by absolute path. A missing file has the empty string."""

    def add(self, hashes: Mapping[str, str]) -> None:
        """Add further files. One that was read in two states gets a hash that nothing matches."""
        for path, hashed in hashes.items():
            if self.setdefault(path, hashed) != hashed:
                self[path] = "changed while it was read"

    def changed(self) -> list[str]:
        """Return the paths of the files that now differ from what was read."""
        return [path for path, hashed in self.items() if file_digest(Path(path)) != hashed]


_RECORDING: ContextVar[FileHashes | None] = ContextVar("recording", default=None)


@contextmanager
def recording_reads(hashes: FileHashes) -> Iterator[None]:
    """Add to `hashes` every file that this module reads or looks for inside the block.

    The hash is of the very bytes that were read, so a file saved during a build does not count as built.
    """
    token = _RECORDING.set(hashes)
    try:
        yield
    finally:
        _RECORDING.reset(token)


def record_hashes(hashes: Mapping[str, str]) -> None:
    """Record files that have been hashed already, as by a child process."""
    if (recording := _RECORDING.get()) is not None:
        recording.add(hashes)


def _record(path: Path, data: bytes | None) -> None:
    if _RECORDING.get() is not None:
        record_hashes({str(path.absolute()): "" if data is None else digest(data)})


def note_missing(*paths: Path) -> None:
    """Record that these files were looked for in vain, so that creating one counts as a change."""
    for path in paths:
        _record(path, None)


def file_digest(path: Path | None) -> str:
    """Return the hash of a file, or the empty string if there is no such file."""
    try:
        # Reading a pipe would take its content away.
        if path and path.is_file():
            data = path.read_bytes()
            _record(path, data)
            return digest(data)
    except (OSError, ValueError):
        pass
    return ""


def file_inside(folder: Path, name: str | Path) -> Path | None:
    """Return a file's real path, or None if it is missing, or if its name or a link leads out of `folder`."""
    try:
        real = (folder / name).resolve()
        is_inside = real.is_relative_to(folder.resolve()) and real.is_file()
    except (OSError, RuntimeError, ValueError):
        return None
    if not is_inside:
        _record(folder / name, None)
        return None
    if _RECORDING.get() is not None and real != folder / name:
        # Recorded under this name too, because a link may come to lead to another file.
        file_digest(folder / name)
    return real


def is_image(file: Path) -> bool:
    """Tell whether a file starts as an image with its suffix does."""
    start = IMAGE_STARTS.get(file.resolve().suffix.lower())
    if start is None:
        return False
    try:
        with file.open("rb") as opened:
            return bool(re.match(start, opened.read(4096), re.DOTALL))
    except OSError:
        return False


class Splice(NamedTuple):
    """An edit that puts `text` in the place of a `TextFile`'s text from `start` to `end`."""

    start: int
    end: int
    text: str


class TextFile(NamedTuple):
    """A file's text, with what it takes to save it again with the same encoding and line ends."""

    # With plain newlines, and no byte order mark.
    text: str
    encoding: str
    # As it was saved.
    raw: str

    def encode(self) -> bytes:
        return self.raw.encode(self.encoding)

    def spliced(self, splices: Iterable[Splice]) -> "TextFile":
        """Return the file with these edits made. New lines end as the line above them does."""
        line_ends = _line_ends(self.raw)
        newlines = [newline.start() for newline in re.finditer("\n", self.text)]
        marks = len(self.raw) - len(self.raw.lstrip(_BYTE_ORDER_MARK))
        # For each line, how much further on it starts in `raw` than in `text`.
        shifts = list(accumulate((len(line_end) - 1 for line_end in line_ends), initial=marks))
        pieces, position = [], 0
        for start, end, text in sorted(splices, key=lambda splice: (splice.start, splice.end)):
            line = bisect_left(newlines, start)
            if line_ends:
                text = text.replace("\n", line_ends[max(line - 1, 0)])
            pieces += [self.raw[position : start + shifts[line]], text]
            position = end + shifts[bisect_left(newlines, end)]
        raw = "".join(pieces) + self.raw[position:]
        return TextFile(_normalized(raw), self.encoding, raw)


def read_bytes(path: Path) -> bytes:
    """Return a file's content. Raise CatalogueError if it cannot be read, or is over the size limit."""
    try:
        with path.open("rb") as file:
            data = file.read(MAX_FILE_BYTES + 1)
    except OSError as error:
        _record(path, None)
        raise CatalogueError.at(Location(str(path)), f"cannot read the file: {error.strerror}") from None
    _record(path, data)
    if len(data) > MAX_FILE_BYTES:
        message = f"the file is larger than the limit of {MAX_FILE_BYTES // 2**20} MiB"
        raise CatalogueError.at(Location(str(path)), message)
    return data


def read_text(path: Path) -> TextFile:
    """Read a text file in UTF-8, UTF-16 or UTF-32, with any line ends. Raise CatalogueError for any other."""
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
    text = _normalized(raw)
    if control := _CONTROL_CHARACTER.search(text):
        message = f"control character U+{ord(control[0]):04X} cannot stand in a text file"
        raise CatalogueError.at(_end_of(text[: control.start()], path), message)
    return TextFile(text, encoding, raw)


def _encoding_of(data: bytes) -> str:
    for mark, encoding in _BYTE_ORDER_MARKS.items():
        if data.startswith(mark):
            return encoding
    # Without a mark, UTF-16 shows by the zero half of its first character.
    if len(data) > 1 and data[:2].count(0) == 1:
        return "utf-16-be" if data[0] == 0 else "utf-16-le"
    return "utf-8"


def _line_ends(raw: str) -> list[str]:
    line_ends = []
    for run in _LINE_END.findall(raw):
        if run.endswith("\n"):
            line_ends.append(run)
        else:
            # Each lone carriage return ends a line.
            line_ends.extend(run)
    return line_ends


def _normalized(raw: str) -> str:
    # Old Windows tools end a file with Ctrl-Z.
    text = raw.lstrip(_BYTE_ORDER_MARK).rstrip("\x1a\0")
    if "\r" not in text:
        return text
    return re.sub(r"(?<!\r)\r+\n", "\n", text).replace("\r", "\n")


def _end_of(text: str, path: Path) -> Location:
    return Location(str(path), text.count("\n") + 1, len(text) - text.rfind("\n"))
