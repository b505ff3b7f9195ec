"""Imports run one way."""

import ast

import pytest

from support import ROOT

PACKAGE = ROOT / "ext/paramdoc"
# Each may import itself and those before it.
LAYERS = [
    "catalogue",
    "sources",
    "authoring",
    "loading",
    "settings",
    "running",
    "views",
    "extension",
    "site",
    "cli",
]
MODULES = {
    ".".join(path.relative_to(PACKAGE).with_suffix("").parts): path
    for path in PACKAGE.rglob("*.py")
    if path.parent != PACKAGE or not path.name.startswith("__")
}


def layer(module):
    return LAYERS.index(module.partition(".")[0])


def imports(module):
    for node in ast.walk(ast.parse(MODULES[module].read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import):
            yield from (each.name for each in node.names)
        elif isinstance(node, ast.ImportFrom):
            assert not node.level, "a relative import would slip past this test"
            yield from (f"{node.module}.{each.name}" for each in node.names)


def test_no_module_imports_a_later_layer():
    ours = [
        (m, name[len("paramdoc.") :]) for m in MODULES for name in imports(m) if name.startswith("paramdoc.")
    ]
    assert len(ours) > 100
    assert [(module, name) for module, name in ours if layer(name) > layer(module)] == []


@pytest.mark.parametrize(
    ("folders", "forbidden"),
    [
        (
            ("catalogue", "sources", "authoring", "loading", "settings", "running", "views"),
            ("sphinx", "myst_parser"),
        ),
        (("running", "views", "extension", "site"), ("paramdoc.sources", "paramdoc.authoring")),
        (("sources",), ("paramdoc.catalogue.loader", "paramdoc.catalogue.schema")),
    ],
)
def test_what_a_layer_must_not_know(folders, forbidden):
    found = [(m, name) for m in MODULES if m.startswith(folders) for name in imports(m)]
    assert [(module, name) for module, name in found if name.startswith(forbidden)] == []
