# SPDX-License-Identifier: MIT
# shellcheck shell=sh
# The share of a core that recording 8 channels at 51.2 kHz takes. Run by "make bench-record".
set -e

# shellcheck source=tests/guest/support/adc.sh
. /tests/guest/support/adc.sh

cd /tmp
tedsctl new 25 Sens@Ref=100mV/g Sign=Positive --chip DS2431 -o sensor.bin
for _ in 1 2 3 4 5 6 7 8; do
	add_port --class 1
	plug DS2431 sensor.bin
	teds-sim signal "$port" sine 159.2 1
	set -- "$@" "$port"
done
add_adc --io-channels "$@"
udevadm settle
tedsctl record --rate 51200 --seconds 8 -o out.wav &
wait_until test -e out.wav.json
read -r before _ </proc/$!/schedstat
sleep 5
read -r after _ </proc/$!/schedstat
wait $!
awk -v ns=$((after - before)) 'BEGIN {
	printf "recording 8 channels at 51.2 kHz: %.1f %% of a core (< 10) %s\n", ns / 5e7,
		ns < 5e8 ? "ok" : "MISSED" }'
