// The list of results.
import type { Refuted, Result } from 'libdd';
import type { Certificates } from './certificates.js';
import { element } from './dom.js';
import { refutationOf, stripOf } from './refutation.js';
import { verdictText } from './verdicts.js';

/** A long file shows only what was not proved, and only so much of that. */
const MOST_ITEMS = 100;
const MOST_VALUES = 20;

/** What is known of a family's other values. */
function otherValuesOf({ parameters = {}, failsAt = [], openAt }: Refuted): HTMLElement[] {
  const [name] = Object.keys(parameters);
  if (openAt !== undefined)
    return [element('p', '', `It may also fail at a smaller value: ${name}=${openAt} is still open.`)];
  if (failsAt.length === 0) return [];
  const more = failsAt.length > MOST_VALUES ? `, and ${failsAt.length - MOST_VALUES} more` : '';
  return [element('p', '', `It fails at ${name}=${failsAt.slice(0, MOST_VALUES).join(', ')}${more}.`)];
}

function itemOf(
  result: Result,
  parameter: string | undefined,
  goToLine: (line: number) => void,
): HTMLElement {
  const line = ('excerpt' in result ? result.excerpt?.line : undefined) ?? result.line;
  const name = element('button', '', result.name ?? (line === undefined ? 'the input' : `line ${line}`));
  name.addEventListener('click', () => goToLine(line ?? 1));
  const item = element(
    'li',
    '',
    element(
      'div',
      'heading',
      name,
      element('span', `verdict ${result.verdict}`, verdictText(result, parameter)),
    ),
  );
  if ('reason' in result) item.append(element('p', '', result.reason));
  if (result.verdict === 'proved' && result.assumes)
    item.append(element('p', '', `It assumes that ${result.assumes.join(', and that ')}.`));
  if (result.claim !== undefined) item.append(element('pre', 'scroll', result.claim));
  if (result.verdict === 'proved' && result.invariant !== undefined)
    item.append(
      element('p', '', 'It follows from this invariant, which is drawn under Pictures.'),
      element('pre', 'scroll', result.invariant),
    );
  if (result.verdict === 'refuted')
    item.append(
      ...refutationOf(result),
      ...otherValuesOf(result),
      ...(result.holds && !result.run ? stripOf(result.holds) : []),
    );
  if (result.responses) item.append(element('pre', 'scroll', result.responses.join('\n')));
  return item;
}

export function listOf(
  results: readonly Result[],
  notices: readonly string[],
  parameter: string | undefined,
  certificates: Certificates,
  goToLine: (line: number) => void,
): HTMLElement[] {
  const shown =
    results.length <= MOST_ITEMS
      ? results
      : results.filter(({ verdict }) => verdict !== 'proved').slice(0, MOST_ITEMS);
  const notes =
    shown.length < results.length
      ? [...notices, `${results.length - shown.length} more verdicts are beside their lines.`]
      : notices;
  return [
    ...shown.map((result, index) => {
      const item = itemOf(result, parameter, goToLine);
      certificates.offer(result, index, item);
      return item;
    }),
    ...notes.map((note) => element('li', '', element('p', '', note))),
  ];
}

export function summaryOf(results: readonly Result[]): string {
  const counts = new Map<string, number>();
  for (const { verdict } of results) counts.set(verdict, (counts.get(verdict) ?? 0) + 1);
  return (
    [...counts]
      .map(([verdict, count]) => `${count} ${verdict}${verdict === 'error' && count > 1 ? 's' : ''}`)
      .join(', ') || 'No claims'
  );
}
