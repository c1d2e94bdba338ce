// Claims a second on one thread, parsing included. Pairs files given as arguments are timed too.
import { readFileSync } from 'node:fs';
import Benchmark from 'benchmark';
import { proveAll } from '../src/index.js';

const generated = Array.from(
  { length: 1000 },
  (_, i) => `${i + 2}*(x^y)+${2 * i + 4}*(x&y),${i + 2}*(x+y)`,
).join('\n');
const sets = [
  ['generated', generated],
  ...process.argv.slice(2).map((file) => [file, readFileSync(file, 'utf8')]),
];
for (const [name, text] of sets) {
  let claims = 0;
  const { hz } = new Benchmark(() => (claims = proveAll(text, { format: 'pairs' }).length), {
    maxTime: 2,
  }).run();
  console.log(
    `${name}: ${Math.round(hz * claims)} claims a second, ${Math.round(process.resourceUsage().maxRSS / 1024)} MB at the peak`,
  );
}
