import { hasTimes, type ScheduleEntry } from '@pohpp/core';
import { entryOf } from '../model/further-rules';
import { formatNumber } from '../model/numbers';
import { formatDuration, formatTime, formatWindow } from '../model/times';
import { select } from '../state/actions';
import { route } from '../state/marks';
import { hovered } from '../state/view';
import { focused, problem, step } from '../state/workspace';
import { usePages } from './pages';

const PAGE = 50;

interface Scales {
  readonly first: number;
  readonly last: number;
  readonly heaviest: number;
}

/** A bar over a stretch of the range from `least` to `most`. */
function Bar({ kind, from, to, least, most }: { kind: string; from: number; to: number; least: number; most: number }) {
  const percent = (value: number) => `${100 * Math.max(0, Math.min(1, value / (most - least || 1)))}%`;
  return <i class={kind} style={{ left: percent(from - least), right: percent(most - to) }} />;
}

function Visit({ v, times, left, scales }: { v: number; times: ScheduleEntry; left: number; scales: Scales }) {
  const { draft } = step.value;
  const name = draft.problem.vertices[v]!;
  const { arrival, start, finish, load } = times;
  const window = entryOf(draft.problem, 'windows', name);
  const range = { least: scales.first, most: scales.last };
  const words = [
    `Arrives ${formatTime(arrival, draft)}`,
    start > arrival && `waits ${formatDuration(start - arrival, draft)}`,
    `leaves ${formatTime(finish, draft)}`,
    window && `window ${formatWindow(window, draft)}`,
  ]
    .filter(Boolean)
    .join(', ');
  return (
    <li
      class={focused.value === v ? 'focused' : undefined}
      onPointerEnter={() => (hovered.value = v)}
      onClick={() => select(v)}
    >
      <span class="name">{String(name)}</span>
      {hasTimes(draft.problem) && (
        <span class="track" role="img" aria-label={words} title={words}>
          {window && <Bar kind="window" from={window[0] ?? -Infinity} to={window[1] ?? Infinity} {...range} />}
          <Bar kind="travel" from={left} to={arrival} {...range} />
          <Bar kind="wait" from={arrival} to={start} {...range} />
          <Bar kind="service" from={start} to={finish} {...range} />
        </span>
      )}
      {draft.problem.loads && (
        <span class="track carried" role="img" aria-label={`Load ${formatNumber(load)}`} title={formatNumber(load)}>
          <Bar kind="load" from={0} to={load} least={0} most={scales.heaviest} />
        </span>
      )}
    </li>
  );
}

/** A row for each visit: its window, the way to it, the wait and the service, and the load after it. */
export function Timeline({ schedule }: { schedule: readonly ScheduleEntry[] }) {
  const { start, end, pager } = usePages(schedule.length, PAGE, 'visits');
  const { capacity, loads } = problem.value;
  const peak = schedule.reduce((most, { load }) => Math.max(most, load), 0);
  const scales = { first: schedule[0]!.arrival, last: schedule.at(-1)!.finish, heaviest: capacity ?? peak };
  const at = (share: number) => formatTime(scales.first + share * (scales.last - scales.first), step.value.draft);
  return (
    <div
      class="scroller timeline"
      role="group"
      aria-label="Timeline"
      tabIndex={0}
      onPointerLeave={() => (hovered.value = -1)}
    >
      <div class="scale">
        <span class="name" />
        {hasTimes(problem.value) && (
          <span class="track">
            {[0, 0.5, 1].map((share) => (
              <span>{at(share)}</span>
            ))}
          </span>
        )}
        {loads && (
          <span class="track carried">
            Load ≤ {formatNumber(peak)}
            {capacity !== undefined && ` of ${formatNumber(capacity)}`}
          </span>
        )}
      </div>
      <ol>
        {schedule.slice(start, end).map((times, i) => (
          <Visit
            v={route.value!.stops[start + i]!}
            times={times}
            left={schedule[start + i - 1]?.finish ?? times.arrival}
            scales={scales}
          />
        ))}
      </ol>
      {pager}
    </div>
  );
}
