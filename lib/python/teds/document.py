# SPDX-License-Identifier: MIT
"""One decoded TEDS, of any of the three standards."""

from __future__ import annotations

import datetime
import math
import numbers
import os
from collections.abc import Iterable, Iterator, Mapping
from typing import TYPE_CHECKING, Any, overload

from . import _native
from .context import Context, Path, default
from .enums import Curve, Form, FunctionAccess, ResponseSource, SectionKind, Standard
from .errors import Error, _make, _warn
from .field import Basic, Change, Field, Function, Section, State, changes_of, date_of, field_of
from .measure import Response, Scaler, Setting

if TYPE_CHECKING:
    from ._native import Handle

_AUTO = Form.AUTO  # Looking a member up takes a tenth as long as decoding.
_FORMS = {".json": Form.JSON, ".xml": Form.XML, ".ted": Form.TED}


def _text_of(value: object) -> str:
    if value is None:
        return ""  # a text field would store "none"
    if isinstance(value, str):
        return value
    if isinstance(value, datetime.date):
        return value.isoformat()
    if isinstance(value, numbers.Integral):
        return str(int(value))
    if isinstance(value, numbers.Real):
        return repr(float(value)).removesuffix(".0")
    if isinstance(value, (bytes, bytearray)):
        return value.hex()
    if isinstance(value, Iterable) and not isinstance(value, (Mapping, set, frozenset)):
        return " ".join(_text_of(item) or "nan" for item in value)
    raise TypeError(f"no field can hold a {type(value).__name__}")


def options(unit: str | None = None, *, inverse: bool = False, cold_junction: float | None = None,
            temperature: float | None = None, curve: Curve | str = Curve.UNKNOWN,
            nominal: bool = False, axis: int | None = None, channel_teds: Document | None = None,
            allow_unverified: bool = False) -> Handle:
    if axis is not None and axis < 1:
        raise ValueError("axes count from 1")
    return _native.options_new(
        unit, inverse, math.nan if cold_junction is None else cold_junction,
        math.nan if temperature is None else temperature, Curve._number(curve), nominal, axis or 0,
        None if channel_teds is None else channel_teds._handle, allow_unverified)


