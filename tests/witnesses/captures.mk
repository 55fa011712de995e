# SPDX-License-Identifier: MIT

.PHONY: check-captures
check-captures: ## replay captures of real chips against the models, in a guest
	$(Q)BUILD=$(BUILD) SAMPLES=$(abspath $(SAMPLES)) tests/witnesses/with-captures
