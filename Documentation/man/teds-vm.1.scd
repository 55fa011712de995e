teds-vm(1)

; SPDX-License-Identifier: MIT

# NAME

teds-vm - run a script in a guest with simulated IEEE 1451.4 sensors

# SYNOPSIS

*tools/teds-vm* [_option_...] _script_ [_argument_...]

# DESCRIPTION

Boots Debian's kernel under QEMU, without a network, and runs _script_ in sh as root. _script_
is a file, *-* for standard input, or shell commands. Its standard output, standard error and exit
status are passed on; its standard input is empty. Nothing written in the guest outlives it.

The guest has the modules loaded, udevd running the project's rules, and *tedsctl*, *teds-sim*,
*jq* and busybox on its PATH. *modprobe* finds the kernel's own w1 drivers and dummy_hcd, and the
loopback interface is up. *run-as* _user_ _command_ runs a command as *operator*, who is in the
group teds, or as *user*, who is not. The arm64 guest has no udevd and no jq, and the small
build of *tedsctl*.

teds-vm runs from a source tree on Debian 12 for amd64. It installs the packages that it lacks and
builds what is out of date. The guest's kernel is only unpacked, never installed. 5.10 and
*newest* come with their own release's compiler, from the Debian mirror that apt already uses;
signatures are checked, and apt's configuration is not changed.

The guest's clock counts instructions, 250 in a microsecond, and skips idle time. So a busy host
changes nothing that a script can see, and sleeping is free.

# OPTIONS

*--copy* _directory_
	Put a copy of it at /data, where the script starts.

*--add* _path_:_target_
	Put a copy of a file or directory at the absolute path _target_.

*--env* _name_=_value_
	Set a variable for the script.

*--arch* amd64|arm64
	The default is amd64.

*--kernel* 5.10|6.1|6.12|newest|debug
	The default is 6.1. *newest* is the latest PREEMPT_RT kernel in Debian's trixie-backports
	at the time of first use. *debug* is 6.12 with KASAN and lockdep, built on first use.
	arm64 has only 6.1 and 6.12.

*--overlay* _file_
	Merge a .dts or .dtbo file into the arm64 guest's device tree, where the simulator is the
	GPIO controller &gpio. May be repeated.

*--precise*
	Count 1000 instructions in a microsecond. Use it to measure pulses, and for overdrive at
	pulse level.

*--real-time*
	Follow the host's clock. Ports at pulse level then fail.

*--socket* _path_
	Join the guest's _/dev/vport0p4_ to a Unix socket on which a program of the host listens.

*--cpus* _count_
	Up to 8 processors. More than one implies *--real-time*.

*--timeout* _seconds_
	Give up after so long on the host's clock. The default is 1800; 0 is never.

*--console* _file_
	Keep the kernel's warnings and errors.

# ENVIRONMENT

*BUILD*
	The build directory, from the top of the tree. The default is build.

# FILES

${XDG_CACHE_HOME:-~/.cache}/libteds
	The kernels, shared by all checkouts. Remove it to get newer ones.

# EXIT STATUS

The script's; or 2 for bad usage, 124 after the time-out, and 125 if the guest could not be built,
stopped early, or its kernel reported an oops, a warning or a hung task. The kernel's last messages
are then shown.

# SEE ALSO

*teds-sim*(1), *tedsctl*(1)
