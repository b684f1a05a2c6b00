// Tenant data reaches the page only as text nodes: nothing here parses HTML.

const POLL_MILLIS = 1000;
const MAX_REQUESTS = 200;
const APIS = {
  aadgraph: 'Azure AD Graph',
  msgraph: 'Microsoft Graph',
  login: 'Sign-in',
  arm: 'Resource Manager',
  portal: 'Admin centre',
};
const MAX_CHANGES = 200;
const VERBS = { added: ['Added', 'ok'], removed: ['Removed', 'error'], changed: ['Changed', 'quiet'] };

const STATES = { pendingApproval: 'Awaiting approval', activated: 'Activated', eligible: 'Eligible', active: 'Active' };

const byId = (id) => document.getElementById(id);
let tenant = null;
let lastSequence = 0;
let tenantCount = 100;
let addresses = null;

function element(tag, attributes, ...children) {
  const node = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith('on')) node.addEventListener(name.slice(2), reporting(value));
    else node.setAttribute(name, value);
  }
  node.append(...children);
  return node;
}

function say(text, isError = false) {
  byId('message').textContent = text;
  byId('message').className = isError ? 'error' : 'quiet';
}

/** Wraps a handler so that a refusal is shown, and a form does not navigate. */
function reporting(handler, show = (text) => say(text, true)) {
  return async (event) => {
    event?.preventDefault();
    try {
      await handler(event);
    } catch (error) {
      show(error.message);
    }
  };
}

async function api(method, path, body) {
  const key = sessionStorage.getItem('key');
  const response = await fetch(path, {
    method,
    headers: key ? { Authorization: `Bearer ${key}` } : {},
    body: typeof body === 'object' ? JSON.stringify(body) : body,
  });
  if (response.status === 401) {
    if (!byId('key-dialog').open) byId('key-dialog').showModal();
    throw new Error(key ? "That is not this server's admin key." : '');
  }
  if (!response.ok) throw new Error((await response.json()).detail);
  return response.status === 204 ? null : response.json();
}

const tenantApi = (method, path, body) => api(method, `tenants/${tenant.id}${path}`, body);

/** Leaves a list alone while its data is the same, so that polling never takes the focus away. */
function render(list, data, draw) {
  const fingerprint = JSON.stringify(data);
  if (list.fingerprint === fingerprint) return;
  list.fingerprint = fingerprint;
  const focused = list.contains(document.activeElement) ? document.activeElement.id : '';
  const typed = new Map([...list.querySelectorAll('input')].map((input) => [input.id, input.value]));
  list.replaceChildren(...data.map(draw));
  for (const input of list.querySelectorAll('input')) input.value = typed.get(input.id) ?? '';
  if (focused) byId(focused)?.focus();
}

async function showTenants() {
  const search = byId('search').value.trim();
  const page = await api('GET', `tenants?top=${tenantCount}&search=${encodeURIComponent(search)}`);
  addresses ??= await api('GET', 'addresses');
  if (search !== byId('search').value.trim()) return;
  const wanted = location.hash.slice(1);
  const chosen =
    page.value.find((each) => each.id === wanted) ??
    (wanted ? await api('GET', `tenants/${encodeURIComponent(wanted)}`).catch(() => null) : null) ??
    page.value[0];
  byId('no-match').hidden = !search || page.value.length > 0;
  const listed =
    chosen && !search && !page.value.some((each) => each.id === chosen.id) ? [chosen, ...page.value] : page.value;
  render(
    byId('tenants'),
    listed.map((each) => ({ ...each, current: each.id === chosen.id })),
    (each) =>
      element(
        'li',
        {},
        element(
          'a',
          { id: `tenant-${each.id}`, href: `#${each.id}`, ...(each.current && { 'aria-current': 'page' }) },
          each.displayName,
          element('span', { class: 'quiet' }, each.domain),
        ),
      ),
  );
  byId('more-tenants').hidden = !page.nextLink || tenantCount >= 1000;
  byId('no-tenant').hidden = Boolean(chosen);
  byId('tenant').hidden = !chosen;
  if (chosen?.key !== tenant?.key) select(chosen ?? null);
}

