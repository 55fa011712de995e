# SPDX-License-Identifier: MIT
# The Python package, for use in place: PYTHONPATH=build/python. Installing is setup.py's job.

PYTHON ?= /usr/bin/python3
PYTHON_FLAGS = -isystem $(shell $(PYTHON) -c 'import sysconfig; print(sysconfig.get_path("include"))')
PYTHON_OBJECTS := $(patsubst %.c,$(BUILD)/%.o,$(wildcard lib/python/native/*.c))
PYTHON_MODULES := $(patsubst lib/%,$(BUILD)/%,$(wildcard lib/python/teds/*.py*) \
	lib/python/teds/py.typed)
PYTHON_LINK_FLAGS := $(BUILD)/libteds.a -Wl,--exclude-libs,ALL $(DEPENDENCY_LIBS)

.PHONY: python python-link-flags

python: $(PYTHON_MODULES) $(BUILD)/python/teds/_native.so ## build the package into build/python

$(PYTHON_OBJECTS): private LOCAL_FLAGS = $(PYTHON_FLAGS) -fPIC -fvisibility=hidden

$(BUILD)/python/teds/_native.so: $(PYTHON_OBJECTS) $(BUILD)/libteds.a
	$(call say,LD)
	@mkdir -p $(@D)
	$(Q)$(CC) $(ALL_CFLAGS) $(ALL_LDFLAGS) -shared -o $@ $(PYTHON_OBJECTS) $(PYTHON_LINK_FLAGS)

$(PYTHON_MODULES): $(BUILD)/%: lib/%
	$(Q)install -D -m 644 $< $@

python-link-flags:
	@echo $(PYTHON_LINK_FLAGS)

-include $(PYTHON_OBJECTS:.o=.d)
