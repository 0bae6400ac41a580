import type { Random } from '@pohpp/core';
import type { Neighbours } from '../path/neighbours';
import type { PrecedenceGuard } from '../path/precedence-guard';
import type { Prices } from '../path/prices';
import type { Route } from '../path/route';
import type { ActiveNodes } from './active-nodes';

/** What the moves of one search share. */
export interface MoveContext {
  readonly prices: Prices;
  readonly neighbours: Neighbours;
  readonly route: Route;
  readonly precedences: PrecedenceGuard;
  readonly active: ActiveNodes;
  readonly random: Random;
  /** Whether the order `hasTightWindows`. */
  readonly tight: boolean;
  /** Whether most long exchanges break a rule, although the windows are wide. */
  readonly rigid: boolean;
}
