"""Checks the forms of a library's logs and code, and makes plain data of them for the explainer."""

import re
from collections.abc import Collection, Iterable

from paramdoc.catalogue.problems import Problems, suggestion
from paramdoc.catalogue.reading.explain_format import ExplainRecord, SettingsFileRecord
from paramdoc.catalogue.reading.yaml_tree import Text
from paramdoc.catalogue.resolving.scalars import flag_from

# Each one multiplies the time that a line can take to match.
_MOST_WILDCARDS = 2


def make_forms(record: ExplainRecord | None, tags: Collection[str], problems: Problems) -> dict[str, object]:
    record = record or ExplainRecord()
    file = record.file or SettingsFileRecord()

    def checked(forms: Iterable[Text], *marks: str, may_have: str = "", end: str = "") -> list[str]:
        for form in forms:
            found = re.findall(r"<\w+>", form)
            if sorted(found) not in (sorted(marks), sorted((*marks, may_have))) or not form.strip().endswith(
                end
            ):
                needs = " and ".join(marks) or "no mark in angle brackets"
                problems.report(
                    form.at, f"the form {form!r} needs {needs}" + f", with {end} last" * bool(end)
                )
            elif form.count("...") > _MOST_WILDCARDS:
                problems.report(form.at, f"a form has ... at most {_MOST_WILDCARDS} times")
            else:
                continue
            return []
        return list(map(str, forms))

    for tag in (record.before_start, record.read_only):
        if tag and tag not in tags:
            problems.report(tag.at, f"no parameter has the tag {tag!r}{suggestion(tag, tags)}")
    setting = ("<name>", "<value>")
    return {
        "version": checked(record.version, "<release>"),
        "log": checked(record.log, "<name>", may_have="<value>"),
        "notSettings": checked(record.not_settings),
        "lists": checked(record.lists),
        "alternatives": checked(record.alternatives),
        "listed": checked(record.listed, *setting) or ["<name> <value>"],
        "code": checked(record.code, *setting, end="<value>"),
        "commands": list(map(str, record.commands)),
        "commandOnly": list(map(str, record.command_only)),
        "beforeStart": str(record.before_start or ""),
        "readOnly": str(record.read_only or ""),
        "file": {
            "title": str(file.title or ""),
            "line": next(iter(checked([file.line] if file.line else [], *setting)), "<name> = <value>"),
            "strict": flag_from(file.strict, "strict", problems),
        },
    }
