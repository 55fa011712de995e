tedsctl-batch(1)

; SPDX-License-Identifier: MIT

# NAME

tedsctl-batch - make a TEDS for each row of a table, as files or on blank chips

# SYNOPSIS

*tedsctl batch* [_options_] _BASE_ _TABLE.csv_ *--out-dir* _DIR_

*tedsctl batch* [_options_] _BASE_ _TABLE.csv_ *--port* _PORT_

# DESCRIPTION

Each column of _TABLE.csv_ is headed by a tag of _BASE_, with an optional unit, as in
*Sens@Ref [mV/g]*. One is *serial*. A heading that starts with *#* marks remarks. A cell is a value as
in *tedsctl-set*(1), and an empty one keeps that of _BASE_.

Every row is checked first. All faults are reported with their line and column, and then nothing is
written.

# OPTIONS

*--out-dir* _DIR_
	Write each row to _DIR_/_SERIAL_.ted. A file that exists and differs is a fault.

*--port* _PORT_
	Wait for a blank chip, write the next row as *tedsctl-write*(1) does, log it, and wait for
	another chip. One that is not blank is left alone. Ends when the log has every row, with
	status 1 if some are unfinished.

*--log* _FILE_
	The CSV file of serial, URN, state and time; by default _TABLE_.log.csv. A serial that it lists
	never goes on another chip, so the same command goes on where it stopped. To finish a serial
	that is *unfinished*, plug its chip in again; if that is scrapped, delete its line. Several runs
	may share a log, and lock _FILE_.lock.

*--chip* _NAME_
	The chip that every row must fit. On a port, each kind of chip is checked when it first comes.

*--lock-otp*
	Allow programming a DS2430A's one-time register, for ever.

*-n*, *--dry-run*
	Check the rows and stop.

# SEE ALSO

*tedsctl*(1), *tedsctl-calibrate*(1), *tedsctl-write*(1)
