# SPDX-License-Identifier: MIT
# The library. A file named *-json.c, *-xml.c, *-udev.c or *-ini.c is built only with that option.

SOVERSION := 0

without_disabled = $(filter-out $(if $(call enabled,JSON),,%-json.c) \
	$(if $(call enabled,XML),,%-xml.c) $(if $(call enabled,UDEV),,%-udev.c) \
	$(if $(call enabled,INI),,%-ini.c),$(1))

LIB_SOURCES := $(call without_disabled,$(sort $(wildcard lib/*/*.c)))
LIB_OBJECTS := $(LIB_SOURCES:%.c=$(BUILD)/%.o)
LIB_INTERNAL_FLAGS := -Ilib -I$(BUILD)/generated
LIB_GENERATED := $(BUILD)/generated/templates.inc $(BUILD)/generated/devices.inc \
	$(BUILD)/generated/sonames.inc
TEMPLATES := $(sort $(wildcard lib/templates/*.tdl))

$(LIB_OBJECTS): LOCAL_FLAGS := $(LIB_INTERNAL_FLAGS) -fPIC -fvisibility=hidden
$(LIB_OBJECTS): | $(LIB_GENERATED)

$(BUILD)/generated/templates.inc: lib/templates/embed.awk $(TEMPLATES) \
		$(wildcard lib/templates/fragments/*)
	$(call say,GEN)
	@mkdir -p $(@D)
	$(Q)LC_ALL=C awk -v fragments=lib/templates/fragments -f $< $(TEMPLATES) >$@

# As a C string, without indentation and comments.
$(BUILD)/generated/devices.inc: lib/descriptions/devices.xml
	$(call say,GEN)
	@mkdir -p $(@D)
	$(Q)sed 's/^ *//; /^<!--.*-->$$/d; s/"/\\"/g; s/.*/"&"/' $< >$@

soname_of = $(CC) $(CFLAGS) $(LDFLAGS) -shared -nostdlib -o $@.so -Wl,--no-as-needed \
	$$($(PKG_CONFIG) --libs $(1)) && LC_ALL=C $(READELF) -d $@.so | \
	sed -n 's/.*(NEEDED).*\[\(.*\)\]/\1/p' | grep -m 1 .

# SONAME_LIBXML and so on: what the linker would record. The packages and the guest read it too.
$(BUILD)/generated/sonames.inc: $(BUILD)/configuration
	$(call say,GEN)
	@mkdir -p $(@D)
	$(Q)for package in $(DEPENDENCIES); do \
		soname=$$($(if $(LOADED),$(call soname_of,$$package))) || { \
			echo "$$package has no shared library: build with DLOPEN=0." >&2; exit 1; }; \
		echo "#define SONAME_$$(echo $${package%%-*} | tr a-z A-Z) \"$$soname\""; \
	done >$@

# GCC would otherwise leave its intermediate code in the object, which objcopy cannot handle.
AS_MACHINE_CODE = $(if $(findstring clang,$(shell $(CC) --version)),,-flinker-output=nolto-rel)

# One object with its internal names made local, so that they cannot clash with a program's.
$(BUILD)/libteds.a: $(LIB_OBJECTS)
	$(call say,AR)
	$(Q)$(CC) -r -nostdlib -Wl,--force-group-allocation -o $(BUILD)/libteds.o $^ \
		$(if $(USES_LTO),$(ALL_CFLAGS) $(AS_MACHINE_CODE))
	$(Q)$(OBJCOPY) --localize-hidden $(BUILD)/libteds.o
	$(Q)rm -f $@ && $(AR) rcs $@ $(BUILD)/libteds.o

$(BUILD)/libteds.so.$(VERSION): $(LIB_OBJECTS) lib/libteds.sym
	$(call say,LD)
	$(Q)$(CC) $(ALL_CFLAGS) $(ALL_LDFLAGS) -shared -Wl,-soname,libteds.so.$(SOVERSION) \
		-Wl,--version-script=lib/libteds.sym -o $@ $(LIB_OBJECTS) $(DEPENDENCY_LIBS)
	$(Q)ln -sf $(@F) $(BUILD)/libteds.so.$(SOVERSION)
	$(Q)ln -sf $(@F) $(BUILD)/libteds.so

all: $(BUILD)/libteds.a $(BUILD)/libteds.so.$(VERSION)

-include $(LIB_OBJECTS:.o=.d)