function select(chosen) {
  tenant = chosen;
  forgetRequests();
  byId('copied').hidden = true;
  if (!tenant) return;
  history.replaceState(null, '', `#${tenant.id}`);
  byId('tenant-name').textContent = tenant.displayName;
  const settings = {
    URL: location.origin,
    ...(addresses.https && { 'HTTPS URL': addresses.https }),
    ...(addresses.proxy && { Proxy: addresses.proxy }),
    'CA to trust': new URL('ca.pem', location.href).href,
    'Tenant id': tenant.id,
    Domain: tenant.domain,
    'Client id': tenant.client.clientId,
    'Client secret': tenant.client.clientSecret,
    Admin: tenant.admin.userPrincipalName,
    Password: tenant.admin.password,
  };
  byId('connection').replaceChildren(
    ...Object.entries(settings).flatMap(([label, value]) => [
      element('dt', {}, label),
      element('dd', {}, element('code', {}, value)),
      element(
        'dd',
        {},
        element('button', { class: 'plain', 'aria-label': `Copy ${label}`, onclick: () => copy(label, value) }, 'Copy'),
      ),
    ]),
  );
}

/** The clipboard API needs a secure origin, so the text is also shown and selected. */
async function copy(label, text) {
  const box = byId('copied');
  box.hidden = false;
  box.value = text;
  try {
    await navigator.clipboard.writeText(text);
    say(`${label} copied.`);
  } catch {
    box.select();
    say(`${label} selected. Copy it from the box.`);
  }
}

async function showRoles() {
  const asked = tenant;
  const roles = (await tenantApi('GET', '/roles')).value;
  if (asked !== tenant) return;
  roles.sort((a, b) => a.displayName.localeCompare(b.displayName));
  render(
    byId('roles'),
    roles.filter((role) => role.id),
    drawRole,
  );
  render(
    byId('inactive-roles'),
    roles.filter((role) => !role.id),
    (role) => element('option', { value: role.templateId }, role.displayName),
  );
}

function drawRole(role) {
  const input = element('input', {
    id: `add-${role.templateId}`,
    required: '',
    autocomplete: 'off',
    placeholder: 'User name, display name or id',
    'aria-label': `Member to add to ${role.displayName}`,
  });
  const add = async () => {
    await tenantApi('POST', '/roles', { role: role.templateId, members: [input.value] });
    say(`Added to ${role.displayName}.`);
    input.value = '';
    await showRoles();
  };
  const remove = async (member) => {
    await tenantApi('DELETE', `/roles/${role.templateId}/members/${member.id}`);
    say(`Removed ${label(member)} from ${role.displayName}.`);
    input.focus();
    await showRoles();
  };
  const label = (member) =>
    role.members.some((other) => other !== member && other.displayName === member.displayName)
      ? `${member.displayName} (${member.userPrincipalName ?? `${member.type} ${member.id}`})`
      : member.displayName;
  const members = role.members.map((member) =>
    element(
      'li',
      { class: 'member', title: member.userPrincipalName ?? member.type },
      label(member),
      element(
        'button',
        {
          id: `remove-${role.templateId}-${member.id}`,
          class: 'plain',
          onclick: () => remove(member),
          'aria-label': `Remove ${label(member)} from ${role.displayName}`,
        },
        '×',
      ),
    ),
  );
  const unseen = role.memberCount - members.length;
  if (unseen > 0 || members.length === 0) {
    members.push(element('li', { class: 'quiet' }, unseen > 0 ? `and ${unseen} more` : 'No members'));
  }
  return element(
    'li',
    {},
    element('strong', {}, role.displayName),
    element('ul', { class: 'inline' }, ...members),
    element('form', { class: 'inline', onsubmit: add }, input, element('button', {}, 'Add')),
  );
}

const shownTime = (time) => `${time.slice(0, 10)} ${time.slice(11, 19)} UTC`;

