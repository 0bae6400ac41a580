// Generalized problems, in which one vertex of each set is visited: GTSPLIB's, and PCGLNS's with an order.
import { quote, type Name, type Problem } from '@pohpp/core';
import type { Span, Tokens } from '../text/tokens';
import { readCosts } from './costs';
import type { TsplibDocument } from './document';

const SETS = 'GTSP_SET_SECTION';
const setName = (set: number) => `set ${set}`;

interface SetLine {
  readonly set: number;
  readonly entries: number[];
  /** Where its first number and its closing -1 stand. */
  readonly span: Span;
}

/** Lines of a set's number, other numbers, and -1. */
function readLines(tokens: Tokens, setNumber: () => number, entry: () => number): SetLine[] {
  const lines: SetLine[] = [];
  while (tokens.advance()) {
    const [from, set] = [tokens.offset, setNumber()];
    const entries: number[] = [];
    while (tokens.next('a number or the closing -1').cost() !== -1) entries.push(entry());
    lines.push({ set, entries, span: { from, to: tokens.offset } });
  }
  return lines;
}

/** The word read last, as the number of one of the sets. */
function knownSet(tokens: Tokens, members: ReadonlyMap<number, unknown>): number {
  const set = Number(tokens.cost());
  return members.has(set) ? set : tokens.fail(`There is no set ${set} in ${SETS}.`);
}

/** The members of each set, and the set of each vertex. */
function readSets(document: TsplibDocument, n: number): { members: Map<number, number[]>; setOf: Int32Array } {
  const tokens = document.tokens(SETS);
  const first = document.firstVertex;
  const lines = readLines(
    tokens,
    () => tokens.vertex(n),
    () => tokens.vertex(n, first),
  );
  const members = new Map(lines.map(({ set, entries }) => [set, entries]));
  const claimed = document.value('GTSP_SETS') ?? String(lines.length);
  if (members.size !== lines.length || members.size !== Number(claimed))
    document.fail(SETS, `GTSP_SETS is ${claimed}, but ${SETS} has ${members.size} sets on ${lines.length} lines.`);
  const setOf = new Int32Array(n);
  for (const { set, entries, span } of lines) {
    if (entries.length === 0)
      document.source.fail(`Set ${set} has no vertex. A line begins with the set's number.`, span.from);
    for (const v of entries) {
      const other = setOf[v - first]!;
      if (other !== 0 && other !== set) document.source.fail(`Vertex ${v} is in set ${other} too.`, span.from);
      setOf[v - first] = set;
    }
  }
  if (setOf.includes(0)) document.fail(SETS, `Vertex ${setOf.indexOf(0) + first} is in no set.`);
  return { members, setOf };
}

const groupsOf = (members: ReadonlyMap<number, number[]>) =>
  Object.fromEntries([...members].map(([set, vertices]) => [setName(set), vertices]));

/** A tour through one vertex of each set. */
export function readGroupTour(document: TsplibDocument, n: number): Problem {
  return { ...readCosts(document, n), oneOf: groupsOf(readSets(document, n).members), tour: true };
}

/** The same from a first set, under an order: -1 in row i and column j puts the set of j before that of i. */
export function readOrderedGroupTour(document: TsplibDocument, n: number): Problem {
  const { matrix: given, ...graph } = readCosts(document, n);
  const { members, setOf } = readSets(document, n);
  const pairs = new Map<number, [Name, Name]>();
  const add = (before: number, after: number) => {
    const key = before * (n + 1) + after;
    if (before !== after && !pairs.has(key)) pairs.set(key, [setName(before), setName(after)]);
  };
  const matrix = given?.map((row, i) =>
    Array.from(row, (cost, j) => {
      if (cost === -1) add(setOf[j]!, setOf[i]!);
      return cost === -1 ? null : cost;
    }),
  );
  if (document.has('GTSP_SET_ORDERING')) {
    const tokens = document.tokens('GTSP_SET_ORDERING');
    const known = () => knownSet(tokens, members);
    for (const { set, entries, span } of readLines(tokens, known, known)) {
      // Nothing else would show that two lines have run together.
      if (document.source.lineEnd(span.from) < span.to)
        document.source.fail('This line does not end with -1.', span.from);
      for (const later of entries) add(set, later);
    }
  }
  const starts = document.tokens('START_GROUP_SECTION');
  const start = setName(knownSet(starts.next('the first set'), members));
  if (starts.advance() && starts.cost() !== -1)
    starts.fail(`A tour has one first set, but found also ${quote(starts.word)}.`);
  const precedences = [...pairs.values()];
  return { ...graph, ...(matrix && { matrix }), oneOf: groupsOf(members), precedences, start, tour: true };
}
