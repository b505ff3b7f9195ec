"""Spares Sphinx packing objects.inv again when it would not differ. Each parameter has many names there."""

import json
from pathlib import Path
from typing import Any

from sphinx.application import Sphinx
from sphinx.builders.html import INVENTORY_FILENAME, StandaloneHTMLBuilder

from paramdoc.catalogue.hashing import digest
from paramdoc.extension.state.memo import Memo
from paramdoc.extension.state.store import store_of


def setup(app: Sphinx) -> None:
    app.connect("builder-inited", _remember_inventory)


def _remember_inventory(app: Sphinx) -> None:
    builder: Any = app.builder
    # A builder with an inventory of its own kind may put anything into it.
    if getattr(type(builder), "dump_inventory", None) is not StandaloneHTMLBuilder.dump_inventory:
        return
    dump, file = builder.dump_inventory, Path(app.outdir, INVENTORY_FILENAME)

    def packed() -> bytes:
        dump()
        return file.read_bytes()

    def dump_from_memo() -> None:
        objects = {
            # Ours follow from the targets, which are fewer.
            each.name: sorted(
                store_of(app.env).targets.values() if each.name == "param" else each.get_objects()
            )
            for each in app.env.domains.sorted()
        }
        addresses = [builder.get_target_uri(each) for each in sorted(app.env.found_docs)]
        made_from = json.dumps((app.config.project, app.config.version, objects, addresses), default=str)
        memo = Memo(app, INVENTORY_FILENAME)
        file.write_bytes(memo.get(digest(made_from.encode()), packed))
        memo.save()

    builder.dump_inventory = dump_from_memo
