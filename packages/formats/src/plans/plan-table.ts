import { hasTimes, type Problem, type ScheduleEntry, type Solution } from '@pohpp/core';
import { SECONDS } from '../cells/units';
import { keyOf } from '../columns/headings';
import { linksAlong } from './map-links';
import { costUnitOf, planStops, type PlanSource, type PlanStop } from './plan';
import { hasPlaces } from './places';

/** A column of a plan, with a cell for each stop. A blank cell is ''. */
export interface PlanColumn {
  readonly heading: string;
  /** `name` holds the stops' names, `own` the user's cells as they were read, and `link` addresses on the web. */
  readonly kind: 'name' | 'worked out' | 'own' | 'link';
  readonly cells: readonly (string | number)[];
}

/** Whoever reads a plan back looks for these, so no column of the user's may pass for one. */
const RESERVED = ['position', 'name', 'reversed'];
/** Sums of doubles are good to about this many digits. */
const DIGITS = 12;

const tidy = (value: number) => Number(value.toPrecision(DIGITS));

/** Position, name, leg cost and running total, and which strokes are reversed if any may be. */
export function basicColumns(problem: Problem, stops: readonly PlanStop[]): PlanColumn[] {
  const column = (heading: string, cell: (stop: PlanStop, i: number) => string | number): PlanColumn => ({
    heading,
    kind: heading === 'name' ? 'name' : 'worked out',
    cells: stops.map(cell),
  });
  return [
    column('position', (_, i) => i + 1),
    column('name', ({ name }) => name),
    column('leg_cost', ({ cost }) => cost),
    column('running_total', ({ total }) => total),
    ...(problem.reversible ? [column('reversed', ({ reversed }) => (reversed ? 'yes' : 'no'))] : []),
  ];
}

/** The basic columns, then the unit, the times and the load, the user's own columns, and links to a map. */
export function allColumns(
  source: PlanSource,
  solution: Solution,
  stops = planStops(source.problem, solution),
): PlanColumn[] {
  const unit = costUnitOf(source);
  const before = basicColumns(source.problem, stops);
  if (unit !== undefined) before.push({ heading: 'cost_unit', kind: 'worked out', cells: stops.map(() => unit) });
  before.push(...scheduleColumns(source, stops));
  const after: PlanColumn[] = [];
  if (hasPlaces(source.problem)) {
    const urls = new Map(linksAlong(source.problem, stops).map(({ index, url }) => [index, url]));
    after.push({ heading: 'map_link', kind: 'link', cells: stops.map((_, i) => urls.get(i) ?? '') });
  }
  const taken = [...RESERVED, ...[...before, ...after].map(({ heading }) => heading)];
  return [...before, ...ownColumns(source, stops, taken), ...after];
}

function scheduleColumns({ problem, clock, timeUnit }: PlanSource, stops: readonly PlanStop[]): PlanColumn[] {
  const column = (heading: string, cell: (entry: ScheduleEntry) => string | number): PlanColumn => ({
    heading,
    kind: 'worked out',
    cells: stops.map(({ schedule }) => (schedule ? cell(schedule) : '')),
  });
  const headed = (word: string, unit: string | undefined) => (unit === undefined ? word : `${word} (${unit})`);
  const time = (word: 'arrival' | 'finish') =>
    clock
      ? column(word, (entry) => clock.format(entry[word]))
      : column(headed(word, timeUnit), (entry) => tidy(entry[word]));
  const waiting =
    clock && timeUnit
      ? column('waiting (min)', ({ start, arrival }) => Math.round(((start - arrival) * SECONDS[timeUnit]) / 6) / 10)
      : column(headed('waiting', timeUnit), ({ start, arrival }) => tidy(start - arrival));
  return [
    ...(hasTimes(problem) ? [time('arrival'), waiting, time('finish')] : []),
    ...(problem.loads ? [column('load', ({ load }) => tidy(load))] : []),
  ];
}

/** The user's columns, but for one that only repeats `name`. A heading that is taken gets `input` before it. */
function ownColumns({ sheet }: PlanSource, stops: readonly PlanStop[], taken: readonly string[]): PlanColumn[] {
  if (!sheet) return [];
  const rows = stops.map(({ name }) => sheet.rowOf(name));
  const used = new Set(taken.map((heading) => heading.toLowerCase()));
  return sheet.headings.flatMap((given, column): PlanColumn[] => {
    const cells = rows.map((row) => row?.[column] ?? '');
    const isRepeat = keyOf(given) === 'name' && cells.every((cell, i) => cell === String(stops[i]!.name));
    if (isRepeat || (given === '' && cells.every((cell) => cell === ''))) return [];
    const clashes = RESERVED.includes(keyOf(given)) || used.has(given.toLowerCase());
    const stem = given === '' ? `column ${column + 1}` : clashes ? `input ${given}` : given;
    let heading = stem;
    for (let count = 2; used.has(heading.toLowerCase()); count++) heading = `${stem} ${count}`;
    used.add(heading.toLowerCase());
    return [{ heading, kind: 'own', cells }];
  });
}
