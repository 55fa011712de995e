# SPDX-License-Identifier: MIT
"""The package on simulated sensors. One plain process, as Python is slow to start in a guest."""

import asyncio
import math
import os
import pathlib
import re
import signal
import subprocess
import sys
import threading
import time
import traceback
import warnings

from support import G, IMAGE, SENSITIVITY

import teds


def sim(*words, data=None):
    return subprocess.check_output(["teds-sim", *words], input=data)


def plug(image=IMAGE, chip="DS2431"):
    return sim("plug", "mmi0", chip, "-", data=image).decode().strip()


def value_of(name, *words):
    return re.search(rf"^{name} (.*)", sim(*words).decode(), re.M)[1]


def switches():
    return int(value_of("switches", "stats", "mmi0"))


def error_of(call, *arguments):
    try:
        call(*arguments)
    except (teds.Error, KeyboardInterrupt) as error:
        return type(error)


def test_only_a_fresh_read_switches_the_line():
    plug()
    port, start = teds.Port(), switches()
    assert teds.read(cached=True).document.basic.serial == 1234 and switches() == start
    with port.lock():
        assert error_of(port.rescan) is teds.LockedError and switches() == start
    with port.acquire():
        assert port.mode is teds.Mode.DIGITAL
        port.rescan()
        assert port.read()[0].nodes[0].image[:32] == IMAGE
    assert port.mode is teds.Mode.ANALOG and switches() == start + 2
    port.mode = teds.Mode.DIGITAL
    assert value_of("digital", "stats", "mmi0") == "1"


def test_other_threads_run_while_one_is_on_the_wire():
    urn = plug()
    writer = threading.Thread(target=teds.write, args=(urn, teds.decode(IMAGE).set(serial=1235)),
                              kwargs={"access": "id"})
    port, modes = teds.Port(), set()
    writer.start()
    while writer.is_alive():
        modes.add(port.mode)
        writer.join(0.005)
    assert teds.Mode.DIGITAL in modes
    assert sim("dump", "mmi0", urn)[:8].hex() == "7b11800a2004d304"


def test_control_sets_the_switches():
    memory, switch = plug(b""), plug(b"", "DS2406")
    teds.write(f"{memory},{switch}", teds.new(25).set({
        "extended_functionality": "programmable", "DefaultFR": 1, "Sens@Ref[01]": "10mV/g",
        "Sens@Ref[10]": "100mV/g"}))
    sensor = teds.read()
    high = sensor.control(sensitivity="high", passive=False)
    assert math.isclose(high.get("Sens@Ref", unit="mV/g"), 100, rel_tol=2e-4)
    assert value_of("latches", "show", "mmi0", switch) == "1"
    assert sensor.control(defaults=True).register == "01"
    sim("unplug", "mmi0")
    assert error_of(sensor.control) is teds.DisconnectedError


def test_events_until_ctrl_c_or_closing():
    with teds.Monitor() as monitor:
        assert monitor.get(0.05) is None
        urn = plug()
        event = next(monitor)
        assert event[:3] == ("plug", "mmi0", urn) and event.basic.serial == 1234 and not event.error
        sim("unplug", "mmi0")
        assert next(monitor)[:4] == ("unplug", "mmi0", urn, event.basic)
        plug(b"\0" + IMAGE[1:])
        assert isinstance(next(monitor).error, teds.DamagedError)
        assert next(monitor).kind is teds.EventKind.ERROR
        signal.signal(signal.SIGINT, signal.default_int_handler)
        threading.Timer(0.1, os.kill, (os.getpid(), signal.SIGINT)).start()
        assert error_of(next, monitor) is KeyboardInterrupt
        threading.Timer(0.1, monitor.close).start()
        assert list(monitor) == []


def test_events_in_asyncio():
    async def kinds(monitor):
        return [event.kind async for event in monitor]

    async def main():
        with teds.Monitor() as monitor:
            tasks = [asyncio.create_task(kinds(monitor)) for _ in range(3)]
            await asyncio.sleep(0.05)
            tasks.pop().cancel()
            plug()
            await asyncio.sleep(1)
        assert sum(await asyncio.gather(*tasks), []) == ["plug"]

    asyncio.run(main())


def add_channel():
    converter = sim("add-adc", "mmi0").decode().strip()
    pathlib.Path(os.environ["TEDS_CHANNELS"]).write_text(
        f"[spindle]\nport = mmi0\ninput = iio:{converter}/voltage0\nunit = g\n")
    sim("signal", "mmi0", "dc", "0.5")
    plug()


def test_a_held_channel_and_the_examples_in_c():
    add_channel()
    expected = 0.5 / SENSITIVITY / G
    with teds.Channel("spindle", hold=True) as channel:
        time.sleep(channel.settling)
        counts = int((channel.device / f"in_{channel.input}_raw").read_text())
        assert math.isclose(channel(counts), expected, rel_tol=1e-3), counts
        assert teds.Port().locked
    assert not teds.Port().locked
    example = subprocess.run(["/examples/scale-channel", "spindle", "1"], capture_output=True)
    value, unit = example.stdout.split()
    assert math.isclose(float(value), expected, rel_tol=1e-3) and unit == b"g"
    assert b"calibration overdue" in example.stderr and not example.returncode
    channel = teds.Channel("spindle")
    with subprocess.Popen("/examples/watch-ports", stdout=subprocess.PIPE, text=True) as watcher:
        lines = [watcher.stdout.readline()]
        sim("unplug", "mmi0")
        lines.append(watcher.stdout.readline())
        watcher.terminate()
    assert re.fullmatch(r"mmi0: plug, serial 1234\nmmi0: unplug, serial 1234\n", "".join(lines))
    assert error_of(channel.check) is teds.DisconnectedError


def test_the_manual():
    add_channel()
    blocks = re.findall(r"```python\n(.*?)```", pathlib.Path("/python.md").read_text(), re.S)
    names = {"teds": teds, "print": lambda *words: None}
    for block in blocks:
        exec(block, names)
    assert len(blocks) > 3 and teds.read().document.get("MeasID") == 7


def main():
    os.environ["TEDS_CHANNELS"] = "/tmp/channels.conf"
    warnings.simplefilter("ignore", teds.TedsWarning)
    tests = [test for name, test in globals().items()
             if name.startswith("test_") and re.search(os.environ.get("TEST_FILTER", ""), name)]
    failed = 0
    for test in tests:
        sim("add-port", "--class", "1")
        try:
            test()
        except Exception:
            failed += 1
            print(f"FAIL {test.__name__}\n{traceback.format_exc()}")
        for name in pathlib.Path("/sys/bus/iio/devices").glob("iio:device*/name"):
            sim("remove-adc", name.read_text().strip())
        sim("remove-port", "mmi0")
    print(f"guest-python: {len(tests) - failed} passed, {failed} failed, 0 skipped")
    return failed


sys.exit(main())
