# SPDX-License-Identifier: MIT
"""A hand-worked TEDS, and plain files that stand in for sysfs."""

import fcntl
import os
import pathlib

# One page: its checksum; manufacturer 17, model 42, A, 1, serial 1234; template 25 with the code
# 0x6752 for Sens@Ref, in bits 76 to 91 of the stream.
IMAGE = bytes.fromhex("7c11800a2004d204006420756684822544190100b445000e0000000000000000")
SENSITIVITY = 5e-7 * 1.0003 ** 0x6752  # V/(m/s²)
G = 9.80665
URN = "2d-000000000001"


def put(folder, **files):
    folder.mkdir(parents=True, exist_ok=True)
    for name, text in files.items():
        (folder / name).write_text(f"{text}\n")


class Rig:
    """The port mmi0 with that TEDS in a DS2431, on a 16-bit converter of 0.25 mV a count."""

    def __init__(self, folder):
        folder = pathlib.Path(folder).resolve()
        self.port = folder / "sys/mmi0"
        self.converter = folder / "sys/iio/iio:device0"
        self.backups = folder / "state"
        self.channels = folder / "channels.conf"
        node = self.port / f"mmi0:{URN}"
        self.memory = node / "eeprom"
        put(self.port, label="rig", interface_class=2, mode="both", locked=0, lease_ms=0, rescan="",
            status="ok", hotplug="poll")
        put(node, chip="DS2431", rom=0, row_size=8, protection="rw " * 4)
        self.memory.write_bytes(IMAGE + bytes(96))
        (node / "cache").symlink_to("eeprom")
        (folder / "sys" / node.name).symlink_to(node)
        put(self.converter, name="adc", in_voltage0_raw=0, in_voltage0_scale=0.25)
        put(self.converter / "scan_elements", in_voltage0_type="le:s16/16>>0")
        self.channels.write_text("[spindle]\nport=rig\ninput=iio:adc/voltage0\ngain=0.5\nunit=g\n")
        os.environ.update(TEDS_SYSFS_DIR=str(folder / "sys"), TEDS_STATE_DIR=str(self.backups),
                          TEDS_RUNTIME_DIR=str(folder / "run"), TEDS_CHANNELS=str(self.channels))

    def turn_is_free(self):
        with open(self.port / "rescan") as file:
            try:
                fcntl.flock(file, fcntl.LOCK_EX | fcntl.LOCK_NB)
            except BlockingIOError:
                return False
        return True
