/** This process's server: the one at FAKETENANT_URL, or else one that stops when the process ends. */
export function sharedServer(): Promise<Server>;
/**
 * Runs a test with a new tenant, and deletes it. A failure gains the tenant's refused requests.
 * @template T
 * @overload
 * @param {(tenant: Tenant) => T | Promise<T>} test
 * @returns {Promise<T>}
 */
export function withTenant<T>(test: (tenant: Tenant) => T | Promise<T>): Promise<T>;
/**
 * @template T
 * @overload
 * @param {Seed} seed
 * @param {(tenant: Tenant) => T | Promise<T>} test
 * @returns {Promise<T>}
 */
export function withTenant<T>(seed: Seed, test: (tenant: Tenant) => T | Promise<T>): Promise<T>;
export { FakeTenantError } from "./control.js";
export type Seed = import("./server.js").Seed;
import { Server } from './server.js';
import { Tenant } from './tenant.js';
export { Server, Tenant };
export { AAD_GRAPH, MS_GRAPH } from "./tenant.js";
