// Edits to the order and the ends. Cycles are not looked for here: the library's own check refuses them, and names them.
import { InputError, quote, type Name } from '@pohpp/core';
import { sameName, stopName, withProblem, type Draft, type Pair, type Plan } from './draft';
import { unlessEmpty } from './names';
import { stockedAt } from './stock';

/** The same for two lists of the same names. */
export const keyOf = (names: readonly Name[]) => JSON.stringify(names.map(String));

const samePair = (a: Pair, b: Pair) => sameName(a[0], b[0]) && sameName(a[1], b[1]);

function needsStart({
  tour,
  cyclic,
  end,
  done,
  precedences,
  tiers,
  windows,
  loads,
  consecutive,
  together,
}: Plan): boolean {
  const counted = [...(cyclic ? [] : [precedences, tiers]), windows, loads, consecutive, together];
  return tour === true && !done?.length && (end !== undefined || counted.some((rules) => unlessEmpty(rules)));
}

/**
 * A tour with an order needs a start, from which "before" is counted. If the user has chosen none, this guesses a stop
 * that may be first, and takes the guess back once it is no longer needed. Only a tour without a start stays `cyclic`.
 */
export function anchored(draft: Draft): Draft {
  const { problem } = draft;
  const chosen = chosenStart(draft);
  const start = chosen ?? (needsStart(problem) ? guessStart(problem) : undefined);
  const cyclic = problem.tour && start === undefined && !problem.done?.length ? problem.cyclic : undefined;
  return { ...withProblem(draft, { start, cyclic }), startIsGuessed: start !== chosen };
}

function guessStart({ vertices, precedences = [], tiers = [], start, end }: Plan): Name | undefined {
  const laterTiers = tiers.slice(1).flatMap((tier) => (tier === '*' ? [] : tier));
  const waiting = new Set([...precedences.map(([, after]) => after), ...laterTiers].map(String));
  const mayBeFirst = (name: Name) => !waiting.has(String(name)) && !sameName(name, end);
  return start !== undefined && mayBeFirst(start) ? start : (vertices.find(mayBeFirst) ?? vertices[0]);
}

export function addRule(draft: Draft, before: Name | undefined, after: Name | undefined): Draft {
  const { problem } = draft;
  const rule: Pair = [stopName(problem, before), stopName(problem, after)];
  if (rule[0] === rule[1]) throw new InputError('A stop cannot come before itself.');
  if (problem.precedences?.some((other) => samePair(other, rule))) {
    throw new InputError(`There is already a rule that ${quote(before)} comes before ${quote(after)}.`);
  }
  return anchored(withProblem(draft, { precedences: [...(problem.precedences ?? []), rule] }));
}

/** Those of the lists that are not known, each once. */
export function notAmong<List extends readonly Name[]>(
  lists: readonly List[] = [],
  known: readonly List[] = [],
): List[] {
  const seen = new Set(known.map(keyOf));
  return lists.filter((list) => seen.size < seen.add(keyOf(list)).size);
}

/** Removes a rule and its repeats. */
export function removeRule(draft: Draft, rule: Pair): Draft {
  const precedences = draft.problem.precedences?.filter((other) => !samePair(other, rule));
  return anchored(withProblem(draft, { precedences }));
}

/** Fixes the first and the last stop; `undefined` leaves one to the solver. */
export function setEnds(draft: Draft, first: Name | undefined, last: Name | undefined): Draft {
  const { problem } = draft;
  const [start, end] = [first, last].map((name) => (name === undefined ? name : stopName(problem, name)));
  if (sameName(start, end) && !problem.tour) {
    throw new InputError('A path visits each stop once. To come back to the start, make it a round trip.');
  }
  return anchored({ ...withProblem(stockedAt(draft, start), { start, end }), startIsGuessed: false });
}

/** The start, unless it is only the page's guess. */
export function chosenStart({ problem, startIsGuessed }: Draft): Name | undefined {
  return startIsGuessed ? undefined : problem.start;
}

export function setTour(draft: Draft, tour: boolean): Draft {
  const { start, end } = draft.problem;
  // Only a tour may name its start as its end.
  return anchored(withProblem(draft, { tour: tour || undefined, end: sameName(start, end) ? undefined : end }));
}

/** The rules along a cycle of names. */
export function cyclePairs(cycle: readonly Name[]): Pair[] {
  return cycle.map((name, i) => [name, cycle[(i + 1) % cycle.length]!]);
}
