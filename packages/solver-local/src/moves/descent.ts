import { WIDTH } from '../path/neighbours';
import type { MoveContext } from './move-context';

/** The most exchanges in a chain. At first there is one, and another for each such amount of work per vertex. */
const CHAIN_LENGTH = 12;
const WORK_PER_LINK = 500;
/** A tight order, or a rigid one, forbids nearly all long chains. */
const TIGHT_CHAIN_LENGTH = 2;
/** The most nodes that an exchange may move, per link of the chain: if it gains, and if it only may lead to a gain. */
const GAINING_SPAN = 1000;
const TRIAL_SPAN = 25;
/** Prices of cut arcs are shrunk by more than round-off, so that a gain is always real and descent ends. */
const SHRINK = 1 - 2 ** -46;

/** An exchange is stored as its nodes t3 to t6. One of two arcs has t5 = t3 and t6 = t4. */
const MOVE_SIZE = 4;
/** The trials that one search notes. */
const MAX_TRIALS = 200;

/**
 * Variable-depth descent in the manner of Lin and Kernighan (1973). An exchange cuts the arcs t1-t2, t3-t4 and t5-t6 and
 * joins t2-t3, t4-t5 and t6-t1, where t3 and t5 come from neighbour lists and the gain so far must stay positive. With
 * one-way prices only the exchange that swaps two stretches is tried; with symmetric ones, all of two or three arcs.
 * If none gains, the most promising one is made on trial and the search goes on from t6-t1. The rules are tested last,
 * as that takes a walk.
 */
export class Descent {
  /** Exchanges looked at since the caller last reset this. */
  tried = 0;
  readonly #context: MoveContext;
  /** The arc from u to kept[u] was just joined and must not be cut. */
  readonly #kept: Int32Array;
  /** The exchanges of the chain so far. */
  readonly #chain = new Int32Array(MOVE_SIZE * CHAIN_LENGTH);
  /** Exchanges that gain only if t6-t1 is left out, with that gain. */
  readonly #trials = new Int32Array(MOVE_SIZE * MAX_TRIALS);
  readonly #trialGains = new Float64Array(MAX_TRIALS);
  #trialCount = 0;
  #links = 1;

  constructor(context: MoveContext) {
    this.#context = context;
    this.#kept = new Int32Array(context.prices.size).fill(-1);
  }

