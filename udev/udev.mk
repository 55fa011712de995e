# SPDX-License-Identifier: MIT
# udev's rules and their helper, which need libudev and Jansson: without those, nothing is done.

UDEV_HELPER := $(BUILD)/udev/teds-hotplug
UDEV_HELPER_OBJECTS := $(patsubst %.c,$(BUILD)/%.o,$(sort $(wildcard udev/helper/*.c)))

.PHONY: install-udev uninstall-udev

ifeq ($(UDEV)$(JSON),11)

UDEV_FILES := $(UDEV_HELPER) udev/udev.mk $(wildcard udev/*.in udev/teds.*)

# $(call install_udev,ROOT,PREFIX)
install_udev = (umask 022 && root='$(1)' && \
	lib="$$root$(2)/lib" && helper='s|@HELPER@|$(2)/lib/udev/teds-hotplug|' && \
	mkdir -p "$$lib/udev/rules.d" "$$lib/systemd/system" "$$root$(SYSCONFDIR)/teds/hooks.d" && \
	install -m 755 $(UDEV_HELPER) "$$lib/udev" && \
	sed "$$helper" udev/60-teds.rules.in >"$$lib/udev/rules.d/60-teds.rules" && \
	sed "$$helper" udev/teds-hooks@.service.in >"$$lib/systemd/system/teds-hooks@.service" && \
	install -D -m 644 udev/teds.sysusers "$$lib/sysusers.d/teds.conf" && \
	install -D -m 644 udev/teds.tmpfiles "$$lib/tmpfiles.d/teds.conf")

$(UDEV_HELPER_OBJECTS): LOCAL_FLAGS := $(LIB_INTERNAL_FLAGS)

$(UDEV_HELPER): $(UDEV_HELPER_OBJECTS) $(LIB_OBJECTS)
	$(call say,LD)
	$(Q)$(CC) $(ALL_CFLAGS) $(ALL_LDFLAGS) -o $@ $^ $(DEPENDENCY_LIBS)

all: $(UDEV_HELPER)

install-udev: $(UDEV_FILES)
	$(Q)$(call install_udev,$(DESTDIR),$(PREFIX))

-include $(UDEV_HELPER_OBJECTS:.o=.d)

else
install_udev = :
endif

# The user's hooks stay, and so does the group, which may still own backups.
uninstall-udev:
	$(Q)rm -f $(foreach file,lib/udev/teds-hotplug lib/udev/rules.d/60-teds.rules \
		lib/systemd/system/teds-hooks@.service lib/sysusers.d/teds.conf \
		lib/tmpfiles.d/teds.conf,'$(DESTDIR)$(PREFIX)/$(file)')
	$(Q)rmdir '$(DESTDIR)$(SYSCONFDIR)/teds/hooks.d' '$(DESTDIR)$(SYSCONFDIR)/teds' 2>/dev/null || :
