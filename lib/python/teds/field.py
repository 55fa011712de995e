# SPDX-License-Identifier: MIT
"""The parts of a document, as plain values that outlive it."""

from __future__ import annotations

import datetime
import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, NamedTuple, Union

from .enums import Access, FieldKind, FunctionAccess, SectionKind, ValueType

if TYPE_CHECKING:
    from ._native import Row

Value = Union[None, int, float, str, bytes, datetime.date, "tuple[float | None, ...]"]

_EPOCH = datetime.date(1970, 1, 1)
_LAST_DAY = (datetime.date.max - _EPOCH).days


def number_or_none(number: float) -> float | None:
    return None if math.isnan(number) else number


def date_of(day: int) -> datetime.date:
    return _EPOCH + datetime.timedelta(day)


@dataclass(frozen=True)
class Field:
    """The value is in the field's unit, and None where it is not specified."""

    kind: FieldKind
    access: Access
    type: ValueType
    value: Value
    children: tuple[Field, ...]
    path: str
    tag: str
    description: str
    unit: str
    display: str
    constant: bool
    unverified: bool
    in_force: bool
    bit_offset: int
    bit_count: int
    raw: int | None

    def walk(self) -> Iterator[Field]:
        """This field, then all that are in it."""
        yield self
        for child in self.children:
            yield from child.walk()

    def __repr__(self) -> str:
        return f"<teds.Field {self.path!r} = {self.display!r}>"


def _value_of(value_type: ValueType, content: Any) -> Any:
    if value_type is ValueType.DATE:
        return date_of(content) if content <= _LAST_DAY else content
    if value_type is ValueType.BYTES:
        return bytes.fromhex(content)
    if value_type is ValueType.LIST:
        return tuple(map(number_or_none, content))
    return content


def field_of(row: Row) -> Field:
    kind, access, number, content, children, *rest = row
    value_type = ValueType._at(number)
    return Field(FieldKind._at(kind), Access._at(access), value_type,
                 _value_of(value_type, content), tuple(map(field_of, children)), *rest)


class Section(NamedTuple):
    kind: SectionKind
    title: str
    template: str | None
    """As new() takes it: "25", or "17/3" for a maker's."""
    fields: tuple[Field, ...]


class Basic(NamedTuple):
    """The identity of an IEEE 1451.4 transducer, with its names where they are known."""

    manufacturer_id: int
    model: int
    version_letter: str
    version_number: int
    serial: int
    manufacturer: str | None
    model_name: str | None


class Change(NamedTuple):
    """Before is None for a field that was added, after for one that was removed."""

    path: str
    before: Field | None
    after: Field | None


def changes_of(rows: list[Row]) -> list[Change]:
    pairs = ([row and field_of(row) for row in pair] for pair in rows)
    return [Change((after or before).path, before, after) for before, after in pairs]


class State(NamedTuple):
    field: Field | None
    """The property that goes with the state, such as a sensitivity."""
    pattern: str
    description: str
    selected: bool
    default: bool
    enabled: bool


class Function(NamedTuple):
    """A choice that a programmable transducer offers, such as its gain."""

    name: str
    access: FunctionAccess
    states: tuple[State, ...]
