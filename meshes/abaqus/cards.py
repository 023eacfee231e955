"""An input file as its keyword lines, each with its parameters and its data lines."""

import codecs
import csv
import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path

import numpy as np

from meshes.grouped import BadMesh


@dataclass
class Card:
    keyword: str  # in lower case and without spaces, as the names of the parameters are
    parameters: dict[str, str]
    line: int
    data: list[str] = field(default_factory=list)

    def refusal(self, reason: str) -> BadMesh:
        return BadMesh(f"*{self.keyword.upper()} on line {self.line} {reason}")

    def require(self, parameter: str) -> str:
        if not self.parameters.get(parameter):
            raise self.refusal(f"has no {parameter.upper()}=; add it")
        return self.parameters[parameter]

    def rows(self) -> list[list[str]]:
        return [fields_of(line) for line in self.data]

    def numbers(self, fields: list[str] | list[list[str]], kind: type = float) -> np.ndarray:
        """A blank field is zero, and Fortran may write an exponent with a D."""
        try:
            return np.array(fields, dtype=kind)
        except (ValueError, OverflowError):
            texts = np.array(fields)
        values: list[np.ndarray] = []
        for text in texts.ravel().tolist():
            try:
                values.append(np.array(text.lower().replace("d", "e") or "0", dtype=kind))
            except (ValueError, OverflowError):
                wanted = "a number" if kind is float else "a whole number"
                raise self.refusal(
                    f"has {text!r} where {wanted} belongs; separate numbers by commas"
                ) from None
        return np.reshape(values, texts.shape)


def fields_of(line: str) -> list[str]:
    """A name in quotes may hold commas. Commas at the end of a line add no field."""
    line = line.rstrip(", \t")
    if '"' in line:
        return [text.replace('"', "").strip() for text in next(csv.reader([line], skipinitialspace=True))]
    return [text.strip() for text in line.split(",")]


def read_cards(path: Path) -> Iterator[Card]:
    card, lines = None, enumerate(map(str.strip, _text(path).splitlines()), 1)
    for number, line in lines:
        if not line or line.startswith("**"):
            continue
        if line.startswith("*"):
            if card:
                yield card
            card = _card(line, number)
        elif card and not card.data and "=" in line and card.keyword != "heading":  # the keyword line goes on
            card.parameters |= _card(f"*,{line}", number).parameters
        elif card and line.strip(", "):
            card.data.append(line)
    if card:
        yield card


def _card(line: str, number: int) -> Card:
    keyword, *rest = _outside_quotes(line[1:])
    pairs = (text.partition("=") for text in rest)
    parameters = {_folded(name): value.replace('"', "").strip() for name, _, value in pairs}
    return Card(_folded(keyword), parameters, number)


def _outside_quotes(line: str) -> list[str]:
    parts = [""]
    for place, piece in enumerate(line.split('"')):
        first, *others = [piece] if place % 2 else piece.split(",")
        parts[-1] += first
        parts += others
    return parts


def _folded(word: str) -> str:
    return "".join(word.lower().split())


def _text(path: Path) -> str:
    content = path.read_bytes()
    if content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return content.decode("utf-16", errors="replace")
    try:
        return unicodedata.normalize("NFC", content.decode("utf-8-sig"))
    except UnicodeDecodeError:
        return content.decode("cp1252", errors="replace")
