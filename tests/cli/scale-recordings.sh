#!/bin/sh
# SPDX-License-Identifier: MIT
# tedsctl scale on WAV, FLAC, .npy and raw integers, against sox, arecord and NumPy.
# shellcheck source=tests/harness.sh
. "$TOP/tests/harness.sh"
# shellcheck source=tests/recordings.sh
. "$TOP/tests/recordings.sh"

# wav FILE SOX-OPTION...: 0, 1/2, -1/4 and 1/8 of full scale.
wav() {
	file=$1
	shift
	printf '\0\0\0\100\0\340\0\020' | sox -V1 -D -t s16 -L -r 8000 -c 1 - "$@" "$file"
}

# capture FORMAT OPTION...: arecord, from a card that plays the file "card".
capture() {
	cat >alsa.conf <<-END
		pcm.card { type file; slave.pcm { type null }; file /dev/null; infile "$PWD/card" }
	END
	ALSA_CONFIG_PATH=$PWD/alsa.conf arecord -q -D card -r 8000 -f "$@"
}

test_every_encoding_gives_the_same_from_a_file_and_a_pipe() {
	for options in 'wav -b 8' 'wav -b 16' 'wav -b 24' 'wav -b 32' 'wav -B -b 16' 'wavpcm -b 24' \
		'wav -e float -b 32' 'wav -e float -b 64' 'flac -b 8' 'flac -b 16' 'flac -b 24'; do
		# shellcheck disable=SC2086
		wav recording -t $options
		run tedsctl scale force.ted recording --full-scale 8
		assert_results '100 180 60 120'
		assert_equal "$err" ''
		run sh -c 'dd bs=3 status=none <recording | tedsctl scale force.ted --full-scale 8000mV'
		assert_results '100 180 60 120'
		assert_equal "$err" ''
	done
}

test_a_full_scale_is_never_guessed() {
	wav a.wav
	run tedsctl scale unity.ted a.wav --input-unit V
	assert_refused 2 'give --full-scale VOLTS'
	run tedsctl scale unity.ted a.wav --full-scale 8 --gain 0.25
	assert_results '0 16 -8 4'
	run tedsctl scale unity.ted a.wav --gain 0.25
	assert_refused 2 '--gain needs --full-scale'
	wav a.wav -e float
	run tedsctl scale unity.ted a.wav
	assert_results '0 0.5 -0.25 0.125'
	assert_contains "$err" 'taken as they are, in V'
	run tedsctl scale unity.ted a.wav --input-unit kV
	assert_results '0 500 -250 125'
	wav a.wav -e u-law
	run tedsctl scale unity.ted a.wav --full-scale 1
	assert_refused 1 compressed
}

test_arecord_feeds_it() {
	for case in 'U8 \0300\0140' 'S16_LE \0\0100\0\0340' 'S24_3LE \0\0\0100\0\0\0340' \
		'S24_LE \0\0\0100\0\0\0\0340\0377' 'S32_LE \0\0\0\0100\0\0\0\0340' \
		'FLOAT_LE \0\0\0\077\0\0\0200\0276'; do
		printf '%b' "${case#* }" >card
		head -c 65536 /dev/zero >>card
		out=$(capture "${case% *}" | tedsctl scale unity.ted --full-scale 4 | head -n 2)
		assert_equal "$case $(echo "$out" | tr '\n' ' ')" "$case 2 -1 "
	done
}

test_a_stream_goes_on_past_its_placeholder() {
	# With 1024 bytes a frame, 2 GiB are soon read.
	: >card
	capture S32_LE -c 256 | head -c 44 >header
	truncate -s $((44 + 2147483648 + 5 * 1024)) header
	tedsctl scale unity.ted header -c 1 --full-scale 1 --output-format float32 | wc -c >size
	assert_equal "$(cat size)" $((4 * (2097152 + 5)))
	for type in wav flac; do
		sox -V1 -n -r 8000 -b 24 -t $type - synth 0.5 sine 50 vol 0.5 |
			tedsctl scale unity.ted --full-scale 1 2>&1 | wc -l >size
		assert_equal "$(cat size)" 4000
	done
}

