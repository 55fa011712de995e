# SPDX-License-Identifier: MIT
# Not built by the project's tests: see Documentation/installing.md.

SUMMARY = "Library and tool for the data sheets (TEDS) of IEEE 1451 sensors"
LICENSE = "MIT"
LIC_FILES_CHKSUM = "file://LICENSE;md5=d55f36de2c601d92f05131224e519e12"

require libteds.inc
inherit bash-completion pkgconfig useradd

# A library that is loaded at first use is named for run time too.
PACKAGECONFIG ??= "json udev xml"
PACKAGECONFIG[http] = "HTTP=1,HTTP=0,libmicrohttpd"
PACKAGECONFIG[iio] = "IIO=1,IIO=0,libiio"
PACKAGECONFIG[ini] = "INI=1,INI=0,libinih,libinih"
PACKAGECONFIG[json] = "JSON=1,JSON=0,jansson,jansson"
PACKAGECONFIG[udev] = "UDEV=1,UDEV=0,udev,libudev"
PACKAGECONFIG[xml] = "XML=1,XML=0,libxml2,libxml2"

EXTRA_OEMAKE = "${PACKAGECONFIG_CONFARGS} PREFIX=${prefix} LIBDIR=${libdir} SYSCONFDIR=${sysconfdir}"

do_install() {
    oe_runmake DESTDIR=${D} install
}

USERADD_PACKAGES = "${PN}"
GROUPADD_PARAM:${PN} = "--system teds"

FILES:${PN} += " \
    ${datadir}/teds \
    ${nonarch_libdir}/systemd \
    ${nonarch_libdir}/sysusers.d \
    ${nonarch_libdir}/tmpfiles.d \
    ${nonarch_libdir}/udev \
"
RRECOMMENDS:${PN} = "teds-modules"
