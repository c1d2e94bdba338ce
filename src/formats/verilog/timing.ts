// What a text says about time, and Yosys passes over without a word.
import { groupBy } from '../../group-by.js';
import { quote } from '../source.js';
import type { Declarations } from './declarations.js';
import type { Process, Span } from './statements.js';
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

function checkEvents(
  { keyword, events }: Process,
  spans: readonly Span[],
  declared: Declarations,
  notify: (notice: string) => void,
): void {
  const used = spans.flatMap(({ tokens }) => signalsIn(tokens));
  if (events.some(({ text }) => /^(?:pos|neg)edge$/.test(text))) {
    // Yosys gives the clock its value after the edge where the block's first `if` reads it.
    const clock = events.length === 4 ? used.find(({ text }) => text === events[2].text) : undefined;
    if (clock) throw clockAsData(clock.text, clock);
    return;
  }
  const listed = new Set(signalsIn(events).map(nameOf));
  if (listed.size === 0) return;
  for (const { tokens, context } of spans) {
    const operator = find(tokens, 0, (text) => text === '=' || text === '<=');
    const targets = operator < tokens.length ? signalsIn(tokens.slice(0, operator)) : [];
    const own = tokens[0]?.text === '{' ? targets : targets.slice(0, 1);
    for (const name of [...own.map(nameOf), ...context.counters]) listed.add(name);
  }
  const isKeyword = ({ text }: Token): boolean =>
    /^(?:assert|assume|cover|property|final|int|integer|reg|logic|signed)$/.test(text);
  const missing = used.find(
    (token) =>
      !listed.has(nameOf(token)) &&
      !declared.constants.has(nameOf(token) ?? '') &&
      !declared.tokens.has(token) &&
      !isKeyword(token),
  );
  if (missing)
    notify(
      `the block at ${placeOf(keyword)} does not wait on ${quote(missing.text)}; it is read as \`always @*\`, as in synthesis`,
    );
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
  notify: (notice: string) => void,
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
  for (const [process, own] of groupBy(spans, ({ context }) => context.process))
    if (process) checkEvents(process, own, declared, notify);
}
