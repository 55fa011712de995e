tedsctl-read(1)

; SPDX-License-Identifier: MIT

# NAME

tedsctl-read - read a sensor's data sheet

# SYNOPSIS

*tedsctl read* [_SOURCE_] [*--cached*] [*--format* _FORMAT_] [*--chip* _NAME_] [*--hex*] [*-o* _FILE_]

# DESCRIPTION

Reads and decodes the TEDS of the sensors that _SOURCE_ names: a port, a port's label, or the URN of
a node. With one sensor attached it may be left out. A file is decoded as by *tedsctl decode*.

A Class 1 port is switched to digital mode for the read and back again, which interrupts its signal.
A locked port is never switched: the command fails, and *--cached* still works.

# OPTIONS

*--cached*
	Take the sensor as it was last seen. Never switches, and needs no permission.

*--format* _FORMAT_
	*text* (default), *bits*, *json*, *xml*, *ted*, *stream*, *pages* or *ds2430a*. The chip's own
	form gives its whole memory byte for byte, even if it is damaged or blank. Only text, bits and
	JSON can hold several sensors.

*--chip* _NAME_, *--hex*, *-o* _FILE_
	As for *tedsctl encode*.

# EXIT STATUS

0 done; 1 failed, or the chip is blank; 2 bad usage; 3 the TEDS is damaged or only partly decodable,
and what is sound has been printed.

# SEE ALSO

*tedsctl*(1), *tedsctl-list*(1), *tedsctl-write*(1)
