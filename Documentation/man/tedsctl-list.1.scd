tedsctl-list(1)

; SPDX-License-Identifier: MIT

# NAME

tedsctl-list - list the ports and their sensors

# SYNOPSIS

*tedsctl list* [*--refresh*] [*--format* _FORMAT_] [*--due* _DAYS_]

# DESCRIPTION

Lists every port and what was last seen on it, from the driver's cache. It never switches a port,
and anyone may run it. Damaged, blank and unknown chips are shown as such.

The virtual TEDS of *channels.conf* follow the ports, and need no driver. Last come the vectors:
channels that are one transducer, such as the axes of a triaxial sensor. They have the same Basic
TEDS, and each its own *MemberIndex*, or else its own *Direction*.

# OPTIONS

*--refresh*
	Scan the ports first, all at once, which takes each Class 1 port's signal away for a moment.
	A locked port is listed as last seen, with a warning.

*-f*, *--format* *text*|*json*|*csv*
	See *OUTPUT*.

*--due* _DAYS_
	List only the sensors whose calibration runs out within _DAYS_ days or has run out, and those
	with a calibration date in the future. Otherwise, a sensor whose TEDS gives no date or no period
	is never due.

# OUTPUT

JSON has one object a line for each port: *schema* (1), *port*, *label*, *class*, *mode*, *locked*,
*status* (ok, empty, short, error or pending) and *sensors*. Each sensor has *urn*, *chip*, *state*,
*message*, *basic* (as from *tedsctl read*), *udid*, *title*, *calibration_due*,
*future_calibration_date* (a date that is yet to come) and *nodes*, each of those with *urn* and *chip*. What is not known is null.
A sensor's *vector* is null, or has *members* (their names, in order), its own *index* among them, and
*coordinate_system*. The line of a virtual TEDS has a null *port*, *channel*, *file* and *sensors*.

The *state* is ok, blank, unknown-family, damaged, truncated, unknown-template, missing-node,
duplicate, disconnected or not-cached.

CSV has a row for each sensor and for each port that has none. The columns are *port*, *label*,
*class*, *mode*, *locked*, *status*, *urn*, *chip*, *state*, *manufacturer_id*, *manufacturer*,
*model*, *version_letter*, *version_number*, *serial*, *title* and *calibration_due*. A virtual TEDS has
no *port*, and its channel's name as *label*. Later releases
may add keys, and columns at the end.

# EXIT STATUS

0 if all was listed, whatever its state; 1 after a failure. With *--due*: 1 if a sensor is due, else
3 if one is too damaged to tell.

# SEE ALSO

*tedsctl*(1), *tedsctl-read*(1), *tedsctl-mode*(1)
