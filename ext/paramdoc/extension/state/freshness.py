"""Keeps an incremental build equal to a clean one, reading and writing no more than it must."""

import json
from pathlib import Path
from typing import Any

from sphinx.application import Sphinx
from sphinx.environment import BuildEnvironment

from paramdoc.extension.state.inputs import digest, inputs_of
from paramdoc.extension.state.project import is_generated
from paramdoc.extension.state.store import still_holds, store_of


def setup(app: Sphinx) -> None:
    app.connect("env-get-outdated", _pages_to_read)
    app.connect("env-before-read-docs", _load_before_forking)
    # After the link targets are chosen.
    app.connect("env-updated", _pages_to_write, priority=600)
    app.connect("build-finished", _note_output, priority=900)


def _pages_to_read(
    app: Sphinx, env: BuildEnvironment, added: set[str], changed: set[str], _removed: set[str]
) -> list[str]:
    inputs, store = inputs_of(env), store_of(env)
    catalogues_changed = store.fingerprint != inputs.fingerprint
    # Sphinx compares time stamps, which say nothing when a written page takes over or hands back.
    stale = [docname for docname in store.pages if is_generated(app, docname) != (docname in store.generated)]
    for docname, record in store.records.items():
        # Doctests carry the catalogue's line numbers, which are no reason for other builders to read again.
        needs_doctests = inputs.runs_doctests and record.entries
        if docname in added or docname in changed:
            continue
        if needs_doctests or (catalogues_changed and not still_holds(record, inputs.catalogues)):
            stale.append(docname)
    return stale


def _load_before_forking(_app: Sphinx, env: BuildEnvironment, docnames: list[str]) -> None:
    if docnames:
        _ = inputs_of(env).catalogues


def _pages_to_write(app: Sphinx, env: BuildEnvironment) -> list[str]:
    """Sphinx writes what it has just read. That misses moved link targets, and what other builders read."""
    inputs, store = inputs_of(env), store_of(env)
    # With problems, the next build must parse the catalogues again so as to repeat the warnings.
    store.fingerprint = "" if inputs.has_problems else inputs.fingerprint
    store.generated = {docname for docname in store.pages if is_generated(app, docname)}
    written = _last_output(app).get("pages", {})
    return [docname for docname, state in _page_states(env).items() if written.get(docname) != state]


def catalogue_output_is_stale(app: Sphinx) -> bool:
    """Whether files made from whole catalogues, such as the search data, need writing."""
    return bool(_last_output(app).get("catalogues") != _catalogue_state(app.env))


def _catalogue_state(env: BuildEnvironment) -> str:
    return digest((inputs_of(env).fingerprint, _link_state(env)))


def _link_state(env: BuildEnvironment) -> str:
    """What any page may show in a link or in the theme's navigation."""
    store = store_of(env)
    return digest((store.targets, store.pages, store.editions))


def _page_states(env: BuildEnvironment) -> dict[str, str]:
    links, records = _link_state(env), store_of(env).records
    return {
        docname: digest((links, list(records[docname].answers.values()) if docname in records else []))
        for docname in sorted(env.found_docs)
    }


def _note_path(app: Sphinx) -> Path:
    return Path(app.doctreedir, "paramdoc", f"{app.builder.name}-{digest(str(app.outdir))}.json")


def _last_output(app: Sphinx) -> dict[str, Any]:
    try:
        return dict(json.loads(_note_path(app).read_bytes()))
    except (OSError, ValueError):
        return {}


def _note_output(app: Sphinx, error: Exception | None) -> None:
    """Records what the output folder now holds, and deletes the generated pages that are gone."""
    if error:
        return
    for docname, (file, written_at) in _last_output(app).get("generated", {}).items():
        if docname not in app.env.found_docs:
            _delete_if_unchanged(Path(file), written_at)
    files = {docname: _output_file(app, docname) for docname in store_of(app.env).generated}
    note = {
        "catalogues": _catalogue_state(app.env),
        "pages": _page_states(app.env),
        "generated": {name: (str(file), file.stat().st_mtime_ns) for name, file in files.items() if file},
    }
    _note_path(app).parent.mkdir(parents=True, exist_ok=True)
    _note_path(app).write_text(json.dumps(note), encoding="utf-8")


def _delete_if_unchanged(file: Path, written_at: int) -> None:
    """A file with another time stamp is someone else's by now."""
    if file.is_file() and file.stat().st_mtime_ns == written_at:
        file.unlink()
        if not any(file.parent.iterdir()):
            file.parent.rmdir()


def _output_file(app: Sphinx, docname: str) -> Path | None:
    """None for builders that write no file for each page."""
    builder: Any = app.builder
    if hasattr(builder, "get_outfilename"):
        file = Path(builder.get_outfilename(docname))
    else:
        file = Path(app.outdir, docname + getattr(builder, "out_suffix", ""))
    return file if file.is_file() else None
