import {
  entriesByWay,
  shortNumber,
  type CheckOptions,
  type Compiled,
  type Name,
  type ScheduleEntry,
} from '@pohpp/core';
import { px, type Panel } from './canvas';
import { COLORS } from './colors';
import { clamp } from './layout';
import { escapeXml, FONT_SIZE, label, labelWidth } from './text';

const [TIME_WIDTH, LOAD_WIDTH, GAP] = [560, 110, 16];
/** The height of a row while each has a label, and the most that all rows take together. */
const ROW = 18;
const TALLEST = 2400;
const TICKS = 6;

const BAR_COLORS = {
  window: '#d5f5e0',
  travel: COLORS.faint,
  wait: '#f9b266',
  service: COLORS.path,
  late: '#dc2626',
  load: COLORS.cover,
};

/** Round times across a span. The steps suit seconds and minutes as well as plain numbers. */
function ticksOf(first: number, last: number): number[] {
  const least = (last - first) / TICKS;
  const power = 10 ** Math.floor(Math.log10(least));
  const clockSteps = least > 10 ? [15, 30, 60, 120, 300, 600, 900, 1800, 3600, 7200, 21_600, 86_400] : [];
  const step = [...clockSteps, power, 2 * power, 5 * power, 10 * power].find((size) => size >= least)!;
  const from = Math.ceil(first / step);
  return Array.from({ length: Math.floor(last / step) - from + 1 }, (_, i) => (from + i) * step);
}

/** One row for each visit: its window, the drive to it, the wait and the service, and beside them the load. */
export function timeline(
  compiled: Compiled,
  path: readonly Name[],
  schedule: readonly ScheduleEntry[],
  { formatTime = shortNumber }: CheckOptions,
): Panel {
  const { problem } = compiled;
  const row = Math.min(ROW, TALLEST / schedule.length);
  const nameAt = (i: number) => path[i % path.length]!;
  const left = GAP + (row === ROW ? path.reduce<number>((most, name) => Math.max(most, labelWidth(name)), 0) : GAP);
  const [top, bottom] = [2 * ROW, 2 * ROW + row * schedule.length];
  const first = schedule[0]!.arrival;
  const last = schedule.at(-1)!.finish > first ? schedule.at(-1)!.finish : first + 1;
  const x = (time: number) => left + TIME_WIDTH * clamp((time - first) / (last - first), 0, 1);
  const loadLeft = left + TIME_WIDTH + 2 * GAP;
  const heaviest = schedule.reduce((most, { load }) => Math.max(most, load), problem.capacity ?? 0) || 1;
  const text = (words: string, at: number, y: number, anchor: string) =>
    `<text x="${px(at)}" y="${px(y + 0.36 * FONT_SIZE)}" text-anchor="${anchor}" fill="${COLORS.ink}">${escapeXml(label(words))}</text>`;

  const bars = { window: '', travel: '', wait: '', service: '', late: '', load: '' };
  const texts: string[] = [];
  const windows = entriesByWay(compiled, problem.windows ?? {}, (key) => problem.windows![key]);
  schedule.forEach(({ arrival, start, finish, load }, i) => {
    const middle = top + row * (i + 0.5);
    const bar = (from: number, to: number, thickness: number) =>
      `M${px(from)} ${px(middle - (thickness * row) / 2)}H${px(to)}v${px(thickness * row)}H${px(from)}z`;
    // A vertex has the number of its forward way.
    const window = windows[compiled.vertexOf(nameAt(i))];
    const [opens, closes] = [window?.[0] ?? -Infinity, window?.[1] ?? Infinity];
    if (opens > -Infinity || closes < Infinity) bars.window += bar(x(opens), x(closes), 0.85);
    bars.travel += bar(x(schedule[i - 1]?.finish ?? arrival), x(arrival), 0.12);
    bars.wait += bar(x(arrival), x(start), 0.3);
    bars[start > closes ? 'late' : 'service'] += bar(x(start), Math.max(x(finish), x(start) + 2), 0.6);
    if (problem.loads) bars.load += bar(loadLeft, loadLeft + (LOAD_WIDTH * Math.max(load, 0)) / heaviest, 0.6);
    if (row < ROW) return;
    texts.push(text(String(nameAt(i)), left - GAP / 2, middle, 'end'));
    if (problem.loads) texts.push(text(shortNumber(load), loadLeft + LOAD_WIDTH + GAP / 2, middle, 'start'));
  });
  const ticks = ticksOf(first, last);
  texts.push(...ticks.map((time) => text(formatTime(time), x(time), top - ROW / 2, 'middle')));
  if (problem.loads) texts.push(text('Load', loadLeft, top - ROW / 2, 'start'));
  const key = Object.entries(BAR_COLORS).filter(([kind]) => kind !== 'load' && bars[kind as keyof typeof bars] !== '');
  const legend = key.map(([kind, color], i) => {
    const at = left + 80 * i;
    return `<rect x="${px(at)}" y="${px(bottom + ROW - 4)}" width="12" height="8" fill="${color}"/>${text(kind, at + 16, bottom + ROW, 'start')}`;
  });
  const grid = ticks.map((time) => `M${px(x(time))} ${top}V${px(bottom)}`).join('');
  const shapes = Object.entries(BAR_COLORS).map(
    ([kind, color]) => `<path class="${kind}" fill="${color}" d="${bars[kind as keyof typeof bars]}"/>`,
  );
  return {
    width: problem.loads ? loadLeft + LOAD_WIDTH + 4 * GAP : left + TIME_WIDTH + 2 * GAP,
    height: bottom + 2 * ROW,
    markup: `<g class="timeline">\n${[`<path stroke="${COLORS.edge}" stroke-width="0.5" d="${grid}"/>`, ...shapes, ...texts, ...legend].join('\n')}\n</g>`,
  };
}
