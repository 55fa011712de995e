# SPDX-License-Identifier: MIT
# The kernel modules, the guests that load them, and the tests that run there.
# A guest is named ARCH-SERIES, such as amd64-6.1; see teds-vm(1).

GUEST := $(BUILD)/guest
GUEST_RUNS := $(patsubst tests/guest/%.sh,guest-%,$(wildcard tests/guest/*.sh))
KERNEL_SOURCES := $(shell find kernel -name '*.[ch]' -o -name 'Kbuild*')
GUEST_FILES := tools/vm/pack $(shell find tools/vm/root -type f)
STRESS_ROUNDS ?= 9
VM = BUILD=$(BUILD) tools/teds-vm --add tests:/tests
WITH_PACKAGES = BUILD=$(BUILD) tests/guest/with-packages
WITH_OWFS = $(WITH_PACKAGES) 'owserver ow-shell'
RUN_IN_GUEST = BUILD=$(BUILD) SAMPLES=$(SAMPLES) tests/guest/run

guest_kernel = $$(tools/vm/get-kernel $(subst -, ,$(1)))
guest_tools = $(if $(filter arm64-%,$(1)),ARCH=arm64 CROSS_COMPILE=aarch64-linux-gnu-,ARCH=x86)
# Options meant for user space, such as CC, must not reach a guest's kernel build.
FRESH_MAKE = env -u MAKEFLAGS -u CROSS_COMPILE make -s -j2
make_modules = kernel=$(call guest_kernel,$(1)) && $(FRESH_MAKE) -C kernel KDIR="$$kernel/build" \
	MODULE_DIR=$(abspath $(GUEST))/$(1)/modules $(call guest_tools,$(1)) W=1 KCFLAGS='-Werror -g0'

.PHONY: modules check-vm check-guest check-modules check-newest check-debug-kernel bench-wire \
	bench-latency bench-record $(GUEST_RUNS)

modules: ## build the kernel modules into build/kernel (KDIR, ARCH, CROSS_COMPILE)
	$(Q)kdir='$(or $(KDIR),$(wildcard /lib/modules/$(shell uname -r)/build))'; \
	$(MAKE) -C kernel KDIR="$${kdir:-$(call guest_kernel,amd64-6.1)/build}" \
		MODULE_DIR=$(abspath $(BUILD))/kernel

# Changes when the cache has another kernel under the same name.
$(GUEST)/%/kernel: FORCE
	@mkdir -p $(@D)
	$(Q)kernel=$(call guest_kernel,$*) && headers=$$(readlink -f "$$kernel/build") && \
		{ echo "$$headers" | cmp -s - $@ || echo "$$headers" >$@; }

$(GUEST)/%/modules.stamp: $(KERNEL_SOURCES) $(GUEST)/%/kernel
	$(call say,MODULES)
	$(Q)$(call make_modules,$*)
	$(Q)touch $@

$(GUEST)/stage-amd64.stamp: $(BUILD)/tedsctl tools/teds-sim $(PROGRAMS) $(UDEV_FILES)
	$(Q)rm -rf $(basename $@)
	$(Q)install -D -t $(basename $@)/usr/bin $(BUILD)/tedsctl tools/teds-sim $(GUEST_PROGRAMS)
	$(Q)$(if $(PROGRAMS),install -D -s -t $(basename $@)/usr/libexec/teds $(PROGRAMS))
	$(Q)$(call install_udev,$(basename $@),/usr)
	$(Q)touch $@

# The arm64 guest has no libraries and no udevd: it gets the small build, linked statically.
$(GUEST)/arm64/tedsctl: FORCE
	$(Q)$(FRESH_MAKE) BUILD=$(@D) CC=aarch64-linux-gnu-gcc CROSS_COMPILE=aarch64-linux-gnu- \
		UDEV=0 XML=0 JSON=0 CFLAGS=-O0 LDFLAGS=-static $@

$(GUEST)/stage-arm64.stamp: $(GUEST)/arm64/tedsctl tools/teds-sim
	$(Q)install -D -t $(basename $@)/usr/bin $^
	$(Q)touch $@

pack_guest = kernel=$(call guest_kernel,$(notdir $(@D))) && \
	tools/vm/pack $(1) "$$kernel" $(@D)/modules $(GUEST)/stage-$(1) >$@

$(GUEST)/amd64-%/initramfs: $(GUEST)/amd64-%/modules.stamp $(GUEST)/stage-amd64.stamp $(GUEST_FILES)
	$(Q)$(call pack_guest,amd64)

$(GUEST)/arm64-%/initramfs: $(GUEST)/arm64-%/modules.stamp $(GUEST)/stage-arm64.stamp $(GUEST_FILES)
	$(Q)$(call pack_guest,arm64)

check-vm:
	$(Q)$(TEST_ENVIRONMENT) BUILD=$(BUILD) sh tests/vm/teds-vm.sh

check-guest: check-vm ## run the guest tests, two guests at a time (one file: guest-NAME)
	$(Q)$(RUN_IN_GUEST) $(GUEST_RUNS:guest-%=tests/guest/%.sh)

$(GUEST_RUNS): guest-%:
	$(Q)$(RUN_IN_GUEST) tests/guest/$*.sh

build_modules_for = $(MAKE) --no-print-directory $(1:%=$(GUEST)/%/modules.stamp)

check-modules: ## build the modules for Debian's kernels from 5.10 to the newest, warnings as errors
	$(Q)tools/ensure-packages guest guest-arm64
	$(Q)+$(call build_modules_for,amd64-5.10 amd64-6.1 amd64-6.12 amd64-newest arm64-6.1 arm64-6.12)

check-newest: ## build the modules for the oldest and the newest kernel, and try them on both
	$(Q)tools/ensure-packages guest
	$(Q)+$(call build_modules_for,amd64-5.10 amd64-newest)
	$(Q)$(RUN_IN_GUEST) tests/guest/kernels/smoke.sh

# Further targets for "make check" to run and count.
check-all: $(EXTRA_CHECKS)

check-debug-kernel: ## build a kernel with KASAN and lockdep, and stress the modules on it
	$(Q)tools/ensure-packages witnesses
	$(Q)$(WITH_OWFS) --kernel debug --cpus 2 tests/guest/stress/concurrency.sh $(STRESS_ROUNDS)

bench-wire: ## measure time on the wire, in a guest
	$(Q)$(VM) --precise tests/guest/bench/wire.sh

bench-record: ## measure the processor time of a recording, in a guest
	$(Q)$(VM) --precise tests/guest/bench/record.sh

bench-latency: ## measure what a port adds to a real-time thread's wake-up, under PREEMPT_RT
	$(Q)$(WITH_PACKAGES) rt-tests --kernel newest --precise tests/guest/bench/latency.sh
