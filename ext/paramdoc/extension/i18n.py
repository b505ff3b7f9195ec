"""Loads a build's translations, and gives the gettext builder what there is to translate."""

import struct
from contextlib import suppress
from pathlib import Path

from babel.messages.pofile import read_po
from docutils import nodes
from sphinx.application import Sphinx
from sphinx.builders import Builder
from sphinx.builders.gettext import I18nBuilder
from sphinx.util.i18n import CatalogRepository

from paramdoc.catalogue.addresses import file_stem
from paramdoc.catalogue.problems import Location
from paramdoc.extension.compat import add_gettext_message, is_generated, read_mo_file
from paramdoc.extension.inputs import catalogues_of
from paramdoc.views import translation

_DOMAIN = "paramdoc"
_LOCALES = Path(__file__).parents[1] / "locales"


def use_translations(app: Sphinx) -> object:
    """Set the language of the views, and return what was loaded, since the pages depend on it."""
    labels: dict[str, str] = {}
    prose: dict[str, str] = {}
    if app.builder.use_message_catalog:
        language = app.config.language or "en"
        files = _hosts_files(app, language)
        # A catalogue's text is looked up in every domain, so `gettext_compact` has no say. Ours win.
        prose = _read_messages(sorted(files, key=lambda file: not file.stem.startswith(f"{_DOMAIN}-")))
        labels = _shipped_labels(language.replace("-", "_").partition("_")[0])
        if files:
            domains = (_DOMAIN, "sphinx", app.config.gettext_compact)
            hosts = _read_messages([file for domain in domains for file in files if file.stem == domain])
            labels |= {label: hosts[label] for label in _all_labels() if label in hosts}
    translation.use(labels, prose)
    return labels, prose


def mark_stub_untranslatable(app: Sphinx, doctree: nodes.document) -> None:
    """Hide a stub's headings from gettext. They are a catalogue's text or our labels, extracted as such."""
    if is_generated(app, app.env.docname):
        for title in doctree.findall(nodes.title):
            title["translatable"] = False


def extract_messages(app: Sphinx, builder: Builder) -> None:
    """Give the gettext builder the catalogues' text and paramdoc's own labels."""
    if not isinstance(builder, I18nBuilder):
        return
    compact = app.config.gettext_compact
    single_domain = compact if isinstance(compact, str) else ""
    for catalogue in catalogues_of(app.env).by_id.values():
        domain = single_domain or file_stem(f"{_DOMAIN}-{catalogue.id}", room_for=".pot")
        for text, location in catalogue.translatable_text():
            add_gettext_message(builder, domain, text, location)
    for label in _all_labels():
        add_gettext_message(builder, single_domain or _DOMAIN, label, Location(_DOMAIN, 1))


def _hosts_files(app: Sphinx, language: str) -> list[Path]:
    """Return the host's .mo files for a language. By now Sphinx has compiled them."""
    config = app.config
    files = []
    for folder in CatalogRepository(
        app.srcdir, config.locale_dirs, language, config.source_encoding
    ).locale_dirs:
        files += sorted(Path(folder, language, "LC_MESSAGES").rglob("*.mo"))
    return files


def _read_messages(files: list[Path]) -> dict[str, str]:
    """Return the messages of all the files. The first file that has a message wins."""
    messages: dict[str, str] = {}
    for file in reversed(files):
        # Sphinx skips a damaged one too.
        with suppress(OSError, ValueError, struct.error), file.open("rb") as opened:
            messages |= read_mo_file(opened)
    return messages


def _shipped_labels(language: str) -> dict[str, str]:
    file = _LOCALES / f"{language}.po"
    if not file.is_file():
        return {}
    with file.open("rb") as opened:
        return {str(message.id): str(message.string) for message in read_po(opened) if message.id}


def _all_labels() -> list[str]:
    # Every shipped language has them all.
    return list(_shipped_labels("de"))
