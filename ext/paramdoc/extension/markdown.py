"""Parses a catalogue's Markdown, in the same way whatever the host page's syntax and settings."""

import os
import re
from contextlib import suppress
from glob import glob
from pathlib import Path, PurePath
from typing import Any, cast
from urllib.parse import unquote

from docutils import nodes
from docutils.utils import get_source_line, new_document
from markdown_it.tree import SyntaxTreeNode
from myst_parser.config.main import MdParserConfig
from myst_parser.mdit_to_docutils.base import token_line
from myst_parser.mdit_to_docutils.sphinx_ import SphinxRenderer
from myst_parser.parsers.mdit import create_md_parser
from sphinx import addnodes
from sphinx.environment import BuildEnvironment
from sphinx.util.docutils import LoggingReporter
from sphinx.util.i18n import get_image_filename_for_language

from paramdoc.catalogue.files import file_digest, file_inside, is_image
from paramdoc.catalogue.problems import Location
from paramdoc.catalogue.prose import Prose
from paramdoc.extension.data import OWN_CATALOGUE
from paramdoc.extension.incremental import run_query
from paramdoc.extension.inputs import catalogues_of
from paramdoc.extension.log import warn
from paramdoc.extension.nodes import TYPESET
from paramdoc.extension.sections import OUR_PAGE
from paramdoc.views import queries
from paramdoc.views.project import ProjectCatalogues, QueryError, WarningType

_CONFIG = MdParserConfig(
    enable_extensions={"colon_fence", "deflist", "dollarmath"},
    dmath_allow_labels=False,
    dmath_allow_space=False,
    dmath_allow_digits=False,
    # HTML stays text. The rest only makes sense once in a document, and an entry can be shown anywhere.
    disable_syntax=[
        *("html_block", "html_inline", "hr", "front_matter", "footnote_def", "footnote_ref"),
        *("myst_target", "myst_block_break", "myst_line_comment"),
    ],
)
# The directives that a catalogue may use. Others could read files, run code or emit raw output.
_DIRECTIVES = {
    *("admonition", "attention", "caution", "danger", "error", "hint", "important", "note", "seealso", "tip"),
    *("warning", "code", "code-block", "list-table", "math", "rubric", "table"),
    *("deprecated", "versionadded", "versionchanged", "versionremoved"),
}
_WEB_ADDRESS = re.compile(r"https?://", re.IGNORECASE)
_INLINE_IMAGE = re.compile(r"data:image/(gif|png|jpeg|webp);", re.IGNORECASE)
# A browser ignores these characters around and inside an address's scheme.
_BLANKS = re.compile(r"[\x00-\x20]")
_SCRIPT_SCHEMES = ("javascript:", "vbscript:", "data:")

# In maths, `\begin{name}` runs the command `\name`.
_COMMAND = re.compile(r"\\(?:(?:begin|end)\s*\{([A-Za-z]+)\*?\}|([A-Za-z@]+))")
# LaTeX runs maths as it stands. These commands open files, or can spell one that does.
_FILE_COMMANDS = re.compile(
    r"input|includ|import|file|open|read|write|csname|catcode|scantok|makeat|expl|name(use|def)"
    r"|^(pdf|sphinx|special|usepackage|usename|csuse|directlua|xetex)|^(begin|end)$",
    re.IGNORECASE,
)
# With these, MathJax, KaTeX or LaTeX make a link, set a style, or change the page's other maths.
_PAGE_COMMANDS = re.compile(
    r"(href|url|class|style|cssId|data|unicode|bbox|fcolorbox|mmlToken|require|setOptions)$"
    r"|([egx]?def|let|futurelet|global)$|html|hyper|(re)?new(?!line$)|provide|declare",
    re.IGNORECASE,
)


