// Compiling the command takes longer than solving a small problem. So V8's compiled code is kept in a file beside the
// script, where that folder can be written to. NODE_DISABLE_COMPILE_CACHE turns it off, as it does Node's own.
import { accessSync, constants, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { Script } from 'node:vm';

/**
 * Each run compiles only what it uses, so the first few each add to the cache. Writing it takes some tens of
 * milliseconds, so later only long runs do, and only if it has grown.
 */
const FIRST_WRITES = 5;
const LONG_RUN_SECONDS = 5;
const LEAST_GROWTH = 1.02;

/** The first line of the script that it was made from, a count, and V8's data. */
interface CodeCache {
  readonly stamp: Buffer;
  readonly writes: number;
  readonly code: Buffer;
}

export interface LoadedScript<Exports> {
  readonly exports: Exports;
  /** Keeps what has been compiled so far for the next start, if that is worth it. Never throws. */
  readonly saveCache: () => void;
}

type Wrapper = (module: { exports: unknown }, require: NodeJS.Require, scriptUrl: string) => void;

/**
 * Runs a script in ASCII whose value is a `Wrapper` round a CommonJS module. Its first line must tell it from any other
 * script, since V8 tells them apart by their length alone.
 */
export function loadScript<Exports>(url: URL): LoadedScript<Exports> {
  const source = readFileSync(url);
  const stamp = source.subarray(0, source.indexOf('\n') + 1);
  const file = new URL(`${url.href}.${process.version}-${process.arch}.cache`);
  const enabled = !process.env.NODE_DISABLE_COMPILE_CACHE;
  const found = enabled ? readCache(file, stamp) : undefined;
  const script = new Script(source.toString('latin1'), { filename: url.href, cachedData: found?.code });
  const module = { exports: {} };
  (script.runInThisContext() as Wrapper)(module, createRequire(url), url.href);

  const saveCache = () => {
    const known = script.cachedDataRejected ? undefined : found;
    const settled = known !== undefined && known.writes >= FIRST_WRITES;
    if (!enabled || (settled && process.uptime() < LONG_RUN_SECONDS)) return;
    try {
      accessSync(new URL('.', url), constants.W_OK);
      const code = script.createCachedData();
      if (settled && code.length < LEAST_GROWTH * known.code.length) return;
      writeCache(file, { stamp, writes: Math.min((known?.writes ?? 0) + 1, FIRST_WRITES), code });
    } catch {
      // The next start then compiles as this one did.
    }
  };
  return { exports: module.exports as Exports, saveCache };
}

function readCache(file: URL, stamp: Buffer): CodeCache | undefined {
  try {
    const bytes = readFileSync(file);
    if (!bytes.subarray(0, stamp.length).equals(stamp)) return undefined;
    return { stamp, writes: bytes.readUint32LE(stamp.length), code: bytes.subarray(stamp.length + 4) };
  } catch {
    return undefined;
  }
}

/** Other processes, on other machines too, may be reading or writing it, so it is replaced whole. */
function writeCache(file: URL, { stamp, writes, code }: CodeCache): void {
  const temporary = new URL(`${file.href}.${Math.random().toString(36).slice(2)}.cache`);
  try {
    writeFileSync(temporary, Buffer.concat([stamp, Uint8Array.of(writes, 0, 0, 0), code]), { flag: 'wx' });
    renameSync(temporary, file);
  } finally {
    rmSync(temporary, { force: true });
  }
}
