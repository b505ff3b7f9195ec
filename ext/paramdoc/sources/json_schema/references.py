"""Where a schema's references lead: into its file, or to another inside its folder, and never further."""

import re
from collections.abc import Iterator
from contextlib import suppress
from copy import copy
from pathlib import Path
from typing import Any
from urllib.parse import unquote, urldefrag, urljoin

from referencing import Registry, Resource, Specification
from referencing.jsonschema import DRAFT4, DRAFT6, DRAFT7, DRAFT201909, DRAFT202012

from paramdoc.catalogue.files import file_inside
from paramdoc.sources.json_schema.document import ImportReport, location_of, read_document

# What `referencing` raises for a keyword whose value has the wrong type.
MALFORMED = (AttributeError, TypeError, ValueError)
_SUFFIXES = (".json", ".yaml", ".yml")
_DRAFTS: dict[str, Specification[Any]] = {
    "4": DRAFT4,
    "6": DRAFT6,
    "7": DRAFT7,
    "2019-09": DRAFT201909,
    "2020-12": DRAFT202012,
}
_DRAFT_IN_ADDRESS = re.compile(r"json-schema\.org/draft(?:-0|/)([\d-]+)/")


class References:
    """A schema, with its draft and the files that it refers to. Without a `path`, it can refer to none."""

    def __init__(self, root: dict[str, Any], report: ImportReport, path: Path | None = None) -> None:
        self.draft, self._specification = _draft_of(root, report)
        # With `$schema`, jsonschema would replace our validator by its own.
        self.root = copy(root)
        self.root.pop("$schema", None)
        self._report = report
        self._path = path
        resource = self._specification.create_resource(self.root)
        self._files = {path.resolve(): resource} if path else {}
        self._file_address = (path.parent.resolve() / path.name).as_uri() if path else "urn:schema"
        try:
            self.address = urldefrag(urljoin(self._file_address, resource.id() or "")).url
            registry: Registry[Any] = Registry(retrieve=self._retrieve)  # type: ignore[call-arg]
            # Crawled now, or each reference to an anchor would search the whole file again.
            self.registry = registry.with_resource(self._file_address, resource).crawl()
        except MALFORMED as error:
            raise report.error(0, f"this is no JSON Schema: {error}") from None

    @property
    def ignores_keywords_beside_ref(self) -> bool:
        return self.draft in ("4", "6", "7")

    def resolver_inside(self, resolver: Any, schema: dict[str, Any]) -> Any:
        """The resolver for the references in a subschema that has an id of its own."""
        return resolver.in_subresource(self._specification.create_resource(schema))

    def _retrieve(self, address: str) -> Resource[Any]:
        """Read the file that an address stands for. The folder of the schema's `$id` is its own folder."""
        name = address
        for own in (self.address, self._file_address):
            if "/" in own:
                name = name.removeprefix(own[: own.rindex("/") + 1])
        if self._path and "://" not in name and name.lower().endswith(_SUFFIXES):
            path = self._path.parent / unquote(name)
            if real := file_inside(self._path.parent, unquote(name)):
                if real not in self._files:
                    self._files[real] = self._specification.create_resource(read_document(path, self._report))
                return self._files[real]
        raise LookupError(address)


def _draft_of(root: dict[str, Any], report: ImportReport) -> tuple[str, Specification[Any]]:
    """The draft that `$schema` names, or else the newest, with its rules for ids and anchors."""
    address = root.get("$schema")
    match = _DRAFT_IN_ADDRESS.search(str(address))
    if match and match[1] in _DRAFTS:
        return match[1], _lenient(_DRAFTS[match[1]])
    if address:
        kind = "{} is no draft from 4 to 2020-12; read as 2020-12"
        report.note(location_of(root, "$schema"), kind, str(address))
    return "2020-12", _lenient(DRAFT202012, DRAFT7)


def _lenient(main: Specification[Any], *others: Specification[Any]) -> Specification[Any]:
    """Wrap a draft so that it knows the others' anchors and skips malformed keywords, which we report."""

    def id_of(schema: Any) -> str | None:
        with suppress(*MALFORMED):
            found = main.id_of(schema)
            if found is not None and not found.startswith("#"):
                return found
        return None

    def subresources_of(schema: Any) -> Iterator[Any]:
        for keyword, value in schema.items():
            if keyword == "items" and isinstance(value, list):
                # In a list, `items` holds several schemas, as `anyOf` does in every draft.
                keyword = "anyOf"
            if isinstance(value, dict | list):
                with suppress(*MALFORMED):
                    inner = main.subresources_of({keyword: value})
                    yield from (subschema for subschema in inner if isinstance(subschema, dict))

    def anchors_in(_: Specification[Any], schema: Any) -> Iterator[Any]:
        for draft in (main, *others):
            with suppress(*MALFORMED):
                yield from (anchor for anchor in draft.anchors_in(schema) if isinstance(anchor.name, str))

    return Specification(  # type: ignore[call-arg]
        name=main.name,
        id_of=id_of,
        subresources_of=subresources_of,
        anchors_in=anchors_in,
        maybe_in_subresource=main.maybe_in_subresource,
    )
