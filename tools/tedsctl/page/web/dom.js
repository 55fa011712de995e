// SPDX-License-Identifier: MIT
// Making elements, and bringing those of the page up to date. A string is always text.

/** @typedef {Node | string | false | null | undefined} Child */
/** @typedef {Record<string, string | number | boolean | null | undefined | ((event: any) => unknown)>} Properties */

const HANDLERS = ['onclick', 'oninput', 'onchange', 'onkeydown'];

/**
 * A function is a handler, and all else an attribute. "data-key" tells an element from its siblings.
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Properties} properties
 * @param {(Child | Child[])[]} children
 */
export function h(tag, properties, ...children) {
	const element = document.createElement(tag);

	for (const child of children.flat()) {
		if (child)
			element.append(child);
	}
	for (const [name, value] of Object.entries(properties)) {
		if (typeof value === 'function' || name === 'value')
			Reflect.set(element, name, value);
		else if (value !== false && value !== null && value !== undefined)
			element.setAttribute(name, value === true ? '' : String(value));
	}
	return element;
}

/** @param {string} id */
export function byId(id) {
	return /** @type {HTMLElement} */ (document.getElementById(id));
}

/** @param {Node} node */
function keyOf(node) {
	return `${node.nodeName} ${node instanceof HTMLElement ? node.dataset.key ?? '' : ''}`;
}

/** @param {Node} old @param {Node} fresh */
function patch(old, fresh) {
	const value = Reflect.get(fresh, 'value');

	if (!(old instanceof Element && fresh instanceof Element)) {
		if (old.nodeValue !== fresh.nodeValue)
			old.nodeValue = fresh.nodeValue;
		return;
	}
	for (const name of old.getAttributeNames()) {
		if (!fresh.hasAttribute(name))
			old.removeAttribute(name);
	}
	for (const attribute of fresh.attributes) {
		if (old.getAttribute(attribute.name) !== attribute.value)
			old.setAttribute(attribute.name, attribute.value);
	}
	for (const name of HANDLERS)
		Reflect.set(old, name, Reflect.get(fresh, name));
	update(old, [...fresh.childNodes]);
	if (Reflect.get(old, 'value') !== value)
		Reflect.set(old, 'value', value);
}

/**
 * Give the parent these children. Those that it has stay in place, with the focus and the caret.
 * @param {Element} parent
 * @param {Child[]} children
 */
export function update(parent, children) {
	/** @type {Map<string, ChildNode[]>} */
	const spare = new Map();

	for (const old of parent.childNodes)
		(spare.get(keyOf(old)) ?? spare.set(keyOf(old), []).get(keyOf(old)))?.push(old);
	const nodes = [...h('div', {}, children).childNodes].map((fresh) => {
		const old = spare.get(keyOf(fresh))?.shift();

		if (old)
			patch(old, fresh);
		return old ?? fresh;
	});
	[...spare.values()].flat().forEach((old) => old.remove());
	nodes.reduce((next, node) => {
		if (node !== next)
			parent.insertBefore(node, next);
		return node.nextSibling;
	}, parent.firstChild);
}

/** @param {string} label @param {() => unknown} onclick @param {Properties} [properties] */
export function button(label, onclick, properties = {}) {
	return h('button', { type: 'button', onclick, ...properties }, label);
}

/** @param {string} value @param {string} [label] */
export function option(value, label = value) {
	return h('option', { value }, label);
}

/** @param {string} tone @param {Child[]} children */
export function notice(tone, ...children) {
	return h('p', { class: `notice ${tone}` }, children);
}

/**
 * Without the minus of a number that rounds to zero.
 * @param {number} number @param {number} decimals
 */
export function fixed(number, decimals) {
	return Number(number.toFixed(decimals)).toFixed(decimals);
}

/** @param {string} kind @param {string[]} headings @param {Child[][]} rows */
export function table(kind, headings, rows) {
	return h('table', { class: kind },
		h('thead', {}, h('tr', {}, headings.map((text) => h('th', { scope: 'col' }, text)))),
		h('tbody', {}, rows.map((cells) => h('tr', {}, cells.map((cell) => h('td', {}, cell))))));
}

/** @param {Change[]} changes */
export function changeTable(changes) {
	return table('changes', ['Field', 'Before', 'After'], changes.map(({ label, path, before, after }) =>
		[h('span', {}, label, label !== path && [' ', h('code', {}, path)]), before, after]));
}
