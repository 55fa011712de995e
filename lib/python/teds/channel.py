# SPDX-License-Identifier: MIT
"""Channels: from the counts of a converter to the units of the sensor that feeds it."""

from __future__ import annotations

import pathlib
from typing import Any, NamedTuple

from . import _native
from .context import Context, default
from .document import Document, options
from .enums import Curve
from .errors import _warn
from .field import number_or_none
from .measure import linear_of
from .port import Turn
from .samples import Conversion


class ChannelConfig(NamedTuple):
    """A channel as it is listed. What is not stated is None."""

    name: str
    port: str | None
    file: pathlib.Path | None
    input: str | None
    unit: str | None
    gain: float | None
    peak: float | None


def _config_of(row: _native.Row) -> ChannelConfig:
    name, port, file, signal, unit, gain, peak = row
    return ChannelConfig(name, port, file and pathlib.Path(file), signal, unit,
                         number_or_none(gain), number_or_none(peak))


def channels() -> list[ChannelConfig]:
    """Those of $TEDS_CHANNELS or /etc/teds/channels.conf, then those of the device tree."""
    listed = _native.channel_list(_native.context_new(False))
    return list(map(_config_of, _native.channel_configs(listed)))


class Channel:
    """Call it on raw counts, as a scaler is called on volts.

    By default it only looks. With set_range it chooses the converter's range; with hold it keeps
    that range, and the port in analog mode, until it is closed or the process ends.
    """

    def __init__(self, name: str, unit: str | None = None, *, set_range: bool = False,
                 hold: bool = False, cold_junction: float | None = None,
                 temperature: float | None = None, curve: Curve | str = Curve.UNKNOWN,
                 nominal: bool = False, allow_unverified: bool = False,
                 context: Context | None = None):
        listed = _native.channel_list((context or default())._load())
        self.config = _config_of(_native.channel_find(listed, name))
        if hold and self.config.port:
            Turn.refuse(self.config.port)
        self._handle = _native.channel_open(listed, name, options(
            unit, cold_junction=cold_junction, temperature=temperature, curve=curve,
            nominal=nominal, allow_unverified=allow_unverified), set_range, hold)
        document, device, signal, unit, line, limits, settling = _native.channel_facts(self._handle)
        self.document = Document(document)
        """It is closed with the channel."""
        self.device = pathlib.Path("/sys/bus/iio/devices", device)
        self.input: str = signal
        self.unit = unit or ""
        self.linear = linear_of(line)
        self.limits = number_or_none(limits[0]), number_or_none(limits[1])
        """Counts at or past these are overloads."""
        self.settling: float = settling
        """Seconds from the opening until a Class 1 signal is good."""
        try:
            _warn(_native.warnings(self._handle), name)
        except BaseException:
            self.close()
            raise

    def __call__(self, counts: Any, out: Any = None) -> Any:
        return Conversion(self._handle)(counts, out)

    def check(self) -> None:
        """Raise DisconnectedError or RangeError once the conversion holds no longer."""
        _native.channel_check(self._handle)

    def close(self) -> None:
        _native.close(self._handle)

    def __enter__(self) -> Channel:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def __repr__(self) -> str:
        return f"<teds.Channel {self.config.name!r} from {self.input} to {self.unit!r}>"
