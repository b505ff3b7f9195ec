"""A digest of all that a catalogue says but for its parameters' summaries and descriptions."""

from hashlib import sha256

from paramdoc.catalogue.reading.yaml_tree import Mapping, Node, Text


def frame_of(tree: Node) -> str:
    """While it stays the same, an edit can have changed only what shows the edited text."""
    pieces: list[str] = []

    def add(node: Node, is_parameter: bool = False) -> None:
        if isinstance(node, Text):
            pieces.append(f"{len(node)}{node.quoted:d}{node}")
            return
        pieces.append("{")
        if isinstance(node, Mapping):
            for key, value in node.items():
                if not (is_parameter and key in ("summary", "description")):
                    add(key)
                    add(value, key == "parameters")
        else:
            for item in node:
                add(item, is_parameter)
        pieces.append("}" if isinstance(node, Mapping) else "]")

    add(tree)
    return sha256("\0".join(pieces).encode(errors="replace")).hexdigest()
