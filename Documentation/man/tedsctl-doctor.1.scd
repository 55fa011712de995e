tedsctl-doctor(1)

; SPDX-License-Identifier: MIT

# NAME

tedsctl-doctor - check the modules, permissions and ports, and say what to fix

# SYNOPSIS

*tedsctl doctor*

# DESCRIPTION

Prints a line for each finding, marked *ok*, *note* or *PROBLEM*. It checks

- that the kernel module is loaded and has ports;
- each port's line, mode, lock and error counters, and whether it can notice a plug;
- the margin of its rise time, and what to do if owfs uses its master;
- each sensor's TEDS and calibration date;
- that you may switch and write, and keep backups and switch states;
- that udev runs, has applied the rules and has written each document; and that hooks are executable.

Run it as the user who has the trouble. It changes nothing and never switches a line, so it judges
ports as last seen: run *tedsctl list --refresh* first to look afresh.

# EXIT STATUS

0 if there is no problem, notes or not; else 1.

# SEE ALSO

*tedsctl*(1), *tedsctl-list*(1), *teds-hotplug*(8)
