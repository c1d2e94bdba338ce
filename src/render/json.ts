import type { Result } from '../prove/result.js';

export function decimals(values: Readonly<Record<string, bigint>>): Record<string, string> {
  return Object.fromEntries(Object.entries(values).map(([name, value]) => [name, value.toString()]));
}

/** One line, with numbers of any size as decimal strings. */
export function resultAsJson(result: Result): string {
  const { file, name, line, verdict, claim, responses, ms } = result;
  switch (verdict) {
    case 'proved':
      return JSON.stringify({
        file,
        name,
        line,
        verdict,
        width: result.width,
        vacuous: result.vacuous,
        claim,
        holds: result.holds,
        responses,
        ms,
      });
    case 'refuted':
      return JSON.stringify({
        file,
        name,
        line,
        verdict,
        width: result.width,
        sizes: result.sizes,
        counterexample: decimals(result.counterexample),
        poison: result.poison,
        cause: result.cause,
        initial: result.initial && decimals(result.initial),
        output: result.output,
        claim,
        holds: result.holds,
        responses,
        ms,
      });
    case 'unknown':
      return JSON.stringify({
        file,
        name,
        line,
        verdict,
        reason: result.reason,
        holdsUpTo: result.holdsUpTo,
        claim,
        responses,
        ms,
      });
    case 'error': {
      const { excerpt, reason } = result;
      return JSON.stringify({
        file,
        name,
        line: excerpt?.line ?? line,
        column: excerpt?.column,
        verdict,
        reason,
        ms,
      });
    }
  }
}
