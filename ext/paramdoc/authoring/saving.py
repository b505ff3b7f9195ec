"""Writes a file whole or not at all."""

import shutil
from pathlib import Path
from uuid import uuid4


def save(path: Path, data: bytes) -> None:
    path = path.resolve()  # A link keeps pointing at the file.
    if path.exists() and not path.is_file():
        path.write_bytes(data)  # A device or pipe must not be replaced.
        return
    draft = path.with_name(f".{path.name}.{uuid4().hex}")
    try:
        draft.write_bytes(data)
        if path.exists():
            shutil.copymode(path, draft)
        draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)