test_samples_are_passed_on_as_they_arrive() {
	wav a.wav
	mkfifo samples results
	tedsctl scale unity.ted --full-scale 8 <samples >results &
	exec 3>samples 4<results
	head -c 48 a.wav >&3
	assert_equal "$(timeout 60 head -n 2 <&4 | tr '\n' ' ')" '0 4 '
	exec 3>&-
	wait $!
}

test_a_signal_leaves_a_whole_file() {
	sox -n -r 8000 -b 16 a.wav synth 20 sine 50 vol 0.5
	mkfifo samples
	tedsctl scale unity.ted --full-scale 1 -o out.wav <samples &
	exec 3>samples
	# More than a pipe holds, so some have been read.
	head -c 300044 a.wav >&3
	kill $!
	exec 3>&-
	wait $! || status=$?
	assert_equal "$status" 143
	frames=$(soxi -V1 -s out.wav)
	[ "$frames" -gt 50000 ] || fail "$frames samples"
	assert_near "$(wc -c <out.wav)" $((4 * frames + 100)) 100
}

test_rf64_has_its_length_in_another_chunk() {
	numpy <<-'END'
		import struct
		body = (b"WAVEds64" + struct.pack("<IQQQI", 28, 88, 4, 2, 0) + b"fmt " +
		        struct.pack("<IHHIIHH", 16, 1, 1, 8000, 16000, 2, 16) + b"data\xff\xff\xff\xff" +
		        struct.pack("<hh", 16384, -8192) + b"LIST\4\0\0\0INFO")
		done = scale("unity.ted", "--full-scale", 4, input=b"RF64\xff\xff\xff\xff" + body)
		assert (done.stdout, done.stderr) == (b"2\n-1\n", b""), done
	END
}

test_a_wrong_length_is_told() {
	wav a.wav
	head -c 49 a.wav >cut.wav
	run tedsctl scale unity.ted cut.wav --full-scale 8
	assert_results '0 4'
	assert_contains "$err" 'truncated: it has 2 of its 4 samples'
	cat a.wav a.wav >long.wav
	run tedsctl scale unity.ted long.wav --full-scale 8
	assert_results '0 4 -2 1'
	assert_contains "$err" 'goes on after the 4 samples'
	head -c 30 a.wav >cut.wav
	run tedsctl scale unity.ted cut.wav --full-scale 8
	assert_refused 1 'ends inside its header'
}

test_flac_that_is_cut_or_damaged_gives_only_true_samples() {
	sox -R -n -r 8000 -b 16 a.flac synth 8 whitenoise vol 0.5
	tedsctl scale unity.ted a.flac --full-scale 1 >whole
	head -c 60000 a.flac >cut.flac
	{ cat cut.flac && printf damage && tail -c +60007 a.flac; } >damaged.flac
	sound=$(sox -V0 cut.flac -t s16 - | wc -c)
	for case in 'cut 0 truncated' 'damaged 1 damaged:'; do
		# shellcheck disable=SC2086
		set -- $case
		run tedsctl scale unity.ted "$1.flac" --full-scale 1
		assert_status "$2"
		assert_contains "$err" "$3"
		[ "$out" = "$(head -n $((sound / 2)) whole)" ] || fail "$1: $(echo "$out" | wc -l) other lines"
	done
}

test_clipped_samples_are_counted() {
	printf '\377\177\376\177\0\200\1\200' | sox -t s16 -L -r 8000 -c 1 - a.wav
	sox -V1 a.wav a.flac
	for file in a.wav a.flac; do
		run tedsctl scale unity.ted $file --full-scale 1
		assert_contains "$err" 'channel 1: 2 of 4 samples are clipped'
	done
}

