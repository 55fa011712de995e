# SPDX-License-Identifier: MIT
# Lets the test refuse the library's allocations.

$(BUILD)/tests/unit/allocation: private ALL_LDFLAGS += \
	$(foreach name,malloc calloc realloc reallocarray strdup strndup,-Wl,--wrap=$(name))
