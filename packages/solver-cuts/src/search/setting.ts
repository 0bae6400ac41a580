import type { Assignment } from '@pohpp/bounds';
import { Random, type Board, type Instance, type SearchContext, type Task } from '@pohpp/core';
import { Chains } from '../cuts/chains';
import { CutOrder } from '../cuts/order';
import { CutPool } from '../cuts/pool';
import { Separator } from '../cuts/separator';
import type { Journal } from '../certificate/journal';
import type { LpLayout } from '../lp/layout';
import { Pricing, type Multipliers } from '../lp/pricing';
import { Meter } from '../meter';
import { Network } from '../network';

/** The solver's name, on the board and off it. */
export const NAME = 'cuts';

/** What the parts of one search share. */
export interface Setting {
  readonly instance: Instance;
  readonly board: Board;
  readonly network: Network;
  readonly order: CutOrder;
  readonly pool: CutPool;
  readonly separator: Separator;
  readonly meter: Meter;
  readonly random: Random;
  /** Where the proof is kept, if a certificate is wanted. */
  readonly journal: Journal | undefined;
}

/** Sets up a search of an open path, given its assignment relaxation. */
export function* createSetting(
  instance: Instance,
  matching: Assignment,
  { board, seed }: SearchContext,
  journal?: Journal,
): Task<Setting> {
  const random = new Random(seed);
  const meter = new Meter();
  const network = yield* Network.of(instance, matching, meter, journal !== undefined);
  journal?.begin(network);
  const order = yield* CutOrder.of(instance, meter);
  const pool = new CutPool(network.size, meter);
  const separator = new Separator(order, yield* Chains.of(order, random, meter), pool, random, meter);
  return { instance, board, network, order, pool, separator, meter, random, journal };
}

/** Prices multipliers at the current node. With a journal they are first rounded, in place, to what it can write. */
export function* price(
  { network, meter, journal }: Setting,
  layout: LpLayout,
  multipliers: Float64Array,
  kind: Multipliers,
): Task<Pricing> {
  journal?.round(multipliers, kind);
  const pricing = yield* Pricing.of(network, layout, multipliers, kind, meter);
  journal?.note(pricing);
  return pricing;
}
