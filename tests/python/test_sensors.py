# SPDX-License-Identifier: MIT
"""Ports, writes and channels on a stand-in for sysfs. What needs the driver is in guest.py."""

import shutil
import warnings

import numpy
import pytest
from pytest import approx
from support import G, IMAGE, SENSITIVITY, URN, put

import teds


def test_a_port_and_its_sensor(rig):
    port, = teds.ports()
    assert repr(port) == repr(teds.Port("rig")) == "<teds.Port mmi0 'rig', class 2>"
    assert (port.mode, port.line, port.locked) == (teds.Mode.BOTH, teds.Line.OK, False)
    for sensor in *port.read(whole=True), teds.read(URN, whole=True):
        assert (sensor.name, sensor.port, sensor.error) == (f"mmi0:{URN}", "mmi0", None)
        assert sensor.nodes == ((URN, "DS2431", IMAGE + bytes(96)),)
        assert sensor.document.basic.serial == 1234
    with pytest.raises(teds.NotFoundError, match="rig"):
        teds.read("rog")
    shutil.rmtree("sys")
    with pytest.raises(teds.NoDriverError):
        teds.ports()


def test_a_blank_sensor_is_listed_but_has_no_document(rig):
    rig.memory.write_bytes(bytes(128))
    sensor = teds.read()
    assert isinstance(sensor.error, teds.BlankError) and "blank" in repr(sensor)
    with pytest.raises(teds.BlankError, match=URN):
        sensor.document


def test_a_lock_ends_with_its_block_unless_it_was_there_before(rig):
    port = teds.Port()
    with pytest.raises(KeyError), port.lock():
        with port.lock():
            pass
        assert (rig.port / "locked").read_text()[0] == "1"
        raise KeyError
    assert (rig.port / "locked").read_text()[0] == "0"


def test_a_thread_never_waits_for_its_own_turn(rig):
    with teds.Port().acquire() as port:
        with teds.Port("rig").acquire():
            assert port.read()[0].document.basic.serial == 1234
        assert not rig.turn_is_free()
        for call in teds.read, teds.Write, lambda: teds.read(f"mmi0:{URN}"), lambda: teds.Channel(
                "spindle", hold=True):
            with pytest.raises(teds.InvalidError, match="wait for itself"):
                call()
    assert rig.turn_is_free()
    with teds.Write():
        sensor, = port.read()
    assert rig.turn_is_free() and sensor.document.basic.serial == 1234


def test_a_write_changes_nothing_until_its_commit(rig):
    with teds.Write("rig", access="id") as write:
        before = write.sensor.document
        edited = before.set(serial=1235)
        plan = write.prepare(edited)
        assert [(change.path, change.after.value) for change in plan.changes] == [("serial", 1235)]
        assert (plan.rows, plan.doubtful, rig.memory.read_bytes()[:32]) == (1, False, IMAGE)
        backup = write.commit()
    assert rig.memory.read_bytes()[:8].hex() == "7b11800a2004d304"
    assert rig.backups in backup.parents and teds.decode(backup).basic.serial == 1234
    assert edited.encode()[:8] == rig.memory.read_bytes()[:8] and "closed" in repr(before)
    for call in write.commit, before.encode, lambda: edited.diff(before):
        with pytest.raises(ValueError, match="closed"):
            call()
    with teds.Write() as write:
        write.prepare_restore()
        write.commit()
    assert rig.memory.read_bytes()[:32] == IMAGE


def test_a_write_is_guarded(rig, sheet):
    slip = sheet.set("Sens@Ref", 0.1)
    with pytest.raises(teds.AccessError):
        teds.write("rig", slip)
    with warnings.catch_warnings(), pytest.raises(teds.TedsWarning, match="Sens@Ref"):
        warnings.simplefilter("error")
        teds.write("rig", slip, access=teds.Access.CAL)
    with teds.Write() as write, pytest.raises(teds.InvalidError):
        write.commit()
    assert rig.memory.read_bytes()[:32] == IMAGE and rig.turn_is_free()


def test_a_channel_goes_from_counts_to_units(rig):
    assert teds.channels() == [("spindle", "rig", None, "iio:adc/voltage0", "g", 0.5, None)]
    per_count = 0.25e-3 / 0.5 / SENSITIVITY / G
    with teds.Channel("spindle") as channel:
        assert channel(numpy.array([[-100, 2000]], "i2")) == approx(
            numpy.array([[-100, 2000]]) * per_count)
        assert channel(numpy.ones(1, "f4")) == approx([per_count])
        assert (channel.unit, channel.limits) == ("g", (-32768, 32767))
        assert channel.linear == (approx(per_count), 0)
        assert channel.document.basic.serial == 1234
        channel.check()
        put(rig.converter, in_voltage0_scale=0.5)
        with pytest.raises(teds.RangeError):
            channel.check()
    with pytest.raises(ValueError, match="closed"):
        channel(1)
    with pytest.raises(teds.UnitError):
        teds.Channel("spindle", "Pa")
