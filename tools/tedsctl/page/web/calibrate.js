// SPDX-License-Identifier: MIT
// Calibrating from pasted cells: show the fit, and take it into the form if that is wanted.
import { call, messageOf } from './api.js';
import { button, byId, changeTable, fixed, h, notice, table } from './dom.js';
import { currentSensor, currentSheet, finishedDocument, inOrder, redraw, replace } from './state.js';

const KINDS = {
	mapping: 'No table is added.',
	table: 'A line is not enough, so a calibration table is added.',
	response: 'The points make a frequency response table.',
};

/**
 * It holds for one document only.
 * @type {{ base?: string, outcome?: Replies['calibrate'] | string }}
 */
let last = {};

/** @param {HTMLFormElement} form */
async function fitPoints(form) {
	const values = new FormData(form);
	const base = finishedDocument();
	const chip = currentSheet()?.form.chips.find(({ name }) => name === currentSensor()?.chip)?.name;
	const request = { ...Object.fromEntries(values), force: values.has('force'), document: base, chip };

	last = { base, outcome: await call('calibrate', request).catch(messageOf) };
}

export function setUpCalibration() {
	const form = /** @type {HTMLFormElement} */ (byId('certificate'));

	form.onsubmit = (event) => {
		event.preventDefault();
		inOrder(() => fitPoints(form));
	};
	form.oninput = () => {
		last = {};
		redraw();
	};
}

/** @param {Fit} fit */
function residuals({ points, inputUnit, outputUnit }) {
	const largest = Math.max(...points.map((point) => Math.abs(point.input)));
	const decimals = Math.min(20, Math.max(0, 6 - Math.floor(Math.log10(largest))));

	return table('list numbers',
		[`Input [${inputUnit}]`, `Output [${outputUnit}]`, `Residual [${inputUnit}]`, 'Residual [%]', 'Readings'],
		points.map(({ input, output, residual, percent, readings }) => [
			String(Number(input.toPrecision(8))), String(Number(output.toPrecision(8))),
			residual === null ? '–' : fixed(residual, decimals),
			percent === null ? 'left out' : fixed(percent, 4), String(readings),
		]));
}

/** @param {Fit} fit */
function figures(fit) {
	/** @type {[string, number | null][]} */
	const all = [['Largest residual', fit.worst], ['Without the table', fit.kind === 'table' ? fit.worstWithoutTable : null],
		['Hysteresis', fit.hysteresis], ['Spread', fit.spread]];

	return h('dl', { class: 'reading' }, all.map(([name, percent]) => percent !== null &&
		h('div', {}, h('dt', {}, name), h('dd', {}, fixed(percent, 4), ' ', h('small', {}, '%')))));
}

export function fitView() {
	const { base, outcome } = last;

	if (!outcome || base !== currentSheet()?.document)
		return null;
	if (typeof outcome === 'string')
		return notice('bad', outcome);
	const { fit, changes, sheet } = outcome;

	return h('section', { class: 'card' },
		h('h2', {}, 'Fit, after rounding',
			button('Take into the form', () => inOrder(() => replace(sheet)), { class: 'primary' })),
		figures(fit),
		h('p', { class: 'abstract' }, `Columns: ${fit.columns}. ${KINDS[fit.kind]}`),
		fit.kind === 'mapping' && fit.worst > fit.tolerance &&
			notice('soon', `The residual is above the tolerance of ${fit.tolerance} %, but a sensitivity takes no table.`),
		fit.warnings.map((warning) => notice('soon', warning)),
		residuals(fit),
		changeTable(changes));
}
