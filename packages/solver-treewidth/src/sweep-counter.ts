import { hasOrder, inSteps, TOLERANCE, type MemoryBudget, type PathCounter, type Task } from '@pohpp/core';
import { allPairs } from './order-pairs';
import { planOf, TOO_WIDE } from './plan';
import { scheduleOf } from './schedule';
import { BagSweep } from './sweep';
import type { StateValues } from './table';

/** A count in a list, apart from its digits. */
const BYTES_PER_COUNT = 48;

/** Past this work a sweep has little hope, and a search that drops dead ends has more. */
const MOST_WORK = 3e9;
const MOST_WORK_PER_VERTEX = 1e5;

interface Counted {
  readonly counts: bigint[];
  readonly costs: number[];
}

/** The number of ways to each state, or with `optimal` of the cheapest ways. */
class Counts implements StateValues {
  readonly #optimal: boolean;
  readonly #tolerance: number;
  readonly #memory: MemoryBudget;
  readonly #stack: Counted[] = [];
  #top: Counted = { counts: [], costs: [] };
  #next: Counted = { counts: [], costs: [] };
  #booked = 0;

  constructor(optimal: boolean, tolerance: number, memory: MemoryBudget) {
    this.#optimal = optimal;
    this.#tolerance = tolerance;
    this.#memory = memory;
  }

  get count(): bigint {
    return this.#top.counts[0]!;
  }

  begin(): void {
    this.#stack.push((this.#top = { counts: [1n], costs: [0] }));
  }

  /** Each word of digits makes a sum slower by a little, which is the work here. */
  *reserve(states: number): Task<void> {
    const digitBytes = (this.#top.counts[0] ?? 0n).toString(16).length / 2;
    const bytes = 2 * states * (BYTES_PER_COUNT + digitBytes);
    this.#memory.take(bytes - this.#booked);
    this.#booked = bytes;
    yield* inSteps(1, () => digitBytes);
  }

  extend(to: number, from: number, cost: number): void {
    this.#add(to, this.#top.counts[from]!, this.#top.costs[from]! + cost);
  }

  combine(to: number, left: number, right: number): void {
    const { counts, costs } = this.#stack.at(-2)!;
    this.#add(to, counts[left]! * this.#top.counts[right]!, costs[left]! + this.#top.costs[right]!);
  }

  finish(_step: number, used: number): void {
    this.#stack.splice(-used, used, (this.#top = this.#next));
    this.#next = { counts: [], costs: [] };
  }

  #add(to: number, count: bigint, cost: number): void {
    const { counts, costs } = this.#next;
    if (to < counts.length && (!this.#optimal || Math.abs(cost - costs[to]!) <= this.#tolerance * Math.abs(cost)))
      counts[to]! += count;
    else if (to === counts.length || cost < costs[to]!) {
      counts[to] = count;
      costs[to] = cost;
    }
  }
}

/**
 * Counts the paths of a thin graph by the solver's sweep.
 * @internal
 */
export const sweepCounter: PathCounter = {
  estimate(instance) {
    const plan = planOf(instance);
    if (!plan) return { applies: false, why: TOO_WIDE };
    if (plan.work > MOST_WORK + MOST_WORK_PER_VERTEX * instance.n)
      return { applies: false, why: 'the graph is too wide' };
    if (hasOrder(instance) && !allPairs(instance)) return { applies: false, why: 'the tiers are too wide' };
    return { applies: true, work: plan.work, bytes: plan.bytes };
  },
  *count(instance, { optimal, memory }) {
    const { network, decomposition } = planOf(instance)!;
    const schedule = scheduleOf(decomposition, instance.n, network.home);
    const pairs = allPairs(instance)!;
    const counts = new Counts(optimal, instance.costs.exact ? 0 : TOLERANCE, memory);
    const directed = pairs.length > 0 || !instance.costs.symmetric;
    return (yield* new BagSweep(network, schedule, pairs, directed, counts, memory).run()) ? counts.count : 0n;
  },
};
