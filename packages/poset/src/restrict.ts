import { posetFromPairs, type Poset } from './poset';

/**
 * The order that `elements` have among themselves, with `elements[i]` renamed to i. Relations that run through dropped
 * elements are kept. Linear time, plus one search per kept element through the dropped ones at which the order branches.
 * @throws RangeError if an element is repeated or is not in the order.
 */
export function restrict(poset: Poset, elements: ArrayLike<number>): Poset {
  const { starts, targets } = poset.successors;
  const renamed = renumber(poset.size, elements);
  const shortcut = shortcuts(poset, renamed);
  const seenFrom = new Int32Array(poset.size).fill(-1);
  const pairs: number[] = [];
  const stack: number[] = [];
  for (let i = 0; i < elements.length; i++) {
    for (let u = elements[i]; u !== undefined; u = stack.pop()) {
      for (let at = starts[u]!; at < starts[u + 1]!; at++) {
        const v = shortcut[targets[at]!]!;
        if (v < 0 || seenFrom[v] === i) continue;
        seenFrom[v] = i;
        if (renamed[v]! < 0) stack.push(v);
        else pairs.push(i, renamed[v]!);
      }
    }
  }
  return posetFromPairs(elements.length, pairs);
}

function renumber(size: number, elements: ArrayLike<number>): Int32Array {
  const renamed = new Int32Array(size).fill(-1);
  for (let i = 0; i < elements.length; i++) {
    const v = elements[i]!;
    if (v >>> 0 !== v || v >= size) throw new RangeError(`Element ${v} is not in [0, ${size}).`);
    if (renamed[v]! >= 0) throw new RangeError(`Element ${v} is listed twice.`);
    renamed[v] = i;
  }
  return renamed;
}

/** Where a search that enters an element may as well go on: at the next kept one or fork, or nowhere (-1). */
function shortcuts({ size, successors: { starts, targets }, topological }: Poset, renamed: Int32Array): Int32Array {
  const shortcut = new Int32Array(size);
  for (let i = size - 1; i >= 0; i--) {
    const u = topological[i]!;
    let only = renamed[u]! < 0 ? -1 : u;
    for (let at = starts[u]!; at < starts[u + 1]! && only !== u; at++) {
      const v = shortcut[targets[at]!]!;
      if (v >= 0) only = only < 0 || only === v ? v : u;
    }
    shortcut[u] = only;
  }
  return shortcut;
}
