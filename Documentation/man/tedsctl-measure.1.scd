tedsctl-measure(1)

; SPDX-License-Identifier: MIT

# NAME

tedsctl-measure - show the mean, RMS and peak of channels, in their units

# SYNOPSIS

*tedsctl measure* [_CHANNEL_...] [_OPTION_...]

# DESCRIPTION

Measures the channels named, or all whose port is not empty. A port's name stands for its channel.
The RMS includes the mean, and the peak is the largest magnitude. A microphone also gets its
unweighted level in dB SPL, without the mean. A signal that reaches an end of the converter's range
is marked *OVERLOAD*. A channel whose sensor is unplugged meanwhile gives an error and no numbers.

On a terminal and without *--seconds* it is a live meter, until Ctrl-C. Its bar shows how much of the
range is used, over 80 dB.

# OPTIONS

*-s*, *--seconds* _S_
	For how long. The default is 1.

*-r*, *--rate* _HZ_
	Samples a second. The default is the converter's present rate, or single reads as fast as
	they come.

*-f*, *--format* *text*|*json*
	JSON is a line for each channel, with *channel*, *unit*, *mean*, *rms*, *ac_rms*, *peak*,
	*overload*, *samples*, *seconds* and, for a microphone, *db_spl*.

*--unit*, *--cj*, *--temperature*, *--curve*, *--nominal*, *--allow-unverified*, *--allow-incomplete*
	As in *tedsctl-scale*(1), for every channel.

# EXIT STATUS

0 done, 1 a channel failed or samples were lost, 2 bad usage, 3 a TEDS is damaged. The other
channels are still shown.

# SEE ALSO

*teds-channels*(5), *tedsctl-record*(1), and channels.md in the manual.
