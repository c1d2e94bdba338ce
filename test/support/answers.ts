import { expect } from 'vitest';
import { proveAll } from '../../src/index.js';

/** Proves a .lif text in which the comment after each claim is its right answer. */
export function checkAnswers(text, options) {
  const answers = [...text.matchAll(/# (proved(?: \d+)?|unknown|refuted \d+)(, holds \d*\(\d+\))?$/gm)];
  const given = proveAll(text, { ...options, widths: true }).map(({ verdict, width, holds, reason }, i) =>
    [
      verdict,
      width && ` ${width}`,
      verdict === 'error' && reason,
      answers[i]?.[2] && `, holds ${holds.prefix}(${holds.cycle})`,
    ]
      .filter(Boolean)
      .join(''),
  );
  expect(given.length).toBeGreaterThan(0);
  expect(given).toEqual(answers.map(([, answer, holds = '']) => answer + holds));
}
