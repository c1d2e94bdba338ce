// The `libdd` command.
import { version } from '../../package.json';
import { didYouMean } from '../formats/suggest.js';
import { serve } from '../node/batch/serve.js';
import { workerThreads } from '../node/batch/worker-threads.js';
import { errorLines, printable } from '../render/text.js';
import { WORKER } from './batch.js';
import { checkCommand } from './check.js';
import { type Command, EXIT, FileErrors, helpFor, parseArguments, UsageError } from './command.js';
import { equivCommand } from './equiv.js';
import { evalCommand } from './eval.js';
import { proveCommand } from './prove.js';
import { showCommand } from './show.js';

const COMMANDS = new Map<string, Command>([
  ['prove', proveCommand],
  ['equiv', equivCommand],
  ['check', checkCommand],
  ['show', showCommand],
  ['eval', evalCommand],
]);

function overview(): string {
  const lines = [...COMMANDS].map(([name, { summary }]) => `  ${name.padEnd(6)} ${summary}`);
  return `Usage: libdd COMMAND …\n\n${lines.join('\n')}\n\n\`libdd COMMAND --help\` lists a command's options.`;
}

async function main([name, ...args]: string[]): Promise<number> {
  const print = (text: string): number => (process.stdout.write(`${text}\n`), 0);
  if (name === undefined) throw new UsageError(`no command given\n\n${overview()}`);
  if (name === '--help' || name === '-h' || name === 'help') return print(overview());
  if (name === '--version' || name === '-V') return print(version);
  const command = COMMANDS.get(name);
  if (!command)
    throw new UsageError(
      `there is no command \`${name}\`${didYouMean(name, COMMANDS.keys(), '`libdd --help` lists them')}`,
    );
  const given = parseArguments(command, args);
  return given ? command.run(given) : print(helpFor(command));
}

function linesFor(error: unknown): string[] {
  if (error instanceof FileErrors)
    return error.errors.flatMap(({ message, excerpt }) => errorLines(message, error.file, excerpt));
  return `libdd: ${error instanceof Error ? error.message : String(error)}`.split('\n').map(printable);
}

function runCommand(): void {
  process.stdout.on('error', (error: NodeJS.ErrnoException) => {
    // A reader that has seen enough is no fault to report.
    if (error.code !== 'EPIPE') process.stderr.write(`libdd: cannot write the output: ${error.message}\n`);
    process.exit(error.code === 'EPIPE' ? EXIT.pipeClosed : EXIT.error);
  });

  main(process.argv.slice(2)).then(
    (status) => (process.exitCode = status),
    (error: unknown) => {
      process.stderr.write(`${linesFor(error).join('\n')}\n`);
      process.exitCode = EXIT.error;
    },
  );
}

const port = process.argv[2] === WORKER && workerThreads().parentPort;
if (port) serve(port);
else runCommand();
