# SPDX-License-Identifier: MIT
# The tool.

TEDSCTL_SOURCES := $(call without_disabled,$(sort $(wildcard tools/tedsctl/*.c tools/tedsctl/*/*.c)))
TEDSCTL_OBJECTS := $(TEDSCTL_SOURCES:%.c=$(BUILD)/%.o)

$(TEDSCTL_OBJECTS): LOCAL_FLAGS := -iquote tools/tedsctl

# Link-time optimisation cannot see into the archive, which is already machine code.
$(BUILD)/tedsctl: $(TEDSCTL_OBJECTS) $(if $(USES_LTO),$(LIB_OBJECTS),$(BUILD)/libteds.a)
	$(call say,LD)
	$(Q)$(CC) $(ALL_CFLAGS) $(ALL_LDFLAGS) -o $@ $^ $(DEPENDENCY_LIBS)

all: $(BUILD)/tedsctl

-include $(TEDSCTL_OBJECTS:.o=.d)
