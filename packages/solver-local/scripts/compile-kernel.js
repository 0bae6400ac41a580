// Usage: node scripts/compile-kernel.js   Writes src/matrix/kernel-code.ts from kernel/.
// That file is committed, so that building and installing need no compiler. A test holds it to its source.
import { writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import asc from 'assemblyscript/asc';

export const TARGET = new URL('../src/matrix/kernel-code.ts', import.meta.url);

const FLAGS = [
  ['--baseDir', fileURLToPath(new URL('../kernel', import.meta.url))],
  ['--outFile', 'kernel.wasm', '--optimizeLevel', '3', '--uncheckedBehavior', 'always', '--noAssert'],
  // Memory is collected only when the caller asks, and running out of it is a trap.
  ['--runtime', 'minimal', '--exportRuntime', '--use', 'abort='],
].flat();

/** The text of the target, as it should be. */
export async function compileKernel() {
  let binary;
  const { error, stderr } = await asc.main(['index.ts', ...FLAGS], { writeFile: (_, bytes) => void (binary = bytes) });
  if (error) throw new Error(stderr.toString());
  const note = '// Made from kernel/ by scripts/compile-kernel.js. Do not edit.';
  return `${note}\nexport const KERNEL_CODE: string =\n  '${Buffer.from(binary).toString('base64')}';\n`;
}

if (process.argv[1] === fileURLToPath(import.meta.url)) writeFileSync(TARGET, await compileKernel());
