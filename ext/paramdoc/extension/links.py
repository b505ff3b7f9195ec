"""Link targets: the one entry that links to a parameter lead to, with its anchors and its address."""

from typing import cast
from urllib.parse import quote

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.builders import Builder
from sphinx.environment import BuildEnvironment

from paramdoc.extension.compat import conditions_around, conditions_hold, is_generated, remove_label
from paramdoc.extension.data import SectionLink, Target, domain_data
from paramdoc.extension.inputs import catalogues_of, inputs_of
from paramdoc.extension.log import warn
from paramdoc.extension.nodes import EntryNode, IndexNode, ViewNode, pending_link
from paramdoc.views.pages import plan_homes
from paramdoc.views.project import WarningType, qualified


def withdraw_labels(_app: Sphinx, env: BuildEnvironment, _docnames: list[str]) -> None:
    """Remove the last build's labels, so that one of the host's wins as it does in a clean build."""
    labels = domain_data(env).labels
    while labels:
        remove_label(env, labels.pop())


def note_entries(app: Sphinx, doctree: nodes.document) -> None:
    """Record a page's entries once it is read, because only then is it known what stands around them."""
    docname = app.env.docname
    record = domain_data(app.env).records.get(docname)
    if record is None:
        return
    for node in doctree.findall(EntryNode):
        entry = node.view
        target = Target(
            docname=docname,
            key=entry.key,
            name=entry.name,
            anchor=entry.anchor,
            labels=entry.labels,
            former_labels=entry.former_labels,
            spellings=entry.spellings,
            standard_anchors=node["standard_anchors"],
            on_category_page=entry.on_category_page,
            is_indexed=node["is_indexed"],
            conditions=conditions_around(node),
        )
        record.entries.append(target)
        # An anchor of the host's own wins.
        node["other_anchors"] = [anchor for anchor in entry.other_anchors if anchor not in doctree.ids]


def choose_targets(app: Sphinx, env: BuildEnvironment) -> None:
    """Choose each parameter's target when all pages are read, so that neither their order nor -j matters."""
    data = domain_data(env)
    entries = data.entries()
    shown = [entry for entry in entries if conditions_hold(app, entry.conditions)]
    described = {entry.key for entry in shown} | data.descriptions.keys()
    data.excluded = sorted({entry.key for entry in entries} - described)
    # A file that pages include may be a page too, but seldom one that readers are meant to see.
    included = {docname for docnames in env.included.values() for docname in docnames}

    def best_first(entry: Target) -> tuple[str, bool, bool, bool, str]:
        page = entry.docname
        return entry.key, page in included, not entry.on_category_page, page not in data.pages, page

    data.targets = {}
    for entry in sorted(shown, key=best_first):
        if entry.is_indexed:
            data.targets.setdefault(entry.key, entry)

    searchable = {key.partition(":")[0] for key in data.targets}
    for record in data.records.values():
        searchable |= record.indexed_catalogues
    data.searchable = sorted(searchable)
    _add_labels(env)


def _add_labels(env: BuildEnvironment) -> None:
    """Give each target and section its labels for Sphinx's `ref` role, unless they are taken."""
    data, standard = domain_data(env), env.domains.standard_domain
    # In reverse, so that of names differing only in case, the lower-case one gets the label.
    wanted = [(label, target) for target in reversed(data.targets.values()) for label in target.labels]
    wanted += [(label, target) for target in data.targets.values() for label in target.former_labels]
    labels = [(label, SectionLink(target.docname, target.anchor, target.name)) for label, target in wanted]
    for docname in sorted(data.records):
        labels += data.records[docname].section_labels.items()
    for label, link in labels:
        if label and label not in standard.anonlabels:
            standard.note_hyperlink_target(label, *link)
            data.labels.append(label)


def warn_of_missing_entries(app: Sphinx, env: BuildEnvironment) -> None:
    """Warn of each parameter that no page describes, if conf.py asks or its page was taken over."""
    data, required = domain_data(env), inputs_of(env).must_be_documented
    taken_over = {docname for docname in data.pages if not is_generated(app, docname)}
    if not taken_over and not required:
        return
    project = catalogues_of(env)
    homes = {ref.key: docname for docname, ref in plan_homes(project)}
    described = {entry.key for entry in data.entries()} | data.descriptions.keys()
    for catalogue in project.by_id.values():
        for parameter in catalogue.parameters:
            key = qualified(catalogue, parameter.name)
            if key in described:
                continue
            if homes.get(key) in taken_over:
                message = f"this page takes over the category of {parameter.name}, which has no entry now"
                warn(WarningType.MISSING, message, f"{env.doc2path(homes[key])}:1")
            elif catalogue.id in required:
                message = f"no page describes {parameter.name}, of the category {parameter.category!r}"
                warn(WarningType.MISSING, message, parameter.locations["name"])


def place_anchors(app: Sphinx, document: nodes.document) -> None:
    """Give each parameter's anchors to its first entry on a page, and drop what a condition excludes."""
    data = domain_data(app.env)
    excluded = set(data.excluded)
    taken: set[tuple[str, str]] = set()
    for node in list(document.findall(ViewNode)):
        if not conditions_hold(app, conditions_around(node)):
            node.parent.remove(node)
        elif isinstance(node, IndexNode) and node.view.table and excluded:
            rows = tuple(row for row in node.view.table.rows if row[0][0].key not in excluded)
            node["view"] = node.view._replace(table=node.view.table._replace(rows=rows))
        elif isinstance(node, EntryNode) and node["is_indexed"]:
            docname, entry = node["docname"], node.view
            # With singlehtml, all of a parameter's entries share a page, and only one may have the anchor.
            if app.builder.name == "singlehtml" and data.targets[entry.key].docname != docname:
                continue
            wanted = dict.fromkeys((entry.anchor, *node["other_anchors"], *node["standard_anchors"].values()))
            anchors = [anchor for anchor in wanted if (docname, anchor) not in taken]
            node["ids"] = [*anchors, *node["ids"]]
            taken.update((docname, anchor) for anchor in anchors)


class Linker:
    """Gives addresses for the links in light nodes and data files, which no Sphinx resolver sees."""

    def __init__(self, builder: Builder, docname: str | None) -> None:
        """Addresses are as seen from the page `docname`, or from the site's root if that is None."""
        self._builder = builder
        self._docname = docname
        self._data = domain_data(builder.env)
        self._pages: dict[str, str] = {}

    def page(self, docname: str) -> str:
        """Return the address of a page."""
        if docname not in self._pages:
            if self._docname is None:
                self._pages[docname] = self._builder.get_target_uri(docname)
            else:
                self._pages[docname] = self._builder.get_relative_uri(self._docname, docname)
        return self._pages[docname]

    def anchor(self, docname: str, anchor: str) -> str:
        """Return the address of a place on a page."""
        # With singlehtml, a page's address is itself an anchor.
        return f"{self.page(docname).partition('#')[0]}#{quote(anchor)}"

    def parameter(self, key: str) -> str | None:
        """Return the address at which this project or another describes a parameter, or None."""
        if place := self._data.place_of(key):
            return self.anchor(*place)
        env, content = self._builder.env, nodes.literal("", key)
        link = pending_link(key, self._docname or env.config.root_doc, content)
        elsewhere = self._builder.events.emit_firstresult("missing-reference", env, link, content)
        if isinstance(elsewhere, nodes.reference):
            return cast(str | None, elsewhere.get("refuri"))
        return None
