// SPDX-License-Identifier: MIT
// The page's start, and its frame around the form.
import { call } from './api.js';
import { fitView, setUpCalibration } from './calibrate.js';
import { button, byId, h, notice, option, update } from './dom.js';
import { createDocument, downloadDocument, openDocument } from './files.js';
import { allFields, formView } from './form.js';
import { channelCards, followPorts, isStale, portsView, standing, switchTo } from './ports.js';
import { showFigures, showReport } from './report.js';
import {
	askForPorts, currentSensor, currentSheet, hasUnsavedWork, inOrder, isEdited, load, redraw, state, travel,
} from './state.js';
import { backupsView, listBackups, storeDocument } from './writing.js';

/** @type {[Tab, string][]} */
const TABS = [['sheet', 'Data sheet'], ['calibrate', 'Calibrate'], ['report', 'Report'], ['backups', 'Backups']];

function isSound() {
	return currentSheet()?.form.damaged === false;
}

function mayStore() {
	return Boolean(state.site?.writable && isSound() && (state.site.file || currentSensor()));
}

/** @param {string} label @param {() => unknown} work @param {import('./dom.js').Properties} [properties] */
function tool(label, work, properties) {
	return button(label, () => inOrder(work), { 'data-key': label, ...properties });
}

/** @param {Replies['start']} site */
function toolsView({ file, writable }) {
	return [
		tool('New…', createDocument),
		tool('Open…', openDocument),
		tool('Download…', downloadDocument, { disabled: !isSound() }),
		h('span', { class: 'divider' }),
		button('Undo', () => travel(-1), { disabled: state.position === 0 }),
		button('Redo', () => travel(1), { disabled: state.position === state.history.length - 1 }),
		tool('Reload', () => switchTo(state.loaded?.sensor), { disabled: !file && !currentSensor() }),
		h('span', { class: 'standing' }, !writable && 'Read-only: started without --allow-write'),
		tool(file ? 'Save…' : 'Write to sensor…', storeDocument, { class: 'primary', disabled: !mayStore() }),
	];
}

function headingView() {
	const sheet = currentSheet();
	const origin = state.site?.file ?? state.loaded?.sensor;

	return [
		h('div', {}, h('h1', {}, sheet?.summary.identity ?? (origin ? 'No TEDS' : 'TEDS bench')),
			h('p', {}, [sheet?.summary.title, sheet?.form.standard, origin].filter(Boolean).join(' · '))),
		isEdited() && h('b', { class: 'edited' }, 'Edited'),
		sheet && standing(sheet.summary),
	];
}

/** @param {Field[]} fields */
function noticesView(fields) {
	const form = currentSheet()?.form;
	const atFields = new Set(fields.flatMap((field) => field.warnings));
	const { sensor, message } = state.loaded ?? {};

	return [
		...state.news.map(({ tone, text }) => notice(tone, text)),
		sensor && !currentSensor() && notice('soon', `${sensor} is no longer there.`),
		isStale() && !state.pending && notice('soon', `${sensor} has changed since it was loaded. Reload it before you write.`),
		currentSensor()?.warning && notice('soon', currentSensor()?.warning),
		form?.fault && notice(form.damaged ? 'bad' : 'soon', form.damaged &&
			'This TEDS is damaged, and cannot be edited or saved. ', form.fault),
		!form && message && notice(currentSensor()?.state === 'blank' ? '' : 'bad', message),
		...form?.warnings.filter((text) => !atFields.has(text)).map((text) => notice('soon', text)) ?? [],
	];
}

/** @param {Tab} tab */
function hasTab(tab) {
	if (tab === 'calibrate')
		return currentSheet()?.form.append !== undefined;
	return tab === 'backups' ? Boolean(currentSensor()) : tab === 'sheet' || isSound();
}

/** @param {Tab} tab */
async function openTab(tab) {
	if (tab === 'backups')
		await listBackups();
	state.tab = tab;
}

