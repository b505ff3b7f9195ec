"""Chooses the one entry that links to a parameter lead to, and gives it labels for the `ref` role."""

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.environment import BuildEnvironment

from paramdoc.extension.nodes import EntryNode
from paramdoc.extension.state.conditions import all_hold, conditions_around
from paramdoc.extension.state.inputs import catalogues_of
from paramdoc.extension.state.project import is_generated
from paramdoc.extension.state.store import Target, store_of
from paramdoc.extension.warnings import warn
from paramdoc.views.faults import Kind
from paramdoc.views.page_plan import plan_homes


def setup(app: Sphinx) -> None:
    app.connect("env-before-read-docs", _withdraw_labels)
    app.connect("doctree-read", _note_entries)
    app.connect("env-updated", _choose_targets)
    app.connect("env-updated", _warn_of_missing_entries)


def _note_entries(app: Sphinx, doctree: nodes.document) -> None:
    """From the finished page, because only there is it known what stands around an entry."""
    docname = app.env.docname
    for node in doctree.findall(EntryNode) if docname in store_of(app.env).records else ():
        entry = node.view
        names = (entry.key, entry.name, entry.anchor, entry.labels, entry.former_labels, entry.spellings)
        store_of(app.env).record(docname).entries.append(
            Target(docname, *names, entry.on_category_page, node["is_indexed"], conditions_around(node))
        )
        # An anchor of the host's own wins.
        node["other_anchors"] = [each for each in entry.other_anchors if each not in doctree.ids]


def _choose_targets(app: Sphinx, env: BuildEnvironment) -> None:
    """Runs when all pages are read, so neither the order of reading nor -j has a say."""
    store = store_of(env)
    written = [target for record in store.records.values() for target in record.entries]
    shown = [each for each in written if all_hold(app, each.conditions)]
    store.excluded = sorted({each.key for each in written} - {each.key for each in shown})
    # A file that pages include may be a page too, but seldom one that readers are meant to see.
    included = {docname for docnames in env.included.values() for docname in docnames}
    shown.sort(
        key=lambda each: (
            *(each.key, each.docname in included, not each.on_category_page),
            *(each.docname not in store.pages, each.docname),
        )
    )
    store.targets = {}
    for target in shown:
        if target.is_indexed:
            store.targets.setdefault(target.key, target)
    indexed = {each for record in store.records.values() for each in record.indexed_catalogues}
    store.searchable = sorted(indexed | {key.partition(":")[0] for key in store.targets})

    standard = env.domains.standard_domain
    # In reverse, so that of names differing only in case, the lower-case one gets the label.
    labels = [(label, each) for each in reversed(store.targets.values()) for label in each.labels]
    labels += [(label, each) for each in store.targets.values() for label in each.former_labels]
    for label, target in labels:
        if label and label not in standard.anonlabels:
            standard.note_hyperlink_target(label, target.docname, target.anchor, target.name)
            store.labels.append(label)


def _withdraw_labels(_app: Sphinx, env: BuildEnvironment, _docnames: list[str]) -> None:
    """So that a label which the host defines wins, in an incremental build as in a clean one."""
    standard, labels = env.domains.standard_domain, store_of(env).labels
    while labels:
        label = labels.pop()
        standard.labels.pop(label, None)
        standard.anonlabels.pop(label, None)


def _warn_of_missing_entries(app: Sphinx, env: BuildEnvironment) -> None:
    store = store_of(env)
    if not (taken_over := {docname for docname in store.pages if not is_generated(app, docname)}):
        return
    written = {target.key for record in store.records.values() for target in record.entries}
    for docname, found in plan_homes(catalogues_of(env)):
        if docname in taken_over and found.key not in written:
            message = f"this page takes over the category of {found.parameter.name}, which has no entry now"
            warn(Kind.MISSING, message, f"{env.doc2path(docname)}:1")
