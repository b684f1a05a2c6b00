/** @typedef {(method: string, path: string, body?: string | Uint8Array) => Promise<string>} Control */
/**
 * Calls a server's control API. It does without fetch and the global agent, which tests often mock or proxy.
 * @param {string} url
 * @param {string} [key]
 * @returns {Control}
 */
export function controlOf(url: string, key?: string): Control;
/** The server could not be started or reached, or it refused a control. */
export class FakeTenantError extends Error {
    /**
     * @param {string} message
     * @param {number} [status]
     */
    constructor(message: string, status?: number);
    status: number | undefined;
}
export type Control = (method: string, path: string, body?: string | Uint8Array) => Promise<string>;
