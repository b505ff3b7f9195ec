"""Renders a flat sidebar once. Furo does so for every page, which is quadratic in categories."""

from typing import Any, cast

from sphinx.application import Sphinx
from sphinx.builders.html import StandaloneHTMLBuilder
from sphinx.environment.adapters.toctree import TocTree

from paramdoc.extension.state.store import store_of

_LINK = '<li class="toctree-l1"><a class="reference internal" href="{}">'
_CURRENT = '<li class="toctree-l1 current current-page"><a class="current reference internal" href="#">'


def setup(app: Sphinx) -> None:
    sidebar = _Sidebar()
    app.connect("write-started", sidebar.forget)
    # One on each side of furo's own handler.
    app.connect("html-page-context", sidebar.withhold, priority=200)
    app.connect("html-page-context", sidebar.supply, priority=800)


class _Sidebar:
    def __init__(self) -> None:
        self._tree: str | None = None

    def forget(self, *_arguments: object) -> None:
        self._tree = None

    def withhold(
        self, app: Sphinx, docname: str, _template: str, context: dict[str, Any], _doctree: object
    ) -> None:
        is_ours = app.config.html_theme == "furo" and store_of(app.env).generated
        if not is_ours or app.builder.name != "html" or "/" in docname:
            return
        builder = cast(StandaloneHTMLBuilder, app.builder)
        if self._tree is None:
            # As the search page sees it, where no entry is the current one.
            tree = TocTree(app.env).get_toctree_for(
                "search", builder, False, includehidden=True, maxdepth=-1, titles_only=True
            )
            self._tree = builder.render_partial(tree)["fragment"]
        # Nested entries need furo's markup for folding them.
        if "toctree-l2" not in self._tree:
            context["paramdoc_toctree"] = context["toctree"]
            context["toctree"] = lambda **_options: ""
            context["paramdoc_sidebar"] = self._tree.replace(
                _LINK.format(builder.get_target_uri(docname)), _CURRENT
            )

    def supply(
        self, _app: Sphinx, _docname: str, _template: str, context: dict[str, Any], _doctree: object
    ) -> None:
        if "paramdoc_sidebar" in context:
            context["furo_navigation_tree"] = context["paramdoc_sidebar"]
            context["toctree"] = context["paramdoc_toctree"]
