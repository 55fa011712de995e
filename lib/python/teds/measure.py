# SPDX-License-Identifier: MIT
"""Settings, scalers and responses. None of them needs its document afterwards."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING, Any, NamedTuple, overload

from . import _native
from .enums import ResponseSource
from .errors import RangeError, _warn
from .field import number_or_none
from .samples import Conversion

if TYPE_CHECKING:
    from ._native import Handle


class Setting(NamedTuple):
    label: str
    value: float | str
    unit: str


class Linear(NamedTuple):
    """result = scale * value + offset"""

    scale: float
    offset: float


def linear_of(line: tuple[float, float]) -> Linear | None:
    return None if math.isnan(line[0]) else Linear(*line)


class Scaler:
    """Call it on samples. It comes from Document.scaler(), and threads may share it."""

    def __init__(self, document: Handle, options: Handle):
        self._handle, units, unit, line = _native.scaler_new(document, options)
        self.input_units: tuple[str, ...] = tuple(units)
        self.unit: str = unit
        self.linear = linear_of(line)
        self._convert = Conversion(self._handle, len(units), keeps_float32=True)
        _warn(_native.warnings(self._handle))

    @overload
    def __call__(self, values: float) -> float: ...

    @overload
    def __call__(self, values: Any, out: Any = None) -> Any: ...

    def __call__(self, values: Any, out: Any = None) -> Any:
        """Convert an array, a buffer, a sequence or a number. What has no result gives NaN."""
        return self._convert(values, out)

    def set_cold_junction(self, celsius: float) -> None:
        """Follow a cold junction that drifts."""
        if not _native.scaler_set_cold_junction(self._handle, celsius):
            raise RangeError(f"this scaler cannot have a cold junction at {celsius} °C")

    def __repr__(self) -> str:
        return f"<teds.Scaler from {', '.join(map(repr, self.input_units))} to {self.unit!r}>"


class Response:
    """A frequency response, from Document.response(). It takes hertz as a scaler takes samples."""

    def __init__(self, document: Handle, options: Handle, source: ResponseSource | str):
        self._handle, number, reference, span = _native.response_new(
            document, options, ResponseSource._number(source))
        self.source = ResponseSource._at(number)
        self.reference = number_or_none(reference)
        self.span: tuple[float, float] = span
        """The frequencies worth plotting."""
        _warn(_native.warnings(self._handle))

    def magnitude(self, hertz: Any) -> Any:
        """As a ratio, which is 1 where the response is flat."""
        return Conversion(self._handle)(hertz)

    def phase(self, hertz: Any) -> Any:
        """In degrees; NaN for a table."""
        return Conversion(self._handle, of_phase=True)(hertz)

    def band(self, least: float = 0.95, most: float = 1.05) -> tuple[float | None, float | None]:
        """Where the magnitude stays between the two; None for an edge that nothing sets."""
        low, high = _native.response_band(self._handle, least, most)
        return number_or_none(low), number_or_none(high)

    def __repr__(self) -> str:
        return f"<teds.Response from {self.source}, {self.span[0]:g} to {self.span[1]:g} Hz>"
