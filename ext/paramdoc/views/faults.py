"""What can be wrong with a project's catalogues, or with a question about them."""

from enum import StrEnum

# In place of a message, for a fault that only follows from another.
ALREADY_REPORTED = "already reported"


class Kind(StrEnum):
    """The part after `paramdoc.` in `suppress_warnings`."""

    CONFIG = "config"
    CATALOGUE = "catalogue"
    MARKUP = "markup"
    UNKNOWN = "unknown"
    AMBIGUOUS = "ambiguous"
    MISSING = "missing"
    DOCTEST = "doctest"


class Unanswerable(Exception):
    """A directive or role asks for something that the catalogues do not have, or have twice."""

    def __init__(self, kind: Kind, message: str) -> None:
        super().__init__(message)
        self.kind = kind