  /** Looks deeper as the work done grows: while a long path has gains lying everywhere, quick looks find more of them. */
  deepen(work: number): void {
    const earned = Math.floor(work / this.#context.prices.n / WORK_PER_LINK);
    const { tight, rigid } = this.#context;
    this.#links = Math.min(tight || rigid ? TIGHT_CHAIN_LENGTH : CHAIN_LENGTH, 1 + earned);
  }

  /** Takes the next node off the queue and tries to gain by cutting a new arc at it. */
  step(): void {
    const { route, prices, active } = this.#context;
    const v = active.take();
    const after = route.next[v]!;
    const before = route.prev[v]!;
    this.tried += 2;
    if (after >= 0 && active.isNew(v, after) && this.#improve(after, v)) return;
    if (prices.symmetric && before >= 0 && active.isNew(v, before)) this.#improve(before, v);
  }

  /** Follows a chain of exchanges from the arc between t1 and `first`, and keeps it if it gains. */
  #improve(t1: number, first: number): boolean {
    const { route, prices } = this.#context;
    const { mark, price } = route;
    const chain = this.#chain;
    const kept = this.#kept;
    let gain = prices.of(first, t1) * SHRINK;
    let depth = 0;
    let gained: boolean;
    for (let t2 = first; ;) {
      gained = this.#search(t1, t2, gain, depth);
      if (gained || depth + 1 === this.#links) break;
      const trial = this.#makeBestTrial(t1, t2, depth);
      if (trial < 0) break;
      gain = this.#trialGains[trial]!;
      kept[t2] = chain[MOVE_SIZE * depth]!;
      t2 = chain[MOVE_SIZE * depth++ + 3]!;
    }
    for (let i = 0, t2 = first; i < depth; t2 = chain[MOVE_SIZE * i++ + 3]!) kept[t2] = -1;
    if (gained) this.#revisitChain(t1, first, depth + 1);
    else route.undo(mark, price);
    return gained;
  }

  #revisitChain(t1: number, t2: number, length: number): void {
    const { active } = this.#context;
    active.add(t1);
    active.add(t2);
    for (let at = 0; at < MOVE_SIZE * length; at++) active.add(this.#chain[at]!);
  }

  /**
   * Makes the first allowed exchange from t1-t2 that gains, as link `depth` of the chain. If there is none, it leaves the
   * others as trials. `gain` includes the price of t1-t2.
   */
  #search(t1: number, t2: number, gain: number, depth: number): boolean {
    const { route, prices, neighbours } = this.#context;
    const { nodes, ends, prices: listed } = neighbours.out;
    const { label } = route;
    const kept = this.#kept;
    const forwards = route.next[t1] === t2;
    const ahead = forwards ? route.next : route.prev;
    const behind = forwards ? route.prev : route.next;
    const sides = prices.symmetric ? 2 : 1;
    const a = label[forwards ? t1 : t2]!;
    let tried = 2;
    this.#trialCount = 0;
    for (let at = t2 * WIDTH, last = ends[t2]!; at < last; at++) {
      const g1 = gain - listed[at]!;
      if (g1 <= 0) break;
      const t3 = nodes[at]!;
      if (t3 === t1) continue;
      for (let turn = 0; turn < sides; turn++) {
        const t4 = turn ? behind[t3]! : ahead[t3]!;
        if (t4 < 0 || t4 === t2 || kept[t4] === t3 || kept[t3] === t4) continue;
        const b = label[(turn === 0) === forwards ? t3 : t4]!;
        const g2 = g1 + prices.of(t4, t3) * SHRINK;
        tried++;
        if (turn && g2 > prices.of(t4, t1) && this.#make(t1, t2, t3, t4, t3, t4, GAINING_SPAN, depth)) {
          this.tried += tried;
          return true;
        }
        for (let on = t4 * WIDTH, end = ends[t4]!; on < end; on++) {
          const g3 = g2 - listed[on]!;
          if (g3 <= 0) break;
          const t5 = nodes[on]!;
          for (let side = 0; side < sides; side++) {
            tried++;
            const t6 = side ? behind[t5]! : ahead[t5]!;
            if (t6 < 0) continue;
            const c = label[(side === 0) === forwards ? t5 : t6]!;
            if (c === a || c === b) continue;
            // The arcs must lie round the route in the one order that leaves it in one piece.
            const rising = a < b ? b < c || c < a : b < c && c < a;
            if ((rising === forwards) !== (turn + side === 2) || kept[t6] === t5 || kept[t5] === t6) continue;
            const g4 = g3 + prices.of(t6, t5) * SHRINK;
            if (g4 <= prices.of(t6, t1)) this.#note(t3, t4, t5, t6, g4);
            else if (this.#make(t1, t2, t3, t4, t5, t6, GAINING_SPAN, depth)) {
              this.tried += tried;
              return true;
            }
          }
        }
      }
    }
    this.tried += tried;
    return false;
  }

  #note(t3: number, t4: number, t5: number, t6: number, gain: number): void {
    if (this.#trialCount === MAX_TRIALS) return;
    const at = MOVE_SIZE * this.#trialCount;
    this.#trials[at] = t3;
    this.#trials[at + 1] = t4;
    this.#trials[at + 2] = t5;
    this.#trials[at + 3] = t6;
    this.#trialGains[this.#trialCount++] = gain;
  }

  /** Makes the allowed trial with the greatest gain, and returns its number; -1 if the best few are not allowed. */
  #makeBestTrial(t1: number, t2: number, depth: number): number {
    const trials = this.#trials;
    const gains = this.#trialGains;
    const count = this.#trialCount;
    for (let left = Math.min(count, this.#links); left > 0; left--) {
      let best = 0;
      for (let i = 1; i < count; i++) if (gains[i]! > gains[best]!) best = i;
      this.tried += count >> 2;
      const at = MOVE_SIZE * best;
      if (this.#make(t1, t2, trials[at]!, trials[at + 1]!, trials[at + 2]!, trials[at + 3]!, TRIAL_SPAN, depth))
        return best;
      gains[best] = -Infinity;
    }
    return -1;
  }

  /** Makes an exchange as link `depth` of the chain, if the rules allow it and it is within its span. */
  #make(t1: number, t2: number, t3: number, t4: number, t5: number, t6: number, span: number, depth: number): boolean {
    const { next } = this.#context.route;
    // Each arc is named by the node that it leaves.
    const a = next[t1] === t2 ? t1 : t2;
    const b = next[t3] === t4 ? t3 : t4;
    const c = next[t5] === t6 ? t5 : t6;
    // An arc that is cut against the direction of the other two is where a reversal begins.
    const againstB = (a === t1) !== (b === t3);
    const againstC = (a === t1) !== (c === t5);
    const odd = againstB ? (againstC ? a : b) : againstC ? c : -1;
    const limit = span * this.#links;
    if (!(b === c ? this.#reverse(a, b, limit) : this.#reconnect(a, b, c, odd, limit))) return false;
    const at = MOVE_SIZE * depth;
    this.#chain[at] = t3;
    this.#chain[at + 1] = t4;
    this.#chain[at + 2] = t5;
    this.#chain[at + 3] = t6;
    return true;
  }

  #reverse(a: number, b: number, span: number): boolean {
    const { route, precedences } = this.#context;
    const i = route.label[a]! < route.label[b]! ? a : b;
    const j = a + b - i;
    if (!precedences.allowReverse(i, j, span)) return false;
    route.reverse(i, j);
    return true;
  }

  /**
   * With the arcs in order as i, j, k: if j is the odd one, both stretches are reversed in place. Otherwise they are
   * swapped, and the one away from the odd arc, if any, is reversed.
   */
  #reconnect(a: number, b: number, c: number, odd: number, span: number): boolean {
    const { route, precedences } = this.#context;
    const { label, next } = route;
    const early = label[a]! < label[b]! ? a : b;
    const late = a + b - early;
    const i = label[c]! < label[early]! ? c : early;
    const k = label[c]! > label[late]! ? c : late;
    const j = a + b + c - i - k;
    if (odd !== j && !precedences.allowSwap(i, j, k, span)) return false;
    const turnFirst = odd === j || odd === k;
    const turnSecond = odd === j || odd === i;
    if ((turnFirst && !precedences.allowReverse(i, j, span)) || (turnSecond && !precedences.allowReverse(j, k, span)))
      return false;
    const middle = turnFirst ? next[i]! : j;
    const last = turnSecond ? next[j]! : k;
    if (turnSecond) route.reverse(j, k);
    if (turnFirst) route.reverse(i, j);
    if (odd !== j) route.swap(i, middle, last);
    return true;
  }
}
