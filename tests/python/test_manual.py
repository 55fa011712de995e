# SPDX-License-Identifier: MIT
"""The manual's sessions and the example programs. Its blocks on sensors run in guest.py."""

import doctest
import os
import pathlib
import re
import runpy
import sys

import numpy
import pytest
from pytest import approx
from support import G, IMAGE, SENSITIVITY

import teds

MANUAL = pathlib.Path(os.environ["TOP"], "Documentation")


@pytest.fixture
def run(monkeypatch, capsys):
    def run(name, *arguments):
        monkeypatch.setattr(sys, "argv", [name, *arguments])
        runpy.run_path(str(MANUAL / "examples" / name), run_name="__main__")
        return capsys.readouterr().out
    return run


def test_the_sessions_print_what_is_shown():
    text = "\n".join(re.findall(r"```pycon\n(.*?)```", (MANUAL / "python.md").read_text(), re.S))
    result = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS).run(
        doctest.DocTestParser().get_doctest(text, {}, "python.md", None, 0))
    assert result.attempted > 10 and not result.failed


@pytest.mark.filterwarnings("ignore")  # Matplotlib's own
def test_plotting_a_recording(run, tmp_path, monkeypatch):
    monkeypatch.setenv("MPLCONFIGDIR", str(tmp_path))
    monkeypatch.setenv("MPLBACKEND", "svg")
    pathlib.Path("a.bin").write_bytes(IMAGE)
    numpy.savetxt("a.csv", [[0, 0.1], [1, -0.2]], delimiter=",", header="time,volts", comments="")
    peak = run("plot-recording.py", "a.bin", "a.csv", "g", "a.svg").split()[1]
    assert float(peak) == approx(0.2 / SENSITIVITY / G, rel=1e-3)
    assert "<svg" in pathlib.Path("a.svg").read_text()


def test_decoding_what_nidaqmx_gives(run, tmp_path, monkeypatch):
    (tmp_path / "nidaqmx").mkdir()
    (tmp_path / "nidaqmx/system.py").write_text(
        f"class PhysicalChannel:\n teds_bit_stream = {list(IMAGE[1:])}\n"
        " def __init__(self, name): assert name == 'Dev1/ai0'\n")
    monkeypatch.syspath_prepend(tmp_path)
    assert re.search(r"Sens@Ref +1\.3950 mV/", run("nidaqmx-teds.py", "Dev1/ai0"))


def test_programming_a_chip(run, rig):
    rig.memory.write_bytes(bytes(128))
    assert "serial" in run("program-chip.py", "mmi0", "258", "100.2mV/g")
    assert rig.memory.read_bytes()[6:9] == bytes([2, 1, 0])
    assert teds.read().document.get("Sens@Ref", unit="mV/g") == approx(100.2, rel=2e-4)
