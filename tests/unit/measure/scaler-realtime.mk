# SPDX-License-Identifier: MIT
# Sends the library's allocations through the test's counters.

$(BUILD)/tests/unit/measure/scaler-realtime: private ALL_LDFLAGS += \
	$(foreach name,malloc calloc realloc,-Wl,--wrap=$(name))
