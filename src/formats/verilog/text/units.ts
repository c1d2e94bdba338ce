// The modules, interfaces and packages of a file, and the names by which they call on each other.
import { after, find, isAttribute, nameOf, type Token } from './tokens.js';

export interface Reference {
  readonly name: string;
  readonly token: Token;
  /** What the name would have to be, for this to be a reference to it. */
  readonly wants: 'module' | 'interface' | 'package';
  readonly instance?: string | undefined;
  /** Its ports are connected by position. */
  readonly isPositional?: boolean;
}

export interface Bind {
  readonly token: Token;
  /** A module, or the start of an instance's path. */
  readonly target: string;
  readonly bound: Reference | undefined;
}

export interface Unit {
  /** What stands between the others is `loose`, and has no name. */
  readonly kind: 'module' | 'interface' | 'package' | 'loose';
  readonly name: string;
  /** Without its `bind`s. */
  readonly tokens: readonly Token[];
  readonly references: readonly Reference[];
  readonly binds: readonly Bind[];
  /** It has the attribute `top`. */
  readonly isMarkedTop: boolean;
  /** `` `default_nettype none`` is in force. */
  readonly isStrict: boolean;
}

const KINDS = new Map<string, Unit['kind']>([
  ['module', 'module'],
  ['interface', 'interface'],
  ['package', 'package'],
]);

/** After these a name is declared, or is a member. */
const NO_REFERENCE_AFTER = /^(?:module|interface|function|task|posedge|negedge|\.|@|(?:begin|end\w*) :)$/;

function referenceAt(tokens: readonly Token[], at: number): Reference | undefined {
  const [token, name] = [tokens[at], nameOf(tokens[at])];
  const text = (offset: number): string | undefined => tokens[at + offset]?.text;
  if (name === undefined) return undefined;
  if (text(1) === '::') return { name, token, wants: 'package' };
  if (NO_REFERENCE_AFTER.test(text(-1) === ':' ? `${text(-2)} :` : (text(-1) ?? ''))) return undefined;
  const next = text(1) === '#' ? after(tokens, at + 2) : text(1) === '.' ? at + 3 : at + 1;
  const instance = nameOf(tokens[next]);
  if (instance === undefined || instance === 'or') return undefined;
  const isInstance = text(1) !== '.' && /^[([]$/.test(tokens[next + 1]?.text);
  const isPositional =
    isInstance && !/^[.)]$/.test(tokens[find(tokens, next, (each) => each === '(') + 1]?.text);
  return { name, token, instance, isPositional, wants: isInstance ? 'module' : 'interface' };
}

const referencesIn = (tokens: readonly Token[]): Reference[] =>
  tokens.flatMap((_, at) => referenceAt(tokens, at) ?? []);

function unitOf(kind: Unit['kind'], all: readonly Token[], keyword: number, isStrict: boolean): Unit {
  const tokens: Token[] = [];
  const binds: Bind[] = [];
  for (let at = 0; at < all.length; at++) {
    if (all[at].text !== 'bind') {
      tokens.push(all[at]);
      continue;
    }
    const end = find(all, at, (text) => text === ';');
    const bound = referencesIn(all.slice(at + 2, end)).find(({ wants }) => wants === 'module');
    binds.push({ token: all[at], target: nameOf(all[at + 1]) ?? '', bound });
    at = end;
  }
  const named = keyword + (/^(?:automatic|static)$/.test(all[keyword + 1]?.text) ? 2 : 1);
  return {
    kind,
    name: kind === 'loose' ? '' : (nameOf(all[named]) ?? ''),
    tokens,
    references: referencesIn(tokens),
    binds,
    isMarkedTop: all.slice(0, keyword).some(({ text }) => text === 'top'),
    isStrict,
  };
}

/** Every token is in one unit, in order. */
export function unitsOf(tokens: readonly Token[]): Unit[] {
  const units: Unit[] = [];
  let [done, isStrict] = [0, false];
  const closeLoose = (end: number): void => {
    if (end > done) units.push(unitOf('loose', tokens.slice(done, end), 0, false));
  };
  for (let start = 0; start < tokens.length;) {
    let keyword = start;
    while (isAttribute(tokens, keyword)) keyword = after(tokens, keyword);
    const text = tokens[keyword]?.text ?? '';
    const kind = KINDS.get(text);
    if (text.startsWith('`default_nettype')) isStrict = text.endsWith('none');
    if (!kind) {
      start = keyword + 1;
      continue;
    }
    let end = keyword;
    while (end < tokens.length && tokens[end++].text !== `end${text}`);
    if (tokens[end]?.text === ':') end += 2;
    closeLoose(start);
    units.push(unitOf(kind, tokens.slice(start, end), keyword - start, isStrict));
    start = done = end;
  }
  closeLoose(tokens.length);
  return units;
}

export function answers(unit: Unit, { name, wants }: Reference): boolean {
  return unit.name === name && (unit.kind === wants || (unit.kind === 'interface' && wants === 'module'));
}
