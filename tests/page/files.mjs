// SPDX-License-Identifier: MIT
// tedsctl edit in Chromium. What the page saves is read back by the tool, or compared with bytes.
import assert from 'node:assert/strict';
import { existsSync, mkdirSync, readFileSync, readdirSync, statSync, writeFileSync } from 'node:fs';
import { after, test } from 'node:test';
import { Browser, KEYS, scratch, start, tedsctl, until } from './browser.mjs';

const page = await Browser.launch();
const edit = (words, options) => start('tedsctl', ['edit', ...words], /^http:\/\/127\.0\.0\.1:\d+\/#token=(\w+)$/, options);
const read = (path) => readFileSync(path, 'utf8');

after(() => page.quit());

/** A test of the page on the file that the set-up makes and names, with any options after it. */
function editing(title, setUp, body) {
	test(title, async () => {
		const server = await edit(['--no-browser', ...setUp().split(' ')]);

		try {
			await page.visit(server.found[0]);
			await body(server.found);
			await page.assertQuiet();
		} finally {
			assert.deepEqual(await server.stop(), [0, null]);
		}
	});
}

function made(file, words, ...more) {
	return () => tedsctl(`new ${words} -o ${file}`, ...more) || file;
}

async function save() {
	await page.click('Save…', 'Save');
	assert.match(await page.text('#notices'), /Saved/);
}

async function create(choice) {
	await page.click('New…');
	await page.choose('Template or kind', choice);
	await page.click('Create');
}

async function add(button, what, choice) {
	await page.click(button);
	await page.choose(what, choice);
	await page.click('Add');
}

function asksBeforeLeaving() {
	return page.run(() => !dispatchEvent(new Event('beforeunload', { cancelable: true })));
}

editing('a value shows what is stored, in its unit, and is saved', made('a.ted', '25 serial=7 Sens@Ref=10mV/g'), async () => {
	assert.equal(await page.run(() => location.hash), '');
	// 100.2 mV/g is 0.01021756 V/(m/s²), and ln(0.01021756 / 5e-7) / ln(1.0003) is 33088.3.
	await page.type('Sensitivity', '100,2 ');
	assert.equal(await page.get('Sensitivity'), '100.19');
	assert.match(await page.line('Sensitivity'), /0\.0049033 to .* step 0\.03 %[^]*100,2 +is stored as 100\.19 mV\/g/);
	await page.choose('Unit of Sensitivity', 'V/(m/s²)');
	assert.equal(await page.get('Sensitivity'), '0.010217');
	await page.click('Bits');
	assert.match(await page.line('Sensitivity'), new RegExp(`76\\+16\\s${(33088).toString(2)}`));
	await page.choose('Axis', 'y');
	await page.choose('Transfer function', 'Present');
	await page.type('Low-pass cut-off', '0.01 kHz');
	assert.ok(await asksBeforeLeaving());
	await page.click('Save…');
	assert.match(await page.text('dialog'), /Sens@Ref\s+9\.999\d+ mV\/g\s+100\.19\d+ mV\/g/);
	await page.click('Save');
	assert.ok(!await asksBeforeLeaving());
	assert.match(tedsctl('get a.ted Sens@Ref --unit mV/g'), /^100\.19/);
	assert.deepEqual(['Direction', 'TF_SP', 'serial'].map((tag) => tedsctl(`get a.ted ${tag}`)), ['y', '10', '7']);
	assert.ok(readFileSync('a.ted').includes('\0\0\0\0\0\0\0\0'), 'a Virtual TEDS has a byte for each bit');
});

editing('a bad value stays in its field; the focus, undo and levels work', made('b.json', '25 MeasID=1'), async () => {
	await page.type('Location ID', '5000');
	assert.equal(await page.get('Location ID'), '5000');
	assert.match(await page.line('Location ID'), /0 to 2046[^]*MeasID.*2046/);
	await page.type('Calibrated by', `abc${KEYS.tab}365`, KEYS.enter);
	assert.equal(await page.run(() => document.activeElement.dataset.path), 'CalPeriod');
	assert.deepEqual([await page.get('CalInitials'), await page.get('CalPeriod'), await page.get('MeasID')],
		['ABC', '365', '5000']);
	await page.click('Save…');
	assert.match(await page.text('#notices'), /First correct MeasID/);
	await page.click('Location ID');
	await page.press(KEYS.escape);
	assert.equal(await page.get('Location ID'), '1');
	await page.click('Undo', 'Undo', 'Redo');
	assert.deepEqual([await page.get('CalInitials'), await page.get('CalPeriod')], ['ABC', '']);
	await page.choose('May change', 'User data');
	assert.deepEqual([await page.get('serial', 'readOnly'), await page.get('CalDate', 'readOnly'),
		await page.get('MeasID', 'readOnly'), await page.get('Axis', 'disabled')], [true, true, false, true]);
	assert.deepEqual(await page.run(() => [...document.querySelectorAll('input, select, textarea')]
		.filter((each) => !each.labels.length && !each.ariaLabel).map((each) => each.id)), []);
	await page.type('Location ID', '2', `${KEYS.control}s`);
	await page.click('Save');
	assert.deepEqual([tedsctl('get b.json MeasID'), JSON.parse(read('b.json')).standard], ['2', 'IEEE 1451.4']);
});

editing('templates and rows are added and removed, and fill the chips', made('c.xml', '25'), async () => {
	// The Basic TEDS has 64 bits, a selector 2, template 25 111, and the end 2. A DS2430A holds 312.
	assert.match(await page.text('.chips'), /179 bits\s+DS2430A\s+133 free\s+DS2431\s+813 free/);
	await add('Add template…', 'Template', 'Calibration table');
	for (const row of [1, 2, 3, 4]) {
		await page.click('Add a row');
		await page.type(`Deviation, row ${row}`, `0.${row}`);
	}
	// 2 + 8 + 1 + 7 for the template, and 37 for each row.
	assert.match(await page.text('.chips'), /345 bits\s+DS2430A\s+33 too many/);
	await page.click('Remove row 2', 'Remove row 3');
	await save();
	assert.equal(tedsctl('get c.xml CalTable'), '2');
	assert.deepEqual([0, 1].map((row) => tedsctl(`get c.xml CalTable[${row}].CalPoint_RangeValue`)), ['0.1', '0.3']);
	await page.click('Remove template 40');
	await save();
	assert.doesNotMatch(read('c.xml'), /CalTable/);
});

editing('a maker\'s template gets its form', () => {
	mkdirSync('tdl');
	writeFileSync('tdl/probe.tdl', `Template 16382, 8, 9, "Probe <i>one</i>"
		TDL_Version_Number 2
		Abstract Keep it <b>dry</b>.
		Enumerate Colour, "red", "green", "blue"
		%Depth, "Depth", CAL, 8, ConRes, 1, 0.25, "", "m"
		Spacing
		%Cap, "Cap", USR, 2, Colour, "e", ""
		%Rating, "Rating", ID, 4, UnInt, "", "" = 9
		EndTemplate\n`);
	return 'probe.ted --templates tdl';
}, async () => {
	await create('Probe <i>one</i>');
	assert.match(await page.text('.abstract'), /^Keep it <b>dry<\/b>\.$/);
	assert.deepEqual(await page.run(() => [...document.querySelectorAll('.spaced')].map((each) => each.dataset.key)), ['Cap']);
	assert.deepEqual([await page.get('Rating'), await page.get('Rating', 'tagName')], ['9', 'OUTPUT']);
	await page.choose('Unit of Depth', 'mm');
	assert.match(await page.line('Depth'), /1000 to 64500 · step 250/);
	await page.type('Depth', '2600');
	assert.equal(await page.get('Depth'), '2500');
	await page.choose('Cap', 'blue');
	await save();
	assert.deepEqual(['Depth', 'Cap'].map((tag) => tedsctl(`get --templates tdl probe.ted ${tag}`)), ['2.5', 'blue']);
});

editing('IEEE 1451.0: the UUID, groups and type codes', made('meta.hex', '1451.0/meta'), async () => {
	await page.type('Latitude', ['1 N', '0 W', '2024-01-01T00:00:10Z', '3'].join(KEYS.tab));
	assert.deepEqual([await page.get('Latitude'), await page.get('Manufacturer')], ['1.00000° N', '3']);
	await add('Add field…', 'Field', 'Control group (type 14)');
	await page.choose('CGroup.GrpType', 'analog event');
	await page.type('CGroup.MemList', '1 2');
	await add('Add field…', 'Field', 'Slow-access time-out (type 11)');
	await page.press(`2${KEYS.enter}`);
	await save();
	const bytes = read('meta.hex').replace(/\s/g, '').toLowerCase();
	// 21 bits for north and 3600 seconds of arc, 21 of zeros, 4 for the 3, 12 for 2024, and 22 for one tick.
	assert.match(bytes, /040a80708000000dfa000001/);
	assert.match(bytes, /0b0440000000.*0e09140101150400010002/);
	await page.click('Remove Control group');
	await save();
	assert.doesNotMatch(tedsctl('decode meta.hex'), /Control group/);
});

editing('IEEE 1451.0: units by name and by exponent', made('channel.teds', '1451.0/channel'), async () => {
	await page.type('Physical units', 'm/s');
	assert.equal(await page.get('PhyUnits.Seconds'), '-1');
	await page.type('PhyUnits.Seconds', '-2');
	await page.choose('Channel type', 'actuator');
	await save();
	// Twice the exponent, plus 128: 0x82 for metres (type 53), and 0x7c for seconds (55).
	assert.match(readFileSync('channel.teds', 'hex'), /0b0101.*350182.*37017c/);
});

editing('IEEE 1451.2', made('two.teds', '1451.2/channel'), async () => {
	await page.type('Physical Units', 'K');
	await page.choose('Unit of Upper', '°C');
	await page.type('Upper', '26.85');
	await save();
	// 300 as a float.
	assert.match(readFileSync('two.teds', 'hex'), /43960000/);
});

editing('every template and kind has a form', () => 'all.json', async () => {
	const failures = await page.run(async () => {
		const { call } = await import('/page/api.js');
		const { allFields, formView } = await import('/page/form.js');
		const { catalogue } = await call('start');
		const found = [];

		for (const template of [...catalogue.templates.map(({ name }) => name), ...catalogue.blocks]) {
			const { sheet } = await call('new', { template });

			formView(sheet.form);
			// Whatever the form offers must be taken: each field's own value or first choice, and each new group.
			for (const { path, choices, views, editable, value, control, fields } of allFields(sheet.form.sections)) {
				const own = control === 'group' && !fields ? 'new' : views?.[0].value ?? value;
				const request = { path, value: choices?.[0] ?? own, unit: views?.[0].unit };

				if (editable && request.value)
					await call('set', { document: sheet.document, ...request }).catch((error) => found.push(`${error}`));
			}
		}
		return found;
	});

	assert.deepEqual(failures, []);
});

const HOSTILE = '<img src=x onerror="document.title=1"></style><script>document.title=1</script>';

editing('text stays text, and plots and the report pass the policy', made('<b>.ted',
	'33 Physical_measurand=N MinPhysVal=0 MaxPhysVal=1kN MinElecVal=0 MaxElecVal=2mV/V', `user_text=${HOSTILE}`), async () => {
	assert.equal(await page.get('User text'), HOSTILE);
	assert.match(await page.text('#heading'), /<b>\.ted/);
	assert.match(await page.text('#figures'), /Characteristic[^]*Signal \(mV\/V\)/);
	await page.type('User text', '<h2>', '');
	await page.click('Save…');
	assert.match(await page.text('dialog'), /<script>[^]*"<h2>"/);
	await page.click('Cancel', 'Undo', 'Report');
	await page.emulate({ media: 'print' });
	const report = await page.run(() => {
		const { shadowRoot } = document.getElementById('paper');

		return { text: shadowRoot.firstChild.innerText, page: document.body.innerText.trim(),
			colour: getComputedStyle(shadowRoot.querySelector('h3')).color,
			strays: shadowRoot.querySelectorAll('img, script').length + document.querySelectorAll('main img').length };
	});

	await page.emulate({});
	assert.ok(report.text.includes(HOSTILE));
	assert.deepEqual([report.colour, report.strays, report.page], ['rgb(20, 80, 140)', 0, '']);
});

editing('pasted cells calibrate', made('cell.ted',
	'33 Physical_measurand=N MinPhysVal=0 MaxPhysVal=10kN MinElecVal=0 MaxElecVal=2mV/V'), async () => {
	await page.click('Calibrate');
	await page.paste('Cells', 'Force\tOutput\n0\t0\n');
	await page.click('Fit');
	assert.match(await page.text('#fit .bad'), /unit/);
	await page.type('Cells', '', '');
	await page.paste('Cells', 'Force [kN]\tOutput [mV/V]\n0\t0\n5\t1,01\n10\t2,02\n');
	await page.type('Initials', 'XY');
	await page.type('Date', '2025-03-01');
	await page.click('Fit');
	assert.match(await page.text('#fit'), /5\s+1\.01\s+-?0\.0000\d\s/);
	await page.click('Take into the form');
	await save();
	assert.ok(Math.abs(tedsctl('get cell.ted MaxElecVal') - 0.00202) < 1e-9);
	assert.deepEqual(['CalDate', 'CalInitials'].map((tag) => tedsctl(`get cell.ted ${tag}`)), ['2025-03-01', 'XY']);
});

editing('a file that has changed is not overwritten', made('d.json', '25 MeasID=1'), async () => {
	await page.type('Location ID', '2');
	await page.click('Save…');
	writeFileSync('d.json', JSON.stringify({ ...JSON.parse(read('d.json')), comment: 'theirs' }));
	const theirs = read('d.json');

	await page.click('Save');
	assert.match(await page.text('dialog'), /d\.json has changed since it was loaded/);
	assert.equal(read('d.json'), theirs);
	await page.click('Cancel', 'Reload', 'Keep the form');
	await save();
	assert.deepEqual([tedsctl('get d.json MeasID'), JSON.parse(read('d.json')).comment], ['2', 'theirs']);
});

editing('damage is shown; a dump is pasted, a file opened and an image downloaded', () => {
	tedsctl('new 25 serial=77 manufacturer_id=17 --chip DS2431 -o sound.bin', `user_text=${'x'.repeat(40)}`);
	const bytes = readFileSync('sound.bin');

	bytes[40] ^= 1;
	writeFileSync('damaged.bin', bytes);
	return 'damaged.bin';
}, async () => {
	assert.match(await page.text('#notices'), /damaged.*checksum/);
	assert.deepEqual([await page.get('Save…', 'disabled'), await page.get('Download…', 'disabled'),
		await page.get('serial', 'tagName')], [true, true, 'OUTPUT']);
	assert.match(await page.run(async () => {
		const { state } = await import('/page/state.js');
		const { call } = await import('/page/api.js');

		return call('write', { ...state.loaded, document: state.loaded.sheet.document }).catch(String);
	}), /damaged/);
	await page.click('Open…');
	await page.paste('Or paste a dump', 'no dump');
	await page.click('Open');
	assert.equal(await page.get('Or paste a dump'), 'no dump');
	await page.type('Or paste a dump', '', '');
	await page.paste('Or paste a dump', readFileSync('sound.bin', 'hex').replace(/../g, '0x$&, '));
	await page.click('Open');
	assert.equal(await page.get('serial'), '77');
	await page.click('Undo', 'Open…');
	await page.act('A file', 'value', { text: `${scratch}/sound.bin` });
	await page.click('Open', 'Download…');
	await page.choose('Form', 'Image of a DS2431');
	await page.click('Download');
	const downloaded = () => readdirSync('.').find((name) => name.endsWith('serial-77.bin'));

	await until(() => downloaded() && statSync(downloaded()).size);
	assert.deepEqual(readFileSync(downloaded()), readFileSync('sound.bin'));
	await page.click('Save…', 'Save');
	assert.notDeepEqual(readFileSync('damaged.bin'), readFileSync('sound.bin'), 'not without consent');
	await page.click('Replace all that is there', 'Save');
	assert.deepEqual(readFileSync('damaged.bin'), readFileSync('sound.bin'));
});

editing('only the page\'s files go without the token, and no request names a file', () => 'e.ted', async ([url, token]) => {
	const post = (action, body, key = token) => fetch(new URL(`api/v1/page/${action}`, url),
		{ method: 'POST', body, headers: { Authorization: `Bearer ${key}` } }).then(({ status }) => status);

	assert.match((await fetch(url)).headers.get('Content-Security-Policy'), /default-src 'none'; script-src 'self';/);
	assert.deepEqual([await post('load', '{}', 'wrong'), await post('load', '['), await post('ports', '{}'),
		await post('open', '{"bytes": "0g"}'), await post('set', '{"document": 5}')], [401, 400, 404, 422, 422]);
	const request = { document: tedsctl('new 25'), file: 'other.ted', sensor: 'other.ted' };

	assert.equal(await post('write', JSON.stringify(request)), 409);
	assert.equal(await post('write', JSON.stringify({ ...request, fingerprint: '0' })), 200);
	assert.deepEqual([existsSync('e.ted'), existsSync('other.ted')], [true, false]);
	await page.visit(url.replace(token, 'wrong'));
	assert.match(await page.text('#notices'), /whole address/);
});

test('the browser gets the token from a private file', async () => {
	mkdirSync('bin');
	writeFileSync('bin/xdg-open', '#!/bin/sh\necho "$*" >opening && mv opening opened\n', { mode: 0o755 });
	const server = await edit(['a.ted'], { env: { ...process.env, PATH: `${scratch}/bin:${process.env.PATH}`,
		XDG_RUNTIME_DIR: scratch } });

	try {
		await until(() => existsSync('opened'));
		assert.ok(!read('opened').includes(server.found[1]));
		assert.equal(statSync(read('opened').trim()).mode & 0o777, 0o600);
		await page.visit(`file://${read('opened').trim()}`);
		assert.equal(await page.get('serial'), '7');
	} finally {
		await server.stop();
	}
	assert.ok(!existsSync(read('opened').trim()));
});
