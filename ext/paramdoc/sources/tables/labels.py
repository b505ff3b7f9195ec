"""Takes labelled properties out of prose: `Default: 3` on a line, `[default=0.3, alias: lr]` after a name."""

import re
from collections.abc import Container, Iterator
from dataclasses import dataclass, field

from paramdoc.sources.documents.tree import Element, Parts, blocks_of, term_paragraphs
from paramdoc.sources.tables.columns import Vocabulary
from paramdoc.sources.tables.type_names import is_known_type

# How far into a paragraph names and labels are looked for.
_MAX_SEARCHED = 3000
# The longest value of a label that is not a known one.
_MAX_OTHER_FACT = 100
# Stand-ins for a line break in the markup, and for each character of code, quotes and brackets.
_BREAK, _HIDDEN = "\r", "\0"
_ENCLOSING = re.compile(r"""`[^`]*`|"[^"\r]{0,200}"|[(\[{]|[)\]}]""")
_LABEL = re.compile(r"([A-Za-z][A-Za-z_ -]{0,30}?) ?[:=](?![:=>])\s*")
# After a name, the default needs no colon: `(default 3)`, `[defaults to auto]`.
_LOOSE_DEFAULT = re.compile(
    r"(?i)(default)s?(?: value)?(?: to| is|(?= +(?:[-+.\d`\"'“\u2018]|true|false|none))) +"
)
_SEPARATOR = re.compile(r"[,;|·.\n\r]\s*| (?:--?|[\u2013\u2014]) |: | (?=[A-Z][a-z]{1,20}(?: [a-z]{1,20})?:)")
_ONE_VALUE = re.compile(r"\S+ *")
_PUNCTUATION = re.compile(r"(?:[\s,;:|·.\u2013\u2014]|--?(?=\s))*")
_GROUP = re.compile(r"[(\[{]\0+[)\]}]")
# Short text: it sees 100 characters.
_TYPE = re.compile(r"`\0+`|<\w+>|\w[\w |/<>\[\]\0]*?(?= *(?:$|[,;:=(\n\r]| [\[\u2013\u2014-]))")
# In brackets, words that we do not know must not hide the default after them.
_BEFORE_DEFAULT = re.compile(r"[^:=;]{1,100}?(?=, defaults?\b)")
# As in "Number (or share) of cups" and "Number, in litres".
_TYPE_IN_SENTENCE = re.compile(r"\w+ \(\0+\) [a-z]|[A-Z][a-z]+, (?!default|optional|required)[a-z]")
# A word such as "required" is no property if a condition follows it.
NO_CONDITION = r"(?![,:]? (?:if|when|unless|only|except|for)\b)"
_PRESENCE = re.compile(
    rf"((?i:required|optional|deprecated)){NO_CONDITION}(?!, (?:use|and|but) )(?= *(?:$|[,;:\n\r]))"
)
_STARTS_SENTENCE = re.compile(
    r"(?<=[.!?] )[A-Z]|(?<=[.!?]\n)[A-Z]|[(\[]\0+[)\]](?=\.|\s*$| [(\[])|^[(\[]\0+[)\]](?=\s+[A-Z])"
)
ASIDE = re.compile(
    r"(notes?|tip|hint|warning|caution|examples?|see also|important|returns?)\b", re.IGNORECASE
)


class Line:
    """The content of a paragraph as text, which can be cut at any character without losing its markup."""

    def __init__(self, parts: Parts) -> None:
        self.parts = parts
        self.text = "".join(map(_shown, self.parts))
        # Patterns search this, so that they find nothing inside code, quotes or brackets.
        self.masked = _masked(self.text[:_MAX_SEARCHED]).ljust(len(self.text), _HIDDEN)

    def cut(self, start: int, end: int) -> Parts:
        """Return the parts that show the text from `start` to `end`."""
        return _cut(self.parts, start, end)

    def skip_punctuation(self, position: int) -> int:
        """Return where the next word, code or bracket starts."""
        found = _PUNCTUATION.match(self.masked, position)
        return found.end() if found else position


