# SPDX-License-Identifier: MIT
# The tool. A command that needs a further library is a program of its own, tedsctl-NAME.

tool_objects = $(patsubst %.c,$(BUILD)/%.o, \
	$(call without_disabled,$(sort $(wildcard $(1:%=tools/tedsctl/%.c)))))

SHARED_TOOL_OBJECTS := $(call tool_objects,print/* arguments/* samples/* report/*)
PROGRAMS :=

# $(call program,NAME,SOURCES,PACKAGES): SOURCES are patterns in tools/tedsctl, without ".c".
define program
PROGRAMS += $(BUILD)/tedsctl-$(1)
PROGRAM_OBJECTS += $(call tool_objects,$(2))
$(BUILD)/tedsctl-$(1): $(call tool_objects,$(2))
$(BUILD)/tedsctl-$(1): private PROGRAM_LIBS = $$(call package_flags,--libs,$(3))
endef

ifeq ($(SNDFILE),1)
$(eval $(call program,scale,commands/scale recordings/*,$(SNDFILE_PACKAGES)))
endif
ifeq ($(IIO),1)
$(eval $(call program,measure,acquire/*,libiio))
endif
ifeq ($(IIO)$(SNDFILE)$(JSON),111)
$(eval $(call program,record,record/* acquire/*,libiio sndfile))
endif

include tools/tedsctl/service/service.mk
include tools/tedsctl/page/page.mk

TEDSCTL_OBJECTS := $(filter-out $(PROGRAM_OBJECTS),$(call tool_objects,main commands/*))
TOOL_OBJECTS := $(sort $(TEDSCTL_OBJECTS) $(SHARED_TOOL_OBJECTS) $(PROGRAM_OBJECTS))
PROGRAM_MAINS := $(PROGRAMS:$(BUILD)/tedsctl-%=$(BUILD)/tools/tedsctl/program-%.o)

$(TOOL_OBJECTS) $(PROGRAM_MAINS): LOCAL_FLAGS := -iquote tools/tedsctl

$(PROGRAM_MAINS): $(BUILD)/tools/tedsctl/program-%.o: tools/tedsctl/program.c $(BUILD)/configuration
	$(call compile,-DCOMMAND=$*_command)

# Link-time optimisation cannot see into the archive, which is already machine code.
TOOL_LIBRARY := $(if $(USES_LTO),$(LIB_OBJECTS),$(BUILD)/libteds.a)

$(PROGRAMS): $(BUILD)/tedsctl-%: $(BUILD)/tools/tedsctl/program-%.o
$(BUILD)/tedsctl: $(TEDSCTL_OBJECTS) | $(PROGRAMS)
$(BUILD)/tedsctl $(PROGRAMS): $(SHARED_TOOL_OBJECTS) $(TOOL_LIBRARY)
	$(call say,LD)
	$(Q)$(CC) $(ALL_CFLAGS) $(ALL_LDFLAGS) -o $@ $(filter %.o,$^) $(filter %.a,$^) \
		$(PROGRAM_LIBS) $(DEPENDENCY_LIBS)

all: $(BUILD)/tedsctl

-include $(TOOL_OBJECTS:.o=.d) $(PROGRAM_MAINS:.o=.d)
