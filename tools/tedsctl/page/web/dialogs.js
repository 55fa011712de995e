// SPDX-License-Identifier: MIT
// Questions, in the browser's own modal dialogs.
import { messageOf } from './api.js';
import { button, h, notice } from './dom.js';

/**
 * The dialog stays while an answer's work runs, and shows why if that fails.
 * @param {string} title
 * @param {import('./dom.js').Child[]} body
 * @param {Record<string, (values: FormData) => unknown>} answers by label; the last is the main one
 * @returns {Promise<boolean>} false if it was cancelled
 */
export function ask(title, body, answers) {
	const dialog = h('dialog', { 'aria-labelledby': 'question' });
	const failure = h('div', { role: 'alert' });
	const controls = h('fieldset', {}, h('div', { class: 'body' }, body), failure,
		h('div', { class: 'buttons' }, button('Cancel', () => dialog.close()),
			Object.keys(answers).map((label, index, all) =>
				h('button', { class: index === all.length - 1 && 'primary' }, label))));
	const form = h('form', {}, h('h2', { id: 'question' }, title), controls);
	let answered = false;

	form.onsubmit = async (event) => {
		const values = new FormData(form);

		event.preventDefault();
		controls.disabled = true;
		try {
			await answers[event.submitter?.textContent ?? ''](values);
			answered = true;
		} catch (error) {
			failure.replaceChildren(notice('bad', messageOf(error)));
		}
		controls.disabled = false;
		if (answered)
			dialog.close();
		else
			event.submitter?.focus();
	};
	dialog.addEventListener('cancel', (event) => controls.disabled && event.preventDefault());
	dialog.append(form);
	document.body.append(dialog);
	dialog.showModal();
	return new Promise((resolve) => {
		dialog.onclose = () => {
			// A second Escape closes a dialog whatever the page says, but the work goes on.
			if (controls.disabled) {
				dialog.showModal();
			} else {
				dialog.remove();
				resolve(answered);
			}
		};
	});
}

/** @param {string} label @param {string} name @param {HTMLElement[]} options */
export function labelledSelect(label, name, options) {
	return h('label', {}, label, h('select', { name }, options));
}

/** @param {string} text @param {import('./dom.js').Properties} properties */
export function checkbox(text, properties) {
	return h('label', { class: 'check' }, h('input', { type: 'checkbox', ...properties }), text);
}

/**
 * @param {string} title @param {string} label @param {string} verb @param {HTMLElement[]} options
 * @returns {Promise<string>} empty if it was cancelled
 */
export async function choose(title, label, verb, options) {
	let chosen = '';

	await ask(title, [labelledSelect(label, 'choice', options)], {
		[verb](values) {
			chosen = String(values.get('choice'));
		},
	});
	return chosen;
}
