tedsctl-diff(1)

; SPDX-License-Identifier: MIT

# NAME

tedsctl-diff - compare two TEDS field by field

# SYNOPSIS

*tedsctl diff* [_options_] _SOURCE_ _SOURCE_

# DESCRIPTION

Prints _TAG_: _OLD_ -> _NEW_ for each field that differs. Forms and padding do not count.

# OPTIONS

*--exit-code*
	Exit with 1 if they differ.

*--cached*
	Take a sensor from the driver's cache, without touching the line.

# SEE ALSO

*tedsctl*(1)
