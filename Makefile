# SPDX-License-Identifier: MIT
# "make help" lists the targets. Each folder's rules are in its own *.mk file.

BUILD ?= build
PREFIX ?= /usr/local
SYSCONFDIR ?= /etc
DATADIR ?= $(PREFIX)/share

# Set one to 0 to build without libudev, libxml2 or Jansson.
UDEV ?= 1
XML ?= 1
JSON ?= 1

# A build with none of the three is meant for a small image. Unless EXTRAS is 1, it also leaves
# out IEEE 1451.0 and 1451.2, described chips, the HTML report and SVG plots.
FOR_SIZE := $(filter 000,$(UDEV)$(XML)$(JSON))
EXTRAS ?= $(if $(FOR_SIZE),0,1)

ifeq ($(origin CC),default)
CC := $(CROSS_COMPILE)gcc
endif
ifeq ($(origin AR),default)
AR := $(CROSS_COMPILE)ar
endif
OBJCOPY ?= $(CROSS_COMPILE)objcopy
READELF ?= $(CROSS_COMPILE)readelf
PKG_CONFIG ?= $(CROSS_COMPILE)pkg-config

# $(call supported,FLAGS): those of them that this toolchain takes.
supported = $(foreach flag,$(1),$(shell $(CC) -Werror -Wl,--fatal-warnings $(flag) -shared \
	-include stddef.h -x c /dev/null -o /dev/null 2>/dev/null && echo $(flag)))
SIZE_CFLAGS := -Oz -fno-asynchronous-unwind-tables -fno-jump-tables -fno-plt -malign-data=abi \
	-fno-inline-functions-called-once -flto=auto -flto-partition=one
SIZE_LDFLAGS := -Wl,-z,pack-relative-relocs -Wl,-z,noseparate-code
ifeq ($(origin CFLAGS)$(FOR_SIZE),undefined000)
CFLAGS := -Os $(call supported,$(SIZE_CFLAGS))
LDFLAGS += $(call supported,$(SIZE_LDFLAGS))
endif
CFLAGS ?= -O2 -g
USES_LTO := $(filter -flto%,$(CFLAGS))

VERSION := $(shell sed -n 's/^.define TEDS_VERSION "\(.*\)"/\1/p' lib/include/teds/base.h)

# Further libraries, each used if it is found and the build is not for size; 0 or 1 overrides that.
found = $(if $(FOR_SIZE),0,$(shell $(PKG_CONFIG) --exists $(1) 2>/dev/null && echo 1 || echo 0))
SNDFILE_PACKAGES := sndfile kissfft-float
INI := $(or $(INI),$(call found,inih))
IIO := $(or $(IIO),$(call found,libiio))
SNDFILE := $(or $(SNDFILE),$(call found,$(SNDFILE_PACKAGES)))
HTTP := $(or $(HTTP),$(if $(filter 11,$(JSON)$(EXTRAS)),$(call found,libmicrohttpd),0))

enabled = $(filter 1,$($(1)))
DEPENDENCIES := $(strip $(if $(call enabled,UDEV),libudev) $(if $(call enabled,XML),libxml-2.0) \
	$(if $(call enabled,JSON),jansson) $(if $(call enabled,INI),inih))
# The library loads those at first use. With 0, which a static program needs, they are linked.
DLOPEN ?= $(if $(DEPENDENCIES),$(if $(filter -static -static-pie,$(LDFLAGS)),0,1),0)
LOADED := $(if $(call enabled,DLOPEN),$(DEPENDENCIES))
package_flags = $(if $(strip $(2)),$(shell $(PKG_CONFIG) --silence-errors $(1) $(2)))
DEPENDENCY_CFLAGS := $(patsubst -I%,-isystem %,$(call package_flags,--cflags,$(DEPENDENCIES) \
	$(if $(call enabled,SNDFILE),$(SNDFILE_PACKAGES))))
SYSTEM_LIBS := -lm $(if $(LOADED),-ldl)
# With --as-needed, only a program that itself calls one of them is linked to it.
DEPENDENCY_LIBS := $(call package_flags,--libs,$(DEPENDENCIES)) $(SYSTEM_LIBS)

