# SPDX-License-Identifier: MIT
# The bench page in Chromium: its tests, its linters and its screenshots.

PAGE_SOURCE := tools/tedsctl/page/web
PAGE_SCRIPTS = $(filter %.js %.mjs,$(LINT_FILES))
SCREENSHOTS ?= $(BUILD)/screenshots
IN_NODE = $(TEST_ENVIRONMENT) GUEST_BUILD=$(BUILD) node
# Debian's modules, for a Node.js that is not Debian's.
DEBIAN_MODULES := NODE_PATH=/usr/share/nodejs

.PHONY: check-page page-files page-sensors screenshots lint-page

check-page: page-files page-sensors ## use the bench page in Chromium (or page-files, page-sensors)

page-files page-sensors: page-%: $(BUILD)/tedsctl
	$(Q)tools/ensure-packages browser
	$(Q)$(IN_NODE) tests/page/$*.mjs

screenshots: $(BUILD)/tedsctl ## take pictures of the bench page, and renew the README's
	$(Q)tools/ensure-packages browser && mkdir -p $(SCREENSHOTS)
	$(Q)$(IN_NODE) tests/page/screenshots.mjs $(abspath $(SCREENSHOTS))
	$(Q)pngquant --force --nofs --strip --output Documentation/bench.png $(SCREENSHOTS)/light.png

lint: lint-page
lint-page: | $(LINT)/packages
	$(Q)$(if $(PAGE_SCRIPTS),$(DEBIAN_MODULES) eslint --no-eslintrc --config tests/page/eslint.json \
		--format unix $(PAGE_SCRIPTS))
	$(Q)$(if $(filter $(PAGE_SOURCE)/%,$(LINT_FILES)),tsc --noEmit --allowJs --checkJs --strict \
		--target es2022 --module es2022 --typeRoots $(PAGE_SOURCE) --skipDefaultLibCheck \
		$(wildcard $(PAGE_SOURCE)/*.js $(PAGE_SOURCE)/*.ts))
