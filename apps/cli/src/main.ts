import { Command, CommanderError } from 'commander';
import { version } from '../package.json';
import { COMMANDS, type CommandSpec } from './command-table';
import { EXIT, OutputClosed, type Io } from './io';

const ABOUT = 'Finds the cheapest path through every vertex under "this before that" rules, with a proof or a bound.';
const MORE = `
Examples:
  pohpp solve examples/delivery-round.json
  pohpp solve examples/stops.csv --start warehouse --tour --output route.csv
  pohpp solve --help

FILE may be a workbook, CSV, JSON, TSPLIB or a graph, or - for standard input.
solve and draw also take SVG and G-code.
Exit codes: 0 done, 2 bad input or usage, 3 no path exists, 4 stopped without an answer, 1 a fault of pohpp.`;

/** Runs one command line, without the program's name, and gives its exit code. Never throws. */
export async function main(args: readonly string[], io: Io): Promise<number> {
  try {
    return await dispatch(args, io);
  } catch (error) {
    if (error instanceof OutputClosed) return EXIT.ok;
    const { reportError } = await import('./messages');
    return reportError(error, io);
  }
}

async function dispatch(args: readonly string[], io: Io): Promise<number> {
  let code: number = EXIT.ok;
  let [help, complaint] = ['', ''];
  const program = new Command('pohpp')
    .description(ABOUT)
    .version(version)
    .addHelpText('after', MORE)
    .exitOverride()
    .configureOutput({ writeOut: (text) => (help += text), writeErr: (text) => (complaint += text) });
  // Declaring the flags of all commands takes as long as solving a small problem.
  const asked = COMMANDS.filter(({ usage }) => usage.split(' ')[0] === args[0]);
  for (const spec of asked.length > 0 ? asked : COMMANDS) {
    const command = declare(program, spec).action(async () => {
      const { run } = await spec.load();
      code = await run(command.args, command.opts<never>(), io);
    });
    if (spec.extend && command.name() === args[args[0] === 'help' ? 1 : 0]) await spec.extend(command, args);
  }
  try {
    await program.parseAsync(args, { from: 'user' });
  } catch (error) {
    if (!(error instanceof CommanderError)) throw error;
    code = error.exitCode === 0 ? EXIT.ok : EXIT.badInput;
  }
  if (complaint) (await import('./messages')).say(io, withAdvice(complaint));
  if (help) await io.print(help);
  return code;
}

/** The parser's complaint in our voice, with what was probably meant. */
function withAdvice(complaint: string): string {
  return complaint
    .replace(/^error: /, 'pohpp: ')
    .replace(/^pohpp: unknown command '(.+\.\w+)'$/m, '$&\nTo solve this file: pohpp solve $1')
    .replace(
      /^pohpp: too many arguments for 'solve'.*$/m,
      '$&\nA file of rules goes after --precedences, a name with spaces in quotes, and several problems to batch.',
    )
    .trimEnd();
}

function declare(program: Command, { usage, summary, options, examples }: CommandSpec): Command {
  const command = program
    .command(usage)
    .description(summary)
    .showHelpAfterError(`See pohpp ${usage.split(' ')[0]!} --help.`)
    .addHelpText('after', ['\nExamples:', ...examples].join('\n  '));
  for (const option of options()) command.addOption(option);
  return command;
}
