"""Writes the line that sets a value in a shell: a flag, or an environment variable."""

import json
import re
import shlex

from paramdoc.catalogue.model import Option
from paramdoc.catalogue.values import Data

_VARIABLE_NAME = re.compile(r"[A-Za-z_][A-Za-z0-9_]*")


def shell_text(value: Data) -> str:
    """Return a value as a program gets it from a shell: a string as it is, and anything else as JSON."""
    return value if isinstance(value, str) else json.dumps(value)


def variable_line(name: str, text: str) -> str:
    """Return the line that exports a variable, or "" if a shell allows no such name."""
    if not _VARIABLE_NAME.fullmatch(name):
        return ""
    return f"export {name}={shlex.quote(text)}"


def flag_line(flag: str, text: str | None) -> str:
    """Return a flag with its value, which is None for a flag that takes none."""
    if text is None:
        return shlex.quote(flag)
    separator = " " if flag.startswith("-") and not flag.startswith("--") else "="
    return shlex.quote(flag) + separator + shlex.quote(text)


def bool_flag_line(flag: str, option: Option | None, value: bool) -> str:
    """Return the line for a bool. A flag that takes no value, and that nothing turns off, has only one."""
    if option and option.metavar:
        return flag_line(flag, shell_text(value))
    if option and option.negations and not value:
        return flag_line(max(option.negations, key=len), None)
    return flag_line(flag, None)
