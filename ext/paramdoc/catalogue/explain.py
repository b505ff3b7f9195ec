"""The keys that tell the explainer how a library's logs, code and settings files look.

A *form* describes a line. It is literal text with the marks <name>, <value> and <release>, in which
`...` stands for any text.
"""

import re
from collections.abc import Collection, Mapping
from dataclasses import field
from typing import Annotated, NamedTuple

from paramdoc.catalogue.problems import Problems, suggestion
from paramdoc.catalogue.prose import one_line
from paramdoc.catalogue.records import Flag, Form, Line, Record, Scalar, Words, flag_from
from paramdoc.catalogue.yaml_tree import Text, is_null

# Each `...` multiplies the time that a line can take to match.
_MAX_WILDCARDS = 2
_NameMap = Annotated[
    dict[Scalar, Scalar], Form({"type": "object", "additionalProperties": {"type": ["string", "null"]}})
]
_NumberMap = Annotated[
    dict[Scalar, Scalar], Form({"type": "object", "additionalProperties": {"type": ["number", "string"]}})
]


class SettingsFileRecord(Record):
    """The library's own settings file."""

    noun = "a settings file"
    title: Scalar | None = None
    line: Scalar | None = None
    """The form of a line. The default is `<name> = <value>`."""
    strict: Flag | None = None
    """True if the library reads one word as the value, quotes and all, after a plain name and no colon."""


class MessageRecord(Record):
    """A message that the library prints, and what to do about it."""

    noun = "a message"
    title: Line
    match: Words
    """Forms of the message, without marks. Any one of them may stand anywhere in a line."""
    only_with: Words = field(default_factory=list)
    """Forms of which one must stand within ten lines of the message."""
    caused_by: Words = field(default_factory=list)
    """The parameters that bring the message about. The page names those that the text sets."""
    only_if_set: Flag | None = None
    """True if the advice holds only where the text sets one of them."""
    advice: Line
    parameters: Words = field(default_factory=list)
    """The parameters to try, the most promising first."""
    guide: Scalar | None = None
    """The Sphinx label of a section that says more."""


class ExplainRecord(Record):
    """How the explainer recognises the library's logs, code and settings files."""

    noun = "explain"
    version: Words = field(default_factory=list)
    """Forms of a log's line that gives its release."""
    log: Words = field(default_factory=list)
    """Forms of a log's line that gives a setting. The first that fits is taken."""
    refusals: Words = field(default_factory=list)
    """Forms of a line in which the library refuses a setting. The first that fits is taken."""
    not_settings: Words = field(default_factory=list)
    """Forms of a log's lines that only look like settings."""
    solves: Words = field(default_factory=list)
    """Forms of a log's line that starts a solve. Settings after it belong to the next run."""
    resets: Words = field(default_factory=list)
    """Forms of a log's line, or of a call, that returns every parameter to its default."""
    lists: Words = field(default_factory=list)
    """Forms of a line that settings follow, up to an empty line."""
    alternatives: Words = field(default_factory=list)
    """As lists, but each is another choice, and the first is the best."""
    listed: Words = field(default_factory=list)
    """Forms of a line in such a list. The default is `<name> <value>`."""
    code: Words = field(default_factory=list)
    """Forms of code in which an unknown name is surely a mistake. Each ends in <value>."""
    typed_code: Words = field(default_factory=list)
    """As code, for calls that take only a plain name or their own constant, and a value of the right type."""
    code_constants: _NumberMap = field(default_factory=dict)
    """The library's constants that code gives as values, each with its number."""
    commands: Words = field(default_factory=list)
    """Programs that take name=value."""
    command_only: Words = field(default_factory=list)
    """Names that only those programs take, and that have no entry."""
    before_start: Scalar | None = None
    """The tag of the parameters that must be set first."""
    read_only: Scalar | None = None
    """The tag of those that cannot be set."""
    file: SettingsFileRecord | None = None
    tool_names: _NameMap = field(default_factory=dict)
    """Other tools' names, each with the parameter that it stands for, or nothing if it is that tool's own."""
    other_libraries: Words = field(default_factory=list)
    """Libraries whose settings may stand in the same text, and are skipped."""
    undocumented_prefixes: Words = field(default_factory=list)
    """How the names start that the library accepts but does not document."""
    example: Scalar | None = None
    """The text that the explainer offers to try."""
    messages: list[MessageRecord] = field(default_factory=list)


class Message(NamedTuple):
    """A message that the library prints, with advice. Its text is not translated."""

    title: str
    match: tuple[str, ...]
    only_with: tuple[str, ...]
    caused_by: tuple[str, ...]
    only_if_set: bool
    advice: str
    parameters: tuple[str, ...]
    # Empty if it has none.
    guide: str


class Explain(NamedTuple):
    """A catalogue's checked `explain` keys."""

    messages: tuple[Message, ...]
    # The name of the parameter is empty for a name that is the other tool's own.
    tool_names: Mapping[str, str]
    example: str
    # The other keys, as the explainer's scripts take them.
    forms: Mapping[str, object]


