// SPDX-License-Identifier: MIT
// All that the page knows, and the steps that change its document.
import { call, messageOf } from './api.js';

export const state = {
	/** @type {Replies['start'] | null} */
	site: null,
	/** @type {Replies['ports'] | null} */
	box: null,
	/**
	 * The file or sensor as it was loaded.
	 * @type {(Replies['load'] & { sensor?: string }) | null}
	 */
	loaded: null,
	/**
	 * What undo and redo step through.
	 * @type {(Sheet | undefined)[]}
	 */
	history: [undefined],
	position: 0,
	/** The document that was last downloaded. */
	downloaded: '',
	/**
	 * Text that is not stored yet, by path.
	 * @type {Map<string, string>}
	 */
	typed: new Map(),
	/**
	 * Why it was refused, by path.
	 * @type {Map<string, string>}
	 */
	problems: new Map(),
	/** @type {Edit | null} */
	lastEdit: null,
	/**
	 * Absent fields that have been given a control.
	 * @type {Set<string>}
	 */
	revealed: new Set(),
	/**
	 * The unit that each field is shown in.
	 * @type {Map<string, string>}
	 */
	units: new Map(),
	/** @type {Access} */
	access: 'ID',
	/** @type {Tab} */
	tab: 'sheet',
	showsBits: false,
	/** @type {{ tone: string, text: string }[]} */
	news: [],
	pending: 0,
};

let queue = Promise.resolve();

export function redraw() {
	dispatchEvent(new Event('redraw'));
}

export function currentSheet() {
	return state.history[state.position];
}

/** The loaded sensor as it is now, if it is plugged in. */
export function currentSensor() {
	return state.box?.ports.flatMap((port) => port.sensors)
		.find((sensor) => sensor.name === state.loaded?.sensor);
}

export function isEdited() {
	return currentSheet()?.document !== state.loaded?.sheet?.document;
}

export function hasUnsavedWork() {
	return state.typed.size > 0 || (isEdited() && currentSheet()?.document !== state.downloaded);
}

/** @param {string} tone @param {string} text */
export function tell(tone, text) {
	state.news.push({ tone, text });
}

/**
 * Run the work after all that came before, so that each edit starts from the last one's result.
 * @param {() => unknown} work
 */
export function inOrder(work) {
	state.pending++;
	redraw();
	queue = queue.then(async () => {
		state.news = [];
		try {
			await work();
		} catch (error) {
			tell('bad', messageOf(error));
		}
		state.pending--;
		redraw();
	});
}

/** @param {Sheet} sheet */
export function push(sheet) {
	state.history.splice(++state.position, Infinity, sheet);
}

function forgetTyping() {
	state.typed.clear();
	state.problems.clear();
	state.revealed.clear();
	state.lastEdit = null;
}

/**
 * Another TEDS in the place of this one, as a step that can be undone.
 * @param {Sheet} sheet
 */
export function replace(sheet) {
	forgetTyping();
	push(sheet);
	state.tab = 'sheet';
}

/** @param {number} steps */
export function travel(steps) {
	inOrder(() => {
		forgetTyping();
		state.position = Math.max(0, Math.min(state.history.length - 1, state.position + steps));
	});
}

/**
 * Add or remove something.
 * @param {Edit} edit
 */
export function reshape(edit) {
	inOrder(async () => {
		state.lastEdit = null;
		push((await call('set', { document: currentSheet()?.document, ...edit })).sheet);
	});
}

/**
 * Store a field's value, or keep it in the field with the reason why not.
 * @param {Edit} edit
 */
export function enter(edit) {
	state.typed.set(edit.path, edit.value);
	inOrder(async () => {
		state.problems.delete(edit.path);
		try {
			push((await call('set', { document: currentSheet()?.document, ...edit })).sheet);
		} catch (error) {
			state.problems.set(edit.path, messageOf(error));
			return;
		}
		state.lastEdit = edit;
		state.revealed.delete(edit.path);
		if (state.typed.get(edit.path) === edit.value)
			state.typed.delete(edit.path);
	});
}

/** The document, unless the form shows something that it does not hold. */
export function finishedDocument() {
	if (state.typed.size) {
		state.tab = 'sheet';
		throw new Error(`First correct ${[...state.typed.keys()].join(', ')}, or press Escape there.`);
	}
	return currentSheet()?.document;
}

/** @returns {Promise<Replies['ports']>} */
export function askForPorts() {
	return call('ports').catch((error) => ({ ports: [], message: messageOf(error) }));
}

/** @param {string} [sensor] none for the file */
export async function load(sensor) {
	const loaded = { ...await call('load', { sensor }), sensor };

	if (sensor)
		state.box = await askForPorts();
	state.loaded = loaded;
	state.history = [state.loaded.sheet];
	state.position = 0;
	forgetTyping();
}
