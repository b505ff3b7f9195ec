"""Reads release tags, and files as they were at a tag, from a git repository. It never writes to one."""

import os
import re
import subprocess
from fnmatch import fnmatchcase
from pathlib import Path

from packaging.version import InvalidVersion, Version

from paramdoc.catalogue.problems import CatalogueError, Location
from paramdoc.catalogue.prose import first_few

_REGULAR_FILE = "100"


class Repository:
    """The git repository that holds a file. A path in it starts from its root, and has forward slashes."""

    def __init__(self, file: Path) -> None:
        """Raises CatalogueError, with what to do, if there is no repository with its whole history."""
        self._location = Location(str(file))
        self._root = file.resolve().parent
        advice = "; run this in a clone of the project's repository"
        self._root = Path(self._text("rev-parse", "--show-toplevel", advice=advice).removesuffix("\n"))
        self._path = file.resolve().relative_to(self._root.resolve()).as_posix()
        if self._text("rev-parse", "--is-shallow-repository").strip() == "true":
            message = "this is a shallow clone, which lacks old releases; run `git fetch --unshallow --tags`"
            raise CatalogueError.at(self._location, message)

    def release_tags(self, pattern: str) -> dict[str, str]:
        """Return the tags that match a pattern and name a final release, by its label, the oldest first."""
        tags = self._text("for-each-ref", "--format=%(refname:strip=2)", "refs/tags").splitlines()
        # The version starts where the pattern's own words end: after `kettle-v` for `kettle-v1.*`.
        prefix = re.split(r"[*?\[]", pattern)[0].rstrip("0123456789.")
        found: dict[Version, tuple[str, str]] = {}
        # Of `v2` and `v2.0.0` the longer wins, because projects move the shorter one along.
        for tag in sorted(tags, key=len):
            label = tag.removeprefix(prefix).lstrip("-_/@vV")
            version = version_of(label)
            if fnmatchcase(tag, pattern) and version and not version.is_prerelease:
                found[version] = (label, tag)
        if not tags:
            message = "the repository has no tags; fetch them with `git fetch --tags`, or tag a release"
            raise CatalogueError.at(self._location, message)
        if not found:
            message = (
                f"no tag that matches {pattern!r} is a final release such as v1.2; the tags are "
                f"{first_few(tags)}. If words stand before the version, give them as in --tags 'kettle-*'"
            )
            raise CatalogueError.at(self._location, message)
        return dict(found[version] for version in sorted(found))

    def paths_of_file(self) -> list[str]:
        """Return the path that the file has now, then each that it had before a move, the newest first."""
        options = ("--follow", "--diff-filter=R", "--name-status", "--format=", "--no-show-signature", "-z")
        # For each move, git prints a score, the old path and the new one.
        words = self._text("log", *options, "--", self._path).split("\0")
        paths = [self._path]
        for old, new in zip(words[1::3], words[2::3], strict=True):
            # git also follows the file from which this one was copied.
            if new == paths[-1]:
                paths.append(old)
        return paths

    def files_at(self, tag: str, folder: str) -> dict[str, str]:
        """Return the path of each file that a tag has in or below a folder, with the id of its content."""
        files = {}
        for line in self._text("ls-tree", "-r", "-z", f"refs/tags/{tag}", "--", folder).split("\0"):
            if line.startswith(_REGULAR_FILE):
                details, _, path = line.partition("\t")
                files[path] = details.split()[-1]
        return files

    def content(self, content_id: str) -> bytes:
        """Return a file as it was committed, without the filters that a checkout would run."""
        return self._run("cat-file", "blob", content_id)

    def _text(self, *arguments: str, advice: str = "") -> str:
        return os.fsdecode(self._run(*arguments, advice=advice))

    def _run(self, *arguments: str, advice: str = "") -> bytes:
        command = ["git", "--literal-pathspecs", *arguments]
        try:
            result = subprocess.run(command, cwd=self._root, capture_output=True, check=False)
        except FileNotFoundError:
            raise CatalogueError.at(self._location, "git is needed to read the tags; install it") from None
        if result.returncode:
            cause = os.fsdecode(result.stderr).strip().removeprefix("fatal: ")
            raise CatalogueError.at(self._location, f"git says: {cause}{advice}")
        return result.stdout


def version_of(label: str) -> Version | None:
    """Return the version that a release's label spells, or None if it spells none."""
    try:
        return Version(label)
    except InvalidVersion:
        return None
