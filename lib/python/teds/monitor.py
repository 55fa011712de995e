# SPDX-License-Identifier: MIT
"""What happens on the ports."""

from __future__ import annotations

import os
import select
import time
import weakref
from collections.abc import AsyncIterator, Iterator
from typing import NamedTuple

from . import _native
from .context import Context, default
from .enums import EventKind
from .errors import Error, _make
from .field import Basic


class Event(NamedTuple):
    kind: EventKind
    port: str
    urn: str | None
    """Of the transducer's first node, and a source for read(); None for an event of the line."""
    basic: Basic | None
    error: Error | None


class Monitor:
    """The events of every port, for "for" or "async for", until it is closed.

    It never switches a line. With present, it starts with events for what is there already.
    """

    def __init__(self, *, present: bool = False, context: Context | None = None):
        self._handle, events = _native.monitor_new((context or default())._load(), present)
        self._closed = False
        # These last as long as this object, so that closing can wake whoever waits.
        self._poll = select.epoll()
        woken, self._wake = os.pipe()
        for descriptor in woken, self._wake:
            weakref.finalize(self, os.close, descriptor).atexit = False
        self._poll.register(events, select.EPOLLIN)
        self._poll.register(woken, select.EPOLLIN)

    def fileno(self) -> int:
        """Readable while get() may have an event."""
        return self._poll.fileno()

    def _next(self) -> Event | None:
        try:
            while row := _native.monitor_next(self._handle):
                kind, port, urn, basic, status, message = row
                if kind < len(EventKind):
                    return Event(EventKind._at(kind), port, urn, basic and Basic._make(basic),
                                 status and _make((status, message, 0, 0, 0, -1)))
        except ValueError:
            if not self._closed:
                raise
        return None

    def get(self, timeout: float | None = None) -> Event | None:
        """The next event; None after so many seconds, or once the monitor is closed."""
        start = time.monotonic()
        while not (event := self._next()) and not self._closed:
            left = None if timeout is None else start + timeout - time.monotonic()
            if left is not None and left <= 0:
                break
            self._poll.poll(left)
        return event

    def __iter__(self) -> Iterator[Event]:
        return self

    def __next__(self) -> Event:
        if event := self.get():
            return event
        raise StopIteration

    def __aiter__(self) -> AsyncIterator[Event]:
        return self

    async def __anext__(self) -> Event:
        import asyncio  # which takes longer than all of this package

        loop = asyncio.get_running_loop()
        while not (event := self._next()):
            if self._closed:
                raise StopAsyncIteration
            # A loop has one reader for each descriptor, and several tasks may wait.
            ready, descriptor = asyncio.Event(), os.dup(self.fileno())
            try:
                loop.add_reader(descriptor, ready.set)
                await ready.wait()
            finally:
                loop.remove_reader(descriptor)
                os.close(descriptor)
        return event

    def close(self) -> None:
        """Any thread may call this."""
        if not self._closed:
            self._closed = True
            os.write(self._wake, b".")
        _native.close(self._handle)

    def __enter__(self) -> Monitor:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def __repr__(self) -> str:
        return f"<teds.Monitor {'closed' if self._closed else 'open'}>"
