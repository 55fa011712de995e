# SPDX-License-Identifier: MIT
# The linters. The slow ones stamp each file that passes, so only what changed is read again.
# FILES narrows lint and format to some files or folders: make lint FILES='lib/port tests/cli'.

LINT := $(BUILD)/lint
FILES ?= Documentation kernel lib tests tools udev .ci
# The static analyser's steps for each function. Its own default, 225000, takes half an hour.
ANALYZER_NODES ?= 2000

# Searching the tree is left until a goal needs it.
ifneq ($(filter lint lint-% format check-all,$(MAKECMDGOALS)),)
LINT_FILES := $(sort $(shell find $(wildcard $(FILES)) -type f))
LINT_SCRIPTS := $(sort $(filter %.sh %.bash,$(LINT_FILES)) $(shell awk \
	'/^#!.*[\/ ](ba)?sh$$/ { print FILENAME } { nextfile }' $(LINT_FILES) </dev/null))
LINT_PYTHON := $(sort $(filter %.py %.pyi,$(LINT_FILES)) $(shell awk \
	'/^#!.*python/ { print FILENAME } { nextfile }' $(LINT_FILES) </dev/null))
endif
LINT_C := $(filter %.c %.h,$(LINT_FILES))
LINT_KERNEL := $(filter kernel/%,$(LINT_C))
LINT_SOURCES := $(filter-out kernel/% %.h,$(LINT_C))
LINT_HEADERS := $(filter lib/include/%.h,$(LINT_C))
LINT_FLAGS = $(ALL_CPPFLAGS) $(PATH_FLAGS) $(LIB_INTERNAL_FLAGS) -iquote tools/tedsctl \
	-iquote tests/unit -std=c11 $(WARNINGS) -Werror

stamps = $(patsubst %,$(LINT)/%.$(1),$(2))
stamp = $(Q)mkdir -p $(@D) && touch $@
lint_say = $(if $(Q),@printf '  %-7s %s\n' $(1) $<)

.PHONY: lint format lint-format lint-tidy lint-gcc lint-headers lint-kernel lint-shell lint-python

lint: lint-python
lint: lint-format lint-shell lint-headers lint-gcc lint-tidy lint-kernel ## run every linter (FILES)
lint-tidy: $(call stamps,tidy,$(LINT_SOURCES))
lint-gcc: $(call stamps,gcc,$(LINT_SOURCES))
lint-headers: $(call stamps,alone,$(LINT_HEADERS))
lint-kernel: $(call stamps,checkpatch,$(LINT_KERNEL)) $(if $(LINT_KERNEL),$(LINT)/sparse)
lint-shell: $(call stamps,shellcheck,$(LINT_SCRIPTS))

$(LINT)/lib/python/%: private LINT_FLAGS += $(PYTHON_FLAGS)

format: ## lay out the C sources (FILES)
	$(Q)clang-format -i $(LINT_C) </dev/null

$(LINT)/packages: tools/packages.d/lint
	$(Q)tools/ensure-packages build test lint guest python
	$(stamp)

# All at once: starting it takes longer than reading a file.
lint-format: | $(LINT)/packages
	$(Q)clang-format --dry-run -Werror $(LINT_C) </dev/null

lint-python: | $(LINT)/packages
	$(Q)$(if $(LINT_PYTHON),$(PYTHON) -m flake8 --jobs 1 $(LINT_PYTHON))
	$(Q)$(if $(filter lib/python/teds/%,$(LINT_PYTHON)),$(PYTHON) -m mypy --strict \
		--no-error-summary --cache-dir $(LINT)/mypy lib/python/teds)

# Also notes the headers that the file includes, for both stamps.
$(LINT)/%.gcc: % | $(LINT)/packages $(LIB_GENERATED) $(EMBEDDED)
	@mkdir -p $(@D)
	$(Q)$(CC) $(LINT_FLAGS) -Wdouble-promotion -fsyntax-only -MMD -MP -MT $@ -MF $@.d $<
	$(stamp)

# clang-tidy is the clang compiler too, and reports its warnings.
$(LINT)/%.tidy: % $(LINT)/%.gcc .clang-tidy
	$(call lint_say,TIDY)
	$(Q)clang-tidy --quiet $< -- $(LINT_FLAGS) -fno-caret-diagnostics \
		-Xclang -analyzer-config -Xclang max-nodes=$(ANALYZER_NODES)
	$(stamp)

# A public header compiles on its own, as strict C and as C++.
$(LINT)/%.alone: % $(wildcard lib/include/teds/*.h) | $(LINT)/packages
	$(Q)$(CC) -Ilib/include -std=c99 -pedantic $(WARNINGS) -Werror -fsyntax-only -x c $<
	$(Q)$(CXX) -Ilib/include -std=c++11 -pedantic -Wall -Wextra -Wold-style-cast -Werror \
		-fsyntax-only -x c++ $<
	$(stamp)

$(LINT)/%.checkpatch: % | $(LINT)/packages
	$(call lint_say,CHECK)
	$(Q)checkpatch=$$(tests/lint/get-checkpatch) && \
		perl "$$checkpatch" --no-tree --quiet --terse --no-summary --show-types --file $<
	$(stamp)

# On a guest's objects, under its lock, which spares compiling the modules once more.
$(LINT)/sparse: $(filter kernel/%,$(LINT_FILES)) | $(LINT)/packages
	$(call say,SPARSE)
	$(Q)mkdir -p $(GUEST) && { flock 9 && $(call make_modules,amd64-6.1) C=2 CF=-Wsparse-error; } \
		9>$(GUEST)/lock
	$(stamp)

$(LINT)/%.shellcheck: % | $(LINT)/packages
	$(Q)shellcheck --external-sources --source-path=SCRIPTDIR --source-path=. $<
	$(stamp)

-include $(wildcard $(LINT_SOURCES:%=$(LINT)/%.gcc.d))
