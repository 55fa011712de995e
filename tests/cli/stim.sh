#!/bin/sh
# SPDX-License-Identifier: MIT
# tedsctl stim, on a simulated module.
# shellcheck source=tests/harness.sh
. "$TOP/tests/harness.sh"

stim() {
	tedsctl stim sim:m "$@"
}

# line FILE INPUT KEY C0 C1: y = C0 + C1 x
line() {
	tedsctl new 1451.2/calibration -o "$1" Correction_Input_Channel_List="$2" \
		Correction_Input_Channel-Key_List="$3" Channel_Degree_List=1 Number_of_Segments_List=1 \
		Segment_Boundary_Values_Table=-100,4096 Multinomial_Coefficient_Table="$4,$5"
}

# A thermometer of 200 K + count / 16, and an output of 2048 + 256 counts a volt.
make_module() {
	mkdir m
	tedsctl new 1451.2/meta -o m/meta.teds Number_of_Implemented_Channels=2 \
		Globally_Unique_Identifier=8D4D9DA65281F7000000 Worst-Case_Channel_Warm-Up_Time=1800
	tedsctl new 1451.2/channel -o m/channel-1.teds Physical_Units=K Lower_Range_Limit=200 \
		Upper_Range_Limit=400 Calibration_Key=CAL_MODIFIABLE Channel_Data_Model_Length=2 \
		Channel_Model_Significant_Bits=12 Channel_Writable_TEDS_Length=50 \
		"Channel_End-Users'_Application-Specific_TEDS_Key=present"
	tedsctl new 1451.2/channel -o m/channel-2.teds Channel_Type_Key=actuator Physical_Units=V \
		Lower_Range_Limit=-5 Upper_Range_Limit=3.3 Calibration_Key=CAL_FIXED \
		Channel_Data_Model_Length=2 Channel_Model_Significant_Bits=12
	line m/calibration-1.teds 1 0 200 0.0625
	line m/calibration-2.teds 2 1 2048 256
	line new.teds 1 0 100 0.125
	tedsctl new 1451.2/meta-id -o m/meta-id.teds Model_Number=X7 Product_Description=Oven
	echo 1600 >m/data-1
}

model=$(mktemp -d)
trap 'rm -rf "$model"' EXIT
(cd "$model" && make_module) || exit 1

