// A table cannot say all that the page can, so one that is mended and loaded again takes over what was set here.
import type { Name } from '@pohpp/core';
import { COST_KEYS, stopNumbers, withProblem, type Draft, type Plan, type Rules } from './draft';
import { renamedRules } from './names';
import { anchored, chosenStart, notAmong } from './rules';
import { stockedAt } from './stock';

/** The settings that hold one value, in the page's words. */
const SETTINGS = {
  tour: 'the round trip',
  cyclic: 'that it may begin anywhere',
  start: 'the start',
  end: 'the end',
  startTime: 'the start time',
  speed: 'the speed',
  capacity: 'the capacity',
  done: 'the stops that are done',
  now: 'the time now',
} as const;
const LISTS = ['precedences', 'consecutive', 'together'] as const;
const TABLES = ['windows', 'service', 'loads', 'oneOf'] as const;

const NO_TIMES = { windows: undefined, service: undefined, startTime: undefined, speed: undefined, now: undefined };

const differ = (a: unknown, b: unknown) => JSON.stringify(a) !== JSON.stringify(b);

export interface Mended {
  readonly draft: Draft;
  /** What was taken over, in words. */
  readonly kept: readonly string[];
}

export function rulesOf(problem: Plan): Rules {
  return { ...problem, ...Object.fromEntries(COST_KEYS.map((key) => [key, undefined])) };
}

/** Whether two tables share most of their stops. Those that only number them have nothing to share. */
function isSameTable(earlier: Plan, later: Plan): boolean {
  const vertexOf = stopNumbers(earlier);
  const shared = later.vertices.filter((name) => typeof name === 'string' && vertexOf(name) >= 0);
  return 2 * shared.length > Math.max(earlier.vertices.length, later.vertices.length);
}

/** `table` with the rules that were added on the page to `current`, if that was read from much the same table. */
export function withEarlierEdits(table: Draft, current: Draft): Mended {
  const { tableRules } = current;
  if (!tableRules || !isSameTable(current.problem, table.problem)) return { draft: table, kept: [] };
  const vertexOf = stopNumbers(table.problem);
  const { secondsPerTime = current.secondsPerTime } = table;
  // With other costs, times may be counted in another unit.
  const hasSameUnits = table.unit === current.unit && secondsPerTime === current.secondsPerTime;
  // Deliveries that have only followed the start are no edit.
  const { problem } = stockedAt(current, tableRules.start);
  const own = { ...problem, ...(!hasSameUnits && NO_TIMES), start: chosenStart(current) };
  const edited = { ...own, ...renamedRules(own, (name) => table.problem.vertices[vertexOf(name)]) };

  const settings = (Object.keys(SETTINGS) as (keyof typeof SETTINGS)[]).filter(
    (key) => edited[key] !== undefined && differ(edited[key], tableRules[key]),
  );
  const lists = LISTS.flatMap((key) => {
    const read = table.problem[key] ?? [];
    const added = notAmong<readonly Name[]>(edited[key], [...(tableRules[key] ?? []), ...read]);
    return added.length > 0 ? [[key, [...read, ...added]] as const] : [];
  });
  const tables = TABLES.flatMap((key) => {
    const changed = Object.entries<unknown>(edited[key] ?? {}).filter(([name, value]) =>
      differ(value, tableRules[key]?.[name]),
    );
    return changed.length > 0 ? [[key, { ...table.problem[key], ...Object.fromEntries(changed) }] as const] : [];
  });
  const changes = Object.fromEntries<unknown>([
    ...settings.map((key) => [key, edited[key]] as const),
    ...lists,
    ...tables,
  ]);
  const kept: string[] = settings.map((key) => SETTINGS[key]);
  if (lists.length + tables.length > 0) kept.push('the rules that were added here');
  const mended = withProblem({ ...table, secondsPerTime }, changes);
  return { draft: anchored(stockedAt(mended, mended.problem.start)), kept };
}
