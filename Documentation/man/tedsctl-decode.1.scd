tedsctl-decode(1)

; SPDX-License-Identifier: MIT

# NAME

tedsctl-decode - show the TEDS in files

# SYNOPSIS

*tedsctl decode* [_options_] _FILE_...

*tedsctl decode --nodes* [_options_] _URN_=_FILE_...

# DESCRIPTION

Detects each file's form and standard, and prints it as a data sheet, or as the output options of
*tedsctl*(1) say. Several files in JSON give one object a line.

A file may be a dump from *od*(1), *hexdump*(1) or *xxd*(1), a list of numbers, or source code. Bytes
without a checksum get a warning if they have no template, an unregistered manufacturer, or noise
for text.

IEEE 1451.0 or 1451.2 blocks that are given together are checked against each other, with a warning
for each contradiction. Give the Channel TEDS in the order of their numbers, each followed by its
Calibration TEDS.

# OPTIONS

*--nodes*
	Take the raw images of one port's nodes, and join them by their Node-Lists. Leave _FILE_ empty
	for a node without memory.

# SEE ALSO

*tedsctl*(1), *tedsctl-read*(1)
