"""What every page of a site has for getting around: the search dialog and the release switcher."""

import json
from html import escape
from itertools import groupby
from posixpath import join
from typing import Any, NamedTuple
from urllib.parse import quote, urlencode

from docutils import nodes
from sphinx.addnodes import pending_xref
from sphinx.application import Sphinx
from sphinx.environment import BuildEnvironment

from paramdoc.catalogue.addresses import anchor, release_folder
from paramdoc.extension.assets import add_scripts, add_search_scripts, search_sources
from paramdoc.extension.data import PageRecord, domain_data
from paramdoc.extension.fallback import writes_web_pages
from paramdoc.extension.inputs import inputs_of
from paramdoc.site import GENERATOR_TAG
from paramdoc.views.editions import ReleasesPlan
from paramdoc.views.translation import _


class Editions(NamedTuple):
    """A site's editions, one for each release, as seen from the one that is being built."""

    catalogue_id: str
    plan: ReleasesPlan
    current: str
    newest: str
    # Whether every edition is built, the newest at the root and the others in their folders.
    is_linked: bool

    def folder(self, release: str) -> str:
        """Return the address of an edition, relative to the site's root."""
        if release == self.newest:
            return ""
        return quote(release_folder(release))

    def has_page(self, release: str, docname: str) -> bool:
        """Tell whether an edition has one of this edition's pages. Only a category's can be missing."""
        here, there = self.plan.editions[self.current], self.plan.editions[release]
        return docname not in here.category_pages or docname in there.category_pages

    def address(self, app: Sphinx, origin: str, release: str, docname: str, name: str = "") -> str:
        """Return the address of any edition's page, or of an entry on it, from the page `origin`."""
        depth = app.builder.get_target_uri(origin).count("/") + (self.current != self.newest)
        page = join("../" * depth or "./", self.folder(release), app.builder.get_target_uri(docname))
        return f"{page}#{quote(anchor(self.catalogue_id, name))}" if name else page


def editions_of(app: Sphinx) -> Editions | None:
    """Return the editions of the first catalogue that has generated pages and several releases."""
    for catalogue_id, plan in domain_data(app.env).editions.items():
        newest = list(plan.editions)[-1]
        current = inputs_of(app.env).releases.get(catalogue_id, newest)
        if current not in plan.editions:
            current = newest
        return Editions(catalogue_id, plan, current, newest, app.config.paramdoc_switcher)
    return None


def add_search_dialog(app: Sphinx, *_page: object) -> None:
    """Add to a page the scripts that open the search from it."""
    sources = search_sources(app)
    if sources and writes_web_pages(app.builder):
        add_search_scripts(app)
        attributes: dict[str, Any] = {"data-sources": json.dumps(sources)}
        app.add_js_file("paramdoc-search.js", loading_method="defer", **attributes)


def link_to_other_edition(
    app: Sphinx, _env: BuildEnvironment, node: pending_xref, content: nodes.Element
) -> nodes.reference | None:
    """Lead a link to the newest edition that has the parameter, if this one lacks it."""
    if node.get("refdomain") != "param" or "failure" in node or not writes_web_pages(app.builder):
        return None
    editions = editions_of(app)
    catalogue_id, _colon, name = node["reftarget"].partition(":")
    if not editions or not editions.is_linked or catalogue_id != editions.catalogue_id:
        return None
    if name in editions.plan.editions[editions.current].homes:
        return None
    for release, edition in reversed(editions.plan.editions.items()):
        if name in edition.homes:
            address = editions.address(app, node["refdoc"], release, edition.homes[name], name)
            return nodes.reference("", "", content, internal=True, refuri=address)
    return None


