# SPDX-License-Identifier: MIT
# Not built by the project's tests: see Documentation/installing.md.

# Set LIBTEDS_URI to your clone, such as git:///srv/libteds;protocol=file;branch=main.
LIBTEDS_REVISION ?= "${AUTOREV}"
# Releases differ in where git unpacks, but all look for the source in ${BP}.
SRC_URI = "${LIBTEDS_URI};destsuffix=${BP}"
SRCREV = "${LIBTEDS_REVISION}"
