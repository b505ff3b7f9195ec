"""The manual as a site. Its pages stay plain Markdown: a comment asks for a code block's live result."""

import re

from sphinx.application import Sphinx

project = html_title = "paramdoc"
extensions = ["myst_parser", "paramdoc"]
html_theme = "furo"
html_show_copyright = False
myst_heading_anchors = 3
paramdoc_catalogues = ["bundled:gurobi"]

_LIVE = re.compile(r"<!-- live -->\n(`{3,})(rst|md)\n(.*?)\n\1\n", re.DOTALL)


def _with_result(block: re.Match[str]) -> str:
    result = f"```{{eval-rst}}\n{block[3]}\n```" if block[2] == "rst" else block[3]
    return f"{block[0]}\n{result}\n"


def _show_results(_app: Sphinx, _docname: str, source: list[str]) -> None:
    source[0] = _LIVE.sub(_with_result, source[0])


def setup(app: Sphinx) -> None:
    app.connect("source-read", _show_results)
