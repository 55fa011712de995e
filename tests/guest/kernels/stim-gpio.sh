# SPDX-License-Identifier: MIT
# shellcheck shell=sh
# tests/unit/stim/gpio.c through the kernel's own character device, on the lines of gpio-sim.
set -eu

modprobe gpio-sim
grep -q configfs /proc/mounts || mount -t configfs none /sys/kernel/config
device=/sys/kernel/config/gpio-sim/stim
mkdir $device $device/bank
echo 32 >$device/bank/num_lines
echo 1 >$device/live
CK_FORK=no CK_TAP_LOG_FILE_NAME=- GPIO_SIM_CHIP=$(cat $device/bank/chip_name) stim-gpio
