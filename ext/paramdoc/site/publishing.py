"""Brings a site's folder into line with what Sphinx has built in the cache. Imports no Sphinx.

Sphinx never writes into the site itself. So every conflict is known, and every new file is on the site's
disk, before an old one is touched. Neither the cache nor a local path ends up in what is hosted.
"""

import shutil
import sys
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from paramdoc.catalogue.files import digest, file_digest
from paramdoc.catalogue.problems import CatalogueError, Location, Problem
from paramdoc.catalogue.prose import first_few
from paramdoc.extension.manifest import MANIFEST, UNFINISHED, Manifest, write_atomically
from paramdoc.site import GENERATOR_TAG

_STAGING = Path(MANIFEST).with_name("staging")
_MAX_NAMES = 30
_IN_THE_WAY = "paramdoc did not write this, and the site would replace it; move it or choose another folder"


class BuiltFile(NamedTuple):
    """A file in the cache, with its hash when its edition was complete."""

    path: Path
    hash: str


def publish(site: Path, files: Mapping[str, BuiltFile], backup: Path) -> None:
    """Make the site hold exactly these files of ours, by their paths in it, and leave all others alone.

    If the site has lost its manifest, the files that this replaces are first copied to `backup`.
    """
    last = Manifest.read(site) or _inherit(site, files, backup)
    changed = [
        name
        for name, file in files.items()
        if last.files.get(name) != file.hash or file_digest(site / name) != file.hash
    ]
    if foreign := [name for name in changed if not last.may_replace(site, name, _content(files[name]))]:
        raise CatalogueError(Problem(Location(str(site / name)), _IN_THE_WAY) for name in foreign)

    staged = {name: site / _STAGING / str(number) for number, name in enumerate(changed)}
    try:
        for name, path in staged.items():
            write_atomically(path, _content(files[name]))
        Manifest(last.files | dict.fromkeys(changed, UNFINISHED)).save(site)
        # Orphans go first: where case does not count, a new name may mean the same file as an old one.
        last.delete_orphans(site, files)
        for name, path in staged.items():
            (site / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.move(path, site / name)
    finally:
        shutil.rmtree(site / _STAGING, ignore_errors=True)
    Manifest({name: file.hash for name, file in files.items()}).save(site)


def _content(file: BuiltFile) -> bytes:
    with suppress(FileNotFoundError):
        data = file.path.read_bytes()
        if digest(data) == file.hash:
            return data
    message = "this was deleted or changed during the build, so the site stays as it was; build again"
    raise CatalogueError.at(Location(str(file.path)), message)


def _inherit(site: Path, files: Mapping[str, BuiltFile], backup: Path) -> Manifest:
    """Make a manifest for a site that has lost its own, or is from release 0.1, which kept a cache there."""
    if not _is_our_page(site / "index.html"):
        return Manifest()
    for cache in site.glob(f"**/{Path(MANIFEST).parent}/html-doctrees"):
        shutil.rmtree(cache.parent)
        (cache.parents[1] / ".buildinfo").unlink(missing_ok=True)
    ours = [name for name in files if not name.endswith(".html") or _is_our_page(site / name)]
    # Pages come last in the message, as the other files are those that people edit.
    differing = [name for name in ours if file_digest(site / name) not in ("", files[name].hash)]
    differing.sort(key=lambda name: (name.endswith(".html"), "/" in name, name))
    for name in differing:
        write_atomically(backup / name, (site / name).read_bytes())
    pages = sorted(page.relative_to(site).as_posix() for page in site.rglob("*.html"))
    left = [name for name in pages if name not in files and _is_our_page(site / name)]
    lines = [f"{site / MANIFEST}: the manifest is missing, so it is not known which files paramdoc wrote"]
    if differing:
        lines.append(f"Replacing these, of which {backup} keeps a copy: {first_few(differing, _MAX_NAMES)}")
    if left:
        lines.append(
            f"These pages are no longer built, so you may delete them: {first_few(left, _MAX_NAMES)}"
        )
    print(*lines, sep="\n", file=sys.stderr)
    return Manifest(dict.fromkeys(ours, UNFINISHED))


def _is_our_page(page: Path) -> bool:
    return page.is_file() and GENERATOR_TAG.encode() in page.read_bytes()
