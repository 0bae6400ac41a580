import { MemoryBudget, type Steps, type Task } from '@pohpp/core';
import type { Pricing } from '../lp/pricing';
import { NAME, type Setting } from '../search/setting';
import { Debts } from './debts';
import { Meeting } from './meeting';
import { bytesOf, rootMemo, type SweepMemo } from './memo';
import { SweepPass, type SweepCourse } from './pass';
import { reduceArcs } from './reduced-arcs';

/** The first pass in each direction aims at this share of the gap. */
const FIRST_STEP = 1 / 64;
/** Once steps are this small a share of the gap, ties or memory keep a direction from getting any further. */
const LEAST_STEP = 1 / 1024;
/** Each pass should take this many times the work of the last in its direction, and is given up at the second. */
const GROWTH = 3;
const MOST_GROWTH = 12;
/** After a pass that was given up, the step shrinks to this share. */
const RETREAT = 0.4;
/** A pass of less work than this says nothing about growth. */
const LEAST_WORK = 20_000;

/** A direction, and how far its passes have come. */
interface SweepSide extends SweepCourse {
  /** The allowance of its last pass that came to an end, and that pass's states. */
  allowance: number;
  memo: SweepMemo;
  /** How much higher its next pass aims, and the work at which that is given up. */
  step: number;
  patience: number;
  /** The work of its last pass. */
  work: number;
}

/**
 * Raises the root's bound by dynamic programming under its duals, from both ends (after Righini and Salani, 2006). The
 * surpluses of a path's beginning and of its end add up. So where a best path's beginning passes one allowance, either
 * its end is within the other and the two passes meet, or it costs more than both allowances above the root's bound.
 */
export class Sweeps {
  /** On shifted costs. */
  bound: number;
  readonly #setting: Setting;
  readonly #pricing: Pricing;

  constructor(setting: Setting, pricing: Pricing) {
    this.#setting = setting;
    this.#pricing = pricing;
    this.bound = pricing.bound;
  }

  /** The most that a better path can cost above the root's bound, and a little more. */
  get #room(): number {
    const { network, board } = this.#setting;
    return network.shiftedCeiling(board.ceiling) + network.grain / 16 - this.#pricing.bound;
  }

  /** Makes passes until the board is settled, or none fits into `bytes`. The board must have a path. */
  *steps(bytes: number): Task<void> {
    const { network, board, order, meter } = this.#setting;
    const reduction = yield* reduceArcs(this.#setting, this.#pricing, this.#room, bytes);
    if (!reduction) return;
    const { forward, backward, margin, spareBytes } = reduction;
    const sides = [forward, backward].map((arcs): SweepSide => {
      const debts = new Debts(this.#pricing, order, arcs === backward);
      meter.work += debts.words * (1000 + 10 * network.size);
      const pace = { step: FIRST_STEP * this.#room, patience: MOST_GROWTH * LEAST_WORK, work: LEAST_WORK };
      const memo = rootMemo(order.words, order.depot);
      return { backward: arcs === backward, arcs, debts, allowance: 0, memo, ...pace };
    });
    for (let reached = 0; reached < this.#room + 2 * margin;) {
      const [side] = sides.filter(({ step }) => step > LEAST_STEP * this.#room).sort((a, b) => a.work - b.work);
      if (!side) return;
      const opposite = sides[Number(!side.backward)]!;
      const target = Math.min(reached + side.step, this.#room + 2 * margin);
      if (!(yield* this.#pass(side, opposite, target - opposite.allowance, spareBytes))) continue;
      reached = target;
      this.bound = this.#pricing.bound + target - margin;
      board.offerBound(network.trueBound(this.bound), NAME);
    }
  }

  /** Tries a pass, says whether it came to its end, and chooses the next step by the work that it took. */
  *#pass(side: SweepSide, opposite: SweepSide, allowance: number, bytes: number): Task<boolean> {
    const { network, order, board } = this.#setting;
    const tried = { work: LEAST_WORK, done: false };
    yield* MemoryBudget.guard(bytes - bytesOf(side.memo) - bytesOf(opposite.memo), function* (memory): Steps {
      const pass = new SweepPass(side, order, memory);
      const meeting = new Meeting(network, order.words, side.backward, pass.memo, opposite.memo);
      for (const work of pass.run(allowance, meeting)) {
        if ((tried.work += work) > side.patience) return undefined;
        yield work;
      }
      const { path } = meeting;
      if (path) board.offerPath(path, NAME);
      [side.allowance, side.memo] = [allowance, pass.memo];
      tried.done = true;
      return undefined;
    });
    side.step *= tried.done ? Math.min(2, (GROWTH + 1) / (tried.work / side.work + 1)) : RETREAT;
    side.patience = (tried.done ? MOST_GROWTH : GROWTH) * tried.work;
    side.work = tried.done ? tried.work : side.patience;
    return tried.done;
  }
}
