import type { Result } from '../prove/result.js';

/**
 * A circuit's result in the witness format of AIGER 1.9: the status and the property, and for a
 * refutation the latches' first values and a line of inputs for each cycle.
 */
export function toWitness(result: Result): string {
  if (result.property === undefined) throw new RangeError('only the result for a circuit has a witness');
  const lines = [
    { proved: '0', refuted: '1', unknown: '2', error: '2' }[result.verdict],
    `b${result.property}`,
  ];
  if (result.verdict === 'refuted' && result.run) {
    const { inputs, latches } = result.run;
    lines.push(latches.map(({ values }) => values[0]).join(''));
    for (let cycle = 0; cycle < result.width; cycle++)
      lines.push(inputs.map(({ values }) => values[cycle]).join(''));
  }
  return `${lines.join('\n')}\n.\n`;
}
