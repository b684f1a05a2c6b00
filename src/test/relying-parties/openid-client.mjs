// Runs the code, refresh and device flows and userinfo, and prints who signed in at each.
import * as client from 'openid-client';

const { FAKETENANT_HTTPS_URL: origin, FAKETENANT_URL: plain, AZURE_TENANT_ID: tenant } = process.env;
const [clientId, secret, username] = process.argv.slice(2);
const config = await client.discovery(new URL(`${origin}/${tenant}/v2.0`), clientId, secret);
client.enableNonRepudiationChecks(config);
const scope = 'openid profile email offline_access';

const checks = {
  pkceCodeVerifier: client.randomPKCECodeVerifier(),
  expectedState: client.randomState(),
  expectedNonce: client.randomNonce(),
  maxAge: 600,
};
const start = client.buildAuthorizationUrl(config, {
  redirect_uri: 'https://app.example/in',
  scope,
  state: checks.expectedState,
  nonce: checks.expectedNonce,
  max_age: String(checks.maxAge),
  code_challenge: await client.calculatePKCECodeChallenge(checks.pkceCodeVerifier),
  code_challenge_method: 'S256',
});
const page = await (await fetch(start)).text();
const attribute = (pattern) => page.match(pattern)[1].replaceAll('&amp;', '&');
const signedIn = await fetch(attribute(/action="([^"]+)"/), {
  method: 'POST',
  redirect: 'manual',
  body: new URLSearchParams({ ctx: attribute(/name="ctx" value="([^"]+)"/), username, password: secret }),
});
const tokens = await client.authorizationCodeGrant(config, new URL(signedIn.headers.get('location')), checks);
console.log('code', tokens.claims().name);

const info = await client.fetchUserInfo(config, tokens.access_token, tokens.claims().sub);
console.log('userinfo', info.email);

const renewed = await client.refreshTokenGrant(config, tokens.refresh_token);
console.log('refresh', renewed.claims().name);

const device = await client.initiateDeviceAuthorization(config, { scope });
await fetch(`${plain}/_fake/tenants/${tenant}/device-codes/${device.user_code}`, {
  method: 'POST',
  body: JSON.stringify({ user: 'bob' }),
});
console.log('device', (await client.pollDeviceAuthorizationGrant(config, device)).claims().name);
