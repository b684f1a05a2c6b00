import { randomUUID } from 'node:crypto';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { controlOf, FakeTenantError } from './control.js';
import { command, launch } from './process.js';
import { Tenant } from './tenant.js';

/** @typedef {string | URL | Record<string, unknown>} Seed Its text, its file's URL, or its keys and values. */

/** A running server. Get one from `start`, `connect` or `fromEnvironment`. */
export class Server {
  #folder = mkdtempSync(join(tmpdir(), 'faketenant'));
  #stop = () => {};
  #control = controlOf('');
  #httpsUrl = '';
  #atExit = () => this.close();
  url = '';
  /** @type {string | undefined} */
  adminKey;
  /** The certificate of the server's CA, in PEM. */
  caCertificate = '';
  /** A file with that certificate. */
  caFile = join(this.#folder, 'ca.pem');

  /** @private */
  constructor() {
    process.on('exit', this.#atExit);
  }

  /**
   * Starts a jar or binary on free ports: by default FAKETENANT_EXECUTABLE, or the package's own.
   * @param {{executable?: string, args?: string[]}} [options]
   */
  static async start({ executable, args = [] } = {}) {
    const server = new Server();
    const key = randomUUID();
    const running = await launch([...command(executable), ...args], key, server.#folder);
    server.#stop = running.stop;
    return server.#open(running.http, key, running.https);
  }

  /**
   * Uses a server that is running, and leaves it so.
   * @param {string} url
   * @param {{adminKey?: string, httpsUrl?: string}} [options]
   */
  static connect(url, { adminKey, httpsUrl } = {}) {
    return new Server().#open(url.replace(/\/$/, ''), adminKey, httpsUrl);
  }

  /** The server at FAKETENANT_URL, or else a new one. */
  static fromEnvironment() {
    const { FAKETENANT_URL: url, FAKETENANT_ADMIN_KEY: adminKey, FAKETENANT_HTTPS_URL: httpsUrl } = process.env;
    return url ? Server.connect(url, { adminKey, httpsUrl }) : Server.start();
  }

  get httpsUrl() {
    if (!this.#httpsUrl) throw new FakeTenantError('The server is behind a mapped port. Set FAKETENANT_HTTPS_URL.');
    return this.#httpsUrl;
  }

  /** @param {Seed} [seed] */
  async createTenant(seed = '') {
    const body = seed instanceof URL ? readFileSync(seed) : typeof seed === 'string' ? seed : JSON.stringify(seed);
    return new Tenant(this, this.#control, JSON.parse(await this.#control('POST', '/tenants', body)));
  }

  close() {
    process.off('exit', this.#atExit);
    this.#stop();
    rmSync(this.#folder, { recursive: true, force: true });
  }

  /**
   * @param {string} url
   * @param {string} [adminKey]
   * @param {string} [httpsUrl]
   */
  async #open(url, adminKey, httpsUrl) {
    this.url = url;
    this.adminKey = adminKey;
    this.#control = controlOf(url, adminKey);
    this.#httpsUrl = httpsUrl || JSON.parse(await this.#control('GET', '/addresses')).https;
    this.caCertificate = await this.#control('GET', '/ca.pem');
    writeFileSync(this.caFile, this.caCertificate);
    return this;
  }
}
