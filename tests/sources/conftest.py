from functools import cache

import pytest

from paramdoc.sources import opening


@pytest.fixture
def module(write, monkeypatch):
    """Writes the module `app` into the working folder."""

    def write_module(text, name="app.py"):
        path = write(text, name)
        monkeypatch.chdir(path.parent)
        return path

    return write_module


@pytest.fixture
def import_object(module, write, cli, load, monkeypatch):
    """Imports an object of such a module, whose catalogue must then check and verify."""
    # The code is then read once, not for each command.
    monkeypatch.setattr(opening, "read_python_object", cache(opening.read_python_object))

    def import_name(name, text):
        module(text)
        result = cli("import", f"app:{name}")
        assert result.status == 0, result.err
        verified = cli("verify", write(result.out), f"app:{name}")
        assert verified.status == 0, verified.out
        return load(result.out), result

    return import_name
