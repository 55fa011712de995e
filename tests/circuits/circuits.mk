# SPDX-License-Identifier: MIT
# The simulation of the circuits.

.PHONY: check-circuits

check-circuits: ## simulate the circuits of boards.md in ngspice
	$(Q)tools/ensure-packages circuits
	$(Q)TOP=$(CURDIR) sh tests/circuits/circuits.sh
