import {
  combinedOrder,
  graphStructureInSteps,
  hasOrder,
  isPlain,
  sharedTask,
  tourAsPath,
  type Instance,
  type Task,
} from '@pohpp/core';
import { blockPath, type Blocks } from '@pohpp/graph';
import { voteForCheckpoints, type Extension } from './checkpoints';
import { climbs, extensionBySlot, slotsOf } from './crossing';

/**
 * The parts of an instance, in the order in which a path crosses them. Part i is the stretch of `sequence` from place
 * joints[i] to place joints[i + 1], both included. Every valid path in this direction has the same vertices at the
 * inner joints, and the same vertices, in some order, between them.
 */
export interface PartRow {
  /** The instance that is split; a tour is made a path first. */
  readonly instance: Instance;
  /** A linear extension of its combined order. */
  readonly sequence: Int32Array;
  /** Each vertex's place in `sequence`. */
  readonly place: Int32Array;
  readonly joints: Int32Array;
}

/** A row for each direction that needs solving. With none, there is no path. */
export interface InstanceSplit {
  readonly rows: readonly PartRow[];
  /** The other direction was left out because it holds the same paths backwards, at the same costs. */
  readonly mirrored: boolean;
}

const NO_PATH: InstanceSplit = { rows: [], mirrored: false };

/** The split at cut vertices and checkpoints, or undefined if the instance has neither, or has further rules. O(n + m + p). */
export const splitInSteps = sharedTask(function* (instance): Task<InstanceSplit | undefined> {
  if (!isPlain(instance)) return undefined;
  const blocks = hasTwoHubs(instance) ? undefined : (yield* graphStructureInSteps(instance))?.blocks;
  if (blocks && blocks.count > 1) return instance.tour ? NO_PATH : yield* splitBlocks(instance, blocks);

  // A path's own ends split nothing off, but a tour's `end` is followed by the way back.
  if (!hasOrder(instance) && !(instance.tour && instance.end >= 0)) return undefined;
  const open = tourAsPath(instance);
  const order = combinedOrder(open);
  const row = yield* rowOf(open, extensionBySlot(order, open.n, new Int32Array(open.n), 1));
  return row.joints.length > 2 ? { rows: [row], mirrored: false } : undefined;
});

/** Whether, in a matrix, vertices 0 and 1 are each joined to all others. No vertex is then a cut vertex. O(n). */
function hasTwoHubs({ n, costs }: Instance): boolean {
  if (costs.kind !== 'matrix' || n < 3) return false;
  for (let hub = 0; hub < 2; hub++)
    for (let v = 0; v < n; v++)
      if (v !== hub && costs.values[hub * n + v] === Infinity && costs.values[v * n + hub] === Infinity) return false;
  return true;
}

function* splitBlocks(instance: Instance, blocks: Blocks): Task<InstanceSplit> {
  const path = blockPath(blocks);
  if (!path) return NO_PATH;
  const { n, costs, start, end } = instance;
  const order = combinedOrder(instance);
  const mirrored = costs.symmetric && !hasOrder(instance) && start < 0 && end < 0;
  const rows: PartRow[] = [];
  for (const backwards of mirrored ? [false] : [false, true]) {
    const slots = slotsOf(blocks, path, order.size, backwards);
    const possible = climbs(order, n, slots);
    yield passWork(instance);
    if (possible) rows.push(yield* rowOf(instance, extensionBySlot(order, n, slots, blocks.count)));
  }
  return { rows, mirrored };
}

/** Joins the checkpoints inside each block to the cut vertices. */
function* rowOf(instance: Instance, extension: Extension): Task<PartRow> {
  const { n } = instance;
  const { successors, predecessors } = combinedOrder(instance);
  const votes = new Uint8Array(n);
  yield passWork(instance);
  voteForCheckpoints(extension, successors, 1, votes);
  yield passWork(instance);
  voteForCheckpoints(extension, predecessors, -1, votes);
  const { sequence, place, cuts } = extension;
  return { instance, sequence, place: place.subarray(0, n), joints: jointsOf(votes, cuts) };
}

function jointsOf(votes: Uint8Array, cuts: Int32Array): Int32Array {
  for (let i = 0; i < cuts.length; i++) votes[cuts[i]!] = 2;
  const joints = new Int32Array(votes.length);
  let count = 0;
  for (let at = 0; at < votes.length; at++) if (votes[at] === 2) joints[count++] = at;
  return joints.subarray(0, count);
}

/** A plain pass over the vertices and pairs gets through about two in a unit of work. */
function passWork({ n, pairs }: Instance): number {
  return Math.ceil((n + pairs.length / 2) / 2);
}

/** The number of vertices in a part. */
export function partSize({ joints }: PartRow, index: number): number {
  return joints[index + 1]! - joints[index]! + 1;
}

/** The vertex that a part's path must begin with, or -1 if any may. */
export function partStart({ instance, sequence, joints }: PartRow, index: number): number {
  return index === 0 ? instance.start : sequence[joints[index]!]!;
}

/** The vertex that a part's path must end with, or -1 if any may. */
export function partEnd({ instance, sequence, joints }: PartRow, index: number): number {
  return index === joints.length - 2 ? instance.end : sequence[joints[index + 1]!]!;
}
