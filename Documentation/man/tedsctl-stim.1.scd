tedsctl-stim(1)

; SPDX-License-Identifier: MIT

# NAME

tedsctl-stim - talk to an IEEE 1451.2 module

# SYNOPSIS

*tedsctl stim* _LINK_ *list* [_CHANNEL_...]++
*tedsctl stim* _LINK_ *teds* [_KIND_] [_CHANNEL_]++
*tedsctl stim* _LINK_ *read* [_CHANNEL_...]++
*tedsctl stim* _LINK_ *write* _CHANNEL_ _VALUE_...++
*tedsctl stim* _LINK_ *write* _KIND_ [_CHANNEL_] _FILE_++
*tedsctl stim* _LINK_ *status* [_CHANNEL_...]++
*tedsctl stim* _LINK_ *command* _COMMAND_ [_CHANNEL_]

# DESCRIPTION

Channels count from 1, and 0 is the whole module, or STIM. _LINK_ is one of:

*gpio:*_CHIP_*,dclk=*_N_*,din=*_N_*,dout=*_N_*,nioe=*_N_*,ntrig=*_N_*,nack=*_N_
	The ten-wire interface on the lines of a GPIO chip: a number, a name or a path. Add *nint*,
	*nsdet* and *power* if they are wired. *The pin protocol could not be checked against the
	standard*, and no real module has been tried.

*sim:*_DIR_
	A simulated module; see *FILES*.

# ACTIONS

*list*
	Show the module, and each channel's type, limits and calibration key.

*teds*
	Show every block, or those of a _KIND_ or a _CHANNEL_. _KIND_ is *meta*, *channel*,
	*calibration*, *meta-id*, *channel-id*, *calibration-id*, *end-user*, *extension*,
	*extension-*_ADDRESS_ or *version*. Takes *--format*, *--hex* and *-o* as *tedsctl*(1) does.

*read*
	Print a new data set of each channel, corrected and with its unit. Marks follow in brackets,
	and leave the exit status 0: *uncorrected*; *out-of-range* of the module, the limits or the
	correction, which gives nan; *suspect* after a failed calibration or self-test, or without
	consumables; *missed* samples or events; *rounded* to the 53 bits of a double.

*write* _CHANNEL_ _VALUE_...
	Drive an actuator with one data set. A _VALUE_ may have a unit, as in *500mV*. One outside the
	limits of the Channel TEDS is refused. An event sensor takes *rising*, *falling* or *both*.

*write* _KIND_ [_CHANNEL_] _FILE_
	Check the block in _FILE_, save the old one in *$TEDS_STATE_DIR* (/var/lib/teds) as
	stim-UUID\_BLOCK\_NUMBER.teds, write, and read back. To undo it, write that file.

*status*
	Show both statuses and their masks.

*command*
	Give *reset*, *self-test*, *calibrate*, *zero*, *enable-events*, *disable-events*,
	*configure-events*, *enable-sequence*, *disable-sequence* or a number, wait, and show the status.

# OPTIONS

*-f*, *--format* *json*
	An object on each line. A reading has *channel*, *values*, *unit*, *time* (seconds since the
	module was found), *bytes* and *marks*.

*--raw*
	Leave out the host's correction. The limits are physical, so they cannot guard such a write.

*-g*, *--global*
	Use one trigger for all channels, which fires every actuator. *write* then takes no _CHANNEL_,
	and the values of all actuators in order.

*-u*, *--unit* _UNIT_
	Read or write in this unit.

*-n*, *--count* _N_
	Read _N_ times, as fast as the module allows.

*-w*, *--wait* _SECONDS_
	Wait so long for a module to be plugged in. *read* then waits so long for an event sensor's
	next event, and *status* for the interrupt.

*--mask* _BITS_[,_AUX_]
	With *status*: first set which bits of the two statuses raise the interrupt. After power-up
	all of the first do, even "operational".

# FILES

In the _DIR_ of a simulated module:

*meta.teds*, *channel-1.teds*, *calibration-1.teds*, *meta-id.teds*, *extension-208-1.teds*, ...
	A block, named by _KIND_ and _CHANNEL_, in any form that *tedsctl decode* reads. The name may
	also end in .ted, .bin, .hex, .json or .xml. Written blocks are saved here.

*data-1*, ...
	A sensor's uncorrected samples, as numbers or as bytes such as 0x0640. Each trigger takes the
	next, round and round; without the file they are 0. An event sensor's are its edges, one a
	second. An actuator's file holds what it last applied.

*faults*
	A line each. *stall*, *corrupt*, *vanish*, *swap* and *reset* take a place: a block or data
	that are read (*meta*, *calibration-1*, *data-1*) or written (*write-data-2*), or *trigger-1*.
	*hardware-error*, *not-operational*, *out-of-range* and *failed-self-test* take a channel.
	*plug* _SECONDS_ makes the module come late. With *no-last-nack* it does not acknowledge the
	last byte of a read.

# SEE ALSO

*tedsctl*(1), *tedsctl-new*(1), *tedsctl-scale*(1)
