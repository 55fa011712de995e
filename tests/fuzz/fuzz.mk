# SPDX-License-Identifier: MIT
# A libFuzzer program for each tests/fuzz/*.c, in the sanitized build.

FUZZ_TARGETS := $(patsubst tests/fuzz/%.c,%,$(wildcard tests/fuzz/*.c))
FUZZ_PROGRAMS := $(FUZZ_TARGETS:%=$(BUILD)/tests/fuzz/%)
FUZZ_SUPPORT := $(patsubst %.c,$(BUILD)/%.o,$(wildcard tests/fuzz/support/*.c))
FUZZ_RUNS := $(FUZZ_TARGETS:%=fuzz-%)
FUZZ_SECONDS ?= 600
RUN_FUZZER = prlimit --cpu=$(FUZZ_SECONDS): tests/fuzz/run $(SANITIZED)/tests/fuzz

$(FUZZ_PROGRAMS:=.o) $(FUZZ_SUPPORT): LOCAL_FLAGS = $(LIB_INTERNAL_FLAGS)

$(BUILD)/tests/fuzz/recording.o: LOCAL_FLAGS += -iquote tools/tedsctl
$(BUILD)/tests/fuzz/recording: $(call tool_objects,recordings/encoding recordings/wav \
	recordings/npy samples/input samples/progress print/messages print/hints)

$(FUZZ_PROGRAMS): %: %.o $(FUZZ_SUPPORT) $(LIB_OBJECTS)
	$(call say,LD)
	$(Q)$(CC) $(ALL_CFLAGS) $(ALL_LDFLAGS) -fsanitize=fuzzer -o $@ $^ $(DEPENDENCY_LIBS)

$(BUILD)/seeds.stamp: tests/fuzz/make-seeds $(BUILD)/tedsctl
	$(call say,GEN)
	$(Q)PATH="$(abspath $(BUILD)):$$PATH" $< $(basename $@) 2>$@.log || \
		{ cat $@.log >&2; exit 1; }
	$(Q)touch $@

.PHONY: fuzz fuzzers check-fuzz $(FUZZ_RUNS)

fuzzers: sanitized-build $(BUILD)/seeds.stamp
	$(Q)$(MAKE) $(IN_SANITIZED) $(FUZZ_TARGETS:%=$(SANITIZED)/tests/fuzz/%)

fuzz: $(FUZZ_RUNS) ## fuzz each parser for FUZZ_SECONDS of CPU (one of them: fuzz-NAME)

fuzz $(FUZZ_RUNS): SANITIZED_LEVEL = -O1
$(FUZZ_RUNS): fuzz-%: fuzzers
	$(Q)$(RUN_FUZZER)/$* $(BUILD)/seeds/$* $(BUILD)/corpus/$* $(FUZZ_OPTIONS)

check-fuzz: fuzzers ## fuzz each parser briefly, from a fixed seed
	$(Q)$(TEST_ENVIRONMENT) FUZZERS=$(abspath $(SANITIZED))/tests/fuzz sh tests/fuzz/quick.sh

-include $(FUZZ_PROGRAMS:=.d) $(FUZZ_SUPPORT:.o=.d)
