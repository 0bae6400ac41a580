import { KERNEL_CODE } from './kernel-code';

/** An object or an array in the kernel's memory. */
export type Address = number;

/** What `kernel/index.ts` exports, with the compiler's own functions for memory. */
export interface KernelExports {
  readonly memory: WebAssembly.Memory;
  createTables(n: number, pairs: number, seed: number): Address;
  costsFrom(tables: Address, u: number): Address;
  followersOf(tables: Address, u: number): Address;
  startsOf(tables: Address, backwards: boolean): Address;
  targetsOf(tables: Address, backwards: boolean): Address;
  joinOutside(tables: Address): void;
  balanceRow(tables: Address, u: number): number;
  balanceColumns(tables: Address): number;
  listNeighbours(tables: Address, u: number): number;
  createAnnealer(tables: Address): Address;
  verticesOf(annealer: Address): Address;
  walkGreedily(annealer: Address): void;
  load(annealer: Address): void;
  anneal(annealer: Address, rate: number, work: number): number;
  bestOf(annealer: Address): Address;
  bestGainOf(annealer: Address): number;
  __pin(object: Address): Address;
  __unpin(object: Address): void;
  __collect(): void;
}

/** Its memory never shrinks, so an instance that has grown past this is given up once no search uses it. */
const MOST_IDLE_BYTES = 16 * 2 ** 20;

interface KernelInstance {
  readonly exports: KernelExports;
  users: number;
}

/** Each instance reserves gigabytes of address space, so all searches of a thread share one. */
let shared: KernelInstance | undefined;
let compiled: WebAssembly.Module | undefined;
/** A refusal takes several collections of garbage, so none is asked for after the first. */
let refused = false;

function compile(): WebAssembly.Module {
  const text = atob(KERNEL_CODE);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return new WebAssembly.Module(bytes);
}

/** Whether this thread has asked for the kernel before. */
export const hasUsedKernel = (): boolean => compiled !== undefined || refused;

/** One search's use of the kernel, and the objects that it keeps there until `release`. */
export class KernelLease {
  readonly exports: KernelExports;
  readonly #instance: KernelInstance;
  readonly #kept: Address[] = [];

  private constructor(instance: KernelInstance) {
    this.#instance = instance;
    this.exports = instance.exports;
    instance.users++;
  }

  /** Undefined if the platform has no WebAssembly, forbids it, or has no room for its memory. */
  static take(): KernelLease | undefined {
    if (refused) return undefined;
    try {
      shared ??= {
        exports: new WebAssembly.Instance((compiled ??= compile())).exports as unknown as KernelExports,
        users: 0,
      };
      return new KernelLease(shared);
    } catch {
      refused = true;
      return undefined;
    }
  }

  keep(object: Address): Address {
    this.#kept.push(this.exports.__pin(object));
    return object;
  }

  /** A view of an array, which holds until the kernel next allocates. */
  integers(address: Address, length: number): Int32Array {
    return new Int32Array(this.exports.memory.buffer, address >>> 0, length);
  }

  reals(address: Address, length: number): Float64Array {
    return new Float64Array(this.exports.memory.buffer, address >>> 0, length);
  }

  release(): void {
    const { exports } = this;
    for (const object of this.#kept) exports.__unpin(object);
    exports.__collect();
    if (--this.#instance.users === 0 && exports.memory.buffer.byteLength > MOST_IDLE_BYTES) shared = undefined;
  }
}
