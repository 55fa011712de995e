# SPDX-License-Identifier: MIT
"""Scalers on every kind of container; settings and responses."""

import array
import ctypes
import math
import subprocess
import sys
import tracemalloc

import numpy
import pytest
from numpy.testing import assert_allclose
from pytest import approx
from support import G, SENSITIVITY

import teds

GRID = numpy.arange(24).reshape(2, 3, 4)


@pytest.fixture
def scale():
    """0 to 8 V are 100 to 116 K, so a result is 2 * volts + 100, exactly."""
    return teds.new(30).set(physical_measurand="K", MinPhysVal=100, MaxPhysVal=116,
                            MinElecVal=0, MaxElecVal=8).scaler()


def test_an_accelerometer(sheet):
    scaler = sheet.scaler(unit="g")
    assert scaler(0.5) == approx(0.5 / SENSITIVITY / G)
    assert (scaler.input_units, scaler.unit) == (("V",), "g")
    assert scaler.linear == (approx(1 / SENSITIVITY / G), 0)
    assert sheet.scaler("g", inverse=True)(2) == approx(2 * G * SENSITIVITY)
    with pytest.raises(teds.UnspecifiedError, match="Sens@Ref"):
        teds.new(25).scaler()
    with pytest.raises(teds.RangeError):
        scaler.set_cold_junction(20)


def test_a_thermocouple_meets_nists_table():
    scaler = teds.new(36).set(TCType="K", CJSource=0).scaler("degC", cold_junction=0)
    assert scaler([4.096e-3, 20.644e-3, 1]) == approx([100, 500, math.nan], abs=0.02, nan_ok=True)
    scaler.set_cold_junction(25)  # 1.000 mV
    assert scaler(numpy.float32(3.096e-3)) == approx(100, abs=0.02)
    assert scaler.linear is None


def test_a_makers_load_cell(samples):
    assert teds.decode(samples / "hbm/u10m-load-cell.hex").scaler("kN")(0.002) == approx(500)


@pytest.mark.parametrize("given, made", [
    ("f4", "f4"), ("f8", "f8"), (">f4", "f4"), (">f8", "f8"), ("f2", "f8"), ("g", "f8"),
    ("i2", "f8"), (">i4", "f8"), ("u1", "f8"),
])
@pytest.mark.parametrize("view", [
    lambda a: a, lambda a: a.T, lambda a: a[::-1, :, ::2], lambda a: a[:, 0, 1], lambda a: a[:0],
    lambda a: a[1, 1, 1, ...], lambda a: numpy.broadcast_to(a[0, 1], (3, 4)),
])
def test_arrays_keep_their_shape_and_float_type(scale, given, made, view):
    values = view(GRID.astype(given))
    result = scale(values)
    assert (result.dtype, result.shape) == (numpy.dtype(made), values.shape)
    assert result.tolist() == (2 * view(GRID) + 100).tolist()
    assert values.tolist() == view(GRID).tolist()


@pytest.mark.parametrize("dtype", ["f4", "f8"])
@pytest.mark.parametrize("order", "CF")
def test_contiguous_arrays_are_not_copied(scale, dtype, order):
    values = numpy.ones((1000, 200), dtype, order)
    tracemalloc.start()
    assert scale(values, out=values) is values
    in_place = tracemalloc.get_traced_memory()[1]
    result = scale(values)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert in_place < values.nbytes / 10 and values.nbytes <= peak < values.nbytes * 1.1
    assert (result == 304).all()


@pytest.mark.parametrize("out", [
    numpy.zeros((2, 3, 4), "f4"), numpy.zeros((2, 3, 4), ">f8"), numpy.zeros((4, 3, 2)).T,
    numpy.zeros((2, 3, 8))[..., ::2], numpy.frombuffer(bytearray(193), offset=1).reshape(2, 3, 4),
    memoryview(bytearray(192)).cast("d", (2, 3, 4)),
])
def test_out_of_any_layout(scale, out):
    assert scale(GRID.astype("f8"), out) is out
    assert out.tolist() == (2 * GRID + 100).tolist()


def test_out_may_overlap(scale):
    values = numpy.arange(1001.0)
    scale(values[:-1], out=values[1:])
    assert values[1:].tolist() == list(range(100, 2100, 2))


