import { InputError, type Problem } from '@pohpp/core';
import { readProblemAsync, type Format, type ProblemFile } from '@pohpp/formats';
import type { Draft } from '../../model/draft';
import { rulesOf, withEarlierEdits } from '../../model/mended-table';
import { counted } from '../../model/numbers';
import type { ListSource, Question, ReadingOptions } from '../../model/reading-options';
import { withStock } from '../../model/stock';
import { SECONDS } from '../../model/times';
import { draftOf } from '../scene';
import type { Reading } from './read';
import { firstCells, titleOf } from './texts';

const TABLES: readonly Format[] = ['stops', 'edges', 'matrix'];

const WHICH_COORDINATES: Question = {
  question: 'The coordinates have no headings, and look like degrees. What are they?',
  answers: [
    ['Latitude, longitude', { coordinates: 'latitude,longitude' }],
    ['Longitude, latitude', { coordinates: 'longitude,latitude' }],
    ['Flat x, y', { coordinates: 'x,y' }],
  ],
};

function mayBeDegrees({ points, metric }: Problem): boolean {
  if (metric !== undefined || points?.[0]?.length !== 2) return false;
  const sizes = points.map((point) => Array.from(point, Math.abs));
  const inRange = sizes.every((point) => Math.min(...point) <= 90 && Math.max(...point) <= 180);
  return inRange && sizes.some((point) => !point.every(Number.isInteger));
}

function withOptions(problem: Problem, { directed, coordinates = 'x,y' }: ReadingOptions): Problem {
  if (problem.edges && directed) return { ...problem, directed: true };
  if (!problem.points || coordinates === 'x,y') return problem;
  const latitude = coordinates === 'latitude,longitude' ? 0 : 1;
  const points = problem.points.map((point) => [point[latitude]!, point[1 - latitude]!]);
  return { ...problem, points, metric: 'haversine' };
}

function summary({ problem: { vertices, edges, directed } }: Draft, format: Format): string {
  const joins = edges ? ` and ${counted(edges.length, directed ? 'one-way edge' : 'two-way edge')}` : '';
  return `Read ${counted(vertices.length, 'stop')}${joins} (format: ${format}).`;
}

export function readSource({ list, costs, options }: ListSource): Promise<ProblemFile> {
  const { as, ...others } = options;
  return readProblemAsync(list.content, {
    ...others,
    file: list.file,
    format: as === 'problem' || as === 'costs' ? undefined : (as as Format | undefined),
    matrix: costs && { input: costs.content, file: costs.file },
  });
}

/** Reads a text as a new problem, perhaps with its costs from another. @throws InputError with the line at fault. */
export async function readNewProblem(source: ListSource, current: Draft): Promise<Reading | Question> {
  const { list, options } = source;
  const { problem, format, notes, warnings, columns, sheet, costUnit, timeUnit, clock, delivered, locate } =
    await readSource(source);
  const isHeadless =
    columns?.every(({ heading }) => heading === '') ?? firstCells(list).some((cell) => /^-?\d/.test(cell));
  if (format === 'stops' && isHeadless && !options.coordinates && !options.metric && mayBeDegrees(problem))
    return WHICH_COORDINATES;
  let draft: Draft;
  try {
    const named = { ...withOptions(problem, options), name: problem.name ?? titleOf(list) };
    draft = draftOf({ problem: named, unit: costUnit, secondsPerTime: clock && timeUnit && SECONDS[timeUnit] });
  } catch (error) {
    throw error instanceof InputError ? locate(error) : error;
  }
  const said = [summary(draft, format), ...notes];
  if (!TABLES.includes(format)) return { draft, notes: said, warnings };
  const table = { ...withStock(draft, delivered), source: sheet && source, tableRules: rulesOf(draft.problem) };
  const { draft: mended, kept } = withEarlierEdits(table, current);
  if (kept.length > 0) said.push(`Kept from the earlier table: ${kept.join(', ')}. To start afresh, press New first.`);
  return { draft: mended, notes: said, warnings, columns };
}
