#!/usr/bin/env python3
# SPDX-License-Identifier: MIT
"""Scale and plot a recording: plot-recording.py TEDS CSV UNIT PICTURE

The CSV file has a heading, then rows of seconds and volts.
"""

import sys

import numpy
from matplotlib import pyplot

import teds

if len(sys.argv) != 5:
    sys.exit(__doc__)
sheet, recording, unit, picture = sys.argv[1:]

seconds, volts = numpy.loadtxt(recording, delimiter=",", skiprows=1, unpack=True)
values = teds.decode(sheet).scaler(unit=unit)(volts)
print(f"peak {numpy.nanmax(abs(values)):.4g} {unit}")

pyplot.plot(seconds, values)
pyplot.xlabel("s")
pyplot.ylabel(unit)
pyplot.savefig(picture)
