# SPDX-License-Identifier: MIT
"""Fixtures, and the line that tests/check adds up."""

import os
import pathlib

import pytest
from support import IMAGE, Rig

import teds


@pytest.fixture(autouse=True)
def rig(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return Rig(tmp_path)


@pytest.fixture
def sheet():
    return teds.decode(IMAGE)


@pytest.fixture
def samples():
    folder = pathlib.Path(os.environ.get("SAMPLES", "none"))
    if not (folder / "vendors").is_dir():
        pytest.skip("no sample folder")
    return folder


def pytest_terminal_summary(terminalreporter):
    passed, failed, errors, skipped = (len(terminalreporter.stats.get(outcome, ()))
                                       for outcome in ("passed", "failed", "error", "skipped"))
    terminalreporter.line(f"python: {passed} passed, {failed + errors} failed, {skipped} skipped")