function tabsView() {
	return [
		...TABS.map(([tab, label]) => hasTab(tab) &&
			tool(label, () => openTab(tab), { class: 'tab', 'aria-current': tab === state.tab && 'page' })),
		state.tab === 'sheet' && currentSheet() && h('div', { class: 'buttons' },
			h('label', {}, 'May change', h('select', {
				id: 'access',
				value: state.access,
				onchange(event) {
					state.access = event.target.value;
					redraw();
				},
			}, option('USR', 'User data'), option('CAL', 'Calibration too'), option('ID', 'Everything'))),
			button('Bits', () => {
				state.showsBits = !state.showsBits;
				redraw();
			}, { 'aria-pressed': String(state.showsBits) })),
	];
}

/** @param {Form['chips']} chips */
function chipsCard(chips) {
	return chips.length > 0 && h('section', { class: 'card chips' },
		h('h2', {}, 'Memory', h('span', { class: 'limits' }, `${chips[0].used} bits`)),
		chips.map(({ name, used, capacity }) => h('label', { class: name === currentSensor()?.chip && 'present' },
			name, h('meter', { max: capacity, value: used, class: used > capacity && 'over' }),
			h('span', { class: used > capacity && 'bad' }, used > capacity ?
				`${used - capacity} too many` : `${capacity - used} free`))));
}

function emptyView() {
	return h('p', { class: 'empty' }, state.site && (state.loaded ? 'Make a TEDS for it with New, or take one with Open.' :
		'Choose a sensor, make a TEDS with New, or take one with Open.'));
}

/**
 * What the report was last made of.
 * @type {Sheet | undefined}
 */
let reported;

function drawPanels() {
	const sheet = currentSheet();

	for (const [tab] of TABS)
		byId(tab).hidden = tab !== state.tab;
	byId('side').hidden = state.tab !== 'sheet' || !sheet;
	byId('sheet').classList.toggle('with-bits', state.showsBits);
	update(byId('sheet'), sheet ? formView(sheet.form) : [emptyView()]);
	update(byId('gauges'), [...channelCards(), chipsCard(sheet?.form.chips ?? [])]);
	update(byId('fit'), [fitView()]);
	update(byId('backups'), [backupsView()]);
	showFigures(sheet?.figures ?? '');
	if (state.tab === 'report' && reported !== sheet) {
		reported = sheet;
		inOrder(() => showReport().catch((error) => {
			reported = undefined;
			state.tab = 'sheet';
			throw error;
		}));
	}
}

function draw() {
	const fields = allFields(currentSheet()?.form.sections ?? []);
	const focused = document.activeElement;

	// What was typed into a field that has gone could never be corrected.
	for (const path of state.typed.keys()) {
		if (!fields.some((field) => field.path === path)) {
			state.typed.delete(path);
			state.problems.delete(path);
		}
	}
	if (!hasTab(state.tab))
		state.tab = 'sheet';
	byId('ports').hidden = !state.box;
	update(byId('ports'), state.box ? portsView(state.box) : []);
	update(byId('tools'), state.site ? toolsView(state.site) : []);
	update(byId('heading'), headingView());
	update(byId('notices'), noticesView(fields));
	update(byId('tabs'), tabsView());
	drawPanels();
	document.body.classList.toggle('busy', state.pending > 0);
	document.title = `${isEdited() ? '• ' : ''}${currentSheet()?.summary.identity ?? 'No TEDS'} – TEDS bench`;
	if (focused && !focused.isConnected)
		byId('main').focus({ preventScroll: true });
}

/**
 * While something is being typed, undo is the browser's.
 * @param {KeyboardEvent} event
 */
function onShortcut(event) {
	const key = event.key.toLowerCase();
	const { target } = event;

	if (!(event.ctrlKey || event.metaKey) || !(target instanceof HTMLElement) || target.closest('dialog, form'))
		return;
	if (key === 's' && mayStore()) {
		target.blur();
		target.focus();
		inOrder(storeDocument);
	} else if (key === 'z' && !state.typed.size) {
		travel(event.shiftKey ? 1 : -1);
	} else {
		return;
	}
	event.preventDefault();
}

async function start() {
	state.site = await call('start');
	if (state.site.file) {
		await load();
		return;
	}
	state.access = 'CAL';
	state.box = await askForPorts();
	followPorts();
}

addEventListener('redraw', draw);
addEventListener('keydown', onShortcut);
addEventListener('hashchange', () => state.site || inOrder(start));
addEventListener('beforeunload', (event) => hasUnsavedWork() && event.preventDefault());
setUpCalibration();
inOrder(start);
