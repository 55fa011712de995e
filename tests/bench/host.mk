# SPDX-License-Identifier: MIT

HOST_BENCHES := $(BUILD)/tests/bench/decode-rate $(BUILD)/tests/bench/cost

$(BUILD)/tests/bench/decode-rate.o: LOCAL_FLAGS = $(LIB_INTERNAL_FLAGS)
$(BUILD)/tests/bench/decode-rate: $(LIB_OBJECTS)

$(HOST_BENCHES): %: %.o
	$(call say,LD)
	$(Q)$(CC) $(ALL_CFLAGS) $(ALL_LDFLAGS) -o $@ $^ $(DEPENDENCY_LIBS)

.PHONY: bench bench-host

# One after the other, whatever -j says.
bench: ## measure everything, each figure beside its baseline
	$(Q)tools/ensure-packages build guest
	$(Q)for part in host scaling wire; do $(MAKE) -s bench-$$part || exit; done

bench-host: $(HOST_BENCHES) $(BUILD)/tedsctl small-build ## measure decoding, and the small build
	$(Q)$(TEST_ENVIRONMENT) sh tests/bench/host.sh

-include $(HOST_BENCHES:=.d)
