# SPDX-License-Identifier: MIT
"""Decoding, walking, editing and encoding, and how each fails."""

import array
import datetime
import errno
import json
import os
import pathlib
import pickle
import re
import warnings

import numpy
import pytest
from pytest import approx
from support import G, IMAGE, SENSITIVITY

import teds

TOP = pathlib.Path(os.environ["TOP"])


@pytest.mark.parametrize("source", [
    IMAGE, bytearray(IMAGE), memoryview(IMAGE), list(IMAGE), tuple(IMAGE), IMAGE.hex().encode(),
    array.array("i", list(IMAGE)), numpy.array(list(IMAGE)), "né.bin", pathlib.Path("né.bin"),
    os.fsdecode(b"\xff.bin"),
], ids=lambda source: type(source).__name__)
def test_every_kind_of_source(source):
    if isinstance(source, (str, pathlib.Path)):
        pathlib.Path(source).write_bytes(IMAGE)
    sheet = teds.decode(source)
    assert sheet.basic[:5] == (17, 42, "A", 1, 1234)
    assert sheet.get("Sens@Ref", unit="mV/g") == approx(SENSITIVITY * G * 1e3)


@pytest.mark.parametrize("source, error", [
    (32, TypeError), (None, TypeError), ([1.5], TypeError), ([256], ValueError),
    ("a\0b", ValueError), (bytes(32), teds.BlankError), (bytes((16 << 20) + 1), teds.LimitError),
    (".", teds.SystemCallError),
], ids=lambda value: type(value).__name__)
def test_what_is_no_teds(source, error):
    with pytest.raises(error):
        teds.decode(source)


def test_a_missing_file_is_both_kinds_of_error():
    with pytest.raises(FileNotFoundError, match="absent.ted") as caught:
        teds.decode("absent.ted")
    assert isinstance(caught.value, teds.Error)
    assert pickle.loads(pickle.dumps(caught.value)).errno == errno.ENOENT


def test_bad_text_has_a_position():
    with pytest.raises(teds.ParseError) as caught:
        teds.decode(b'{\n"a": ?}')
    assert (caught.value.line, caught.value.column, caught.value.bit_offset) == (2, 6, None)


def test_damage_carries_the_sound_part(sheet):
    image = bytearray(sheet.set(user_text="x" * 60).encode(chip="DS2431"))
    image[40] ^= 1
    pathlib.Path("bad.bin").write_bytes(image)
    with pytest.raises(teds.DamagedError, match="^bad.bin: .*checksum") as caught:
        teds.decode("bad.bin", "pages")
    part = caught.value.document
    assert part.get("serial") == 1234 and "damaged" in repr(part)
    assert isinstance(part.fault, teds.DamagedError) and sheet.fault is None
    assert pickle.loads(pickle.dumps(caught.value)).document is None
    with pytest.raises(teds.DamagedError):
        part.scaler()


def test_the_makers_values(samples):
    metra = teds.decode(samples / "vendors/metra-ds2430a.hex")
    assert metra.basic[:5] == (61, 70, "A", 2, 514)
    assert metra.get("Sens@Ref", unit="mV/(m/s^2)") == approx(1.395, abs=5e-4)
    assert [metra.get(tag) for tag in ("Direction", "CalInitials", "MeasID")] == [None, "BUR", 2]
    assert metra.get("CalDate") == metra.calibration_date == datetime.date(2008, 6, 23)
    assert metra.calibration_due == datetime.date(2009, 6, 23)
    assert teds.decode(samples / "ni/Microphone.ted").get("Sens@Ref", unit="mV/Pa") == approx(
        1999.81, abs=0.005)
    assert teds.decode(samples / "ni/Voltage.ted").encode("stream").hex() == (
        "114000200439300078000000c8c20000c84200000000000000000030")
    legacy = teds.decode(samples / "vendors/pcb-333m07-legacy.hex")
    assert (legacy.standard, legacy.basic.serial) == (teds.Standard.LEGACY, 17704)
    meta = teds.decode(samples / "ieee1451-0/digi2-meta-unframed.hex")
    assert (meta.kind, meta.get("MaxChan"), meta.get("TestTime")) == ("meta", 2, 10)
    with pytest.raises(teds.UnknownTemplateError) as caught:
        teds.decode(samples / "hbm/encoder.hex")
    assert "31/7" in [section.template for section in caught.value.document.sections]
    with pytest.warns(teds.TedsWarning, match="encoder.hex"):
        teds.decode(samples / "hbm/encoder.hex", context=teds.Context(allow_incomplete=True))


