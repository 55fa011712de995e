# SPDX-License-Identifier: MIT
# The printing that this tests is the tool's.

$(BUILD)/tests/unit/base/decimal.o: LOCAL_FLAGS += -iquote tools/tedsctl
$(BUILD)/tests/unit/base/decimal: $(call tool_objects,samples/decimal)
