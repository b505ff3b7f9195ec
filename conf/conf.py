"""The hosted site: source/ around the pages generated from catalogue.yaml."""

project = html_title = "Gurobi parameters"
extensions = ["myst_parser", "paramdoc.site"]
myst_enable_extensions = ["colon_fence"]

paramdoc_catalogues = ["../catalogue.yaml"]
paramdoc_pages = {"gurobi": ""}
# The Makefile builds each older edition with -D paramdoc_releases.gurobi=RELEASE.
paramdoc_releases: dict[str, str] = {}
paramdoc_switcher = True

doctest_show_successes = False
