# SPDX-License-Identifier: MIT
# Not built by the project's tests: see Documentation/installing.md.

# The checkout that holds this file.
LIBTEDS_SITE := $(realpath $(dir $(realpath $(lastword $(MAKEFILE_LIST))))/../../..)
LIBTEDS_SITE_METHOD = local
LIBTEDS_OVERRIDE_SRCDIR_RSYNC_EXCLUSIONS = --exclude /build
LIBTEDS_LICENSE = MIT, GPL-2.0 (kernel modules)
LIBTEDS_LICENSE_FILES = LICENSE kernel/COPYING
LIBTEDS_INSTALL_STAGING = YES
LIBTEDS_DEPENDENCIES = host-pkgconf \
	$(if $(BR2_PACKAGE_HAS_UDEV),udev) \
	$(if $(BR2_PACKAGE_LIBXML2),libxml2) \
	$(if $(BR2_PACKAGE_JANSSON),jansson) \
	$(if $(BR2_PACKAGE_INIH),inih) \
	$(if $(BR2_PACKAGE_LIBIIO),libiio) \
	$(if $(BR2_PACKAGE_LIBMICROHTTPD),libmicrohttpd)

# Not LIBTEDS_MAKE, which kernel-module takes for the name of make itself.
LIBTEDS_RUN_MAKE = $(TARGET_MAKE_ENV) $(TARGET_CONFIGURE_OPTS) $(MAKE) -C $(@D) PREFIX=/usr \
	UDEV=$(if $(BR2_PACKAGE_HAS_UDEV),1,0) \
	XML=$(if $(BR2_PACKAGE_LIBXML2),1,0) \
	JSON=$(if $(BR2_PACKAGE_JANSSON),1,0)

define LIBTEDS_BUILD_CMDS
	$(LIBTEDS_RUN_MAKE)
endef

define LIBTEDS_INSTALL_STAGING_CMDS
	$(LIBTEDS_RUN_MAKE) DESTDIR=$(STAGING_DIR) install
endef

define LIBTEDS_INSTALL_TARGET_CMDS
	$(LIBTEDS_RUN_MAKE) DESTDIR=$(TARGET_DIR) install
endef

define LIBTEDS_USERS
	- - teds -1 * - - - May write to sensors
endef

ifeq ($(BR2_PACKAGE_LIBTEDS_MODULES),y)
LIBTEDS_MODULE_SUBDIRS = kernel

define LIBTEDS_LINUX_CONFIG_FIXUPS
	$(call KCONFIG_ENABLE_OPT,CONFIG_W1)
	$(call KCONFIG_ENABLE_OPT,CONFIG_GPIOLIB)
endef

$(eval $(kernel-module))
endif

$(eval $(generic-package))
