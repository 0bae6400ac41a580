// The times and loads of a path, as a table for people.
import { hasTimes, shortNumber, type CheckOptions, type Name, type Problem, type ScheduleEntry } from '@pohpp/core';
import { showPath } from './report';

/** Times that come from distances have no end of digits. */
export const showTime = (time: number): string =>
  shortNumber(Math.abs(time) < 1 ? Number(time.toPrecision(3)) : Math.round(100 * time) / 100);

/** A row for each entry of the schedule, after a blank line. Columns that say nothing of this problem are left out. */
export function showSchedule(
  problem: Problem,
  { path, schedule }: { readonly path?: readonly Name[]; readonly schedule?: readonly ScheduleEntry[] },
  { formatTime = showTime, formatDuration = showTime }: CheckOptions = {},
): string {
  if (!path || !schedule) return '';
  const { windows, loads } = problem;
  const timed = hasTimes(problem);
  const column = (heading: string, shown: boolean, cell: (entry: ScheduleEntry, i: number) => string) => {
    if (!shown) return [];
    const cells = [heading, ...schedule.map(cell)];
    const width = cells.reduce((most, { length }) => Math.max(most, length), 0);
    return [cells.map((text) => (heading === 'Stop' ? text.padEnd(width) : text.padStart(width)))];
  };
  const columns = [
    column('Stop', true, (_, i) => showPath([path[i % path.length]!])),
    column('Arrival', timed, ({ arrival }) => formatTime(arrival)),
    column('Waiting', windows !== undefined, ({ arrival, start }) =>
      start > arrival ? formatDuration(start - arrival) : '',
    ),
    column('Finish', timed, ({ finish }) => formatTime(finish)),
    column('Load', loads !== undefined, ({ load }) => shortNumber(load)),
  ].flat();
  return `\n${columns[0]!
    .map(
      (_, row) =>
        `${columns
          .map((cells) => cells[row])
          .join('  ')
          .trimEnd()}\n`,
    )
    .join('')}`;
}
