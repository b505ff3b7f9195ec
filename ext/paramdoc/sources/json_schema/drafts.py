"""Tells a schema's draft, and gives the resolver of its references. The resolver can fetch nothing."""

import re
from collections.abc import Iterator
from contextlib import suppress
from typing import Any, NamedTuple

from referencing import Registry, Specification
from referencing.jsonschema import DRAFT4, DRAFT6, DRAFT7, DRAFT201909, DRAFT202012

from paramdoc.sources.json_schema.account import Account
from paramdoc.sources.json_schema.document import line_of

_DRAFTS: dict[str, Specification[Any]] = {
    "4": DRAFT4,
    "6": DRAFT6,
    "7": DRAFT7,
    "2019-09": DRAFT201909,
    "2020-12": DRAFT202012,
}
_DRAFT_IN_ADDRESS = re.compile(r"json-schema\.org/draft(?:-0|/)([\d-]+)/")
# What `referencing` raises for a keyword whose value has the wrong type.
MALFORMED = (AttributeError, TypeError, ValueError)


class Draft(NamedTuple):
    name: str
    specification: Specification[Any]

    @property
    def ref_stands_alone(self) -> bool:
        return self.name in ("4", "6", "7")

    def resolver(self, root: dict[str, Any]) -> Any:
        resource = self.specification.create_resource(root)
        # Crawled now, or each reference to an anchor would search the whole file again.
        return Registry().with_resource("", resource).crawl().resolver().in_subresource(resource)


def draft_of(root: dict[str, Any], account: Account) -> Draft:
    address = root.get("$schema")
    match = _DRAFT_IN_ADDRESS.search(str(address))
    if match and match[1] in _DRAFTS:
        return Draft(match[1], _lenient(_DRAFTS[match[1]]))
    if address:
        account.note(line_of(root, "$schema"), f"{address} is no draft from 4 to 2020-12; read as 2020-12")
    return Draft("2020-12", _lenient(DRAFT202012, DRAFT7))


def _lenient(main: Specification[Any], *others: Specification[Any]) -> Specification[Any]:
    """Steps over malformed keywords, which the reader reports with their lines. Knows the others' anchors."""

    def id_of(schema: Any) -> str | None:
        with suppress(*MALFORMED):
            found = main.id_of(schema)
            return None if found is None or found.startswith("#") else found
        return None

    def subresources_of(schema: Any) -> Iterator[Any]:
        for keyword, value in schema.items():
            if isinstance(value, dict | list):
                # In a list, `items` holds several schemas, as `anyOf` does in every draft.
                alone = {"anyOf" if keyword == "items" and isinstance(value, list) else keyword: value}
                with suppress(*MALFORMED):
                    yield from (each for each in main.subresources_of(alone) if isinstance(each, dict))

    def anchors_in(_: Specification[Any], schema: Any) -> Iterator[Any]:
        for each in (main, *others):
            with suppress(*MALFORMED):
                yield from (anchor for anchor in each.anchors_in(schema) if isinstance(anchor.name, str))

    def enter(segments: Any, resolver: Any, subresource: Any) -> Any:
        return main.maybe_in_subresource(segments=segments, resolver=resolver, subresource=subresource)

    return Specification(  # type: ignore[call-arg]
        name=main.name,
        id_of=id_of,
        subresources_of=subresources_of,
        anchors_in=anchors_in,
        maybe_in_subresource=enter,
    )
