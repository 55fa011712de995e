tedsctl-scale(1)

; SPDX-License-Identifier: MIT

# NAME

tedsctl-scale - convert samples in V, A, Ohm or V/V to physical values

# SYNOPSIS

*tedsctl scale* [_SOURCE_ [_FILE_]] [_OPTION_...]

# DESCRIPTION

Reads samples from _FILE_ or standard input, and writes one result for each as it arrives, in fixed
memory. A sample outside the function's domain, or one that reads *nan*, *inf* or *#N/A*, gives *nan*,
and a warning counts them. A line that is not a number stops the run, with its number.

Text may be UTF-8, UTF-16 or Windows-1252, with any line ends, quoted cells, and a decimal point or
comma. Blank lines and remarks that start with "# " are passed over. So is a first row of names, with
a warning unless *--column* is given. A line may have 65536 bytes and 4096 cells.

A TEDS with several inputs takes a column for each, or interleaved raw samples. An IEEE 1451.0 or
1451.2 Calibration TEDS is applied as it is stored, and never inverted.

# OPTIONS

*--inverse*
	Physical values in, electrical values out: what drives an actuator.

*--cj* _DEGC_
	The temperature of a thermocouple's cold junction. Required unless the sensor compensates.

*-u*, *--unit* _UNIT_
	The physical unit, instead of that of the TEDS: *g*, *kPa*, *degF*, *microstrain*.

*--temperature* _DEGC_
	Correct the sensitivity by *TempCoef*, for a sensor at this temperature.

*--curve* *percent*|*absolute*
	Apply a calibration curve (template 41), whose polynomials take and give percent of the span,
	or values in the units of the TEDS. Without this it is left out, with a warning.

*--channel-teds* _FILE_
	The Channel TEDS that goes with a Calibration TEDS. It gives the unit, tells an actuator from a
	sensor, and stops data that the module has corrected from being corrected again.

*--nominal*
	Leave out the calibration table and curve.

*-f*, *--format* *text*|*csv*|*float32*|*float64*
	Of the samples, in and out. Raw samples are in the byte order of this machine. *csv* is text
	with a *--column*.

*-c*, *--column* _N_|_NAME_
	Take the samples from this column, counted from 1. Join several with commas.

*--append*
	Copy each row, with the result as a further cell, in the table's own decimal mark.

*--delimiter* *comma*|*semicolon*|*tab*|*space*
	Without this, it is the first of semicolon, tab and comma that the first row has, or else blanks.

*--decimal-comma*
	Read 1,234 as 1.234. Without this it is refused, unless semicolons or earlier samples settle it.

*--skip* _LINES_
	Pass over a logger's preamble.

*--channel* _N_
	Which transducer, from 1, of a TEDS that describes several.

*--allow-unverified*
	Use the values of a legacy v0.9 TEDS.

*--cached*
	Use the kernel's copy of the TEDS. Without this, reading a Class 1 sensor interrupts its signal.

# EXIT STATUS

0 done, even with NaN among the results; 1 failed; 2 bad usage; 3 the TEDS is damaged and is not used.

# EXAMPLES

```
echo 0.25 | tedsctl scale accelerometer.ted --unit g
tedsctl scale couple.ted log.csv --cj 23.5 --column ch3 --append
adc-stream | tedsctl scale mmi0 --cached --format float32 >pascals.f32
```

# SEE ALSO

*tedsctl*(1), *tedsctl-config*(1), and measuring.md in the manual.
