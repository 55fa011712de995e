#!/bin/sh
# SPDX-License-Identifier: MIT
# tedsctl scale --correct-response, against the formulas of B.5.3 in NumPy.
# shellcheck source=tests/harness.sh
. "$TOP/tests/harness.sh"
# shellcheck source=tests/recordings.sh
. "$TOP/tests/recordings.sh"

# check(TEDS, MODEL, RATE, SECONDS, TONES, OPTION...): the tones go through MODEL and then the tool,
# and must come back in the middle half. stored() gives a property as the TEDS has rounded it.
model() {
	{
		cat <<-'END'
			import re
			def stored(teds, tag):
			    return float(subprocess.check_output(["tedsctl", "get", teds, tag]).split()[0])
			def accelerometer(teds):
			    hp, lp, res, q, slope, ref, sensitivity = (stored(teds, tag) for tag in
			        ("TF_HP_S", "TF_SP", "TF_KPr", "TF_KPq", "TF_SL", "Reffreq", "Sens@Ref"))
			    def h(f):
			        s = 1j * f
			        return (s / hp / (1 + s / hp) / (1 + s / lp) / (1 + s / (q * res) + (s / res) ** 2) *
			                (s / ref) ** (slope / 100 / np.log(10)))
			    return lambda f: sensitivity * h(f) / abs(h(ref))
			def check(teds, response, rate, seconds, tones, *options, bias=0):
			    t = np.arange(int(rate * seconds)) / rate
			    waves = [np.exp(2j * np.pi * f * t + 1j * (1 + n)) for n, f in enumerate(tones)]
			    np.save("in.npy", bias + sum((response(f) * w).real for f, w in zip(tones, waves)))
			    done = scale(teds, "in.npy", "--rate", rate, "--correct-response", "-o", "out.npy", *options)
			    out = np.load("out.npy")
			    assert len(out) == len(t)
			    middle = slice(len(t) // 4, -len(t) // 4)
			    basis = np.array([part[middle] for w in waves for part in (w.real, -w.imag)] + [t[middle] ** 0])
			    fit = np.linalg.solve(basis @ basis.T, basis @ out[middle])
			    gains = fit[:-1:2] + 1j * fit[1::2]
			    assert_allclose(abs(gains), 1, 0.005)
			    assert_allclose(np.degrees(np.angle(gains)), 0, 0, 1)
			    return done.stderr.decode(), out[middle] - fit[:-1] @ basis[:-1]
		END
		cat
	} | numpy
}

accelerometer() {
	tedsctl new 25 'Transfer function=Present' Sens@Ref=100mV/g TF_HP_S=0.5 TF_SP=3000 \
		TF_KPr=1200 TF_KPq=10 TF_SL=-2 Reffreq=400 -o sensor.ted
}

test_tones_come_back_over_the_whole_stated_band() {
	accelerometer
	model <<-'END'
		response = accelerometer("sensor.ted")
		said, _ = check("sensor.ted", response, 8000, 12, (0.5, 1, 10, 400, 1200, 2800))
		low, high = map(float, re.search(r"phase from (\S+) Hz to (\S+) Hz, .* 20 dB", said).groups())
		assert 0.05 < low < 0.1 and 2800 < high < 3000, said
		check("sensor.ted", response, 8000, 1, (high,), "--band=20:")
		_, rest = check("sensor.ted", response, 20, 1000, (low, 0.1, 0.25, 9.2), bias=2)
		# Across several windows nothing else is added, and the bias stays what it was.
		assert_allclose(rest, 2 / stored("sensor.ted", "Sens@Ref"), 1e-3)
		assert np.ptp(rest) < 1e-3
	END
}

test_the_band_and_the_boost_are_limits() {
	accelerometer
	model <<-'END'
		impulse = np.zeros(1 << 16)
		impulse[1 << 15] = stored("sensor.ted", "Sens@Ref")
		def gains(rate, *options):
		    done = scale("sensor.ted", "-f", "float64", "--rate", rate, "--correct-response", *options,
		                 input=impulse.tobytes())
		    return np.fft.rfftfreq(len(impulse), 1 / rate), abs(np.fft.rfft(np.frombuffer(done.stdout)))
		for rate in 100, 20000:
		    _, gain = gains(rate, "--max-boost=6", *["--band=10:"] * (rate > 100))
		    assert 1.6 < gain.max() < 2.005, gain.max()
		hertz, gain = gains(8000, "--band", "10:0.5kHz")
		assert_allclose(gain[hertz > 760], 1, 1e-3)
	END
}

test_a_sensor_that_passes_dc_keeps_its_level() {
	tedsctl new 25 'Transfer function=Present' Sens@Ref=100mV/g TF_SP=100 Reffreq=80 -o sensor.ted
	model <<-'END'
		lp, ref, sensitivity = (stored("sensor.ted", tag) for tag in ("TF_SP", "Reffreq", "Sens@Ref"))
		response = lambda f: sensitivity * abs(1 + 1j * ref / lp) / (1 + 1j * f / lp)
		_, rest = check("sensor.ted", response, 1000, 40, (0.25, 80, 400), bias=response(0).real)
		assert_allclose(rest, 1, 0.002)
	END
}

test_a_table_corrects_the_magnitude_alone() {
	tedsctl new 25 42 Sens@Ref=100mV/g TF_Table=2 'TF_Table[0].TF_Table_Freq=10' \
		'TF_Table[0].TF_Table_Ampl=-20' 'TF_Table[1].TF_Table_Freq=1000' \
		'TF_Table[1].TF_Table_Ampl=20' Reffreq=100 -o sensor.ted
	model <<-'END'
		sensitivity = stored("sensor.ted", "Sens@Ref")
		said, _ = check("sensor.ted", lambda f: sensitivity * (0.6 + 0.2 * np.log10(f)), 4000, 2, (10, 100, 990))
		assert "a table has no phase" in said, said
	END
}

test_text_keeps_its_length_and_other_sensors_keep_step() {
	accelerometer
	for rows in 1 2 799 800 2399 2400 2401 4000 4321; do
		seq $rows | awk '{ print 0 "," $1 % 7 }' >table
		tedsctl scale --map 1=sensor.ted --map 2=unity.ted table --rate 1000 --band 5: \
			--correct-response --output-format text 2>said | tr '\t' , | cmp - table
	done
	assert_contains "$(cat said)" 'unity.ted is not corrected'
}

test_what_cannot_be_corrected_is_refused() {
	accelerometer
	printf '0\n0\nnan\n0\n' >volts
	run tedsctl scale sensor.ted volts --correct-response --rate 100
	assert_status 1
	assert_equal "$(echo "$out" | xargs)" '0 0'
	assert_contains "$err" 'sample 3 is missing'
	run tedsctl scale sensor.ted volts --correct-response
	assert_refused 2 --rate
	run tedsctl scale sensor.ted volts --correct-response --rate 100 --band 60:70
	assert_refused 1 'no band is left'
	run tedsctl scale force.ted volts --correct-response --rate 100
	assert_refused 1 'no frequency response'
}

run_tests
