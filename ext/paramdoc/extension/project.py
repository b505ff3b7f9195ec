"""Makes files outside the source folder count as documents. Only this touches Sphinx's private tables."""

from collections.abc import Callable, Iterable, Mapping
from pathlib import Path

from sphinx.application import Sphinx
from sphinx.project import Project


class ProjectWithStubs(Project):
    # Called at the start of each build. Gives docname to absolute path.
    find_stubs: Callable[[], Mapping[str, Path]]

    def discover(self, exclude_paths: Iterable[str] = (), include_paths: Iterable[str] = ("**",)) -> set[str]:
        super().discover(exclude_paths, include_paths)
        for docname, path in self.find_stubs().items():
            # A written page of the same name wins.
            if docname not in self.docnames:
                self.docnames.add(docname)
                self._docname_to_path[docname] = path
                self._path_to_docname[path] = docname
        return self.docnames

    def __getstate__(self) -> dict[str, object]:
        return {key: value for key, value in vars(self).items() if key != "find_stubs"}


def add_stubs(app: Sphinx, find_stubs: Callable[[], Mapping[str, Path]]) -> None:
    project = ProjectWithStubs(app.project.srcdir, app.project.source_suffix)
    project.restore(app.project)
    project.find_stubs = find_stubs
    app.project = app.env.project = project
