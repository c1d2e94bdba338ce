// The statements of a unit and what encloses each. This is no parser: it follows blocks, branches and
// loops, and takes all else up to the next semicolon. What it cannot follow, Yosys rejects.
import { LIMITS, pastLimit } from '../../../basics/limits.js';
import { after, find, isAttribute, nameOf, type Token, VerilogError } from './tokens.js';

export interface Process {
  /** `initial`, `task`, `function`, or one of the `always` keywords. */
  readonly keyword: Token;
  /** What follows its `@`. */
  events: readonly Token[];
  /** The depth of branches at which it starts. */
  readonly branches: number;
}

export interface Context {
  readonly process?: Process;
  /** How many branches and loops enclose it. */
  readonly branches: number;
  /** The variables of the enclosing `for` loops. They are unrolled, so these are constants. */
  readonly counters: readonly string[];
  /** The innermost loop is a `for`, each of whose rounds is a scope. */
  readonly inFor: boolean;
}

export interface Span {
  /** A `condition` is an expression that steers: that of a branch, a loop or a case item. */
  readonly kind: 'statement' | 'condition' | 'delay';
  /** It starts at its label, if it has one. */
  readonly start: number;
  readonly end: number;
  readonly label?: string | undefined;
  /** Without the label. A statement has its semicolon. */
  readonly tokens: readonly Token[];
  readonly context: Context;
}

export const CHECK_KEYWORD = /^(?:assert|assume|restrict|cover)$/;

const CLOSER = /^end(?:case|task|function|generate|module|interface|package|specify|checker)?$/;
const PROCESS = /^(?:always(?:_comb|_ff|_latch)?|initial)$/;
/** These lead into an item, and change nothing about it. */
const PREFIX = /^(?:unique0?|priority|generate|specify|[`/].+)$/;

class Walker {
  readonly spans: Span[] = [];
  #at = 0;
  #depth = 0;

  constructor(private readonly tokens: readonly Token[]) {}

  #text(offset = 0): string {
    return this.tokens[this.#at + offset]?.text ?? 'end';
  }

  #take(kind: Span['kind'], end: number, context: Context, label?: string): void {
    const start = this.#at;
    const tokens = this.tokens.slice(label === undefined ? start : start + 2, end);
    this.spans.push({ kind, start, end, label, tokens, context });
    this.#at = end;
  }

  #skipWithName(): void {
    this.#at += this.#text(1) === ':' ? 3 : 1;
  }

  /** Moves past a keyword and its bracket, and returns the context of what they enclose. */
  #branch(context: Context): Context {
    this.#at++;
    this.#take('condition', after(this.tokens, this.#at), context);
    return { ...context, branches: context.branches + 1 };
  }

  #block(context: Context, item = (): void => this.#item(context)): void {
    while (!CLOSER.test(this.#text())) item();
    this.#skipWithName();
  }

  #caseItem(context: Context): void {
    while (isAttribute(this.tokens, this.#at) || /^\/\*/.test(this.#text()))
      this.#at = after(this.tokens, this.#at);
    if (this.#text() === 'default') this.#at++;
    else {
      let open = 0;
      const isEnd = (text: string): boolean =>
        (open += Number(text === '?') - Number(text === ':')) < 0 || CLOSER.test(text);
      this.#take('condition', find(this.tokens, this.#at, isEnd), context);
    }
    if (this.#text() === ':') this.#at++;
    this.#item(context);
  }

  #loop(context: Context): void {
    const inFor = this.#text() === 'for';
    const counter = inFor
      ? nameOf(this.tokens[find(this.tokens, this.#at + 2, (text) => text === '=') - 1])
      : undefined;
    const counters = counter === undefined ? context.counters : [...context.counters, counter];
    this.#item(this.#branch({ ...context, counters, inFor }));
  }

  #statement(context: Context): void {
    const isLabelled = this.#text(1) === ':' && CHECK_KEYWORD.test(this.#text(2));
    const last = find(this.tokens, this.#at, (text) => text === ';' || CLOSER.test(text));
    const end = last + Number(this.tokens[last]?.text === ';');
    this.#take('statement', end, context, isLabelled ? nameOf(this.tokens[this.#at]) : undefined);
  }

  #item(context: Context): void {
    while (PREFIX.test(this.#text()) || isAttribute(this.tokens, this.#at))
      this.#at = after(this.tokens, this.#at);
    if (++this.#depth > LIMITS.verilogNesting.most)
      throw new VerilogError(pastLimit('verilogNesting'), this.tokens[this.#at - 1]);
    const text = this.#text();
    const inProcess = (): Context => ({
      ...context,
      process: { keyword: this.tokens[this.#at], events: [], branches: context.branches },
    });
    if (text === 'begin') {
      this.#skipWithName();
      this.#block(context);
    } else if (text === 'if') {
      this.#if(context);
    } else if (/^case[xz]?$/.test(text)) {
      const inner = this.#branch(context);
      this.#block(inner, () => this.#caseItem(inner));
    } else if (/^(?:for|while|repeat)$/.test(text)) {
      this.#loop(context);
    } else if (text === 'task' || text === 'function') {
      const inner = inProcess();
      this.#statement(inner);
      this.#block(inner);
    } else if (PROCESS.test(text)) {
      const inner = inProcess();
      this.#at++;
      this.#item(inner);
    } else if (text === '@' || text === '#') {
      const end = after(this.tokens, this.#at + 1);
      if (text === '#') this.#take('delay', end, context);
      else if (context.process) context.process.events = this.tokens.slice(this.#at + 1, end);
      this.#at = end;
      this.#item(context);
    } else if (!CLOSER.test(text)) {
      this.#statement(context);
    }
    this.#depth--;
  }

  /** A chain of `else if`s may be any length. */
  #if(context: Context): void {
    for (;;) {
      const inner = this.#branch(context);
      this.#item(inner);
      if (this.#text() !== 'else') return;
      this.#at++;
      if (this.#text() !== 'if') return this.#item(inner);
    }
  }

  walk(): Span[] {
    while (this.#at < this.tokens.length) this.#block({ branches: 0, counters: [], inFor: false });
    return this.spans;
  }
}

/** In order. The header of a module, a task or a function is a statement too. */
export function spansOf(tokens: readonly Token[]): Span[] {
  return new Walker(tokens).walk();
}
