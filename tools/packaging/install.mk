# SPDX-License-Identifier: MIT
# Installing and uninstalling. Every path goes under DESTDIR.

BINDIR ?= $(PREFIX)/bin
LIBDIR ?= $(PREFIX)/lib
INCLUDEDIR ?= $(PREFIX)/include
# tedsctl finds its programs there by way of its own folder.
PROGRAMDIR = $(dir $(BINDIR:%/=%))libexec/teds
MANDIR ?= $(DATADIR)/man
DKMSDIR ?= /usr/src

MAN_PAGES := $(patsubst Documentation/man/%.scd,$(BUILD)/man/%,$(wildcard Documentation/man/*.scd))
# teds-vm runs only from a checkout.
INSTALLED_MAN_PAGES := $(filter-out %/teds-vm.1,$(MAN_PAGES))
MAN_SECTIONS := $(sort $(suffix $(INSTALLED_MAN_PAGES)))
SHARED_LIBRARY := libteds.so.$(VERSION)
TEMPLATE_FOLDERS := $(SYSCONFDIR)/teds/templates $(DATADIR)/teds/templates
DKMS_SOURCE = $(DESTDIR)$(DKMSDIR)/teds-$(VERSION)

# An image builder may lack scdoc or dtc: what needs them is then left out.
have = $(shell command -v $(1) 2>/dev/null)
pages_to_put = $(if $(call have,scdoc),$(INSTALLED_MAN_PAGES))
pages_to_remove = $(INSTALLED_MAN_PAGES)
overlays_to_put = $(if $(call have,dtc),$(OVERLAYS))
overlays_to_remove = $(OVERLAYS)

# $(call put,MODE,FOLDER,FILES), and the same for remove.
put = $(if $(3),$(Q)umask 022 && install -D -m $(1) -t '$(DESTDIR)$(2)' $(3))
remove = $(Q)rm -f $(foreach file,$(notdir $(3)),'$(DESTDIR)$(2)/$(file)')

define newline


endef

# The one list of what is installed: $(call for_installed,put) or $(call for_installed,remove).
define for_installed
$(call $(1),755,$(BINDIR),$(BUILD)/tedsctl tools/teds-sim)
$(call $(1),755,$(PROGRAMDIR),$(PROGRAMS))
$(call $(1),755,$(LIBDIR),$(BUILD)/$(SHARED_LIBRARY))
$(call $(1),644,$(LIBDIR),$(BUILD)/libteds.a)
$(call $(1),644,$(LIBDIR)/pkgconfig,$(BUILD)/libteds.pc)
$(call $(1),644,$(INCLUDEDIR),lib/include/teds.h)
$(call $(1),644,$(INCLUDEDIR)/teds,$(wildcard lib/include/teds/*.h))
$(call $(1),644,$(DATADIR)/teds,lib/io/teds.xsd)
$(call $(1),644,$(DATADIR)/teds/devices,lib/descriptions/devices.xml $(wildcard Documentation/examples/ds*.xml))
$(call $(1),644,$(DATADIR)/teds/overlays,$(wildcard dts/*.dts) $(overlays_to_$(1)))
$(call $(1),644,$(DATADIR)/bash-completion/completions,$(BUILD)/completions/tedsctl)
$(foreach section,$(MAN_SECTIONS),$(call $(1),644,$(MANDIR)/man$(section:.%=%), \
	$(filter %$(section),$(pages_to_$(1))))$(newline))
endef

.PHONY: man install uninstall install-dkms uninstall-dkms

man: $(MAN_PAGES) ## format the man pages into build/man

$(BUILD)/man/%: Documentation/man/%.scd
	$(call say,SCDOC)
	@mkdir -p $(@D)
	$(Q)scdoc <$< >$@

$(BUILD)/completions/tedsctl: tools/packaging/tedsctl.bash
	$(Q)install -D -m 644 $< $@

$(BUILD)/libteds.pc: tools/packaging/libteds.pc.in FORCE
	@mkdir -p $(@D)
	$(Q)rm -f $@ && sed -e 's|@PREFIX@|$(PREFIX)|; s|@VERSION@|$(VERSION)|; /^#/d' \
		-e 's|@LIBDIR@|$(patsubst $(PREFIX)/%,$${prefix}/%,$(LIBDIR))|' \
		-e 's|@INCLUDEDIR@|$(patsubst $(PREFIX)/%,$${prefix}/%,$(INCLUDEDIR))|' \
		-e 's|@DEPENDENCIES@|$(filter-out $(LOADED),$(DEPENDENCIES))|' \
		-e 's|@SYSTEM_LIBS@|$(strip $(SYSTEM_LIBS))|' $< >$@

# The loader finds a new library only once its cache is refreshed.
refresh_loader = $(if $(DESTDIR),,$(Q)[ "$$(id -u)" -ne 0 ] || ldconfig)

install: $(pages_to_put) $(overlays_to_put) $(BUILD)/libteds.pc $(BUILD)/completions/tedsctl
install: all install-udev ## install the library, the tools and udev's rules (PREFIX, DESTDIR)
	$(call for_installed,put)
	$(Q)ln -sf $(SHARED_LIBRARY) '$(DESTDIR)$(LIBDIR)/libteds.so.$(SOVERSION)'
	$(Q)ln -sf $(SHARED_LIBRARY) '$(DESTDIR)$(LIBDIR)/libteds.so'
	$(Q)umask 022 && mkdir -p $(TEMPLATE_FOLDERS:%='$(DESTDIR)%')
	$(refresh_loader)
	$(if $(pages_to_put),,@echo 'No man pages were installed: scdoc is missing.' >&2)
	$(if $(overlays_to_put),,@echo 'The overlays were installed as source: dtc is missing.' >&2)

# A folder that holds anything of the user's stays.
uninstall: uninstall-udev ## remove what install installed; templates, hooks and backups stay
	$(call for_installed,remove)
	$(call remove,,$(LIBDIR),libteds.so libteds.so.$(SOVERSION))
	$(Q)rmdir $(patsubst %,'$(DESTDIR)%',$(TEMPLATE_FOLDERS) $(INCLUDEDIR)/teds $(PROGRAMDIR) \
		$(addprefix $(DATADIR)/teds,/devices /overlays /) $(SYSCONFDIR)/teds) 2>/dev/null || :
	$(refresh_loader)

install-dkms: ## install the kernel modules' source for DKMS, into /usr/src
	$(Q)umask 022 && cd kernel && for file in Kconfig $(KERNEL_SOURCES:kernel/%=%); do \
		install -D -m 644 $$file '$(abspath $(DKMS_SOURCE))'/$$file || exit; done
	$(Q)install -m 644 tools/packaging/dkms.make '$(DKMS_SOURCE)/Makefile'
	$(Q)umask 022 && sed 's/@VERSION@/$(VERSION)/' tools/packaging/dkms.conf.in \
		>'$(DKMS_SOURCE)/dkms.conf'

uninstall-dkms:
	$(Q)rm -rf '$(DKMS_SOURCE)'
