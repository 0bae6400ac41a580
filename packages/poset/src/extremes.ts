import type { Poset, Relation } from './poset';

/** The elements with nothing before them, ascending. O(size). */
export function minimalElements({ size, predecessors }: Poset): Int32Array {
  return withoutNeighbours(size, predecessors);
}

/** The elements with nothing after them, ascending. O(size). */
export function maximalElements({ size, successors }: Poset): Int32Array {
  return withoutNeighbours(size, successors);
}

function withoutNeighbours(size: number, { starts }: Relation): Int32Array {
  const found = new Int32Array(size);
  let count = 0;
  for (let v = 0; v < size; v++) if (starts[v] === starts[v + 1]) found[count++] = v;
  return found.slice(0, count);
}

/**
 * For each element, the size of the longest chain strictly below it, so 0 for a minimal one. O(size + pairs).
 * @internal
 */
export function levels({ size, predecessors: { starts, targets }, topological }: Poset): Int32Array {
  const level = new Int32Array(size);
  for (let i = 0; i < size; i++) {
    const v = topological[i]!;
    let highest = -1;
    for (let at = starts[v]!; at < starts[v + 1]!; at++) highest = Math.max(highest, level[targets[at]!]!);
    level[v] = highest + 1;
  }
  return level;
}

/** A largest set of mutually comparable elements, first to last; given pairs join its neighbours. O(size + pairs). */
export function longestChain(poset: Poset): Int32Array {
  if (poset.size === 0) return new Int32Array(0);
  const { starts, targets } = poset.predecessors;
  const level = levels(poset);
  let v = 0;
  for (let u = 1; u < poset.size; u++) if (level[u]! > level[v]!) v = u;
  const chain = new Int32Array(level[v]! + 1);
  for (let i = chain.length - 1; i > 0; i--) {
    chain[i] = v;
    let at = starts[v]!;
    while (level[targets[at]!] !== i - 1) at++;
    v = targets[at]!;
  }
  chain[0] = v;
  return chain;
}

/** The number of elements in a longest chain. O(size + pairs). */
export function height(poset: Poset): number {
  return longestChain(poset).length;
}
