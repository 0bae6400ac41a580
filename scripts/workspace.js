// Installs and builds on demand, so that a fresh clone needs nothing but Node and npm.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('..', import.meta.url));

// `npm install -g` hands its own settings to scripts, where they would make every inner install global too.
const INHERITED = /^npm_config_(global|prefix|location|global_prefix|local_prefix|omit|force|dry_run)$/i;
const pathKey = Object.keys(process.env).find((key) => key.toUpperCase() === 'PATH') ?? 'PATH';
const env = {
  ...Object.fromEntries(Object.entries(process.env).filter(([key]) => !INHERITED.test(key))),
  [pathKey]: [join(root, 'node_modules', '.bin'), process.env[pathKey]].join(delimiter),
  TURBO_TELEMETRY_DISABLED: '1',
  TURBO_NO_UPDATE_NOTIFIER: '1',
};

/** How to spawn a tool of the workspace. */
export const toolOptions = { cwd: root, env, shell: process.platform === 'win32' };

/** Runs a tool in the root, and ends this process if it fails. A quiet tool's output is shown only then. */
export function run(command, args, { quiet = false } = {}) {
  // Standard output is kept for the results of the program that is being built.
  const stdio = quiet ? ['ignore', 'pipe', 'pipe'] : ['ignore', 2, 2];
  const { status, error, stdout, stderr } = spawnSync(command, args, { ...toolOptions, stdio });
  if (status === 0) return;
  console.error(
    `${stdout ?? ''}${stderr ?? ''}${command} ${args.join(' ')} failed${error ? `: ${error.message}` : '.'}`,
  );
  process.exit(1);
}

/** Installs the dependencies with the pinned pnpm, unless they already match the lockfile. */
export function install() {
  const read = (file) => (existsSync(join(root, file)) ? readFileSync(join(root, file), 'utf8') : '');
  if (
    read('node_modules/.pnpm/lock.yaml') === read('pnpm-lock.yaml') &&
    existsSync(join(root, 'node_modules/.bin/turbo'))
  )
    return;
  console.error('Installing dependencies…');
  const { packageManager } = JSON.parse(read('package.json'));
  const flags = ['--frozen-lockfile', '--prod=false', '--config.confirmModulesPurge=false'];
  run('npx', ['--yes', packageManager, 'install', ...flags], { quiet: true });
}

/** Runs turbo tasks after installing. `filter` limits them to one package and what it needs. */
export function build(tasks, { filter, quiet } = {}) {
  install();
  run(
    'turbo',
    ['run', ...tasks, '--output-logs=errors-only', '--concurrency=100%', ...(filter ? [`--filter=${filter}`] : [])],
    { quiet },
  );
}
