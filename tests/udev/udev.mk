# SPDX-License-Identifier: MIT
# The hooks under systemd.

.PHONY: check-systemd
check-systemd: ## run the hooks under the host's systemd, in a guest
	$(Q)tools/ensure-packages systemd
	$(Q)BUILD=$(BUILD) tests/udev/with-systemd tests/udev/systemd.sh
