# SPDX-License-Identifier: MIT
# shellcheck shell=sh
# Plain files in ./sys that stand in for sysfs, for TEDS_SYSFS_DIR.

# shellcheck source=tests/sensors.sh
. "$TOP/tests/sensors.sh"

# put FOLDER FILE=TEXT...
put() {
	folder=$1
	shift
	mkdir -p "$folder"
	for pair; do echo "${pair#*=}" >"$folder/${pair%%=*}"; done
}

# add_port NAME [FILE=TEXT...]
add_port() {
	port=$1
	shift
	put "sys/$port" label= interface_class=2 mode=both locked=0 lease_ms=0 rescan= status=ok \
		hotplug=poll "$@"
}

# add_node PORT URN CHIP [IMAGE ROW_SIZE]
add_node() {
	node=sys/$1/$1:$2
	put "$node" chip="$3" rom=0 row_size="${5:-0}" \
		protection="$(text 240 'rw ')"
	ln -s "$1/$1:$2" "sys/$1:$2"
	if [ $# -gt 3 ]; then cp "$4" "$node/eeprom" && ln -s eeprom "$node/cache"; fi
}
