import { quote, type Cost, type Edge } from '@pohpp/core';
import { MAX_ROWS } from '../limits';
import { costNumeral } from '../text/numerals';
import type { Reading } from '../reading';
import type { Source } from '../text/source';
import { DotWords } from './dot-words';

/** The attributes that may hold an edge's cost. The first that any edge has is taken for all. */
const COST_KEYS = ['cost', 'weight', 'label', 'len'];

/** Graphviz's own attributes of an edge that hold numbers, and say nothing of its cost. */
const STYLE_KEY =
  /^(?:\w*(?:width|size|color|port|pos|lp)|minlen|label(?:angle|distance)|same(?:head|tail)|id|key|layer)$/;

/** By `dir`, whether an edge of a digraph goes forwards and whether it goes backwards. */
const DIRECTIONS = new Map([
  ['forward', [true, false]],
  ['back', [false, true]],
  ['both', [true, true]],
  ['none', [true, true]],
]);

type DotAttributes = ReadonlyMap<string, string>;

interface DotEdge {
  readonly from: string;
  readonly to: string;
  readonly attributes: DotAttributes;
  /** Those of its own statement, without the defaults. */
  readonly own: DotAttributes;
  readonly offset: number;
}

/** A graph or a subgraph that is still open. */
interface Scope {
  readonly vertices: Set<string>;
  defaults: DotAttributes;
  /** The ends so far of the edge statement that is being read in it. */
  chain: string[][];
}

/** Reads one graph in Graphviz's DOT language. Vertices go by their IDs, and only the attributes of edges matter. */
export function readDot(source: Source): Reading {
  const words = new DotWords(source);
  const strict = words.take('strict');
  const directed = words.take('digraph');
  if (!directed && !words.take('graph')) words.expected('"graph" or "digraph"');
  const name = words.is('{') ? undefined : words.id('"{"');
  if (!words.take('{')) words.expected('"{"');
  const { vertices, found: stated } = readStatements(words, directed ? '->' : '--');
  if (words.kind !== 'end') words.fail('The file holds more than one graph.');
  const found = strict ? withoutRepeats(stated, directed) : stated;
  const costOf = costsFrom(source, found);
  const arrow = !directed && found.find(({ attributes }) => /^(?:forward|back)$/.test(attributes.get('dir') ?? ''));
  if (arrow) source.warn('This edge has an arrow, but is not one-way in a "graph". Write a "digraph".', arrow.offset);
  const edges = found.flatMap((edge): Edge[] => {
    const dir = (directed && edge.attributes.get('dir')) || 'forward';
    const [forwards, backwards] =
      DIRECTIONS.get(dir) ??
      source.fail(`Expected forward, back, both or none as "dir", but found ${quote(dir)}.`, edge.offset);
    const ends = [...(forwards ? [[edge.from, edge.to]] : []), ...(backwards ? [[edge.to, edge.from]] : [])];
    return ends.map((pair) => (costOf ? [...pair, costOf(edge)] : pair));
  });
  return { problem: { ...(name && { name }), vertices, edges, ...(directed && { directed }) } };
}

function readStatements(words: DotWords, arrow: string): { vertices: string[]; found: DotEdge[] } {
  const vertices = new Set<string>();
  const found: DotEdge[] = [];
  const open: Scope[] = [{ vertices: new Set(), defaults: new Map(), chain: [] }];
  const named = new Map<string, Set<string>>();

  /** After one end of an edge, or a lone vertex: the statement goes on, or is over. */
  function reached(scope: Scope, ends: string[]): void {
    const { offset } = words;
    for (const name of ends) {
      scope.vertices.add(name);
      vertices.add(name);
    }
    scope.chain.push(ends);
    if (words.take(arrow)) return;
    if (words.is('--') || words.is('->')) words.expected(`"${arrow}" in this kind of graph`);
    const own = readAttributes(words);
    const attributes = merged(scope.defaults, own);
    scope.chain.slice(1).forEach((heads, i) => {
      if (found.length + scope.chain[i]!.length * heads.length > MAX_ROWS)
        words.fail(`The graph has more edges than the limit of ${MAX_ROWS}.`);
      for (const from of scope.chain[i]!) for (const to of heads) found.push({ from, to, attributes, own, offset });
    });
    scope.chain = [];
  }

  for (let scope = open[0]; scope; scope = open.at(-1)) {
    const between = scope.chain.length === 0;
    if (between && (words.take(';') || words.take(','))) continue;
    if (between && words.take('}')) {
      open.pop();
      if (open.length > 0) reached(open.at(-1)!, [...scope.vertices]);
    } else if (words.is('{') || words.is('subgraph')) {
      const title = words.take('subgraph') && !words.is('{') ? words.id('"{"') : undefined;
      const members =
        title === undefined ? new Set<string>() : (named.get(title) ?? named.set(title, new Set()).get(title)!);
      if (!words.take('{')) words.expected('"{"');
      open.push({ vertices: members, defaults: scope.defaults, chain: [] });
    } else if (between && words.take('edge')) scope.defaults = merged(scope.defaults, readAttributes(words));
    else if (between && (words.take('node') || words.take('graph'))) readAttributes(words);
    else {
      const ids = [words.id('a vertex')];
      if (between && words.take('=')) words.id('a value');
      else {
        while (words.is(':') || words.is(',')) {
          if (words.take(':')) words.id('a port');
          else if (words.take(',')) ids.push(words.id('a vertex'));
        }
        reached(scope, ids);
      }
    }
  }
  return { vertices: [...vertices], found };
}

