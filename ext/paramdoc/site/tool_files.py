"""Files for tools: parameters.json, and llms.txt with the plain-text reference that it leads to."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from itertools import pairwise

from markdown_it import MarkdownIt
from sphinx.application import Sphinx

from paramdoc.catalogue.export import export
from paramdoc.catalogue.history import UNRELEASED
from paramdoc.catalogue.model import Catalogue, Parameter
from paramdoc.catalogue.prose import count, escape_markdown
from paramdoc.extension.fallback import writes_web_pages
from paramdoc.extension.inputs import catalogues_of, inputs_of
from paramdoc.extension.links import Linker
from paramdoc.extension.output_folder import output_of
from paramdoc.views.blocks import Entry, Parts, plain
from paramdoc.views.entries import entry_view
from paramdoc.views.pages import category_docname, folder_of
from paramdoc.views.project import qualified


def write_tool_files(app: Sphinx, error: Exception | None) -> None:
    """Write the files for tools into the site's root."""
    if error or not writes_web_pages(app.builder) or not inputs_of(app.env).has_catalogue:
        return
    files = {"parameters.json": _export, "llms.txt": _guide_for_models, "llms-full.txt": _plain_reference}
    for name, make_text in files.items():
        output_of(app.env).write(name, partial(_content, app, make_text))
    # Without this empty file, GitHub Pages drops `_static` from a site that it serves from a branch.
    output_of(app.env).write(".nojekyll", lambda: b"")


def _content(app: Sphinx, make_text: Callable[[Sphinx, Catalogue], str]) -> bytes:
    catalogue = catalogues_of(app.env).select(None)[0]
    return f"{make_text(app, catalogue).rstrip()}\n".encode()


def _export(app: Sphinx, catalogue: Catalogue) -> str:
    linker = Linker(app.builder, None)
    return export(catalogue, lambda parameter: linker.parameter(qualified(catalogue, parameter.name)))


def _title(catalogue: Catalogue) -> str:
    if catalogue.release not in (None, UNRELEASED):
        return f"# {catalogue.title}, release {catalogue.release}"
    return f"# {catalogue.title}"


def _guide_for_models(app: Sphinx, catalogue: Catalogue) -> str:
    lines = [
        f"{_title(catalogue)}\n",
        f"> The meaning, type, default and range of {count(len(catalogue.parameters))}.\n",
    ]
    if catalogue.description:
        lines.append(f"{_without_headings(catalogue.description.without_roles())}\n")
    lines += [
        "## Reference\n",
        "- [Every parameter, as plain text](llms-full.txt)",
        "- [Every parameter, as JSON](parameters.json)\n",
    ]
    folder = folder_of(catalogues_of(app.env), catalogue)
    if folder is not None:
        lines.append("## Categories\n")
        for category in catalogue.categories:
            address = app.builder.get_target_uri(category_docname(folder, category.id))
            lines.append(
                f"- [{escape_markdown(category.title)}]({address}): {count(len(category.parameters))}"
            )
    return "\n".join(lines)


def _without_headings(markdown: str) -> str:
    """Turn headings into bold lines, because in llms.txt a heading starts a list of files."""
    lines = markdown.split("\n")
    # From the end, so that the lines above keep their numbers.
    for token, content in reversed(list(pairwise(MarkdownIt().parse(markdown)))):
        if token.type == "heading_open" and token.level == 0 and token.map:
            start, end = token.map
            lines[start:end] = [f"\n**{content.content}**\n"]
    return "\n".join(lines)


def _plain_reference(_app: Sphinx, catalogue: Catalogue) -> str:
    paragraphs = [_title(catalogue)]
    for category in catalogue.categories:
        parameters = [parameter for parameter in category.parameters if parameter.category == category.id]
        if parameters:
            paragraphs.append(f"## {category.title}")
            if category.description:
                paragraphs.append(category.description.without_roles())
            paragraphs += _plain_entries(catalogue, parameters)
    if catalogue.removed:
        paragraphs += ["## Removed parameters", *_plain_entries(catalogue, catalogue.removed)]
    return "\n\n".join(paragraphs)


def _plain_entries(catalogue: Catalogue, parameters: Sequence[Parameter]) -> Iterator[str]:
    for parameter in parameters:
        yield from filter(None, _plain_entry(entry_view(catalogue, parameter, Parts())))


def _plain_entry(entry: Entry) -> Iterator[str]:
    yield f"### {entry.heading}"
    yield plain(entry.summary)
    facts = [(label, plain(cell)) for label, cell in (*entry.facts, *entry.notes)]
    if entry.badges:
        facts.append(("Tags", ", ".join(entry.badges)))
    if entry.values:
        facts += [(f"Value {plain(value)}", plain(meaning)) for value, meaning in entry.values.rows]
    facts += [(f"{language} name", name) for language, name in entry.names]
    yield "\n".join(f"- {label}: {text}" for label, text in facts)
    for markdown in filter(None, (entry.notice, entry.description)):
        yield markdown.prose.without_roles()
    for snippet in (*entry.snippets, *entry.examples):
        yield _code_block(snippet.title, snippet.code)
        if snippet.output:
            yield _code_block("Output", snippet.output)


def _code_block(title: str, code: str) -> str:
    return f"{title}:\n\n    " + code.replace("\n", "\n    ")
