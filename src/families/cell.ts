// An invariant as a cell of the .lif language.
import type { Automaton, Edge, Guard } from './automaton.js';
import type { State } from './state.js';

/** The language's own words, and the names of the cell's rules. */
const TAKEN = /^(?:input|let|cell|prove|true|false|width|i|SMIN|SMAX|holds|(?:state|test)\d+)$/;

function namesOf({ loose, wide }: State): string[] {
  const names: string[] = [];
  for (const { name } of [...loose, ...wide]) {
    let own = name
      .replaceAll('[*]', '')
      .replace(/\W+/g, '_')
      .replace(/^_*(?=\d)|^$/, 'r_');
    while (TAKEN.test(own) || names.includes(own)) own += '_';
    names.push(own);
  }
  return names;
}

export function cellOf({ decisions, entries, states }: Automaton, state: State): string {
  const names = namesOf(state);
  const uses = new Array<number>(decisions.length + 2).fill(0);
  for (const { low, high } of decisions) for (const guard of [low, high]) uses[guard]++;
  const isShared = (guard: Guard): boolean =>
    uses[guard] > 1 && guard > 1 && (decisions[guard - 2].low > 1 || decisions[guard - 2].high > 1);

  function decided(guard: Guard, at: string): string {
    const { variable, low, high } = decisions[guard - 2];
    const bit = `${names[variable]}[${at}]`;
    const [one, zero] = [high, low].map((each) => spelt(each, at));
    if (high <= 1 && low <= 1) return high === 1 ? bit : `~${bit}`;
    if (low === 0 || high === 0) return low === 0 ? `${bit} & ${one}` : `~${bit} & ${zero}`;
    return high === 1
      ? `(${bit} | ${zero})`
      : low === 1
        ? `(~${bit} | ${one})`
        : `(${bit} ? ${one} : ${zero})`;
  }
  const spelt = (guard: Guard, at: string): string =>
    guard <= 1 ? String(guard) : isShared(guard) ? `test${guard - 1}[${at}]` : decided(guard, at);
  const all = (...parts: string[]): string => parts.filter((part) => part !== '1').join(' & ') || '1';
  const any = (parts: readonly string[]): string => parts.join(' | ') || '0';
  const into = (edges: readonly Edge[], place: number): Edge[] => edges.filter(({ to }) => to === place);

  const lines = decisions.flatMap((_, i) =>
    isShared(i + 2) ? `test${i + 1}[i] = ${decided(i + 2, 'i')}` : [],
  );
  states.forEach((_, place) => {
    const [first, later] = [[] as string[], [] as string[]];
    if (state.wide.length === 0) {
      first.push(...into(entries, place).map(({ guard }) => spelt(guard, '1')));
      later.push(`state${place + 1}[i-1]`);
    }
    states.forEach(({ edges }, from) => {
      for (const { guard } of into(edges, place)) {
        later.push(all(`state${from + 1}[i-1]`, spelt(guard, 'i')));
        for (const entry of into(entries, from)) first.push(all(spelt(entry.guard, '1'), spelt(guard, '1')));
      }
    });
    lines.push(`state${place + 1}[1] = ${any(first)}`, `state${place + 1}[i] = ${any(later)}`);
  });
  lines.push(
    `holds[i] = ${any(states.flatMap(({ accepts }, place) => (accepts ? `state${place + 1}[i]` : [])))}`,
  );
  return `cell invariant(${names.join(', ')}) {\n${lines.map((line) => `  ${line}\n`).join('')}}\n`;
}
