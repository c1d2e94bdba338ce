// The one text that Yosys elaborates: the units that the top needs, rewritten where Yosys would lose
// something, with a way back from each of its lines to the user's.
import type { Notify } from '../../task.js';
import { withBracketedCasts } from './casts.js';
import { asCheck, type Check, checksIn, withScopeMark } from './checks.js';
import { checkConnections } from './connections.js';
import { type Declarations, declarationsOf } from './declarations.js';
import type { Hierarchy } from './hierarchy.js';
import { Indices } from './indices.js';
import { type Imports, packageBody, withoutPackages } from './packages.js';
import { spansOf } from './statements.js';
import { checkTiming } from './timing.js';
import type { Token } from './tokens.js';
import type { Unit } from './units.js';

export const LISTING_FILE = 'libdd_design.sv';

/** The attribute of a process that an `always` made, and no initial value. */
export const ALWAYS = 'libdd_always';

export interface Line {
  text: string;
  /** Its first. */
  readonly token: Token;
  readonly unit: Unit;
}

/** It is on one line, though a number or a string of the user's may not be. */
function textOf({ text }: Token): string {
  if (/^always(?:_comb|_ff|_latch)?$/.test(text)) return `(* ${ALWAYS} *) ${text}`;
  return text.includes('\n') ? text.replaceAll('\\\n', '').replaceAll('\n', ' ') : text;
}

export class Listing {
  /** By their keywords, in the order of the text. */
  readonly checks = new Map<Token, Check>();
  readonly #lines: Line[] = [];
  /** Of packages and of what is loose, which later units see. */
  readonly #outer: Declarations[] = [];
  readonly #packages = new Map<string, ReadonlySet<string>>();
  readonly #begun = new Set<Unit>();
  #imports: Imports = new Map();

  /** `files` has the units of each file, in the order of reading. */
  constructor(
    private readonly hierarchy: Hierarchy,
    files: readonly (readonly Unit[])[],
    private readonly notify: Notify,
  ) {
    for (const units of files) {
      this.#imports = new Map();
      for (const unit of units) if (unit.kind !== 'package' && hierarchy.live.has(unit)) this.#add(unit);
    }
  }

  get text(): string {
    return this.#lines.map(({ text }) => `${text}\n`).join('');
  }

  /** The line on which something ends, given Yosys's `file:line` or `file:line.column-line.column`. */
  origin(src: string | undefined): Line | undefined {
    const line = Number(/:(?:\d+\.\d+-)?(\d+)[\d.]*$/.exec(src ?? '')?.[1]);
    return this.#lines[Math.min(line, this.#lines.length) - 1];
  }

  /** A package comes just before the first unit that needs it. */
  #add(unit: Unit): void {
    if (this.#begun.has(unit)) return;
    this.#begun.add(unit);
    for (const part of this.hierarchy.partsOf(unit)) if (part.kind === 'package') this.#add(part);
    const tokens = withBracketedCasts(this.#withoutPackages(unit));
    const spans = spansOf(tokens);
    const declared = declarationsOf(spans, this.#outer);
    if (unit.kind === 'loose' || unit.kind === 'package') this.#outer.push(declared);
    checkConnections(spans);
    checkTiming(tokens, spans, declared, this.notify);
    for (const check of checksIn(unit, spans)) this.checks.set(check.keyword, check);
    const indices = new Indices(declared, this.notify);
    const rewritten = spans.map((span) => withScopeMark(indices.rewrite(asCheck(span)), span));
    let done = 0;
    spans.forEach((span, i) => {
      for (const some of [tokens.slice(done, span.start), indices.attributesFor(span), rewritten[i]])
        this.#write(some, unit);
      done = span.end;
    });
    this.#write(tokens.slice(done), unit);
  }

  #withoutPackages({ kind, name, tokens: all }: Unit): Token[] {
    const seen = all.filter(
      ({ skipped, text }) => !skipped && !/^`default_nettype\s+(?:none|wire)$/.test(text),
    );
    if (this.#packages.size === 0 && kind !== 'package') return seen;
    const body = kind === 'package' ? packageBody(seen) : seen;
    const { offered } = declarationsOf(spansOf(body), []);
    if (kind === 'package') this.#packages.set(name, offered);
    const outer = kind === 'package' ? new Map(Array.from(offered, (each) => [each, name])) : this.#imports;
    const namesIn = (other: string): string[] =>
      [...(this.#packages.get(other) ?? [])].filter((each) => !offered.has(each));
    const { tokens, imports } = withoutPackages(
      body,
      outer,
      namesIn,
      (each) => kind !== 'package' && offered.has(each),
    );
    if (kind === 'loose') this.#imports = imports;
    return tokens;
  }

  /** A check has lines of its own, so the line of a cell says which check made it. */
  #write(tokens: readonly Token[], unit: Unit): void {
    for (const token of tokens) {
      const last = this.#lines.at(-1);
      const { file, line, check } = token;
      const text = textOf(token);
      if (
        last?.unit === unit &&
        last.token.file === file &&
        last.token.line === line &&
        last.token.check === check
      )
        last.text += `${token.spaced || token === tokens[0] ? ' ' : ''}${text}`;
      else this.#lines.push({ text, token, unit });
    }
  }
}
