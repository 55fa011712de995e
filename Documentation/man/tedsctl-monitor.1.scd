tedsctl-monitor(1)

; SPDX-License-Identifier: MIT

# NAME

tedsctl-monitor - print plugs, unplugs and errors as they happen

# SYNOPSIS

*tedsctl monitor* [*--format* text|json] [*--present*] [*--count* _N_] [_PORT_]

# DESCRIPTION

Prints a line for each event on _PORT_, a name or a label, or on every port, also those that appear
later. It needs no privilege and no udev, and never switches a line.

*-f*, *--format* text|json
	Text has the time in UTC, the event, the port, the sensor, and any state other than ok.

*--present*
	Start with events for what is plugged in already.

*-n*, *--count* _N_
	End after _N_ events.

# EVENTS

The numbers are those of Table 29 in IEEE 1451.4.

*plug*, *unplug* (1)
	A transducer is there with all its nodes, sound or not; or it is gone.

*change* (2)
	Its TEDS, its soundness or its state in force has changed.

*pending* (1)
	A locked port has noticed a plug, and cannot look at it yet.

*error*
	4 a short, 5 a sensor that stopped answering, 6 two equal Basic TEDS, 7 a missing node,
	8 a damaged TEDS, 9 a line too noisy to be searched, 4096 a TEDS that cannot be decoded whole.

*recover* (2)
	Error 4 or 9 is over.

# JSON

One object a line, with *schema* (1), *time*, *event*, *id*, *port*, *urn*, *state*, *message* and
*basic*. The last four are as in *tedsctl-list*(1), and null where they do not apply.

# SEE ALSO

*tedsctl*(1), *tedsctl-doctor*(1), *teds-hotplug*(8)
