"""Reads a source's file, with the files that it refers to, as it was at a git tag."""

import os
from pathlib import Path, PurePosixPath
from tempfile import TemporaryDirectory

from paramdoc.authoring.git import Repository
from paramdoc.catalogue.files import FileHashes, recording_reads
from paramdoc.catalogue.problems import CatalogueError, Location
from paramdoc.sources.facts import Source, TableChoices
from paramdoc.sources.opening import open_source

# Each file that a source may read, with git's id of its content.
_Versions = frozenset[tuple[str, str | None]]


class TaggedSource:
    """A source that is a file in a git repository. `current` is what it says in the working folder."""

    def __init__(self, file: Path, choices: TableChoices) -> None:
        self.repository = Repository(file)
        self._choices = choices
        self._paths = self.repository.paths_of_file()
        hashes = FileHashes()
        with recording_reads(hashes):
            self.current = open_source(str(file), choices)
        # These two hold names that start from the source's folder.
        self._missing_now = _missing(hashes, file.absolute().parent)
        self._referred_to: set[str] = set()
        self._sources: dict[_Versions, Source] = {}

    def at(self, tag: str) -> Source:
        """Return what the source said at a tag. Raises CatalogueError if any part of it cannot be read."""
        for path in map(PurePosixPath, self._paths):
            files = self.repository.files_at(tag, str(path.parent))
            if str(path) in files:
                by_name = {str(PurePosixPath(file).relative_to(path.parent)): files[file] for file in files}
                return self._read_once(path.name, by_name)
        raise CatalogueError.at(Location(self._paths[0]), "no such file")

    def _read_once(self, name: str, files: dict[str, str]) -> Source:
        """Read a source, unless another tag had the very same files."""
        if self._versions(name, files) not in self._sources:
            with TemporaryDirectory(prefix="paramdoc-") as folder:
                source = self._read(Path(folder).resolve(), name, files)
            # Reading may have found further files.
            self._sources[self._versions(name, files)] = source
        return self._sources[self._versions(name, files)]

    def _versions(self, name: str, files: dict[str, str]) -> _Versions:
        return frozenset((file, files.get(file)) for file in (name, *self._referred_to, *self._missing_now))

    def _read(self, folder: Path, name: str, files: dict[str, str]) -> Source:
        """The folder may be a whole project, so only the files that the reader asks for are copied."""
        wanted = {name, *self._referred_to} & files.keys()
        while True:
            for file in wanted:
                (folder / file).parent.mkdir(parents=True, exist_ok=True)
                (folder / file).write_bytes(self.repository.content(files[file]))
            hashes, failure = FileHashes(), None
            try:
                with recording_reads(hashes):
                    source = open_source(str(folder / name), self._choices)
            except CatalogueError as error:
                failure = error.problems[0]
            missing = _missing(hashes, folder)
            wanted = {file for file in missing & files.keys() if not file.startswith("../")}
            if wanted <= self._referred_to:
                break
            self._referred_to |= wanted
        if failure:
            path, line, _ = failure.location
            location = Location(path.removeprefix(f"{folder}{os.sep}"), line)
            raise CatalogueError.at(location, failure.message.replace(f"{folder}{os.sep}", ""))
        if lost := missing - self._missing_now:
            # Its parameters would seem to be removed.
            raise CatalogueError.at(Location(name), f"it refers to {min(lost)}, which cannot be read")
        return source


def _missing(hashes: FileHashes, folder: Path) -> set[str]:
    """Return the files that a reader looked for in vain, by their names from a folder."""
    return {Path(os.path.relpath(path, folder)).as_posix() for path, hashed in hashes.items() if not hashed}
