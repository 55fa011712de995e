tedsctl-control(1)

; SPDX-License-Identifier: MIT

# NAME

tedsctl-control - show or set gain, sensitivity, filter and passive mode

# SYNOPSIS

*tedsctl control* [_options_] [_SOURCE_] [_FUNCTION_=_STATE_...]

# DESCRIPTION

Shows the functions of a programmable sensor and their states, with a star at those that are
selected. For a file it shows the default state.

With settings, borrows the line and makes all of them or none. A _STATE_ is words of its description
(*high*, *20dB*), its nominal value (*100mV/g*), its pattern (*[10]*), *on*, *off* or *default*.
Where the function allows it, it may be *none*, or several states joined by *+*. A state that
contradicts an earlier function's is disabled.

A setting that leaves the sensor active first makes the other transducers on its port passive.

*tedsctl get*, *config* and *scale* then use the values that are in force.

# OPTIONS

*-f*, *--format* _FORMAT_
	*text* or *json*.

*--defaults*
	First give every function its default.

*--initialize*
	Give defaults to the functions that are in an unknown state, or that the TEDS asks to have
	initialized and that have not been set. Every setting does this too.

*-n*, *--dry-run*
	Show the result, and set nothing. Works on a file too.

*--cached*
	Show the state as last known, without borrowing the line.

# FILES

_/run/teds_
	What was set, until the host restarts or the sensor is plugged in anew. *TEDS_RUNTIME_DIR*
	names another folder.

# EXAMPLES

	tedsctl control mmi0 sensitivity=high++
tedsctl control mmi0 gain=20dB filter=on++
tedsctl control 2d-0000005ca657 passive=off

# SEE ALSO

*tedsctl*(1), *tedsctl-chip*(1)