async function showAssignments() {
  const asked = tenant;
  const [assignments, clock] = await Promise.all([tenantApi('GET', '/assignments'), tenantApi('GET', '/clock')]);
  if (asked !== tenant) return;
  const rank = (each) => Object.keys(STATES).indexOf(each.state);
  assignments.value.sort((a, b) => rank(a) - rank(b) || a.role.localeCompare(b.role));
  render(byId('assignments'), assignments.value, drawAssignment);
  byId('more-assignments').hidden = !assignments.truncated;
  byId('clock').textContent = `${shownTime(clock.now)}${clock.frozen ? ', frozen' : ''}`;
}

function drawAssignment(each) {
  const waiting = each.state === 'pendingApproval';
  const note = each.upcoming ? `from ${shownTime(each.start)}` : each.justification;
  return element(
    'tr',
    {},
    element(
      'td',
      { class: waiting ? 'error' : each.state === 'eligible' || each.upcoming ? '' : 'ok' },
      STATES[each.state],
      element('p', { class: 'quiet' }, note ?? ''),
    ),
    element('td', {}, each.role),
    element('td', {}, each.principal),
    element('td', {}, each.scope ?? 'The tenant'),
    element('td', {}, each.end ? shownTime(each.end) : waiting ? '' : 'No end'),
  );
}

async function showChanges() {
  const asked = tenant;
  const changes = (await tenantApi('GET', `/changes?top=${MAX_CHANGES + 1}`)).value;
  if (asked !== tenant) return;
  render(byId('changes'), changes.slice(0, MAX_CHANGES), (each) =>
    element(
      'li',
      {},
      element('strong', { class: VERBS[each.change][1] }, VERBS[each.change][0]),
      ` ${each.description}`,
    ),
  );
  byId('no-changes').hidden = changes.length > 0;
  byId('more-changes').hidden = changes.length <= MAX_CHANGES;
}

async function showRights() {
  const asked = tenant;
  const callers = (await tenantApi('GET', '/permissions')).value;
  if (asked !== tenant) return;
  render(byId('rights'), callers, drawRights);
  byId('no-rights').hidden = callers.length > 0;
}

function drawRights(each) {
  const user = each.type === 'user';
  const unused =
    each.unused.length > 6 ? [...each.unused.slice(0, 5), `and ${each.unused.length - 5} more`] : each.unused;
  const lines = [
    [user ? 'Scopes' : 'Permissions', each.leastPermissions],
    ['Roles', each.rolesBesidePermissions],
    ['Or only the roles', user || each.leastPermissions.length === 0 ? [] : each.leastRoles],
    ['Not used', unused],
  ].filter(([, names]) => names.length > 0);
  return element(
    'li',
    {},
    element('strong', {}, each.caller),
    ...lines.map(([label, names]) =>
      element('p', {}, element('span', { class: 'quiet' }, `${label}: `), names.join(', ')),
    ),
  );
}

/** A query as its sender wrote it, unless its escapes are malformed. */
function decoded(query) {
  try {
    return decodeURIComponent(query.replaceAll('+', ' '));
  } catch {
    return query;
  }
}

function forgetRequests() {
  lastSequence = 0;
  byId('requests').replaceChildren();
}

async function showRequests() {
  const asked = tenant;
  const entries = (await tenantApi('GET', `/requests?after=${lastSequence}`)).value;
  if (asked !== tenant) return;
  const rows = byId('requests');
  for (const entry of entries.slice(-MAX_REQUESTS).filter((each) => each.sequence > lastSequence)) {
    lastSequence = entry.sequence;
    rows.prepend(
      element(
        'tr',
        {},
        element('td', { class: 'quiet' }, entry.time.slice(11, 19)),
        element(
          'td',
          { class: entry.status > 0 && entry.status < 400 ? 'ok' : 'error' },
          String(entry.status || 'dropped'),
        ),
        element('td', {}, APIS[entry.api]),
        element(
          'td',
          {},
          element('code', {}, `${entry.method} ${entry.path}${entry.query ? `?${decoded(entry.query)}` : ''}`),
          element('p', { class: 'quiet' }, entry.explanation ?? ''),
        ),
        element('td', {}, entry.caller ?? ''),
      ),
    );
  }
  while (rows.children.length > MAX_REQUESTS) rows.lastChild.remove();
  byId('journal').hidden = rows.children.length === 0;
  byId('no-requests').hidden = rows.children.length > 0;
}

