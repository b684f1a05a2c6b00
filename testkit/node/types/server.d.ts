/** @typedef {string | URL | Record<string, unknown>} Seed Its text, its file's URL, or its keys and values. */
/** A running server. Get one from `start`, `connect` or `fromEnvironment`. */
export class Server {
    /**
     * Starts a jar or binary on free ports: by default FAKETENANT_EXECUTABLE, or the package's own.
     * @param {{executable?: string, args?: string[]}} [options]
     */
    static start({ executable, args }?: {
        executable?: string;
        args?: string[];
    }): Promise<Server>;
    /**
     * Uses a server that is running, and leaves it so.
     * @param {string} url
     * @param {{adminKey?: string, httpsUrl?: string}} [options]
     */
    static connect(url: string, { adminKey, httpsUrl }?: {
        adminKey?: string;
        httpsUrl?: string;
    }): Promise<Server>;
    /** The server at FAKETENANT_URL, or else a new one. */
    static fromEnvironment(): Promise<Server>;
    url: string;
    /** @type {string | undefined} */
    adminKey: string | undefined;
    /** The certificate of the server's CA, in PEM. */
    caCertificate: string;
    /** A file with that certificate. */
    caFile: string;
    get httpsUrl(): string;
    /** @param {Seed} [seed] */
    createTenant(seed?: Seed): Promise<Tenant>;
    close(): void;
    #private;
}
/**
 * Its text, its file's URL, or its keys and values.
 */
export type Seed = string | URL | Record<string, unknown>;
import { Tenant } from './tenant.js';
