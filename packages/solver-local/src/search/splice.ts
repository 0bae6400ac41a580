// Partial transcription (Möbius, Freisleben, Merz and Schreiber, 1999). Where two paths go through the same set of
// vertices in one stretch, from the same vertex to the same vertex, either may take the other's way. No rule can break:
// each way keeps the rules inside the stretch, and no other pair of vertices changes its order.
import type { PriceList } from '../path/prices';
import { NOISE } from './iterated-search';

/** A stretch is looked for over at most this many arcs that the other path lacks. */
const MAX_BREAKS = 100;
/** The work of looking at a break, and at a node. */
const BREAK_WORK = 0.1;
const NODE_WORK = 1;

/** A path with its price, and the work that it took to make. */
export interface Spliced {
  readonly path: Int32Array;
  readonly price: number;
  readonly work: number;
}

/** A path from the head to the tail, with the price up to each place. */
interface PricedPath {
  readonly nodes: Int32Array;
  readonly upTo: Float64Array;
}

function walkOf(prices: PriceList, nodes: Int32Array): PricedPath {
  const upTo = new Float64Array(nodes.length);
  for (let i = 1; i < nodes.length; i++) upTo[i] = upTo[i - 1]! + prices.of(nodes[i - 1]!, nodes[i]!);
  return { nodes, upTo };
}

/**
 * An order no dearer than either of two, made of their stretches. `reversible` says that there are no rules and that
 * costs are symmetric, so a stretch may also be taken backwards. O(n).
 */
export function splice(prices: PriceList, first: Int32Array, second: Int32Array, reversible: boolean): Spliced {
  const { n, head, tail } = prices;
  const lead = Number(head >= n);
  const [a, b] = [first, second].map((path) => {
    const nodes = new Int32Array(n + lead + Number(tail >= n)).fill(head);
    nodes[nodes.length - 1] = tail;
    nodes.set(path, lead);
    return walkOf(prices, nodes);
  }) as [PricedPath, PricedPath];
  const tally = { work: 4 * n * NODE_WORK * prices.effort };
  // Stretches nest, and a way is taken whole. So the donor first takes the better inner ways.
  const donor = walkOf(prices, borrow(b, a, reversible, tally));
  const { nodes, upTo } = walkOf(prices, borrow(a, donor, reversible, tally));
  return { path: nodes.subarray(lead, lead + n), price: upTo.at(-1)!, work: Math.ceil(tally.work) };
}

/** The nodes of `own`, with the donor's ways through the disjoint stretches where that gains most. */
function borrow(own: PricedPath, donor: PricedPath, reversible: boolean, tally: { work: number }): Int32Array {
  const size = own.nodes.length;
  const placeOf = new Int32Array(size + 1);
  for (let i = 0; i < size; i++) placeOf[donor.nodes[i]!] = i;
  const places = own.nodes.map((v) => placeOf[v]!);
  const breaks = new Int32Array(size);
  let count = 0;
  for (let i = 0; i + 1 < size; i++) if (Math.abs(places[i + 1]! - places[i]!) !== 1) breaks[count++] = i;

  // From each break on: the most to gain, and the last break of the stretch to take there, if any.
  const gain = new Float64Array(count + 1);
  const until = new Int32Array(count).fill(-1);
  const noise = NOISE * Math.abs(own.upTo[size - 1]!);
  for (let k = count - 1; k >= 0; k--) {
    const from = breaks[k]!;
    const entry = places[from]!;
    let low = entry;
    let high = entry;
    gain[k] = gain[k + 1]!;
    for (let last = k, end = Math.min(count, k + MAX_BREAKS); last < end; last++) {
      const to = breaks[last]! + 1;
      const exit = places[to]!;
      low = Math.min(low, places[to - 1]!, exit);
      high = Math.max(high, places[to - 1]!, exit);
      tally.work += BREAK_WORK;
      if (low < entry && (high > entry || !reversible)) break;
      if (high - low !== to - from || Math.abs(exit - entry) !== to - from) continue;
      const saved = own.upTo[to]! - own.upTo[from]! - (donor.upTo[high]! - donor.upTo[low]!);
      if (saved <= noise || saved + gain[last + 1]! <= gain[k]!) continue;
      gain[k] = saved + gain[last + 1]!;
      until[k] = last;
    }
  }

  const nodes = own.nodes.slice();
  for (let k = 0; k < count; k = Math.max(k, until[k]!) + 1) {
    if (until[k]! < 0) continue;
    const [from, to] = [breaks[k]!, breaks[until[k]!]! + 1];
    const direction = Math.sign(places[to]! - places[from]!);
    for (let i = from; i <= to; i++) nodes[i] = donor.nodes[places[from]! + direction * (i - from)]!;
  }
  return nodes;
}
