import { dual, posetFromPairs, transitiveClosure, type Closure, type Poset } from '@pohpp/poset';
import type { Instance } from '../model/instance';
import { cachedView } from './cached';
import { isLongList, withoutImpliedPairs } from './covering-pairs';

/** The most elements whose closure is built: two tables of 8 MB. */
const MAX_CLOSURE_SIZE = 8192;

/**
 * Whether an instance has precedences or tiers. Its ends do not count.
 * @internal
 */
export function hasOrder({ pairs, tiers }: Instance): boolean {
  return pairs.length > 0 || tiers !== undefined;
}

/** Whether the start has a predecessor or the end a successor. No path exists then, and no solver is started. */
export function endsConflict({ pairs, tiers, start, end }: Instance): boolean {
  if (start < 0 && end < 0) return false;
  for (let i = 0; i < pairs.length; i += 2) if (pairs[i + 1] === start || pairs[i] === end) return true;
  if (!tiers) return false;
  const first = start < 0 ? -1 : tiers[start]!;
  const last = end < 0 || tiers[end]! < 0 ? Infinity : tiers[end]!;
  return tiers.some((tier) => tier >= 0 && (tier < first || tier > last));
}

/** Between consecutive tiers, the vertices that must be linked: those with no successor, or predecessor, in their own. */
function tierBorders({ n, pairs, tiers }: Instance): [lower: number[], upper: number[]][] {
  if (!tiers) return [];
  const FOLLOWED = 1;
  const PRECEDED = 2;
  const marks = new Uint8Array(n);
  for (let i = 0; i < pairs.length; i += 2) {
    if (tiers[pairs[i]!] !== tiers[pairs[i + 1]!]) continue;
    marks[pairs[i]!]! |= FOLLOWED;
    marks[pairs[i + 1]!]! |= PRECEDED;
  }
  const members = new Map<number, number[]>();
  for (let v = 0; v < n; v++) {
    const tier = tiers[v]!;
    if (tier >= 0) (members.get(tier) ?? members.set(tier, []).get(tier)!).push(v);
  }
  const levels = [...members].sort(([a], [b]) => a - b).map(([, vertices]) => vertices);
  return levels
    .slice(1)
    .map((upper, t) => [
      levels[t]!.filter((v) => !(marks[v]! & FOLLOWED)),
      upper.filter((v) => !(marks[v]! & PRECEDED)),
    ]);
}

function buildOrder(instance: Instance, borders: [number[], number[]][], gates: boolean): Poset {
  const { n, start, end } = instance;
  const pairs = withoutImpliedPairs(n, instance.pairs);
  const added: number[] = [];
  let size = n;
  for (const [lower, upper] of borders) {
    if (gates && lower.length * upper.length > lower.length + upper.length) {
      for (const u of lower) added.push(u, size);
      for (const v of upper) added.push(size, v);
      size++;
    } else for (const u of lower) for (const v of upper) added.push(u, v);
  }
  if (start >= 0 || end >= 0) {
    // Bit 0: has a successor. Bit 1: has a predecessor. The ends are linked to the others alone.
    const linked = new Uint8Array(size);
    for (const list of [pairs, added]) for (let i = 0; i < list.length; i++) linked[list[i]!]! |= 1 << (i & 1);
    for (let v = 0; v < n; v++) {
      if (start >= 0 && v !== start && !(linked[v]! & 2)) added.push(start, v);
      if (end >= 0 && v !== end && !(linked[v]! & 1)) added.push(v, end);
    }
  }
  if (added.length === 0) return posetFromPairs(size, pairs);
  const all = new Int32Array(pairs.length + added.length);
  all.set(pairs);
  all.set(added, pairs.length);
  return posetFromPairs(size, all);
}

/**
 * The precedences, tiers, start and end as one order, in near-linear time and space. Elements n and above are *gates*: one
 * stands between two wide tiers in place of all their pairs. A gate is no vertex, and is passed as soon as all its
 * predecessors have been visited. No gate is next to another. Requires that `endsConflict` is false.
 */
export const combinedOrder = cachedView((instance): Poset => buildOrder(instance, tierBorders(instance), true));

/**
 * Whether the `combinedOrder` is known to have next to no pairs that follow from others.
 * @internal
 */
export const hasReducedOrder = ({ n, pairs, tiers }: Instance): boolean => !tiers && isLongList(n, pairs);

/** The combined order on the vertices alone, or undefined if its tiers are too wide to write out as pairs. */
export const plainOrder = cachedView((instance): Poset | undefined => {
  const order = combinedOrder(instance);
  if (order.size === instance.n) return order;
  const borders = tierBorders(instance);
  const pairs = borders.reduce((sum, [lower, upper]) => sum + lower.length * upper.length, 0);
  return pairs > 500_000 + 16 * instance.n ? undefined : buildOrder(instance, borders, false);
});

/** Row v of `after` holds the vertices that must follow v, and row v of `before` those that must precede it. */
export interface OrderClosure {
  readonly before: Closure;
  readonly after: Closure;
}

/** The closure of the combined order on the vertices alone, or undefined past 8,192 elements. */
export const orderClosure = cachedView((instance): OrderClosure | undefined => {
  const order = combinedOrder(instance);
  if (order.size > MAX_CLOSURE_SIZE) return undefined;
  const close = (poset: Poset) =>
    order.size === instance.n ? transitiveClosure(poset) : crop(transitiveClosure(poset), instance.n);
  return { before: close(dual(order)), after: close(order) };
});

function crop(closure: Closure, n: number): Closure {
  const words = (n + 31) >>> 5;
  const bits = new Int32Array(n * words);
  for (let v = 0; v < n; v++) {
    bits.set(closure.bits.subarray(v * closure.words, v * closure.words + words), v * words);
    if (n & 31) bits[v * words + words - 1]! &= ~(-1 << n);
  }
  return { words, bits };
}
