# SPDX-License-Identifier: MIT
# Unit tests: a Check program for each tests/unit/FOLDER/*.c, by the folders of lib/.
# Command-line tests: tests/cli/*.sh.

# Other people's TEDS, which the project cannot ship. Tests that need them skip without them.
SAMPLES ?= ../shared/samples
# Runs a test program that is built for another machine.
EMULATOR ?=

TEST_ENVIRONMENT = SAMPLES=$(abspath $(SAMPLES)) TOP=$(CURDIR) BUILD=$(abspath $(BUILD)) \
	PATH="$(abspath $(BUILD)):$$PATH"

UNIT_SOURCES := $(call without_disabled,$(sort $(filter-out tests/unit/support/%,\
	$(wildcard tests/unit/*.c tests/unit/*/*.c))))
# A locale is compiled for this machine's C library, not for an emulated one.
UNIT_SOURCES := $(filter-out $(if $(EMULATOR),%/locale.c),$(UNIT_SOURCES))
UNIT_SUPPORT := $(patsubst %.c,$(BUILD)/%.o,$(wildcard tests/unit/support/*.c))
UNIT_PROGRAMS := $(UNIT_SOURCES:%.c=$(BUILD)/%)
UNIT_RUNS := $(subst /,-,$(UNIT_SOURCES:tests/unit/%.c=unit-%))
CLI_RUNS := $(patsubst tests/cli/%.sh,cli-%,$(wildcard tests/cli/*.sh))

$(UNIT_PROGRAMS:=.o) $(UNIT_SUPPORT): LOCAL_FLAGS = $(LIB_INTERNAL_FLAGS) -iquote tests/unit \
	$(call package_flags,--cflags,check)

$(UNIT_PROGRAMS): %: %.o $(UNIT_SUPPORT) $(LIB_OBJECTS)
	$(call say,LD)
	$(Q)$(CC) $(ALL_CFLAGS) $(ALL_LDFLAGS) -o $@ $^ $(call package_flags,--libs,check) \
		$(DEPENDENCY_LIBS)

.PHONY: check-unit check-cli $(UNIT_RUNS) $(CLI_RUNS)

check-unit: $(UNIT_RUNS) ## run the unit tests (one file: unit-FOLDER-NAME)
check-cli: $(CLI_RUNS) ## run the command-line tests (one file: cli-NAME)

$(foreach test,$(UNIT_SOURCES:tests/unit/%.c=%),\
	$(eval unit-$(subst /,-,$(test)): $(BUILD)/tests/unit/$(test)))
$(UNIT_RUNS):
	$(Q)$(TEST_ENVIRONMENT) $(EMULATOR) $(filter $(UNIT_PROGRAMS),$^)

$(CLI_RUNS): cli-%: tests/cli/%.sh $(BUILD)/tedsctl
	$(Q)$(TEST_ENVIRONMENT) sh $<

-include $(UNIT_PROGRAMS:=.d) $(UNIT_SUPPORT:.o=.d)
