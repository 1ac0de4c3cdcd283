"""Numbers and messages as they are printed."""

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass

from unifilar.messages import Words
from unifilar.tables import Cell

_DIGITS = 4
_FEWEST_DIGITS = 3
_MOST_DIGITS = 5
_SMALL_IS_NOTHING = ("%", "°", "kW", "kvar")
"""Units in which a figure far below the largest needs no digits of its own."""
_MARKED_FIGURE = re.compile(r"`(\{\w+\})`")
_MARKED_NAME = re.compile(r"`([^`]*)`")
_BEFORE_A_UNIT = re.compile(r"(?<=[\d}]) (?=(?:[kmµ]?[AVsm]|k?W|kVA|pu|%|Ω|°C|mm²)(?![\w']))")
_SUPERSCRIPTS = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


@dataclass(frozen=True)
class PrintedWords(Words):
    """Words whose numbers have a true minus sign and a power of ten."""

    def find(self, message_id: str) -> str | None:
        """Without the backticks of a terminal, and with each unit tied to its figure."""
        text = super().find(message_id)
        if text is None:
            return None
        text = _MARKED_NAME.sub(r"“\1”", _MARKED_FIGURE.sub(r"\1", text))
        return _BEFORE_A_UNIT.sub("\N{NO-BREAK SPACE}", text)

    def number(self, value: float, digits: int = _DIGITS) -> str:
        mantissa, _, exponent = super().number(value, digits).partition("e")
        power = f"×10{str(int(exponent)).translate(_SUPERSCRIPTS)}" if exponent else ""
        return mantissa.replace("-", "−") + power

    def fixed(self, value: float, decimals: int) -> str:
        text = f"{value:z.{decimals}f}".replace("-", "−")
        return text.replace(".", ",") if self.language == "es" else text


def column_texts(cells: Sequence[Cell], unit: str | None, words: PrintedWords) -> list[str]:
    """Decimal marks line up if they can. The unit is None if it differs from row to row."""
    figures = [abs(cell) for cell in cells if isinstance(cell, int | float) and cell]
    decimals = _common_decimals(figures, unit) if figures and unit is not None else None
    return [
        words.fixed(cell, decimals)
        if decimals is not None and isinstance(cell, int | float)
        else words.figure(cell)
        for cell in cells
    ]


def _common_decimals(figures: Sequence[float], unit: str) -> int | None:
    """Four digits of the largest and three of the smallest, without zeros that say nothing."""
    largest = max(figures)
    smallest = largest if unit in _SMALL_IS_NOTHING else min(figures)
    if not 1e-4 <= smallest <= largest < 1e9:
        return None
    most = max(_DIGITS - _whole_digits(largest), _FEWEST_DIGITS - _whole_digits(smallest), 0)
    decimals = next(
        count
        for count in range(most + 1)
        if all(round(figure, count) == round(figure, most) for figure in figures)
    )
    return decimals if not decimals or _whole_digits(largest) + decimals <= _MOST_DIGITS else None


def _whole_digits(figure: float) -> int:
    return math.floor(math.log10(figure)) + 1
