tedsctl-set(1)

; SPDX-License-Identifier: MIT

# NAME

tedsctl-set - change values in a sensor or a file

# SYNOPSIS

*tedsctl set* [_options_] [_SOURCE_] _TAG_=_VALUE_...

# DESCRIPTION

Makes the changes in order, all or none, and shows what was stored. A sensor is written as by
*tedsctl-write*(1). A file is replaced atomically, in its own form and with any keys of your own;
a dump comes back as plain hex. *-* filters standard input.

_TAG_ is as in *tedsctl-get*(1). _VALUE_ is a number with an optional unit (*100.2mV/g*), a date
(*2026-03-01*, *today*), a label, text, or *none* for "not specified". Setting a select changes its
case, and setting an array its number of rows. *all:*_TAG_ sets the field in every template, as for
the axes of a triaxial sensor. *manufacturer_id* takes a name (*PCB*), and *model* a name with its
version (*352C33*).

A template may stand for _TAG_: *40=present* chains it at the end unless it is there, *'42=after 25#1'*
chains a further one behind that template, and *40=absent* or *42#2=absent* removes one. Later
assignments may set its fields.

Unless an assignment names the precision, one is chosen that holds the values. A rounding of more
than 0.01 % is a warning, or on a logarithmic scale of more than 1 % (0.1 % for a sensitivity or a
gain). Changes are shown in the unit that was typed.

In an IEEE 1451.0 or 1451.2 TEDS, a _TAG_ that is not there yet, such as *VGroup#2.MemList*, is added
with its containers; the _VALUE_ *absent* removes a field; and a list is written *1,2,3*. Lengths,
counts and checksums are always computed.

# OPTIONS

Those of *tedsctl-write*(1). For a file, access levels apply only if *--access* is given.

*-o*, *--output* _FILE_
	Write the edited copy of a file to _FILE_. A name that ends in *.json*, *.xml*, *.ted*, *.hex*
	or *.bin* chooses the form, as in *tedsctl*(1).

# SEE ALSO

*tedsctl*(1), *tedsctl-calibrate*(1), *tedsctl-diff*(1)