def add_switcher(
    app: Sphinx, docname: str, _template: str, context: dict[str, Any], _doctree: object
) -> None:
    """Give a page's template the links to the other editions, and the title and notice of an older one."""
    context["paramdoc_generator"] = GENERATOR_TAG
    app.add_js_file("paramdoc-drawers.js", loading_method="defer")
    editions = editions_of(app)
    if not editions:
        return
    if editions.current != editions.newest:
        if editions.current not in context["docstitle"].split():
            context["docstitle"] += f" {escape(editions.current)}"
        context["paramdoc_older"] = _(
            "This is the edition for {release}, an older release. The newest is {newest}.",
            release=editions.current,
            newest=editions.newest,
        )
    if editions.is_linked:
        switcher = _Switcher(app, editions, docname)
        context["paramdoc_switcher"] = {
            "label": _("Release"),
            "choices": switcher.choices(),
            "changes_label": _("What changed since"),
            "names": json.dumps(list(switcher.names.items())),
            "absent": json.dumps([*switcher.absent_names, *switcher.absent_categories.values()]),
        }
        add_scripts(app, "page.js")
        app.add_js_file("paramdoc-switcher.js", loading_method="defer")


class _Switcher:
    """The links from one page to the site's other releases.

    A link to something that an edition lacks leads to the nearest page, and names the thing as `absent`.
    """

    def __init__(self, app: Sphinx, editions: Editions, docname: str) -> None:
        self._app = app
        self._editions = editions
        self._docname = docname
        entries = domain_data(app.env).records.get(docname, PageRecord()).entries
        # The name of each entry of the page, by its anchor.
        self.names = {entry.anchor: entry.name for entry in entries}
        plans, here = editions.plan.editions.values(), editions.plan.editions[editions.current]
        self._homes = {name: home for plan in plans for name, home in plan.homes.items()}
        self._category_titles = {page: title for plan in plans for page, title in plan.category_pages.items()}
        # The parameters that this edition lacks, and to which this page is the nearest.
        self.absent_names = [
            name
            for name, home in self._homes.items()
            if name not in here.homes and self._nearest(editions.current, home) == docname
        ]
        # The same for categories, each in words by its page.
        self.absent_categories = {
            page: _category_words(title)
            for page, title in self._category_titles.items()
            if page != docname and self._nearest(editions.current, page) == docname
        }

    def choices(self) -> list[dict[str, object]]:
        """Return a link for each edition, and a menu for each run of releases that have none."""
        plan = self._editions.plan
        choices: list[dict[str, object]] = []
        for have_editions, releases in groupby(plan.timeline, key=plan.editions.__contains__):
            if have_editions:
                choices += map(self._edition_link, releases)
            else:
                choices.append(self._changes_menu(list(releases)))
        return choices

    def _edition_link(self, release: str) -> dict[str, object]:
        """Return the link to this page in an edition, with the address there of each name that it knows."""
        if release == self._editions.current:
            return {"label": release}
        places = {name: self._parameter(release, name) for name in (*self.names.values(), *self.absent_names)}
        places |= {words: self._page(release, page) for page, words in self.absent_categories.items()}
        href = self._page(release, self._docname)
        return {"label": release, "href": href, "places": json.dumps(list(places.items()))}

    def _parameter(self, release: str, name: str) -> str:
        homes = self._editions.plan.editions[release].homes
        if name in homes:
            return self._address(release, homes[name], name)
        home = self._homes.get(name, self._docname)
        return f"{self._address(release, self._nearest(release, home))}?{urlencode({'absent': name})}"

    def _page(self, release: str, docname: str) -> str:
        nearest = self._nearest(release, docname)
        if nearest == docname:
            return self._address(release, docname)
        words = _category_words(self._category_titles[docname])
        return f"{self._address(release, nearest)}?{urlencode({'absent': words})}"

    def _nearest(self, release: str, docname: str) -> str:
        """Return a page itself, or the front page if it is that of a category that the edition lacks."""
        if (
            docname in self._category_titles
            and docname not in self._editions.plan.editions[release].category_pages
        ):
            return str(self._app.config.root_doc)
        return docname

    def _changes_menu(self, releases: list[str]) -> dict[str, object]:
        """Return links to what has changed since each of these releases."""
        page = self._address(self._editions.newest, self._editions.plan.changes_page)
        label = releases[0]
        if len(releases) > 1:
            label += f"\N{EN DASH}{releases[-1]}"
        return {
            "label": label,
            "changes": [(release, f"{page}?{urlencode({'from': release})}") for release in releases],
        }

    def _address(self, release: str, docname: str, name: str = "") -> str:
        return self._editions.address(self._app, self._docname, release, docname, name)


def _category_words(title: str) -> str:
    return _("the category “{title}”", title=title)
