# SPDX-License-Identifier: MIT
# The line coverage of the library.

COVERAGE := $(BUILD)/coverage
# In the environment, where the make that teds-vm runs finds them too.
WITH_COVERAGE = env -u MAKEFLAGS BUILD=$(COVERAGE) CFLAGS='-O0 --coverage' SAMPLES=$(SAMPLES)

.PHONY: coverage

coverage: ## count the lines of lib/ that the unit, command-line and guest tests run
	$(Q)tools/ensure-packages build test guest
	$(Q)mkdir -p $(COVERAGE) && find $(COVERAGE) -name '*.gcda' -delete
	$(Q)$(WITH_COVERAGE) make -s -j2 all check-unit check-cli
	$(Q)$(WITH_COVERAGE) tests/coverage/run-guests $$(grep -lw tedsctl tests/guest/*.sh)
	$(Q)tests/coverage/report $(COVERAGE)
