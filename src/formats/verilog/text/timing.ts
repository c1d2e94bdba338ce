// What a text says about time, and Yosys passes over without a word.
import { groupBy } from '../../../basics/group-by.js';
import { quote } from '../../source.js';
import type { Notify } from '../../task.js';
import type { Declarations } from './declarations.js';
import type { Span } from './statements.js';
import { find, nameOf, placeOf, type Token, VerilogError } from './tokens.js';

const BEFORE_DELAY = /^(?:<?=|assign|wire|\]|n?and|x?n?or|not|buf)$/;

function delayIn({ kind, tokens }: Span): Token | undefined {
  return tokens.find(
    ({ text }, at) => text === '#' && (kind === 'delay' || BEFORE_DELAY.test(tokens[at - 1]?.text)),
  );
}

/** The signals among `tokens`, less members and the names of ports. */
function signalsIn(tokens: readonly Token[]): Token[] {
  return tokens.filter((token, at) => nameOf(token) !== undefined && tokens[at - 1]?.text !== '.');
}

/** The variables that a statement assigns with one of `operators`. */
function targetsOf({ tokens }: Span, operators: RegExp): Token[] {
  const operator = find(tokens, 0, (text) => operators.test(text));
  const names = operator < tokens.length ? signalsIn(tokens.slice(0, operator)) : [];
  return tokens[0]?.text === '{' ? names : names.slice(0, 1);
}

/** Yosys gives the clock its value after the edge, where the block's first `if` reads it. */
function checkClocked(events: readonly Token[], spans: readonly Span[]): void {
  const [, , clock, close] = events;
  const read =
    close?.text === ')' &&
    spans
      .flatMap(({ tokens }) => (tokens[0]?.text.startsWith('$') ? [] : signalsIn(tokens)))
      .find(({ text }) => text === clock.text);
  if (read) throw clockAsData(read.text, read);
}

const KEYWORD = /^(?:assert|assume|cover|property|final|int|integer|reg|logic|signed)$/;

/** Yosys reads such a block as synthesis does, and a simulator may keep an old value. */
function staleRead(
  events: readonly Token[],
  spans: readonly Span[],
  declared: Declarations,
): Token | undefined {
  const namesOf = (tokens: readonly Token[]): Set<string | undefined> => new Set(tokens.map(nameOf));
  const listed = namesOf(signalsIn(events));
  const statements = spans.filter(({ kind }) => kind === 'statement');
  const own = namesOf(statements.flatMap((span) => targetsOf(span, /^<?=$/)));
  const unassigned = namesOf(statements.flatMap((span) => targetsOf(span, /^=$/)));
  for (const span of spans) {
    for (const name of [...targetsOf(span, /^=$/).map(nameOf), ...span.context.counters])
      unassigned.delete(name);
    const stale = signalsIn(span.tokens).find((token) => {
      const name = nameOf(token) as string;
      const isSignal =
        !declared.constants.has(name) &&
        !declared.tokens.has(token) &&
        !KEYWORD.test(name) &&
        !span.context.counters.includes(name);
      return isSignal && (unassigned.has(name) || (listed.size > 0 && !listed.has(name) && !own.has(name)));
    });
    if (stale) return stale;
  }
  return undefined;
}

export function clockAsData(clock: string, at: Token): VerilogError {
  return new VerilogError(
    `the clock ${quote(clock)} is read as data here, and it has no one value within a cycle`,
    at,
    clock,
  );
}

export function checkTiming(
  tokens: readonly Token[],
  spans: readonly Span[],
  declared: Declarations,
  notify: Notify,
): void {
  const late = spans
    .filter(({ context }) => context.process?.keyword.text === 'initial')
    .map(delayIn)
    .find(Boolean);
  if (late)
    throw new VerilogError(
      'an `initial` block with a delay is a test bench, and libdd models cycles only',
      late,
      '#',
    );
  const delay = spans.map(delayIn).find(Boolean) ?? tokens.find(({ text }) => text === 'specify');
  if (delay) notify(`delays are ignored, such as that at ${placeOf(delay)}`);
  for (const [process, own] of groupBy(spans, ({ context }) => context.process)) {
    if (!process?.keyword.text.startsWith('always')) continue;
    const { keyword, events } = process;
    const isClocked = events.some(({ text }) => /^(?:posedge|negedge|\$global_clock)$/.test(text));
    if (isClocked) checkClocked(events, own);
    const stale = isClocked ? undefined : staleRead(events, own, declared);
    if (stale)
      notify(
        `the block at ${placeOf(keyword)} is read as in synthesis, though a simulator may see an old value of ${quote(stale.text)} in it`,
      );
  }
}
