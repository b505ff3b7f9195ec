"""Undoes what ruamel.yaml does to a file's layout beyond the edits that were asked for."""

from difflib import SequenceMatcher


def restore_layout(original: str, unedited: str, edited: str) -> str:
    """`unedited` and `edited` are ruamel.yaml's dumps of `original`, before and after the edits."""
    own, before, after = (text.splitlines(keepends=True) for text in (original, unedited, edited))
    return "".join(_lift_insertions(own, _restore_untouched(own, before, after)))


def _restore_untouched(original: list[str], unedited: list[str], edited: list[str]) -> list[str]:
    """Some lines are restyled even with no edit. This puts back those that no edit has touched."""
    restyled: list[tuple[int, int, list[str]]] = []
    for action, start, end, own_start, own_end in SequenceMatcher(None, unedited, original).get_opcodes():
        own = original[own_start:own_end]
        if action != "equal" and len(own) == end - start:
            # Line by line, so that one edit does not restyle its neighbours.
            restyled += [(at, at + 1, [line]) for at, line in enumerate(own, start)]
        elif action != "equal":
            restyled.append((start, end, own))
    kept = SequenceMatcher(None, unedited, edited).get_matching_blocks()
    result = list(edited)
    for start, end, own in reversed(restyled):
        if block := next((each for each in kept if each.a <= start and end <= each.a + each.size), None):
            result[start + block.b - block.a : end + block.b - block.a] = own
    return result


def _lift_insertions(original: list[str], edited: list[str]) -> list[str]:
    """New lines land below the empty lines and comments that lead in what follows. This moves them above."""
    result = list(edited)
    for action, _, _, start, end in SequenceMatcher(None, original, edited).get_opcodes():
        if action != "insert":
            continue
        top = start
        while top and _leads_in(result[top - 1], result[start]):
            top -= 1
        result[top:end] = result[start:end] + result[top:start]
    return result


def _leads_in(line: str, inserted: str) -> bool:
    """Whether a line is empty, or a comment that stands further left than the inserted key."""
    return not line.strip() or 0 <= line.find("#") == _indent(line, " ") < _indent(inserted, " -")


def _indent(line: str, margin: str) -> int:
    return len(line) - len(line.lstrip(margin))
