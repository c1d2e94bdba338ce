// A run of claims from one piece of input, done on whichever thread is given it.
import { type CClaim, cTask } from '../../formats/c/claim.js';
import type { Format } from '../../formats/detect.js';
import type { FunctionPair } from '../../formats/llvm/pairing.js';
import { refinementTask } from '../../formats/llvm/refinement.js';
import { expressionTask } from '../../formats/pairs/claim.js';
import { Sheet } from '../../formats/pairs/sheet.js';
import { readTasks, verilogTasks } from '../../formats/read.js';
import { InputError } from '../../formats/source.js';
import { failedTask, type Notify, type Task } from '../../formats/task.js';
import { readText } from '../../formats/text.js';
import type { Members } from '../../formats/verilog/request.js';
import { type CoverOptions, DEFAULT_TIMEOUT } from '../../options/options.js';
import { EasyRun, withEasyRuns } from '../../prove/easy.js';
import type { Racer } from '../../prove/racer.js';
import { type CoverResult, isExample, isProof, type Verdict } from '../../prove/result.js';
import { attemptTask } from '../../prove/task.js';
import { aroundLines, report, type Style } from '../../render/report.js';
import { toVcd } from '../../render/vcd.js';
import { withCertificateSaved } from '../certificates.js';
import { type Failure, taskFor } from '../inputs.js';
import { requestFor, type Setup } from '../verilog.js';
import { type Equivalence, equivalenceTask } from './equivalence.js';
import { Output } from './output.js';

/** Plain data, so that it can cross to a worker. */
export type Content =
  | {
      readonly input: string | Uint8Array;
      readonly format: Format;
      readonly firstLine?: number;
    }
  | { readonly claims: readonly string[]; readonly format: Format | undefined }
  | { readonly functions: readonly FunctionPair[]; readonly notices: readonly string[] }
  | { readonly inC: readonly CClaim[]; readonly notices: readonly string[] }
  | { readonly design: Members; readonly setup: Setup }
  | Equivalence
  | Failure;

export interface Piece {
  /** Different for each piece of a process, so that a thread can keep the one that it has read. */
  readonly id: number;
  readonly file: string | undefined;
  readonly content: Content;
  /** Takes only the tasks whose index is `first` plus a multiple of `stride`. */
  readonly shard?: { readonly first: number; readonly stride: number };
}

export interface Settings {
  readonly options: Omit<CoverOptions, 'onNotice'>;
  /** Where certificates are written. */
  readonly directory?: string | undefined;
  /** With a style the results come back as text, which is much cheaper to pass between threads. */
  readonly style?: Style & { readonly vcd?: string | undefined };
}

export interface Job extends Settings {
  readonly piece: Piece;
  /** The range of the piece's tasks. `to` is Infinity until their number is known, and an empty range only counts them. */
  readonly from: number;
  readonly to: number;
  /** One claim that is known to be slow, and gets its whole timeout. */
  readonly slow?: boolean;
  /** It gets no helpers, as each would load a copy of its own. */
  readonly isLong?: boolean | undefined;
  readonly racer?: Racer;
  /** Gives this error for each claim, in place of a proof. */
  readonly failure?: string;
}

export interface Reply {
  readonly results: CoverResult[];
  readonly text: Uint8Array;
  waveform?: string;
  readonly counts: Record<Verdict, number>;
  readonly notices: Set<string>;
  /** How many tasks the piece has. */
  readonly count: number;
  /** The first task that was not done. */
  next: number;
  /** Whether that task was given up on because it is slow. */
  nextIsSlow: boolean;
  nextIsLong?: boolean;
  /** Its last result is a verdict, of which no budget has cut anything short. */
  isFinal?: boolean;
}

/** A claim that needs more than this is handed back, so that it holds up none of its neighbours. */
const QUICK_SECONDS = 0.1;
/** The proof of a family mostly takes some tenths of a second, and so less than a new start on a worker. */
const QUICK_FAMILY_SECONDS = 1;
/** A job hands back what is left after this long, to be shared out. */
const SLICE_MS = 100;

export function tasksOf({ file, content }: Piece, options: CoverOptions, notify: Notify): Sheet | Task[] {
  const { columns, engine, timeout = DEFAULT_TIMEOUT } = options;
  if ('design' in content)
    return verilogTasks(requestFor(content.design, content.setup, timeout, options), notify);
  if ('circuits' in content) return [equivalenceTask(content, options, notify)];
  if ('claims' in content)
    return content.claims.map((claim) =>
      expressionTask(readText(claim), { format: content.format, engine, notify }),
    );
  if ('notices' in content) content.notices.forEach((notice) => notify(notice));
  if ('functions' in content) return content.functions.map(refinementTask);
  if ('inC' in content) return content.inC.map((claim) => cTask(claim, notify));
  if (!('input' in content)) return [taskFor(content)];
  const tasks = readTasks(content.input, { ...content, file, columns, engine, notify });
  return tasks instanceof Sheet ? tasks : [...tasks];
}

