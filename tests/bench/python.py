# SPDX-License-Identifier: MIT
"""The Python package against the same work in C, as ratios of the best CPU times in one run."""

import ctypes
import os
import pathlib
import subprocess
import sys
import tempfile
import time
import timeit
import warnings

import numpy

import teds

BUILD = pathlib.Path(os.environ["BUILD"])
SAMPLES = 1_000_000
library = ctypes.CDLL(str(BUILD / "libteds.so"))


def best_times(*jobs, rounds, number=1):
    """The jobs take turns, so that all see the same load."""
    timers = [timeit.Timer(job, timer=time.thread_time) for job in jobs]
    rows = [[timer.timeit(number) / number for timer in timers] for _ in range(rounds)]
    return [min(column) for column in zip(*rows)]


def report(what, rate, baseline, goal):
    met = rate >= goal * baseline
    print(f"{what:44} {rate / 1e6:8.2f} {baseline / 1e6:8.2f} {rate / baseline:6.2f}  {goal}",
          "" if met else "MISSED")
    return met


def scaler_in_c(sheet):
    context = ctypes.c_void_p(ctypes.CFUNCTYPE(ctypes.c_void_p)(("teds_context_new", library))())
    options = ctypes.c_void_p(
        ctypes.CFUNCTYPE(ctypes.c_void_p)(("teds_measure_options_new", library))())
    data, document, scaler = sheet.encode(), ctypes.c_void_p(), ctypes.c_void_p()
    library.teds_measure_options_set_cold_junction(options, ctypes.c_double(0))
    if (library.teds_decode(context, data, ctypes.c_size_t(len(data)), 0, ctypes.byref(document),
                            None)
            or library.teds_scaler_new(document, options, ctypes.byref(scaler), None)):
        sys.exit("there is no scaler in C")
    return scaler


def scaling(name, sheet, dtype):
    """C converts into memory that it has. Python does so too, and then into a new array."""
    volts = numpy.random.default_rng(1).uniform(0, 0.04, SAMPLES).astype(dtype)
    out = numpy.empty_like(volts)
    scaler = sheet.scaler(cold_junction=0)
    convert = library["teds_scaler_convert" + "_float" * (dtype == "float32")]
    arguments = (scaler_in_c(sheet), ctypes.c_void_p(volts.ctypes.data),
                 ctypes.c_void_p(out.ctypes.data), ctypes.c_size_t(SAMPLES))
    c, given = best_times(lambda: convert(*arguments), lambda: scaler(volts, out), rounds=100,
                          number=3)
    assert (scaler(volts) == out).all()
    new, = best_times(lambda: scaler(volts), rounds=100, number=3)
    return [report(f"{name}, {dtype}, {how}", SAMPLES / seconds, SAMPLES / c, 0.9)
            for how, seconds in (("out=", given), ("a new array", new))]


def decoding(sheet):
    data = sheet.encode("stream")
    with tempfile.NamedTemporaryFile(buffering=0) as file:
        file.write(data)
        rates = subprocess.check_output([BUILD / "tests/bench/decode-rate", file.name])
    seconds, = best_times(lambda: teds.decode(data).basic.serial, rounds=300, number=2000)
    return [report("Decoding template 25, and taking its serial", 1 / seconds,
                   float(rates.split()[0]), 0.25)]


def main():
    warnings.simplefilter("ignore", teds.TedsWarning)
    accelerometer = teds.new(25).set(
        {"Sens@Ref": "100mV/g"}, manufacturer_id=17, model=1234, serial=56789, TF_HP_S=0.3,
        Direction="z", Weight=5, Reffreq=100, RefTemp=23, CalDate="2024-02-29", CalInitials="ABC",
        CalPeriod=365, MeasID=1)
    thermocouple = teds.new(36).set(TCType="K", CJSource=0)
    print(f"{'Millions a second':44} {'Python':>8} {'C':>8} {'ratio':>6}  goal")
    return not all(scaling("Line", accelerometer, "float32") +
                   scaling("Line", accelerometer, "float64") +
                   scaling("Thermocouple", thermocouple, "float64") + decoding(accelerometer))


sys.exit(main())
