#!/bin/sh
# SPDX-License-Identifier: MIT
# shellcheck disable=SC2016 # the commands of hooks are in single quotes
# Hooks and the service under systemd, with Debian's units for udevd. It is process 1 of a namespace.

# shellcheck source=tests/guest/support/hotplug.sh
. /tests/guest/support/hotplug.sh

UNITS=/lib/systemd/system

# add_target NAME WANTS
add_target() {
	printf '[Unit]\nDefaultDependencies=no\nWants=%s\nAfter=%s\n' "$2" "$2" >"$UNITS/$1.target"
}

install_systemd() {
	udevadm control --exit
	cp -R /systemd/lib/* /usr/lib
	cp /systemd/bin/* /usr/bin
	ln -s /bin/udevadm /lib/systemd/systemd-udevd
	echo ID=test >/etc/os-release
	echo 14511451145114511451145114511451 >/etc/machine-id
	add_target sysinit "systemd-journald.service systemd-udevd.service systemd-udev-trigger.service \
		systemd-udevd-control.socket systemd-udevd-kernel.socket"
	add_target basic sysinit.target
	add_target default basic.target
	add_target shutdown ""
	rm -r /run/teds /var/lib/teds
	sed -i '/^teds:/d' /etc/group
}

inside() {
	nsenter -t "$systemd" -p -m "$@"
}

boot() {
	if [ ! -S /run/systemd/private ]; then
		container='other' unshare -p -f --mount-proc /lib/systemd/systemd >/dev/null 2>&1 &
		wait_until test -S /run/systemd/private
		cat "/proc/$!/task/$!/children" >/run/systemd.pid
	fi
	read -r systemd </run/systemd.pid || true
	inside systemctl start default.target
}

no_hook_units() {
	[ -z "$(inside systemctl list-units --all --no-legend 'teds-hooks@*')" ]
}

test_the_unit_the_group_and_the_folders_are_accepted() {
	systemd-sysusers
	systemd-tmpfiles --create teds.conf
	assert_equal "$(stat -c '%G %a' /run/teds /var/lib/teds | uniq)" "teds 2775"
	assert_equal "$(systemd-analyze verify --man=no teds-hooks@mmi0-1.service teds-serve.service 2>&1)" ""
}

test_hooks_run_in_their_own_service_from_boot_on_and_outlast_udevs_limit() {
	accelerometer_image >sensor.bin
	port=$(teds-sim add-port --class 1)
	teds-sim plug "$port" DS2431 sensor.bin
	add_recording_hook
	add_hook slow '[ "$1" = plug ] || exit 7; cat /proc/self/cgroup >group; sleep 200; echo done >slept'
	boot
	assert_lines events "plug 1 ok"
	assert_contains "$(cat group)" "/teds-hooks@$port-"
	assert_equal "$(stat -c %G "$MMI/$port/mode")" teds

	teds-sim unplug "$port"
	assert_lines events "unplug 1 ok"
	assert_equal "$(ls -A /run/teds)" ""
	sleep 200
	assert_lines slept "done"
	wait_until no_hook_units
	assert_contains "$(inside journalctl -t teds-hooks)" "slow failed with status 7"

	rm $HOOKS/slow
	add_hook time 'cut -d " " -f 1 /proc/uptime | tr -d . >heard'
	start=$(uptime_ms)
	teds-sim plug "$port" DS2431 sensor.bin
	sleep 2
	assert_between $(($(cat heard)0 - start)) 0 1000
}

folders_are_shared() {
	[ "$(stat -c '%G %a' /run/teds /var/lib/teds | uniq)" = "teds 2775" ]
}

test_the_folders_come_out_shared_although_udevd_may_not_set_their_mode() {
	systemd-sysusers
	sed -i '/^teds:/s/$/operator/' /etc/group
	boot
	assert_equal "$(inside systemctl show -P RestrictSUIDSGID systemd-udevd)" yes
	port=$(teds-sim add-port --class 1)
	inside udevadm settle
	rm -rf /run/teds /var/lib/teds
	teds-sim plug "$port" DS2431
	wait_until test -e "/run/teds/$port.json"
	run-as operator touch /run/teds/mine /var/lib/teds/mine
	wait_until folders_are_shared

	# As release 0.1.0 left them.
	chmod g-ws /run/teds /var/lib/teds
	teds-sim unplug "$port"
	wait_until folders_are_shared
}

# ask_service PATH [OPTION...]
ask_service() {
	asked=$1
	shift
	wget -q -O - --header "Authorization: Bearer $(cat /var/lib/teds-serve/token)" "$@" \
		"http://127.0.0.1:14514/api/v1/$asked"
}

service_has_spoken() {
	inside journalctl -t teds-serve | grep -q 'http://127.0.0.1:14514/$'
}

test_the_service_is_off_until_started_and_then_hears_and_writes_from_its_sandbox() {
	systemd-sysusers
	systemd-tmpfiles --create teds.conf
	mkdir -p /etc/systemd/system/teds-serve.service.d
	printf '[Service]\nEnvironment=OPTIONS=--allow-write\n' \
		>/etc/systemd/system/teds-serve.service.d/override.conf
	boot
	inside systemctl daemon-reload
	assert_equal "$(inside systemctl is-enabled teds-serve)" disabled
	inside systemctl start teds-serve
	wait_until service_has_spoken
	assert_equal "$(stat -c '%U %G %a' /var/lib/teds-serve/token)" 'teds-serve teds 600'

	ask_service events >heard &
	wait_until test -s heard
	port=$(teds-sim add-port --class 1)
	urn=$(accelerometer_image | teds-sim plug "$port" DS2431 -)
	wait_until grep -q "$urn" heard
	inside udevadm settle
	assert_contains "$(ask_service operations/SetXdcrChannelProperty --post-data \
		"{\"XdcrChannelID\": \"$port\", \"PropertyName\": \"MeasID\", \"Property\": 9}")" MJ_COMPLETE
	assert_equal "$(tedsctl get "$port" MeasID)" 9
	assert_equal "$(find /var/lib/teds -type f -name "$urn*" -exec stat -c %U:%G {} +)" teds-serve:teds
	assert_equal "$(find /var/lib/teds -type d ! -perm -g+w)" ""

	inside systemctl stop teds-serve
	assert_equal "$(inside systemctl show -P Result teds-serve)" success
	assert_lacks "$(inside journalctl)" "$(cat /var/lib/teds-serve/token)"
}

install_systemd
run_tests