/** How much of the input a content is, in characters. */
export function sizeOf(content: Content): number {
  if ('input' in content) return content.input.length;
  if ('design' in content) return content.design.main.content.length;
  const pairs: readonly { source?: { text: string }; target?: { text: string } }[] =
    'functions' in content
      ? content.functions
      : 'inC' in content
        ? content.inC.map((claim) =>
            'sides' in claim ? { source: claim.sides[0] } : 'message' in claim ? {} : claim,
          )
        : [];
  return pairs.reduce(
    (total, { source, target }) => total + (source?.text.length ?? 0) + (target?.text.length ?? 0),
    0,
  );
}

let lastRead:
  | {
      readonly id: number;
      readonly tasks: Sheet | Task[];
      readonly notices: Set<string>;
      readonly readingMs: number;
    }
  | undefined;

function read(piece: Piece, options: CoverOptions): NonNullable<typeof lastRead> {
  if (lastRead?.id === piece.id) return lastRead;
  const start = performance.now();
  const notices = new Set<string>();
  const { shard } = piece;
  const all = tasksOf(piece, options, (notice) => notices.add(notice));
  const tasks = shard ? all.filter((_, index) => index % shard.stride === shard.first) : all;
  return (lastRead = { id: piece.id, tasks, notices, readingMs: performance.now() - start });
}

export function runJob({ piece, options, directory, style, from, to, slow, racer, failure }: Job): Reply {
  // A design that one thread has read in time must not run out of it on a busier one.
  const isCounted = from < to && to < Infinity;
  const { tasks, notices, readingMs } = read(
    piece,
    isCounted && to > 1 ? { ...options, timeout: Infinity } : options,
  );
  // A slice, and a quick claim, must outlast the reading, which the next job may have to repeat.
  let msLeft = Math.max(SLICE_MS, 4 * readingMs);
  const quickSeconds = Math.max(options.every ? QUICK_FAMILY_SECONDS : QUICK_SECONDS, readingMs / 1000);
  const counts = { proved: 0, refuted: 0, reached: 0, unreachable: 0, unknown: 0, error: 0 };
  const output = new Output();
  const reply: Omit<Reply, 'text'> = {
    results: [],
    counts,
    notices,
    next: from,
    count: tasks.length,
    nextIsSlow: false,
  };
  const isHurried = !slow && (options.timeout ?? DEFAULT_TIMEOUT) > 2 * quickSeconds;
  const own = { ...options, file: piece.file, ...(isHurried && { timeout: quickSeconds }) };
  const heard: string[] = [];
  const hear = (notice: string): void => void heard.push(notice);
  const claims =
    failure === undefined
      ? tasks
      : [...tasks].map(({ name, line }) => failedTask(new InputError(failure), name, line));
  for (const task of withEasyRuns(claims, own, from, Math.min(to, tasks.length))) {
    if (task instanceof EasyRun) {
      counts.proved += task.lines.length;
      reply.next += task.lines.length;
      if (style) output.addEach(task.lines, aroundLines(task, style));
      else for (const line of task.lines) reply.results.push(task.resultAt(line));
      if ((msLeft -= task.msEach * task.lines.length) <= 0) break;
      continue;
    }
    if (isHurried && task.isLong) {
      reply.nextIsSlow = reply.nextIsLong = true;
      break;
    }
    const { result: found, spent } = attemptTask(task, own, hear, racer);
    reply.isFinal = !spent && (isProof(found) || (isExample(found) && found.openAt === undefined));
    reply.nextIsSlow = isHurried && spent === 'time';
    if (reply.nextIsSlow) break;
    const result = directory === undefined ? found : withCertificateSaved(found, directory, hear);
    for (const notice of heard.splice(0)) notices.add(notice);
    counts[result.verdict]++;
    if (style) output.add(report(task, result, style));
    else reply.results.push(result);
    if (style?.vcd !== undefined && isExample(result) && result.run) reply.waveform ??= toVcd(result.run);
    reply.next++;
    if ((msLeft -= result.ms) <= 0) break;
  }
  if (reply.next === tasks.length) lastRead = undefined;
  return { ...reply, text: output.bytes };
}
