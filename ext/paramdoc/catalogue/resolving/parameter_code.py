"""One parameter's names and snippets. Most of a large catalogue's are never asked for."""

from collections.abc import Mapping

from paramdoc.catalogue.model import Code
from paramdoc.catalogue.reading.format import ParameterRecord
from paramdoc.catalogue.resolving.languages import LanguageWriter, code_from
from paramdoc.catalogue.types import Type
from paramdoc.catalogue.values import Value


class ParameterCode:
    def __init__(
        self,
        record: ParameterRecord,
        writers: Mapping[str, LanguageWriter],
        facts: Mapping[str, object],
        shape: Type,
        sample: Value | None,
    ) -> None:
        self._writers, self._facts, self._shape, self._sample = writers, facts, shape, sample
        self._at = record.name.at
        self.languages = tuple(
            key for key, each in writers.items() if key in record.names or not each.named_only
        )
        self.written: Mapping[str, Code] = {
            str(language): code_from(text, str(language)) for language, text in record.snippets.items()
        }
        # Empty until it is rendered.
        self._names = dict.fromkeys(self.languages, "")
        self._names.update((key, name.strip()) for key, name in record.names.items() if key in writers)

    def name(self, language: str) -> str:
        if not self._names[language]:
            self._names[language] = self._writers[language].name(self._facts, self._shape)
        return self._names[language]

    def names(self) -> Mapping[str, str]:
        if not all(self._names.values()):
            for language in self.languages:
                self.name(language)
        return self._names

    def snippet(self, language: str) -> Code | None:
        code = self.written.get(language)
        if code is None:
            text = self._writers[language].snippet(
                self._facts, self._shape, self.name(language), self._sample
            )
            code = Code(text, self._at, language, generated=True)
        return code if code.text else None
