// SPDX-License-Identifier: MIT
// Requests to the server, with its token.

/** A token in the address would be kept in the history, and be seen over a shoulder. */
function takeToken() {
	const given = /^#token=(.+)/.exec(location.hash);

	if (given) {
		sessionStorage.setItem('token', given[1]);
		history.replaceState(null, '', location.pathname);
	}
	return sessionStorage.getItem('token') ?? '';
}

/**
 * Fails with the server's message.
 * @template {keyof Replies} Action
 * @param {Action} action
 * @param {object} [parameters]
 * @returns {Promise<Replies[Action]>}
 */
export async function call(action, parameters = {}) {
	const response = await fetch(`api/v1/page/${action}`, {
		method: 'POST',
		headers: { Authorization: `Bearer ${takeToken()}` },
		body: JSON.stringify(parameters),
	}).catch(() => {
		throw new Error('tedsctl does not answer: is it still running?');
	});
	const reply = await response.json();

	if (response.status === 401)
		throw new Error('Open the whole address that tedsctl printed, with its token.');
	if (!response.ok)
		throw new Error(reply.message);
	return reply;
}

/** @param {unknown} error */
export function messageOf(error) {
	return error instanceof Error ? error.message : String(error);
}
