import { assignment } from '@pohpp/bounds';
import { pathCost, Random, type Instance, type Task } from '@pohpp/core';
import { assignmentOrder } from '../construction/assignment-order';
import { layeredOrder } from '../construction/layered-order';
import { patchCycles } from '../construction/patching';
import { openOnMatrix } from '../matrix/matrix-search';
import { hasTightWindows } from '../moves/relocation';
import { findNeighbours } from '../path/neighbours';
import { Prices, suitsTable } from '../path/prices';
import { placeSearch } from '../places/place-search';
import { Annealer } from './annealer';
import { NAME, type SearchInput } from './context';
import { FIRST_LENGTH, MultiStart } from './multi-start';

/** The most of all the work that goes to the order of places before any other search. */
const PLACES_SHARE = 0.3;

/** From this share of vertices in a rule, few stretches of a path can be reversed or moved far. */
const MANY_RULED = 0.2;

/** The share of the vertices that are in a pair, other than one with the start or the end. */
function ruledShare({ n, pairs, start, end }: Instance): number {
  const ruled = new Uint8Array(n);
  for (let i = 0; i < pairs.length; i += 2)
    if (pairs[i] !== start && pairs[i + 1] !== end) ruled[pairs[i]!] = ruled[pairs[i + 1]!] = 1;
  return ruled.reduce((sum, flag) => sum + flag, 0) / n;
}

/** Improves for ever on an order of an open path's vertices that obeys the rules, and offers each better path. */
export function* searchUnderRules(input: SearchInput): Task<never> {
  const { instance, board, seed, spareBytes, workLeft } = input;
  const { n, costs, pairs } = instance;
  const random = new Random(seed);
  const byPlaces = yield* placeSearch(input, random);
  let { first } = input;
  if (byPlaces) first = yield* byPlaces(first, Math.min(FIRST_LENGTH * n, PLACES_SHARE * workLeft()));
  else if (instance.costs.kind === 'matrix') first = yield* openOnMatrix(input, random);

  const ruled = ruledShare(instance);
  const tabulated = suitsTable(instance, spareBytes);
  const duals = tabulated && !costs.symmetric ? yield* assignment(instance) : undefined;
  const prices = new Prices(instance, duals);
  yield n;
  if (duals) {
    // Many rules would tear the patched cycle apart again.
    const successor = ruled < MANY_RULED ? yield* patchCycles(prices, duals.successor) : duals.successor;
    const order = yield* assignmentOrder(instance, prices, successor);
    if (pathCost(instance, order) < pathCost(instance, first)) board.offerPath((first = order), NAME);
  }
  if (tabulated) yield* prices.tabulate();
  // A short path is annealed so thoroughly that its first order is soon forgotten.
  else if (costs.kind === 'points' && pairs.length > 0 && !byPlaces) first = yield* layeredOrder(instance, first);

  const neighbours = yield* findNeighbours(instance, prices, random);
  const tight = hasTightWindows(instance, first, neighbours);
  const rigid = costs.symmetric && costs.complete && !tight && !byPlaces && ruled >= MANY_RULED;
  const setup = { instance, prices, neighbours, random, tight, rigid };
  const multiStart = new MultiStart(board, {
    ...setup,
    longLastRun: rigid,
    createAnnealer: (report) => new Annealer({ ...setup, report }),
  });
  yield n;
  return yield* multiStart.rounds(first, workLeft, byPlaces);
}
