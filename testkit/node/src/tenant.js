import { FakeTenantError } from './control.js';

export const AAD_GRAPH = 'https://graph.windows.net';
export const MS_GRAPH = 'https://graph.microsoft.com';

/**
 * @typedef {{id: string, domain: string, key: string, admin: {id: string, userPrincipalName: string, password: string},
 *   client: {id: string, clientId: string, clientSecret: string}}} TenantDocument
 * @typedef {{pageSize?: number, replicationLag?: string, objectQuota?: number, enforcePermissions?: boolean,
 *   license?: 'P2' | 'P1' | 'free', autoSignIn?: string | null, microsoftIssuer?: boolean, journalBodies?: boolean}} Settings
 * @typedef {{method?: string, path?: string, status?: number, retryAfter?: number | string, delay?: string,
 *   drop?: boolean, afterApplying?: boolean, times?: number}} Fault
 * @typedef {{method?: string, path: string, status?: number, body?: unknown}} Stub
 * @typedef {{time: string, api: string, method: string, path: string, query: string, status: number,
 *   caller: string | null, explanation?: string, stub?: string, requestBody?: string, responseBody?: string}} RecordedRequest
 * @typedef {{change: 'added' | 'removed' | 'changed', type: string, id: string, name: string, description: string,
 *   [detail: string]: unknown}} Change
 * @typedef {{caller: string, leastPermissions: string[], leastRoles: string[], unused: string[]}} LeastPrivilege
 */

/** One tenant: how to reach it, and its controls. Durations are written as `30s`, `10m` or `2h`. */
export class Tenant {
  #control;
  /** @type {Tenant[]} */
  #clones = [];

  /**
   * @param {import('./server.js').Server} server
   * @param {import('./control.js').Control} control
   * @param {TenantDocument} document
   */
  constructor(server, control, { id, domain, key, admin, client }) {
    this.#control = control;
    this.server = server;
    this.id = id;
    this.domain = domain;
    this.key = key;
    this.adminId = admin.id;
    this.adminUserName = admin.userPrincipalName;
    this.adminPassword = admin.password;
    this.clientObjectId = client.id;
    this.clientId = client.clientId;
    this.clientSecret = client.clientSecret;
  }

  get authority() {
    return `${this.server.httpsUrl}/${this.id}`;
  }

  get msGraphUrl() {
    return `${this.server.httpsUrl}/v1.0`;
  }

  get aadGraphUrl() {
    return `${this.server.httpsUrl}/${this.domain}`;
  }

  /**
   * The variables by which a child process finds this tenant's client, and trusts the server.
   * @returns {Record<string, string>}
   */
  environment() {
    const trust = ['NODE_EXTRA_CA_CERTS', 'SSL_CERT_FILE', 'REQUESTS_CA_BUNDLE', 'CURL_CA_BUNDLE'];
    return {
      AZURE_AUTHORITY_HOST: this.server.httpsUrl,
      AZURE_TENANT_ID: this.id,
      AZURE_CLIENT_ID: this.clientId,
      AZURE_CLIENT_SECRET: this.clientSecret,
      ...Object.fromEntries(trust.map((name) => [name, this.server.caFile])),
    };
  }

  /**
   * Any of the tenant's routes in the control API, such as `/assertions`.
   * @param {string} method
   * @param {string} path
   * @param {unknown} [body]
   */
  async control(method, path, body) {
    return JSON.parse((await this.#control(method, `/tenants/${this.id}${path}`, JSON.stringify(body))) || 'null');
  }

  /**
   * @param {{resource?: string, client?: string}} [options]
   * @returns {Promise<string>}
   */
  async appToken(options) {
    return (await this.control('POST', '/tokens', { resource: MS_GRAPH, ...options })).access_token;
  }

  /**
   * @param {string} user
   * @param {{resource?: string, scopes?: string[], mfa?: boolean}} [options]
   * @returns {Promise<string>}
   */
  async userToken(user, options) {
    return (await this.control('POST', '/tokens', { resource: MS_GRAPH, user, ...options })).access_token;
  }

  async now() {
    return new Date((await this.control('GET', '/clock')).now);
  }

  /** @param {string} duration */
  async advanceClock(duration) {
    await this.control('POST', '/clock', { advance: duration });
  }

  async freezeClock() {
    await this.control('POST', '/clock', { freeze: true });
  }

  async resumeClock() {
    await this.control('POST', '/clock', { freeze: false });
  }

  /** @param {Settings} settings */
  async configure(settings) {
    await this.control('PATCH', '/settings', settings);
  }

  /** @param {Fault} rule */
  async addFault(rule) {
    await this.control('POST', '/faults', rule);
  }

  async clearFaults() {
    await this.control('DELETE', '/faults');
  }

  /** @param {Stub} stub */
  async addStub(stub) {
    await this.control('POST', '/stubs', stub);
  }

  /** @returns {Promise<Change[]>} */
  async changes() {
    return (await this.control('GET', '/changes')).value;
  }

  /** @returns {Promise<LeastPrivilege[]>} */
  async leastPrivilege() {
    return (await this.control('GET', '/permissions')).value;
  }

  /** @returns {Promise<RecordedRequest[]>} */
  async requests() {
    return (await this.control('GET', '/requests')).value;
  }

  async refusedRequests() {
    return (await this.requests()).filter(({ status }) => status === 0 || status >= 400);
  }

  async reset() {
    await this.control('POST', '/reset');
  }

  /** @returns {Promise<Record<string, unknown>>} */
  export() {
    return this.control('GET', '/export');
  }

  /** A new tenant with the same objects. It is deleted, at the latest, when this one is. */
  async clone() {
    const clone = new Tenant(this.server, this.#control, await this.control('POST', '/clone'));
    this.#clones.push(clone);
    return clone;
  }

  /** Deletes the tenant and its clones. It does no harm if they are gone already. */
  async close() {
    await Promise.all(this.#clones.map((clone) => clone.close()));
    try {
      await this.control('DELETE', '');
    } catch (error) {
      if (!(error instanceof FakeTenantError && error.status === 404)) throw error;
    }
  }
}
