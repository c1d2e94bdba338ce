// A dot plot of two contenders' times, on a logarithmic axis.
import { writeFileSync } from 'node:fs';

interface Row {
  readonly label: string;
  readonly ours: number;
  readonly theirs: number;
  readonly gaveUp: boolean;
}

const [LEFT, TOP, ROW_HEIGHT, DECADE] = [190, 50, 20, 80];
const TICKS = ['10 µs', '100 µs', '1 ms', '10 ms', '100 ms', '1 s', '10 s'];
const [OURS, THEIRS] = ['#1565c0', '#e65100'];

export function plot(file: string, rows: readonly Row[]): void {
  const x = (ms: number): string => (LEFT + DECADE * (Math.log10(ms) + 2)).toFixed(1);
  const bottom = TOP + rows.length * ROW_HEIGHT;
  const dot = (cx: string | number, cy: number, colour: string, hollow = false): string =>
    `<circle cx="${cx}" cy="${cy}" r="4.5" stroke="${colour}" stroke-width="2" fill="${hollow ? '#fff' : colour}"/>`;
  const parts = [
    ...TICKS.map(
      (tick, i) =>
        `<path d="M${LEFT + i * DECADE} ${TOP - 12}V${bottom}" stroke="#ddd"/><text x="${LEFT + i * DECADE}" y="${bottom + 16}" text-anchor="middle">${tick}</text>`,
    ),
    ...rows.map(({ label, ours, theirs, gaveUp }, i) => {
      const y = TOP + i * ROW_HEIGHT;
      return `<text x="${LEFT - 12}" y="${y + 4}" text-anchor="end">${label}</text><path d="M${x(ours)} ${y}H${x(theirs)}" stroke="#aaa"/>${dot(x(ours), y, OURS)}${dot(x(theirs), y, THEIRS, gaveUp)}`;
    }),
    ...['libdd', 'MONA', 'MONA gave up'].map(
      (name, i) =>
        `${dot(LEFT + i * 90, 18, i === 0 ? OURS : THEIRS, i === 2)}<text x="${LEFT + i * 90 + 10}" y="22">${name}</text>`,
    ),
  ];
  const size = `width="${LEFT + TICKS.length * DECADE - 40}" height="${bottom + 28}"`;
  writeFileSync(
    file,
    `<svg xmlns="http://www.w3.org/2000/svg" ${size} font-family="sans-serif" font-size="12">\n<rect ${size} fill="#fff"/>\n${parts.join('\n')}\n</svg>\n`,
  );
}
