teds-channels(5)

; SPDX-License-Identifier: MIT

# NAME

teds-channels - which sensor feeds which input of a converter

# SYNOPSIS

_/etc/teds/channels.conf_, or the file that *TEDS_CHANNELS* names

# DESCRIPTION

Each *[*_NAME_*]* starts a channel, and lines of _KEY_ *=* _VALUE_ follow. A *#* or *;* that starts a
word starts a comment. A name has up to 48 bytes, without */* or *=*, and is not that of a port, a
URN, or the label of another port. A line has up to 197 bytes before its comment, and the file up to
1024 channels. One fault makes the whole file fail, with its line.

A port with *io-channels* in the device tree, and with no section here, is a channel too.

# KEYS

*port*
	A port's name or label; or a URN, where a port has several sensors.

*teds*
	In place of *port*: the file of a sensor that has no chip. A relative path starts at this
	file's folder.

*input*
	*iio:*_DEVICE_*/*_INPUT_. _DEVICE_ is the converter's name or label, or *device0*. _INPUT_ is as in
	sysfs: *voltage0*, *voltage0-voltage1*, *current2*. The default is the port's *io-channels*.

*gain*
	Volts at the converter for each V, A, Ohm or V/V of the sensor: a divider's ratio, a shunt's
	ohms, an excitation's amperes, or a bridge's volts times its amplifier's gain. The default is 1.

*unit*
	Of the results. The default is that of the TEDS.

*peak*
	The largest value expected, in that unit, which chooses the converter's range.

*axis*
	Which transducer, from 1, of a TEDS that describes several.

*cold_junction*
	The temperature of a thermocouple's cold junction, in °C or with a unit.

*settling*
	Seconds that a Class 1 sensor needs after digital mode. The default is ten time constants of
	the high-pass in its TEDS, at least 1 and at most 60.

*counts*
	The converter's largest reading, where its driver has neither a buffer nor *raw_available*.

# SEE ALSO

*tedsctl-measure*(1), *tedsctl-record*(1), *tedsctl-doctor*(1), and channels.md in the manual.
