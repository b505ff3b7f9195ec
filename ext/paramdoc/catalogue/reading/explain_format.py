"""The keys that tell the explainer how a library's logs, code and settings files look.

A form is literal text with <name>, <value>, <release>, and ... for anything.
"""

from dataclasses import field

from paramdoc.catalogue.reading.fields import Flag, Scalar, Words
from paramdoc.catalogue.reading.record import Record


class SettingsFileRecord(Record):
    """The library's own settings file."""

    noun = "a settings file"
    title: Scalar | None = None
    line: Scalar | None = None
    """The form of a line. The default is `<name> = <value>`."""
    strict: Flag | None = None
    """True if the library reads one word as the value, quotes and all, after a plain name and no colon."""


class ExplainRecord(Record):
    noun = "explain"
    version: Words = field(default_factory=list)
    """Forms of a log's line that gives its release."""
    log: Words = field(default_factory=list)
    """Forms of a log's line that gives a setting. The first that fits is taken."""
    not_settings: Words = field(default_factory=list)
    """Forms of a log's lines that only look like settings."""
    lists: Words = field(default_factory=list)
    """Forms of a line that settings follow, up to an empty line."""
    alternatives: Words = field(default_factory=list)
    """As lists, but each is another choice, and the first is the best."""
    listed: Words = field(default_factory=list)
    """Forms of a line in such a list. The default is `<name> <value>`."""
    code: Words = field(default_factory=list)
    """Forms of code that sets a parameter, beyond those of the snippets. Each ends in <value>."""
    commands: Words = field(default_factory=list)
    """Programs that take name=value."""
    command_only: Words = field(default_factory=list)
    """Names that only those programs take, and that have no entry."""
    before_start: Scalar | None = None
    """The tag of the parameters that must be set first."""
    read_only: Scalar | None = None
    """The tag of those that cannot be set."""
    file: SettingsFileRecord | None = None
