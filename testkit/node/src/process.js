import { spawn } from 'node:child_process';
import { closeSync, existsSync, openSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { FakeTenantError } from './control.js';

const START_MILLIS = 60_000;

/**
 * The words that run a jar or binary.
 * @param {string} [executable]
 */
export function command(executable) {
  const { FAKETENANT_EXECUTABLE, JAVA_HOME } = process.env;
  const file = resolve(
    executable || FAKETENANT_EXECUTABLE || fileURLToPath(new URL('../bin/faketenant', import.meta.url)),
  );
  if (!existsSync(file)) {
    throw new FakeTenantError(
      `There is no ${file}. Set FAKETENANT_EXECUTABLE to the jar or binary, or FAKETENANT_URL to a server.`,
    );
  }
  return file.endsWith('.jar') ? [JAVA_HOME ? join(JAVA_HOME, 'bin', 'java') : 'java', '-jar', file] : [file];
}

/**
 * Starts a server on free ports. It does not keep this process alive.
 * @param {string[]} words
 * @param {string} key
 * @param {string} folder
 * @returns {Promise<{http: string, https: string, stop: () => void}>}
 */
export async function launch([program, ...words], key, folder) {
  const [ready, log] = [join(folder, 'ready.json'), join(folder, 'log')];
  const output = openSync(log, 'w');
  const child = spawn(program, [...words, '--ready-file', ready], {
    stdio: ['ignore', output, output],
    env: { ...process.env, FAKETENANT_PORT: '0', FAKETENANT_HTTPS_PORT: '0', FAKETENANT_ADMIN_KEY: key },
  });
  closeSync(output);
  let failure = '';
  child.on('error', (error) => {
    failure = error.message;
  });
  child.unref();
  for (const deadline = performance.now() + START_MILLIS; !existsSync(ready); await setTimeout(5)) {
    if (failure || child.exitCode !== null || child.signalCode || performance.now() > deadline) {
      child.kill();
      throw new FakeTenantError(`faketenant did not start: ${failure || readFileSync(log, 'utf8').trim()}`);
    }
  }
  return { ...JSON.parse(readFileSync(ready, 'utf8')), stop: () => child.kill() };
}
