# SPDX-License-Identifier: MIT
# Not built by the project's tests: see Documentation/installing.md.

SUMMARY = "1-Wire drivers for IEEE 1451.4 ports"
LICENSE = "GPL-2.0-only"
LIC_FILES_CHKSUM = "file://kernel/COPYING;md5=b234ee4d69f5fce4486a80fdaf4a4263"

require libteds.inc
inherit module

EXTRA_OEMAKE += "-C ${STAGING_KERNEL_DIR} M=${S}/kernel"
MAKE_TARGETS = "modules"
MODULES_MODULE_SYMVERS_LOCATION = "kernel"
