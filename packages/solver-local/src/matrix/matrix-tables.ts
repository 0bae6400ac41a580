import { followerRows, inSteps, plainOrder, type Instance, type MatrixCosts, type Task } from '@pohpp/core';
import type { Address, KernelLease } from './kernel';

/** Below this, an exact solver or any search is done at once. Above it, swaps in an array take too long. */
const MIN_VERTICES = 30;
const MAX_VERTICES = 1200;
/** Wide tiers come to more pairs than this for each vertex, which makes every test of the rules slow. */
const MAX_PAIRS_EACH = 32;
/** Sweeps over the duals go on while each raises the bound by this share of the gaps, for up to this share of the work. */
const LEAST_RISE = 0.15;
const SWEEPS_SHARE = 0.3;
const MOST_SWEEPS = 100;
/** The work of copying a cost, and of looking at an arc in a sweep or for the neighbours. */
const COPY_WORK = 0.04;
const ARC_WORK = 0.1;

/** An open path's instance with a matrix. */
export type MatrixInstance = Instance & { readonly costs: MatrixCosts };

/** The memory of the kernel's tables and three annealers. */
export const matrixBytes = (n: number): number => 8.2 * n * n + 1024 * n + 2 ** 18;

/**
 * Whether the kernel takes an open path. Symmetric costs are better served by moves that reverse stretches.
 * @internal
 */
export function suitsKernel(instance: Instance): instance is MatrixInstance {
  const { n, costs } = instance;
  if (costs.kind !== 'matrix' || costs.symmetric || n < MIN_VERTICES || n > MAX_VERTICES) return false;
  const order = plainOrder(instance);
  return order !== undefined && order.successors.targets.length <= MAX_PAIRS_EACH * n;
}

/** The kernel's tables of an instance that suits it, or undefined if an arc that the order allows is missing. */
export function* matrixTables(
  kernel: KernelLease,
  instance: MatrixInstance,
  seed: number,
  workLeft: () => number,
): Task<Address | undefined> {
  const { exports } = kernel;
  const tables = yield* copyIn(kernel, instance, seed);
  const tally = { work: 0, missing: false };
  for (let sweep = 1; ; sweep++) {
    yield* inSteps(instance.n + 1, (u) => {
      const arcs = exports.balanceRow(tables, u);
      const work = 2 + ARC_WORK * Math.max(arcs, 0);
      tally.missing ||= arcs < 0;
      tally.work += work;
      return work;
    });
    if (tally.missing) return undefined;
    const rising = exports.balanceColumns(tables) > LEAST_RISE;
    if (!rising || sweep === MOST_SWEEPS || tally.work > SWEEPS_SHARE * workLeft()) break;
  }
  yield* inSteps(instance.n + 1, (u) => 40 + ARC_WORK * exports.listNeighbours(tables, u));
  return tables;
}

function* copyIn(kernel: KernelLease, instance: MatrixInstance, seed: number): Task<Address> {
  const { exports } = kernel;
  const { n, costs } = instance;
  const order = plainOrder(instance)!;
  const tables = kernel.keep(exports.createTables(n, order.successors.targets.length, seed));
  for (const backwards of [false, true]) {
    const { starts, targets } = backwards ? order.predecessors : order.successors;
    kernel.integers(exports.startsOf(tables, backwards), n + 1).set(starts);
    kernel.integers(exports.targetsOf(tables, backwards), targets.length).set(targets);
  }
  const followers = followerRows(instance)!;
  yield* inSteps(n, (u) => {
    const row = followers(u);
    kernel.integers(exports.followersOf(tables, u), row.length).set(row);
    kernel.reals(exports.costsFrom(tables, u), n).set(costs.values.subarray(u * n, (u + 1) * n));
    return 5 + COPY_WORK * n;
  });
  exports.joinOutside(tables);
  return tables;
}
