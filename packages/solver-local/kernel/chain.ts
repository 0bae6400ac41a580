import { Path } from './path';
import { listOf, NEAREST, Tables } from './tables';

/** The most swaps in a chain, and the most promising ones that are tested against the rules for each. */
const LINKS = 40;
const TESTED = 30;

/**
 * Chains of swaps in the manner of Lin and Kernighan (1973), with a loss allowed. A swap cuts the arcs a → a', b → b'
 * and c → c', and joins a → b', b → c' and c → a', where b' and c' come from neighbour lists. If none is within the
 * allowance, the one that is best but for c → a' is made on trial, and the chain goes on by cutting that arc.
 */
export class Chain {
  /** Arcs looked at, and swaps tested against the rules, since the caller last reset these. */
  tried: i32 = 0;
  tested: i32 = 0;
  private readonly tables: Tables;
  private readonly path: Path;
  /** The swaps so far, as the arguments that take each back, and the two nodes whose new arcs must stay. */
  private readonly undoing: StaticArray<i32> = new StaticArray<i32>(3 * LINKS);
  private readonly joined: StaticArray<i32> = new StaticArray<i32>(2 * LINKS);
  private readonly isJoined: StaticArray<bool>;
  private links: i32 = 0;
  /** The swaps that were not within the allowance: b', c', and the gain without c → a'. */
  private readonly trials: StaticArray<i32> = new StaticArray<i32>(2 * NEAREST * NEAREST);
  private readonly trialGains: StaticArray<f64> = new StaticArray<f64>(NEAREST * NEAREST);
  private trialCount: i32 = 0;

  constructor(tables: Tables, path: Path) {
    this.tables = tables;
    this.path = path;
    this.isJoined = new StaticArray<bool>(tables.size);
  }

  /** Replaces the arc into a node by a chain that loses less than `allowance`, and returns the loss; or Infinity. */
  from(target: i32, allowance: f64): f64 {
    let gain = allowance + this.path.priceInto[target];
    let left = this.close(target, gain);
    while (left === 0 && this.links + 1 < LINKS && (gain = this.makeTrial(target)) > -Infinity)
      left = this.close(target, gain);
    for (let link = this.links - 1; link >= 0; link--) {
      this.isJoined[this.joined[2 * link]] = this.isJoined[this.joined[2 * link + 1]] = false;
      if (left === 0) this.path.swap(this.undoing[3 * link], this.undoing[3 * link + 1], this.undoing[3 * link + 2]);
    }
    this.links = 0;
    return left > 0 ? allowance - left : Infinity;
  }

  /** Makes a swap that leaves some of the gain, and returns what it leaves; or else lists the trials, and returns 0. */
  private close(target: i32, gain: f64): f64 {
    const tables = this.tables;
    const size = tables.size;
    const neighbours = tables.neighbours;
    const listed = tables.neighbourPrices;
    const nodes = this.path.nodes;
    const arcInto = this.path.arcInto;
    const priceInto = this.path.priceInto;
    const isJoined = this.isJoined;
    const first = arcInto[target];
    const from = listOf(nodes[first]);
    let count = 0;
    let trials = 0;
    const goesOn = this.links + 1 < LINKS;
    while (listed[from + count] < gain) count++;
    for (let rest = count, turn = tables.random.int(count); rest > 0; rest--, turn = turn + 1 < count ? turn + 1 : 0) {
      const afterB = neighbours[from + turn];
      if (afterB === target || isJoined[afterB]) continue;
      const second = arcInto[afterB];
      const gainAtB = gain - listed[from + turn] + priceInto[afterB];
      // The third arc must come between the second and the first, round the tour.
      const between = aheadBy(first - second, size) - 1;
      const begin = listOf(nodes[second]);
      let at = begin;
      for (; listed[at] < gainAtB; at++) {
        const afterC = neighbours[at];
        const third = arcInto[afterC];
        if (u32(aheadBy(third - second, size) - 1) >= u32(between) || isJoined[afterC]) continue;
        if (!tables.mayFollow(nodes[third], target)) continue;
        const open = gainAtB - listed[at] + priceInto[afterC];
        const left = open - tables.price(nodes[third], target);
        if (left <= 0) {
          if (!goesOn) continue;
          this.trials[2 * trials] = afterB;
          this.trials[2 * trials + 1] = afterC;
          this.trialGains[trials++] = open;
        } else if (this.swap(target, afterB, afterC)) return left;
      }
      this.tried += 2 + at - begin;
    }
    this.trialCount = trials;
    return 0;
  }

  /** Makes the allowed trial with the greatest gain, and returns that; or -Infinity, if the best few are not allowed. */
  private makeTrial(target: i32): f64 {
    const gains = this.trialGains;
    const count = this.trialCount;
    for (let rest = min(count, TESTED); rest > 0; rest--) {
      let best = 0;
      let gain = gains[0];
      for (let i = 1; i < count; i++) if (gains[i] > gain) gain = gains[(best = i)];
      this.tried += count >> 2;
      if (this.swap(target, this.trials[2 * best], this.trials[2 * best + 1])) return gain;
      gains[best] = -Infinity;
    }
    return -Infinity;
  }

  /** Swaps the arcs into three nodes as the next link, if the rules allow it. */
  private swap(afterA: i32, afterB: i32, afterC: i32): bool {
    const path = this.path;
    const a = path.arcInto[afterA];
    const b = path.arcInto[afterB];
    const c = path.arcInto[afterC];
    const i = min(a, min(b, c));
    const k = max(a, max(b, c));
    const j = a + b + c - i - k;
    this.tested++;
    if (!path.allowsSwap(i, j, k)) return false;
    path.swap(i, j, k);
    const link = this.links++;
    this.undoing[3 * link] = i;
    this.undoing[3 * link + 1] = i + k - j;
    this.undoing[3 * link + 2] = k;
    this.isJoined[(this.joined[2 * link] = afterB)] = true;
    this.isJoined[(this.joined[2 * link + 1] = afterC)] = true;
    return true;
  }
}

/** A difference of places, as a number of steps forwards round a tour of that size. */
function aheadBy(difference: i32, size: i32): i32 {
  return difference + (size & (difference >> 31));
}
