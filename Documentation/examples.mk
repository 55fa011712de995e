# SPDX-License-Identifier: MIT
# The examples are built with the library, so that they cannot go stale.

EXAMPLES := $(patsubst Documentation/%.c,$(BUILD)/%,$(wildcard Documentation/examples/*.c))

$(EXAMPLES): $(BUILD)/%: $(BUILD)/Documentation/%.o $(BUILD)/libteds.a
	$(call say,LD)
	@mkdir -p $(@D)
	$(Q)$(CC) $(ALL_CFLAGS) $(ALL_LDFLAGS) -o $@ $^ $(DEPENDENCY_LIBS)

all cli-examples: $(EXAMPLES)

-include $(EXAMPLES:$(BUILD)/%=$(BUILD)/Documentation/%.d)