def make_explain(
    record: ExplainRecord | None, names: Collection[str], tags: Collection[str], problems: Problems
) -> Explain:
    """Check the `explain` keys against the names and tags of the parameters of every release."""
    record = record or ExplainRecord()
    messages = tuple(_message(message, names, problems) for message in record.messages)
    targets = {str(name): target for name, target in record.tool_names.items() if not is_null(target)}
    _check_names([target for target in targets.values() if target], names, problems)
    tool_names = {str(name): str(targets.get(name, "")) for name in record.tool_names}
    return Explain(messages, tool_names, str(record.example or ""), _forms(record, tags, problems))


def _message(record: MessageRecord, names: Collection[str], problems: Problems) -> Message:
    _check_names([*record.caused_by, *record.parameters], names, problems)
    only_if_set = flag_from(record.only_if_set, "only_if_set", problems)
    if only_if_set and not record.caused_by:
        problems.report(record.title.location, "'only_if_set' needs a parameter under 'caused_by'")
    if not record.match:
        problems.report(record.title.location, "a message needs at least one form under 'match'")
    for form in (*record.match, *record.only_with):
        if not form.replace("...", "").strip():
            problems.report(form.location, f"the form {form!r} would match every line")
    return Message(
        title=one_line(record.title),
        match=tuple(_valid_forms(record.match, problems, [])),
        only_with=tuple(_valid_forms(record.only_with, problems, [])),
        caused_by=tuple(map(str, record.caused_by)),
        only_if_set=only_if_set,
        advice=one_line(record.advice),
        parameters=tuple(map(str, record.parameters)),
        guide=one_line(record.guide),
    )


def _check_names(given: list[Text], names: Collection[str], problems: Problems) -> None:
    for name in given:
        if name not in names:
            problems.report(name.location, f"no parameter is named {name!r}{suggestion(name, names)}")


def _forms(record: ExplainRecord, tags: Collection[str], problems: Problems) -> dict[str, object]:
    for tag in (record.before_start, record.read_only):
        if tag and tag not in tags:
            problems.report(tag.location, f"no parameter has the tag {tag!r}{suggestion(tag, tags)}")
    return {
        "version": _valid_forms(record.version, problems, ["<release>"]),
        "log": _valid_forms(record.log, problems, ["<name>"], optional="<value>"),
        "refusals": _valid_forms(record.refusals, problems, ["<name>"], optional="<value>"),
        "notSettings": _valid_forms(record.not_settings, problems, []),
        "solves": _valid_forms(record.solves, problems, []),
        "resets": _valid_forms(record.resets, problems, []),
        "lists": _valid_forms(record.lists, problems, []),
        "alternatives": _valid_forms(record.alternatives, problems, []),
        "listed": _valid_forms(record.listed, problems, ["<name>", "<value>"]) or ["<name> <value>"],
        "code": _valid_forms(record.code, problems, ["<name>", "<value>"], last="<value>"),
        "typedCode": _valid_forms(record.typed_code, problems, ["<name>", "<value>"], last="<value>"),
        "codeConstants": _code_constants(record.code_constants, problems),
        "commands": list(map(str, record.commands)),
        "commandOnly": list(map(str, record.command_only)),
        "otherLibraries": [str(name) for name in record.other_libraries if name],
        "undocumentedPrefixes": [str(prefix) for prefix in record.undocumented_prefixes if prefix],
        "beforeStart": str(record.before_start or ""),
        "readOnly": str(record.read_only or ""),
        "file": _settings_file(record.file or SettingsFileRecord(), problems),
    }


def _code_constants(numbers: dict[Text, Text], problems: Problems) -> dict[str, str]:
    """Return each constant's number as text, which the script reads as it reads a pasted number."""
    for name, number in numbers.items():
        try:
            float(number)
        except ValueError:
            problems.report(name.location, f"the constant {name!r} needs a number")
    return {str(name): str(number) for name, number in numbers.items()}


def _settings_file(record: SettingsFileRecord, problems: Problems) -> dict[str, object]:
    line = "<name> = <value>"
    if record.line and _valid_forms([record.line], problems, ["<name>", "<value>"]):
        line = str(record.line)
    strict = flag_from(record.strict, "strict", problems)
    return {"title": str(record.title or ""), "line": line, "strict": strict, "isGiven": bool(record.written)}


def _valid_forms(
    forms: list[Text], problems: Problems, marks: list[str], *, optional: str = "", last: str = ""
) -> list[str]:
    """Return the forms as plain text, or report the first wrong one and return none."""
    needs = " and ".join(marks) or "no mark in angle brackets"
    if last:
        needs += f", with {last} last"
    for form in forms:
        found = re.findall(r"<\w+>", form)
        if optional in found:
            found.remove(optional)
        if sorted(found) != sorted(marks) or not form.strip().endswith(last):
            problems.report(form.location, f"the form {form!r} needs {needs}")
            return []
        if form.count("...") > _MAX_WILDCARDS:
            problems.report(form.location, f"a form has ... at most {_MAX_WILDCARDS} times")
            return []
    return list(map(str, forms))