def test_a_field_and_the_walk(sheet):
    field = sheet["sens@ref"]
    assert (field.tag, field.raw, field.bit_offset, field.bit_count) == ("Sens@Ref", 0x6752, 76, 16)
    assert (field.kind, field.access, field.type) == ("property", teds.Access.CAL, "real")
    assert (field.value, field.unit) == (approx(SENSITIVITY), "V/(m/s²)")
    assert (field.constant, field.unverified, field.in_force) == (False, False, True)
    assert [(part.kind, part.template) for part in sheet.sections[:2]] == [
        ("basic", None), ("template", "25")]
    assert [sheet[each.path] for each in sheet] == list(sheet)
    assert "serial" in sheet and "nonsense" not in sheet
    assert pickle.loads(pickle.dumps(field)) == field


def test_rows_are_children():
    table = teds.new(33, 40).set({"CalTable": 2, "CalTable[1].CalPoint_DomainValue": 50})
    assert [row.kind for row in table["CalTable"].children] == ["row", "row"]
    assert [field.value for field in table.find("CalPoint_DomainValue")] == [
        None, approx(50, abs=0.01)]
    with pytest.raises(teds.AmbiguousError):
        table.get("CalPoint_DomainValue")


def test_getting_fails_by_kind(sheet):
    with pytest.raises(teds.NotFoundError, match="Sens@Ref"):
        sheet.get("Sens@Rex")
    with pytest.raises(teds.UnitError):
        sheet.get("Sens@Ref", unit="Pa")
    with pytest.raises(ValueError):
        sheet.get("serial\0")


def test_setting_changes_just_those_bits(sheet):
    edited = sheet.set("serial", 0x030201).set({"Sens@Ref": numpy.float64(5e-7 * 1.0003 ** 0x1234)})
    assert edited.encode("stream")[:12].hex() == "11800a200401020364402361"
    assert sheet.encode() == IMAGE
    assert [(path, before.raw, after.raw) for path, before, after in sheet.diff(edited)] == [
        ("serial", 1234, 0x030201), ("Sens@Ref", 0x6752, 0x1234)]


def test_values_of_every_type(sheet):
    edited = sheet.set(CalDate=datetime.date(1998, 1, 11), Weight=None, Direction="z", MeasID=7.0,
                       user_text="text", RefTemp="68 degF")
    assert (edited["CalDate"].raw, edited["Direction"].raw, edited["Weight"].raw) == (10, 2, 63)
    assert (edited.get("MeasID"), edited.user_text, edited.get("RefTemp")) == (7, "text", 20)
    assert edited.get("Weight") is None and edited.get("Weight", unit="kg") is None
    assert edited.set(user_text=None, CalInitials=None).user_text is None
    with pytest.raises(teds.RangeError):
        sheet.set(serial=1 << 24)
    for arguments in ("serial",), ("serial", object()), ({"serial": 1}, 2):
        with pytest.raises(TypeError):
            sheet.set(*arguments)


def test_a_warning_names_the_callers_line(sheet):
    with pytest.warns(teds.TedsWarning, match="Weight") as caught:
        sheet.set(Weight=5)
    assert caught[0].filename == __file__
    with warnings.catch_warnings(), pytest.raises(teds.TedsWarning):
        warnings.simplefilter("error")
        sheet.set(Weight=5)


