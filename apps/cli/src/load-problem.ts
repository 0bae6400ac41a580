import { InputError, shortNumber, type CheckOptions, type Problem } from '@pohpp/core';
import {
  readProblem,
  readRules,
  type FileContent,
  type ProblemFile,
  type RuleFile,
  type SourceOptions,
} from '@pohpp/formats';
import { checkOneStdin, displayName, readContent, sideFilesOf } from './files';
import type { ReadFlags } from './flags';
import type { Io } from './io';
import { note, warning } from './messages';
import { showTime } from './report-schedule';

/** A problem with the rules of the command line added. */
export interface LoadedProblem {
  readonly problem: Problem;
  /** What the reader gave: its notes, the user's own rows, and the units. */
  readonly read: ProblemFile;
  /** Writes the problem's times as the user writes them. */
  readonly wording: CheckOptions;
  /** Runs a step on the problem. An InputError from it is placed at the line or the flag that is at fault. */
  readonly use: <Value>(step: (problem: Problem) => Value | Promise<Value>) => Promise<Value>;
}

/** The contents of the files that flags name. */
export type SideContents = Readonly<Partial<Record<'precedences' | 'matrix' | 'done', FileContent>>>;

/** Keys of a problem that a flag of the same name replaces. */
const RULE_FLAGS = ['start', 'end', 'tour', 'cyclic', 'directed', 'metric'] as const;

/**
 * Reads a file, or standard input for `-`, applies the flags, and shows the reader's notes. `onRead` is called when
 * there is no more waiting for input, before the file is parsed.
 */
export async function loadProblem(file: string, flags: ReadFlags, io: Io, onRead?: () => void): Promise<LoadedProblem> {
  checkOneStdin(file, ...sideFilesOf(flags));
  const content = await readContent(file, io);
  const sides = await loadSideFiles(flags, io);
  onRead?.();
  const loaded = problemParser(flags, sides)(content, { file: displayName(file) });
  const { notes, warnings } = loaded.read;
  for (const text of notes) if (!warnings.includes(text)) note(io, text);
  for (const text of warnings) warning(io, text);
  return loaded;
}

export async function loadSideFiles({ precedences, matrix, done }: ReadFlags, io: Io): Promise<SideContents> {
  const load = (file: string | undefined) => (file === undefined ? undefined : readContent(file, io));
  return { precedences: await load(precedences), matrix: await load(matrix), done: await load(done) };
}

/** Parses a content that is at hand, such as one line of a file. A `format` stands in for the flag's. */
export type ProblemParser = (
  content: FileContent,
  where: Omit<SourceOptions, 'encoding'> & Pick<ReadFlags, 'format'>,
) => LoadedProblem;

/** @throws InputError if the file of rules is malformed. */
export function problemParser(flags: ReadFlags, sides: SideContents): ProblemParser {
  const { sheet, column, ignoreColumn, ...others } = flags;
  const side = (key: 'matrix' | 'done') =>
    sides[key] === undefined ? undefined : { input: sides[key], file: displayName(flags[key]!) };
  const options = {
    ...others,
    sheets: sheet,
    columns: column,
    ignoreColumns: ignoreColumn,
    matrix: side('matrix'),
    done: side('done'),
  };
  const { encoding, columns, ignoreColumns, sheets, skipHidden } = options;
  const ruleOptions = {
    file: displayName(flags.precedences ?? ''),
    encoding,
    columns,
    ignoreColumns,
    sheets,
    skipHidden,
  };
  const rules: RuleFile | undefined =
    sides.precedences === undefined ? undefined : readRules(sides.precedences, ruleOptions);
  const given: Partial<Problem> = Object.fromEntries(
    RULE_FLAGS.filter((key) => flags[key] !== undefined).map((key) => [key, flags[key]]),
  );
  return (content, where) => {
    // No spreads, which are slow enough in Node 20 to show in a batch of small graphs.
    const own = readProblem(content, Object.assign({}, options, where));
    const read = rules ? rules.addTo(own) : own;
    const problem = Object.assign({}, read.problem, given);
    const use: LoadedProblem['use'] = async (step) => {
      try {
        return await step(problem);
      } catch (error) {
        throw error instanceof InputError ? place(error, read, given, flags) : error;
      }
    };
    return { problem, read, wording: wordingOf(read), use };
  };
}

function wordingOf({ clock, timeUnit }: ProblemFile): CheckOptions {
  if (!timeUnit) return {};
  const inUnit = (time: number) => `${showTime(time)} ${timeUnit}`;
  const inMinutes = (time: number) =>
    timeUnit === 's' && Math.abs(time) >= 60 ? `${shortNumber(Math.round(time / 6) / 10)} min` : inUnit(time);
  return {
    formatTime: clock?.format,
    formatDuration: clock ? inMinutes : inUnit,
  };
}

function place(error: InputError, read: ProblemFile, given: Partial<Problem>, flags: ReadFlags): InputError {
  const { field = '', file } = error.place;
  if (file !== undefined) return error;
  const advice = error.detail
    .replace('make it "cyclic"', 'give --cyclic')
    .replace('set "tour": true and leave out "end"', 'give --tour and leave out --end')
    .replace('needs a "start"', 'needs --start');
  if (field === 'solver' || field in given) return new InputError(advice, { field: `--${field}` });
  if (flags.done !== undefined && field.startsWith('done'))
    return new InputError(error.detail, { file: displayName(flags.done) });
  return read.locate(error);
}
