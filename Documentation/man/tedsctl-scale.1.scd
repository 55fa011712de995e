tedsctl-scale(1)

; SPDX-License-Identifier: MIT

# NAME

tedsctl-scale - convert samples in V, A, Ohm or V/V to physical values

# SYNOPSIS

*tedsctl scale* [_SOURCE_ [_FILE_]] [_OPTION_...]

*tedsctl scale* *--map* _COLUMN_=_SOURCE_... [_FILE_] [_OPTION_...]

# DESCRIPTION

Reads samples from _FILE_ or standard input, and writes one result for each as it arrives, in fixed
memory. A sample outside the function's domain, an empty cell, or one that reads *nan*, *inf* or *#N/A*,
gives *nan*, and a warning counts them. A line that is not a number stops the run, with its number.

The first sample that is more than a whole span outside the sensor's range gets a warning. An IEPE
sensor's range is taken as ±10 V. Of samples that are read in blocks, only some are looked at for this.

WAV, RF64, FLAC and NumPy's .npy are known by their content. TDMS, HDF5 and ZIP files are refused.
A truncated recording gives the samples that it has, with a warning, and another counts clipped ones.
If standard error is a terminal and the results go elsewhere, a long run shows its progress.

Text may be UTF-8, UTF-16 or Windows-1252, with any line ends, quoted cells, and a decimal point or
comma. Blank lines and remarks that start with "# " are passed over. A line may have 65536 bytes and 4096 cells.

A TEDS with several inputs takes a column for each, or interleaved raw samples. An IEEE 1451.0 or
1451.2 Calibration TEDS is applied as it is stored, and never inverted.

# TABLES

The samples start at the first row that begins with a number or a time. Above it may stand a preamble,
a header and a row of units, in up to 512 lines. A line that is passed over gets a warning if it could
have been a sample. Rows that begin with a word, such as "left,0.5", are samples unless a header or a
row of numbers follows them. On a pipe the first such row waits up to 0.2 s for that, and no other
row waits.

A name picks a column only if the header has as many cells as the rows, but for a last *Comment* or
the like. Where blanks part the cells, a name may have blanks if two or more part the names, or if
its unit follows in brackets. The unit may be left out of the name.

A column's unit is the first of these that is there, and else V, A, Ohm or V/V:

- *--input-unit*;
- a row of units below the header: "(mV)", "Volt";
- its name: "AI 1 [mV]", "U (mV)", "U/mV", "u_mV", also in a last remark above the rows;
- a line of the preamble: "Vertical Units,mV", "Y_Unit_Label".

An electrical unit of another kind than the sensor's is refused. Anything else in brackets gets a
warning.

# OPTIONS

*--input-unit* _UNIT_
	The unit of the samples, as text or raw, whatever their header says: *mV*, *mA*, *mV/V*. With
	*--inverse* it is a physical unit. It may be repeated: each goes to the columns that it fits.

*--inverse*
	Physical values in, electrical values out: what drives an actuator.

*--cj* _TEMP_
	The temperature of a thermocouple's cold junction. Required unless the sensor compensates.
	A temperature is in °C, or has a unit: *77F*, *298K*.

*-u*, *--unit* _UNIT_
	The physical unit, instead of that of the TEDS: *g*, *kPa*, *degF*, *microstrain*.
	With *--map* it may be repeated. A sensor takes the last that fits it, and each must fit one.

*--temperature* _TEMP_
	Correct the sensitivity by *TempCoef*, for a sensor at this temperature.

*--curve* *percent*|*absolute*|*hbm*
	What the polynomials of a calibration curve (template 41) take and give: percent of the span;
	values in the units of the TEDS; or 0 to 1 over the span, giving percent. Without this the one
	that fits the end points is used. If none or several do, the curve is left out. Both get a warning.

*--channel-teds* _FILE_
	The Channel TEDS that goes with a Calibration TEDS. It gives the unit, tells an actuator from a
	sensor, and stops data that the module has corrected from being corrected again.

*--nominal*
	Leave out the calibration table and curve.

*-f*, *--format* *text*|*csv*|*float32*|*float64*|_TYPE_
	Of samples without a header. Raw floats are in the byte order of this machine. *csv* is text
	with a *--column*. _TYPE_ names raw integers as IIO does: *le:s24/32*, *'be:u12/16>>4'*.

