tedsctl-write(1)

; SPDX-License-Identifier: MIT

# NAME

tedsctl-write - store a TEDS in a sensor

# SYNOPSIS

*tedsctl write* [_DEVICE_] _FILE_ [*--access* _LEVEL_] [*--lock-otp*] [*--dry-run*]

# DESCRIPTION

Shows how _FILE_ differs from the sensor, backs the sensor up, writes the rows that change and reads
them back. If power is lost between two rows, the sensor reads as the old TEDS, the new one, or as
damaged, and *tedsctl restore* recovers it. *tedsctl set* on a sensor works the same way.

_FILE_ has any form that *tedsctl decode* takes, or is another sensor. A chip image is written byte
for byte, and the memory beyond it is kept; any other form is laid out for the chip. A TEDS that is
damaged, of the legacy v0.9 format, or of another standard is refused.

_DEVICE_ is a port, a port's label or a URN. URNs joined by commas make those nodes one transducer,
with a new Node-List in the first. That list has an 8-bit count, and other makers' equipment has not
been tried on it.

A sensitivity that changes more than twofold, a new calibration date in the future, and *--lock-otp*
without a model and serial number get a warning. If standard input and standard error are a
terminal, the write then waits for a *y*. There a *y* also stands for *--access id* on a chip whose
first page is no TEDS, as a new chip's may be.

# OPTIONS

*--access* *usr*|*cal*|*id*
	What may change: the user's fields (default), also the calibration, or also the identity and
	bits that no template explains. A blank chip needs no level.

*--lock-otp*
	Allow the Basic TEDS to be programmed into a DS2430A's one-time register. That cannot be undone.

*-n*, *--dry-run*
	Show the change, warn if the options would not allow it, and write nothing.

# ENVIRONMENT

*TEDS_STATE_DIR*
	Where backups go; by default _/var/lib/teds_. Without a backup nothing is written.

# EXIT STATUS

0 written and verified, or nothing to write; 1 failed or refused; 2 bad usage; 3 _FILE_ is damaged.

# SEE ALSO

*tedsctl*(1), *tedsctl-restore*(1), *tedsctl-read*(1)
