import { Server } from './server.js';
import { Tenant } from './tenant.js';

export { FakeTenantError } from './control.js';
export { AAD_GRAPH, MS_GRAPH } from './tenant.js';
export { Server, Tenant };

/** @typedef {import('./server.js').Seed} Seed */

const MAX_REPORTED = 20;

/** @type {Promise<Server> | undefined} */
let shared;

/** This process's server: the one at FAKETENANT_URL, or else one that stops when the process ends. */
export function sharedServer() {
  shared ??= Server.fromEnvironment();
  return shared;
}

/**
 * Runs a test with a new tenant, and deletes it. A failure gains the tenant's refused requests.
 * @template T
 * @overload
 * @param {(tenant: Tenant) => T | Promise<T>} test
 * @returns {Promise<T>}
 */
/**
 * @template T
 * @overload
 * @param {Seed} seed
 * @param {(tenant: Tenant) => T | Promise<T>} test
 * @returns {Promise<T>}
 */
/**
 * @param {Seed | ((tenant: Tenant) => unknown)} first
 * @param {(tenant: Tenant) => unknown} [second]
 */
export async function withTenant(first, second) {
  const test = second ?? first;
  if (typeof test !== 'function') throw new TypeError('withTenant needs a function to run.');
  const tenant = await (await sharedServer()).createTenant(typeof first === 'function' ? '' : first);
  try {
    return await test(tenant);
  } catch (failure) {
    if (failure instanceof Error) await explain(failure, tenant);
    throw failure;
  } finally {
    await tenant.close();
  }
}

/**
 * Reporters differ in whether they show the message or the stack, so both get the note.
 * @param {Error} failure
 * @param {Tenant} tenant
 */
async function explain(failure, tenant) {
  const refused = await tenant.refusedRequests().catch(() => []);
  const lines = refused
    .slice(-MAX_REPORTED)
    .map(
      (each) =>
        `\n  ${each.status} ${each.method} ${each.path}${each.caller ? ` by ${each.caller}` : ''}: ${each.explanation ?? ''}`,
    );
  if (lines.length === 0) return;
  const note = `\n${tenant.domain} refused these requests:${lines.join('')}`;
  Reflect.set(failure, 'stack', `${failure.stack}${note}`);
  Reflect.set(failure, 'message', `${failure.message}${note}`);
}
