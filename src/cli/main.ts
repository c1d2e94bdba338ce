// The `libdd` command.
import { version } from '../../package.json';
import { didYouMean } from '../formats/suggest.js';
import { serve } from '../node/batch/serve.js';
import { workerThreads } from '../node/batch/worker-threads.js';
import { errorLines, printable } from '../render/text.js';
import { WORKER } from './batch.js';
import { type Command, EXIT, FileErrors, helpFor, parseArguments, UsageError } from './command.js';
import { equivCommand } from './equiv.js';
import { checkModule, evalModule, showModule } from './on-demand.js';
import { proveCommand } from './prove.js';
import { print } from './standard-output.js';

const COMMANDS = new Map<string, () => Command>([
  ['prove', () => proveCommand],
  ['equiv', () => equivCommand],
  ['check', () => checkModule().checkCommand],
  ['show', () => showModule().showCommand],
  ['eval', () => evalModule().evalCommand],
]);

function overview(): string {
  const lines = [...COMMANDS].map(([name, command]) => `  ${name.padEnd(6)} ${command().summary}`);
  return `Usage: libdd COMMAND …\n\n${lines.join('\n')}\n\n\`libdd COMMAND --help\` lists a command's options.`;
}

async function main([name, ...args]: string[]): Promise<number> {
  const answer = (text: string): number => (print(`${text}\n`), 0);
  if (name === undefined) throw new UsageError(`no command given\n\n${overview()}`);
  if (name === '--help' || name === '-h' || name === 'help') return answer(overview());
  if (name === '--version' || name === '-V') return answer(version);
  const command = COMMANDS.get(name)?.();
  if (!command)
    throw new UsageError(
      `there is no command \`${name}\`${didYouMean(name, COMMANDS.keys(), '`libdd --help` lists them')}`,
    );
  const given = parseArguments(command, args);
  return given ? command.run(given) : answer(helpFor(command));
}

function linesFor(error: unknown): string[] {
  if (error instanceof FileErrors)
    return error.errors.flatMap(({ message, excerpt }) => errorLines(message, error.file, excerpt));
  return `libdd: ${error instanceof Error ? error.message : String(error)}`.split('\n').map(printable);
}

function runCommand(): void {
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
