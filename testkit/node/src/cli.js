#!/usr/bin/env node
import { spawn } from 'node:child_process';
import { constants } from 'node:os';
import { command } from './process.js';

/** @param {unknown} error */
function fail(error) {
  console.error(`faketenant: ${error instanceof Error ? error.message : error}`);
  process.exit(2);
}

try {
  const [program, ...words] = command();
  const child = spawn(program, [...words, ...process.argv.slice(2)], { stdio: 'inherit' });
  child.on('error', fail);
  child.on('exit', (status, signal) => process.exit(signal ? 128 + constants.signals[signal] : status));
  // A terminal's Ctrl-C has reached the child already.
  process.on('SIGINT', () => process.stdin.isTTY || child.kill('SIGINT'));
  process.on('SIGTERM', () => child.kill('SIGTERM'));
  process.on('SIGHUP', () => child.kill('SIGHUP'));
} catch (error) {
  fail(error);
}
