"""`paramdoc build`: reads the catalogue once, builds each edition in the cache, and publishes the whole."""

import os
import sys
from collections.abc import Callable, Sequence
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

from paramdoc.catalogue.addresses import release_folder
from paramdoc.catalogue.files import FileHashes, digest, file_digest, recording_reads
from paramdoc.catalogue.model import Catalogue
from paramdoc.catalogue.problems import CatalogueError, Location
from paramdoc.catalogue.prose import count
from paramdoc.extension.manifest import MANIFEST, Manifest
from paramdoc.loading import LoadedCatalogue
from paramdoc.running.examples import require_runnable
from paramdoc.site.cache import Cache, LastBuild, open_cache
from paramdoc.site.publishing import BuiltFile, publish

# Of an edition's output, these are for Sphinx and the extension, and are not published.
_PRIVATE = (".buildinfo", ".paramdoc/")


class BuildRequest(NamedTuple):
    """What `paramdoc build` was asked to do."""

    # As it was typed.
    catalogue: str
    read: Callable[[str | Path], LoadedCatalogue]
    # The command's arguments that say what to read, by which a later build tells that it reads the same.
    arguments: Sequence[str]
    site: Path
    release: str | None
    base_url: str
    doctest: bool
    skipped_languages: Sequence[str]
    verbose: bool


def build_site(request: BuildRequest) -> bool:
    """Bring a site up to date. Return False if an example failed or Sphinx warned.

    Raise CatalogueError for bad input, and if the site could not be built whole. It then stays as it was.
    """
    # A relative name means another file in another working folder.
    options = digest((request.arguments, request.base_url, Path.cwd()))
    with open_cache(request.site) as cache:
        last = cache.take_last_build()
        if last and last.options == options and not request.doctest and _is_current(request.site, last):
            cache.save_last_build(last)
            print(f"Nothing has changed since {request.site} was built")
            return True
        files, manifest = FileHashes(), ""
        try:
            with recording_reads(files):
                loaded = request.read(_through_link(request.catalogue))
            catalogue = loaded.catalogue.in_release(request.release)
            if request.doctest and not _run_examples(catalogue, request.skipped_languages):
                return False
            if not _build_and_publish(catalogue, request, cache, files):
                return False
            # Code can give another result although none of its files has changed.
            if not loaded.ran_code:
                manifest = file_digest(request.site / MANIFEST)
        finally:
            # The preview watches these files, after a failure too.
            cache.save_last_build(LastBuild(options, files, manifest))
    return True


def _is_current(site: Path, last: LastBuild) -> bool:
    """Tell whether there is nothing to do. Starting Sphinx to find that out would take a second."""
    manifest = Manifest.read(site)
    if manifest is None or file_digest(site / MANIFEST) != last.manifest:
        return False
    return not last.files.changed() and manifest.is_intact(site)


def _through_link(name: str) -> str | Path:
    """Follow a link to a catalogue, because its other files lie beside the real one."""
    if not os.path.islink(name):  # noqa: PTH114 - Path raises for too long a name.
        return name
    # This records the link too, which may come to lead elsewhere.
    file_digest(Path(name))
    return Path(os.path.realpath(name))


def _run_examples(catalogue: Catalogue, skipped_languages: Sequence[str]) -> bool:
    from paramdoc.site.editions import Edition, run_doctest_builder

    require_runnable(catalogue, skipped_languages)
    settings = {
        "paramdoc_skip_languages": list(skipped_languages),
        "doctest_show_successes": False,
        "doctest_path": [str(Path.cwd())],
    }
    with TemporaryDirectory() as folder:
        return run_doctest_builder(Edition(catalogue, Path(folder), settings))


def _build_and_publish(catalogue: Catalogue, request: BuildRequest, cache: Cache, inputs: FileHashes) -> bool:
    """Put `catalogue` at the site's root and, if no release was chosen, each older edition in its folder."""
    # Imported here, so that a build with nothing to do does not load Sphinx.
    from paramdoc.site.editions import Edition, build_editions

    by_folder = {"": catalogue}
    if not request.release:
        for release in catalogue.releases[:-1]:
            by_folder[release_folder(release)] = catalogue.editions[release]
    settings = {"paramdoc_switcher": len(by_folder) > 1, "html_baseurl": request.base_url}
    editions = [Edition(by_folder[name], cache.folder / f"html-{name}", settings) for name in by_folder]
    results = build_editions(editions, verbose=request.verbose)

    if cache.was_deleted():
        message = "this cache was emptied during the build, so the site stays as it was; build again"
        raise CatalogueError.at(Location(str(cache.folder)), message)
    files = {}
    for folder, edition, built in zip(by_folder, editions, results, strict=True):
        inputs.add(built.inputs)
        if built.failure:
            message = f"{built.failure.message}; the site stays as it was"
            raise CatalogueError.at(built.failure.location, message)
        for name, hashed in built.files.items():
            if not name.startswith(_PRIVATE):
                files[Path(folder, name).as_posix()] = BuiltFile(edition.output / name, hashed)
    # Each warning once, however many editions share it.
    warnings = dict.fromkeys(line for built in results for line in built.warnings.splitlines(keepends=True))
    sys.stderr.writelines(warnings)
    publish(request.site, files, backup=cache.folder / "replaced")

    summary = f"Built {count(len(catalogue.parameters))} into {request.site}"
    if len(editions) > 1:
        summary += f", with editions for {', '.join(catalogue.releases)}"
    print(f"{summary}, but with the warnings above" if warnings else summary)
    return not warnings
