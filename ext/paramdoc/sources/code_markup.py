"""Code as Markdown, between more backticks than it holds."""

import re


def code_span(code: str) -> str:
    # A parser takes one space off each end, if both have one.
    needs_room = "`" in code or (code[0] == code[-1] == " " and bool(code.strip()))
    marks, room = _backticks(code, 1), " " * needs_room
    return f"{marks}{room}{code}{room}{marks}"


def code_block(code: str, language: str = "") -> str:
    fence = _backticks(code, 3)
    return f"{fence}{language}\n{code}\n{fence}"


def _backticks(code: str, at_least: int) -> str:
    return "`" * max([at_least, *(len(run) + 1 for run in re.findall("`+", code))])
