tedsctl-report(1)

; SPDX-License-Identifier: MIT

# NAME

tedsctl-report - make a printable HTML inventory with data sheets

# SYNOPSIS

*tedsctl report* [_SOURCE_...] [_OPTION_...]

# DESCRIPTION

Writes one HTML page that needs no other file, no script and no network. It starts with an inventory
in which overdue calibrations are marked. Each transducer then has a data sheet, on a new page when
printed: its channel settings, its frequency response, its characteristic with the deviation of a
calibration, a calibration table's points in physical and electrical units, and every field.

A source that is damaged or cannot be read keeps its line, marked as such, and its sheet gives the cause.

Where axes or parts have their own dates, the line has those of the calibration that runs out first.
It is not marked valid if one of them has a date in the future, or if an axis has no due date.

# OPTIONS

*-o*, *--output* _FILE_
	Write to this file, instead of standard output.

*--title* _TEXT_
	The heading.

*--date* _DATE_
	Judge the calibrations as of this day, such as that of a test. The default is today.

*--due* _DAYS_
	Mark a calibration that is due within this many days. The default is 30.

*--curve* *percent*|*absolute*|*hbm*
	The convention of a calibration curve, as in *tedsctl-scale*(1).

*--allow-incomplete*
	Where an unknown template follows complete ones, use those, with a warning. Damage still fails.

*--allow-unverified*
	Use the values of a legacy v0.9 TEDS.

*--cached*
	Use the kernel's copy of the TEDS. Without this, reading a Class 1 sensor interrupts its signal.

# EXIT STATUS

0 done, even with overdue calibrations (*tedsctl list --due* tests for those); 1 a source could not be
read; 2 bad usage; 3 a TEDS is damaged.

# SEE ALSO

*tedsctl*(1), *tedsctl-response*(1), and measuring.md in the manual.
