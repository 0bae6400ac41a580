// The kinds of rule that a conflict is made of: how each is dropped from an instance, and how it is put in words.
import { entriesByWay, flatLists, openWays, quote, variantOf, waysOf } from '@pohpp/core';
import type { Compiled, Instance, Name, Reason } from '@pohpp/core';
import { posetFromPairs } from '@pohpp/poset';
import type { RuleSet } from './shrink';
import { listed, named, stopNamesOf, type TimeWords } from './wording';

/** One rule of a conflict. */
export interface Blamed {
  /** What it says, as a clause: `"a" comes before "b"`. */
  readonly says: string;
  readonly stops: readonly number[];
  /** How it appears among a reason's fields. */
  readonly fields: Partial<Reason>;
  /** For one end of a window: the ways that it limits. */
  readonly window?: { readonly end: 'opens' | 'closes'; readonly ways: readonly number[]; readonly name: string };
}

/** Rules of one kind that can be blamed. */
export interface NamedRules extends RuleSet {
  blame(rule: number): Blamed;
}

/**
 * Every rule that a user could drop, in the order in which they are tried. The graph, the times of steps and of service,
 * the amounts loaded, the done stops and a tour's start are taken as given.
 */
export function ruleSetsOf(compiled: Compiled, words: TimeWords): NamedRules[] {
  return [
    precedences(compiled),
    windowEnds(compiled, 'closes', words),
    windowEnds(compiled, 'opens', words),
    links(compiled),
    sets(compiled),
    loadLimits(compiled),
    tiersAndEnds(compiled),
  ];
}

const pairsAt = (pairs: Int32Array, kept: Int32Array) =>
  new Int32Array(2 * kept.length).map((_, at) => pairs[2 * kept[at >> 1]! + (at & 1)]!);

function pairAt(compiled: Compiled, pairs: Int32Array, i: number) {
  const stops = [pairs[2 * i]!, pairs[2 * i + 1]!];
  return { stops, pair: stops.map((stop) => stopNamesOf(compiled)[stop]!) as [Name, Name] };
}

function precedences(compiled: Compiled): NamedRules {
  const { n, pairs: all } = compiled.instance;
  // The last pairs put the done stops first.
  const fixed = all.subarray(all.length - (compiled.problem.done?.length ? 2 * (n - 1) : 0));
  const { starts, targets } = posetFromPairs(n, all.subarray(0, all.length - fixed.length)).successors;
  const pairs = new Int32Array(2 * targets.length);
  for (let u = 0; u < n; u++) for (let at = starts[u]!; at < starts[u + 1]!; at++) pairs.set([u, targets[at]!], 2 * at);
  return {
    count: targets.length,
    only(instance, kept) {
      const chosen = new Int32Array(2 * kept.length + fixed.length);
      chosen.set(pairsAt(pairs, kept));
      chosen.set(fixed, 2 * kept.length);
      return variantOf(instance, { pairs: chosen });
    },
    blame(rule) {
      const { stops, pair } = pairAt(compiled, pairs, rule);
      return { says: `${quote(pair[0])} comes before ${quote(pair[1])}`, stops, fields: { precedences: [pair] } };
    },
  };
}

function windowEnds(compiled: Compiled, end: 'opens' | 'closes', { formatTime }: TimeWords): NamedRules {
  const { instance: given, problem } = compiled;
  const { windows = {} } = problem;
  const { stopOf } = waysOf(given);
  const keys = given.timing ? entriesByWay(compiled, windows, (key) => key) : [];
  const byEntry = new Map<string, number[]>();
  given.timing?.[end].forEach((limit, way) => {
    if (!Number.isFinite(limit)) return;
    const name = keys[way]!;
    (byEntry.get(name) ?? byEntry.set(name, []).get(name)!).push(way);
  });
  const entries = [...byEntry];
  return {
    count: entries.length,
    only(instance, kept) {
      const { timing } = instance;
      if (!timing || (end === 'closes' && kept.length === 0)) return variantOf(instance, { timing: undefined });
      const limits = new Float64Array(timing[end].length).fill(end === 'opens' ? -Infinity : Infinity);
      for (const rule of kept) for (const way of entries[rule]![1]) limits[way] = timing[end][way]!;
      return variantOf(instance, { timing: { ...timing, [end]: limits } });
    },
    blame(rule) {
      const [name, ways] = entries[rule]!;
      const time = windows[name]![end === 'opens' ? 0 : 1]!;
      return {
        says: `${quote(name)} ${end} at ${formatTime(time)}`,
        stops: [stopOf[ways[0]!]!],
        fields: { windows: { [name]: end === 'opens' ? [time, null] : [null, time] } },
        window: { end, ways, name },
      };
    },
  };
}

