import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { test } from 'node:test';
import { Server, sharedServer, withTenant } from 'faketenant';

/**
 * @param {import('faketenant').Tenant} tenant
 * @param {string} path
 * @param {object} [body]
 */
async function graph(tenant, path, body) {
  return fetch(`${tenant.server.url}/v1.0${path}`, {
    method: body ? 'POST' : 'GET',
    headers: { Authorization: `Bearer ${await tenant.appToken()}`, 'Content-Type': 'application/json' },
    body: JSON.stringify(body),
  });
}

test('a seeded tenant shows its changes', () =>
  withTenant({ users: [{ userPrincipalName: 'ada' }] }, async (tenant) => {
    assert.equal((await graph(tenant, `/users/ada@${tenant.domain}`)).status, 200);
    await graph(tenant, '/applications', { displayName: 'ferry' });
    assert.deepEqual(
      (await tenant.changes()).map(({ change, name }) => [change, name]),
      [['added', 'ferry']],
    );
    assert.equal((await tenant.leastPrivilege()).length, 1);
    assert.equal((await graph(await tenant.clone(), '/applications')).status, 200);
    await tenant.reset();
    assert.deepEqual(await tenant.changes(), []);
  }));

test('the clock, faults and stubs', () =>
  withTenant(async (tenant) => {
    await tenant.freezeClock();
    const before = await tenant.now();
    await tenant.advanceClock('2h');
    assert.equal((await tenant.now()).getTime() - before.getTime(), 7_200_000);
    await tenant.addFault({ status: 429, times: 1 });
    await tenant.addStub({ path: '/teams/*', body: { displayName: 'Desk' } });
    assert.equal((await graph(tenant, '/teams/1')).status, 429);
    assert.deepEqual(await (await graph(tenant, '/teams/1')).json(), { displayName: 'Desk' });
    await assert.rejects(tenant.configure({ pageSize: 0 }), /pageSize/);
  }));

test('a child process trusts the server', () =>
  withTenant((tenant) => {
    const script = `fetch('${tenant.authority}/v2.0/.well-known/openid-configuration').then((r) => console.log(r.status))`;
    assert.equal(execFileSync(process.execPath, ['-e', script], { env: tenant.environment() }).toString(), '200\n');
  }));

test('a failure shows the refused requests, and the tenant goes', async () => {
  /** @type {import('faketenant').Tenant[]} */
  const used = [];
  const failing = withTenant(async (tenant) => {
    used.push(tenant);
    assert.equal((await graph(tenant, '/users/nobody')).status, 200);
  });
  await assert.rejects(failing, /refused these requests:\n {2}404 GET \/users\/nobody by faketenant client/);
  await assert.rejects(used[0].now(), { status: 404 });
});

test('a running server is used, and left running', async () => {
  const own = await sharedServer();
  const other = await Server.connect(own.url, { adminKey: own.adminKey });
  assert.equal(other.httpsUrl, own.httpsUrl);
  other.close();
  await assert.rejects(own.createTenant('usres: []'), /The nearest is 'users'/);
});

test('a server that cannot start says why', () =>
  assert.rejects(Server.start({ args: ['--catalogue', 'none'] }), /--catalogue must be/));