class _Renderer(SphinxRenderer):
    """MyST's renderer, limited to harmless directives, and with warnings that point at the catalogue."""

    def create_warning(self, message: str, subtype: Any, **details: Any) -> None:
        warn(WarningType.MARKUP, message, Location(self.document["source"], details.get("line") or 0))

    def render_directive(self, token: SyntaxTreeNode, name: str, *arguments: Any, **options: Any) -> None:
        if name in _DIRECTIVES:
            super().render_directive(token, name, *arguments, **options)
        else:
            self.create_warning(
                f"the directive {name!r} cannot be used in a catalogue", None, line=token_line(token)
            )
            self.current_node += nodes.literal_block(token.content, token.content, language="text")

    def render_restructuredtext(self, token: SyntaxTreeNode) -> None:
        self.render_directive(token, "eval-rst")

    def render_link(self, token: SyntaxTreeNode) -> None:
        if _runs_script(str(token.attrs.get("href", ""))):
            # As an ordinary link, which `sanitize_nodes` refuses.
            self.render_link_url(token)
        else:
            super().render_link(token)

    def render_link_unknown(self, token: SyntaxTreeNode) -> None:
        try:
            super().render_link_unknown(token)
        except (OSError, ValueError) as error:
            # MyST asks the file system about the address, which may be too long or hold a NUL.
            self.create_warning(f"the link leads nowhere: {error}", None, line=token_line(token, 0))
            self.render_children(token)

    def render_link_anchor(self, token: SyntaxTreeNode, target: str) -> None:
        token.attrs["href"] = target.removeprefix("#")
        self.render_link_unknown(token)
        link, env = self.current_node[-1], self.sphinx_env
        # As with the role, a link to a parameter that no page shows stays plain.
        with suppress(QueryError):
            if isinstance(link, addnodes.pending_xref):
                key = run_query(env, queries.link, link["reftarget"], env.ref_context[OWN_CATALOGUE])
                _fill_if_empty(link)
                link.attributes.update(refdomain="param", reftype="ref", reftarget=key)


class MarkdownParser:
    """The parser of one catalogue file's Markdown for one page.

    It parses into a scratch document that has the catalogue's path, so that warnings point there.
    """

    def __init__(self, page: nodes.document, path: str) -> None:
        settings = page.settings.copy()
        settings.raw_enabled = settings.file_insertion_enabled = False
        scratch = new_document(path, settings)
        scratch.reporter = LoggingReporter(path, settings.report_level, settings.halt_level)
        scratch.reporter.get_source_and_line = lambda line=None: (path, line)  # type: ignore[misc]
        parser = create_md_parser(_CONFIG, _Renderer)
        # The parser would silently leave a link to a script as text. This lets it through to a warning.
        parser.validateLink = lambda url: not url.lower().startswith("file:")  # type: ignore[method-assign]
        self._renderer = cast(_Renderer, parser.renderer)
        self._renderer.setup_render({**parser.options, "document": scratch}, {})

    def parse(self, prose: Prose, catalogue_id: str) -> list[nodes.Node]:
        """Return the nodes of a description, without anything that a catalogue may not reach."""
        holder = nodes.container()
        self._renderer.md_env.clear()
        with self._renderer.current_node_context(holder):
            self._renderer.nested_render_text(prose.text, prose.location.line - 1)
        sanitize_nodes(self._renderer.sphinx_env, holder, prose, catalogue_id)
        for link in holder.findall(addnodes.pending_xref):
            if link["reftype"] == "myst":
                _use_standard_resolver(link)
        # Sphinx would translate each paragraph again, and parse the result in the page's syntax.
        for node in holder.findall(nodes.TextElement):
            node["translatable"] = False
        for element in holder.findall(nodes.Element):
            if element["ids"]:
                element[OUR_PAGE] = self._renderer.sphinx_env.docname
        return holder.children


def _use_standard_resolver(link: addnodes.pending_xref) -> None:
    """Turn a Markdown link into a `doc` or `any` link, as a host may lack MyST's resolver."""
    if link["refdomain"] == "doc":
        link.attributes.update(refdomain="std", reftype="doc", reftarget=f"/{link['reftarget']}")
    else:
        link.attributes.update(
            refdomain="", reftype="any", reftarget=re.sub(r"\.(md|rst)$", "", link["reftarget"])
        )
    link["refwarn"] = True
    _fill_if_empty(link)


def _fill_if_empty(link: addnodes.pending_xref) -> None:
    if not link.astext():
        link.children[0] = nodes.literal("", link["reftarget"])


