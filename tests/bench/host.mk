# SPDX-License-Identifier: MIT
# The benchmarks that run on the host.

HOST_BENCHES := $(BUILD)/tests/bench/decode-rate $(BUILD)/tests/bench/cost

$(BUILD)/tests/bench/decode-rate.o: LOCAL_FLAGS = $(LIB_INTERNAL_FLAGS)
$(BUILD)/tests/bench/decode-rate: $(LIB_OBJECTS)

$(HOST_BENCHES): %: %.o
	$(call say,LD)
	$(Q)$(CC) $(ALL_CFLAGS) $(ALL_LDFLAGS) -o $@ $^ $(DEPENDENCY_LIBS)

.PHONY: bench bench-host bench-growth

BENCH_PARTS := host growth scaling recordings wire latency record

# One after the other, whatever -j says.
bench: ## measure everything, each figure beside its baseline
	$(Q)tools/ensure-packages build test guest
	$(Q)for part in $(BENCH_PARTS); do $(MAKE) -s bench-$$part || exit; done

bench-host: $(HOST_BENCHES) $(BUILD)/tedsctl small-build ## measure decoding, and the small build
	$(Q)$(TEST_ENVIRONMENT) sh tests/bench/host.sh

bench-growth: $(HOST_BENCHES) $(BUILD)/tedsctl ## measure what ten times the input costs
	$(Q)$(TEST_ENVIRONMENT) sh tests/bench/growth.sh

-include $(HOST_BENCHES:=.d)
