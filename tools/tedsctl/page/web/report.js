// SPDX-License-Identifier: MIT
// The plots and the report. Both are the markup of tedsctl report, in which all text is escaped.
import { call } from './api.js';
import { button, byId, update } from './dom.js';
import { download } from './files.js';
import { finishedDocument, isEdited, state } from './state.js';

const paper = byId('paper').attachShadow({ mode: 'open' });
let shownFigures = '';

/** @param {string} markup */
function parse(markup) {
	return new DOMParser().parseFromString(markup, 'text/html').body;
}

/** @param {string} markup */
export function showFigures(markup) {
	if (markup !== shownFigures)
		byId('figures').replaceChildren(...parse(markup).querySelectorAll('figure, .note'));
	shownFigures = markup;
}

/** The policy allows no style element, so the report's becomes a sheet of its own part of the page. */
export async function showReport() {
	const origin = state.loaded?.sensor ?? state.site?.file;
	const source = origin && !isEdited() ? origin : 'the editor, not stored';

	paper.replaceChildren();
	const { html } = await call('report', { document: finishedDocument(), source });
	const [, style, rest] = html.split(/<\/?style>/);
	const sheet = new CSSStyleSheet();

	sheet.replaceSync(style);
	paper.adoptedStyleSheets = [sheet];
	paper.replaceChildren(parse(rest));
	update(byId('report-tools'), [button('Download report', () => download(html, 'html')), button('Print…', () => print())]);
}
