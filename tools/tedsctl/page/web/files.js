// SPDX-License-Identifier: MIT
// New documents, and files on the browser's side: opening, pasting and downloading.
import { call } from './api.js';
import { ask, checkbox, labelledSelect } from './dialogs.js';
import { h, option } from './dom.js';
import { templateOptions } from './form.js';
import { currentSheet, finishedDocument, replace, state } from './state.js';

/** Twice this, as hex, is within the server's limit. */
const LARGEST_FILE = 500_000;
const INPUTS = ['ted', 'pages', 'ds2430a', 'stream', 'block', 'tuples', 'hex', 'decimal', 'octal', 'binary',
	'bits', 'little-endian', 'big-endian', 'offsets', 'no-offsets'];

/** The name of each form, and its file's extension. */
const MARKUP = [['json', 'JSON', 'json'], ['xml', 'XML', 'xml']];
const MIXED_MODE = [['ted', 'Virtual TEDS', 'ted'], ['stream', 'Bit stream', 'bin'], ['pages', 'Pages', 'bin']];
const DIGITAL = [['block', 'Block', 'bin'], ['tuples', 'Tuples, without length and checksum', 'bin']];

function blockOptions() {
	return state.site?.catalogue.blocks.map((name) => option(name, `IEEE ${name.replace('/', ' · ')}`)) ?? [];
}

export function createDocument() {
	return ask('New TEDS', [labelledSelect('Template or kind', 'template', [
		h('optgroup', { label: 'IEEE 1451.4' }, templateOptions()),
		h('optgroup', { label: 'IEEE 1451.0 and IEEE 1451.2' }, blockOptions()),
	])], {
		async Create(values) {
			replace((await call('new', { template: values.get('template') })).sheet);
			state.access = 'ID';
		},
	});
}

/** @param {FormData} values */
async function openValues(values) {
	const file = values.get('file');
	const source = file instanceof File && file.name ? file : new Blob([values.get('text') ?? '']);

	if (!source.size || source.size > LARGEST_FILE)
		throw new Error(source.size ? 'That is more than the page takes, which is 500 kB.' : 'There is nothing to open.');
	const bytes = Array.from(new Uint8Array(await source.arrayBuffer()),
		(byte) => byte.toString(16).padStart(2, '0')).join('');

	replace((await call('open', { bytes, input: values.get('input'), kind: values.get('kind') })).sheet);
}

export function openDocument() {
	return ask('Open a TEDS', [
		h('label', {}, 'A file in any form', h('input', { type: 'file', name: 'file' })),
		h('label', {}, 'Or paste a dump', h('textarea', { name: 'text', rows: 6, spellcheck: 'false' })),
		h('div', { class: 'pair' },
			labelledSelect('Form or spelling', 'input', [option('', 'detect'), ...INPUTS.map((name) => option(name))]),
			labelledSelect('Kind of block', 'kind', [option('', 'detect'), ...blockOptions()])),
	], { Open: openValues });
}

/** @param {BlobPart} contents @param {string} extension */
export function download(contents, extension) {
	const stem = currentSheet()?.summary.identity?.replace(/[^\p{L}\p{N}]+/gu, '-').slice(0, 80);
	const href = URL.createObjectURL(new Blob([contents]));

	h('a', { href, download: `${stem || 'teds'}.${extension}` }).click();
	setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

export function downloadDocument() {
	const text = finishedDocument() ?? '';
	const chips = currentSheet()?.form.chips.map(({ name }) => [name, `Image of a ${name}`, 'bin']) ?? [];
	const forms = [...chips.length ? MIXED_MODE : DIGITAL, ...chips, ...MARKUP];

	return ask('Download', [
		labelledSelect('Form', 'form', forms.map(([name, label]) => option(name, label))),
		checkbox('Bytes as hex text', { name: 'hex' }),
	], {
		async Download(values) {
			const chosen = forms.find(([name]) => name === values.get('form')) ?? forms[0];
			const hex = values.has('hex') && !MARKUP.includes(chosen);
			const { bytes } = await call('export', { document: text, form: chosen[0], hex });

			download(Uint8Array.from(bytes.match(/../g) ?? [], (pair) => parseInt(pair, 16)), hex ? 'hex' : chosen[2]);
			state.downloaded = text;
		},
	});
}
