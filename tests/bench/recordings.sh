#!/bin/sh
# SPDX-License-Identifier: MIT
# Scaling 8 channels of 24-bit WAV to float WAV, beside sox, and at ten times the length.
set -eu
# shellcheck source=tests/bench/support.sh
. "$TOP/tests/bench/support.sh"

tedsctl new 25 Sens@Ref=100mV/g TF_HP_S=0.5 -o sensor.ted
sox -r 51200 -c 8 -n -b 24 short.wav synth 10 whitenoise vol 0.5
sox short.wav long.wav repeat 9
set -- "$BUILD/tedsctl" scale --full-scale 10 -o scaled.wav
for channel in 1 2 3 4 5 6 7 8; do set -- "$@" --map $channel=sensor.ted; done

compare 7 "$@" long.wav vs "$(command -v sox)" long.wav -e float -b 32 converted.wav
time_row '8 channels, 100 s at 51.2 kHz, CPU us; sox' 'ratio <= 1.5'
compare 3 "$@" long.wav vs "$@" short.wav
memory_row 'The same, resident KiB; 10 s' 'ratio <= 1.1'
set -- "$@" --correct-response --band 2:
compare 1 "$@" long.wav vs "$@" short.wav 2>/dev/null
memory_row 'Correcting the response from 2 Hz, resident KiB; 10 s' 'ratio <= 1.1'
time_row 'The same, CPU us; 10 s' 'ratio <= 12'
