// npm installs only the root of a git repository and knows no workspace links, so for `npm install git+…` the root
// gets a bundle of the command and the library. pnpm runs this hook too, on every install, and has no use for it.
import { existsSync, lstatSync, mkdirSync, realpathSync, unlinkSync } from 'node:fs';
import { basename, join } from 'node:path';
import { install, root, run } from './workspace.js';

const { env } = process;

// For a git address npm clones into a temporary folder, and runs this hook there twice: in an install, then to pack.
const packingClone = basename(root).startsWith('git-clone') && !env._PACOTE_NO_PREPARE_;

/**
 * Under `-g` that inner install is global too, and leaves a link to the clone where the package is about to go. npm
 * would unpack through the link, and then delete the clone. So the link is made the empty folder that it replaced.
 * Any dependency already unpacked there is lost, which is why the root lists `highs` under `bundleDependencies`.
 */
function unlinkClone() {
  const modules = process.platform === 'win32' ? 'node_modules' : 'lib/node_modules';
  const place = join(env.npm_config_global_prefix ?? '', modules, env.npm_package_name ?? '');
  if (!existsSync(place) || !lstatSync(place).isSymbolicLink() || realpathSync(place) !== realpathSync(root)) return;
  unlinkSync(place);
  mkdirSync(place);
}

if (packingClone) unlinkClone();
const bundled = packingClone && existsSync(join(root, 'dist/command/bin.js'));
if (!bundled && !env.npm_config_user_agent?.startsWith('pnpm/')) {
  install();
  run('node', ['scripts/bundle-command.js', 'dist/command'], { quiet: true });
  run('node', ['scripts/bundle-browser.js', 'dist', '--whole'], { quiet: true });
  run('node', ['scripts/bundle-library.js', 'dist'], { quiet: true });
  // The declarations take longest, and nothing imports a global install.
  if (env.npm_config_global !== 'true') run('tsup', ['--config', 'scripts/bundle.config.js'], { quiet: true });
}
