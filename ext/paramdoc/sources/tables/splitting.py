"""Takes the text of a cell apart."""

import re

_NOTHING = {"", "-", "--", "---", "\N{EN DASH}", "\N{EM DASH}", "n/a"}
_QUOTED = re.compile(r""""((?:[^"\\]|\\.)*)"|'([^']*)'|“([^”]*)”|\u2018([^\u2019]*)\u2019""", re.DOTALL)
_PROTECTED = (
    r"""(?P<held>`[^`]*`|"[^"]*"|(?<!\w)'[^']*'|=>|->)|(?P<opens>[(\[{]|(?<=[\w.])<)|(?P<closes>[)\]}>])"""
)


def is_blank(text: str) -> bool:
    return text.lower() in _NOTHING


def bare(text: str) -> str:
    """Without the backticks around the whole of it."""
    code = re.fullmatch(r"\*{0,2}`{1,3}([^`]+|`)`{1,3}\*{0,2}", text)
    return (code[1] if code else text).strip()


def unquoted(text: str) -> str | None:
    """None unless it is one quoted string."""
    if len(text) > 1 and text[0] == text[-1] == '"' and '"' not in text[1:-1]:
        return text[1:-1]
    found = _QUOTED.fullmatch(text)
    return "".join(filter(None, found.groups())).replace('\\"', '"') if found else None


def split_outside_brackets(text: str, separator: str) -> list[str]:
    """Nor inside quotes or code. Empty parts are left out."""
    parts, start, depth = [], 0, 0
    for found in re.finditer(f"{_PROTECTED}|{separator}", text):
        if found["opens"] or found["closes"]:
            depth = depth + 1 if found["opens"] else max(depth - 1, 0)
        elif not found["held"] and not depth:
            parts.append(text[start : found.start()])
            start = found.end()
    return [part.strip() for part in (*parts, text[start:]) if part.strip()]
