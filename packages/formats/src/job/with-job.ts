import { InputError, quote, type Name, type Problem } from '@pohpp/core';
import { isTimeUnit, unitNamed, type MeasureUnit, type TimeUnit } from '../cells/units';
import { locatorOf } from '../locate';
import { readPath } from '../paths/read-path';
import type { ReadOptions } from '../read-options';
import type { Reading } from '../reading';
import type { Source } from '../text/source';
import type { Clock } from './clock';
import { loadsOf } from './loads';
import { readJobTimes } from './times';

/** A problem with its start, what is done, its loads and its times. */
interface JobParts {
  readonly problem: Problem;
  readonly costUnit?: MeasureUnit | undefined;
  readonly timeUnit?: TimeUnit | undefined;
  readonly clock?: Clock | undefined;
  readonly delivered?: number | undefined;
}

const JOB_OPTIONS = ['start', 'done', 'capacity', 'startTime', 'now', 'speed', 'costUnit'] as const;

/** Completes what was read with the options of a job. A problem that has none, and no cells of times or loads, stays as it is. */
export function withJob(reading: Reading, source: Source, options: ReadOptions): JobParts {
  const { times = [], loads = [] } = reading;
  if (times.length + loads.length === 0 && JOB_OPTIONS.every((key) => options[key] === undefined))
    return { problem: reading.problem, costUnit: reading.costUnit };
  const { start, capacity } = options;
  const problem: { -readonly [Key in keyof Problem]: Problem[Key] } = { ...reading.problem };
  if (start !== undefined) problem.start = start;
  if (capacity !== undefined) problem.capacity = capacity;
  const done = options.done ? readDone(reading, source, options) : reading.sheet && problem.done;
  if (done) problem.done = fromStart(done, problem.start, source);

  if (done && done.length === problem.vertices?.length)
    source.warn('Every stop is done already, so nothing is left to plan.');

  const loaded = loads.length > 0 ? loadsOf(loads, problem, source) : undefined;
  if (loaded) problem.loads = loaded.loads;
  if (loaded && problem.capacity === undefined) source.warn('No --capacity is given, so the load has no upper limit.');
  if (!problem.loads && problem.capacity !== undefined && (reading.sheet ?? capacity !== undefined))
    source.warn('A capacity is given, but no stop has a load. Head their column "load".');

  const costUnit = options.costUnit === undefined ? reading.costUnit : checkedUnit(options.costUnit);
  if (problem.metric === 'haversine' && (costUnit ?? 'km') !== 'km')
    throw new InputError('Distances on the Earth are in km.', { field: '--cost-unit' });
  // The times that a problem already has are in a unit of their own, unless its costs are its times.
  const hasOwnTimes = [problem.windows, problem.service, problem.speed, problem.durations].some(
    (key) => key !== undefined,
  );
  const isPaced = !hasOwnTimes || (isTimeUnit(costUnit) && !problem.speed && !problem.durations);
  const { keys, timeUnit, clock } = readJobTimes(times, isPaced ? costUnit : undefined, source, options);
  if (keys.now !== undefined && !problem.done?.length)
    throw new InputError(
      'No stop is done yet. Give --done or a "done" column, or --start-time for when the path begins.',
      { field: '--now' },
    );
  const isTimed = hasOwnTimes || Object.keys(keys).length > 0;
  return {
    problem: Object.assign(problem, keys),
    costUnit,
    timeUnit: isTimed ? timeUnit : undefined,
    clock,
    delivered: loaded?.delivered,
  };
}

function checkedUnit(name: string): MeasureUnit {
  const unit = unitNamed(name);
  if (unit) return unit;
  throw new InputError(`Expected s, min, h, mm, cm, m, km, in, ft or mi, but found ${quote(name)}.`, {
    field: '--cost-unit',
  });
}

function readDone(reading: Reading, source: Source, { done, encoding }: ReadOptions): Name[] {
  const { input, file } = done!;
  if (reading.problem.done?.length) source.note(`${file ?? '--done'} replaces the stops that this file marks as done.`);
  try {
    return readPath(input, { ...reading.problem, done: undefined, now: undefined }, { file, encoding });
  } catch (error) {
    throw error instanceof InputError ? locatorOf(source, reading)(error) : error;
  }
}

/** People tick off their deliveries, and not the depot that they have left. */
function fromStart(done: readonly Name[], start: Name | undefined, source: Source): readonly Name[] {
  if (start === undefined || done.length === 0 || done.some((name) => String(name) === String(start))) return done;
  source.note(`The start, ${quote(start)}, is taken to be done too.`);
  return [start, ...done];
}
