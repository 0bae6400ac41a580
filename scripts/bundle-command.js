// Usage: node scripts/bundle-command.js FOLDER
// The command is one script, with all that it uses but the LP engine, since Node 20 can keep compiled code only for
// scripts and not for modules. Three small launchers run it: the command itself, and its two kinds of worker. They are
// CommonJS, which starts sooner, so the folder must hold nothing else.
import { createHash } from 'node:crypto';
import { readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { licenseText } from './licenses.js';

const source = fileURLToPath(new URL('../apps/cli/src', import.meta.url));

const common = {
  absWorkingDir: source,
  bundle: true,
  platform: 'node',
  target: 'node20',
  format: 'cjs',
  define: { 'import.meta.url': 'scriptUrl' },
  conditions: ['@pohpp/source'],
  logLevel: 'error',
};

/** One other character would double the size of the script in memory. esbuild leaves them only in patterns. */
const asAscii = (code) =>
  code.replace(/[\u0080-\uffff]/g, (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`);

/** A CommonJS module as `loadScript` takes it. */
export function asScript(code) {
  const stamp = createHash('sha256').update(code).digest('hex');
  return `// ${stamp}\n(function (module, require, scriptUrl) {${asAscii(code)}\n})`;
}

export async function bundleCommand(folder) {
  const outdir = resolve(folder);
  const launchers = { bin: 'bin.ts', 'batch-worker': 'start/batch-worker.ts', 'node-worker': 'start/node-worker.ts' };
  const banner = { js: `'use strict'; const scriptUrl = require('node:url').pathToFileURL(__filename).href;` };
  await build({ ...common, entryPoints: launchers, banner, outdir });
  writeFileSync(join(outdir, 'package.json'), '{ "type": "commonjs" }\n');
  const outfile = join(outdir, 'command.cjs');
  const { metafile } = await build({
    ...common,
    entryPoints: ['start/entries.ts'],
    outfile,
    mainFields: ['module', 'main'],
    external: ['highs'],
    // A cached script cannot import, so the launcher gives it `require`, and its own address.
    supported: { 'dynamic-import': false },
    // Less to read at each start, with the names kept for stack traces.
    minifyWhitespace: true,
    lineLimit: 200,
    metafile: true,
  });
  writeFileSync(outfile, asScript(readFileSync(outfile, 'utf8')));
  const bundled = Object.keys(metafile.inputs).map((file) => resolve(source, file));
  writeFileSync(join(outdir, 'licenses.md'), licenseText(bundled));
}

if (process.argv[1] === fileURLToPath(import.meta.url)) await bundleCommand(process.argv[2]);
