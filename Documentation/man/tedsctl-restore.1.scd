tedsctl-restore(1)

; SPDX-License-Identifier: MIT

# NAME

tedsctl-restore - put a sensor's backup back

# SYNOPSIS

*tedsctl restore* [_DEVICE_ [_BACKUP_]] [*--dry-run*] [*--access* _LEVEL_] [*--lock-otp*]

# DESCRIPTION

Writes the sensor's newest sound backup, or the file _BACKUP_, as safely as *tedsctl write* does and
with a backup of its own. Backups of a damaged sensor, and of what an earlier restore without _BACKUP_
replaced, are used only when named.

A sensor's own backup is written byte for byte and needs no access level. Another sensor's is a write
like any other; see *tedsctl-write*(1) for the options. Locking a DS2430A's one-time register cannot
be undone.

# FILES

_/var/lib/teds/URN\_NUMBER\_TIME.backup_
	The backups, unless *TEDS_STATE_DIR* names another folder. The highest number is the newest.

_/var/lib/teds/URN.unfinished_
	The record of a write that has not been verified. The next write or restore removes it.

# EXIT STATUS

0 restored, or nothing to write; 1 failed; 2 bad usage; 3 another sensor's backup is damaged.

# SEE ALSO

*tedsctl*(1), *tedsctl-write*(1)
