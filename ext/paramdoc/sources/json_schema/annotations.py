"""The keywords that say something of a value without limiting it, those of editors and tools included."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

from paramdoc.sources.json_schema.shapes import Part, Passage, Shape

# Keyword to our key for it and the types that it may have. Of several for one key, the last wins.
ANNOTATIONS: dict[str, tuple[str, Any]] = {
    "title": ("title", str),
    "description": ("description", str),
    "markdownDescription": ("description", str),
    "default": ("default", object),
    "example": ("examples", object),
    "examples": ("examples", list),
    "deprecated": ("deprecated", bool | str),
    "deprecationMessage": ("deprecated", str),
    "markdownDeprecationMessage": ("deprecated", str),
    "readOnly": ("read-only", bool),
    "writeOnly": ("secret", bool),
    **dict.fromkeys(("env", "x-env", "env_names", "supported_environment_variables"), ("env", str | list)),
}
_AS = {"int": "an int", "double": "a number", "object": "an object"}


def about(keywords: Mapping[str, Any]) -> dict[str, Any]:
    found = {}
    for keyword, (key, _) in ANNOTATIONS.items():
        if keyword not in keywords:
            continue
        value = keywords[keyword]
        if key in ("description", "deprecated") and isinstance(value, str):
            value = Passage(value, keyword.startswith("markdown")) if value.strip() else None
        elif keyword == "example" or (key == "env" and isinstance(value, str)):
            value = [value]
        if value or key == "default":
            found[key] = value
    if keywords.get("format") == "password":
        found["secret"] = True
    return found


def led_by(lead: str, part: Part) -> Part:
    """The same part, whose description says when it applies."""

    def work_out() -> Shape:
        said = dict(part.shape.about)
        if description := said.pop("description", None):
            said["alternatives"] = (description._replace(lead=lead), *said.get("alternatives", ()))
        return part.shape._replace(about=said)

    return Part(work_out)


def _is_one_value(shape: Shape) -> bool:
    meant = shape.meant
    return len(meant) == 1 and len(meant[0].values or ()) == 1


def as_meaning(shape: Shape) -> Shape:
    """An alternative of one value, with what is said of it as that value's meaning."""
    if not shape.about or not _is_one_value(shape):
        return shape
    title, description = shape.about.get("title", ""), shape.about.get("description", Passage("")).text
    meaning = f"{title} {description}".strip() if description.startswith("http") else description or title
    if shape.about.get("deprecated"):
        meaning = f"Deprecated. {meaning}".strip()
    choices = (
        replace(each, values={value: meaning or own for value, own in each.values.items()})
        if each.values
        else each
        for each in shape.choices
    )
    return shape._replace(choices=tuple(choices))


def about_alternatives(shapes: Sequence[Shape]) -> dict[str, Any]:
    """What holds of a value that has any one of these shapes."""
    real = [each for each in shapes if each.meant or (each.is_open and each.about)]
    if len(real) == 1:
        return dict(real[0].about)
    found: dict[str, Any] = {}
    for key in ("default", "title", "description", "env", "deprecated", "read-only"):
        given = [each.about[key] for each in real if key in each.about]
        is_shared = key in ("default", "env") or len(given) == len(real)
        if given and all(repr(each) == repr(given[0]) for each in given) and is_shared:
            found[key] = given[0]
        elif given and key == "default":
            found["defaults"] = given
    if any(each.about.get("secret") for each in real):
        found["secret"] = True
    if examples := {repr(each): each for shape in real for each in shape.about.get("examples", ())}:
        found["examples"] = list(examples.values())
    kinds = [{choice.kind for choice in each.meant} for each in real]
    differ = any(each != kinds[0] for each in kinds)
    passages: list[Passage] = []
    for shape, kind in zip(real, kinds, strict=True):
        if "description" in shape.about and "description" not in found and not _is_one_value(shape):
            word = min(kind) if differ and len(kind) == 1 else ""
            passages.append(
                shape.about["description"]._replace(lead=word and f"As {_AS.get(word, f'a {word}')}")
            )
        passages += shape.about.get("alternatives", ())
    return found | ({"alternatives": tuple(dict.fromkeys(passages))} if passages else {})