*-c*, *--column* _N_|_NAME_
	Take the samples from this column, counted from 1. Join several with commas. A recording with
	more channels than the TEDS has inputs needs this or *--map*.

*--append*
	Copy each row, with the result as a further cell, in the table's own decimal mark. The new column
	is named for its unit: *N*, or *N_2* if that is taken. A preamble is not copied.

*--delimiter* *comma*|*semicolon*|*tab*|*space*
	Without this, it is the first of semicolon, tab and comma that the first row has, or else blanks.

*--decimal-comma*
	Read 1,234 as 1.234. Without this it is refused, unless semicolons or earlier samples settle it.
	Without this or *--column*, 0,5 is read as 0.5 with a warning.

*--skip* _LINES_
	Pass over a preamble that is very long, or has rows of numbers.

*--channel* _N_
	Which transducer, from 1, of a TEDS that describes several. With *--map*, it stands straight
	after the one that it is for.

*--allow-incomplete*
	Where an unknown template follows complete ones, use those, with a warning. Damage still fails.

*--allow-unverified*
	Use the values of a legacy v0.9 TEDS.

*--cached*
	Use the kernel's copy of the TEDS. Without this, reading a Class 1 sensor interrupts its signal.

# OPTIONS FOR RECORDINGS

A build without libsndfile has none of these, and reads only text and raw floats.

*-o*, *--output* _FILE_
	Write to a file, whose name ends in *.wav* or *.rf64*, *.npy*, *.csv*, *.txt*, *.f64*, or for
	32-bit floats *.f32*, *.raw* or *.bin*. It is not touched until there is a result, and may not be
	an input. Without this, raw floats give raw floats unless standard output is a terminal; else
	*--map* gives CSV, and one _SOURCE_ a number a line.

*--output-format* *text*|*csv*|*float32*|*float64*|*wav*|*npy*
	Whatever the output is called. *wav* and *npy* cannot go into a pipe.

*--map* _COLUMN_=_SOURCE_
	A sensor and its column, by name or from 1. Repeat it for each; the results are in that order.

*--cj-column* _N_|_NAME_
	Take the cold junction from this column: in °C, unless its header or *--input-unit* says
	otherwise. If a *--map* names the column in the same way, that sensor's results are taken.

*--full-scale* _VOLTS_
	The peak voltage at which the converter's range ends: *10*, *500mV*. Integers need it. Floats
	are multiplied by it.

*--gain* _RATIO_
	Volts at the converter for each V, A, Ohm or V/V of every sensor. It needs *--full-scale*,
	which is 1 for samples in volts.

*--channels* _N_
	How many values a frame of raw samples has. Required with *--column* or *--map*, unless _TYPE_
	has a repeat count, as *le:s16/16X3* has.

*--rate* _HZ_
	Samples a second, for *--correct-response*, WAV output and the time column of CSV. It
	overrides a recording's own, with a warning.

*--correct-response*
	Apply the inverse of the frequency response, and say in which band. Not with *--append*.

*--band* _LOW_:_HIGH_
	Correct at most this band, in Hz. Either end may be left out. A higher _LOW_ takes less memory
	and gives results sooner.

*--max-boost* _DB_
	Amplify no frequency by more than this: 20 unless told, and at most 60.

*--use* *poles*|*table*
	Which response to invert, where the TEDS has both. The table unless told.

# EXIT STATUS

0 done, even with NaN among the results; 1 failed; 2 bad usage; 3 the TEDS is damaged and is not used.

# EXAMPLES

```
echo 0.25 | tedsctl scale accelerometer.ted --unit g
tedsctl scale couple.ted log.csv --cj 23.5 --column ch3 --append
adc-stream | tedsctl scale mmi0 --cached --format float32 >pascals.f32
tedsctl scale --map 1=left.ted --map 2=right.ted run.wav --full-scale 10 -o g.wav -u g
arecord -f S32_LE -r 48000 | tedsctl scale microphone.ted --full-scale 2.5 -o pascals.wav
```

# SEE ALSO

*tedsctl*(1), *tedsctl-config*(1), and measuring.md and recordings.md in the manual.
