# SPDX-License-Identifier: MIT
# Real chips and other people's programs, as judges of the models and the driver.

.PHONY: check-captures check-trace check-owfs check-iio

check-captures: ## replay captures of real chips against the models, in a guest
	$(Q)BUILD=$(BUILD) SAMPLES=$(abspath $(SAMPLES)) tests/witnesses/with-captures

check-trace: ## have sigrok decode the GPIO master's pulses
	$(Q)tools/ensure-packages witnesses
	$(Q)TOP=$(CURDIR) BUILD=$(BUILD) sh tests/witnesses/trace.sh

check-owfs: ## use the ports beside owfs, in a guest
	$(Q)tools/ensure-packages witnesses
	$(Q)$(WITH_OWFS) 'sh /tests/witnesses/owfs.sh'

check-iio: ## have libiio read the simulated converters, in a guest
	$(Q)tools/ensure-packages witnesses
	$(Q)$(WITH_PACKAGES) libiio-utils 'sh /tests/witnesses/iio.sh'
