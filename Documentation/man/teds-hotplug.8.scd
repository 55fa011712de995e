teds-hotplug(8)

; SPDX-License-Identifier: MIT

# NAME

teds-hotplug - announce IEEE 1451.4 sensors to udev and to hooks

# DESCRIPTION

udev runs this helper for the ports and nodes in _/sys/class/mmi_. From the driver's cache, and
without switching a line, it gives nodes their properties, keeps each port's document up to date and
starts the hooks. It also lets the group *teds* switch ports and write to sensors, and makes
_/run/teds_ and _/var/lib/teds_ for that group if they are missing. No user outside the group can
hold it up.

For each channel of *teds-channels*(5) it sets the converter's range, publishes the line from counts
to units, and lets the group use the converter.

To announce all sensors again, run *udevadm trigger --action=add --subsystem-match=mmi*.

*MMI_ALLOW_INCOMPLETE=1*, set by a udev rule that sorts before _60-teds.rules_, announces a sensor
in which an unknown template follows complete ones as *ok*, with their settings and a warning.

# HOOKS

A hook runs as root, with the event and the path of the port's document as arguments, and the
sensor's document as standard input. The events are those of *tedsctl-monitor*(1). A hook gets a
port's events in order; hooks and ports run side by side. Under systemd they run in
*teds-hooks@.service*, and their output goes to the journal. *MMI_HOOK_TIMEOUT*, set for that
service or else by a udev rule, gives the seconds after which a hook is killed; the default is 600.

# VARIABLES

Nodes and hooks get *TEDS_PORT*, *TEDS_URN*, *TEDS_STATE*, *TEDS_MANUFACTURER*, *TEDS_MODEL*,
*TEDS_SERIAL*, *TEDS_TEMPLATE*, *TEDS_CAL_DUE* and, if the state is *ok*, *TEDS_SENSITIVITY*,
*TEDS_SENSITIVITY_UNIT* and the other settings of *tedsctl-config*(1). Hooks also get *TEDS_EVENT*,
*TEDS_EVENT_ID* and *TEDS_DOCUMENT*. The manual's page hotplug.md lists them all.

# FILES

_/etc/teds/hooks.d/_
	Each executable file is a hook.

_/run/teds/PORT.json_
	The decoded TEDS and the channel settings of what is plugged into the port.

_/run/teds-hotplug/PORT/hooks/HOOK/output_
	Without systemd, what the hook printed when it last ran.

# SEE ALSO

*tedsctl*(1), *tedsctl-doctor*(1), *udev*(7)
