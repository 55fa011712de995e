# SPDX-License-Identifier: MIT
"""Writing that cannot lose a calibration."""

from __future__ import annotations

import os
import pathlib
from typing import NamedTuple

from . import _native
from .context import Context, Path, default
from .document import Document
from .enums import Access
from .errors import _warn
from .field import Change, changes_of
from .port import Sensor, Turn


class Plan(NamedTuple):
    changes: list[Change]
    rows: int
    """How many the commit programs; 0 if the sensor holds it all already."""
    doubtful: bool
    """Whether a warning was of a likely slip, which a person should confirm."""


class Write:
    """Has the turn on a sensor's port until it is closed. Only commit() changes anything.

    The device is a source as for read(), or URNs joined by commas for a transducer to be.
    """

    def __init__(self, device: str | None = None, *, access: Access | str = Access.USR,
                 lock_otp: bool = False, context: Context | None = None):
        context = context or default()
        Turn.refuse(device)
        self._handle = _native.write_begin(context._load(), device, Access._number(access),
                                           lock_otp)
        self._warned = 0
        row, port = _native.write_sensor(self._handle)
        self._turn = Turn(_native.port_facts(port)[0], port)
        try:
            self.sensor = Sensor(row, context)
            """As it was at the beginning. Its document is closed with the write."""
        except BaseException:
            self.close()
            raise

    def _warn(self) -> None:
        warnings = _native.warnings(self._handle)
        start, self._warned = self._warned, len(warnings)
        _warn(warnings[start:])

    def _plan(self, document: _native.Handle | None, backup: Path) -> Plan:
        changes, rows, doubtful = _native.write_prepare(self._handle, document, os.fsencode(backup))
        self._warned = 0
        self._warn()
        return Plan(changes_of(changes), rows, doubtful)

    def prepare(self, document: Document) -> Plan:
        """Plan to store the document."""
        return self._plan(document._handle, "")

    def prepare_restore(self, backup: Path | None = None) -> Plan:
        """Plan to put back that backup, or else the sensor's newest sound one."""
        return self._plan(None, backup or "")

    def commit(self) -> pathlib.Path | None:
        """Check the access level, back up, write and read back. Gives the backup, if any."""
        backup = _native.write_commit(self._handle)
        self._warn()
        return pathlib.Path(backup) if backup else None

    def close(self) -> None:
        self._turn.open = False
        _native.close(self._handle)

    def __enter__(self) -> Write:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def __repr__(self) -> str:
        return f"<teds.Write {self.sensor.name}{'' if self._turn.open else ', closed'}>"


def write(device: str | None, document: Document, *, access: Access | str = Access.USR,
          lock_otp: bool = False, context: Context | None = None) -> pathlib.Path | None:
    """Prepare and commit in one go."""
    with Write(device, access=access, lock_otp=lock_otp, context=context) as writing:
        writing.prepare(document)
        return writing.commit()
