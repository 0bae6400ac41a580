import { hasOrder, plainOrder, STEP_WORK, type Task } from '@pohpp/core';
import { NAME, type Engine, type EngineSetup } from '../engine';
import { luby } from '../luby';
import { Learner, type LearnerOutcome } from '../sat/learner';
import { LiteralTrail } from '../sat/trail';
import { degreeQuotas, encode } from './encoding';
import { PathTheory } from './path-theory';

const TICKS_PER_WORK = 10;
/** With more variables than this, most ticks miss the cache and take longer. */
const CACHED_VARIABLES = 30_000;
const UNCACHED_TICKS_PER_WORK = 4;
/** The conflicts in the shortest run between two restarts. */
const RESTART_CONFLICTS = 30;
/** What the variables of an arc and of a vertex take, with their quotas and watches. */
const BYTES_PER_ARC = 600;
const BYTES_PER_VERTEX = 1000;
/** Beyond this, setting up takes too long for a step. */
const MAX_SETUP_BYTES = 2 ** 27;
/** An integer of a clause takes this much with its share of the watches, while their lists grow. */
const BYTES_PER_CLAUSE_ENTRY = 48;
const MAX_CLAUSE_ENTRIES = 4_000_000;

interface Model {
  readonly trail: LiteralTrail;
  readonly theory: PathTheory;
  readonly learner: Learner;
}

/** Undefined if the graph is too large, or the tiers are too wide to write out as pairs. */
function* buildModel({ instance, network, random, spareBytes }: EngineSetup): Task<Model | undefined> {
  const { n } = network;
  const setupBytes = BYTES_PER_VERTEX * n + BYTES_PER_ARC * network.out.targets.length;
  if (setupBytes > Math.min(MAX_SETUP_BYTES, spareBytes / 2)) return undefined;
  const ordered = hasOrder(instance);
  const order = ordered ? plainOrder(instance) : undefined;
  if (ordered && !order) return undefined;
  const encoding = encode(network);
  const { variables, edges, tail } = encoding;
  yield variables;
  const quotas = degreeQuotas(encoding, network);
  yield variables;
  const trail = new LiteralTrail(variables);
  const theory = new PathTheory(encoding, quotas, order, trail);
  const learner = new Learner(trail, theory, Math.min(spareBytes / 2 / BYTES_PER_CLAUSE_ENTRY, MAX_CLAUSE_ENTRIES));
  // Choosing an edge of the graph says the most, so those come first, in random order, and the ends fall out.
  for (let e = 0; e < edges; e++) if (Math.max(tail[2 * e]!, tail[2 * e + 1]!) < n) learner.favour(e, random.real());
  yield 2 * variables;
  return { trail, theory, learner };
}

/** Decides whether there is a path, by clause learning over the edges. It ignores costs, and ends once the board has a path. */
export function* learnPath(setting: EngineSetup): Engine {
  const { board } = setting;
  const model = board.path ? undefined : yield* buildModel(setting);
  if (!model) return;
  const { trail, theory, learner } = model;
  const ticksPerWork = trail.literals.length > CACHED_VARIABLES ? UNCACHED_TICKS_PER_WORK : TICKS_PER_WORK;
  let outcome: LearnerOutcome = theory.quotas.begin() ? 'paused' : 'unsatisfiable';
  for (let run = 0, restartAt = 0; outcome === 'paused';) {
    if (board.path) return;
    trail.ticks = 0;
    if (learner.conflicts >= restartAt) {
      learner.restart();
      restartAt += RESTART_CONFLICTS * luby(++run);
    }
    outcome = learner.run(STEP_WORK * ticksPerWork, restartAt);
    yield 1 + Math.floor(trail.ticks / ticksPerWork);
  }
  if (outcome === 'satisfied') board.offerPath(theory.path(), NAME);
  else board.offerBound(Infinity, NAME);
}