class Document:
    """It comes from decode(), new() or a sensor, and never changes: set() gives another."""

    __slots__ = ("_handle", "_original", "__weakref__")

    def __init__(self, handle: Handle, original: Handle | None = None):
        self._handle = handle
        # What was decoded before any edit: it has the keys that people added to JSON or XML.
        self._original = original

    def _warned(self, name: str = "") -> Document:
        _warn(_native.warnings(self._handle), name)
        return self

    def _fact(self, index: int) -> Any:
        return _native.document_facts(self._handle)[index]

    def _date(self, index: int) -> datetime.date | None:
        day = self._fact(index)
        return None if day is None else date_of(day)

    @property
    def standard(self) -> Standard:
        return Standard._at(self._fact(0))

    @property
    def kind(self) -> str | None:
        """Of an IEEE 1451.0 or 1451.2 TEDS, such as "meta"."""
        return self._fact(1) or None

    @property
    def udid(self) -> str | None:
        return self._fact(2) or None

    @property
    def user_text(self) -> str | None:
        return self._fact(3) or None

    @property
    def register(self) -> str | None:
        """The switches of a programmable transducer, with x for an unknown one."""
        return self._fact(4) or None

    @property
    def calibration_date(self) -> datetime.date | None:
        return self._date(5)

    @property
    def calibration_due(self) -> datetime.date | None:
        return self._date(6)

    @property
    def basic(self) -> Basic | None:
        row = _native.document_basic(self._handle)
        return Basic._make(row) if row else None

    @property
    def fault(self) -> Error | None:
        """Why this is only part of a TEDS."""
        fault = _native.document_fault(self._handle)
        return _make(fault, self) if fault else None

    @property
    def warnings(self) -> list[str]:
        return _native.warnings(self._handle)

    @property
    def sections(self) -> list[Section]:
        return [Section(SectionKind._at(kind), title, template, tuple(map(field_of, fields)))
                for kind, title, template, fields in _native.document_sections(self._handle)]

    @property
    def functions(self) -> list[Function]:
        return [Function(name, FunctionAccess._at(access),
                         tuple(State(row and field_of(row), *rest) for row, *rest in states))
                for name, access, states in _native.document_control(self._handle)]

    def __iter__(self) -> Iterator[Field]:
        """Every field in stream order, a container before its members."""
        for section in self.sections:
            for field in section.fields:
                yield from field.walk()

    def __contains__(self, path: str) -> bool:
        return bool(_native.document_find(self._handle, path))

    def __getitem__(self, path: str) -> Field:
        """The one field that the path names; without a mask, the one in force."""
        return field_of(_native.document_field(self._handle, path))

    def find(self, path: str) -> list[Field]:
        """All the fields that the path names."""
        return list(map(field_of, _native.document_find(self._handle, path)))

    @overload
    def get(self, path: str) -> Any: ...

    @overload
    def get(self, path: str, *, unit: str | None) -> float | None: ...

    def get(self, path: str, *, unit: str | None = None) -> Any:
        """The value of self[path]; None where it is not specified. No such field is an error."""
        if unit is None:
            return self[path].value
        return _native.document_number(self._handle, path, unit)

    def set(self, values: str | Mapping[str, object] = {}, /, *value: object,
            **more: object) -> Document:
        """A copy with new values: set(path, value), set({path: value}) or set(tag=value).

        A value with a unit is text, such as "100.2 mV/g". None is "not specified".
        """
        if len(value) != isinstance(values, str):
            raise TypeError("set() takes a path and a value, a mapping, or keywords")
        pairs = [(values, value[0])] if isinstance(values, str) else values.items()
        words = tuple(word for path, new in (*pairs, *more.items())
                      for word in (path, _text_of(new)))
        return Document(_native.document_set(self._handle, words), self._original)._warned()

    def diff(self, after: Document) -> list[Change]:
        return changes_of(_native.document_diff(self._handle, after._handle))

    def encode(self, form: Form | str = Form.AUTO, *, chip: str | None = None,
               hex: bool = False) -> bytes:
        """By default in the form of the chip, or else the binary form that the TEDS came from."""
        return _native.encode(self._handle, self._original, Form._number(form), chip, hex)

    def save(self, path: Path, form: Form | str | None = None, *, chip: str | None = None) -> None:
        """Replace a file atomically. The endings .json, .xml, .ted and .hex choose the form."""
        ending = os.path.splitext(path)[1].lower()
        if form is None:
            # Only IEEE 1451.4 has a Virtual TEDS. Elsewhere that ending just asks for bytes.
            form = Form.AUTO if ending == ".ted" and self.kind else _FORMS.get(ending, Form.AUTO)
        _native.file_write(os.fsencode(path), self.encode(form, chip=chip, hex=ending == ".hex"))

    def scaler(self, unit: str | None = None, *, inverse: bool = False,
               cold_junction: float | None = None, temperature: float | None = None,
               curve: Curve | str = Curve.UNKNOWN, nominal: bool = False, axis: int | None = None,
               channel_teds: Document | None = None, allow_unverified: bool = False) -> Scaler:
        """From electrical values to physical ones in the unit. Temperatures are in °C."""
        return Scaler(self._handle, options(
            unit, inverse=inverse, cold_junction=cold_junction, temperature=temperature,
            curve=curve, nominal=nominal, axis=axis, channel_teds=channel_teds,
            allow_unverified=allow_unverified))

    def settings(self, unit: str | None = None, *, temperature: float | None = None,
                 axis: int | None = None, allow_unverified: bool = False) -> dict[str, Setting]:
        """What a front end needs to know, by name. What the TEDS does not say is left out."""
        rows, warnings = _native.settings(self._handle, options(
            unit, temperature=temperature, axis=axis, allow_unverified=allow_unverified))
        _warn(warnings)
        return {name: Setting(*rest) for name, *rest in rows}

    def response(self, source: ResponseSource | str = ResponseSource.AUTO, *,
                 axis: int | None = None, allow_unverified: bool = False) -> Response:
        return Response(self._handle, options(axis=axis, allow_unverified=allow_unverified), source)

    def __copy__(self) -> Document:
        return self

    def __deepcopy__(self, memo: object) -> Document:
        return self

    def __repr__(self) -> str:
        try:
            basic, fault = self.basic, self.fault
            words = [self.standard, self.kind, self.udid, fault and fault.status]
        except ValueError:
            return "<teds.Document closed>"
        if basic:
            words[1] = (f"maker {basic.manufacturer or basic.manufacturer_id!r}, "
                        f"model {basic.model}, serial {basic.serial}")
        return f"<teds.Document {', '.join(str(word) for word in words if word)}>"


def _bytes_of(source: Iterable[int]) -> bytes:
    try:
        # Of a buffer of wider numbers, bytes() alone would give the memory.
        return bytes(source if isinstance(source, (bytearray, list)) else iter(source))
    except TypeError:
        raise TypeError("a TEDS is a path, bytes, or a sequence of byte values") from None


def decode(source: Path | bytes | Iterable[int], form: Form | str = Form.AUTO, *,
           kind: str | None = None, context: Context | None = None) -> Document:
    """Decode a file, bytes or byte values, in any form that tedsctl takes.

    The kind is for an IEEE 1451.2 TEDS whose contents leave a doubt.
    """
    name = ""
    if isinstance(source, bytes):
        data = source
    elif isinstance(source, (str, os.PathLike)):
        name, data = os.fsdecode(source), _native.file_read(os.fsencode(source))
    else:
        data = _bytes_of(source)
    handle, fault, warnings = _native.decode(
        (context or default())._handle, data, 0 if form is _AUTO else Form._number(form), kind)
    document = Document(handle, handle) if handle else None
    if warnings:
        _warn(warnings, name)
    if fault:
        raise _make(fault, document, name)
    assert document
    return document


def new(*templates: str | int, context: Context | None = None) -> Document:
    """A document to fill in: new(25), new("bridge", "17/3") or new("1451.0/meta")."""
    names = tuple(map(str, templates))
    return Document(_native.document_new((context or default())._handle, names))._warned()