test_one_source_takes_no_channel_unasked() {
	wav a.wav
	sox -D a.wav b.wav remix 1v0 1
	run tedsctl scale unity.ted b.wav --full-scale 8
	assert_refused 2 'has 2 channels'
	run tedsctl scale unity.ted b.wav --full-scale 8 -c 3
	assert_refused 1 'no channel "3"'
	run tedsctl scale unity.ted b.wav --full-scale 8 -c 2
	assert_results '0 4 -2 1'
	run tedsctl scale --map 2=force.ted --map 1=unity.ted b.wav --full-scale 8
	assert_results 'time [s],column 2 [N],column 1 [N] 0,100,0 0.000125,180,0 0.00025,60,0 0.000375,120,0'
}

test_raw_integers_of_every_layout() {
	numpy <<-'END'
		import itertools, random
		random.seed(1451)
		for order, sign, (bits, storage, shift) in itertools.product(("little", "big"), "su", (
		        (8, 8, 0), (1, 8, 7), (12, 16, 4), (10, 16, 2), (24, 24, 0), (24, 32, 0),
		        (24, 32, 8), (32, 32, 0), (40, 64, 3), (64, 64, 0))):
		    low = -(1 << bits - 1) if sign == "s" else 0
		    counts = [low, low + (1 << bits) - 1] + [low + random.getrandbits(bits) for _ in range(8)]
		    mask = (1 << bits) - 1 << shift
		    words = [count << shift & mask | random.getrandbits(storage) & ~mask for count in counts]
		    data = b"".join(b"\x55" * (storage // 8) + word.to_bytes(storage // 8, order) for word in words)
		    name = f"{order[0]}e:{sign}{bits}/{storage}>>{shift}"
		    done = scale("unity.ted", "-f", name, "--channels=2", "-c2", "--full-scale=5", input=data)
		    assert_allclose(np.array(done.stdout.split(), float),
		                    [5 * count / 2 ** (bits - (sign == "s")) for count in counts], 1e-11, 0, err_msg=name)
	END
	printf '\100\040\020' >raw
	run tedsctl scale --map 2=unity.ted raw -f le:s8/8X2 --full-scale 4
	assert_status 1
	assert_equal "$(echo "$out" | tail -n 1)" 1
	assert_contains "$err" 'ends 1 bytes into sample 2'
	run tedsctl scale --map 1=unity.ted raw -f le:s8/8 --full-scale 4
	assert_refused 2 'how many --channels'
	for type in le:s24/16 'le:s24/32>>9' le:s12/12 le:s0/8 le:x8/8 s8/8 le:s8/128; do
		run tedsctl scale unity.ted raw -f "$type" --full-scale 1
		assert_refused 2 'no scan type'
	done
}

test_numpy_and_it_read_each_other() {
	numpy <<-'END'
		values = np.arange(3 * 1500).reshape(-1, 3) % 101
		types = [order + kind for kind in "i1 u1 i2 u2 i4 u4 i8 u8 f2 f4 f8".split() for order in "<>"]
		for index, name in enumerate(types):
		    array = (values - (0 if "u" in name else 50)).astype(name, order="CF"[index // 2 % 2])
		    with open("in.npy", "wb") as file:
		        np.lib.format.write_array(file, array, version=(index % 3 + 1, 0))
		    scale("--map=3=force.ted", "--map=1=unity.ted", "in.npy", "--input-unit=mV", "-o", "out.npy")
		    assert_allclose(np.load("out.npy"), array[:, [2, 0]].astype(float) * [0.02, 0.001] + [100, 0], 1e-12)
		for count in 0, 1, 5000:
		    np.save("in.npy", np.linspace(0, 10, count))
		    scale("force.ted", "-o", "out.npy", input=open("in.npy", "rb").read())
		    assert np.load("out.npy").shape == (count,)
		    assert_allclose(np.load("out.npy"), np.linspace(100, 300, count))
		np.save("complex.npy", np.ones(2, complex))
		np.save("records.npy", np.ones(2, [("shape", "<f8")]))
		np.save("cube.npy", np.ones((2, 2, 2)))
		np.save("wide.npy", np.ones((2, 5000)))
		np.save("counts.npy", np.ones(2, int))
		np.save("fortran.npy", np.ones((2, 3)).T)
	END
	for case in 'complex neither' 'records neither' 'cube dimensions' 'wide transpose'; do
		run tedsctl scale unity.ted "${case% *}.npy"
		assert_refused 1 "${case#* }"
	done
	run tedsctl scale unity.ted counts.npy
	assert_refused 2 --full-scale
	run sh -c 'cat fortran.npy | tedsctl scale unity.ted -c 1'
	assert_refused 1 'Fortran order'
	truncate -s -8 fortran.npy
	run tedsctl scale unity.ted fortran.npy -c 2
	assert_results '1 1'
	assert_contains "$err" '2 of its 3'
}

test_the_name_chooses_the_output() {
	printf '0\n2.5\n-10\n' >volts
	for name in out.WAV out.f32 out.f64 out.csv out.txt; do
		tedsctl scale force.ted volts --rate 0.5kHz -o $name
	done
	assert_equal "$(soxi -V1 -r out.WAV) $(soxi -V1 -s out.WAV) $(soxi -V1 -e out.WAV)" '500 3 Floating Point PCM'
	assert_equal "$(head -c 4 out.WAV) $(tail -c 12 out.WAV | od -An -f | xargs)" 'RIFF 100 150 -100'
	assert_equal "$(od -An -f out.f32 | xargs), $(od -An -tf8 out.f64 | xargs)" '100 150 -100, 100 150 -100'
	assert_equal "$(cat out.csv out.txt | xargs)" 'time [s],N 0,100 0.002,150 0.004,-100 100 150 -100'
	run tedsctl scale force.ted volts -o out.wav
	assert_refused 2 'needs a --rate'
	run tedsctl scale force.ted volts -o out.mp3
	assert_refused 2 --output-format
}

test_a_failure_loses_nothing() {
	wav a.wav
	echo earlier | tee out.csv >volts
	run tedsctl scale unity.ted a.wav -o out.csv
	assert_status 2
	run tedsctl scale unity.ted volts -o out.csv
	assert_status 1
	assert_equal "$(cat out.csv)" earlier
	ln -s a.wav link.wav
	for name in link.wav unity.ted; do
		run tedsctl scale unity.ted a.wav --full-scale 8 -o $name --output-format wav
		assert_refused 1 'also an input'
	done
	sox -n -r 8000 -b 16 long.wav synth 2 sine 50 vol 0.5
	for format in csv float32 npy wav; do
		run tedsctl scale unity.ted a.wav --full-scale 8 -o /dev/full --output-format $format
		assert_refused 1 'cannot write to /dev/full'
		# A disk that fills on the way.
		run sh -c "trap '' XFSZ; ulimit -f 40; tedsctl scale unity.ted long.wav --full-scale 1 \
			-o part.$format --output-format $format"
		assert_refused 1 'File too large'
	done
	echo 'assert len(np.load("part.npy")) == (40 * 512 - 128) // 8' | numpy
}

test_a_terminal_gets_text_and_progress() {
	echo 2.5 | tedsctl scale unity.ted -o in.f32
	run script -qec 'tedsctl scale force.ted in.f32 -f float32' /dev/null
	assert_results "$(printf '150\r')"
	run script -qec 'tedsctl scale force.ted in.f32 -f float32 --output-format float32' /dev/null
	assert_status 1
	assert_contains "$out" 'it is a terminal'
	# The first part is more than a pipe holds, so the pause falls within the run.
	slow='{ head -c 400000 /dev/zero; sleep 0.3; cat in.f32; } | tedsctl scale force.ted -f float32 -o out.npy'
	run script -qec "$slow" /dev/null
	assert_contains "$out" '0.4 MB'
	run sh -c "$slow"
	assert_equal "$out$err" ''
}

run_tests
