"""The files that a catalogue may reach: those inside its folder."""

from pathlib import Path


def file_inside(folder: Path, name: str | Path) -> Path | None:
    """The file's real path, or None if there is no such file, or if its path or a link leads outside."""
    try:
        path = (folder / name).resolve()
        return path if path.is_relative_to(folder.resolve()) and path.is_file() else None
    except (OSError, RuntimeError, ValueError):
        return None