const NO_ATTRIBUTES: DotAttributes = new Map();

function readAttributes(words: DotWords): DotAttributes {
  if (!words.is('[')) return NO_ATTRIBUTES;
  const attributes = new Map<string, string>();
  while (words.take('[')) {
    while (!words.take(']')) {
      const key = words.id('an attribute or "]"');
      // To pass over a word without a value would read `weight=1,5` as 1.
      if (!words.take('='))
        words.fail(`Expected "=" after ${quote(key)}. Write a cost as 1200.5, with no comma, space or unit.`);
      attributes.set(key, words.id('a value'));
      if (!words.take(',')) words.take(';');
    }
  }
  return attributes;
}

function merged(earlier: DotAttributes, later: DotAttributes): DotAttributes {
  return later.size === 0 ? earlier : earlier.size === 0 ? later : new Map([...earlier, ...later]);
}

/** In a strict graph, an edge that is stated again is the same edge, and takes the attributes of that statement. */
function withoutRepeats(edges: readonly DotEdge[], directed: boolean): DotEdge[] {
  const byEnds = new Map<string, DotEdge>();
  for (const edge of edges) {
    const { from, to } = edge;
    const ends = directed || from < to ? `${from}\0${to}` : `${to}\0${from}`;
    const first = byEnds.get(ends);
    byEnds.set(ends, first ? { ...first, attributes: merged(first.attributes, edge.own) } : edge);
  }
  return [...byEnds.values()];
}

/** Where no edge has a cost, an attribute that begins with a number may have been meant as one. */
function warnOfUnreadCosts(source: Source, edges: readonly DotEdge[]): void {
  for (const { attributes, offset } of edges) {
    for (const [key, text] of attributes) {
      if (!/^\s*-?\.?\d/.test(text) || STYLE_KEY.test(key)) continue;
      const advice = 'Give each a plain number as "cost" or "weight".';
      source.warn(`Every edge costs 1: the ${quote(key)} of ${quote(text)} is not read as a cost. ${advice}`, offset);
      return;
    }
  }
}

/** How to price an edge, unless none has a cost. Labels count only if some are numbers. */
function costsFrom(source: Source, edges: readonly DotEdge[]): ((edge: DotEdge) => Cost) | undefined {
  const isCost = (key: string, text: string | undefined) =>
    text !== undefined && (key !== 'label' || !Number.isNaN(costNumeral(text.trim())));
  const [key, ...others] = COST_KEYS.filter((each) =>
    edges.some(({ attributes }) => isCost(each, attributes.get(each))),
  );
  if (key === undefined) {
    warnOfUnreadCosts(source, edges);
    return undefined;
  }
  if (others.length > 0) source.warn(`The costs are the edges' "${key}", not their ${others.map(quote).join(' or ')}.`);
  else source.note(`The costs are the edges' "${key}".`);
  const lacking = edges.find(({ attributes }) => !attributes.has(key));
  if (lacking) source.warn(`This edge has no "${key}", so it costs 1, as do any others like it.`, lacking.offset);
  return ({ attributes, offset }) => {
    const text = attributes.get(key) ?? '1';
    const cost = costNumeral(text.trim());
    return Number.isNaN(cost) ? source.fail(`Expected a number as "${key}", but found ${quote(text)}.`, offset) : cost;
  };
}
