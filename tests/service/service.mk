# SPDX-License-Identifier: MIT
# tedsctl serve in a guest, with curl as its client; and a further server for tests/cli/serve.sh.

TEST_SITE := $(BUILD)/tests/service/site

$(TEST_SITE).o: LOCAL_FLAGS := -iquote tools/tedsctl
$(TEST_SITE): $(TEST_SITE).o $(call tool_objects,http/*) $(SHARED_TOOL_OBJECTS) $(TOOL_LIBRARY)
	$(call say,LD)
	$(Q)$(CC) $(ALL_CFLAGS) $(ALL_LDFLAGS) -pthread -o $@ $^ \
		$(call package_flags,--libs,libmicrohttpd) $(DEPENDENCY_LIBS)

cli-serve: $(if $(call enabled,HTTP),$(TEST_SITE))

.PHONY: check-service bench-service

check-service: ## use tedsctl serve on simulated sensors, in a guest
	$(Q)tools/ensure-packages test
	$(Q)$(WITH_PACKAGES) 'curl openssl' --add Documentation:/manual --env OPENSSL_CONF=/dev/null \
		'sh /tests/service/sensors.sh'

bench-service: ## measure tedsctl serve with 64 ports and 50 clients, in a guest
	$(Q)tools/ensure-packages test
	$(Q)$(WITH_PACKAGES) curl 'sh /tests/service/bench.sh'

-include $(TEST_SITE).d
