"""A plain object is no parameter, but a group. What is said of it introduces its fields."""

from paramdoc.catalogue.prose import escape_markdown
from paramdoc.sources.json_schema.descriptions import joined, passages_of
from paramdoc.sources.json_schema.limits import spelled
from paramdoc.sources.json_schema.parameter import by_label, holds_secret, object_limits
from paramdoc.sources.json_schema.shapes import Choice, Shape


def group_in(shape: Shape) -> Choice | None:
    """An object with fields, if the shape allows nothing else."""
    meant = shape.meant
    return meant[0] if len(meant) == 1 and meant[0].fields else None


def introduction_of(key: str, shape: Shape, facts: list[tuple[str, str]]) -> str:
    about = dict(shape.about)
    # A title of one word is a class's name.
    if " " not in about.get("title", ""):
        about.pop("title", None)
    if group := group_in(shape):
        defaults = about["default"] if isinstance(about.get("default"), dict) else {}
        further = {name: value for name, value in defaults.items() if name not in group.fields}
        shown = [("Examples", each) for each in about.get("examples", ())]
        shown.append(("Further keys by default", further))
        facts = [
            *facts,
            *object_limits(group),
            *((label, spelled(each)) for label, each in shown if each and not holds_secret(shape, each)),
        ]
    if "elsewhere" in about:
        facts = [*facts, ("More is defined in", about["elsewhere"])]
    paragraphs = [escape_markdown(f"{label}: {text}") for label, text in by_label(facts).items()]
    return "\n\n".join(filter(None, [joined(passages_of(key, shape._replace(about=about))), *paragraphs]))
