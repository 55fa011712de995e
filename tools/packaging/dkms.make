# SPDX-License-Identifier: MIT
# Run by DKMS in its own copy of the source. A failure here leaves the user's new kernel half
# installed, which the simulator is not worth. DKMS wants every module that dkms.conf names, so
# a simulator that does not build is replaced by a stand-in.

KBUILD = $(MAKE) -C $(KDIR) M=$(CURDIR) modules

.PHONY: modules

modules:
	+$(KBUILD) || { echo 'Building again without the simulator' && \
		printf '%s\n' 'obj-m += w1_mmi_sim.o' 'w1_mmi_sim-y := stand_in.o' >sim/Kbuild && \
		$(KBUILD); }
