"""Every warning that the extension gives."""

from enum import StrEnum
from pathlib import Path

from docutils.nodes import Node
from sphinx.util import logging

from paramdoc.catalogue.problems import Location

_LOGGER = logging.getLogger("paramdoc")


class Kind(StrEnum):
    """The part after `paramdoc.` in `suppress_warnings`."""

    CONFIG = "config"
    CATALOGUE = "catalogue"
    MARKUP = "markup"
    UNKNOWN = "unknown"
    AMBIGUOUS = "ambiguous"
    DOCTEST = "doctest"


class Unanswerable(Exception):
    """A directive or role asks for something that the catalogues do not have, or have twice."""

    def __init__(self, kind: Kind, message: str) -> None:
        super().__init__(message)
        self.kind = kind


def warn(kind: Kind, message: str, location: Location | Node | str) -> None:
    if isinstance(location, Location):
        location = sphinx_location(location)
    _LOGGER.warning("%s", message, type="paramdoc", subtype=kind.value, location=location)


def sphinx_location(at: Location) -> str:
    # Sphinx takes a location without a colon for a document's name, and adds a suffix to it.
    return f"{Path(at.path).absolute()}:{at.line or 1}"
