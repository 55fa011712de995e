// SPDX-License-Identifier: MIT
// The box's ports and sensors, kept up to date, and their channels' readings.
import { call, messageOf } from './api.js';
import { ask } from './dialogs.js';
import { button, fixed, h, notice } from './dom.js';
import {
	askForPorts, currentSensor, currentSheet, hasUnsavedWork, inOrder, isEdited, load, push, redraw, state,
} from './state.js';

const LOOK_EVERY_MS = 1000;

/** @type {Record<string, string>} */
const LINES = { empty: 'Nothing plugged in', short: 'The line is shorted', error: 'No sound answer', pending: 'A scan is due' };

/**
 * By sensor and channel.
 * @type {Map<string, HTMLElement>}
 */
const readings = new Map();

/** Whether the loaded sensor holds something else by now. */
export function isStale() {
	const sensor = currentSensor();

	return sensor !== undefined && sensor.fingerprint !== state.loaded?.fingerprint;
}

/** The answer comes from the driver's cache. Unlike events, it also tells of locks and modes. */
export async function followPorts() {
	for (;;) {
		await new Promise((resolve) => setTimeout(resolve, LOOK_EVERY_MS));
		if (document.hidden)
			continue;
		const { loaded } = state;
		const box = await askForPorts();

		if (loaded !== state.loaded)
			continue;
		state.box = box;
		if (isStale() && !state.pending && !isEdited() && !state.typed.size)
			inOrder(() => load(loaded?.sensor));
		redraw();
	}
}

/** @param {string} [sensor] none for the file */
export async function switchTo(sensor) {
	const sheet = currentSheet();

	if (!hasUnsavedWork()) {
		await load(sensor);
	} else {
		await ask('The form has unsaved changes', [h('p', {},
			`Load what ${sensor ?? state.site?.file} holds, or keep the form’s TEDS to put in its place?`)], {
			async 'Keep the form'() {
				await load(sensor);
				if (sheet)
					push(sheet);
			},
			'Discard and load': () => load(sensor),
		});
	}
	state.tab = 'sheet';
}

/** @param {Summary} summary */
export function standing({ standing: text, tone, due }) {
	return h('span', { class: 'standing' }, h('b', { class: tone }, text), due && `due ${due}`);
}

/** @param {Sensor} sensor */
function sensorButton({ name, urn, chip, state: condition, summary }) {
	return h('button', {
		class: 'sensor',
		'data-key': name,
		'aria-current': name === state.loaded?.sensor && 'true',
		onclick: () => name === state.loaded?.sensor || inOrder(() => switchTo(name)),
	},
	h('strong', {}, summary.identity ?? (condition === 'blank' ? 'Blank chip' : 'No TEDS')),
	summary.title && h('span', {}, summary.title),
	h('span', {}, `${chip ?? 'missing'} · ${urn}`),
	(summary.identity || summary.tone === 'bad') && standing(summary),
	!['ok', 'blank', 'damaged'].includes(condition) && h('b', { class: 'soon' }, condition));
}

/** @param {Port} port */
function portView(port) {
	const scan = () => inOrder(() => call('scan', { port: port.name }));

	return h('section', { 'data-key': port.name },
		h('h2', {}, port.label || port.name,
			h('span', { class: 'limits' }, [port.label && port.name, `Class ${port.class}`].filter(Boolean).join(' · ')),
			port.mode === 'digital' && h('b', { class: 'soon' }, 'Digital'),
			port.locked ? h('b', { class: 'soon' }, 'Locked') : state.site?.writable && button('Scan', scan, {
				'aria-label': `Scan ${port.name}`,
				title: 'Read the port afresh. On a Class 1 port this cuts the signal for a moment.',
			})),
		port.sensors.map(sensorButton),
		(port.message || LINES[port.line]) && h('p', { class: port.line === 'empty' ? 'limits' : 'soon' },
			port.message || LINES[port.line]));
}

/** @param {Replies['ports']} box */
export function portsView({ ports, message }) {
	return [...ports.map(portView), message ? notice('soon', message) : !ports.length && notice('', 'There are no ports.')];
}

/** @param {Reading} reading */
function readingView({ unit, count, mean, rms, peak, warnings }) {
	const decimals = Math.min(12, Math.max(0, 3 - Math.floor(Math.log10(peak || 1))));
	/** @param {string} name @param {number} value */
	const figure = (name, value) => h('div', {}, h('dt', {}, name),
		h('dd', {}, fixed(value, decimals), ' ', h('small', {}, unit)));

	return h('div', {}, h('dl', { class: 'reading' }, figure('Mean', mean), figure('RMS', rms), figure('Peak', peak)),
		h('p', { class: 'abstract' }, `${count} single readings at ${new Date().toTimeString().slice(0, 8)}`),
		warnings.map((warning) => notice('soon', warning)));
}

/** A reading is asked for, since it takes the converter's time. It is by the TEDS in the chip. */
export function channelCards() {
	const sensor = currentSensor();
	const port = state.box?.ports.find((each) => sensor && each.sensors.includes(sensor));

	return port?.channels.map((channel) => {
		const key = `${sensor?.fingerprint} ${channel}`;
		const read = () => inOrder(async () => readings.set(key, await call('glance', { channel })
			.then(({ reading }) => readingView(reading), (error) => notice('soon', messageOf(error)))));

		return h('section', { class: 'card', 'data-key': channel },
			h('h2', {}, `Channel ${channel}`, button('Read', read, { 'aria-label': `Read ${channel}` })),
			h('div', { role: 'status' }, readings.get(key)?.cloneNode(true)));
	}) ?? [];
}
