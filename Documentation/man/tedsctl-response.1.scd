tedsctl-response(1)

; SPDX-License-Identifier: MIT

# NAME

tedsctl-response - show a sensor's magnitude and phase against frequency

# SYNOPSIS

*tedsctl response* [_SOURCE_] [_OPTION_...]

# DESCRIPTION

Works out the frequency response from the poles and zeros in the TEDS, or from its table (template 42),
which has no phase. The phase leaves out the 180 degrees of a negative *Sign*.

# OPTIONS

*-f*, *--format* *text*|*csv*|*svg*
	A plot in the terminal, numbers, or an image. The columns are *frequency_hz*, *magnitude*,
	*magnitude_db* and *phase_deg*; a cell without a value is empty.

*-o*, *--output* _FILE_
	Write to this file. A name that ends in .csv or .svg chooses the format.

*--from* _HZ_, *--to* _HZ_
	The frequencies to show. The default is the table, or the decades around the poles and zeros.

*--points* _N_
	The rows of CSV, up to 100000. The default is those of the table, or 20 a decade.

*--at* _HZ_
	One row of CSV, for this frequency.

*--relative*
	Divide by the magnitude at *Reffreq*, where the sensitivity was measured.

*--use* *poles*|*table*
	Where the TEDS has both. The default is the table.

*--channel* _N_
	Which transducer, from 1, of a TEDS that describes several.

*--allow-incomplete*
	Where an unknown template follows complete ones, use those, with a warning. Damage still fails.

*--allow-unverified*
	Use the values of a legacy v0.9 TEDS.

*--cached*
	Use the kernel's copy of the TEDS. Without this, reading a Class 1 sensor interrupts its signal.

# EXIT STATUS

0 done, 1 failed or the TEDS describes no response, 2 bad usage, 3 the TEDS is damaged.

# SEE ALSO

*tedsctl*(1), *tedsctl-report*(1), and measuring.md in the manual.
