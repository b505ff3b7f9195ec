"""A site's editions, as the one that is being built sees them."""

from posixpath import basename
from typing import NamedTuple
from urllib.parse import quote

from sphinx.application import Sphinx

from paramdoc.catalogue.addresses import CHANGES_PAGE, release_folder
from paramdoc.extension.state.inputs import inputs_of
from paramdoc.extension.state.store import store_of


class Editions(NamedTuple):
    # Release, to an entry's anchor, to its page.
    homes: dict[str, dict[str, str]]
    current: str
    newest: str
    # Whether every edition is built, the newest at the root and the others in their folders.
    is_linked: bool

    def folder(self, release: str) -> str:
        return "" if release == self.newest else quote(release_folder(release))

    def has_page(self, release: str, docname: str) -> bool:
        """Only a category's page can be missing from an edition."""
        is_category = docname in self.homes[self.current].values() and basename(docname) != CHANGES_PAGE
        return not is_category or docname in self.homes[release].values()


def editions_of(app: Sphinx) -> Editions | None:
    for catalogue_id, homes in store_of(app.env).editions.items():
        newest = list(homes)[-1]
        current = inputs_of(app.env).releases.get(catalogue_id, newest)
        return Editions(homes, current if current in homes else newest, newest, app.config.paramdoc_switcher)
    return None
