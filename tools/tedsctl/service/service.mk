# SPDX-License-Identifier: MIT
# tedsctl-serve, the files within it, and its systemd unit.

# For #include "NAME.files": its prerequisites, as the entries of a table of struct http_file.
$(BUILD)/generated/%.files:
	$(call say,GEN)
	@mkdir -p $(@D)
	$(Q)for file in $^; do \
		echo "{ \"$${file##*/}\", (const uint8_t[]){" && \
		od -An -v -tu1 "$$file" | sed 's/[0-9][0-9]*/&,/g' && \
		echo "}, $$(wc -c <"$$file") }," || exit; \
	done >$@ && echo '{ 0 }' >>$@

EMBEDDED := $(BUILD)/generated/api.files
$(BUILD)/generated/api.files: Documentation/openapi.json

ifeq ($(HTTP),1)
$(eval $(call program,serve,http/* page/* service/*,libmicrohttpd))
$(BUILD)/tedsctl-serve: private ALL_LDFLAGS += -pthread
$(call tool_objects,service/*): private ALL_CPPFLAGS += -I$(BUILD)/generated
$(call tool_objects,service/*): | $(EMBEDDED)
endif

SERVICE_FILES := $(wildcard tools/tedsctl/service/teds-serve.*)

# $(call install_service,ROOT,PREFIX,BINDIR). The unit needs the group and the folders of udev/.
ifeq ($(HTTP)$(UDEV),11)
install_service = (umask 022 && lib='$(1)$(2)/lib' && mkdir -p "$$lib/systemd/system" && \
	sed 's|@BINDIR@|$(3)|' tools/tedsctl/service/teds-serve.service.in \
		>"$$lib/systemd/system/teds-serve.service" && \
	install -D -m 644 tools/tedsctl/service/teds-serve.sysusers "$$lib/sysusers.d/teds-serve.conf")
else
install_service = :
endif

.PHONY: install-service uninstall-service

install: install-service
install-service:
	$(Q)$(call install_service,$(DESTDIR),$(PREFIX),$(BINDIR))

uninstall: uninstall-service
uninstall-service:
	$(Q)rm -f '$(DESTDIR)$(PREFIX)/lib/systemd/system/teds-serve.service' \
		'$(DESTDIR)$(PREFIX)/lib/sysusers.d/teds-serve.conf'
