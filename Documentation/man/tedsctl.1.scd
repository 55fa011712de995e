tedsctl(1)

; SPDX-License-Identifier: MIT

# NAME

tedsctl - read, write and use the data sheets (TEDS) of IEEE 1451 sensors

# SYNOPSIS

*tedsctl* _command_ [_options_] [_operands_]

# DESCRIPTION

A TEDS holds a sensor's identity and calibration, in a 1-Wire memory inside the sensor or in a file.

A _SOURCE_ is a file, *-* for standard input, a channel, a port's name or label, or a URN. With one
sensor attached it may be left out. Results go to standard output, warnings to standard error.

# COMMANDS

Each has its own page, such as *tedsctl-read*(1), and its own *--help*.

*list*, *read*, *write*, *restore*, *mode*
	Ports and the sensors on them.

*decode*, *get*, *set*, *new*, *encode*, *diff*
	Show, edit and convert a TEDS.

*calibrate*, *batch*
	From a certificate to a TEDS, and from a table to many.

*control*, *chip*
	Programmable sensors, and chips known from a device description.

*measure*, *record*
	Channels in their units; see *teds-channels*(5).

*config*, *scale*, *response*, *report*
	From a TEDS to measurements.

*template*
	List, show, check and seal templates.

*monitor*, *doctor*
	Watch plugs and faults; check the installation.

# OPTIONS

Every command takes these.

*--input* _FORM_
	Do not detect the form of a file: *stream*, *pages*, *ds2430a*, *ted*, *block*, *tuples*,
	*json* or *xml*.

	Dumps and source code are always noticed. Where one has two readings, these words choose:
	*hex*, *decimal*, *octal*, *binary* (each byte's high bit first), *bits* (in stream order),
	*string*, *little-endian*, *big-endian*, *offsets* and *no-offsets*. Join several with commas,
	as in *stream,decimal*, or repeat the option.

*--kind* _KIND_
	What an IEEE 1451.2 block is, where its contents leave a doubt: *meta*, *channel*,
	*calibration*, *meta-id*, *channel-id*, *calibration-id*, *end-user* or *extension*.

*--templates* _DIR_
	Also load templates, name lists and device descriptions from _DIR_. May be repeated.

*--devices* _FILE_
	Also load this device description; see *tedsctl-chip*(1).

*-h*, *--help*
	Show the command's options.

# OUTPUT OPTIONS

*read*, *decode*, *encode* and *new* take these.

*-f*, *--format* _FORMAT_
	*text*, *bits* (every field with offset, width and raw bits), *json*, *xml*, or a binary form:
	*ted*, *stream*, *pages*, *ds2430a*; for IEEE 1451.0 and 1451.2, *block* or *tuples*.

*--chip* _NAME_
	Make a whole image for a DS2430A, DS2431, DS2433, DS24B33, DS28EC20 or DS28E04. A TEDS that does
	not fit is refused.

*--hex*
	Write a binary form as hex text.

*-o*, *--output* _FILE_
	Replace _FILE_, atomically. Unless the options above say otherwise, a name that ends in
	*.json*, *.xml* or *.ted* gets that form, *.bin* gets the binary form that the TEDS came from,
	and *.hex* gets a binary form as hex text.

# EXIT STATUS

*0*
	Done, with or without warnings.

*1*
	Failed.

*2*
	Bad usage.

*3*
	The TEDS is damaged or only partly decodable. What is sound is still printed.

# ENVIRONMENT

*TEDS_STATE_DIR*
	Where backups go, in place of _/var/lib/teds_.

*TEDS_RUNTIME_DIR*
	Where the state of programmable sensors goes, in place of _/run/teds_.

*TEDS_CHANNELS*
	The list of channels, in place of _/etc/teds/channels.conf_.

*TEDS_SYSFS_DIR*
	A folder to use in place of _/sys/class/mmi_, whose subfolder _iio_ stands for
	_/sys/bus/iio/devices_.

# FILES

_/etc/teds/templates_, _/usr/share/teds/templates_
	The system's template folders.

# LIMITS

An input may have 16 MiB, 32 levels of nesting and a million fields.

# SEE ALSO

*teds-sim*(1), *teds-vm*(1)
