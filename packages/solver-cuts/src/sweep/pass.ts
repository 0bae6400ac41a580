import { STEP_WORK, type MemoryBudget, type Task } from '@pohpp/core';
import { holds, type CutOrder } from '../cuts/order';
import type { Debts } from './debts';
import { SweepLayer, NUMBERS } from './layer';
import type { Meeting } from './meeting';
import { remember, type MemoLayer } from './memo';
import type { ReducedArcs } from './reduced-arcs';

/** What a sweep in one direction goes by. */
export interface SweepCourse {
  readonly backward: boolean;
  readonly arcs: ReducedArcs;
  readonly debts: Debts;
}

/**
 * One sweep of the dynamic program over (visited set, last vertex). A state's *surplus* is what every path that begins
 * so must cost above the LP's bound: its arcs' reduced costs, and the multiplier for each crossing of a cut, made or
 * owed, beyond those that the cut asks for. It never falls along a path.
 */
export class SweepPass {
  /** Its layers so far. */
  readonly memo: MemoLayer[] = [];
  readonly #direction: SweepCourse;
  readonly #order: CutOrder;
  readonly #memory: MemoryBudget;
  #layer: SweepLayer;
  #next: SweepLayer;
  #cursor = 0;
  /** The set at hand, and the vertices that its states' arcs have led to. */
  readonly #key: Int32Array;
  readonly #seen: Int32Array;
  /** By vertex: the least cost of going on to it (NaN if not seen, -Infinity if not allowed), and by which state and arc. */
  readonly #costs: Float64Array;
  readonly #byState: Int32Array;
  readonly #byArc: Int32Array;

  constructor(direction: SweepCourse, order: CutOrder, memory: MemoryBudget) {
    const size = order.depot + 1;
    this.#direction = direction;
    this.#order = order;
    this.#memory = memory;
    this.#layer = new SweepLayer(order.words, 2 * direction.debts.words, memory);
    this.#next = new SweepLayer(order.words, 2 * direction.debts.words, memory);
    this.#key = new Int32Array(order.words);
    this.#seen = new Int32Array(size);
    this.#costs = new Float64Array(size).fill(NaN);
    this.#byState = new Int32Array(size);
    this.#byArc = new Int32Array(size);
  }

  /** Sweeps, drops each state whose surplus is above the allowance, and shows each layer to the meeting. */
  *run(allowance: number, meeting: Meeting): Task<void> {
    const { debts } = this.#direction;
    const { depot } = this.#order;
    const root = this.#layer;
    root.sets.findOrAdd(this.#key);
    root.ledgers.set(debts.first);
    [root.ahead[0], root.lasts[0], root.nexts[0], root.count] = [debts.firstAhead, depot, -1, 1];
    while (this.#layer.count > 0) {
      this.memo.push(remember(this.#layer, this.#memory));
      yield 20 + (this.#layer.count >> 2);
      yield* meeting.meet(this.#layer.sets);
      const next = this.#next;
      next.sets.clear();
      next.count = 0;
      for (this.#cursor = 0; this.#cursor < this.#layer.sets.size;) {
        yield* next.makeRoom(depot + 1);
        yield Math.ceil(this.#extendSome(allowance));
      }
      [this.#layer, this.#next] = [next, this.#layer];
    }
  }

  /** Extends sets for one step, or until the next layer may be full. Returns the work. */
  #extendSome(allowance: number): number {
    const { words, depot } = this.#order;
    const { keys, size } = this.#layer.sets;
    let work = 1;
    while (this.#cursor < size && work < STEP_WORK && this.#next.hasRoom(depot + 1)) {
      const set = this.#cursor++;
      for (let w = 0; w < words; w++) this.#key[w] = keys[set * words + w]!;
      work += this.#extend(set, allowance);
    }
    return work;
  }

  /** The state (D + v, v) can only come from D, so the cheapest of D's states for each v leaves no duplicates. */
  #extend(set: number, allowance: number): number {
    const { numbers, lasts, nexts, firsts } = this.#layer;
    const { starts, targets, costs, reduced } = this.#direction.arcs;
    const best = this.#costs;
    const key = this.#key;
    let seen = 0;
    let scanned = 0;
    for (let state = firsts[set]!; state >= 0; state = nexts[state]!) {
      const cost = numbers[NUMBERS * state]!;
      const spare = allowance - numbers[NUMBERS * state + 2]!;
      const first = starts[lasts[state]!]!;
      let at = first;
      for (const end = starts[lasts[state]! + 1]!; at < end && reduced[at]! <= spare; at++) {
        const v = targets[at]!;
        if (holds(key, 0, v) || cost + costs[at]! >= best[v]!) continue;
        if (Number.isNaN(best[v])) {
          this.#seen[seen++] = v;
          best[v] = -Infinity;
          if (!this.#allows(v)) continue;
        }
        best[v] = cost + costs[at]!;
        this.#byState[v] = state;
        this.#byArc[v] = at;
      }
      scanned += 4 + at - first;
    }
    let work = 0.5 + 0.09 * scanned + 0.2 * seen;
    for (let i = 0; i < seen; i++) {
      const v = this.#seen[i]!;
      if (best[v]! > -Infinity) work += this.#offer(set, v, allowance);
      best[v] = NaN;
    }
    return work;
  }

  /** Whether the set at hand holds all that must come before v. */
  #allows(v: number): boolean {
    const { words, depot, before, after } = this.#order;
    if (v === depot) return false;
    const earlier = this.#direction.backward ? after : before;
    for (let w = 0; w < words; w++) if (earlier[v * words + w]! & ~this.#key[w]!) return false;
    return true;
  }

  /** Adds the best way on to v to the next layer, unless its surplus is too high. Returns the work. */
  #offer(set: number, v: number, allowance: number): number {
    const { debts, arcs } = this.#direction;
    const layer = this.#layer;
    const next = this.#next;
    const parent = this.#byState[v]!;
    const ledger = 2 * debts.words * set;
    const charges = layer.numbers[NUMBERS * parent + 1]! + arcs.charges[this.#byArc[v]!]!;
    const surplus = charges + layer.ahead[set]! + debts.underWay(layer.ledgers, ledger, v) - debts.total;
    if (surplus > allowance) return 0.3 + 0.07 * debts.words;

    const key = this.#key;
    const known = next.sets.size;
    key[v >>> 5]! ^= 1 << v;
    const grown = next.sets.findOrAdd(key);
    if (grown === known) {
      const begun = debts.carry(layer.ledgers, ledger, next.ledgers, 2 * debts.words * grown, v, key);
      next.ahead[grown] = layer.ahead[set]! - begun;
      next.firsts[grown] = -1;
    }
    key[v >>> 5]! ^= 1 << v;
    const state = next.count++;
    next.numbers[NUMBERS * state] = this.#costs[v]!;
    next.numbers[NUMBERS * state + 1] = charges;
    next.numbers[NUMBERS * state + 2] = surplus;
    next.lasts[state] = v;
    next.parents[state] = parent;
    next.nexts[state] = next.firsts[grown]!;
    next.firsts[grown] = state;
    return 2.2 + (grown === known ? 0.7 + 0.3 * debts.words : 0);
  }
}