function links(compiled: Compiled): NamedRules {
  const { consecutive = new Int32Array() } = compiled.instance;
  return {
    count: consecutive.length / 2,
    only: (instance, kept) =>
      variantOf(instance, { consecutive: kept.length ? pairsAt(consecutive, kept) : undefined }),
    blame: (rule) => blameLink(compiled, rule),
  };
}

/** One link of a run, by its place among the instance's. */
export function blameLink(compiled: Compiled, link: number): Blamed {
  const { stops, pair } = pairAt(compiled, compiled.instance.consecutive!, link);
  return { says: `${quote(pair[1])} comes directly after ${quote(pair[0])}`, stops, fields: { consecutive: [pair] } };
}

function sets(compiled: Compiled): NamedRules {
  const { starts, members } = compiled.instance.together ?? flatLists([]);
  const stopsOf = (set: number) => [...members.subarray(starts[set], starts[set + 1])];
  return {
    count: starts.length - 1,
    only: (instance, kept) =>
      variantOf(instance, { together: kept.length ? flatLists(Array.from(kept, stopsOf)) : undefined }),
    blame(rule) {
      const stops = stopsOf(rule);
      const together = [stops.map((stop) => stopNamesOf(compiled)[stop]!)];
      return { says: `${named(compiled, stops)} stay together`, stops, fields: { together } };
    },
  };
}

function loadLimits({ instance: { loads }, problem: { capacity } }: Compiled): NamedRules {
  const [EMPTY, CAPACITY] = [0, 1];
  return {
    count: loads ? 1 + Number(capacity !== undefined) : 0,
    only(instance, kept) {
      if (!loads || kept.length === 0) return variantOf(instance, { loads: undefined });
      const least = kept.includes(EMPTY) ? loads.least : loads.least.map(() => -Infinity);
      const most = kept.includes(CAPACITY) ? loads.most : loads.most.map(() => Infinity);
      return variantOf(instance, { loads: { ...loads, least, most } });
    },
    blame: (rule) =>
      rule === EMPTY
        ? { says: 'no more is put down than is on board', stops: [], fields: { loads: ['empty'] } }
        : { says: `the load stays within the capacity of ${capacity!}`, stops: [], fields: { loads: ['capacity'] } },
  };
}

/** What each of these rules is when it is dropped. */
const DROPPED = { tiers: undefined, start: -1, end: -1 };

function tiersAndEnds(compiled: Compiled): NamedRules {
  const { instance: given, problem } = compiled;
  const startIsGiven = given.tour || Boolean(problem.done?.length);
  const held = (['tiers', 'start', 'end'] as const).filter(
    (rule) => given[rule] !== DROPPED[rule] && !(rule === 'start' && startIsGiven),
  );
  return {
    count: held.length,
    only: (instance, kept) =>
      held.reduce(
        (variant, rule, i) =>
          kept.includes(i)
            ? variant
            : variantOf(rule === 'tiers' ? variant : freed(variant, variant[rule]), { [rule]: DROPPED[rule] }),
        instance,
      ),
    blame(i) {
      const rule = held[i]!;
      return rule === 'tiers'
        ? { says: 'the tiers hold', stops: [], fields: { rules: [rule] } }
        : { says: `the path ${rule}s at ${quote(problem[rule])}`, stops: [given[rule]], fields: { rules: [rule] } };
    },
  };
}

/** An end that is dropped no longer chooses a member of its group. */
function freed(instance: Instance, stop: number): Instance {
  const { n, ways } = instance;
  if (!ways) return instance;
  const open = new Set(ways.members);
  const lists = openWays(n, ways.stopOf, (way) => open.has(way) || ways.stopOf[way] === stop);
  return variantOf(instance, { ways: { ...ways, ...lists } });
}

/** Rules as one clause. */
export function allSay(rules: readonly Blamed[]): string {
  return listed(rules, ({ says }) => says);
}
