// A result for people.
import { type CoverResult, isProof, type Proved, type Unreachable } from '../prove/result.js';
import { counterexampleLines } from './counterexample.js';
import { cycleLines } from './cycles.js';
import { forEvery, otherValues, whereItFails } from './families.js';
import { describeWidths } from './holds.js';
import { caretLines, counted, errorLines, printable } from './text.js';

const MACHINE_WIDTHS = [64, 32, 16, 8];

/** The certificate must have been saved, and so be two paths. */
function certificateLines({ certificate, uncertified }: Proved | Unreachable): string[] {
  if (certificate) return [printable(`  certificate: ${certificate.model} ${certificate.witness}`)];
  return uncertified === undefined ? [] : [printable(`  no certificate: ${uncertified}`)];
}

/** `oneWidth` says that the width was given, so a refutation says nothing of the widths below it. */
export function resultAsLines(result: CoverResult, oneWidth: boolean, wasReset = false): string[] {
  const { file, line, name } = result;
  if (result.verdict === 'error') return errorLines(result.reason, file, result.excerpt);
  const place = [file, line].filter((part) => part !== undefined).join(':');
  const heading = (text: string): string => printable([place, name, text].filter(Boolean).join(': '));
  const claim = result.claim?.split('\n').map((text) => `  ${printable(text)}`) ?? [];
  if (result.verdict === 'unknown') {
    const { holdsUpTo, parameter } = result;
    const known =
      holdsUpTo === undefined
        ? ''
        : `; holds up to ${parameter ? `${parameter}=${holdsUpTo}` : counted(holdsUpTo, 'bit')}`;
    return [
      heading(`unknown: ${result.reason}${known}`),
      ...(result.excerpt ? caretLines(result.excerpt) : []),
      ...claim,
    ];
  }

  const isCover = result.verdict === 'reached' || result.verdict === 'unreachable';
  const holds = result.holds
    ? [`  ${isCover ? 'reached' : 'holds'} for ${describeWidths(result.holds)}`]
    : [];
  if (isCover || result.property !== undefined) {
    if (isProof(result)) {
      const { width, vacuous } = result;
      const caveat =
        vacuous === undefined
          ? ''
          : `, ${isCover ? 'and' : 'but'} the assumptions allow no run ${vacuous === 1 ? 'at all' : `of ${vacuous} cycles`}`;
      const cycles = width !== undefined ? ` in cycle ${width}` : isCover ? '' : ' for every cycle';
      return [
        heading(result.verdict + (forEvery(result) ?? cycles) + caveat),
        ...holds,
        ...certificateLines(result),
      ];
    }
    const differing = result.output === undefined ? '' : `, where ${result.output} differs`;
    return [
      heading(`${result.verdict}${whereItFails(result)}${differing}`),
      ...otherValues(result),
      ...holds,
      ...(result.run ? cycleLines(result, result.run, wasReset) : []),
    ];
  }
  if (result.verdict === 'proved') {
    const widths = result.width === undefined ? 'for every width' : `at width ${result.width}`;
    const assumed = result.assumes ? `, assuming that ${result.assumes.join(', and that ')}` : '';
    return [heading(`proved ${widths}${assumed}`), ...holds, ...claim, ...certificateLines(result)];
  }
  const passed = oneWidth || result.bits ? undefined : MACHINE_WIDTHS.find((width) => width < result.width);
  const named = Object.entries(result.sizes ?? {}).map(([each, size]) => `${each} = ${size}`);
  const sizes = named.length > 1 ? `, with ${named.join(', ')}` : '';
  const reassurance = passed === undefined ? '' : `, but holds up to ${passed} bits`;
  return [
    heading(
      `refuted at width ${result.width}${reassurance}${sizes}${result.cause ? `: ${result.cause}` : ''}`,
    ),
    ...holds,
    ...claim,
    ...counterexampleLines(result),
  ];
}
