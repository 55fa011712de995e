// SPDX-License-Identifier: MIT
// Saving the file, writing a sensor and restoring a backup: show the change, ask, and do it.
import { call } from './api.js';
import { ask, checkbox } from './dialogs.js';
import { button, changeTable, h, notice, table } from './dom.js';
import { currentSensor, finishedDocument, hasUnsavedWork, inOrder, load, state, tell } from './state.js';

/** @type {{ urn?: string, backups: Backup[] }} */
let listed = { backups: [] };

/**
 * What a person must agree to, one by one.
 * @param {Needs} needs
 */
function consents({ access, lock, doubtful, damaged }) {
	return [
		damaged && 'Replace all that is there now. It is damaged, or was never a TEDS.',
		!damaged && access === 'CAL' && 'Change calibration data. Measurements will use the new values.',
		!damaged && access === 'ID' && 'Change what the maker has stated: the sensor’s identity or its kind.',
		lock && 'Lock this DS2430A for ever. Its maker, model and serial number can never be changed again, ' +
			'not even from a backup.',
		doubtful && 'Write it in spite of the warning.',
	].map((text) => text && checkbox(text, { required: true }));
}

/** @param {Replies['write']} outcome @param {string} name */
function tellOutcome({ rows, backup, warnings = [] }, name) {
	tell('valid', rows === undefined ? `Saved ${name}.` :
		`Wrote and verified ${rows} ${rows === 1 ? 'row' : 'rows'} of ${name}. Backup: ${backup}`);
	for (const warning of warnings)
		tell('soon', warning);
}

/** @param {string} verb @param {{ document?: string, backup?: number }} contents */
async function store(verb, contents) {
	const { sensor, fingerprint } = state.loaded ?? {};
	const name = sensor ?? state.site?.file ?? '';
	const request = { ...contents, sensor, fingerprint };
	const { needs, changes, rows, warnings } = await call('plan', request);

	if (rows === 0) {
		tell('valid', `${name} holds this already.`);
		return;
	}
	const done = await ask(`${verb} ${name}?`, [
		changes.length ? h('div', { class: 'scrolling' }, changeTable(changes)) : h('p', {}, 'No value changes.'),
		...warnings?.map((warning) => notice('soon', warning)) ?? [],
		contents.backup !== undefined && hasUnsavedWork() && notice('soon', 'Your edits in the form will be dropped.'),
		...consents(needs),
		sensor && h('p', { class: 'limits' }, 'The chip is backed up first and read back afterwards. ' +
			'On a Class 1 port the analog signal is cut meanwhile.'),
	], {
		async [verb]() {
			tellOutcome(await call('write', { ...request, access: needs.access, lock: needs.lock }), name);
		},
	});

	if (done)
		await load(sensor);
	if (state.tab === 'backups')
		await listBackups();
}

export function storeDocument() {
	return store(state.loaded?.sensor ? 'Write' : 'Save', { document: finishedDocument() });
}

export async function listBackups() {
	const urn = currentSensor()?.urn;

	listed = { urn, backups: urn ? (await call('backups', { urn })).list.backups : [] };
}

export function backupsView() {
	const backups = listed.urn === currentSensor()?.urn ? listed.backups : [];

	return h('section', { class: 'card' }, h('h2', {}, 'Backups'), backups.length ?
		table('list', ['No.', 'Made', 'Held', 'Serial number', 'Calibrated', ''], backups.map((backup) => [
			String(backup.number), backup.time, backup.state === 'ok' ? 'a sound TEDS' : backup.state,
			String(backup.serial ?? ''), backup.calibrated,
			button('Restore…', () => inOrder(() => store('Restore', { backup: backup.number })),
				{ 'aria-label': `Restore backup ${backup.number}`, disabled: !state.site?.writable }),
		])) :
		h('p', { class: 'abstract' }, 'This sensor has none yet. Each write makes one of what it replaces.'));
}
