#!/usr/bin/env python3
# SPDX-License-Identifier: MIT
"""Print the TEDS of the sensor on a channel of NI's: nidaqmx-teds.py cDAQ1Mod1/ai0"""

import sys

from nidaqmx.system import PhysicalChannel

import teds

if len(sys.argv) != 2:
    sys.exit(__doc__)

sheet = teds.decode(PhysicalChannel(sys.argv[1]).teds_bit_stream, teds.Form.STREAM)
for field in sheet:
    # A sensor's text may hold characters that would act on a terminal.
    print(f"{field.path:24}", field.display if field.display.isprintable() else repr(field.display))
