"""What every page of a site has: the search, the release switcher, and the notice on an older edition."""

import json
from posixpath import join
from typing import Any

from sphinx.application import Sphinx

from paramdoc.extension.output.assets import add_search_scripts, search_sources
from paramdoc.extension.output.expansion import writes_web_pages
from paramdoc.extension.state.store import PageRecord, store_of
from paramdoc.site import GENERATOR_TAG
from paramdoc.site.editions import editions_of
from paramdoc.views.translation import _


def setup(app: Sphinx) -> None:
    # True says that the newest edition is at the site's root, and each other one in its release's folder.
    app.add_config_value("paramdoc_switcher", False, "html", types=bool)
    app.connect("html-page-context", _add_releases)
    app.connect("html-page-context", _add_search)


def _add_search(app: Sphinx, *_page: object) -> None:
    if writes_web_pages(app.builder) and (sources := search_sources(app)):
        add_search_scripts(app)
        data: dict[str, Any] = {"data-sources": json.dumps(sources)}
        app.add_js_file("paramdoc-search.js", loading_method="defer", **data)


def _add_releases(
    app: Sphinx, docname: str, _template: str, context: dict[str, Any], _doctree: object
) -> None:
    context["paramdoc_generator"] = GENERATOR_TAG
    editions = editions_of(app)
    if not editions:
        return
    current, newest = editions.current, editions.newest
    if current != newest:
        context["paramdoc_older"] = _(
            "This is the edition for {release}, an older release. The newest is {newest}.",
            release=current,
            newest=newest,
        )
    if not editions.is_linked:
        return

    root = context["content_root"] + "../" * (current != newest)
    shown = [each.anchor for each in store_of(app.env).records.get(docname, PageRecord()).entries]

    def link(release: str, homes: dict[str, str]) -> dict[str, object]:
        def address(page: str) -> str:
            return join(root, editions.folder(release), app.builder.get_target_uri(page))

        page = docname if editions.has_page(release, docname) else app.config.root_doc
        entries = {anchor: f"{address(homes[anchor])}#{anchor}" for anchor in shown if anchor in homes}
        return {
            "label": release,
            "is_current": release == current,
            "href": address(page),
            "entries": json.dumps(entries),
        }

    context["paramdoc_release_label"] = _("Release")
    context["paramdoc_releases"] = [link(release, homes) for release, homes in editions.homes.items()]
    app.add_js_file("paramdoc-switcher.js", loading_method="defer")
