tedsctl-mode(1)

; SPDX-License-Identifier: MIT

# NAME

tedsctl-mode - show, switch or lock a port's mode

# SYNOPSIS

*tedsctl mode* [_PORT_] [*analog*|*digital*|*lock*|*unlock*]

# DESCRIPTION

Makes the change, if one is given, and prints the port's mode: *analog*, *digital*, or *both* for
Class 2; then *locked* if it is. _PORT_ is a port, its label or a URN on it, and may be left out where
there is one port.

*analog*, *digital*
	Switch a Class 1 port until further notice. Other commands do not need this: they borrow the
	line and give it back.

*lock*
	Return to analog mode and refuse every switch to digital, as for the length of a measurement.

*unlock*
	Allow switching again. A sensor that was plugged in meanwhile is scanned now.

# SEE ALSO

*tedsctl*(1), *tedsctl-list*(1)
