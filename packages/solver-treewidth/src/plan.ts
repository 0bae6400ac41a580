// Which decomposition to sweep, and what that is likely to take.
import { cachedView, hasOrder, type Instance } from '@pohpp/core';
import { pathDecomposition, treeDecomposition, type Decomposition } from '@pohpp/graph';
import { MAX_WIDTH } from './fragments';
import { networkOf, type SweepNetwork } from './network';

/** A decomposition of an instance's network, with the work and the memory that one sweep along it is expected to take. */
export interface SweepPlan {
  readonly network: SweepNetwork;
  readonly decomposition: Decomposition;
  readonly work: number;
  readonly bytes: number;
}

/** Up to this treewidth, and this pathwidth, the number of states is polynomial under any order. */
export const POLYNOMIAL_TREEWIDTH = 2;
const POLYNOMIAL_PATHWIDTH = 3;

/** About how many states a boundary of b vertices has in a sparse graph, and how they multiply with directions. */
const statesAt = (b: number, directed: boolean) => 1 + (directed ? 0.9 * 3.8 ** b : 1.2 * 3.1 ** b);
const WORK_PER_STATE = 10;
const WORK_PER_BAG = 100;
const BYTES_PER_STATE = 12;
/** What each vertex of width beyond the polynomial ones multiplies the work by, once there are precedences. */
const ORDER_FACTOR = 6;

/** The plan for a given decomposition. */
export function planOn(instance: Instance, network: SweepNetwork, decomposition: Decomposition): SweepPlan {
  const { starts, parent, width } = decomposition;
  const ordered = hasOrder(instance);
  const directed = ordered || !instance.costs.symmetric;
  const bySize = Array.from({ length: width + 2 }, (_, size) => statesAt(size - 1, directed));
  const statesIn = (bag: number) => bySize[starts[bag + 1]! - starts[bag]!]!;
  // A dense bag has more states than a sparse one, as fragments may then cross.
  const density = Math.max(1, network.graph.targets.length / (4 * instance.n)) ** (width - 1);
  const joined = new Float64Array(parent.length);
  let [states, work] = [0, 0];
  for (let bag = 0; bag < parent.length; bag++) {
    states += density * statesIn(bag);
    work += WORK_PER_BAG + density * WORK_PER_STATE * statesIn(bag);
    const above = parent[bag]!;
    if (above < 0) continue;
    work += density ** 2 * joined[above]! * statesIn(bag);
    joined[above] = Math.min(statesIn(above), (joined[above]! || 1) * statesIn(bag));
  }
  const factor = ordered ? 2 * ORDER_FACTOR ** Math.max(0, width - POLYNOMIAL_TREEWIDTH) : 1;
  return {
    network,
    decomposition,
    work: factor * work,
    bytes: 100 * instance.n + BYTES_PER_STATE * states * Math.sqrt(factor),
  };
}

/** The best plan that the heuristics find, if any is narrow enough. One with a polynomial bound is preferred. */
export const planOf = cachedView((instance: Instance): SweepPlan | undefined => {
  const network = networkOf(instance);
  if (!network) return undefined;
  const tree = treeDecomposition(network.graph, { maxWidth: MAX_WIDTH });
  if (tree && tree.width <= POLYNOMIAL_TREEWIDTH) return planOn(instance, network, tree);
  const path = pathDecomposition(network.graph, { maxWidth: MAX_WIDTH });
  if (path && path.width <= POLYNOMIAL_PATHWIDTH) return planOn(instance, network, path);
  const plans = [path, tree].flatMap((found) => (found ? planOn(instance, network, found) : []));
  return plans.sort((a, b) => a.work - b.work)[0];
});

/** Why there is no plan. */
export const TOO_WIDE = `no tree decomposition of width ${MAX_WIDTH} or less was found for the graph`;
