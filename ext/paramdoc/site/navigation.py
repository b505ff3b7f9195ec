"""What every page of a site has: the search, the release switcher, and the notice on an older edition."""

import json
from posixpath import basename, join
from typing import Any
from urllib.parse import quote

from sphinx.application import Sphinx

from paramdoc.catalogue.addresses import CHANGES_PAGE, release_folder
from paramdoc.extension.output.assets import add_search_scripts, search_sources
from paramdoc.extension.output.expansion import writes_web_pages
from paramdoc.extension.state.inputs import inputs_of
from paramdoc.extension.state.store import PageRecord, store_of
from paramdoc.site import GENERATOR_TAG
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
    store = store_of(app.env)
    if not store.editions:
        return
    catalogue_id, editions = next(iter(store.editions.items()))
    newest = list(editions)[-1]
    current = inputs_of(app.env).releases.get(catalogue_id, newest)
    if current != newest:
        context["paramdoc_older"] = _(
            "This is the edition for {release}, an older release. The newest is {newest}.",
            release=current,
            newest=newest,
        )
    if not app.config.paramdoc_switcher or current not in editions:
        return

    root = context["content_root"] + "../" * (current != newest)
    record = store.records.get(docname, PageRecord())
    shown = [each.anchor for each in record.entries]
    # Other pages are in every edition.
    is_category = docname in editions[current].values() and basename(docname) != CHANGES_PAGE

    def link(release: str, homes: dict[str, str]) -> dict[str, object]:
        def address(page: str) -> str:
            folder = "" if release == newest else quote(release_folder(release))
            return join(root, folder, app.builder.get_target_uri(page))

        page = app.config.root_doc if is_category and docname not in homes.values() else docname
        entries = {anchor: f"{address(homes[anchor])}#{anchor}" for anchor in shown if anchor in homes}
        return {
            "label": release,
            "is_current": release == current,
            "href": address(page),
            "entries": json.dumps(entries),
        }

    context["paramdoc_release_label"] = _("Release")
    context["paramdoc_releases"] = [link(release, homes) for release, homes in editions.items()]
    app.add_js_file("paramdoc-switcher.js", loading_method="defer")
