# SPDX-License-Identifier: MIT
# The library's ABI: its list of symbols, lib/libteds.sym, and the dump of their types.

.PHONY: check-abi update-abi

check-abi: $(BUILD)/libteds.so.$(VERSION) $(BUILD)/libteds.a ## fail if the ABI changed incompatibly
	$(Q)tools/ensure-packages abi
	$(Q)$(TEST_ENVIRONMENT) sh tests/abi/compatible.sh

update-abi: ## list new functions in the version script, and record the ABI as it is now
	$(Q)tools/ensure-packages abi
	$(Q)tests/abi/abi add-symbols lib
	$(Q)mkdir -p $(BUILD) && tests/abi/abi dump lib >$(BUILD)/libteds.abi
	$(Q)cp $(BUILD)/libteds.abi tests/abi/libteds.abi
