import type { Steps, Task } from '@pohpp/core';
import type { Case } from '../certificate/journal';
import type { Pricing } from '../lp/pricing';
import type { Program } from '../lp/program';
import { Brancher, type Split } from './branching';
import { Diver } from './diving';
import { NodeQueue } from './node-queue';
import { Relaxation } from './relaxation';
import { NAME, type Setting } from './setting';

/** The paths that obey a chain of decisions. */
interface Node {
  /** Undefined at the root. */
  readonly choice: { readonly parent: Node; readonly split: Split; readonly up: boolean } | undefined;
  readonly depth: number;
  /** A safe bound on their shifted cost. */
  readonly bound: number;
  /** Its place in the journal, if there is one. */
  readonly entry: Case | undefined;
}

/**
 * A plunge goes on until it has used up a share of the gap. Short ones raise the bound; deep ones find paths, and
 * begin whenever they have had less than their share of the nodes.
 */
const SHORT_PLUNGE = 0.05;
const DEEP_PLUNGE = 0.5;
const DEEP_SHARE = 0.2;
/** The nodes that must be owed to deep plunges before one begins. */
const DEEP_CREDIT = 2;
/** The up side decides more, so it is taken first unless it is expected to cost this many times as much. */
const UP_PREFERENCE = 2;
/** An open node, with its share of ancestors and pseudo-costs. */
const BYTES_PER_NODE = 1024;

/** Branch and bound: the node with the lowest bound first, and from each a plunge towards a path. */
export class Tree {
  /** The last pricing of the root, once that is solved. */
  root: Pricing | undefined;
  /** A safe bound on the shifted cost of the paths at or below the ceiling. */
  bound = -Infinity;
  readonly #setting: Setting;
  readonly #relaxation: Relaxation;
  readonly #brancher: Brancher;
  readonly #diver: Diver | undefined;
  readonly #open = new NodeQueue<Node>();
  /** The node whose decisions the LP holds. */
  #current: Node;
  /** The lowest bound of a node whose LP could not be solved. No proof passes it. */
  #unsolved = Infinity;

  /** With `dives`, it looks for paths between its nodes too. */
  constructor(setting: Setting, program: Program, dives: boolean) {
    this.#setting = setting;
    this.#current = { choice: undefined, depth: 0, bound: -Infinity, entry: setting.journal?.current };
    this.#relaxation = new Relaxation(setting, program);
    this.#brancher = new Brancher(setting, program, this.#relaxation);
    this.#diver = dives ? new Diver(setting, this.#relaxation, this.#brancher) : undefined;
  }

  /** Runs until no node is open, or the open ones need more than `bytes`. */
  *search(bytes: number): Steps {
    const { board, network, meter } = this.#setting;
    let [deep, deepCredit] = [false, 0];
    const root = this.#current;
    for (let node: Node | undefined = root; node;) {
      const child: Node | undefined = yield* this.#expand(node, deep ? DEEP_PLUNGE : SHORT_PLUNGE);
      deepCredit += DEEP_SHARE - Number(deep);
      if (!child) deep = deepCredit > DEEP_CREDIT;
      node = child ?? this.#open.pop();
      this.bound = Math.min(node?.bound ?? Infinity, this.#open.bound, this.#unsolved);
      board.offerBound(network.trueBound(this.bound), NAME);
      yield meter.take();
      while (node && (!child || root === this.#current) && !board.settled && this.#diver?.isDue) {
        yield* this.#moveTo(root);
        yield* this.#diver.dive();
      }
      if (this.#open.size * BYTES_PER_NODE > bytes) return 'memory-limit';
    }
    return undefined;
  }

  /** Rules a node out or splits it. Returns the child to plunge into, if any; other children are queued. */
  *#expand(node: Node, plunge: number): Task<Node | undefined> {
    const relaxation = this.#relaxation;
    const { choice } = node;
    if (relaxation.rulesOut(node.bound)) return undefined;
    yield* this.#moveTo(node);
    const { bound, support, pricing } = yield* relaxation.tighten(node.bound, choice ? 'node' : 'root');
    if (choice) this.#brancher.learn(choice.split, choice.up, Math.min(bound, relaxation.cutoff) - node.bound);
    else [this.root, this.bound] = [pricing, bound];
    const split = support && (yield* this.#brancher.choose(support));
    if (!split) {
      // With all its arcs forced a node holds one path at most, which the board has been offered.
      const spent = support?.whole.length === this.#setting.network.size;
      if (!spent && !relaxation.rulesOut(bound)) this.#unsolved = Math.min(this.#unsolved, bound);
      return undefined;
    }

    const entries = this.#setting.journal?.split(split.subject);
    const depth = node.depth + 1;
    const child = (up: boolean): Node => ({
      choice: { parent: node, split, up },
      depth,
      bound,
      entry: entries?.[Number(up)],
    });
    const up = split.gains[1] <= UP_PREFERENCE * split.gains[0];
    const lowest = Math.min(bound, this.#open.bound);
    this.#open.push(child(!up));
    if (bound - lowest <= plunge * (relaxation.cutoff - lowest)) return child(up);
    this.#open.push(child(up));
    return undefined;
  }

  /** Takes back decisions up to the common ancestor, and makes those from there down to the node. */
  *#moveTo(node: Node): Task<void> {
    const descent = [];
    for (let from = this.#current, to = node; from !== to;) {
      if (from.depth >= to.depth) {
        yield* this.#brancher.decide(from.choice!.split.subject, undefined);
        from = from.choice!.parent;
      } else {
        descent.push(to.choice!);
        to = to.choice!.parent;
      }
    }
    for (const { split, up } of descent) yield* this.#brancher.decide(split.subject, up);
    this.#current = node;
    const { journal } = this.#setting;
    if (journal && node.entry) journal.current = node.entry;
  }
}
