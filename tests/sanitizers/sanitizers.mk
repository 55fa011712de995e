# SPDX-License-Identifier: MIT
# The tests again, in builds with AddressSanitizer and UBSan, and with ThreadSanitizer.

SANITIZED := $(BUILD)/sanitized
# The fuzzers share this build. Long runs of them repay -O1; CI's short ones do not.
SANITIZED_LEVEL ?= -O0
IN_SANITIZED = --no-print-directory BUILD=$(SANITIZED) CC=clang CFLAGS='$(SANITIZED_LEVEL) \
	-gline-tables-only -fsanitize=address,undefined,fuzzer-no-link -fno-sanitize-recover=all \
	-fno-sanitize-coverage=stack-depth,trace-cmp'

.PHONY: check-sanitizers check-threads sanitized-build

sanitized-build:
	$(Q)tools/ensure-packages build test sanitizers
	$(Q)$(MAKE) $(IN_SANITIZED) $(SANITIZED)/tedsctl

check-sanitizers: sanitized-build ## run the unit and command-line tests under ASan and UBSan
	$(Q)SLOW_BUILD=1 tests/sanitizers/watch $(abspath $(SANITIZED))/reports \
		$(MAKE) $(IN_SANITIZED) check-unit check-cli

check-threads: ## use separate contexts, and one block, in several threads under TSan
	$(Q)tools/ensure-packages build test sanitizers
	$(Q)CK_FORK=no $(MAKE) --no-print-directory BUILD=$(BUILD)/threads CC=clang \
		CFLAGS='-O0 -gline-tables-only -fsanitize=thread' unit-threads unit-tblock-threads-json
