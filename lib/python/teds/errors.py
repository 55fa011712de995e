# SPDX-License-Identifier: MIT
"""A class for each kind of failure, and the library's warnings."""

from __future__ import annotations

import errno
import sys
import warnings
from collections.abc import Iterable
from typing import TYPE_CHECKING, ClassVar

if TYPE_CHECKING:
    from ._native import Fault
    from .document import Document

_CLASSES: dict[str, type[Error]] = {}


class TedsWarning(UserWarning):
    """The library has rounded, assumed or left out something."""


class Error(Exception):
    """Any failure of the library. What does not apply to one is None."""

    status: ClassVar[str] = "unknown"
    line: int | None = None
    column: int | None = None
    bit_offset: int | None = None
    document: Document | None = None
    """The sound part of a damaged TEDS."""

    def __init_subclass__(cls, status: str = "") -> None:
        if status:
            cls.status = status
            _CLASSES[status] = cls

    def __reduce__(self) -> tuple[object, ...]:
        # A document cannot leave its process, but the error of a pool's worker must.
        return type(self), self.args, {**vars(self), "document": None}


class NoMemoryError(Error, MemoryError, status="no-memory"):
    """The library ran out of memory."""


class SystemCallError(Error, OSError, status="system"):
    """A system call failed: see errno."""


class MissingFileError(SystemCallError, FileNotFoundError):
    """There is no such file or folder."""


class InvalidError(Error, ValueError, status="invalid"):
    """An argument or a value makes no sense."""


class ParseError(Error, ValueError, status="syntax"):
    """Text does not parse: see line and column."""


class LimitError(Error, ValueError, status="limit"):
    """The input is past one of the library's limits."""


class UnsupportedError(Error, status="unsupported"):
    """Valid, but not possible with this build or this data."""


class NotFoundError(Error, LookupError, status="not-found"):
    """There is no such field, template, port, sensor or channel."""


class AmbiguousError(Error, LookupError, status="ambiguous"):
    """More than one thing fits."""


class UnspecifiedError(Error, status="unspecified"):
    """A field that is needed is not specified."""


class RangeError(Error, ValueError, status="range"):
    """The field cannot hold the value, or the converter the signal."""


class UnitError(Error, ValueError, status="unit"):
    """The unit is unknown, or of another dimension."""


class TooBigError(Error, status="too-big"):
    """The TEDS does not fit the chip."""


class BlankError(Error, status="blank"):
    """The memory holds no TEDS."""


class DamagedError(Error, status="damaged"):
    """A TEDS is there, but not all of it can be trusted or decoded: see document."""


class TruncatedError(DamagedError, status="truncated"):
    """The data ends inside a template."""


class UnknownTemplateError(DamagedError, status="unknown-template"):
    """The TEDS needs a template that is not loaded."""


class MissingNodeError(DamagedError, status="missing-node"):
    """A node of a multi-node transducer is absent."""


class DuplicateError(DamagedError, status="duplicate"):
    """Two transducers have the same Basic TEDS."""


class NoDriverError(Error, status="no-driver"):
    """The kernel module is not loaded."""


class PortPermissionError(Error, PermissionError, status="permission"):
    """The user may not switch or change the port."""


class LockedError(Error, status="locked"):
    """The port is locked in analog mode."""


class NotCachedError(Error, status="not-cached"):
    """The cache cannot answer, and the line is not to be had."""


class EmptyError(Error, status="empty"):
    """Nothing is plugged in."""


class ShortError(Error, status="short"):
    """The data line is shorted."""


class DisconnectedError(Error, status="disconnected"):
    """The sensor stopped answering, or is another one now."""


class NoiseError(Error, status="noise"):
    """Repeated reads did not agree."""


class ProtectedError(Error, status="protected"):
    """The memory cannot be changed."""


class AccessError(Error, status="access"):
    """The change needs a higher access level, or the one-time register."""


class VerifyError(Error, status="verify"):
    """What was written did not read back."""


class BackupError(Error, status="backup"):
    """A backup cannot be made, found or trusted."""


class SlowLineError(Error, status="slow-line"):
    """The data line rises too slowly to carry bits."""


def _make(fault: Fault, document: Document | None = None, name: str = "") -> Error:
    status, message, number, line, column, bit_offset = fault
    kind = _CLASSES.get(status, Error)
    if kind is SystemCallError and number == errno.ENOENT:
        kind = MissingFileError
    message = f"{name}: {message}" if name else message
    error = kind(number, message) if number and issubclass(kind, OSError) else kind(message)
    error.line, error.column = line or None, column or None
    error.bit_offset = bit_offset if bit_offset >= 0 else None
    error.document = document
    return error


def _warn(messages: Iterable[str], name: str = "") -> None:
    """Each warning names the first line outside this package."""
    for message in messages:
        level, frame = 1, sys._getframe()
        while frame.f_back and frame.f_globals.get("__package__") == __package__:
            level, frame = level + 1, frame.f_back
        warnings.warn(f"{name}: {message}" if name else message, TedsWarning, level)
