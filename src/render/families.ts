// What `--every` adds to the lines of a result.
import type { Proved, Reached, Refuted, Unreachable } from '../prove/result.js';

const MOST_LISTED = 20;

/** Undefined if it is of no family. */
export function forEvery({ every, isClocked, assumes }: Proved | Unreachable): string | undefined {
  if (!every) return undefined;
  const { name, from, to } = every;
  const range = to !== undefined ? ` from ${from} to ${to}` : from === 1 ? '' : ` from ${from}`;
  const assumed = assumes ? `, assuming that ${assumes.join(', and that ')}` : '';
  return ` for every ${name}${range}${isClocked ? ', and every cycle' : ''}${assumed}`;
}

export function whereItFails({ parameters, width, run }: Refuted | Reached): string {
  const [[name, value] = []] = Object.entries(parameters ?? {});
  const cycle = ` in cycle ${width}`;
  if (name === undefined) return cycle;
  return ` at ${name}=${value}${width > 1 || run?.clock || run?.latches.length ? cycle : ''}`;
}

export function otherValues({ parameters = {}, failsAt = [], openAt }: Refuted | Reached): string[] {
  const [name] = Object.keys(parameters);
  if (openAt !== undefined) return [`  it may also fail at a smaller value: ${name}=${openAt} is still open`];
  const more = failsAt.length > MOST_LISTED ? `, and ${failsAt.length - MOST_LISTED} more` : '';
  return failsAt.length > 0 ? [`  fails at ${name}=${failsAt.slice(0, MOST_LISTED).join(', ')}${more}`] : [];
}
