# SPDX-License-Identifier: MIT
# Lets the test refuse to load libudev.

$(BUILD)/tests/unit/port/enumerate-udev: private ALL_LDFLAGS += -Wl,--wrap=dlopen
