# SPDX-License-Identifier: MIT
# Failing each allocation of the tool in turn.

$(BUILD)/tests/faults/refuse-memory.so: tests/faults/refuse-memory.c
	$(call say,CC)
	@mkdir -p $(@D)
	$(Q)$(CC) $(ALL_CFLAGS) -shared -fPIC -o $@ $<

.PHONY: check-faults

check-faults: $(BUILD)/tests/faults/refuse-memory.so $(BUILD)/tedsctl ## fail each of tedsctl's allocations
	$(Q)$(TEST_ENVIRONMENT) sh tests/faults/memory.sh