def _shown(part: Element | str) -> str:
    if isinstance(part, str):
        return part.replace("\xa0", " ")
    if part.tag == "code":
        return f"`{part.verbatim().replace('`', ' ')}`"
    return _BREAK if part.tag == "br" else "".join(map(_shown, part.children))


def _masked(text: str) -> str:
    spans, depth, start = [], 0, 0
    for found in _ENCLOSING.finditer(text):
        if found[0] in "([{":
            start = start if depth else found.end()
            depth += 1
        elif found[0] in ")]}" and depth:
            depth -= 1
            if not depth:
                spans.append((start, found.start()))
        elif not depth:
            spans.append((found.start() + 1, found.end() - 1))
    characters = list(text)
    for start, end in spans:
        characters[start:end] = _HIDDEN * (end - start)
    return "".join(characters)


def _cut(parts: Parts, start: int, end: int) -> Parts:
    kept: Parts = []
    for part in parts:
        length = len(_shown(part))
        if start <= 0 and length <= end:
            kept.append(part)
        elif start < length and end > 0 and isinstance(part, str):
            kept.append(part[max(start, 0) : end])
        elif start < length and end > 0 and isinstance(part, Element):
            kept += _cut(part.children, start, end)
        start, end = start - length, end - length
    return kept


@dataclass
class LabelledProperties:
    """The properties of one parameter. The `take_` methods add to them, and return the text that is left."""

    vocabulary: Vocabulary
    # If given, only properties with these keys are taken.
    wanted: Container[str] | None = None
    # Each label and value by its column's key, or by the label itself if that has no key.
    found: dict[str, tuple[str, Parts]] = field(default_factory=dict)
    # Whether a second default was left in the text, a sign that it describes several parameters.
    has_second_default: bool = False

    def add(self, label: str, value: Parts) -> None:
        """Add a property, unless there is one of its kind."""
        key = self.vocabulary.label_key(label) or label
        self.found.setdefault(key, (label[0].upper() + label[1:], value))

    def take_after_name(self, line: Line, start: int, depth: int = 0) -> int:
        """Take the type, brackets and labels after a name, and return where the description starts.

        `depth` is the number of brackets that the line stands in.
        """
        while (start := line.skip_punctuation(start)) < len(line.text):
            # "Defaults to 3" right after the colon is the start of the description.
            if not depth and not self.found and _LOOSE_DEFAULT.match(line.masked, start):
                break
            if depth < 2 and (group := _GROUP.match(line.masked, start)):
                self._take_brackets(line.text[start], Line(line.cut(start + 1, group.end() - 1)), depth + 1)
                start = group.end()
            elif (end := self._take_run(line, start, is_loose=True)) > start:
                start = end
            elif word := _PRESENCE.match(line.masked, start):
                self.add(word[1], ["yes"])
                start = word.end()
            elif "type" not in self.found and (type_name := _type_at(line, start)):
                self.add("Type", [type_name.strip("<>") if type_name[0] == "<" else type_name])
                start += len(type_name)
            elif (
                depth and "default" not in self.found and (words := _BEFORE_DEFAULT.match(line.masked, start))
            ):
                self._add_remark(line.cut(start, words.end()))
                start = words.end()
            elif "type" in self.found and "default" not in self.found and line.text.startswith("= ", start):
                end, following = self._end_of_value(line, start + 2, is_loose=True)
                self.add("Default", line.cut(start + 2, end))
                start = following
            else:
                break
        return start

    def _take_brackets(self, opening: str, inner: Line, depth: int) -> None:
        # The 0 of `{0, 1}` is a value, though alone it may be a type.
        is_set = opening == "{" and inner.text[:1].isdigit()
        taken = 0 if is_set else self.take_after_name(inner, 0, depth)
        rest = inner.cut(taken, len(inner.text))
        if not rest or re.match("[#:]", inner.text):
            return  # An anchor such as `{#step}` says nothing.
        if opening == "{" and not taken and "values" not in self.found:
            self.add("Values", rest)
        else:
            self._add_remark(rest)

    def _add_remark(self, remark: Parts) -> None:
        if "Remark" in self.found:
            self.found["Remark"][1].extend(["; ", *remark])
        else:
            self.add("Remark", remark)

    def take_lines(self, blocks: list[Element]) -> list[Element]:
        """Take the properties that start a paragraph, a line or an item of a list."""
        kept: list[Element] = []
        pending = list(self._as_paragraphs(blocks))[::-1]
        while pending:
            block = pending.pop()
            if block.tag == "p":
                kept += self._take_paragraph(block, pending)
            elif block.tag == "ul":
                if items := [left for item in block.elements("li") for left in self._take_item(item)]:
                    kept.append(Element("ul", [*items], block.line))
            else:
                kept.append(block)
        return kept

    def take_sentences(self, paragraph: Element) -> Element:
        """Take a property that is a sentence of its own, or that stands in brackets before or after one."""
        line = Line(paragraph.children)
        kept: Parts = []
        position = 0
        for found in _STARTS_SENTENCE.finditer(line.masked):
            start = end = found.start()
            if start < position:
                continue
            if len(found[0]) == 1:
                end = self._take_run(line, start)
            elif self.take_whole(line.cut(start + 1, found.end() - 1), depth=1):
                kept += line.cut(position, len(line.text[:start].rstrip()))
                position = found.end()
            if end > start:
                kept += line.cut(position, start)
                position = end
        return Element("p", kept + line.cut(position, len(line.text)), paragraph.line)

    def take_whole(self, parts: Parts, depth: int = 0) -> bool:
        """Take text such as "int, default 3" if it holds nothing but properties, and tell whether it does."""
        line, trial = Line(parts), LabelledProperties(self.vocabulary)
        end = trial.take_after_name(line, 0, depth)
        if end < len(line.text) or "Remark" in trial.found or not self.found.keys().isdisjoint(trial.found):
            return False
        self.found |= trial.found
        return bool(trial.found)

    def _as_paragraphs(self, blocks: list[Element]) -> Iterator[Element]:
        """Rewrite the terms and small tables that hold labels as labelled paragraphs."""
        for block in blocks:
            if block.tag == "dl" and any(self._is_label(term) for term in block.elements("dt")):
                yield from term_paragraphs(block)
            elif block.tag == "table" and (pairs := self._table_of_facts(block)):
                for label, value in pairs:
                    bold = Element("strong", [f"{label.plain().rstrip(':')}:"])
                    yield Element("p", [bold, " ", *value.children], block.line)
            else:
                yield block

    def _is_label(self, element: Element) -> bool:
        return bool(self.vocabulary.label_key(element.plain()))

    def _table_of_facts(self, table: Element) -> list[tuple[Element, Element]]:
        """Return the labels and values of a table with two columns or two rows, if it holds any."""
        rows = [row.cells() for row in table.elements("tr") if row.text()]
        pairs = []
        if len(rows) == 2 and all(map(self._is_label, rows[0][:2])):
            pairs = list(zip(*rows, strict=False))
        elif all(len(row) == 2 for row in rows):
            pairs = [(label, value) for label, value in rows if value.plain().lower() != "value"]
        keys = {self.vocabulary.label_key(label.plain()) for label, _ in pairs}
        return [(label, value) for label, value in pairs if value.text()] if "default" in keys else []

    def _take_item(self, item: Element) -> list[Element]:
        """Take the properties at the top of a list item, and return the items that are left."""
        pending = blocks_of(item.children)[::-1]
        if not pending or pending[-1].tag != "p":
            return [item]
        left = self._take_paragraph(pending.pop(), pending) + pending[::-1]
        if [block.tag for block in left] == ["ul"]:
            return left[0].elements("li")
        return [Element("li", [*left], item.line)] if left else []

    def _take_paragraph(self, paragraph: Element, pending: list[Element]) -> list[Element]:
        """Return what is left of a paragraph. A label at its end takes the next block, from `pending`."""
        line = Line(paragraph.children)
        bold = {part.plain().rstrip(": ") for part in paragraph.descendants("strong")}
        kept: Parts = []
        position = 0
        for found in re.finditer(r"(?:^|[\n\r])\s*", line.masked):
            start = found.end()
            # A line break in the source is no break in a sentence.
            is_inside_sentence = found[0][:1] == "\n" and line.text[start : start + 1].islower()
            if start < position or (is_inside_sentence and line.text[position:start].strip()):
                continue
            label = _LABEL.match(line.masked, start)
            if label and label[1].lower() == "description" and self.wanted is None:
                end = label.end()
            elif label and label.end() == len(line.text) and pending and self._takes(label[1]):
                self.add(label[1], [pending.pop()])
                end = label.end()
            else:
                end = self._take_run(line, start, bold=bold)
            if end > start:
                kept += line.cut(position, start)
                position = end
        if not position:
            return [paragraph]
        rest = Element("p", kept + line.cut(position, len(line.text)), paragraph.line)
        return [rest] if rest.text() else []

    def _takes(self, label: str) -> bool:
        key = self.vocabulary.label_key(label)
        self.has_second_default |= key == "default" and key in self.found
        return bool(key) and key not in self.found and (self.wanted is None or key in self.wanted)

    def _take_run(self, line: Line, start: int, *, is_loose: bool = False, bold: Container[str] = ()) -> int:
        """Take the properties that follow one another from `start`, and return where they end."""
        is_first = True
        while label := _label_at(line, start, is_loose=is_loose):
            end, following = self._end_of_value(line, label.end(), is_loose=is_loose)
            # Any other label needs a short value, and bold type or a known label before it.
            is_other = self.wanted is None and not self.vocabulary.label_key(label[1])
            is_other = is_other and label[1] not in self.found and not ASIDE.match(label[1])
            is_marked = (label[1] in bold and label[1][0].isupper()) or not is_first
            is_whole = following == len(line.text) or bool(_label_at(line, following, is_loose=is_loose))
            is_short = is_whole and end - label.end() <= _MAX_OTHER_FACT
            if end == label.end() or not (self._takes(label[1]) or (is_other and is_marked and is_short)):
                break
            self.add(label[1], line.cut(label.end(), end))
            start, is_first = following, False
        return start

    def _end_of_value(self, line: Line, start: int, *, is_loose: bool) -> tuple[int, int]:
        """Return where a value ends, and where the text after it starts."""
        for found in _SEPARATOR.finditer(line.masked, start):
            mark, following = found[0].strip(" ")[:1], found.end()
            is_single = bool(_ONE_VALUE.fullmatch(line.masked, start, found.start()))
            next_character = line.text[following : following + 1]
            is_spaced = len(found[0]) > 1 or mark.isspace()
            label = _label_at(line, following, is_loose=is_loose)
            if not next_character or _BREAK in found[0]:
                is_end = not line.text.endswith("..", 0, following)
            elif (label and mark != ":" and self.vocabulary.label_key(label[1])) or (label and is_single):
                is_end = is_spaced or mark != "."
            elif mark == ".":
                is_end = is_spaced and (next_character.isupper() or is_single)
            elif mark == "\n":
                is_end = is_single and next_character.isupper()
            else:
                # After a name, the description may follow a value on the same line.
                is_prose = is_single and next_character.isalpha() and mark not in ",;|"
                is_end = is_loose and (is_prose or bool(_PRESENCE.match(line.masked, following)))
            if is_end:
                return found.start(), following
        return len(line.text), len(line.text)


def _label_at(line: Line, start: int, *, is_loose: bool) -> re.Match[str] | None:
    label = _LABEL.match(line.masked, start)
    if is_loose and not (label and label[1].lower() in ("default", "default value", "defaults to")):
        return _LOOSE_DEFAULT.match(line.masked, start) or label
    return label


def _type_at(line: Line, start: int) -> str:
    word = _TYPE.match(line.masked, start, start + 100)
    if not word or _TYPE_IN_SENTENCE.match(line.masked, start, start + 200):
        return ""
    text = line.text[start : word.end()]
    return text if is_known_type(text.strip("`<>") if text[:1] in "`<" else text) else ""
