// SPDX-License-Identifier: MIT
// Pictures of the page on simulated sensors, into the folder that is named. The README has one.
import { mkdirSync } from 'node:fs';
import { Browser, tedsctl, until } from './browser.mjs';
import { Guest } from './guest.mjs';

const folder = process.argv[2];
const daysAgo = (days) => new Date(Date.now() - days * 86_400_000).toISOString().slice(0, 10);
const maker = 'manufacturer_id=16382 CalPeriod=365 CalInitials=LAB';

mkdirSync('data');
tedsctl(`new 25 ${maker} model=352C33 serial=20514 Sens@Ref=100.2mV/g TF_HP_S=0.5 Direction=z Weight=5.8 Sign=Positive ` +
	`Transfer_function=Present TF_SP=40000 TF_KPr=50000 TF_KPq=12 TF_SL=-1.5 TempCoef=0.06 Reffreq=100 RefTemp=23 ` +
	`MeasID=12 CalDate=${daysAgo(100)} --chip DS2431 -o data/1.bin`);
tedsctl(`new 33 ${maker} model=9 serial=7731 Physical_measurand=N MinPhysVal=0 MaxPhysVal=20kN MinElecVal=0 ` +
	`MaxElecVal=2mV/V CalDate=${daysAgo(350)} --chip DS2433 -o data/2.bin`);
tedsctl(`new 27 ${maker} model=418 serial=3012 Sens@Ref=50mV/Pa CalDate=${daysAgo(400)} --chip DS2431 -o data/3.bin`);

const [guest, page] = await Promise.all([Guest.boot('data'), Browser.launch()]);

async function take(name, screen = {}) {
	await page.emulate(screen);
	await page.screenshot(`${folder}/${name}.png`);
	await page.emulate({});
}

try {
	await guest.sh(`teds-sim add-port --class 1 --label spindle; teds-sim add-port --class 2 --label press
		teds-sim add-port --class 1 --label cabin; teds-sim add-port --class 2; teds-sim add-port --class 2
		teds-sim plug mmi0 DS2431 1.bin --serial 5ca657; teds-sim plug mmi1 DS2433 2.bin --serial 21f0c4
		teds-sim plug mmi2 DS2431 3.bin --serial 5cb102; teds-sim plug mmi3 DS2430A --serial 3e9a71
		echo 1 >/sys/class/mmi/mmi2/locked; teds-sim signal mmi0 sine 159.2 0.1417; mkdir -p /etc/teds
		printf '[spindle]\\nport=mmi0\\nunit=g\\nsettling=0\\ninput=iio:%s/voltage0\\n' \
			$(teds-sim add-adc mmi0) >/etc/teds/channels.conf`);
	await page.visit(await guest.serve('--allow-write'));
	await page.click('serial 20514');
	await until(() => page.get('Read spindle', 'tagName'));
	await page.click('Read spindle');
	await page.type('Sensitivity', '101.5');
	await take('light');
	await take('tablet-light', { width: 820, height: 1180, touch: true });
	await take('tablet-dark', { width: 1180, height: 820, touch: true, scheme: 'dark' });
	await page.click('Bits');
	await take('dark', { scheme: 'dark' });
	await page.click('Bits', 'Write to sensor…');
	await take('write');
	await page.click('Change calibration data', 'Write', 'Backups');
	await take('backups');
	await page.click('Report');
	await take('report');
	await page.click('serial 7731', 'Calibrate');
	await page.paste('Cells', 'Force [kN]\tOutput [mV/V]\n0\t0\n5\t0.5031\n10\t1.0042\n15\t1.5033\n20\t2.0004\n');
	await page.click('Fit');
	await take('calibrate');
	await page.click('Take into the form');
	await take('table', { height: 1400 });
	for (const kind of ['meta', 'channel']) {
		await page.click('New…');
		await page.choose('Template or kind', `1451.0 · ${kind}`);
		await page.click('Create');
		await take(`1451.0-${kind}`);
	}
} finally {
	await page.quit();
	await guest.stop();
}
