import type { Random, Task } from '@pohpp/core';
import type { Support } from '../cuts/support';
import { FREE } from '../network';
import type { Brancher } from './branching';
import type { Relaxation } from './relaxation';
import type { Setting } from './setting';

/** With the bound further below the cost than this share, the LP says little about good paths. */
const MOST_GAP = 0.05;
/** The dives get all the work at first, and half of it after so many have failed in a row. */
const PATIENCE = 4;
/** How often a dive may take back its last choice. */
const RETREATS = 3;
/** The share of the whole arcs that each step forces as well. It shrinks while dives fail. */
const KEPT_SHARE = 0.1;
/** Chance adds up to this much to an arc's value, so that dives differ. */
const NOISE = 1;

/**
 * Looks for a path near the LP's solution: it forces one arc of the support after another and solves again, without
 * the tree's probes. It proves nothing, and takes all its decisions back.
 */
export class Diver {
  readonly #setting: Setting;
  readonly #relaxation: Relaxation;
  readonly #brancher: Brancher;
  #failures = 0;
  /** The solver's work at which the next dive is due. */
  #dueAt = 0;

  constructor(setting: Setting, relaxation: Relaxation, brancher: Brancher) {
    this.#setting = setting;
    this.#relaxation = relaxation;
    this.#brancher = brancher;
  }

  get isDue(): boolean {
    const { board, meter } = this.#setting;
    const near = !board.path || board.cost - board.lowerBound <= MOST_GAP * Math.abs(board.cost);
    return near && meter.total >= this.#dueAt;
  }

  /** Dives from the node whose decisions the LP holds. */
  *dive(): Task<void> {
    const { board, meter, random } = this.#setting;
    const [began, { cost }] = [meter.total, board];
    const decided: number[] = [];
    for (let retreats = RETREATS, forced = false; !board.settled;) {
      const { support } = yield* this.#relaxation.tighten(-Infinity, 'dive');
      if (support?.fractional.length) {
        yield* this.#keepSome(support, decided);
        decided.push(likeliestArc(support, random));
        forced = true;
      } else if (!support && forced && board.cost === cost && retreats-- > 0) forced = false;
      else break;
      yield* this.#brancher.decide(decided.at(-1)!, forced);
    }
    for (const arc of decided) yield* this.#brancher.decide(arc, undefined);
    this.#failures = board.cost < cost ? 0 : this.#failures + 1;
    this.#dueAt = meter.total + ((meter.total - began) * this.#failures ** 2) / PATIENCE ** 2;
  }

  /** Forces a few of the arcs that the point uses whole, without which the LP could wander among ties for long. */
  *#keepSome({ whole }: Support, decided: number[]): Task<void> {
    const { network, random } = this.#setting;
    const share = KEPT_SHARE / (1 + this.#failures);
    for (const arc of whole) {
      if (network.state[arc] !== FREE || !random.chance(share)) continue;
      decided.push(arc);
      yield* this.#brancher.decide(arc, true);
    }
  }
}

function likeliestArc({ fractional }: Support, random: Random): number {
  let [best, highest] = [-1, -Infinity];
  for (const { arc, value } of fractional) {
    const merit = value + NOISE * random.real();
    if (merit > highest) [best, highest] = [arc, merit];
  }
  return best;
}
