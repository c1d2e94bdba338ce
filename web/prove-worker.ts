import { type EngineName, type Options, prove, proveAll, proveEach, type Result } from 'libdd';
import type { Envelope, ProveReply, ProveRequest } from './messages.js';

/** A family that is beyond the induction is swept until its time is spent, so it gets less. */
const [SECONDS, SECONDS_FOR_A_FAMILY] = [60, 5];
/** The first results are sent one by one, so that a slow claim hides none before it. Later ones go in batches. */
const SENT_SINGLY = 200;
const BATCH_MS = 100;
/** Short runs are repeated for this long, since the first is mostly the compiler's warming up. */
const TIMING_MS = 120;

function send(reply: ProveReply, last = false): void {
  postMessage({ reply, last } satisfies Envelope<ProveReply>);
}

function canRun(engine: EngineName): boolean {
  try {
    return prove('true', { engine }).verdict === 'proved';
  } catch {
    return false;
  }
}

function optionsOf({ format, everyWidth, noUndef, every }: ProveRequest): Options {
  return every === undefined
    ? { format, everyWidth, noUndef, widths: true, timeout: SECONDS }
    : { format, every, timeout: SECONDS_FOR_A_FAMILY };
}

/** The library throws on a bad option, and `every` is typed freely. */
function refusalOf({ every }: ProveRequest): string | undefined {
  try {
    if (every !== undefined) prove('true', { every });
    return undefined;
  } catch (error) {
    return (error as Error).message;
  }
}

/** The engines alternate, so that neither has the warmer compiler. */
function bestTimes(request: ProveRequest, engines: readonly EngineName[]): number[] {
  const end = performance.now() + TIMING_MS;
  let best = engines.map(() => Infinity);
  do {
    best = engines.map((engine, i) => {
      const start = performance.now();
      proveAll(request.input, { ...optionsOf(request), engine });
      return Math.min(best[i], performance.now() - start);
    });
  } while (performance.now() < end);
  return best;
}

addEventListener('message', ({ data: request }: MessageEvent<ProveRequest>) => {
  const refusal = refusalOf(request);
  if (refusal !== undefined) return send({ refusal }, true);
  const engine = canRun(request.engine) ? request.engine : 'ts';
  const start = performance.now();
  let [results, count, sentAt]: [Result[], number, number] = [[], 0, start];
  for (const result of proveEach(request.input, {
    ...optionsOf(request),
    engine,
    // The page asks every claim for its widths, so the user need not hear that some have their own.
    onNotice: (notice) => notice.startsWith('--widths') || send({ notice }),
  })) {
    results.push(result);
    if (++count > SENT_SINGLY && performance.now() - sentAt < BATCH_MS) continue;
    send({ results });
    [results, sentAt] = [[], performance.now()];
  }
  const ms = performance.now() - start;
  send({ results });
  send({ finished: true });
  send({ engine, ms });
  const other = engine === 'ts' ? 'wasm' : 'ts';
  if (!canRun(other)) return send({ engine: other, ms: undefined }, true);
  const engines: EngineName[] = ms > 5 * TIMING_MS ? [other] : [engine, other];
  bestTimes(request, engines).forEach((best, i) =>
    send({ engine: engines[i], ms: best }, engines[i] === other),
  );
});
