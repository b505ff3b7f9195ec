"""A Sphinx extension for a site that is about one catalogue.

It adds the furo theme, a search on every page, a release switcher, and files for tools. `paramdoc build`
uses it, and so can a conf.py that wants written pages as well.
"""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from sphinx.application import Sphinx
    from sphinx.config import Config
    from sphinx.util.typing import ExtensionMetadata

GENERATOR_TAG = '<meta name="generator" content="paramdoc">'
BEFORE_COPYBUTTON = 400
_HERE = Path(__file__).parent


def setup(app: Sphinx) -> ExtensionMetadata:
    """Connect the site's hooks. The import waits until now so that `paramdoc build` starts without Sphinx."""
    from paramdoc.extension import guide
    from paramdoc.site import navigation, search_engines, tool_files

    app.setup_extension("paramdoc")
    app.setup_extension("sphinx_copybutton")
    # True says that the newest edition is at the site's root, and each other one in its release's folder.
    app.add_config_value("paramdoc_switcher", False, "html", types=bool)
    app.connect("config-inited", _configure_theme, BEFORE_COPYBUTTON)
    app.connect("doctree-read", guide.note_sections)
    app.connect("missing-reference", navigation.link_to_other_edition)
    app.connect("html-page-context", navigation.add_switcher)
    app.connect("html-page-context", navigation.add_search_dialog)
    app.connect("html-page-context", search_engines.add_description)
    app.connect("html-page-context", search_engines.correct_canonical_link)
    app.connect("build-finished", search_engines.write_sitemap)
    app.connect("build-finished", tool_files.write_tool_files)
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
    config.copybutton_prompt_text = r">>> |\.\.\. "
    config.copybutton_prompt_is_regexp = True
    app.add_css_file("paramdoc-site.css")
