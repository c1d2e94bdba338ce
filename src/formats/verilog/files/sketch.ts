// What can be told of text that is not parsed: a `translate_off` region, or the rest of a unit after an error.
// It may see an instance too many, which costs only a notice or an `unknown`.
import { nameOf, unmodelled } from '../parse/cursor.js';
import { RESERVED, ROLES, UNIT_ENDS } from '../parse/keywords.js';
import { roleOf } from '../parse/skip.js';
import type { Check, Reference, Unit } from '../parse/syntax.js';
import { Lexer, type Token } from '../preprocess/lexer.js';

interface Sketch {
  /** The module that it is of. Absent for the text outside any. */
  readonly name?: string;
  readonly checks: Check[];
  readonly instances: (Reference & { readonly instance: string })[];
}

function nameAt(token: Token | undefined): string | undefined {
  const isName = token?.kind === 'escaped' || (token?.kind === 'name' && !RESERVED.has(token.text));
  return isName ? nameOf(token) : undefined;
}

/** For each opening parenthesis, the position after its partner. */
function closings(tokens: readonly Token[]): Map<number, number> {
  const found = new Map<number, number>();
  const open: number[] = [];
  tokens.forEach(({ text }, at) => {
    if (text === '(') open.push(at);
    else if (text === ')') found.set(open.pop() ?? -1, at + 1);
  });
  return found;
}

/** The text outside modules comes first. */
export function sketchesOf(tokens: readonly Token[]): Sketch[] {
  const after = closings(tokens);
  const sketches: Sketch[] = [{ checks: [], instances: [] }];
  let [sketch] = sketches;
  tokens.forEach((token, at) => {
    const { text } = token;
    const name = nameAt(token);
    if (text === 'module') {
      sketches.push((sketch = { name: nameAt(tokens[at + 1]) ?? '', checks: [], instances: [] }));
    } else if (text === 'endmodule') {
      [sketch] = sketches;
    } else if (ROLES.has(text)) {
      const label = tokens[at - 1]?.text === ':' ? nameAt(tokens[at - 2]) : undefined;
      const condition = unmodelled('text that was not read', token);
      sketch.checks.push({
        kind: 'check',
        at: token,
        role: roleOf(text),
        label,
        form: 'immediate',
        condition,
      });
    } else if (name !== undefined && tokens[at - 1]?.text !== 'module') {
      const next = tokens[at + 1]?.text === '#' ? (after.get(at + 2) ?? at + 3) : at + 1;
      const instance = nameAt(tokens[next]);
      if (instance !== undefined && /^[([]$/.test(tokens[next + 1]?.text))
        sketch.instances.push({ at: token, name, wants: 'module', instance });
    }
  });
  return sketches;
}

/** With the checks and the instances that follow its error, so that those are accounted for, and it is still seen to be the top. */
export function withRest(unit: Unit): Unit {
  const { error, kind } = unit;
  if (!error || kind === 'loose') return unit;
  const { file } = unit.at;
  const from = error.at.file === file ? error.at.offset : unit.at.offset;
  const lexer = new Lexer(file, file.source.text.slice(from));
  const tokens: Token[] = [];
  for (let token; (token = lexer.next()).kind !== 'end' && token.text !== UNIT_ENDS.get(kind);) {
    if (tokens.length > 0 && token.text === 'module') break;
    tokens.push({ ...token, offset: from + token.offset });
  }
  const [rest] = sketchesOf(tokens);
  const known = new Set(unit.checks.flatMap(({ at }) => (at.file === file ? at.offset : [])));
  return {
    ...unit,
    checks: [...unit.checks, ...rest.checks.filter(({ at }) => !known.has(at.offset))],
    references: [...unit.references, ...rest.instances],
  };
}
