import type { Random, Task } from '@pohpp/core';
import type { PriceList } from '../path/prices';
import type { Report } from '../search/annealer';
import { NAME, type SearchInput } from '../search/context';
import { MultiStart } from '../search/multi-start';
import { KernelLease } from './kernel';
import { MatrixAnnealer } from './matrix-annealer';
import { matrixBytes, matrixTables, suitsKernel, type MatrixInstance } from './matrix-tables';

/**
 * The kernel's part of a search: this much work, and this much more for each vertex. In the long run the kicks of the
 * general search do as well, and better among clusters. Where they would get no more than their warming, it takes all.
 */
const OPENING_WORK = 500_000;
const OPENING_WORK_PER_VERTEX = 3000;
/** About so much work goes by before the general search's code is compiled. */
const WARMING_WORK = 5_000_000;

/** What a search in the kernel has to work with. */
interface MatrixSetup {
  readonly prices: PriceList;
  readonly createAnnealer: (report: Report) => MatrixAnnealer;
}

function costsAsPrices({ n, start, end, costs: { values } }: MatrixInstance): PriceList {
  const [head, tail] = [start < 0 ? n : start, end < 0 ? n + 1 : end];
  const of = (u: number, v: number) => (u < n && v < n ? values[u * n + v]! : 0);
  return { n, head, tail, symmetric: false, penalty: Infinity, effort: 1, of };
}

/** Runs a search in the kernel, if the instance suits that, fits the memory and lacks no arc. */
export function* inKernel(
  { instance, note, spareBytes, workLeft }: Pick<SearchInput, 'instance' | 'note' | 'spareBytes' | 'workLeft'>,
  random: Random,
  search: (setup: MatrixSetup) => Task<unknown>,
): Task<void> {
  if (!suitsKernel(instance) || matrixBytes(instance.n) > spareBytes) return;
  const kernel = KernelLease.take();
  if (!kernel) return note?.('WebAssembly could not be started, so local search was slower at first.');
  try {
    const tables = yield* matrixTables(kernel, instance, random.int(2 ** 30), workLeft);
    if (tables === undefined) return;
    const prices = costsAsPrices(instance);
    yield* search({ prices, createAnnealer: (report) => new MatrixAnnealer(kernel, tables, prices, random, report) });
  } catch (error) {
    // That is how the kernel says that its memory cannot grow.
    if (!(error instanceof WebAssembly.RuntimeError)) throw error;
    note?.('WebAssembly ran out of memory, so local search was slower at first.');
  } finally {
    kernel.release();
  }
}

/** Opens a search in the kernel where it can, and gives the order to go on from. */
export function* openOnMatrix(input: SearchInput, random: Random): Task<Int32Array> {
  const { instance, board, first, workLeft } = input;
  const opening = OPENING_WORK + OPENING_WORK_PER_VERTEX * instance.n;
  let done = 0;
  const left = () => (done + workLeft() < opening + WARMING_WORK ? workLeft() : Math.max(0, opening - done));
  yield* inKernel(input, random, function* (setup) {
    setup.createAnnealer((path) => void board.offerPath(path, NAME)).greedyOrder();
    for (const work of new MultiStart(board, { ...setup, instance, random, rigid: false }).rounds(board.path!, left)) {
      done += work;
      yield work;
      if (done >= opening && (left() === 0 || workLeft() === 0)) break;
    }
  });
  return done > 0 ? board.path! : first;
}
