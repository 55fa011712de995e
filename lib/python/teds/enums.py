# SPDX-License-Identifier: MIT
"""The library's enumerations. A member equals its word, which serves as an argument too."""

from __future__ import annotations

import enum
from typing import TypeVar

W = TypeVar("W", bound="Word")


class Word(str, enum.Enum):
    """Members are in the order of their values in C."""

    def __str__(self) -> str:
        return str(self.value)

    @classmethod
    def _at(cls: type[W], number: int) -> W:
        return cls[cls._member_names_[number]]

    @classmethod
    def _number(cls, word: str) -> int:
        try:
            return cls._member_names_.index(word.upper().replace("-", "_"))
        except (ValueError, AttributeError):
            raise ValueError(f"{word!r} is not one of: {', '.join(cls)}") from None


class Standard(Word):
    IEEE_1451_4 = "IEEE 1451.4"
    LEGACY = "IEEE P1451.4 v0.9"
    IEEE_1451_0 = "IEEE 1451.0"
    IEEE_1451_2 = "IEEE 1451.2"


class Form(Word):
    AUTO = "auto"
    STREAM = "stream"
    PAGES = "pages"
    DS2430A = "ds2430a"
    TED = "ted"
    JSON = "json"
    XML = "xml"
    BLOCK = "block"
    TUPLES = "tuples"


class SectionKind(Word):
    BASIC = "basic"
    TEMPLATE = "template"
    EMBEDDED = "embedded"
    APPENDED = "appended"
    END = "end"
    BLOCK = "block"


class FieldKind(Word):
    PROPERTY = "property"
    SELECT = "select"
    ARRAY = "array"
    ROW = "row"
    GROUP = "group"
    PADDING = "padding"


class ValueType(Word):
    NONE = "none"
    INTEGER = "integer"
    REAL = "real"
    DATE = "date"
    LABEL = "label"
    TEXT = "text"
    BYTES = "bytes"
    LIST = "list"


class Access(Word):
    USR = "usr"
    CAL = "cal"
    ID = "id"


class FunctionAccess(Word):
    READ_WRITE = "read-write"
    MANUAL = "manual"
    READ_ONLY = "read-only"
    WRITE_ONLY = "write-only"


class Mode(Word):
    ANALOG = "analog"
    DIGITAL = "digital"
    BOTH = "both"


class Line(Word):
    OK = "ok"
    EMPTY = "empty"
    SHORT = "short"
    ERROR = "error"
    PENDING = "pending"


class EventKind(Word):
    PLUG = "plug"
    UNPLUG = "unplug"
    CHANGE = "change"
    ERROR = "error"
    PENDING = "pending"
    RECOVER = "recover"


class Curve(Word):
    UNKNOWN = "unknown"
    PERCENT = "percent"
    ABSOLUTE = "absolute"
    HBM = "hbm"


class ResponseSource(Word):
    AUTO = "auto"
    POLES = "poles"
    TABLE = "table"
