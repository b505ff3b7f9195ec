"""Makes files outside the source folder count as documents."""

import os
from collections.abc import Callable, Iterable, Mapping
from pathlib import Path
from typing import Any

from sphinx.application import Sphinx
from sphinx.project import Project

# Docname to absolute path.
FindStubs = Callable[[], Mapping[str, Path]]


class ProjectWithStubs(Project):
    def __init__(self, project: Project, stubs: Mapping[str, Path], find_stubs: FindStubs) -> None:
        """`stubs` are the last build's, which a builder asks about before `find_stubs` gives this one's."""
        super().__init__(project.srcdir, project.source_suffix)
        self.restore(project)
        self.stubs = stubs
        self._find_stubs = find_stubs

    def discover(self, exclude_paths: Iterable[str] = (), include_paths: Iterable[str] = ("**",)) -> set[str]:
        self.stubs = {}
        written = super().discover(exclude_paths, include_paths)
        # A written page of the same name wins.
        self.stubs = {docname: path for docname, path in self._find_stubs().items() if docname not in written}
        self.docnames.update(self.stubs)
        return self.docnames

    def doc2path(self, docname: str, absolute: bool) -> Any:
        # The relative path is published in the search index, so it must not give the build folder away.
        path = super().doc2path(docname, absolute)
        return type(path)(self.stubs[docname]) if absolute and docname in self.stubs else path

    def path2doc(self, filename: str | os.PathLike[str]) -> str | None:
        path = Path(filename)
        ours = (docname for docname, stub in self.stubs.items() if stub == path)
        return next(ours, None) or super().path2doc(filename)

    def __getstate__(self) -> dict[str, object]:
        """The project is pickled with the environment, which a callback cannot be."""
        return {key: value for key, value in vars(self).items() if key != "_find_stubs"}


def is_generated(app: Sphinx, docname: str) -> bool:
    return isinstance(app.project, ProjectWithStubs) and docname in app.project.stubs