WARNINGS := -Wall -Wextra -Wconversion -Wshadow -Wstrict-prototypes -Wmissing-prototypes \
	-Wold-style-definition -Wcast-qual -Wwrite-strings -Wformat=2 -Wundef -Wvla \
	-Wpointer-arith $(if $(call enabled,WERROR),-Werror)
ALL_CPPFLAGS := -D_GNU_SOURCE -D_FILE_OFFSET_BITS=64 -Ilib/include \
	-DHAVE_UDEV=$(UDEV) -DHAVE_XML=$(XML) -DHAVE_JSON=$(JSON) -DHAVE_EXTRAS=$(EXTRAS) \
	-DHAVE_INI=$(INI) -DHAVE_IIO=$(IIO) -DHAVE_SNDFILE=$(SNDFILE) -DHAVE_HTTP=$(HTTP) \
	-DHAVE_DLOPEN=$(DLOPEN) $(DEPENDENCY_CFLAGS) $(CPPFLAGS)
ALL_CFLAGS := -std=c11 $(WARNINGS) -ffunction-sections -fdata-sections $(CFLAGS)
ALL_LDFLAGS := -Wl,--gc-sections -Wl,--as-needed $(LDFLAGS)

# V=1 shows whole commands.
Q := $(if $(call enabled,V),,@)
say = $(if $(Q),@printf '  %-7s %s\n' $(1) $@)

.DELETE_ON_ERROR:
.SECONDARY:
.PHONY: all clean help FORCE

all: ## build the library and build/tedsctl

# Changes with the options, so that objects of two configurations are never mixed.
CONFIGURATION := $(subst ','\'',$(CC) $(ALL_CPPFLAGS) \
	$(filter-out $(WARNINGS),$(ALL_CFLAGS)) $(ALL_LDFLAGS))
$(BUILD)/configuration: FORCE
	@mkdir -p $(@D)
	@$(if $(DEPENDENCIES),$(PKG_CONFIG) --exists $(DEPENDENCIES),:) || { \
		echo "Development files are missing for some of: $(DEPENDENCIES)."; \
		echo "Run 'tools/ensure-packages build', or 'make UDEV=0 XML=0 JSON=0'."; \
		exit 1; } >&2
	@echo '$(CONFIGURATION)' | cmp -s - $@ || echo '$(CONFIGURATION)' >$@

# Only these objects know where things are installed, so that a new PREFIX rebuilds little.
PATH_FLAGS := -DSYSCONFDIR='"$(SYSCONFDIR)"' -DDATADIR='"$(DATADIR)"'
PATH_USERS := $(patsubst %.c,$(BUILD)/%.o,lib/io/directory.c lib/channel/list.c \
	tools/tedsctl/commands/doctor.c $(wildcard udev/helper/*.c))
$(PATH_USERS): private ALL_CPPFLAGS += $(PATH_FLAGS)
$(PATH_USERS): $(BUILD)/paths
$(BUILD)/paths: FORCE
	@mkdir -p $(@D)
	@echo $(PATH_FLAGS) | cmp -s - $@ || echo $(PATH_FLAGS) >$@

# $(call compile,FLAGS)
define compile
$(call say,CC)
@mkdir -p $(@D)
$(Q)$(CC) $(ALL_CPPFLAGS) $(LOCAL_FLAGS) $(1) $(ALL_CFLAGS) -MMD -MP -c -o $@ $<
endef

$(BUILD)/%.o: %.c $(BUILD)/configuration
	$(call compile)

clean: ## remove what was built
	rm -rf $(BUILD)

help: ## list the targets
	@sed -n 's/^\([a-z-]*\):.*## /\1\t/p' $(MAKEFILE_LIST) | expand -t 20

include lib/lib.mk
include lib/python/python.mk
include tools/tedsctl/tedsctl.mk
include tools/demo.mk
include tests/tests.mk
-include $(wildcard dts/*.mk udev/*.mk tests/*/*.mk tests/unit/*/*.mk \
	tools/packaging/*.mk Documentation/*.mk)
include tests/check.mk
