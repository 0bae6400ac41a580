import {
  combinedOrder,
  createBoard,
  endsConflict,
  isPlain,
  finishTask,
  pathCost,
  tourAsPath,
  type Instance,
} from '@pohpp/core';
import { withoutConflicts } from './construction/conflicts';
import { insertAbsent } from './construction/insertion';
import { greedyOrder } from './construction/nearest-neighbour';
import { furtherRepair } from './further';
import { searchUnderRules } from './search/under-rules';

/** The work spent on getting round missing arcs: a fixed part, and a part for each vertex. */
const DETOUR_WORK = 200_000;
const DETOUR_WORK_PER_VERTEX = 200;

/** The stale vertices without the fixed ends, whose places are known. A tour is read from its start on. */
function innerVertices({ start, end, tour }: Instance, stale: ArrayLike<number>): Int32Array {
  const listed = Int32Array.from(stale);
  const first = tour ? Math.max(0, listed.indexOf(start)) : 0;
  return listed.map((_, i) => listed[(first + i) % listed.length]!).filter((v) => v !== start && v !== end);
}

/** The first valid path that local search reaches from an order with missing arcs, within a fixed amount of work. */
function avoidMissingArcs(instance: Instance, order: Int32Array): Int32Array | undefined {
  const board = createBoard(instance);
  // Without memory for a table, the set-up too stays near-linear in the input.
  const steps = searchUnderRules({ instance, first: order, board, seed: 1, spareBytes: 0, workLeft: () => 0 });
  const { n, costs } = instance;
  let left = DETOUR_WORK + DETOUR_WORK_PER_VERTEX * n + (costs.kind === 'arcs' ? costs.targets.length : n * n);
  while (left > 0 && !board.path) left -= steps.next().value;
  return board.path;
}

/**
 * A valid path that stays close to `stale`, a list of distinct vertices that may lack some and may break rules. A few
 * vertices are taken out to mend the rules, and they and the lacking ones go where they add least; the others keep
 * their order unless a missing arc forces more. A valid path comes back unchanged, and a tour may be given from any of
 * its vertices on. Near-linear in the input.
 *
 * It is undefined only if no path without a missing arc was found, or the ends conflict with the order.
 *
 * Under further rules `stale` lists ways. A short search mends what insertion leaves broken, and may fail to.
 */
export function repairPath(instance: Instance, stale: ArrayLike<number>): Int32Array | undefined {
  if (endsConflict(instance)) return undefined;
  if (!isPlain(instance)) return furtherRepair(instance, stale);
  if (instance.n < 2) return new Int32Array(instance.n);
  const open = tourAsPath(instance);
  const kept = withoutConflicts(combinedOrder(open), innerVertices(instance, stale));
  const order = kept.length > 0 ? insertAbsent(open, kept) : finishTask(greedyOrder(open));
  const path = pathCost(open, order) < Infinity ? order : avoidMissingArcs(open, order);
  return path?.slice(0, instance.n);
}
