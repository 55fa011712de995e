#!/usr/bin/env python3
# SPDX-License-Identifier: MIT
"""Give a blank chip the TEDS of an accelerometer: program-chip.py PORT SERIAL 100.2mV/g"""

import datetime
import sys

import teds

if len(sys.argv) != 4:
    sys.exit(__doc__)
port, serial, sensitivity = sys.argv[1:]

try:
    sheet = teds.new("accelerometer").set(
        {"Sens@Ref": sensitivity}, manufacturer_id=16382, model=1, serial=serial, Sign="Positive",
        CalDate=datetime.date.today(), CalPeriod=365)
    with teds.Write(port) as write:
        for change in write.prepare(sheet).changes:
            print(change.path, "=", change.after.display if change.after else "(removed)")
        print("Backup:", write.commit())
except teds.Error as error:
    sys.exit(str(error))
