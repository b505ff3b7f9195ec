"""Decides which pages are read again: those for which a catalogue now gives another answer."""

from pathlib import Path

from sphinx.application import ENV_PICKLE_FILENAME, Sphinx
from sphinx.environment import BuildEnvironment

from paramdoc.extension.state.answers import still_holds
from paramdoc.extension.state.inputs import inputs_of
from paramdoc.extension.state.project import is_generated
from paramdoc.extension.state.store import store_of


def setup(app: Sphinx) -> None:
    app.connect("env-get-outdated", _pages_to_read)
    app.connect("env-before-read-docs", _before_reading)
    app.connect("env-updated", _after_reading)


def _pages_to_read(
    app: Sphinx, env: BuildEnvironment, added: set[str], changed: set[str], _removed: set[str]
) -> list[str]:
    inputs, store = inputs_of(env), store_of(env)
    # Sphinx compares time stamps, which say nothing when a written page takes over or hands back.
    stale = [docname for docname in store.pages if is_generated(app, docname) != (docname in store.generated)]
    for docname, record in store.records.items():
        # Doctests carry the catalogue's line numbers, which are no reason for other builders to read again.
        needs_doctests = inputs.runs_doctests and record.entries
        if docname in added or docname in changed:
            continue
        if needs_doctests or (inputs.have_changed and not still_holds(record, inputs)):
            stale.append(docname)
    return stale


def _before_reading(app: Sphinx, env: BuildEnvironment, docnames: list[str]) -> None:
    if docnames:
        # Once, and not in each parallel reader.
        _ = inputs_of(env).catalogues
        # Sphinx saves each page at once, and the environment only at the end. If it is killed in between,
        # the old environment would vouch for the new pages.
        Path(app.doctreedir, ENV_PICKLE_FILENAME).unlink(missing_ok=True)


def _after_reading(app: Sphinx, env: BuildEnvironment) -> None:
    store = store_of(env)
    store.recipe = inputs_of(env).recipe({each for page in store.records.values() for each in page.images})
    store.generated = {docname for docname in store.pages if is_generated(app, docname)}
