"""Gives each parameter's anchors to the first entry of it that a page shows, and drops what is excluded."""

from typing import Any

from sphinx.application import Sphinx
from sphinx.transforms.post_transforms import SphinxPostTransform

from paramdoc.extension.nodes import EntryNode, IndexNode, ViewNode
from paramdoc.extension.state.conditions import all_hold, conditions_around
from paramdoc.extension.state.store import store_of


def setup(app: Sphinx) -> None:
    class PlaceAnchors(SphinxPostTransform):
        # Before nodes are expanded for other builders.
        default_priority = 4

        def run(self, **kwargs: Any) -> None:
            _place_anchors(app, list(self.document.findall(ViewNode)))

    app.add_post_transform(PlaceAnchors)


def _place_anchors(app: Sphinx, views: list[ViewNode[Any]]) -> None:
    store = store_of(app.env)
    excluded, taken = set(store.excluded), set[tuple[str, str]]()
    for node in views:
        if not all_hold(app, conditions_around(node)):
            node.parent.remove(node)
        elif isinstance(node, IndexNode) and (table := node.view.table) and excluded:
            rows = tuple(row for row in table.rows if row[0][0].key not in excluded)
            node["view"] = node.view._replace(table=table._replace(rows=rows))
        elif isinstance(node, EntryNode) and node["is_indexed"]:
            docname, entry = node["docname"], node.view
            # With singlehtml, all of a parameter's entries share a page, and only one may have the anchor.
            if app.builder.name != "singlehtml" or store.targets[entry.key].docname == docname:
                anchors = [
                    each for each in (entry.anchor, *node["other_anchors"]) if (docname, each) not in taken
                ]
                node["ids"] = [*dict.fromkeys(anchors), *node["ids"]]
                taken.update((docname, each) for each in anchors)
