// Each proof among test/cases/families: once for every width, beside slang and ABC at one width at a time.
import {
  type Case,
  commandMs,
  decide,
  Flow,
  hasSlang,
  isProved,
  proofsIn,
  ROUNDS,
  toAiger,
} from './family-cases.js';
import { check, figure, hasPeer, meanMs, median, table } from './measure.js';

const WIDTHS = [8, 64, 1024];
/** For the two peers together at one width. */
const SECONDS = 20;
const TO_GATES = 'prep -flatten; async2sync; chformal -lower; techmap; setundef -anyseq; aigmap';

/** The time of the command, less its time on a claim that takes no work. The two take turns. */
function coldMs({ args }: Case): number {
  return median(Array.from({ length: ROUNDS }, () => commandMs(args) - commandMs(['prove', '-e', 'x == x'])));
}

/** The milliseconds from the text to the proof, or why there is none. */
function peersAt(each: Case, width: number): number | string {
  const flow = new Flow(SECONDS);
  const circuits = each.texts.map((_, i) => {
    const { command, circuit } = toAiger(each, i, width, TO_GATES);
    flow.run(command);
    return circuit;
  });
  const script =
    circuits.length > 1
      ? `cec -n -T ${SECONDS} ${circuits.join(' ')}`
      : `read ${circuits[0]}; strash; orpos; iprove`;
  const answer = flow.run(['berkeley-abc', '-c', script]);
  check(!/\bSATISFIABLE|NOT EQUIVALENT/.test(answer), `a proof at W=${width}`);
  if (/UNSATISFIABLE|are equivalent/.test(answer)) return flow.spentMs;
  return flow.isLate ? `over ${figure(1000 * SECONDS)}` : 'no answer';
}

export function every(): void {
  const hasPeers = hasSlang() && hasPeer('berkeley-abc');
  const row = table('One proof for every W, in ms', [
    'design',
    'libdd, warm',
    'libdd, cold, less the start',
    ...WIDTHS.map((width) => `slang and ABC, W = ${width.toLocaleString('en')}`),
  ]);
  for (const each of proofsIn('families')) {
    const ours = isProved(each) ? [meanMs(() => decide(each)), coldMs(each)] : ['unknown', 'unknown'];
    row(each.name, ...ours, ...WIDTHS.map((width) => (hasPeers ? peersAt(each, width) : NaN)));
  }
}
