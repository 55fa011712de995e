# SPDX-License-Identifier: MIT
"""From samples in any container to flat buffers and back. NumPy is never imported here."""

from __future__ import annotations

import array
import math
import numbers
import struct
import sys
from collections.abc import Iterable
from typing import Any, NamedTuple

from . import _native

_NATIVE_ORDERS = "@=" + ("<" if sys.byteorder == "little" else ">")


class Conversion(NamedTuple):
    """By a scaler, a channel or a response."""

    handle: _native.Handle
    inputs: int = 1
    keeps_float32: bool = False
    of_phase: bool = False

    def __call__(self, values: Any, out: Any = None) -> Any:
        if isinstance(values, (str, bytes, bytearray)):
            raise TypeError("text and bytes are no samples: try memoryview(data).cast('f')")
        if "numpy" in sys.modules and (hasattr(values, "__array__") or hasattr(out, "__array__")):
            return self._of_array(sys.modules["numpy"], values, out)
        try:
            view = memoryview(values)
        except TypeError:
            flat = array.array("d")
            shape = _flatten(values, flat)
            result = self._of_flat(flat, "d", shape, out)
            return memoryview(result).tolist() if out is None else out
        return self._of_buffer(view, out)

    def _shape(self, shape: tuple[int, ...], out_shape: object) -> tuple[int, ...]:
        if self.inputs > 1:
            if shape[-1:] != (self.inputs,):
                raise ValueError(f"the last axis must hold the {self.inputs} inputs of a result")
            shape = shape[:-1]
        if out_shape not in (None, shape):
            raise ValueError(f"out has the shape {out_shape}, not {shape}")
        return shape

    def _of_array(self, numpy: Any, values: Any, out: Any) -> Any:
        values = numpy.asanyarray(values)
        target = out if out is None or isinstance(out, numpy.ndarray) else numpy.asarray(
            memoryview(out))
        if values.dtype.kind not in "fiu" or (target is not None and target.dtype.kind != "f"):
            raise TypeError("samples must be real numbers, and out must hold floats")
        shape = self._shape(values.shape, getattr(target, "shape", None))
        single = self.keeps_float32 and values.dtype.char == "f" and (
            target is None or target.dtype.char == "f")
        dtype = numpy.dtype("f" if single else "d")
        order = "F" if values.flags.fnc and self.inputs == 1 else "C"
        if hasattr(values, "filled"):  # what is masked must not turn into a number
            values = values.astype(dtype).filled(math.nan)
        direct = target is not None and target.dtype == dtype and target.flags[order]
        result = target if direct else numpy.empty(shape, dtype, order)
        _native.convert(self.handle, numpy.asarray(values, dtype).ravel(order),
                        numpy.asarray(result).ravel(order), single, self.of_phase)
        if target is None:
            return result[()]
        if not direct:
            target[...] = result
        return out

    def _of_buffer(self, view: memoryview, out: Any) -> Any:
        letter = view.format[-1]
        if len(view.format.lstrip("@=<>!")) != 1 or letter not in "bBhHiIlLqQnNefd":
            raise TypeError(f"samples must be real numbers, not of the format {view.format!r}")
        code = "f" if letter == "f" and self.keeps_float32 else "d"
        flat: Any = view
        if _code(view) != code or not view.c_contiguous:
            rows = struct.iter_unpack(view.format, view.tobytes())
            flat = array.array(code, (number for number, in rows))
        return self._of_flat(flat, code, view.shape or (), out)

    def _of_flat(self, flat: Any, code: str, shape: tuple[int, ...], out: Any) -> Any:
        target = None if out is None else memoryview(out)
        shape = self._shape(shape, getattr(target, "shape", None))
        if target is not None and (_code(target) != code or not target.c_contiguous):
            raise TypeError(f"out must be contiguous, and of the format {code!r}")
        result = array.array(code, [0]) * math.prod(shape) if out is None else out
        _native.convert(self.handle, flat, result, code == "f", self.of_phase)
        if out is not None or len(shape) == 1 or not result:
            return result
        return memoryview(result).cast("B").cast(code, shape)


def _code(view: memoryview) -> str:
    return view.format.lstrip(_NATIVE_ORDERS)


def _flatten(values: Any, flat: array.array[float]) -> tuple[int, ...]:
    """Append the numbers of nested sequences, and give their shape."""
    if isinstance(values, numbers.Number):
        flat.append(values)  # type: ignore[arg-type]
        return ()
    if not isinstance(values, Iterable) or isinstance(values, (str, bytes, set, dict)):
        raise TypeError(f"samples must be real numbers, not {type(values).__name__}")
    items = list(values)
    if not items or isinstance(items[0], numbers.Number):
        flat.fromlist(items)
        return (len(items),)
    shapes = {_flatten(item, flat) for item in items}
    if len(shapes) > 1:
        raise ValueError("the rows of samples differ in length")
    return (len(items), *shapes.pop())
