// The tokens of a function, and the small phrases that its instructions are made of: types, attributes and operands.
import { LIMITS, pastLimit } from '../../basics/limits.js';
import { type InputError, quote, type Source } from '../source.js';
import { plainName } from './module.js';
import { describeType, isSameType, type Operand, type Promises, type Type } from './syntax.js';

/** Alive2 writes `#` in names, and `%` before labels. */
const TOKEN = /(?:\s+|;.*)*([%@!]?(?:[-\w$.#][-\w$.#%]*|"[^"\n]*"):?|[^]|$)/y;
const INTEGER_TYPE = /^i\d+$/;
const FLOAT_TYPE = /^(?:half|bfloat|float|double|fp128|x86_fp80|ppc_fp128)$/;
const OTHER_TYPE = /^(?:void|ptr|metadata|token|label|x86_mmx|x86_amx|target|[{<[*])$/;

export class Scanner {
  readonly literals = new Map<number, { readonly value: bigint; readonly bits: number }>();
  token = '';
  start = 0;
  /** Where the token before this one ended. */
  end = 0;

  constructor(readonly source: Source) {
    this.next();
  }

  /** Moves on, and gives the token that it left. */
  next(): string {
    const left = this.token;
    TOKEN.lastIndex = this.end = this.start + left.length;
    this.token = (TOKEN.exec(this.source.text) as RegExpExecArray)[1];
    this.start = TOKEN.lastIndex - this.token.length;
    return left;
  }

  is(token: string): boolean {
    return this.token === token;
  }

  skip(token: string): boolean {
    return this.token === token && this.next() === token;
  }

  take(token: string): void {
    if (!this.skip(token)) throw this.expected(quote(token));
  }

  expected(wanted: string): InputError {
    if (this.token === '')
      return this.source.error(`expected ${wanted}, but the function ends here`, this.end - 1);
    return this.source.error(`expected ${wanted}, but found ${quote(this.token)}`, this.start);
  }

  unread(what: string, at = this.start): Error {
    return this.source.unknown(`${what} is not read`, at);
  }

  /** Skips what is in round brackets, if one opens here. */
  skipBrackets(): void {
    for (let depth = 0; depth > 0 || this.is('(');) {
      if (this.is('')) throw this.expected('`)`');
      const token = this.next();
      if (token === '(') depth++;
      else if (token === ')' && --depth === 0) return;
    }
  }

  /** `%name`, as it is written wherever it is used. */
  name(): string {
    if (!/^%[^]*[^:]$/.test(this.token)) throw this.expected('a name that starts with `%`');
    return `%${plainName(this.next().slice(1))}`;
  }

  label(): string {
    this.take('label');
    return this.name();
  }

  atType(): boolean {
    const { token } = this;
    return INTEGER_TYPE.test(token) || FLOAT_TYPE.test(token) || OTHER_TYPE.test(token) || token[0] === '%';
  }

  bits(): number {
    const { token, start } = this;
    if (!INTEGER_TYPE.test(token)) {
      if (!this.atType()) throw this.expected('a type, such as `i32`');
      if (FLOAT_TYPE.test(token)) throw this.unread(`the floating-point type ${quote(token)}`);
      if (token === 'ptr' || token === '*') throw this.unread('memory, which `ptr` points to,');
      if (token === '<') throw this.unread('a vector');
      if (token[0] === '%' && !/^%(?:"?(?:struct|union|class)\b)/.test(token))
        throw this.expected('a type, such as `i32`');
      throw this.unread(
        token === '[' ? 'an array' : token === '{' ? 'a nested structure' : `the type ${quote(token)}`,
      );
    }
    const bits = Number(this.next().slice(1));
    if (bits === 0) throw this.source.error('an integer has 1 bit or more', start);
    if (bits > LIMITS.width.most) throw this.source.error(pastLimit('width'), start);
    if (this.is('*')) throw this.unread('memory, which a pointer points to,', start);
    return bits;
  }

  type(): Type {
    if (this.skip('void')) return [];
    if (!this.skip('{')) return [this.bits()];
    const fields = [this.bits()];
    while (this.skip(',')) fields.push(this.bits());
    this.take('}');
    if (this.is('*')) throw this.unread('memory, which a pointer points to,');
    return fields;
  }

  /** A literal of an integer type. */
  integer(bits: number): bigint {
    const { start } = this;
    const value = this.number(bits);
    this.literals.set(start, { value, bits });
    return value;
  }

  /** A number that fits `bits`, as signed or as unsigned. It is given as signed. */
  number(bits: number): bigint {
    const { token, start } = this;
    if (token.length > LIMITS.constantBits.most) throw this.source.error(pastLimit('constantBits'), start);
    let value: bigint;
    if (/^-?\d+$/.test(token)) value = BigInt(token);
    else if (/^u0x[\da-fA-F]+$/.test(token)) value = BigInt(token.slice(1));
    else if (bits === 1 && (token === 'true' || token === 'false')) value = BigInt(token === 'true');
    else throw this.expected(`a value of the type \`i${bits}\``);
    const kept = BigInt.asIntN(bits, value);
    if (kept !== value && (value < 0n || value >> BigInt(bits) !== 0n))
      throw this.source.error(`${quote(token)} does not fit in \`i${bits}\``, start);
    this.next();
    return kept;
  }

  /** Reads attributes into `promises`. Those for the linker, the calling convention or memory mean nothing here. */
  attributes<Holder extends Promises>(promises: Holder): Holder {
    while (/^(?:[a-z"]|\d+$)/.test(this.token) && !this.atType()) {
      const at = this.start;
      if (
        /^(?:\d|(?:true|false|poison|undef|zeroinitializer|u0x\w+)$)/.test(this.token) &&
        'type' in promises
      )
        break;
      const word = this.next();
      if (word === 'noundef') {
        promises.noundef = true;
      } else if (word === 'range') {
        this.take('(');
        const bits = this.bits();
        const low = this.integer(bits);
        this.take(',');
        (promises.ranges ??= []).push({ bits, bounds: [[low, this.integer(bits)]], at });
        this.take(')');
      } else if (HARMLESS.test(word)) {
        if (word === 'align' || word === 'cc') this.next();
        else this.skipBrackets();
      } else {
        throw this.source.error(`expected a type or an attribute, but found ${quote(word)}`, at);
      }
    }
    return promises;
  }

  #field(bits: number): bigint | 'poison' {
    const { token } = this;
    if (token === 'undef') throw this.unread('`undef`');
    if (this.skip('poison')) return 'poison';
    if (this.skip('zeroinitializer')) return 0n;
    if (
      token[0] === '@' ||
      /^[a-z]\w+ *(?:nuw |nsw )*\(/.test(this.source.text.slice(this.start, this.start + 40))
    )
      throw this.unread('a constant expression');
    return this.integer(bits);
  }

  operand(type: Type): Operand {
    const at = this.start;
    if (type.length === 0) throw this.source.error('`void` has no values', at);
    if (this.token[0] === '%') return { type, at, name: this.name() };
    if (!this.is('{')) {
      const field = this.#field(type[0]);
      if (type.length > 1 && field !== 'poison' && field !== 0n)
        throw this.source.error(`expected a value of the type \`${describeType(type)}\``, at);
      return { type, at, fields: type.map(() => field) };
    }
    const written: number[] = [];
    const fields: (bigint | 'poison')[] = [];
    do {
      this.next();
      fields.push(this.#field(written[written.push(this.bits()) - 1]));
    } while (this.is(','));
    this.take('}');
    if (!isSameType(written, type))
      throw this.source.error(`expected a value of the type \`${describeType(type)}\``, at);
    return { type, at, fields };
  }

  typedOperand(): Operand {
    return this.operand(this.type());
  }
}

const HARMLESS = new RegExp(
  `^(?:${[
    'private|internal|external|available_externally|(?:linkonce|weak)(?:_odr)?|dso_(?:local|preemptable)|default|hidden|protected',
    'dll(?:im|ex)port|\\w*cc|cc\\d*|spir_\\w+|ptx_\\w+|amdgpu_\\w+|signext|zeroext|noext|inreg|immarg|returned',
    'noalias|nonnull|align|dereferenceable\\w*|nofpclass|addrspace|nnan|ninf|nsz|arcp|contract|afn|reassoc|fast',
  ].join('|')})$`,
);
