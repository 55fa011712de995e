// SPDX-License-Identifier: MIT
// The page of tedsctl serve in Chromium, on the real modules and simulated chips in a guest.
import assert from 'node:assert/strict';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { after, afterEach, test } from 'node:test';
import { Browser, tedsctl, until } from './browser.mjs';
import { Guest } from './guest.mjs';

const FIRST = '2d-000000000001';

mkdirSync('data');
for (const serial of [1, 2]) {
	tedsctl(`new 25 manufacturer_id=17 serial=${serial} Sens@Ref=100mV/g Sign=Positive MeasID=5 CalDate=2020-01-01 ` +
		`CalPeriod=366 --chip DS2431 -o data/${serial}.bin`);
}
writeFileSync('data/damaged.bin', readFileSync('data/2.bin').fill(0x55, 0, 1));

const [guest, page] = await Promise.all([Guest.boot('data'), Browser.launch()]);

after(() => Promise.all([page.quit(), guest.stop()]));
afterEach(() => page.assertQuiet());

/** From the simulator's own memory, which neither the driver nor its cache has a part in. */
async function stored(port, urn, tag) {
	writeFileSync('dump', await guest.bytes(`teds-sim dump ${port} ${urn}`));
	return tedsctl(`get dump ${tag}`);
}

async function plug(words, shown) {
	await guest.sh(`teds-sim plug ${words}`);
	await page.shows(shown, '#ports');
}

await guest.sh(`teds-sim add-port --class 1 --label '<b>rig'; teds-sim add-port --class 2; mkdir -p /etc/teds
	printf '[shaker]\\nport=mmi0\\nunit=g\\nsettling=0\\ninput=iio:%s/voltage0\\n' \
			$(teds-sim add-adc mmi0) >/etc/teds/channels.conf`);

test('looking follows plugs and locks, reads a channel, and switches nothing', async () => {
	const url = await guest.serve();

	await page.visit(url);
	assert.match(await page.text('#ports'), /<b>rig[^]*Nothing plugged in/);
	await plug('mmi0 DS2431 1.bin --serial 1', 'serial 1');
	assert.match(await page.text('#ports'), /Overdue\s+due 2021-01-01/);
	await guest.sh('teds-sim signal mmi0 dc 0.25; udevadm settle; teds-sim clear-stats mmi0');
	const quiet = await guest.sh('teds-sim stats mmi0');

	await page.click('serial 1', 'Read shaker');
	// 0.25 V at 100 mV/g.
	assert.ok(Math.abs(parseFloat(await page.text('.reading dd')) - 2.5) < 0.002);
	await page.type('Location ID', '6');
	assert.deepEqual([await page.get('Location ID'), await page.get('Write to sensor…', 'disabled')], ['6', true]);
	assert.match(await page.text('header'), /Read-only/);
	for (const action of ['plan', 'write', 'scan']) {
		assert.match(await page.run(async (name) => (await import('/page/api.js')).call(name, { port: 'mmi0' }).catch(String),
			action), /without --allow-write/);
	}
	assert.equal(await guest.sh('teds-sim stats mmi0'), quiet);
	await guest.sh('tedsctl measure shaker --seconds 600 >/dev/null 2>&1 & measuring=$!');
	await page.shows('Locked', '#ports');
	await page.click('Read shaker', 'Undo');
	assert.match(await page.text('#gauges'), /a measurement is using the converter/);
	await guest.sh('kill $measuring; wait $measuring; :');
});

test('a write asks, backs up and verifies, and a backup is restored', async () => {
	await page.visit(await guest.serve('--allow-write'));
	await page.click('serial 1');
	await page.type('Calibration period', '400');
	await page.click('Write to sensor…');
	assert.match(await page.text('dialog'), /CalPeriod\s+366 days\s+400 days/);
	await page.click('Write');
	assert.equal(await stored('mmi0', FIRST, 'CalPeriod'), '366', 'not without consent');
	await page.click('Change calibration data', 'Write');
	assert.match(await page.text('#notices'), /Wrote and verified .* Backup: \S+_000001_/);
	assert.equal(await stored('mmi0', FIRST, 'CalPeriod'), '400');
	assert.equal(await guest.sh('cat /sys/class/mmi/mmi0/mode'), 'analog');
	await page.click('Backups');
	assert.match(await page.text('#backups'), /1\s+\d{4}-.* UTC\s+a sound TEDS\s+1\s+2020-01-01/);
	await page.click('Restore backup 1');
	assert.match(await page.text('dialog'), /400 days\s+366 days/);
	await page.click('Restore');
	assert.deepEqual(await guest.bytes(`teds-sim dump mmi0 ${FIRST}`), readFileSync('data/1.bin'));
	await page.click('Data sheet');
	assert.equal(await page.get('Calibration period'), '366');
});

test('the server holds to the level and to the backups\' numbers', async () => {
	const write = (request) => page.run(async (more) => {
		const { state } = await import('/page/state.js');

		return (await import('/page/api.js')).call('write', { ...state.loaded, sheet: null, ...more }).catch(String);
	}, request);

	assert.match(await write({ document: tedsctl('decode data/2.bin -f json'), access: 'CAL' }), /serial needs ID access/);
	assert.match(await write({ backup: 9, access: 'ID' }), /no backup number 9/);
	assert.equal(await stored('mmi0', FIRST, 'serial'), '1');
});

test('a sensor that was changed or swapped is not overwritten', async () => {
	await page.type('Location ID', '7');
	await page.click('Write to sensor…');
	await guest.sh('tedsctl set mmi0 MeasID=8');
	await page.click('Write');
	assert.match(await page.text('dialog'), /has changed since it was loaded/);
	assert.equal(await stored('mmi0', FIRST, 'MeasID'), '8');
	await page.click('Cancel', 'Reload', 'Keep the form', 'Write to sensor…');
	await guest.sh('teds-sim unplug mmi0; teds-sim plug mmi0 DS2431 2.bin --serial 2');
	await page.click('Write');
	assert.match(await page.text('dialog .bad'), new RegExp(FIRST));
	assert.deepEqual(await guest.bytes('teds-sim dump mmi0 2d-000000000002'), readFileSync('data/2.bin'));
	await page.click('Cancel');
	await page.shows('is no longer there', '#notices');
	assert.deepEqual([await page.get('Location ID'), await page.get('Write to sensor…', 'disabled')], ['7', true]);
});

test('a DS2430A is locked only after a plain question', async () => {
	await plug('mmi1 DS2430A --serial 3', 'Blank chip');
	await page.click('Blank chip', 'Keep the form', 'Write to sensor…');
	assert.match(await page.text('dialog'), /serial\s+\(absent\)\s+1[^]*Lock this DS2430A for ever/);
	const blank = await guest.sh('teds-sim show mmi1 14-000000000003');

	await page.click('Write');
	assert.equal(await guest.sh('teds-sim show mmi1 14-000000000003'), blank);
	await page.click('Lock this DS2430A', 'Write');
	assert.notEqual(await guest.sh('teds-sim show mmi1 14-000000000003'), blank);
	assert.equal(await stored('mmi1', '14-000000000003', 'MeasID'), '7');
});

test('a damaged sensor is shown as damaged', async () => {
	await guest.sh('teds-sim unplug mmi1');
	await until(async () => !(await page.text('#ports')).includes('DS2430A'));
	await plug('mmi1 DS2431 damaged.bin --serial 4', 'Damaged');
	await page.click('2d-000000000004');
	assert.match(await page.text('#notices .bad'), /checksum/);
	assert.equal(await page.get('Write to sensor…', 'disabled'), true);
});
