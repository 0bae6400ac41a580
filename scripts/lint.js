// Usage: node scripts/lint.js [--built], where --built says that the declarations are up to date.
// Every linter uses one core, so they run in two lanes of about equal length.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { build, toolOptions } from './workspace.js';

// This checks the types of the packages. The other programs are checked against its output, which is far quicker.
if (!process.argv.includes('--built')) build(['declarations']);
const typeCheck = (folder) => ['tsc', '-p', folder, '--customConditions', 'null'];

const LANES = [
  [['eslint', 'packages'], ['knip']],
  [
    ['prettier', '--check', '--log-level', 'warn', '.'],
    ...['apps/cli', 'apps/bench', 'apps/demo', 'tools/testkit'].map(typeCheck),
    ['eslint', '.', '--ignore-pattern', 'packages'],
  ],
];

async function runLane(commands) {
  for (const [command, ...args] of commands) {
    const [status] = await once(spawn(command, args, { ...toolOptions, stdio: 'inherit' }), 'close');
    if (status !== 0) process.exitCode = 1;
  }
}

await Promise.all(LANES.map(runLane));
