import { InputError } from '../input-error';
import type { Timing } from '../model/further-rules';
import type { Instance } from '../model/instance';
import { hasTimes, type Problem } from '../model/problem';
import { travelFunction } from '../views/costs';
import { isList, quote } from '../words';
import { CostScale } from './cost-scale';
import { entriesByWay } from './entries-by-way';
import type { Done } from './read-done';
import { keyField, stopNamed, type StopNames } from './read-stops';
import { readDurations, stepTimeAsFraction, type Priced } from './step-times';
import { checkedAmount, inUnit, unitOf, type Unit } from './unit';

type Window = readonly [opens: number, closes: number];

/** A problem's times and their unit, if it has any. The rule itself is left out if no window closes. */
export function readTiming(
  problem: Problem,
  priced: Priced,
  stops: StopNames,
  done: Done,
): { timing: Timing | undefined; unit: Unit } | undefined {
  if (!hasTimes(problem)) return undefined;
  const { instance, table, scale } = priced;
  const scaler = new CostScale();
  const time = (value: unknown, field: string) => scaler.read(checkedAmount(value, 'A time', field));
  const named = { instance, vertexOf: (name: unknown) => table.find(name), stopNames: stops.names };
  const byWay = <Entry>(field: 'windows' | 'service', read: (value: unknown, field: string) => Entry) =>
    entriesByWay(named, problem[field] ?? {}, (key, isVertex) => {
      const place = keyField(field, key);
      if (!isVertex) stopNamed(stops, key, place);
      return read(problem[field]![key], place);
    });
  const windows = byWay('windows', (value, field) => readWindow(value, field, time));
  const opens = Float64Array.from(windows, (window) => window?.[0] ?? -Infinity);
  const closes = Float64Array.from(windows, (window) => window?.[1] ?? Infinity);
  const service = Float64Array.from(byWay('service', time), (spent) => spent ?? 0);
  const startTime = time(problem.startTime ?? 0, 'startTime');
  const now = problem.now === undefined ? undefined : time(problem.now, 'now');
  const durations = readDurations(problem, priced, scaler);
  const perCost = durations ? undefined : stepTimeAsFraction(problem.speed ?? 1, priced, scaler);

  const latest = closes.reduce((most, close) => (close < Infinity ? Math.max(most, close) : most), 0);
  const lists = [opens, closes, service, ...(durations ? [durations] : [])];
  const unit = unitOf(scaler.finish(16 * (instance.n + 1), 'windows', ...lists), latest);
  for (let way = 0; way < closes.length; way++) closes[way]! += unit.tolerance / 2;
  const timing = {
    opens,
    closes,
    service,
    startTime: inUnit(unit, startTime),
    durations,
    perCost: perCost === undefined ? 0 : unit.exact ? inUnit(unit, perCost) : 1 / (scale * (problem.speed ?? 1)),
    exact: unit.exact,
  };
  if (done.vertices.length > 0) resume(timing, instance, done.vertices, now === undefined ? now : inUnit(unit, now));
  return { timing: closes.some((close) => close < Infinity) ? timing : undefined, unit };
}

function readWindow(value: unknown, field: string, time: (value: unknown, field: string) => number): Window {
  if (!isList(value) || value.length !== 2)
    throw new InputError(`A window is [opens, closes], with null for no limit, but found ${quote(value)}.`, { field });
  const opens = value[0] === null ? -Infinity : time(value[0], field);
  const closes = value[1] === null ? Infinity : time(value[1], field);
  if (closes < opens) throw new InputError(`The window closes at ${closes}, before it opens at ${opens}.`, { field });
  return [opens, closes];
}

/**
 * Frees the done stops of their times, and moves the start so that the last of them is left at `now`, or else when the
 * plan would have left it. A tour keeps the close of its start, which limits the return.
 */
function resume(
  timing: Timing & { startTime: number },
  instance: Instance,
  done: Int32Array,
  now: number | undefined,
): void {
  const { opens, closes, service } = timing;
  const travel = travelFunction(instance, timing);
  let [planned, driven] = [timing.startTime, 0];
  done.forEach((way, i) => {
    const step = i > 0 ? travel(done[i - 1]!, way) : 0;
    driven += step;
    planned = Math.max(planned + step, opens[way]!) + service[way]!;
    [opens[way], service[way]] = [-Infinity, 0];
    if (i > 0 || !instance.tour || instance.n === 1) closes[way] = Infinity;
  });
  timing.startTime = (now ?? planned) - driven;
}
