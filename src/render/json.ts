import { type CoverResult, isProof } from '../prove/result.js';

export function decimals(values: Readonly<Record<string, bigint>>): Record<string, string> {
  return Object.fromEntries(Object.entries(values).map(([name, value]) => [name, value.toString()]));
}

let lastFile: { readonly name: string | undefined; readonly field: string } = { name: undefined, field: '' };

/** A batch has one file for line after line. */
function fileField(name: string | undefined): string {
  if (name !== lastFile.name) lastFile = { name, field: field('file', name) };
  return lastFile.field;
}

function field(name: string, value: unknown): string {
  return value === undefined ? '' : `"${name}":${typeof value === 'number' ? value : JSON.stringify(value)},`;
}

/** A double is slow to spell, and most claims take one of a few short times. */
const SHORT_TIMES = new Array<string | undefined>(1000).fill(undefined);

function spelt(ms: number): string {
  return ms < 1 ? (SHORT_TIMES[Math.round(ms * 1000)] ??= String(ms)) : String(ms);
}

/** One line, with numbers of any size as decimal strings. */
export function resultAsJson(result: CoverResult): string {
  const excerpt = result.verdict === 'error' ? result.excerpt : undefined;
  const place =
    fileField(result.file) +
    field('name', result.name) +
    field('line', excerpt?.line ?? result.line) +
    field('column', excerpt?.column);
  return `{${place}"verdict":"${result.verdict}",${ownFields(result)}"ms":${spelt(result.ms)}}`;
}

function ownFields(result: CoverResult): string {
  if (result.verdict === 'error')
    return field('reason', result.reason) + field('parameters', result.parameters);
  const claim = field('claim', result.claim);
  const responses = field('responses', result.responses);
  if (result.verdict === 'unknown')
    return field('reason', result.reason) + field('holdsUpTo', result.holdsUpTo) + claim + responses;
  const own = isProof(result)
    ? field('every', result.every) +
      field('invariant', result.invariant) +
      field('assumes', result.assumes) +
      field('vacuous', result.vacuous) +
      field('certificate', result.certificate)
    : field('parameters', result.parameters) +
      field('failsAt', result.failsAt) +
      field('openAt', result.openAt) +
      field('sizes', result.sizes) +
      field('counterexample', decimals(result.counterexample)) +
      field('poison', result.poison) +
      field('undef', result.undef) +
      field('cause', result.cause) +
      field('initial', result.initial && decimals(result.initial)) +
      field('output', result.output);
  return field('width', result.width) + own + claim + field('holds', result.holds) + responses;
}