async function refresh() {
  await showTenants();
  if (tenant) await Promise.all([showRoles(), showAssignments(), showChanges(), showRights(), showRequests()]);
}

function on(target, type, handler, errorId) {
  target.addEventListener(
    type,
    reporting(
      handler,
      errorId &&
        ((text) => {
          byId(errorId).textContent = text;
        }),
    ),
  );
}

on(window, 'hashchange', refresh);
on(byId('search'), 'input', showTenants);
on(byId('more-tenants'), 'click', () => {
  tenantCount += 100;
  return refresh();
});
on(byId('new-tenant'), 'click', () => {
  byId('seed-error').textContent = '';
  byId('create-dialog').showModal();
});
on(byId('delete-tenant'), 'click', () => byId('delete-dialog').showModal());
on(
  byId('key-form'),
  'submit',
  async () => {
    sessionStorage.setItem('key', byId('key').value);
    await refresh();
    byId('key-dialog').close();
    say('');
  },
  'key-error',
);
on(
  byId('create-form'),
  'submit',
  async () => {
    const created = await api('POST', 'tenants', byId('seed').value);
    byId('create-dialog').close();
    history.replaceState(null, '', `#${created.id}`);
    await refresh();
    byId('tenant-name').focus();
    say([`Created ${created.domain}.`, ...(created.warnings ?? [])].join(' '));
  },
  'seed-error',
);
on(byId('delete-form'), 'submit', async () => {
  byId('delete-dialog').close();
  const { domain } = tenant;
  await tenantApi('DELETE', '');
  history.replaceState(null, '', location.pathname);
  await refresh();
  byId('new-tenant').focus();
  say(`Deleted ${domain}.`);
});
on(byId('activate'), 'submit', async () => {
  const role = byId('inactive-roles').value;
  await tenantApi('POST', '/roles', { role });
  await showRoles();
  byId(`add-${role}`)?.focus();
});
on(byId('advance'), 'submit', async () => {
  const clock = await tenantApi('POST', '/clock', { advance: byId('advance-by').value });
  await refresh();
  say(`The clock says ${shownTime(clock.now)}.`);
});
on(byId('clear-requests'), 'click', async () => {
  await tenantApi('DELETE', '/requests');
  forgetRequests();
  await showRequests();
});
on(byId('copy-variables'), 'click', () =>
  copy(
    'Variables',
    Object.entries({
      FAKETENANT_URL: location.origin,
      ...(addresses.https && { FAKETENANT_HTTPS_URL: addresses.https, AZURE_AUTHORITY_HOST: addresses.https }),
      AZURE_TENANT_ID: tenant.id,
      AZURE_CLIENT_ID: tenant.client.clientId,
      AZURE_CLIENT_SECRET: tenant.client.clientSecret,
    })
      .map(([name, value]) => `export ${name}='${value.replaceAll("'", "'\\''")}'\n`)
      .join(''),
  ),
);
for (const button of document.querySelectorAll('[data-resource]')) {
  on(button, 'click', async () =>
    copy('Token', (await tenantApi('POST', '/tokens', { resource: button.dataset.resource })).access_token),
  );
}
for (const button of document.querySelectorAll('[data-close]')) {
  on(button, 'click', () => button.closest('dialog').close());
}

async function poll() {
  // While a dialog is open the tenant must stay the one that the dialog is about.
  if (!document.hidden && !document.querySelector('dialog[open]')) await reporting(refresh)();
  setTimeout(poll, POLL_MILLIS);
}

await reporting(async () => {
  byId('version').textContent = (await api('GET', 'health')).version;
})();
await poll();
