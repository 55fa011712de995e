tedsctl-chip(1)

; SPDX-License-Identifier: MIT

# NAME

tedsctl-chip - use a chip through its device description

# SYNOPSIS

*tedsctl chip* [_NODE_]++
*tedsctl chip* [_NODE_] *temperature* [_N_]++
*tedsctl chip* [_NODE_] *memory* [_N_]++
*tedsctl chip* [_NODE_] *switch* [_N_] [*on*|*off*]++
*tedsctl chip --list*

# DESCRIPTION

Borrows the line and runs the commands that an XML description (IEEE 1451.4, Annex E), or a family
0xFD chip's own configuration page, gives for a chip. This needs root. _NODE_ is a URN, or a port
that has one described chip. _N_ counts the parts of one kind from 0, which is the default.

Without an action, lists the chip's parts.

*temperature*
	Print the temperature in degrees Celsius.

*memory*
	Print a bank as hex. To change a TEDS in it, use *tedsctl write* or *tedsctl set*.

*switch*
	Print the latch and, if the chip tells them, the level and activity; or set the latch. For
	the switches of a programmable sensor, prefer *tedsctl control*. After a DS2406 is set through
	a description of your own, its sensor's state counts as unknown until it is read or set again.

An operation that needs a 12 V programming pulse is refused.

# OPTIONS

*--list*
	List the families that have a description.

*--devices* _FILE_
	Load descriptions from _FILE_. Every command takes this option, and also loads the _\*.xml_
	files of the template folders. The DS18B20 and the DS2406 are built in.

# SEE ALSO

*tedsctl*(1), *tedsctl-control*(1)
