"""The queries that directives and roles run.

A query's result depends on nothing but the catalogues and its arguments, so running it again tells whether
a page is out of date. The queries about releases are in changes.py.
"""

from collections.abc import Iterator
from typing import NamedTuple

from paramdoc.catalogue.addresses import slug
from paramdoc.catalogue.lookup import fold
from paramdoc.catalogue.model import Catalogue, Category, Parameter
from paramdoc.catalogue.problems import suggestion
from paramdoc.catalogue.prose import Prose
from paramdoc.views.blocks import (
    PARTS,
    Card,
    Cards,
    Index,
    Markdown,
    Parts,
    Section,
    Table,
    Toctree,
    Tool,
    View,
    with_code_spans,
)
from paramdoc.views.command_lines import usage_of
from paramdoc.views.entries import entry_view
from paramdoc.views.pages import category_docname, folder_of, index_docname, tool_pages
from paramdoc.views.project import ParameterRef, ProjectCatalogues, QueryError, WarningType, qualified
from paramdoc.views.tables import INDEX_COLUMNS, choose, chosen_table, default_table, names_table
from paramdoc.views.translation import _, counted, translated, translated_markdown

# The words of a directive's option, or None if it is not given.
Words = tuple[str, ...] | None


class Selection(NamedTuple):
    """The parameters that a table lists. Each field that is given narrows them further."""

    catalogue: str | None
    names: tuple[str, ...]
    category: str | None
    tag: str | None
    common: bool


class EntryOptions(NamedTuple):
    """The options of a directive that shows entries. Each that is given replaces the project's setting."""

    omit: Words = None
    languages: Words = None
    program: str | None = None


def entry(
    project: ProjectCatalogues, name: str, catalogue_id: str | None, options: EntryOptions
) -> list[View]:
    """Query one parameter's entry."""
    catalogue, parameter = project.parameter(name, catalogue_id)
    return [entry_view(catalogue, parameter, _parts(project, catalogue, options))]


def category(
    project: ProjectCatalogues, name: str, catalogue_id: str | None, options: EntryOptions, columns: Words
) -> list[View]:
    """Query a category's page."""
    catalogue, chosen = project.category(name, catalogue_id)
    return _category_blocks(catalogue, chosen, _parts(project, catalogue, options), columns)


def all_categories(
    project: ProjectCatalogues, catalogue_id: str | None, options: EntryOptions, columns: Words
) -> list[View]:
    """Query a whole catalogue on one page: its description, and a section for each category."""
    catalogue = project.single(catalogue_id)
    parts = _parts(project, catalogue, options)
    blocks = _introduction(catalogue, catalogue.description)
    for each in catalogue.categories:
        usage = usage_of(catalogue, each, parts.program)
        anchor = (usage and usage.anchor) or f"category-{slug(each.id)}"
        content = tuple(_category_blocks(catalogue, each, parts, columns))
        blocks.append(Section(translated(each.title), anchor, content))
    return blocks


def _category_blocks(catalogue: Catalogue, category: Category, parts: Parts, columns: Words) -> list[View]:
    """Return a category's usage line, and for each section its introduction, a table and the entries."""
    members, visitors = _members_by_section(catalogue, category)

    def section_blocks(title: str, introduction: Prose | None) -> Iterator[View]:
        yield from _introduction(catalogue, introduction)
        own = [member for member in members[title] if member.category == category.id]
        rows = [member for member in members[title] if not member.removed]
        # The entries of options are as short as their rows would be.
        if not columns:
            rows = [member for member in rows if not member.option or member.category != category.id]
        if rows:
            yield _summary_table([ParameterRef(catalogue, member) for member in rows], columns)
        for member in own:
            yield entry_view(catalogue, member, parts, on_category_page=True)

    usage = usage_of(catalogue, category, parts.program)
    blocks: list[View] = [usage] if usage else []
    blocks += section_blocks("", category.description)
    for title, introduction in category.sections.items():
        content = tuple(section_blocks(title, introduction))
        blocks.append(Section(translated(title), f"section-{slug(title)}", content))
    if visitors:
        content = (_summary_table(visitors, columns),)
        blocks.append(Section(_("From other categories"), "from-other-categories", content))
    return blocks


def table(
    project: ProjectCatalogues, selection: Selection, columns: tuple[str, ...], first: tuple[str, ...]
) -> list[View]:
    """Query a summary table, with the given columns or else the usual ones. The rows `first` lead it."""
    refs = _select(project, selection)
    if first:
        leading = [project.parameter(name, selection.catalogue) for name in first]
        refs = list(dict.fromkeys([ref for ref in leading if ref in refs] + refs))
    return [_summary_table(refs, columns)]


def names(project: ProjectCatalogues, selection: Selection, languages: tuple[str, ...]) -> list[View]:
    """Query the table of names, in the given languages or else those that the project shows."""
    refs = _select(project, selection)
    if not selection.names:
        refs.sort(key=_alphabetical)
    titles: dict[str, str] = {}
    for catalogue in dict.fromkeys(ref.catalogue for ref in refs):
        titles |= {language.id: translated(language.title) for language in catalogue.languages}
    ids = choose("language", languages, titles) or tuple(filter(project.parts.has_language, titles))
    return [names_table(refs, {language_id: titles[language_id] for language_id in ids})]


