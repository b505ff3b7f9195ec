"""The language that pages are written in. The extension sets it for each build; without one, text stays."""

import re
from collections.abc import Mapping

from paramdoc.catalogue.prose import Prose, one_line

_PLACEHOLDER = re.compile(r"\{(\w+)\}")
_LABELS: dict[str, str] = {}
_PROSE: dict[str, str] = {}


def use(labels: Mapping[str, str], prose: Mapping[str, str]) -> None:
    """Set the translations of paramdoc's own labels, and those of the catalogues' text."""
    _LABELS.clear()
    _LABELS.update(labels)
    _PROSE.clear()
    _PROSE.update(prose)


def translated_labels() -> Mapping[str, str]:
    """Return the translations of paramdoc's own labels, which the scripts need too."""
    return _LABELS


def _(label: str, **values: object) -> str:
    """Translate one of paramdoc's own labels, and fill in each `{name}`."""
    if label not in _LABELS:
        return label.format(**values)
    # Not `format`, because a translator's typo must not stop a build.
    return _PLACEHOLDER.sub(lambda match: str(values.get(match[1], match[0])), _LABELS[label])


def counted(number: int) -> str:
    """Return "1 parameter" or "2 parameters", translated."""
    if number == 1:
        return _("1 parameter")
    return _("{count} parameters", count=format(number, ","))


def translated(line: str) -> str:
    """Translate a line of a catalogue's plain text."""
    if line in _PROSE:
        return one_line(_PROSE[line])
    return line


def translated_markdown(prose: Prose) -> Prose:
    """Translate a catalogue's Markdown as a whole, or else by paragraph, as Sphinx cuts its own messages."""
    if not _PROSE:
        return prose
    paragraphs = (
        _PROSE.get(paragraph.replace("\n", " "), paragraph) for paragraph in prose.text.split("\n\n")
    )
    return Prose(_PROSE.get(prose.text) or "\n\n".join(paragraphs), prose.location)
