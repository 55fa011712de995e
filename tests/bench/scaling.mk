# SPDX-License-Identifier: MIT
# The benchmark of scaling.

SCALING_BENCH := $(BUILD)/tests/bench/scaling

$(SCALING_BENCH).o: LOCAL_FLAGS = $(LIB_INTERNAL_FLAGS)

$(SCALING_BENCH): $(SCALING_BENCH).o $(LIB_OBJECTS)
	$(call say,LD)
	$(Q)$(CC) $(ALL_CFLAGS) $(ALL_LDFLAGS) -o $@ $^ $(DEPENDENCY_LIBS)

.PHONY: bench-scaling
bench-scaling: $(SCALING_BENCH) $(BUILD)/tedsctl ## measure the speed and the memory of scaling
	$(Q)$(SCALING_BENCH)
	$(Q)PATH="$(abspath $(BUILD)):$$PATH" sh tests/bench/scaling-memory.sh

-include $(SCALING_BENCH).d
