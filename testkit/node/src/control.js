import http from 'node:http';
import https from 'node:https';
import { text } from 'node:stream/consumers';

/** The server could not be started or reached, or it refused a control. */
export class FakeTenantError extends Error {
  /**
   * @param {string} message
   * @param {number} [status]
   */
  constructor(message, status) {
    super(message);
    this.name = 'FakeTenantError';
    this.status = status;
  }
}

/** @typedef {(method: string, path: string, body?: string | Uint8Array) => Promise<string>} Control */

/**
 * Calls a server's control API. It does without fetch and the global agent, which tests often mock or proxy.
 * @param {string} url
 * @param {string} [key]
 * @returns {Control}
 */
export function controlOf(url, key) {
  const headers = key ? { Authorization: `Bearer ${key}` } : {};
  return async (method, path, body) => {
    /** @type {http.IncomingMessage} */
    const response = await new Promise((resolve, reject) => {
      (url.startsWith('https:') ? https : http)
        .request(`${url}/_fake${path}`, { method, headers, agent: false }, resolve)
        .on('error', (error) => reject(new FakeTenantError(`faketenant does not answer at ${url}: ${error.message}`)))
        .end(body);
    });
    const answer = await text(response);
    const status = response.statusCode ?? 0;
    if (status < 400) return answer;
    const ours = response.headers['content-type'] === 'application/problem+json';
    throw new FakeTenantError(ours ? JSON.parse(answer).detail : `${url} answered ${status}.`, status);
  };
}
