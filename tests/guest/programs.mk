# SPDX-License-Identifier: MIT
# The programs that guest tests need.

GUEST_PROGRAMS := $(patsubst %.c,$(BUILD)/%,$(wildcard tests/guest/support/*.c))

$(GUEST_PROGRAMS): %: %.o $(BUILD)/libteds.a
	$(call say,LD)
	$(Q)$(CC) $(ALL_CFLAGS) $(ALL_LDFLAGS) -o $@ $^ $(DEPENDENCY_LIBS)

$(GUEST)/stage-amd64.stamp: $(GUEST_PROGRAMS)

# Slots from one power cut to the next: fewer than the shortest command takes.
CUT_STEP ?= 67

.PHONY: sweep-cuts
sweep-cuts: ## cut the power and flip bits, far more often than the tests do (CUT_STEP)
	$(Q)BUILD=$(BUILD) tools/teds-vm --add tests:/tests --env CUT_STEP=$(CUT_STEP) --timeout 86400 \
		--env READS=1000 'sh /tests/guest/tedsctl-faults.sh'

-include $(GUEST_PROGRAMS:=.d)
