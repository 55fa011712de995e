# SPDX-License-Identifier: MIT
# Not built by the project's tests: see Documentation/installing.md.

# Set LIBTEDS_URI to your clone, such as git:///srv/libteds;protocol=file;branch=main.
LIBTEDS_REVISION ?= "${AUTOREV}"
SRC_URI = "${LIBTEDS_URI}"
SRCREV = "${LIBTEDS_REVISION}"
S = "${WORKDIR}/git"
