tedsctl-calibrate(1)

; SPDX-License-Identifier: MIT

# NAME

tedsctl-calibrate - calibrate a sensor or a file from the points of a certificate

# SYNOPSIS

*tedsctl calibrate* [_options_] _SOURCE_ _POINTS.csv_

# DESCRIPTION

Sets the end points or the sensitivity, the date and the initials, and prints the residual at each
point as the stored TEDS scales it. Where a line is not enough, a calibration table is added. An old
table or curve is removed. The result is saved or written as by *tedsctl-set*(1).

_POINTS.csv_, or *-*, is a table as a spreadsheet saves it. Its headings name their units, as in
*Force [kN]* and *Output [mV/V]*, and those decide what a column is. Several output columns, and rows
that repeat or descend, are averaged, and the hysteresis is stated. Frequencies with deviations in %
or dB, or with sensitivities, make a response table.

Nothing is changed if the points are not monotonic, cannot be fitted, or suggest a slip of units. If a
table does not fit the chip, the message says how many points would.

# OPTIONS

Those of *tedsctl-set*(1), and:

*--date* _DATE_
	When it was calibrated. The default is today.

*--initials* _ABC_
	By whom. Without this the old initials are cleared, with a warning.

*--tolerance* _PERCENT_
	The residual, in percent of the span of the points, above which a table is added. The default
	is 0.02.

*--chip* _NAME_
	The chip that a file must fit. A sensor must fit its own.

*--channel* _N_
	Which transducer, from 1, of a TEDS that describes several.

*--force*
	Take points that change the sensitivity more than twofold, or lie far from the old zero or
	the stated range.

# SEE ALSO

*tedsctl*(1), *tedsctl-batch*(1), *tedsctl-scale*(1)