set_up() {
	cp -r "$model"/* .
	export TEDS_STATE_DIR="$PWD/state"
}

# assert_refused STATUS PART OPERAND...: and nothing is printed as a result.
assert_refused() {
	expected=$1 part=$2
	shift 2
	run stim "$@"
	assert_status "$expected"
	assert_contains "$err" "$part"
	assert_equal "$out" ''
}

test_list_shows_the_module_and_its_channels() {
	run stim list
	assert_contains "$out" 'X7  Oven'
	assert_contains "$out" '1  sensor  200 to 400 K  CAL_MODIFIABLE'
	assert_equal "$(stim list 2 -f json | jq -c '[.type, .unit, .upper_limit]')" '["actuator","V",3.3]'
}

test_read_gives_physical_values() {
	assert_equal "$(stim read)" "1  300 K
2  0 (uncorrected)"
	assert_equal "$(stim read 1 --unit degC)" '1  26.85 degC'
	assert_equal "$(stim read 1 --raw)" '1  1600 (uncorrected)'
	assert_equal "$(stim read --global 1)" '1  300 K'
	assert_equal "$(stim read 1 -f json | jq -c '[.values, .unit, .bytes, .marks, .time > 1800]')" \
		'[[300],"K","0640",[],true]'
	printf '\357\273\27716 # cold\r\n0x0FA0\r\n' >m/data-1
	assert_equal "$(stim read 1 --count 2)" "1  201 K
1  450 K (out-of-range)"
}

test_write_drives_an_actuator_within_its_limits() {
	stim write 2 -2.5
	assert_equal "$(cat m/data-2)" 0x0580
	stim write 2 500mV
	assert_equal "$(stim read 2)" '2  2176 (uncorrected)'
	stim write --global 3.3
	assert_equal "$(cat m/data-2)" 0x0b4d
	stim write 2 --raw 0x123
	assert_refused 1 '3.31 is outside the limits of channel 2, -5 to 3.3 V' write 2 3.31
	assert_refused 1 'data model' write 2 --raw 4096
	assert_refused 1 'takes 1 value, not 2' write 2 1 2
	assert_refused 1 'no actuator' write 1 300
	assert_refused 1 '1kg' write 2 1kg
	echo 'corrupt write-data-2' >m/faults
	assert_refused 1 'not triggered' write 2 1
	assert_equal "$(cat m/data-2)" 0x0123
}

test_a_makers_own_correction_needs_raw() {
	tedsctl set m/channel-1.teds Calibration_Key=CAL_CUSTOM >/dev/null
	tedsctl set m/channel-2.teds Channel_Type_Key='general transducer' >/dev/null
	assert_refused 1 --raw read
	assert_refused 1 --raw write 2 1
	stim write 2 --raw 7
	assert_equal "$(stim read 2)" '2  7 (uncorrected)'
}

test_teds_fetches_every_block() {
	tedsctl set m/channel-1.teds Channel_Industry_TEDS_Extension_Key=176 >/dev/null
	tedsctl new 1451.2/extension -o m/extension-176-1.teds Data=beef
	tedsctl new 1451.2/extension -o m/version.teds Data=0102
	assert_equal "$(stim teds | sed -n 's/^==> \(.*\) <==/\1/p' | xargs)" \
		'meta meta-identification channel-1 extension-176-1 calibration-1 channel-2 calibration-2'
	stim teds cal 2 -o copy.teds
	cmp copy.teds m/calibration-2.teds
	stim teds version --format block | cmp - m/version.teds
	assert_equal "$(stim teds 2 -f json | jq -r .kind | xargs)" 'channel calibration'
	assert_refused 1 'no such block' teds end-user 1
	assert_refused 2 'holds one TEDS' teds channel -o two.teds
}

test_blocks_may_be_in_any_form() {
	tedsctl decode m/meta.teds -o m/Meta.json
	tedsctl decode m/channel-1.teds -o m/chan_1.hex
	tedsctl decode m/calibration-1.teds --format xml -o m/cal1.teds
	assert_refused 1 'are the same block' read
	rm m/meta.teds m/channel-1.teds m/calibration-1.teds
	stim write calibration 1 new.teds
	assert_contains "$(cat m/cal1.teds)" '<?xml'
	echo 800 >m/data-1
	assert_equal "$(stim read 1)" '1  200 K'
	rm m/channel-2.teds
	assert_refused 1 'has no channel-2.teds' read
}

test_a_written_block_persists_and_can_be_undone() {
	cp m/calibration-1.teds old.teds
	echo 2000 >m/data-1
	backup=$(stim write calibration 1 new.teds -f json | jq -r .backup)
	assert_equal "$backup" "$PWD/state/stim-8d4d9da65281f7000000_calibration-1_000001.teds"
	assert_equal "$(stim read 1)" '1  350 K'
	assert_contains "$(stim write calibration 1 "$backup")" _000002.teds
	assert_equal "$(stim read 1)" '1  325 K'
	cmp "$backup" old.teds
	tedsctl new 1451.2/end-user -o note.teds "End-Users'_Data=left"
	assert_contains "$(stim write end-user 1 note.teds)" 'no such block before'
	assert_contains "$(stim teds end-user 1)" left
}

test_a_block_is_checked_before_it_is_written() {
	cp -r m before
	line stray.teds 9 0 0 1
	tedsctl new 1451.2/end-user -o long.teds "End-Users'_Data=$(printf %040d 0)"
	tedsctl new 1451.0/calibration -o dot0.teds
	head -c -1 new.teds >cut.teds
	assert_refused 1 'does not let it be written' write calibration 2 new.teds
	assert_refused 1 'does not let it be written' write meta m/meta.teds
	assert_refused 1 'channel 9' write calibration 1 stray.teds
	assert_refused 1 'Writable TEDS Length of 50' write end-user 1 long.teds
	assert_refused 1 'no IEEE 1451.2 calibration' write calibration 1 dot0.teds
	assert_refused 3 'wrong length' write calibration 1 cut.teds
	assert_refused 2 'name one block' write calibration new.teds
	touch state
	assert_refused 1 'cannot make a backup' write calibration 1 new.teds
	diff -r before m
}

test_a_write_that_goes_wrong_names_its_backup() {
	echo 'corrupt write-calibration-1' >m/faults
	run stim write calibration 1 new.teds
	assert_status 1
	assert_contains "$err" 'did not read back'
	backup=${out##* }
	rm m/faults
	assert_refused 3 'wrong checksum' read 1
	stim write calibration 1 "$backup"
	assert_equal "$(stim read 1)" '1  300 K'
}

test_a_fault_never_gives_a_plain_number() {
	while IFS='|' read -r fault expected part; do
		echo "$fault" >m/faults
		assert_refused "$expected" "$part" read 1
	done <<-END
		corrupt meta|3|meta: wrong checksum
		corrupt channel-1|3|channel-1: wrong checksum
		corrupt calibration-1|3|calibration-1: wrong checksum
		stall meta|1|did not answer
		stall trigger-1|1|triggering channel 1: the module did not answer
		stall data-1|1|did not answer
		vanish data-1|1|unplugged
		vanish trigger-1|1|unplugged
		swap data-1|1|swapped
		reset data-1|1|reset
		reset calibration-1|1|reset
		hardware-error 1|1|hardware error
		not-operational 1|1|not operational
		plug 10|1|no module
		melt 1|1|is no fault
	END
	printf 'out-of-range 1\nfailed-self-test 1\nplug 10\n' >m/faults
	assert_equal "$(stim read 1 --wait 20)" '1  300 K (out-of-range, suspect)'
}

test_a_bad_channel_leaves_the_others_usable() {
	echo 'corrupt channel-2' >m/faults
	run stim read
	assert_status 3
	assert_equal "$out" '1  300 K'
	assert_refused 3 channel-2 read --global
	assert_refused 3 channel-2 write 2 1
}

test_status_masks_and_the_interrupt() {
	assert_equal "$(stim status 1)" \
		'1  status 0x0105 (service-request, reset, operational)  auxiliary 0x0000  masks 0xffff 0x0000'
	assert_refused 1 'no interrupt' status --mask 0x80 --wait 3600
	echo 'failed-self-test 2' >m/faults
	assert_equal "$(stim status --mask 0,4 --wait 1 -f json | jq -c '[.status % 2, .auxiliary]' | xargs)" \
		'[1,4] [0,0] [1,4]'
}

test_commands_are_confirmed() {
	assert_contains "$(stim command reset 2)" '2  status 0x0105'
	assert_refused 1 'command 2 to channel 1: the module rejects it' command self-test 1
	assert_refused 1 'command 256 to channel 0' command 0x100
}

test_bad_words_are_named() {
	assert_refused 2 'no action' fetch
	assert_refused 2 'no channel' read x
	assert_refused 1 'no channel 3' read 1 3
	assert_refused 2 'no command' command explode
	assert_refused 2 'does not go with list' list --raw
	assert_refused 2 '16 bits' status --mask 0x10000
	assert_refused 2 'no kind' teds nonsense
	run tedsctl stim usb:1 list
	assert_contains "$err" 'is no link'
}

test_a_gpio_link_says_once_that_it_is_unconfirmed() {
	caveat='could not be checked against the standard'
	lines=dclk=0,din=1,dout=2,nioe=3,ntrig=4
	assert_contains "$(tedsctl stim --help)" "$caveat"
	assert_lacks "$(stim read 2>&1)" "$caveat"
	touch chip
	for pair in "$lines,nack=5|must be a GPIO chip" "$lines|lacks nack" "$lines,din=6|\"din=6\"" \
		"$lines,nack=|\"nack=\"" "$lines,nack|\"nack\""; do
		run tedsctl stim "gpio:./chip,${pair%|*}" list
		assert_status 1
		assert_contains "$err" "${pair#*|}"
		assert_equal "$(echo "$err" | grep -c "$caveat")" 1
	done
}

run_tests