def test_the_sibling_standards():
    channel = teds.new("1451.0/channel").set(PhyUnits="K", HiLimit=256.0)
    assert bytes.fromhex("0e0443800000") in channel.encode()  # type 14, 4 bytes, 256.0
    assert (channel.standard, channel.kind, channel.basic) == ("IEEE 1451.0", "channel", None)
    assert teds.new("1451.0/calibration").set({"LinOnly.CoefSet": [2, None]}).get("CoefSet") == (
        2, None)
    channel.save("channel.ted")
    assert pathlib.Path("channel.ted").read_bytes() == channel.encode("block")
    block = bytes.fromhex("00000004" "abcd" "fe83")  # 0xffff - (4 + 0xab + 0xcd)
    extension = teds.decode(block, kind="extension")
    assert [field.value for field in extension] == [b"\xab\xcd"]
    assert extension.standard is teds.Standard.IEEE_1451_2 and extension.encode() == block


def test_saving_follows_the_name_and_keeps_added_keys(sheet):
    sheet.save("a.hex")
    assert bytes.fromhex(pathlib.Path("a.hex").read_text()) == IMAGE
    noted = {**json.loads(sheet.encode(teds.Form.JSON)), "note": "mine"}
    teds.decode(json.dumps(noted).encode()).set(serial=5).save(pathlib.Path("a.JSON"))
    saved = json.loads(pathlib.Path("a.JSON").read_text())
    assert (saved["basic"]["serial"], saved["note"]) == (5, "mine")
    with pytest.raises(teds.TooBigError):
        sheet.set(user_text="x" * 200).save("a.hex", chip="DS2431")
    assert teds.decode("a.hex").user_text is None
    with pytest.raises(ValueError, match="stream, pages"):
        sheet.encode("yaml")


def test_a_context_has_its_own_templates(sheet, tmp_path):
    (tmp_path / "makers.xdl").write_text("0x0011, A local name\n")
    (tmp_path / "broken.tdl").write_text("nonsense")
    with pytest.warns(teds.TedsWarning, match="broken.tdl"):
        context = teds.Context(tmp_path)
    named = teds.decode(IMAGE, context=context)
    assert named.basic.manufacturer == "A local name" != sheet.basic.manufacturer
    assert teds.read(context=context).document.basic.manufacturer == "A local name"
    assert [change.path for change in sheet.diff(named.set(MeasID=9))] == ["MeasID"]


def test_functions_and_their_states():
    sheet = teds.new(25).set({"extended_functionality": "programmable", "DefaultFR": 1,
                              "Sens@Ref[01]": "10mV/g", "Sens@Ref[10]": "100mV/g"})
    states = {each.name: each for each in sheet.functions}["Sens"].states
    assert [(state.pattern, state.selected) for state in states] == [("10", False), ("01", True)]
    assert states[0].field.value == approx(0.1 / G, rel=2e-4)
    assert (sheet.register, sheet.get("Sens@Ref", unit="mV/g")) == ("01", approx(10, rel=2e-4))


def constants(name):
    headers = "".join(path.read_text() for path in (TOP / "lib/include/teds").glob("*.h"))
    body = re.search(rf"enum {name} {{(.*?)}};", headers, re.S)[1]
    return re.findall(r"^\t(TEDS_\w+)", body, re.M)


@pytest.mark.parametrize("words, name", [
    (teds.Access, "access"), (teds.Curve, "curve_convention"), (teds.EventKind, "event_kind"),
    (teds.FieldKind, "field_kind"), (teds.Form, "form"), (teds.FunctionAccess, "function_access"),
    (teds.Line, "line"), (teds.Mode, "mode"), (teds.ResponseSource, "response_source"),
    (teds.SectionKind, "section_kind"), (teds.Standard, "standard"), (teds.ValueType, "value_type"),
])
def test_enums_follow_the_headers(words, name):
    for word, constant in zip(words, constants(f"teds_{name}"), strict=True):
        assert constant.endswith(word.name.removeprefix("IEEE"))


def test_every_status_has_a_class():
    classes = [each for each in map(vars(teds).get, teds.__all__) if hasattr(each, "status")]
    assert {each.status for each in classes} == {"unknown"} | {
        name[len("TEDS_ERR_"):].lower().replace("_", "-") for name in constants("teds_status")[1:]}


def test_the_version_is_the_librarys():
    assert f'version = "{teds.__version__}"' in (TOP / "lib/python/pyproject.toml").read_text()
