# SPDX-License-Identifier: MIT
# The bench page, which tedsctl-serve and tedsctl-edit carry within them.

EMBEDDED += $(BUILD)/generated/page.files
$(BUILD)/generated/page.files: $(sort $(wildcard $(addprefix tools/tedsctl/page/web/*.,html css js svg)))

ifeq ($(HTTP),1)
$(eval $(call program,edit,http/* page/* edit/*,libmicrohttpd))
$(BUILD)/tedsctl-edit: private ALL_LDFLAGS += -pthread
$(call tool_objects,page/*): private ALL_CPPFLAGS += -I$(BUILD)/generated
$(call tool_objects,page/*): | $(EMBEDDED)
endif
