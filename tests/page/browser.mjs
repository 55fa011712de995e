// SPDX-License-Identifier: MIT
// Chromium through chromedriver, used as a person would: by labels, clicks and keys.
import assert from 'node:assert/strict';
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { createInterface } from 'node:readline';
import { setTimeout as sleep } from 'node:timers/promises';

export const KEYS = { enter: '\uE007', tab: '\uE004', escape: '\uE00C', control: '\uE009', release: '\uE000' };
const PATIENCE_MS = 120_000;
const FLAGS = ['--headless', '--disable-gpu', '--disable-quic', '--no-first-run', '--disable-sync',
	'--disable-background-networking', '--disable-component-update', '--disable-dev-shm-usage',
	'--hide-scrollbars', '--disable-lcd-text', '--no-proxy-server',
	'--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
	...process.getuid() === 0 ? ['--no-sandbox'] : []];

export const scratch = mkdtempSync(`${tmpdir()}/page-`);
process.chdir(scratch);
process.setMaxListeners(0);
process.on('exit', () => rmSync(scratch, { recursive: true, force: true, maxRetries: 5 }));
for (const signal of ['SIGINT', 'SIGTERM'])
	process.on(signal, () => process.exit(1));

/** The words of a command line, and any further ones that hold blanks. */
export function tedsctl(words, ...more) {
	return execFileSync('tedsctl', [...words.split(' '), ...more], { encoding: 'utf8', stdio: 'pipe' }).trimEnd();
}

/** Start a program, and wait for the line of its output that matches. */
export async function start(program, words, pattern, options = {}) {
	const child = spawn(program, words, { stdio: ['ignore', 'pipe', 'inherit'], detached: true, ...options });
	const ended = once(child, 'exit');

	// With its group, since Chromium would outlive its driver.
	process.prependListener('exit', () => child.exitCode ?? child.signalCode ?? process.kill(-child.pid));
	for await (const line of createInterface(child.stdout)) {
		if (pattern.test(line))
			return { found: pattern.exec(line), stop: () => child.kill() && ended };
	}
	throw new Error(`${program} did not start`);
}

export async function until(condition, what = String(condition)) {
	const deadline = Date.now() + PATIENCE_MS;

	while (!await condition()) {
		assert.ok(Date.now() < deadline, `gave up waiting for ${what}`);
		await sleep(30);
	}
}

/** Runs in the page. What a person would take the name for; with a dialog open, only within that. */
function locate(name) {
	const scope = document.querySelector('dialog') ?? document;
	const names = (element) => [element.getAttribute('aria-label'), element.matches('button') && element.textContent,
		...[...element.labels].map((label) => [...label.childNodes].find((node) => node.nodeType === 3)?.data.trim())];
	const shown = [...scope.querySelectorAll('button, input, select, textarea, output')].filter((each) => each.checkVisibility());

	return shown.find((each) => names(each).includes(name) || each.dataset.path === name) ??
		shown.find((each) => names(each).some((text) => text && text.includes(name)));
}

export class Browser {
	static async launch() {
		const browser = new Browser();
		const binary = execFileSync('sh', ['-c', 'command -v chromium'], { encoding: 'utf8' }).trim();
		const options = { binary, args: [...FLAGS, `--user-data-dir=${scratch}/profile`],
			prefs: { 'download.default_directory': scratch } };

		browser.driver = await start('chromedriver', ['--port=0'], /successfully on port (\d+)/);
		browser.base = `http://127.0.0.1:${browser.driver.found[1]}/session`;
		browser.base += `/${(await browser.command('', { capabilities: { alwaysMatch: {
			'goog:chromeOptions': options, 'goog:loggingPrefs': { browser: 'ALL' } } } })).sessionId}`;
		await browser.emulate({});
		return browser;
	}

	async command(path, body = {}, method = 'POST') {
		const response = await fetch(this.base + path, { method, body: method === 'POST' ? JSON.stringify(body) : null });
		const { value } = await response.json();

		assert.ok(response.ok, value?.message);
		return value;
	}

	async quit() {
		await this.command('', null, 'DELETE').finally(this.driver.stop);
	}

	async emulate({ width = 1440, height = 900, scheme = 'light', touch = false, media = 'screen' }) {
		const send = (cmd, params) => this.command('/goog/cdp/execute', { cmd: `Emulation.${cmd}`, params });

		await send('setDeviceMetricsOverride', { width, height, deviceScaleFactor: 1, mobile: false });
		await send('setTouchEmulationEnabled', { enabled: touch });
		await send('setEmulatedMedia', { media, features: [{ name: 'prefers-color-scheme', value: scheme }] });
	}

	run(code, ...args) {
		return this.command('/execute/sync', { script: `return (${code})(...arguments)`, args });
	}

	/** Until the page has finished its work, or waits for an answer. */
	settle() {
		return until(() => this.run(() => document.querySelector('dialog') ?
			document.querySelector('dialog[open] fieldset:enabled') !== null :
			document.querySelector('body:not(.busy) h1') !== null));
	}

	async visit(url) {
		await this.command('/url', { url: 'about:blank' });
		await this.command('/url', { url });
		await this.settle();
	}

	async act(name, action, body) {
		const element = await this.run(locate, name);

		if (!element)
			assert.fail(`there is no "${name}" in: ${await this.text('dialog') || await this.text()}`);
		await this.command(`/element/${Object.values(element)[0]}/${action}`, body);
		await this.settle();
	}

	async click(...names) {
		for (const name of names)
			await this.act(name, 'click');
	}

	/** In the place of what is there. */
	type(name, text, then = KEYS.tab) {
		return this.act(name, 'value', { text: `${KEYS.control}a${KEYS.release}${text || '\uE003'}${then}` });
	}

	/** Keys for whatever has the focus. */
	async press(text) {
		const element = await this.command('/element/active', null, 'GET');

		await this.command(`/element/${Object.values(element)[0]}/value`, { text });
		await this.settle();
	}

	/** Tabs and line ends cannot be typed into a field. */
	async paste(name, text) {
		await this.click(name);
		await this.command('/goog/cdp/execute', { cmd: 'Input.insertText', params: { text } });
	}

	async choose(name, label) {
		const option = await this.run((select, text) => [...select.options].find((each) => each.text === text) ??
			[...select.options].find((each) => each.text.includes(text)), await this.run(locate, name), label);

		assert.ok(option, `"${name}" has no choice "${label}"`);
		await this.command(`/element/${Object.values(option)[0]}/click`);
		await this.settle();
	}

	/** A property of a control; null if there is no such control. */
	async get(name, property = 'value') {
		return this.run((element, key) => element?.[key], await this.run(locate, name), property);
	}

	text(selector = 'body') {
		return this.run((wanted) => document.querySelector(wanted)?.innerText ?? '', selector);
	}

	/** The line of a field, with its limits and remarks. */
	async line(name) {
		return this.run((element) => element.closest('.field').innerText.replace(/\u00a0/g, ' '),
			await this.run(locate, name));
	}

	shows(words, selector) {
		return until(async () => (await this.text(selector)).includes(words), `"${words}"`);
	}

	/** Since the last call: no exception, and nothing that the policy refused. */
	async assertQuiet() {
		const entries = await this.command('/se/log', { type: 'browser' });

		assert.deepEqual(entries.filter(({ level, source }) => level === 'SEVERE' && source !== 'network'), []);
	}

	async screenshot(path) {
		writeFileSync(path, await this.command('/screenshot', null, 'GET'), 'base64');
	}
}