def sanitize_nodes(env: BuildEnvironment, holder: nodes.Element, prose: Prose, catalogue_id: str) -> None:
    """Point images at their files. Replace what a catalogue may not reach by plain text, with a warning."""

    def refuse(node: nodes.Element, written: str, cause: str, shown: str) -> None:
        warn(WarningType.MARKUP, f"{written!r} {cause}", _location_of(prose, written, node))
        plain = nodes.literal_block if isinstance(node, nodes.math_block) else nodes.inline
        node.parent.replace(node, plain("", shown))

    for image in list(holder.findall(nodes.image)):
        is_no_file = _WEB_ADDRESS.match(image["uri"]) or _INLINE_IMAGE.match(image["uri"])
        if not is_no_file and not _locate_image(env, image, catalogue_id):
            cause = "is no image inside the catalogue's folder, so it is not copied"
            refuse(image, unquote(image["uri"]), cause, image.get("alt", ""))
    for link in list(holder.findall(addnodes.download_reference)):
        if not _WEB_ADDRESS.match(link["reftarget"]) and not _is_hosts_file(env, link["reftarget"]):
            cause = "is not copied: a catalogue can offer only files of the Sphinx project's source folder"
            refuse(link, link["reftarget"], cause, link.astext())
    for reference in list(holder.findall(nodes.reference)):
        if _runs_script(reference.get("refuri", "")):
            cause = "is not linked: such an address can run a script"
            refuse(reference, unquote(reference["refuri"]), cause, reference.astext())
    for maths in [*holder.findall(nodes.math), *holder.findall(nodes.math_block)]:
        if problem := _problem_in_maths(maths.astext()):
            refuse(maths, *problem, maths.astext())
        else:
            maths["classes"] += TYPESET


def _runs_script(address: str) -> bool:
    return _BLANKS.sub("", address).lower().startswith(_SCRIPT_SCHEMES)


def _problem_in_maths(source: str) -> tuple[str, str] | None:
    """Return the first command that a catalogue's maths may not use, and the reason."""
    opens_files = "in maths could make LaTeX read or write files"
    # It spells any character by its code.
    if "^^" in source:
        return "^^", opens_files
    for match in _COMMAND.finditer(source):
        name = match[1] or match[2]
        if _FILE_COMMANDS.search(name):
            return match[0], opens_files
        # Without arguments, a new command stands for text that is checked here like the rest.
        is_abbreviation = name == "newcommand" and "#" not in source
        if _PAGE_COMMANDS.match(name) and not is_abbreviation:
            return match[0], "in maths could add a link, a style or a definition to the page"
    return None


def own_image(project: ProjectCatalogues, catalogue_id: str, name: str) -> str:
    """Query the hash of an image in a catalogue's folder, which is "" if there is no such image."""
    if catalogue_id not in project.by_id:
        return ""
    file = file_inside(Path(project.by_id[catalogue_id].path).parent, name)
    if not file or not is_image(file):
        return ""
    return file_digest(file)


def _locate_image(env: BuildEnvironment, image: nodes.image, catalogue_id: str) -> bool:
    """Point an image at its file beside the catalogue, if it is there. Return whether it may be copied."""
    catalogue, name = catalogues_of(env).by_id[catalogue_id].path, unquote(image["uri"])
    if run_query(env, own_image, catalogue_id, name):
        folder = Path(catalogue).parent
        image["uri"] = image_uri((folder / name).resolve(), env.srcdir)
    else:
        folder = Path(env.srcdir)
    files = _candidates(env, image["uri"])
    return bool(files) and all(file_inside(folder, file) and is_image(file) for file in files)


def image_uri(file: PurePath, source_folder: PurePath) -> str:
    """Return the address by which Sphinx finds an image from any page. Both paths are absolute."""
    # On Windows, no relative path leads to another drive. Sphinx takes a path with a drive as it is.
    if file.anchor != source_folder.anchor:
        return file.as_posix()
    return "/" + Path(os.path.relpath(file, source_folder)).as_posix()


def _candidates(env: BuildEnvironment, uri: str) -> list[Path]:
    """Return each file that Sphinx may take for an image: it tries one for the language, and expands `.*`."""
    if "://" in uri or "\0" in uri:
        return []
    names = (uri, get_image_filename_for_language(uri, env))
    paths = [env.relfn2path(name, env.docname)[1] for name in names]
    if uri.endswith(".*"):
        return [Path(found) for path in paths for found in glob(path)]  # noqa: PTH207
    return [Path(path) for path in paths if os.path.exists(path)]  # noqa: PTH110


def _is_hosts_file(env: BuildEnvironment, target: str) -> bool:
    return "\0" not in target and bool(file_inside(Path(env.srcdir), env.relfn2path(target, env.docname)[1]))


def _location_of(prose: Prose, written: str, node: nodes.Element) -> Location:
    """Find the line on which something is written. The parser gives only its paragraph's first line."""
    first = max((get_source_line(node)[1] or 0) - prose.location.line, 0)
    lines = enumerate(prose.text.split("\n")[first:], first)
    offset = next((number for number, line in lines if written in unquote(line)), first)
    return prose.location._replace(line=prose.location.line + offset)
