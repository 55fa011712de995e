tedsctl-record(1)

; SPDX-License-Identifier: MIT

# NAME

tedsctl-record - record channels to a WAV or CSV file, in their units

# SYNOPSIS

*tedsctl record* [_CHANNEL_...] *--rate* _HZ_ [*--seconds* _S_] *-o* _FILE_ [_OPTION_...]

# DESCRIPTION

Records the channels named, or all whose port is not empty. If one of them cannot be measured,
nothing is recorded and _FILE_ is left alone. Class 1 ports are locked and left to settle first, and
are unlocked however the program ends. On a terminal it shows its progress.

# OPTIONS

*-r*, *--rate* _HZ_
	Samples a second. If the converter rounds it, its own rate is recorded, with a warning.

*-s*, *--seconds* _S_
	For how long. The default is until Ctrl-C.

*-o*, *--output* _FILE_
	*.wav* is 32-bit floats, which are not limited to ±1; past 4 GiB it is RF64. *.csv* is the
	time, then a column for each channel, under headings such as *spindle [g]*.

*--unit*, *--cj*, *--temperature*, *--curve*, *--nominal*, *--allow-unverified*, *--allow-incomplete*
	As in *tedsctl-scale*(1), for every channel.

# THE NOTES

_FILE_*.json* is written at the start, at each event and at the end.

*state*
	*complete*; *stopped* by a signal; *incomplete* after any event but an overload; or
	*recording*, which is also how a killed program leaves it.

*started*, *rate*, *frames*
	The first sample's time in UTC, samples a second, and their number when the notes were written.

*events*
	Each has *event* (*overload*, *overrun*, *unplug* or *failure*), *source*, *time* and *until* in
	seconds, and *message*. Those less than a second apart are joined. *more_events* is true past 1000.

*channels*
	In the order of the file. Each has *channel*, *unit*, *port* and *urn* or *file*, *converter*,
	*input*, *gain*, *peak*, *calibration_date*, *calibration_due*, *overdue*, *warnings*, *settings*
	as from *tedsctl-config*(1), and the whole *teds* as a document. Counts times *input_scale* plus
	*input_offset* are in *input_unit*; times *scale* plus *offset*, in *unit*. *outside* counts the
	samples for which the TEDS has no value.

# EXIT STATUS

0 done, 1 failed or incomplete, 2 bad usage, 3 a TEDS is damaged.

# SEE ALSO

*teds-channels*(5), *tedsctl-measure*(1), and channels.md in the manual.
