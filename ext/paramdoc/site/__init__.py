"""A Sphinx extension for a site that is about one catalogue: the furo theme, a release switcher, and
files for tools. `paramdoc build` uses it, and so can a conf.py that wants written pages as well."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from sphinx.application import Sphinx
    from sphinx.config import Config
    from sphinx.util.typing import ExtensionMetadata

_HERE = Path(__file__).parent
GENERATOR_TAG = '<meta name="generator" content="paramdoc">'


def setup(app: Sphinx) -> ExtensionMetadata:
    from paramdoc.site import navigation, search_engines, tool_files

    app.setup_extension("paramdoc")
    app.setup_extension("sphinx_copybutton")
    # Before sphinx-copybutton reads its settings.
    app.connect("config-inited", _configure_theme, priority=400)
    navigation.setup(app)
    search_engines.setup(app)
    tool_files.setup(app)
    return {"parallel_read_safe": True, "parallel_write_safe": True}


def _configure_theme(app: Sphinx, config: Config) -> None:
    config.html_theme = "furo"
    config.templates_path = [*config.templates_path, str(_HERE / "templates")]
    config.html_static_path = [*config.html_static_path, str(_HERE / "static")]
    config.html_copy_source = config.html_show_copyright = config.html_use_index = False
    # The counterpart of furo's light style. Its own dark one misses WCAG's contrast for some tokens.
    config.pygments_dark_style = "a11y-dark"
    # Entries have copy buttons of their own.
    config.copybutton_selector = "div.highlight pre:not(.paramdoc-entry pre)"
    config.copybutton_prompt_text, config.copybutton_prompt_is_regexp = r">>> |\.\.\. ", True
    app.add_css_file("paramdoc-site.css")
