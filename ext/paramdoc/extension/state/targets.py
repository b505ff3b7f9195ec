"""Chooses the one entry that links to a parameter lead to, and gives it a label for the `ref` role."""

from sphinx.application import Sphinx
from sphinx.environment import BuildEnvironment

from paramdoc.extension.state.store import store_of


def setup(app: Sphinx) -> None:
    app.connect("env-before-read-docs", _withdraw_labels)
    app.connect("env-updated", _choose_targets)


def _choose_targets(_app: Sphinx, env: BuildEnvironment) -> None:
    """Runs when all pages are read, so neither the order of reading nor -j has a say."""
    store = store_of(env)
    shown = [target for record in store.records.values() for target in record.entries.values()]
    shown.sort(
        key=lambda each: (each.key, not each.on_category_page, each.docname not in store.pages, each.docname)
    )
    store.targets = {}
    for target in shown:
        store.targets.setdefault(target.key, target)

    standard = env.domains.standard_domain
    # In reverse, so that of names differing only in case, the lower-case one gets the label.
    for target in reversed(store.targets.values()):
        if target.label not in standard.anonlabels:
            standard.note_hyperlink_target(target.label, target.docname, target.anchor, target.name)
            store.labels.append(target.label)


def _withdraw_labels(_app: Sphinx, env: BuildEnvironment, _docnames: list[str]) -> None:
    """So that a label which the host defines wins, in an incremental build as in a clean one."""
    standard, labels = env.domains.standard_domain, store_of(env).labels
    while labels:
        label = labels.pop()
        standard.labels.pop(label, None)
        standard.anonlabels.pop(label, None)
