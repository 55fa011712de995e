// SPDX-License-Identifier: MIT
// A guest has no network. Its shell is on a virtio port, and a relay hands that each request.
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createServer as createRelay } from 'node:http';
import { createServer } from 'node:net';
import { createInterface } from 'node:readline';
import { scratch } from './browser.mjs';

const SHELL = 'until [ -c /dev/vport0p4 ]; do sleep 0.1; done; sh <>/dev/vport0p4 >&0';

export class Guest {
	/** @param {string} folder its files are in the guest's working directory */
	static async boot(folder) {
		const guest = new Guest();
		const listener = createServer().listen(`${scratch}/shell`);
		const machine = spawn(`${process.env.TOP}/tools/teds-vm`, ['--real-time', '--copy', `${scratch}/${folder}`,
			'--socket', `${scratch}/shell`, SHELL], { stdio: ['ignore', 2, 2], cwd: process.env.TOP,
			env: { ...process.env, BUILD: process.env.GUEST_BUILD } });

		process.on('exit', () => machine.kill());
		guest.ended = once(machine, 'exit');
		[guest.socket] = await Promise.race([once(listener, 'connection'), guest.ended]).finally(() => listener.close());
		assert.ok(guest.socket?.writable, 'the guest did not start');
		guest.lines = createInterface(guest.socket)[Symbol.asyncIterator]();
		guest.relays = [];
		return guest;
	}

	/** The shell answers in the order of the commands, with a line each. */
	async bytes(command) {
		this.socket.write(`{ ${command}\n} </dev/null >/tmp/out 2>&1; echo "$? $(base64 -w0 /tmp/out)"\n`);
		const [status, output] = (await this.lines.next()).value.split(' ');
		const bytes = Buffer.from(output, 'base64');

		assert.equal(status, '0', `${command.slice(0, 200)}: ${bytes}`);
		return bytes;
	}

	async sh(command) {
		return String(await this.bytes(command)).trimEnd();
	}

	async forward(port, request, response) {
		const pieces = [];

		for await (const piece of request)
			pieces.push(piece);
		const headers = Object.entries({ ...request.headers, connection: 'close' }).map((pair) => `${pair.join(': ')}\r\n`);
		const head = `${request.method} ${request.url} HTTP/1.1\r\n${headers.join('')}\r\n`;
		const whole = Buffer.concat([Buffer.from(head), ...pieces]);

		response.socket?.end(await this.bytes(`echo ${whole.toString('base64')} | base64 -d | nc 127.0.0.1 ${port}`));
	}

	/** Start tedsctl serve, and give the address of its page on the host. */
	async serve(options = '') {
		const log = `/tmp/serve-${this.relays.length}`;
		const url = new URL(await this.sh(`tedsctl serve --listen 127.0.0.1:0 ${options} >${log} 2>&1 &
			until [ -s ${log} ]; do sleep 0.1; done; cat ${log}`));
		const { port } = url;
		const relay = createRelay((request, response) => this.forward(port, request, response).catch(() => response.destroy()));

		await once(relay.listen(0, '127.0.0.1'), 'listening');
		this.relays.push(relay);
		url.port = relay.address().port;
		return url.href;
	}

	/** It fails if the guest's kernel has complained. */
	async stop() {
		for (const relay of this.relays)
			relay.close().closeAllConnections();
		this.socket.write('exit 0\n');
		assert.deepEqual(await this.ended, [0, null]);
	}
}