def test_masked_samples_give_nan(scale):
    assert_allclose(scale(numpy.ma.array([1, 2], mask=[0, 1])), [102, math.nan])


@pytest.mark.parametrize("values, out", [
    ("1", None), (b"12345678", None), (None, None), (1j, None), ([1, "2"], None), ({1}, None),
    ([[1], [1, 2]], None), ([1, [2]], None), (numpy.array([1j]), None), (numpy.array(["1"]), None),
    (GRID, numpy.zeros(24)), (GRID, GRID), (GRID, numpy.broadcast_to(0.0, GRID.shape)),
    (numpy.ones(1), numpy.frombuffer(bytes(8))), ([1], [0.0]), ([1], array.array("q", [0])),
    ([1], array.array("d", [0, 0])), ([1], memoryview(bytes(8)).cast("d")),
])
def test_what_is_no_samples_or_no_place_for_them(scale, values, out):
    with pytest.raises((TypeError, ValueError)):
        scale(values, out)


def test_numbers_sequences_and_buffers(scale):
    assert (scale(1), type(scale(1)), scale([])) == (102, float, [])
    assert scale((1, 2.5)) == [102, 105] and scale(range(2)) == [100, 102]
    assert scale([[1, 2], [3, 4]]) == [[102, 104], [106, 108]]
    for given, made in "ff", "dd", "hd":
        result = scale(array.array(given, [1, 2]))
        assert (result.typecode, result.tolist()) == (made, [102, 104])
    assert scale(memoryview(array.array("d", [1, 2, 3]))[::-2]).tolist() == [106, 102]
    assert scale((ctypes.c_double.__ctype_be__ * 2)(1, 2)).tolist() == [102, 104]
    assert scale((ctypes.c_float * 1 * 2)((1,), (2,))).tolist() == [[102], [104]]
    out = array.array("f", [1, 2])
    assert scale(out, out) is out and out.tolist() == [102, 104]


def test_without_numpy():
    subprocess.run([sys.executable, "-S", "-c", """if True:
        import array, importlib.util, teds
        assert not importlib.util.find_spec("numpy")
        scale = teds.new(25).set("Sens@Ref", 5e-7).set(Sign="Positive").scaler()
        assert round(scale(1)) == round(scale([1])[0]) == scale(array.array("f", [1]))[0] == 2e6
        """], check=True)


def test_several_inputs_make_one_result():
    scaler = teds.new("1451.2/calibration").set(
        Correction_Input_Channel_List=[1, 2], Channel_Degree_List=[1, 1],
        Number_of_Segments_List=[1, 1], Segment_Boundary_Values_Table=[0, 100, 0, 100],
        Segment_Offset_Values_Table=[0, 0], Multinomial_Coefficient_Table=[1, 2, 3, 4]).scaler()
    # 1 + 2y + 3x + 4xy
    assert scaler([2, 3]) == 37
    assert scaler(numpy.array([[2, 1], [3, 0]], "f4").T).tolist() == [37, 4]
    with pytest.raises(ValueError, match="2 inputs"):
        scaler([1, 2, 3, 4])


def test_a_channel_teds_gives_the_unit():
    channel = teds.new("1451.0/channel").set(PhyUnits="K")
    calibration = teds.new("1451.0/calibration").set({"LinOnly.CoefSet": [273.15, 0.5]})
    assert calibration.scaler("degC", channel_teds=channel)(20) == approx(10, abs=1e-4)


def test_settings(sheet):
    settings = sheet.settings("g")
    assert settings["sensitivity"][1:] == (approx(SENSITIVITY * G), "V/g")
    assert settings["signal"].value == "voltage"


def test_a_high_pass_is_3_db_down_at_its_corner(sheet):
    corner = sheet.get("TF_HP_S")
    response = sheet.response()
    assert response.magnitude([corner, 1000]) == approx([math.sqrt(0.5), 1], abs=1e-4)
    assert response.phase(numpy.array([corner], "f4")) == approx([45], abs=0.3)
    assert response.band() == (approx(corner * 0.95 / math.sqrt(1 - 0.95 ** 2), rel=1e-3), None)
    assert response.source is teds.ResponseSource.POLES
    with pytest.raises(teds.NotFoundError):
        sheet.response("table")
