# SPDX-License-Identifier: MIT
"""IEEE 1451 smart sensors: their data sheets (TEDS), their ports and their samples.

    sheet = teds.decode("accel.ted")
    sheet.get("Sens@Ref", unit="mV/g")
    g = sheet.scaler(unit="g")(volts)
"""

from . import _native
from .channel import Channel, ChannelConfig, channels
from .context import Context
from .document import Document, decode, new
from .enums import (
    Access, Curve, EventKind, FieldKind, Form, FunctionAccess, Line, Mode, ResponseSource,
    SectionKind, Standard, ValueType,
)
from .errors import (
    AccessError, AmbiguousError, BackupError, BlankError, DamagedError, DisconnectedError,
    DuplicateError, EmptyError, Error, InvalidError, LimitError, LockedError, MissingFileError,
    MissingNodeError, NoDriverError, NoMemoryError, NoiseError, NotCachedError, NotFoundError,
    ParseError, PortPermissionError, ProtectedError, RangeError, ShortError, SlowLineError,
    SystemCallError, TedsWarning, TooBigError, TruncatedError, UnitError, UnknownTemplateError,
    UnspecifiedError, UnsupportedError, VerifyError,
)
from .field import Basic, Change, Field, Function, Section, State
from .measure import Linear, Response, Scaler, Setting
from .monitor import Event, Monitor
from .port import Node, Port, Sensor, ports, read
from .writing import Plan, Write, write

__version__ = _native.VERSION
__all__ = [
    "Access", "AccessError", "AmbiguousError", "BackupError", "Basic", "BlankError", "Change",
    "Channel", "ChannelConfig", "Context", "Curve", "DamagedError", "DisconnectedError", "Document",
    "DuplicateError", "EmptyError", "Error", "Event", "EventKind", "Field", "FieldKind", "Form",
    "Function", "FunctionAccess", "InvalidError", "LimitError", "Line", "Linear", "LockedError",
    "MissingFileError", "MissingNodeError", "Mode", "Monitor", "NoDriverError", "NoMemoryError",
    "Node", "NoiseError", "NotCachedError", "NotFoundError", "ParseError", "Plan", "Port",
    "PortPermissionError", "ProtectedError", "RangeError", "Response", "ResponseSource", "Scaler",
    "Section", "SectionKind", "Sensor", "Setting", "ShortError", "SlowLineError", "Standard",
    "State", "SystemCallError", "TedsWarning", "TooBigError", "TruncatedError", "UnitError",
    "UnknownTemplateError", "UnspecifiedError", "UnsupportedError", "ValueType", "VerifyError",
    "Write", "channels", "decode", "new", "ports", "read", "write",
]
