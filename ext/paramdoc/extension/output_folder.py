"""Keeps Sphinx's output folder equal to a clean build's, and writes no more than that takes.

Sphinx writes the pages that it has just read. That misses pages whose links now lead elsewhere, pages that
another builder has read, damaged files and orphans. The folder's manifest shows all of these.
"""

from collections.abc import Callable
from pathlib import Path
from weakref import WeakKeyDictionary

from sphinx.application import Sphinx
from sphinx.environment import BuildEnvironment

from paramdoc.catalogue.files import digest, file_digest
from paramdoc.catalogue.problems import Location
from paramdoc.catalogue.prose import first_few
from paramdoc.extension.compat import output_name, search_index_names
from paramdoc.extension.data import domain_data
from paramdoc.extension.guide import all_sections, label_targets
from paramdoc.extension.log import explain, warn
from paramdoc.extension.manifest import MANIFEST, UNFINISHED, Manifest, versions, write_atomically
from paramdoc.views.project import WarningType
from paramdoc.views.translation import translated_labels

OUR_FOLDER = "_static/paramdoc"
# Stands among the pages for the files that are made from whole catalogues, such as the search's data.
_DATA_FILES = ""
_FOLDERS: WeakKeyDictionary[BuildEnvironment, "OutputFolder"] = WeakKeyDictionary()


class OutputFolder:
    """The output folder during one build."""

    def __init__(self, app: Sphinx) -> None:
        self._app = app
        self._root = Path(app.outdir)
        found = Manifest.read(self._root)
        # A release without manifests wrote here, so what has the name of one of our files is ours.
        self._is_inherited = found is None and (self._root / OUR_FOLDER).is_dir()
        self._last = found or Manifest()
        self._written: list[str] = []
        self._states = _page_states(app)

        last_states = self._last.pages
        if not self._last.is_intact(self._root):
            explain("writing every page again: a file in the output folder is missing or has been changed")
            last_states = {}
        self.stale = {name for name, state in self._states.items() if last_states.get(name) != state}
        if domain_data(app.env).fingerprint is None:
            self.stale.add(_DATA_FILES)
        if self.stale:
            our_images, hosts_images = self._images()
            names = [*self._files_of_pages(app.env.found_docs), *our_images, *hosts_images]
            self._last.delete_former_spellings(self._root, names)
            # Should this build be killed, the next knows what it may have touched.
            self._last.pages = {name: state for name, state in last_states.items() if name not in self.stale}
            self._last.files |= dict.fromkeys(self._files_of_pages(self.stale), UNFINISHED)
            self._last.save(self._root)

    def write(self, name: str, content: Callable[[], bytes]) -> None:
        """Write a file made from whole catalogues. `content` is called only if it may have changed."""
        if self._is_hosts_extra(name):
            return
        if _DATA_FILES in self.stale or name not in self._last.files:
            data = content()
            is_ours = name.startswith(OUR_FOLDER) or self._is_inherited
            if not is_ours and not self._last.may_replace(self._root, name, data):
                message = "paramdoc did not write this, so it stays; delete it to get the site's own"
                warn(WarningType.CONFIG, message, Location(str(self._root / name)))
                return
            self._last.delete_former_spellings(self._root, [name, *self._written])
            hashed = digest(data)
            if self._last.files.get(name) != hashed or file_digest(self._root / name) != hashed:
                self._last.files[name] = UNFINISHED
                self._last.save(self._root)
                write_atomically(self._root / name, data)
        self._written.append(name)

    def finish(self) -> None:
        """Delete the orphans, and save the manifest."""
        env = self._app.env
        data = domain_data(env)
        our_images, hosts_images = self._images()
        ours = [*self._files_of_pages(env.found_docs), *self._written, *our_images]
        # These were ours, and are the host's by now.
        taken_over = [output_name(self._app, docname) for docname in data.pages.keys() - data.generated]
        self._last.delete_orphans(self._root, [*ours, *taken_over, *hosts_images])
        files = {name: hashed for name in ours if (hashed := file_digest(self._root / name))}
        Manifest(files, self._states).save(self._root)

    def _images(self) -> tuple[list[str], list[str]]:
        """Return the output's images: those that catalogues show, and those of the host's own pages."""
        env = self._app.env
        in_catalogues = {path for record in domain_data(env).records.values() for path in record.files}
        ours, hosts = [], []
        for source, (_docnames, filename) in env.images.items():
            name = Path(self._app.builder.imagedir, filename).as_posix()
            if str(Path(env.srcdir, source).resolve()) in in_catalogues:
                ours.append(name)
            else:
                hosts.append(name)
        return ours, hosts

    def _is_hosts_extra(self, name: str) -> bool:
        extras = [Path(self._app.confdir, path) for path in self._app.config.html_extra_path]
        return any(extra.as_posix().endswith(f"/{name}") or (extra / name).is_file() for extra in extras)

    def _files_of_pages(self, docnames: set[str]) -> list[str]:
        """Return the generated pages' files, and the search index, which is whole only if all are written."""
        generated = docnames & domain_data(self._app.env).generated
        return [output_name(self._app, docname) for docname in generated] + search_index_names(self._app)


def _page_states(app: Sphinx) -> dict[str, str]:
    """Return, for each page, a hash of all that paramdoc puts into it."""
    data = domain_data(app.env)
    # What any page may show in a link or in the theme's navigation.
    targets = (data.targets, data.descriptions, data.excluded, data.upstream)
    shared = digest((versions(), translated_labels(), targets, data.searchable, data.pages, data.editions))
    states = dict.fromkeys(app.env.found_docs, shared)
    for docname in states.keys() & data.records.keys():
        record = data.records[docname]
        mentions = [data.mentions.get(entry.key) for entry in record.entries]
        states[docname] = digest((shared, list(record.results.values()), mentions))
    site = (sorted(states), app.config.html_baseurl, all_sections(app.env), label_targets(app.env))
    states[_DATA_FILES] = digest((shared, data.fingerprint, site))
    return states


def output_of(env: BuildEnvironment) -> OutputFolder:
    """Return the output folder of the build that is running."""
    return _FOLDERS[env]


def pages_to_write(app: Sphinx, env: BuildEnvironment) -> list[str]:
    """Return the pages whose files do not show what they should now."""
    _FOLDERS[env] = OutputFolder(app)
    docnames = sorted(_FOLDERS[env].stale - {_DATA_FILES})
    if docnames:
        explain(f"writing {first_few(docnames)}: what they show, or where links lead, is new to this folder")
    return docnames


def save_manifest(app: Sphinx, error: Exception | None) -> None:
    """End a build that has succeeded."""
    if not error:
        _FOLDERS.pop(app.env).finish()


def exclude_manifest_from_epub(app: Sphinx) -> None:
    """Keep the manifest out of a book, which otherwise packs every file of the output folder."""
    if app.builder.name == "epub":
        app.config.epub_exclude_files = [*app.config.epub_exclude_files, MANIFEST]
