// SPDX-License-Identifier: MIT
// The control of one field, and what is said beside it.
import { byId, h, option } from './dom.js';
import { enter, redraw, state } from './state.js';

/** @type {Access[]} */
const LEVELS = ['USR', 'CAL', 'ID'];

/** @param {Access} access */
export function mayChange(access) {
	return LEVELS.indexOf(access) <= LEVELS.indexOf(state.access);
}

/** @param {Field} field */
export function isOpen(field) {
	return field.editable && mayChange(field.access);
}

/** @param {Field} field */
export function idOf(field) {
	return `field-${encodeURIComponent(field.path)}`;
}

/** @param {Field} field */
export function viewOf(field) {
	return field.views?.find((view) => view.unit === state.units.get(field.path)) ?? field.views?.[0];
}

/** @param {Field} field */
function shownValue(field) {
	return viewOf(field)?.value ?? field.value;
}

/** @param {Field} field @param {() => string} read what the field's controls hold */
function typingProperties(field, read) {
	const { path } = field;
	const onchange = () => state.typed.has(path) && enter({ path, value: read(), unit: viewOf(field)?.unit });

	return {
		'data-path': path,
		'aria-invalid': state.problems.has(path) && 'true',
		'aria-describedby': `${idOf(field)}-remarks`,
		readonly: !isOpen(field),
		autocomplete: 'off',
		autocapitalize: 'off',
		spellcheck: 'false',
		oninput() {
			state.problems.delete(path);
			if (read() === shownValue(field) && !state.pending)
				state.typed.delete(path);
			else
				state.typed.set(path, read());
			redraw();
		},
		onchange,
		/** @param {KeyboardEvent} event */
		onkeydown(event) {
			// What was refused may pass now, in another unit or another case.
			if (event.key === 'Enter' && field.views && state.problems.has(path) && !state.pending)
				onchange();
			if (event.key !== 'Escape')
				return;
			state.typed.delete(path);
			state.problems.delete(path);
			redraw();
		},
	};
}

/** @param {Field} field @param {string} [name] where no label names it */
function textControl(field, name) {
	const value = state.typed.get(field.path) ?? shownValue(field);
	const read = () => /** @type {HTMLInputElement} */ (byId(idOf(field))).value;
	const common = { id: idOf(field), 'aria-label': name, value, ...typingProperties(field, read) };

	if (field.control === 'lines' || value.includes('\n'))
		return h('textarea', { ...common, rows: Math.min(8, value.split('\n').length + Math.floor(value.length / 48)) });
	return h('input', { ...common, class: field.control, placeholder: 'not specified' });
}

/** @param {Field} field @param {string} [name] */
function choiceControl(field, name) {
	const choices = field.choices ?? [];

	return h('select', {
		id: idOf(field),
		'data-path': field.path,
		'aria-label': name,
		value: state.typed.get(field.path) ?? field.value,
		disabled: !isOpen(field),
		'aria-invalid': state.problems.has(field.path) && 'true',
		onchange: (event) => enter({ path: field.path, value: event.target.value }),
		onkeydown: typingProperties(field, () => '').onkeydown,
	}, (choices.includes(field.value) ? choices : [field.value, ...choices])
		.map((choice) => option(choice, choice || 'not specified')));
}

/**
 * It is stored once all its parts are filled in, or none.
 * @param {Field} field
 */
function partsControl(field) {
	const { parts = [], separator = '', path } = field;
	const values = () => [...byId(idOf(field)).querySelectorAll('input')].map((input) => input.value);
	const read = () => values().some(Boolean) ?
		values().map((value, index) => parts[index].prefix + value).join(separator) : '';
	const typing = typingProperties(field, read);
	const onchange = () => (values().every(Boolean) || !read()) && typing.onchange();

	return h('div', { class: 'quartet', id: idOf(field), role: 'group', 'aria-label': field.label },
		parts.map(({ label, value, example }, index) => h('label', {}, label, h('input', {
			...typing, onchange, placeholder: example, value: state.typed.has(path) ? values()[index] : value,
		}))));
}

/** @param {Field} field @param {string} [name] */
export function control(field, name) {
	switch (field.control) {
	case 'fixed':
		return h('output', { id: idOf(field), 'data-path': field.path, 'aria-label': name, 'aria-live': 'off' },
			field.value);
	case 'choice':
		return choiceControl(field, name);
	case 'parts':
		return partsControl(field);
	default:
		return textControl(field, name);
	}
}

/**
 * It changes how the fields are shown, and never what they hold.
 * @param {Field[]} fields
 */
export function unitControl(fields) {
	const [first] = fields;

	if (!first.views || first.views.length < 2)
		return h('span', { class: 'unit' }, viewOf(first)?.unit);
	return h('select', {
		class: 'unit',
		'aria-label': `Unit of ${first.label}`,
		value: viewOf(first)?.unit,
		onchange(event) {
			for (const field of fields)
				state.units.set(field.path, event.target.value);
			redraw();
		},
	}, first.views.map((view) => option(view.unit)));
}

/** @param {Field} field */
export function limitsOf(field) {
	const view = viewOf(field);

	return field.hint || [view?.range, view?.step && `step ${view.step}`.replace(/ /g, '\u00a0')].filter(Boolean).join(' · ');
}

/** @param {Field} field */
export function remarks(field) {
	const problem = state.problems.get(field.path);
	const edit = state.lastEdit;
	const stored = shownValue(field);
	const differs = edit?.path === field.path && edit.value !== stored && !problem &&
		Number(edit.value) !== Number(stored) && !field.warnings.length;

	return h('div', { class: 'remarks', id: `${idOf(field)}-remarks` },
		problem && h('p', { class: 'bad', role: 'alert' }, problem),
		differs && h('p', { role: 'status' },
			`${edit.value} is stored as ${stored ? `${stored} ${viewOf(field)?.unit ?? ''}` : 'not specified'}`),
		field.warnings.map((warning) => h('p', { class: 'soon' }, warning)));
}

/** @param {Field} field */
export function bits({ bits: span }) {
	return state.showsBits && h('span', { class: 'bits' },
		span && [h('span', {}, `${span.offset}+${span.count}`), h('code', {}, span.digits)]);
}
