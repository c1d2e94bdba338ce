// Pairs of LLVM functions, written short.
import { expect } from 'vitest';
import { proveAll } from '../../src/index.js';

/** `;` ends a line, and a heading stands before the first `{`. */
export function define(name, text) {
  const [, heading = 'i8 @(i8 %x, i8 %y, i1 %c)', body] = /^(?:([^;]*@\([^;]*?\)[^;{]*) \{ )?(.*)$/s.exec(
    text,
  );
  return `define ${heading.replace('@', `@${name}`)} {\n${body.replaceAll('; ', '\n')}\n}\n`;
}
export const pair = (source, target) => define('src', source) + define('tgt', target);
export const resultOf = (source, target, after = '', options = {}) =>
  proveAll(pair(source, target) + after, { format: 'llvm', ...options })[0];

export const [UB, POISON, VALUE] = ['has undefined behaviour', 'gives poison', 'another value'];

/** A proof must leave nothing out, unless `answer` names it. */
export function expectAnswer(source, target, answer, after) {
  const { verdict, reason, cause, assumes } = resultOf(source, target, after);
  expect(reason ?? cause ?? assumes?.join() ?? verdict).toContain(answer);
}

const GAPS = [
  ' ',
  '\n',
  '\n\n\t',
  ' ; } noreturn "\n',
  '\n; define i8 @tgt() {\n',
  ' ; #0 = { !range\n',
  ' /* { ; */ ',
];

/** The same tokens, with line breaks and comments between them. */
export function laidOut(text, { pick }) {
  const tokens = text
    .match(/;.*|[%@$c]?"[^"]*":?|[%@!#$]?[-+\w$.#]+:?|=>|\S/g)
    .filter((token) => token[0] !== ';');
  return tokens.map((token) => token + pick(GAPS)).join('');
}
