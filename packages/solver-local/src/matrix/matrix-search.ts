import type { Random, Task } from '@pohpp/core';
import type { PriceList } from '../path/prices';
import type { Report } from '../search/annealer';
import { NAME, type SearchInput } from '../search/context';
import { MultiStart } from '../search/multi-start';
import { hasGeometry } from './geometry';
import { KernelLease } from './kernel';
import { COOL, HOT, MatrixAnnealer, type Heats } from './matrix-annealer';
import { matrixBytes, matrixTables, suitsKernel, type MatrixInstance } from './matrix-tables';

/** Under a geometry the general search's kicks do better in the long run, so the kernel has only this much work. */
const OPENING_WORK = 500_000;
const OPENING_WORK_PER_VERTEX = 3000;
/** Without one it has at least this share of all. */
const SHARE_WITHOUT_GEOMETRY = 0.8;
/** It then does best with one long run, unless there is more work for each vertex than this: enough for fresh starts. */
const LONG_RUN_WORK = 50_000;
/** About so much work goes by before the general search's code is compiled. If less would be left, the kernel has all. */
const WARMING_WORK = 4_000_000;

/** What a search in the kernel has to work with. */
interface MatrixSetup {
  readonly prices: PriceList;
  readonly createAnnealer: (report: Report, heats?: Heats) => MatrixAnnealer;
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
    yield* search({
      prices,
      createAnnealer: (report, heats = HOT) => new MatrixAnnealer(kernel, tables, { prices, random, report, heats }),
    });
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
  let done = 0;
  yield* inKernel(input, random, function* ({ prices, createAnnealer }) {
    const greedy = createAnnealer((path) => void board.offerPath(path, NAME)).greedyOrder();
    const geometric = hasGeometry(prices, greedy, random);
    const [heats, share] = geometric ? [HOT, 0] : [COOL, SHARE_WITHOUT_GEOMETRY];
    const opening = OPENING_WORK + OPENING_WORK_PER_VERTEX * instance.n;
    const left = () => {
      const all = done + workLeft();
      const own = Math.max(opening, share && share * all);
      return Math.max(0, (all < own + WARMING_WORK ? all : own) - done);
    };
    const longLastRun = !geometric && workLeft() < LONG_RUN_WORK * instance.n;
    const setup = { instance, prices, random, rigid: false, longLastRun };
    const multiStart = new MultiStart(board, { ...setup, createAnnealer: (report) => createAnnealer(report, heats) });
    for (const work of multiStart.rounds(board.path!, left)) {
      done += work;
      yield work;
      if (done >= opening && left() === 0) break;
    }
  });
  return done > 0 ? board.path! : first;
}
