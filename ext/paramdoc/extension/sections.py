"""Keeps the sections that paramdoc makes from clashing with each other, or with the host's.

Two categories may each have a section "Basic". Its anchor and its title are then unique only on their page,
which is not enough for singlehtml or for sphinx.ext.autosectionlabel.
"""

from docutils import nodes
from sphinx.application import Sphinx

from paramdoc.extension.compat import is_generated
from paramdoc.extension.data import SectionLink, domain_data
from paramdoc.extension.nodes import ViewNode

# The attribute that marks a node with an id, such as a section, as ours. It holds the name of its page.
OUR_PAGE = "paramdoc_page"


def note_sections(app: Sphinx, doctree: nodes.document) -> None:
    """Take over the labelling of our sections from autosectionlabel, which warns of a repeated title."""
    docname = app.env.docname
    for section in doctree.findall(nodes.section):
        if is_generated(app, docname):
            section[OUR_PAGE] = docname
        title = section.next_node(nodes.title)
        if title and OUR_PAGE in section and "sphinx.ext.autosectionlabel" in app.extensions:
            link = SectionLink(docname, section["ids"][0], title.astext())
            prefix = f"{docname}:" if app.config.autosectionlabel_prefix_document else ""
            label = nodes.fully_normalize_name(prefix + link.title)
            domain_data(app.env).record(docname).section_labels.setdefault(label, link)
            # The extension makes its own label from this.
            title.rawsource = f"{docname}#{link.anchor}"


def make_ids_unique(app: Sphinx, document: nodes.document) -> None:
    """Leave each id in an HTML file to the host, or else to its first use. A later section gets another."""
    if app.builder.format != "html":
        return
    ours, taken = [], set()
    for node in document.findall(nodes.Element):
        if OUR_PAGE in node or isinstance(node, ViewNode):
            ours.append(node)
        else:
            taken.update(node["ids"])
    for node in ours:
        if isinstance(node, nodes.section) and (anchor := node["ids"][0]) in taken:
            node["ids"][0] = f"{node[OUR_PAGE]}/{anchor}"
            _redirect(app, node[OUR_PAGE], anchor, node["ids"][0])
        node["ids"] = [anchor for anchor in node["ids"] if anchor not in taken]
        taken.update(node["ids"])


def _redirect(app: Sphinx, docname: str, old: str, new: str) -> None:
    """Lead the contents and the labels to a section's new anchor. The environment is saved by now."""
    for link in app.env.tocs[docname].findall(nodes.reference):
        if link["anchorname"] == f"#{old}":
            link["anchorname"] = f"#{new}"
    numbers = app.env.toc_secnumbers.get(docname, {})
    if f"#{old}" in numbers:
        numbers[f"#{new}"] = numbers[f"#{old}"]
    standard = app.env.domains.standard_domain
    for label, (page, anchor, title) in standard.labels.items():
        if (page, anchor) == (docname, old):
            standard.labels[label], standard.anonlabels[label] = (page, new, title), (page, new)
