# SPDX-License-Identifier: MIT
# The order of the folders.

.PHONY: check-layout

check-layout: all ## check the order and the size of the folders against architecture.md
	$(Q)mkdir -p $(GUEST) && flock $(GUEST)/lock $(FRESH_MAKE) BUILD=$(BUILD) \
		$(GUEST)/amd64-6.1/modules.stamp
	$(Q)$(TEST_ENVIRONMENT) MODULES=$(abspath $(GUEST))/amd64-6.1/modules sh tests/layout/layout.sh
