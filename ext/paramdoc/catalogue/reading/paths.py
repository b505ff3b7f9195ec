"""The files that a catalogue may reach: those inside its folder."""

import re
from pathlib import Path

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


def file_inside(folder: Path, name: str | Path) -> Path | None:
    """The file's real path, or None if there is no such file, or if its path or a link leads outside."""
    try:
        path = (folder / name).resolve()
        return path if path.is_relative_to(folder.resolve()) and path.is_file() else None
    except (OSError, RuntimeError, ValueError):
        return None


def is_image(file: Path) -> bool:
    start = IMAGE_STARTS.get(file.resolve().suffix.lower())
    try:
        with file.open("rb") as opened:
            return bool(start and re.match(start, opened.read(4096), re.DOTALL))
    except OSError:
        return False
