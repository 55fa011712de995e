# SPDX-License-Identifier: MIT
"""Ports, and the sensors on them."""

from __future__ import annotations

import contextlib
import threading
import weakref
from collections.abc import Iterator, Mapping
from typing import TYPE_CHECKING, NamedTuple

from . import _native
from .context import Context, default
from .document import Document
from .enums import Line, Mode
from .errors import DisconnectedError, Error, InvalidError, _make, _warn

if TYPE_CHECKING:
    from ._native import Handle, Row


class Turn:
    """A thread's turn on a port. Any other handle of that port would wait for it for ever."""

    _held: weakref.WeakValueDictionary[tuple[int, str], Turn] = weakref.WeakValueDictionary()

    def __init__(self, port: str, handle: Handle):
        self.port = port
        self.handle = handle
        self.open = True
        self._held[threading.get_ident(), port] = self

    @classmethod
    def on(cls, port: str) -> Turn | None:
        turn = cls._held.get((threading.get_ident(), port))
        return turn if turn and turn.open else None

    @classmethod
    def refuse(cls, source: str | None) -> None:
        """Before a call that opens the source's port for itself."""
        turns = (reference() for reference in cls._held.valuerefs())
        names = [turn.port for turn in turns if turn and cls.on(turn.port)]
        if names and (source is None or Port(source.split(",")[0]).name in names):
            raise InvalidError(f"this thread has the turn on {', '.join(names)} already, and "
                               "would wait for itself")


class Port:
    """A connector, by its name, its label or the URN of a node on it; None is the only one."""

    def __init__(self, name: str | None = None, *, context: Context | None = None):
        self._context = context or default()
        facts = _native.port_facts(_native.port_open(_native.context_new(False), name))
        self.name: str = facts[0]
        self.label: str | None = facts[1] or None
        self.interface_class: int = facts[2]

    def _open(self) -> Handle:
        turn = Turn.on(self.name)
        return turn.handle if turn else _native.port_open(self._context._load(), self.name)

    @property
    def line(self) -> Line:
        """What was last seen on it."""
        return Line._at(_native.port_line(self._open()))

    @property
    def mode(self) -> Mode:
        """It holds until it is set again. On a Class 1 port, digital cuts the analog signal."""
        return Mode._at(_native.port_mode(self._open()))

    @mode.setter
    def mode(self, mode: Mode) -> None:
        _native.port_set_mode(self._open(), Mode._number(mode))

    @property
    def locked(self) -> bool:
        """Whether it is kept in analog mode."""
        return _native.port_locked(self._open())

    @locked.setter
    def locked(self, locked: bool) -> None:
        _native.port_set_locked(self._open(), locked)

    @contextlib.contextmanager
    def lock(self) -> Iterator[Port]:
        """Keep the port in analog mode. One that is locked already is left as it is."""
        if self.locked:
            yield self
            return
        try:
            self.locked = True
            yield self
        finally:
            self.locked = False

    @contextlib.contextmanager
    def acquire(self) -> Iterator[Port]:
        """Take the turn and borrow the line, so that several calls cost one switch."""
        handle = self._open()
        _native.port_acquire(handle)
        inner = Turn.on(self.name)
        turn = inner or Turn(self.name, handle)
        try:
            yield self
        finally:
            if not inner:
                turn.open = False
            with contextlib.suppress(ValueError):  # the turn of a write that has ended
                _native.port_release(handle)

    def rescan(self) -> None:
        _native.port_rescan(self._open())

    def read(self, *, cached: bool = False, whole: bool = False) -> list[Sensor]:
        """All on the port, sound or not. A cached read never switches the line."""
        rows = _native.port_read(self._open(), cached, whole)
        return [Sensor(row, self._context) for row in rows]

    def __repr__(self) -> str:
        label = f" {self.label!r}" if self.label else ""
        return f"<teds.Port {self.name}{label}, class {self.interface_class}>"


class Node(NamedTuple):
    """A chip, and the bytes that were read from it. An absent one has no chip."""

    urn: str
    chip: str | None
    image: bytes


class Sensor:
    """One transducer as it was when it was read."""

    def __init__(self, row: Row, context: Context):
        name, nodes, warnings, self._fault, handle = row
        self.name: str = name
        self.port: str = name.partition(":")[0]
        self.nodes = tuple(map(Node._make, nodes))
        self._context = context
        self._document = Document(handle) if handle else None
        _warn(warnings + (_native.warnings(handle) if handle else []), name)

    @property
    def error(self) -> Error | None:
        """Why it has no sound TEDS."""
        return _make(self._fault, self._document, self.name) if self._fault else None

    @property
    def document(self) -> Document:
        """Its TEDS. Raises the error, if there is one."""
        if self._fault:
            raise _make(self._fault, self._document, self.name)
        assert self._document
        return self._document

    def control(self, choices: Mapping[str, str | bool] = {}, /, *, defaults: bool = False,
                **more: str | bool) -> Document:
        """Set functions, as in control(sensitivity="high"), and give the TEDS in that state."""
        words = tuple(str(word) for pair in (*choices.items(), *more.items()) for word in pair)
        with Port(self.port, context=self._context).acquire() as port:
            handle = _native.sensor_control(port._open(), self.name, words, defaults)
        if not handle:
            raise DisconnectedError(f"{self.name}: the sensor has been unplugged")
        return Document(handle)._warned(self.name)

    def __repr__(self) -> str:
        return f"<teds.Sensor {self.name}: {self._fault[0] if self._fault else self._document}>"


def ports(*, context: Context | None = None) -> list[Port]:
    return [Port(name, context=context) for name in _native.port_names(_native.context_new(False))]


def read(source: str | None = None, *, cached: bool = False, whole: bool = False,
         context: Context | None = None) -> Sensor:
    """The one sensor that a port's name or label, or a URN, names; None is the only one."""
    context = context or default()
    if not cached:
        Turn.refuse(source)
    return Sensor(_native.sensor_read(context._load(), source, cached, whole), context)
