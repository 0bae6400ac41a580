import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, it, onTestFinished, vi } from 'vitest';
import { asScript } from '../../../scripts/bundle-command.js';
import { loadScript } from '../src/start/load-script';

function scriptFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'pohpp 100% '));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const run = (value) => {
    writeFileSync(join(folder, 'a.cjs'), asScript(`module.exports = () => ${value};`));
    const { exports, saveCache } = loadScript(pathToFileURL(join(folder, 'a.cjs')));
    const result = exports();
    saveCache();
    return result;
  };
  const caches = () => readdirSync(folder).flatMap((name) => (name.endsWith('.cache') ? join(folder, name) : []));
  return { run, caches };
}

it('keeps one cache, and never runs the code of an earlier script of the same length', () => {
  const { run, caches } = scriptFolder();
  expect([run(1), run(1), run(2), run(2)]).toEqual([1, 1, 2, 2]);
  expect(caches()).toHaveLength(1);
});

it('replaces a cache that was cut short', () => {
  const { run, caches } = scriptFolder();
  run(3);
  const short = readFileSync(caches()[0]).subarray(0, 100);
  writeFileSync(caches()[0], short);
  expect(run(3)).toBe(3);
  expect(readFileSync(caches()[0]).length).toBeGreaterThan(short.length);
});

it('writes nothing when it is turned off', () => {
  vi.stubEnv('NODE_DISABLE_COMPILE_CACHE', '1');
  onTestFinished(() => void vi.unstubAllEnvs());
  const { run, caches } = scriptFolder();
  expect([run(4), caches()]).toEqual([4, []]);
});