def index(project: ProjectCatalogues, catalogue_id: str | None, search_only: bool) -> list[View]:
    """Query the search box, with a table of every parameter unless `search_only`."""
    catalogues = project.select(catalogue_id)
    ids = tuple(catalogue.id for catalogue in catalogues)
    if search_only:
        return [Index(ids, None)]
    refs = []
    for catalogue in catalogues:
        refs += [ParameterRef(catalogue, parameter) for parameter in catalogue.by_name.values()]
    refs.sort(key=_alphabetical)
    return [Index(ids, default_table(refs, INDEX_COLUMNS))]


def overview(project: ProjectCatalogues, catalogue_id: str | None, docname: str) -> list[View]:
    """Query a catalogue's description and categories. On its front page, add its pages' toctrees."""
    catalogue = project.single(catalogue_id)
    folder = folder_of(project, catalogue)
    cards = tuple(_card(catalogue, category, folder) for category in catalogue.categories)
    blocks: list[View] = [*_introduction(catalogue, catalogue.description), Cards(cards)]
    if folder is not None and docname == index_docname(folder):
        blocks.append(Toctree("", tuple(tool_pages(catalogue, folder))))
        blocks.append(Toctree(_("Categories"), tuple(card.docname for card in cards if card.docname)))
    return blocks


def explainer(project: ProjectCatalogues, catalogue_id: str | None) -> list[View]:
    """Query the tool that explains pasted settings."""
    return [Tool("explainer", project.single(catalogue_id).id)]


def link(project: ProjectCatalogues, name: str, own_catalogue: str | None) -> str:
    """Query the key of the parameter that a role names. In a catalogue's text, its own come first."""
    if own_catalogue and own_catalogue in project.by_id:
        # The newest release knows every parameter, those that this one does not have yet too.
        newest = project.by_id[own_catalogue].in_release(None)
        matches = newest.matches(name)
        if len(matches) == 1:
            return qualified(newest, matches[0].name)
    return project.parameter(name).key


def default(project: ProjectCatalogues, name: str, own_catalogue: str | None) -> str:
    """Query the default of the parameter that a role names."""
    parameter = project.parameter(link(project, name, own_catalogue)).parameter
    if not parameter.default_known:
        raise QueryError(WarningType.UNKNOWN, f"the default of {parameter.name} is not known")
    return str(parameter.default or _("none"))


def _summary_table(refs: list[ParameterRef], columns: Words) -> Table:
    return chosen_table(refs, columns) if columns else default_table(refs)


def _parts(project: ProjectCatalogues, catalogue: Catalogue, options: EntryOptions) -> Parts:
    """Return the project's choice of parts, with what a directive's options replace."""
    omit, languages, program = options
    parts = project.parts._replace(program=program)
    if omit is not None:
        parts = parts._replace(omitted=choose("part", omit, PARTS))
    if languages is not None:
        ids = [language.id for language in catalogue.languages]
        parts = parts._replace(languages=choose("language", languages, ids))
    return parts


def _members_by_section(
    catalogue: Catalogue, category: Category
) -> tuple[dict[str, list[Parameter]], list[ParameterRef]]:
    """Group a category's parameters, the removed ones too. Those in no section are under "".

    Return apart those that `also_in` adds to a category with sections, and that fit none of them.
    """
    members: dict[str, list[Parameter]] = {title: [] for title in ("", *category.sections)}
    visitors = []
    removed = [parameter for parameter in catalogue.removed if parameter.category == category.id]
    for parameter in (*category.parameters, *removed):
        if parameter.section in category.sections:
            members[parameter.section].append(parameter)
        elif category.sections and parameter.category != category.id:
            visitors.append(ParameterRef(catalogue, parameter))
        else:
            members[""].append(parameter)
    return members, visitors


def _introduction(catalogue: Catalogue, prose: Prose | None) -> list[View]:
    if not prose:
        return []
    return [Markdown(translated_markdown(prose), catalogue.id)]


def _card(catalogue: Catalogue, category: Category, folder: str | None) -> Card:
    sentence = ""
    if category.description:
        sentence = translated_markdown(category.description).first_sentence()
    return Card(
        title=translated(category.title),
        size=counted(len(category.parameters)),
        text=with_code_spans(sentence),
        docname=None if folder is None else category_docname(folder, category.id),
        key=qualified(catalogue, category.parameters[0].name),
    )


def _alphabetical(ref: ParameterRef) -> tuple[str, str]:
    return ref.parameter.name.lower(), ref.key


def _select(project: ProjectCatalogues, selection: Selection) -> list[ParameterRef]:
    everything = []
    for catalogue in project.select(selection.catalogue):
        everything += [ParameterRef(catalogue, parameter) for parameter in catalogue.parameters]
    named = [project.parameter(name, selection.catalogue) for name in selection.names]
    refs = named or everything
    if selection.category:
        catalogue, category = project.category(selection.category, selection.catalogue)
        refs = [ParameterRef(catalogue, parameter) for parameter in category.parameters]
        if named:
            refs = [ref for ref in named if ref in refs]
    if selection.tag:
        _check_tag(selection.tag, everything)
        refs = [ref for ref in refs if fold(selection.tag) in map(fold, ref.parameter.tags)]
    if selection.common:
        refs = [ref for ref in refs if ref.parameter.common]
    if not refs:
        raise QueryError(WarningType.UNKNOWN, "no parameter fits all of these names and options")
    return refs


def _check_tag(tag: str, refs: list[ParameterRef]) -> None:
    known_tags = {known for ref in refs for known in ref.parameter.tags}
    if fold(tag) not in map(fold, known_tags):
        raise QueryError(WarningType.UNKNOWN, f"unknown tag {tag!r}{suggestion(tag, known_tags)}")
