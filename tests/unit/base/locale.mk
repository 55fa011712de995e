# SPDX-License-Identifier: MIT
# Compiles the locale that the test needs, so that the machine need not have it.

$(BUILD)/locales/tr_TR.ISO-8859-9:
	$(call say,GEN)
	@mkdir -p $(@D)
	$(Q)localedef -i tr_TR -f ISO-8859-9 $@

unit-base-locale: $(BUILD)/locales/tr_TR.ISO-8859-9
unit-base-locale: TEST_ENVIRONMENT += LOCPATH=$(abspath $(BUILD))/locales
