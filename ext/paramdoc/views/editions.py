"""What the release switcher must know of every edition of a site, while only one is being built."""

from posixpath import join
from typing import NamedTuple

from paramdoc.catalogue.addresses import CHANGES_PAGE
from paramdoc.catalogue.model import Catalogue
from paramdoc.views.pages import category_docname, folder_of, home_docname
from paramdoc.views.project import ProjectCatalogues
from paramdoc.views.translation import translated


class EditionPlan(NamedTuple):
    """The pages that differ between editions, as one edition has them."""

    # The page that holds each entry, by the parameter's name.
    homes: dict[str, str]
    # The title of each category, by its page.
    category_pages: dict[str, str]


class ReleasesPlan(NamedTuple):
    """A catalogue's releases, oldest first."""

    # All of them. Those of `history` have no edition.
    timeline: tuple[str, ...]
    editions: dict[str, EditionPlan]
    changes_page: str


def plan_editions(project: ProjectCatalogues) -> dict[str, ReleasesPlan]:
    """Return, by id, the releases of each catalogue that has generated pages and several editions."""
    plans = {}
    for catalogue in project.by_id.values():
        folder = folder_of(project, catalogue)
        if len(catalogue.releases) > 1 and folder is not None:
            editions = {release: _plan(catalogue.editions[release], folder) for release in catalogue.releases}
            plans[catalogue.id] = ReleasesPlan(
                tuple(catalogue.timeline), editions, join(folder, CHANGES_PAGE)
            )
    return plans


def _plan(edition: Catalogue, folder: str) -> EditionPlan:
    homes = {name: home_docname(edition, parameter, folder) for name, parameter in edition.by_name.items()}
    titles = {category_docname(folder, each.id): translated(each.title) for each in edition.categories}
    return EditionPlan(homes, titles)
