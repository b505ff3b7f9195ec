"""Makes a `Catalogue` for each release from the file's record."""

from collections.abc import Iterator
from dataclasses import replace

from paramdoc.catalogue.addresses import SAFE_ID, slug
from paramdoc.catalogue.model import Catalogue, Category, Parameter
from paramdoc.catalogue.problems import Problems
from paramdoc.catalogue.prose import one_line
from paramdoc.catalogue.reading.format import CatalogueRecord, CategoryRecord
from paramdoc.catalogue.resolving.forms import make_forms
from paramdoc.catalogue.resolving.outlines import make_outlines
from paramdoc.catalogue.resolving.parameters import Draft, ParameterMaker
from paramdoc.catalogue.resolving.releases import earlier_keys, lifetime
from paramdoc.catalogue.resolving.scalars import prose_from


def category_id(record: CategoryRecord) -> str:
    """Always safe as a file name, even where the checks refuse what was written."""
    return str(record.id) if record.id and SAFE_ID.fullmatch(record.id) else slug(record.title) or "category"


def make_editions(
    record: CatalogueRecord, files: tuple[str, ...], frame: str, problems: Problems
) -> tuple[Catalogue, list[Draft]]:
    """The newest, through which the others are reached, and every parameter of each for the checks."""
    maker = ParameterMaker(record, problems)
    releases = tuple(dict.fromkeys(map(str, record.releases)))
    editions: dict[str | None, Catalogue] = {}
    resolved = {
        release: list(_parameters(record, maker, releases, position))
        for position, release in enumerate(releases or (None,))
    }
    tags = {tag for known in resolved.values() for parameter in known for tag in parameter.tags}
    outlines = tuple(make_outlines(record, resolved, maker.value_of, problems))
    forms = make_forms(record.explain, tags, problems)
    for release, known in resolved.items():
        present = tuple(parameter for parameter in known if not parameter.removed)
        newest = editions[release] = Catalogue(
            path=files[0],
            files=files,
            frame=frame,
            id=str(record.id) if SAFE_ID.fullmatch(record.id) else slug(record.id) or "catalogue",
            title=one_line(record.title),
            description=prose_from(record.description),
            releases=releases,
            release=release,
            outlines=outlines,
            infinity=maker.infinity,
            constants=maker.constants,
            constant_numbers=maker.constant_numbers,
            types=maker.declared_types,
            forms=forms,
            synonyms=tuple(tuple(map(one_line, group)) for group in record.synonyms),
            languages=tuple(writer.language for writer in maker.writers),
            categories=_categories(record, present),
            parameters=present,
            removed=tuple(parameter for parameter in known if parameter.removed),
            editions=editions,
        )
    return newest, maker.drafts


def _parameters(
    catalogue: CatalogueRecord, maker: ParameterMaker, releases: tuple[str, ...], position: int
) -> Iterator[Parameter]:
    for category in catalogue.categories:
        home = category_id(category)
        for record in category.parameters:
            present = lifetime(record, releases)
            if not record.name or position < present.start:
                continue
            keys = earlier_keys(record, releases, position)
            moved_to = keys.pop("category", None)
            as_it_was = (
                replace(record, **{**keys, "type": keys.get("type") or record.type}) if keys else record
            )
            yield maker.make(
                as_it_was,
                str(moved_to or home),
                removed=position not in present,
                is_current=present.stop >= len(releases),
            )


def _categories(catalogue: CatalogueRecord, parameters: tuple[Parameter, ...]) -> tuple[Category, ...]:
    members: dict[str, list[Parameter]] = {}
    for parameter in parameters:
        members.setdefault(parameter.category, []).append(parameter)
    for parameter in parameters:
        for other in set(parameter.also_in) - {parameter.category}:
            members.setdefault(other, []).append(parameter)
    return tuple(
        _category(record, own_id, members.pop(own_id))
        for record in catalogue.categories
        if (own_id := category_id(record)) in members
    )


def _category(record: CategoryRecord, own_id: str, members: list[Parameter]) -> Category:
    introductions = {one_line(title): prose_from(text) for title, text in record.sections.items()}
    titles = (each.section for each in members if each.section and each.category == own_id)
    sections = {title: introductions.get(title) for title in titles}
    return Category(own_id, one_line(record.title), prose_from(record.description), tuple(members), sections)
