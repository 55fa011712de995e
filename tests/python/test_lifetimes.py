# SPDX-License-Identifier: MIT
"""Nothing crashes, hangs or leaks."""

import array
import gc
import os
import pathlib
import subprocess
import sys
import threading

import pytest
from support import IMAGE

import teds

SCRIPT = pathlib.Path(__file__).with_name("lifetimes.py")
# Python itself reads memory that it has not set. Its threads need valgrind to take turns.
VALGRIND = ["valgrind", "-q", "--undef-value-errors=no", "--fair-sched=yes"]


@pytest.mark.parametrize("command, allocator", [
    ([sys.executable, "-X", "dev", SCRIPT, "30"], "debug"),
    ([*VALGRIND, sys.executable, "-S", SCRIPT, "2"], "malloc"),
], ids=["dev", "valgrind"])
def test_awkward_orders(command, allocator):
    done = subprocess.run(command, env={**os.environ, "PYTHONMALLOC": allocator}, text=True,
                          capture_output=True, timeout=600)
    assert (done.stderr, done.returncode) == ("", 0)


def test_other_threads_run_during_a_conversion():
    scaler = teds.new(36).set(TCType="K", CJSource=0).scaler(cold_junction=0)
    volts = array.array("d", [0.001]) * 1_000_000
    out = array.array("d", volts)
    seen_half_done = False
    for _ in range(100):
        out[0] = out[-1] = 0
        worker = threading.Thread(target=scaler, args=(volts, out))
        worker.start()
        while worker.is_alive():
            seen_half_done |= bool(out[0]) and not out[-1]
        if seen_half_done:
            return
    pytest.fail("the conversion kept the GIL")


def test_no_call_leaks_objects():
    def work():
        sheet = teds.decode(IMAGE)
        with teds.Write() as write, teds.Channel("spindle") as channel:
            write.prepare(sheet.set(MeasID=1))
            channel([1])
        list(sheet), sheet.settings(), sheet.scaler()(1), sheet.response().band(), teds.read()
        try:
            sheet.get("nonsense")
        except teds.NotFoundError:
            pass

    def blocks_after(count):
        for _ in range(count):
            work()
        gc.collect()
        return sys.getallocatedblocks()

    first = blocks_after(200)
    assert blocks_after(200) - first < 100
