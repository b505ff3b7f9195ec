"""Works out each schema of a file once, following its references."""

from functools import partial
from typing import Any

from referencing.exceptions import InvalidAnchor, NoSuchAnchor, PointerToNowhere, Unresolvable

from paramdoc.sources.json_schema.account import Account
from paramdoc.sources.json_schema.combining import Combiner
from paramdoc.sources.json_schema.document import MAX_DEPTH, TOO_DEEP, line_of
from paramdoc.sources.json_schema.drafts import MALFORMED, draft_of
from paramdoc.sources.json_schema.keywords import DEFINITIONS, REFERENCES, Keywords
from paramdoc.sources.json_schema.shapes import ANYTHING, NOTHING, Part, Shape


class SchemaFile:
    def __init__(self, root: dict[str, Any], account: Account) -> None:
        self.root = root
        self.account = account
        self.draft = draft_of(root, account)
        self._combine = Combiner(account)
        self._parts: dict[int, Part] = {}
        self._under_way: set[int] = set()

    def shape(self) -> Shape:
        try:
            resolver = self.draft.resolver(self.root)
        except MALFORMED as error:
            raise self.account.refusal(0, f"this is no JSON Schema: {error}") from None
        return self._part(resolver, self.root, 0, entered=True).shape

    def note_unused_definitions(self) -> None:
        for definitions in map(self.root.get, DEFINITIONS):
            for name, schema in definitions.items() if isinstance(definitions, dict) else ():
                if isinstance(schema, dict) and id(schema) not in self._parts:
                    line = line_of(definitions, name)
                    self.account.note(line, "passed over a definition that no parameter uses")

    def _part(self, resolver: Any, schema: object, line: int, *, entered: bool = False) -> Part:
        """`entered` if the resolver has already taken this schema's `$id` as its base."""
        if not isinstance(schema, dict):
            if not isinstance(schema, bool):
                self.account.note(line, "expected a schema here; read as allowing anything")
            return Part(lambda: NOTHING if schema is False else ANYTHING)
        if id(schema) not in self._parts:
            self._parts[id(schema)] = Part(partial(self._shape, resolver, schema, line, entered))
        return self._parts[id(schema)]

    def _shape(self, resolver: Any, schema: dict[str, Any], line: int, entered: bool) -> Shape:
        if len(self._under_way) > MAX_DEPTH:
            raise self.account.refusal(line, TOO_DEEP)
        if not entered:
            try:
                resolver = resolver.in_subresource(self.draft.specification.create_resource(schema))
            except ValueError as error:
                raise self.account.refusal(line, f"the schema's id is no address: {error}") from None
        self._under_way.add(id(schema))
        keywords = Keywords(schema, self.draft, partial(self._part, resolver), self._combine)
        shapes = [self._follow(resolver, keywords, each) for each in REFERENCES if each in keywords.given]
        shape = self._combine.all_of([*shapes, *keywords.shapes()])
        self._under_way.remove(id(schema))
        return shape

    def _follow(self, resolver: Any, keywords: Keywords, keyword: str) -> Shape:
        reference, line = keywords.given[keyword], keywords.line(keyword)
        try:
            target = resolver.lookup(reference)
        except (PointerToNowhere, NoSuchAnchor, InvalidAnchor, *MALFORMED):
            raise self.account.refusal(line, f"{keyword} {reference} points at nothing") from None
        except Unresolvable:
            self.account.note(line, f"{keyword} {reference} is outside the file, so it is not followed")
            return Shape(ANYTHING.choices, {"elsewhere": reference})
        if id(target.contents) in self._under_way:
            self.account.note(line, f"passed over {keyword} {reference}, which only leads back to itself")
            return ANYTHING
        return self._part(target.resolver, target.contents, line, entered=True).shape
