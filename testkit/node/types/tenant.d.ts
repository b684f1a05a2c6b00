export const AAD_GRAPH: "https://graph.windows.net";
export const MS_GRAPH: "https://graph.microsoft.com";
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
    /**
     * @param {import('./server.js').Server} server
     * @param {import('./control.js').Control} control
     * @param {TenantDocument} document
     */
    constructor(server: import("./server.js").Server, control: import("./control.js").Control, { id, domain, key, admin, client }: TenantDocument);
    server: import("./server.js").Server;
    id: string;
    domain: string;
    key: string;
    adminId: string;
    adminUserName: string;
    adminPassword: string;
    clientObjectId: string;
    clientId: string;
    clientSecret: string;
    get authority(): string;
    get msGraphUrl(): string;
    get aadGraphUrl(): string;
    /**
     * The variables by which a child process finds this tenant's client, and trusts the server.
     * @returns {Record<string, string>}
     */
    environment(): Record<string, string>;
    /**
     * Any of the tenant's routes in the control API, such as `/assertions`.
     * @param {string} method
     * @param {string} path
     * @param {unknown} [body]
     */
    control(method: string, path: string, body?: unknown): Promise<any>;
    /**
     * @param {{resource?: string, client?: string}} [options]
     * @returns {Promise<string>}
     */
    appToken(options?: {
        resource?: string;
        client?: string;
    }): Promise<string>;
    /**
     * @param {string} user
     * @param {{resource?: string, scopes?: string[], mfa?: boolean}} [options]
     * @returns {Promise<string>}
     */
    userToken(user: string, options?: {
        resource?: string;
        scopes?: string[];
        mfa?: boolean;
    }): Promise<string>;
    now(): Promise<Date>;
    /** @param {string} duration */
    advanceClock(duration: string): Promise<void>;
    freezeClock(): Promise<void>;
    resumeClock(): Promise<void>;
    /** @param {Settings} settings */
    configure(settings: Settings): Promise<void>;
    /** @param {Fault} rule */
    addFault(rule: Fault): Promise<void>;
    clearFaults(): Promise<void>;
    /** @param {Stub} stub */
    addStub(stub: Stub): Promise<void>;
    /** @returns {Promise<Change[]>} */
    changes(): Promise<Change[]>;
    /** @returns {Promise<LeastPrivilege[]>} */
    leastPrivilege(): Promise<LeastPrivilege[]>;
    /** @returns {Promise<RecordedRequest[]>} */
    requests(): Promise<RecordedRequest[]>;
    refusedRequests(): Promise<RecordedRequest[]>;
    reset(): Promise<void>;
    /** @returns {Promise<Record<string, unknown>>} */
    export(): Promise<Record<string, unknown>>;
    /** A new tenant with the same objects. It is deleted, at the latest, when this one is. */
    clone(): Promise<Tenant>;
    /** Deletes the tenant and its clones. It does no harm if they are gone already. */
    close(): Promise<void>;
    #private;
}
export type TenantDocument = {
    id: string;
    domain: string;
    key: string;
    admin: {
        id: string;
        userPrincipalName: string;
        password: string;
    };
    client: {
        id: string;
        clientId: string;
        clientSecret: string;
    };
};
export type Settings = {
    pageSize?: number;
    replicationLag?: string;
    objectQuota?: number;
    enforcePermissions?: boolean;
    license?: "P2" | "P1" | "free";
    autoSignIn?: string | null;
    microsoftIssuer?: boolean;
    journalBodies?: boolean;
};
export type Fault = {
    method?: string;
    path?: string;
    status?: number;
    retryAfter?: number | string;
    delay?: string;
    drop?: boolean;
    afterApplying?: boolean;
    times?: number;
};
export type Stub = {
    method?: string;
    path: string;
    status?: number;
    body?: unknown;
};
export type RecordedRequest = {
    time: string;
    api: string;
    method: string;
    path: string;
    query: string;
    status: number;
    caller: string | null;
    explanation?: string;
    stub?: string;
    requestBody?: string;
    responseBody?: string;
};
export type Change = {
    change: "added" | "removed" | "changed";
    type: string;
    id: string;
    name: string;
    description: string;
    [detail: string]: unknown;
};
export type LeastPrivilege = {
    caller: string;
    leastPermissions: string[];
    leastRoles: string[];
    unused: string[];
};
