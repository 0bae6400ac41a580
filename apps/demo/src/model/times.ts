// Times as people read and write them. Without `secondsPerTime` they are plain numbers.
import { InputError, quote } from '@pohpp/core';
import type { Draft } from './draft';
import { formatNumber, parseNumber } from './numbers';

type Clock = Pick<Draft, 'secondsPerTime'>;

const [MINUTE, HOUR, DAY] = [60, 3600, 86_400];
/** In each unit that times may have. */
export const SECONDS = { s: 1, min: MINUTE, h: HOUR };
const CLOCK_TIME = /^(\d{1,3}):([0-5]\d)(?::([0-5]\d))?\s*([ap]m)?\s*(?:([-+]\d+)\s*d)?$/i;

const twoDigits = (value: number) => String(value).padStart(2, '0');

/** As `08:30`, or `08:30 +1d` on the next day. With `exact`, seconds are shown where there are any. */
export function formatTime(time: number, { secondsPerTime }: Clock, exact = false): string {
  if (!secondsPerTime) return exact ? String(time) : formatNumber(time);
  const step = exact ? 1 : MINUTE;
  const seconds = step * Math.round((time * secondsPerTime) / step);
  const day = Math.floor(seconds / DAY);
  const rest = seconds - day * DAY;
  const parts = [
    Math.floor(rest / HOUR),
    Math.floor((rest % HOUR) / MINUTE),
    ...(rest % MINUTE ? [rest % MINUTE] : []),
  ];
  return `${parts.map(twoDigits).join(':')}${day === 0 ? '' : ` ${day > 0 ? '+' : ''}${day}d`}`;
}

/** @throws InputError unless the text is a time as `formatTime` writes it, or one such as `2:30 pm`. */
export function parseTime(text: string, what: string, { secondsPerTime }: Clock): number {
  if (!secondsPerTime) return parseNumber(text, what);
  const [, hours, minutes, seconds = 0, half, days = 0] = CLOCK_TIME.exec(text.trim()) ?? [];
  if (hours === undefined || (half && Number(hours) > 12)) {
    throw new InputError(`${what} is a time such as 08:30, but found ${quote(text)}.`);
  }
  const hour = half ? (Number(hours) % 12) + (half.toLowerCase() === 'pm' ? 12 : 0) : Number(hours);
  return (Number(days) * DAY + hour * HOUR + Number(minutes) * MINUTE + Number(seconds)) / secondsPerTime;
}

/** Beside times of day, lengths of time are shown in minutes. This many of the problem's units make one that is shown. */
export const durationScale = ({ secondsPerTime }: Clock) => (secondsPerTime ? MINUTE / secondsPerTime : 1);

export function formatDuration(duration: number, clock: Clock): string {
  return `${formatNumber(duration / durationScale(clock))}${clock.secondsPerTime ? ' min' : ''}`;
}

export function formatWindow(window: ArrayLike<number | null>, clock: Clock): string {
  const [opens, closes] = Array.from(window, (time) => (time === null ? undefined : formatTime(time, clock)));
  if (opens && closes) return `${opens}–${closes}`;
  return opens ? `from ${opens}` : closes ? `by ${closes}` : 'any time';
}
