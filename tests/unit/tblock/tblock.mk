# SPDX-License-Identifier: MIT
# The block's tests share a bench, which takes the place of the kernel's uevents.

TBLOCK_BENCH := $(BUILD)/tests/unit/tblock/bench/bench.o $(BUILD)/tests/unit/tblock/bench/schema.o
TBLOCK_TESTS := $(filter $(BUILD)/tests/unit/tblock/%,$(UNIT_PROGRAMS))

$(TBLOCK_BENCH): LOCAL_FLAGS = $(LIB_INTERNAL_FLAGS) -iquote tests/unit \
	$(call package_flags,--cflags,check)
$(TBLOCK_TESTS): $(TBLOCK_BENCH)
$(TBLOCK_TESTS): private ALL_LDFLAGS += -pthread -Wl,--wrap=uevent_open
$(BUILD)/tests/unit/tblock/allocation-json: private ALL_LDFLAGS += \
	$(foreach name,malloc calloc realloc strdup,-Wl,--wrap=$(name))

-include $(TBLOCK_BENCH:.o=.d)
