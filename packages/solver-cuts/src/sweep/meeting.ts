import { inSteps, type Task } from '@pohpp/core';
import type { KeyTable } from '@pohpp/states';
import type { Network } from '../network';
import { traceBack, type SweepMemo } from './memo';

/** Finds the cheapest path that joins a state of a pass, by one arc, to one of the last pass from the other end. */
export class Meeting {
  readonly #network: Network;
  readonly #backward: boolean;
  readonly #own: SweepMemo;
  readonly #opposite: SweepMemo;
  /** The set of all vertices, and room for the rest of another. */
  readonly #all: Int32Array;
  readonly #rest: Int32Array;
  readonly #best = { cost: Infinity, depth: 0, near: 0, far: 0 };

  /** `own` grows as the pass goes on. */
  constructor(network: Network, words: number, backward: boolean, own: SweepMemo, opposite: SweepMemo) {
    this.#network = network;
    this.#backward = backward;
    this.#own = own;
    this.#opposite = opposite;
    this.#all = new Int32Array(words);
    this.#rest = new Int32Array(words);
    for (let v = 0; v < network.depot; v++) this.#all[v >>> 5]! |= 1 << v;
  }

  /** From its start to its end; undefined if no states have met. */
  get path(): number[] | undefined {
    const { cost, depth, near, far } = this.#best;
    if (cost === Infinity) return undefined;
    const beginning = traceBack(this.#own, depth, near).reverse();
    const path = beginning.concat(traceBack(this.#opposite, this.#network.depot - depth, far));
    return this.#backward ? path.reverse() : path;
  }

  /** Tries the pass's latest layer, whose sets are still in their table. */
  *meet(sets: KeyTable): Task<void> {
    const depth = this.#own.length - 1;
    const facing = this.#opposite[this.#network.depot - depth];
    if (!facing) return;
    const { words } = sets;
    const rest = this.#rest;
    yield* inSteps(facing.firsts.length, (far) => {
      for (let w = 0; w < words; w++) rest[w] = this.#all[w]! & ~facing.keys[far * words + w]!;
      const near = sets.find(rest);
      return near < 0 ? 0.6 : 1 + this.#join(depth, near, far);
    });
  }

  /** Tries each state of a set with each of its complement. Returns the work. */
  #join(depth: number, nearSet: number, farSet: number): number {
    const network = this.#network;
    const own = this.#own[depth]!;
    const facing = this.#opposite[network.depot - depth]!;
    const best = this.#best;
    let work = 0;
    for (let near = own.firsts[nearSet]!; near >= 0; near = own.nexts[near]!) {
      for (let far = facing.firsts[farSet]!; far >= 0; far = facing.nexts[far]!, work++) {
        const u = own.lasts[near]!;
        const v = facing.lasts[far]!;
        const arc = this.#backward ? network.find(v, u) : network.find(u, v);
        const cost = arc < 0 ? Infinity : own.costs[near]! + network.costs[arc]! + facing.costs[far]!;
        if (cost >= best.cost) continue;
        best.cost = cost;
        best.depth = depth;
        best.near = near;
        best.far = far;
      }
    }
    return work;
  }
}
