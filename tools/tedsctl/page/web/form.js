// SPDX-License-Identifier: MIT
// The form: sections, groups and tables of fields, as the library describes them.
import { bits, control, idOf, isOpen, limitsOf, mayChange, remarks, unitControl } from './controls.js';
import { button, h, option } from './dom.js';
import { choose } from './dialogs.js';
import { inOrder, redraw, reshape, state } from './state.js';

/** @param {Edit | undefined} edit @param {string} what @param {boolean} allowed */
function removeButton(edit, what, allowed) {
	const name = `Remove ${what}`;

	return edit && allowed ? button('×', () => reshape(edit), { class: 'remove', 'aria-label': name, title: name }) :
		h('span', { class: 'remove' });
}

/** @param {Field} field */
function typeCode(field) {
	return field.code !== undefined && h('code', { class: 'type', title: 'Type code' }, String(field.code));
}

/** @param {Field} field */
function fieldRow(field) {
	return h('div', { class: `field ${field.control}${field.spaced ? ' spaced' : ''}`, 'data-key': field.path },
		h('label', { for: idOf(field), title: field.path }, typeCode(field), field.label),
		h('div', { class: 'entry' }, control(field), field.control === 'number' && unitControl([field])),
		h('span', { class: 'limits' }, field.unverified ? h('b', { class: 'soon' }, 'unverified') : limitsOf(field)),
		bits(field),
		h('span', { class: 'access', title: 'Access level' }, field.editable && field.access),
		removeButton(field.remove, field.label, isOpen(field)),
		remarks(field));
}

/** @param {Field} array @param {Container[]} rows */
function grid(array, rows) {
	const columns = rows[0].fields ?? [];

	return h('table', { class: 'grid' },
		h('thead', {}, h('tr', {}, h('th', {}, 'No.'), columns.map((first, index) => h('th', { scope: 'col' },
			first.label, ' ', unitControl(rows.flatMap((row) => row.fields?.[index] ?? [])),
			h('span', { class: 'limits' }, limitsOf(first)))), h('td', {}))),
		h('tbody', {}, rows.map((row, index) => h('tr', {},
			h('th', { scope: 'row' }, String(index + 1)),
			row.fields?.map((field) => h('td', {},
				control(field, `${field.label}, row ${index + 1}`), bits(field), remarks(field))),
			h('td', {}, removeButton(row.remove, `row ${index + 1} of ${array.label}`, isOpen(array)))))));
}

/**
 * Rows that hold tables themselves are groups.
 * @param {Field} array @returns {HTMLElement}
 */
function arrayBlock(array) {
	const { add, rows = [] } = array;
	const isFlat = rows.length > 0 && rows[0].fields?.every((field) => !field.rows);

	return h('div', { class: `group${array.spaced ? ' spaced' : ''}`, 'data-key': array.path },
		h('h3', {}, array.label, h('span', { class: 'limits' }, array.hint), bits(array)),
		isFlat ? grid(array, rows) : rows.map((row, index) => h('div', { class: 'group' },
			h('h3', {}, `Row ${index + 1}`,
				removeButton(row.remove, `row ${index + 1} of ${array.label}`, isOpen(array))),
			contents(row))),
		add && isOpen(array) && h('div', { class: 'adder', 'data-key': 'add' },
			button('Add row', () => reshape(add), { 'aria-label': `Add a row to ${array.label}` })));
}

/** @param {Field} field @returns {HTMLElement[]} */
function block(field) {
	if (field.rows)
		return [arrayBlock(field)];
	if (!field.fields)
		return [fieldRow(field)];
	const isGroup = field.control === 'group' && !field.value;
	const group = h('div', { class: 'group', 'data-key': `${field.path}.` },
		isGroup && h('h3', {}, typeCode(field), field.label, removeButton(field.remove, field.label, isOpen(field))),
		contents(field));

	return isGroup ? [group] : [fieldRow(field), group];
}

/**
 * A group is added at once, and any other field when it gets a value.
 * @param {Field[]} absent
 */
async function addField(absent) {
	const path = await choose('Add a field', 'Field', 'Add', absent.map((field) =>
		option(field.path, field.code === undefined ? field.label : `${field.label} (type ${field.code})`)));
	const field = absent.find((each) => each.path === path);

	if (field?.control === 'group') {
		reshape({ path: field.path, value: 'new' });
	} else if (field) {
		state.revealed.add(field.path);
		redraw();
		document.getElementById(idOf(field))?.focus();
	}
}

/** @param {Container} container @returns {HTMLElement[]} */
function contents({ fields = [], absent = [] }) {
	const offered = absent.filter((field) => state.revealed.has(field.path) || (field.needed && field.control !== 'group'));
	const hidden = absent.filter((field) => isOpen(field) && !offered.includes(field));
	const shown = [...fields, ...offered].flatMap(block);

	if (hidden.length) {
		shown.push(h('div', { class: 'adder', 'data-key': 'add' },
			button('Add field…', () => inOrder(() => addField(hidden)))));
	}
	return shown;
}

/** @param {Section} section */
function sectionCard(section) {
	return h('section', { class: 'card', 'data-key': section.remove?.path ?? section.title },
		h('h2', {}, section.title, section.template && h('span', { class: 'limits' }, `Template ${section.template}`),
			removeButton(section.remove, `template ${section.template}`,
				allFields([section]).every((field) => !field.editable || mayChange(field.access)))),
		section.abstract && h('p', { class: 'abstract' }, section.abstract.trim()),
		contents(section));
}

export function templateOptions() {
	return state.site?.catalogue.templates.map(({ name, title }) => option(name, `${name} · ${title}`)) ?? [];
}

/** @param {string} value */
async function addTemplate(value) {
	const path = await choose('Chain a further template', 'Template', 'Add', templateOptions());

	if (path)
		reshape({ path, value });
}

/** @param {Form} form */
export function formView({ sections, append }) {
	return [
		...sections.map(sectionCard),
		append && mayChange('CAL') && h('div', { class: 'adder', 'data-key': 'add' },
			button('Add template…', () => inOrder(() => addTemplate(append)))),
	];
}

/** @param {Container[]} containers @returns {Field[]} at any depth */
export function allFields(containers) {
	const fields = containers.flatMap((each) => [...each.fields ?? [], ...each.absent ?? []]);

	return fields.length ? [...fields, ...allFields(fields.flatMap((field) => field.rows ?? field))] : [];
}
