// Random small Verilog designs, made from a tape of numbers in which 0 is always the simplest choice.
//
// A simulator's `x` is coarser than "any value": `w | ~w` is x, though it is 1 for each value. So a signal
// here is known, or else it is wild: it may be x, and is then only moved about, never computed with.
import fc from 'fast-check';

export const INPUT_BITS = 8;

const BINARY = '+ - * & | ^ ~^ << >> <<< >>> < <= > >= == != === && ||'.split(' ');
const UNARY = '~ - ! & | ^ ~& ~| ~^'.split(' ');

class Maker {
  lines = [];
  modules = [];
  known = [];
  wild = [];
  arrays = [];
  #at = 0;

  constructor(tape) {
    this.tape = tape;
    this.hasReset = this.below(3) === 1;
  }

  below = (count) => (this.tape[this.#at++] ?? 0) % count;
  pick = (options) => options[this.below(options.length)];
  /** Runs one of the functions. */
  one = (...makers) => this.pick(makers)();

  range(width, low = this.pick([0, 0, 0, 1, 3])) {
    const high = low + width - 1;
    return { low, high, width, isAscending: this.below(4) === 3 };
  }

  rangeText = ({ low, high, isAscending }) => (isAscending ? `[${low}:${high}]` : `[${high}:${low}]`);

  declare(kind, width = 1 + this.below(5), isSigned = this.below(3) === 2) {
    const signal = { name: `v${this.lines.length}`, ...this.range(width), isSigned };
    this.lines.push(`${kind} ${isSigned ? 'signed ' : ''}${this.rangeText(signal)} ${signal.name};`);
    return signal;
  }

  constant() {
    const width = 1 + this.below(5);
    return this.pick([`${width}'d`, `${width}'sd`, '']) + this.below(2 ** width);
  }

  leaf() {
    const { name, low, width, isAscending } = this.pick(this.known);
    const from = low + this.below(width);
    // Icarus lets a select of a whole signed vector keep its sign.
    const to = from + this.below(Math.max(1, low + width - from - Number(from === low)));
    if (width === 1) return name;
    return this.pick([
      name,
      name,
      `${name}[${from}]`,
      `${name}${this.rangeText({ low: from, high: to, isAscending })}`,
    ]);
  }

  index() {
    return this.one(
      () => this.leaf(),
      () => this.pick(this.known).name,
      () =>
        `${this.leaf()} ${this.pick(['+', '-', '^'])} ${this.one(
          () => this.leaf(),
          () => this.constant(),
        )}`,
    );
  }

  /** Icarus widens the index of an array, may drop the sign of a narrow one, and checks several dimensions only as a whole. */
  indicesOf({ dimensions }, index = () => `${this.pick(['$signed', '$unsigned'])}(${this.index()}) + 0`) {
    return dimensions.map((range) =>
      dimensions.length === 1 ? index(range) : `${range.low} + {${this.leaf()}} % ${range.width}`,
    );
  }

  /** An element of an array, and the condition under which it exists. */
  element(index) {
    const array = this.pick(this.arrays);
    const indices = this.indicesOf(array, index);
    const exists = indices.map(
      (each, i) => `${each} >= ${array.dimensions[i].low} && ${each} <= ${array.dimensions[i].high}`,
    );
    return {
      ...array,
      text: array.name + indices.map((each) => `[${each}]`).join(''),
      exists: exists.join(' && '),
    };
  }

  expression(depth = 1 + this.below(3)) {
    if (depth === 0) return this.below(4) === 3 ? this.constant() : this.leaf();
    const sub = () => this.expression(depth - 1);
    const whole = () => this.pick(this.known).name;
    const binary = () => `(${sub()} ${this.pick(BINARY)} ${sub()})`;
    return this.one(
      () => this.leaf(),
      binary,
      binary,
      binary,
      () => `(${this.pick(UNARY)}${sub()})`,
      () => `(${sub()} ? ${sub()} : ${sub()})`,
      () => `{${this.leaf()}, {${1 + this.below(2)}{${this.leaf()}}}}`,
      () => `${this.pick(['$signed', '$unsigned'])}(${sub()})`,
      () => `${1 + this.below(5)}'(${sub()})`,
      () => `(${this.leaf()} ** {1'b0, ${this.leaf()}})`,
      (by = whole()) => `(${by} == 0 ? ${sub()} : ${sub()} ${this.pick(['/', '%'])} ${by})`,
      ({ name, low, high } = this.pick(this.known), at = whole()) =>
        `(${at} >= ${low} && ${at} <= ${high} ? ${name}[${at}] : ${sub()})`,
      () => {
        if (this.arrays.length === 0) return sub();
        const { text, exists, high } = this.element(({ low }) => this.pick([whole(), whole(), low]));
        return `(${exists} ? ${text}${this.pick(['', `[${high}]`])} : ${sub()})`;
      },
    );
  }

  part({ name, width }, index = () => this.index()) {
    const size = 1 + this.below(width);
    return {
      size,
      text: size === 1 ? `${name}[${index()}]` : `${name}[${index()} ${this.pick(['+:', '-:'])} ${size}]`,
    };
  }

  statement(target, operator, depth = this.below(3)) {
    const sub = () => this.statement(target, operator, depth - 1);
    if (depth === 0) return `${target()} ${operator} ${this.expression()};`;
    return this.one(
      () => `begin ${sub()} ${sub()} end`,
      () => `begin if (${this.expression()}) ${sub()} end`,
      () => `if (${this.expression()}) ${sub()} else ${sub()}`,
      () =>
        `case (${this.expression(1)}) ${this.constant()}: ${sub()} ${this.constant()}, ${this.leaf()}: ${sub()} ${this.pick(['', `default: ${sub()}`])} endcase`,
      () => {
        const item = () => `3'b${[0, 1, 2].map(() => this.pick([...'01?'])).join('')}: ${sub()}`;
        // Icarus extends a signed selector by its sign, though the items are unsigned.
        return `${this.pick(['casez', 'casex'])} ({${this.leaf()}}) ${item()} ${item()} ${item()} endcase`;
      },
    );
  }

  targetIn = (signal) => () =>
    // Icarus drops a write that starts below 0 by an unsigned index, though some of its bits exist.
    this.below(3) === 2
      ? this.part(signal, () => `$signed({1'b0, ${this.leaf()}}) - ${this.below(3)}`).text
      : signal.name;

  wire() {
    const signal = this.declare('wire');
    this.lines.push(`assign ${signal.name} = ${this.expression()};`);
    this.known.push(signal);
  }

  block() {
    const signal = this.declare('reg');
    this.lines.push(`always @* begin ${signal.name} = in; ${this.statement(this.targetIn(signal), '=')} end`);
    this.known.push(signal);
  }

  register() {
    const signal = this.declare('reg', 1 + this.below(4));
    const { name } = signal;
    this.known.push(signal);
    const body = this.statement(this.targetIn(signal), '<=');
    const reset = `if (rst) ${name} <= ${this.constant()}; else`;
    const start = this.pick([
      `(posedge clk) ${reset}`,
      `(posedge clk or posedge rst) ${reset}`,
      ...(this.hasReset ? [] : ['(posedge clk)']),
    ]);
    if (!this.hasReset) this.lines.push(`initial ${name} = ${this.constant()};`);
    this.lines.push(`always @${start} ${body}`);
  }

  array() {
    const kind = this.pick(['memory', 'registers', 'wire', 'block']);
    const array = this.declare(kind === 'wire' ? 'wire' : 'reg', 1 + this.below(3));
    const dimensions =
      this.below(4) === 3
        ? [this.range(2), this.range(2 + this.below(2))]
        : [this.range(2 + this.below(3), kind === 'registers' ? 0 : undefined)];
    this.lines.push(this.lines.pop().replace(';', ` ${dimensions.map(this.rangeText).join('')};`));
    const rows = dimensions.reduce(
      (names, { low, width }) =>
        names.flatMap((name) => Array.from({ length: width }, (_, i) => `${name}[${low + i}]`)),
      [array.name],
    );
    const filled = (operator, value) => rows.map((row) => `${row} ${operator} ${value()};`).join(' ');
    const target = () => {
      const name =
        array.name +
        this.indicesOf({ dimensions })
          .map((each) => `[${each}]`)
          .join('');
      // Icarus crashes on a write past the end of a row.
      return (
        name + this.pick(['', '', `[${array.high}]`, `[${array.low} + {${this.leaf()}} % ${array.width}]`])
      );
    };
    const targets = () => (this.below(5) === 4 ? `{${target()}, ${target()}}` : target());
    const initial = `initial begin ${filled('=', () => this.constant())} end`;
    this.lines.push(
      ...{
        memory: () => [initial, `always @(posedge clk) if (!rst) ${this.statement(targets, '<=')}`],
        registers: () => [
          initial,
          `always @(posedge clk or posedge rst) if (rst) begin ${filled('<=', () => this.constant())} end else ${this.statement(targets, '<=')}`,
        ],
        wire: () => rows.map((row) => `assign ${row} = ${this.expression(1)};`),
        block: () => [
          `always @* begin ${rows[0]} = in; ${filled('=', () => this.expression(1))} ${this.statement(target, '=')} end`,
        ],
      }[kind](),
    );
    this.arrays.push({ ...array, dimensions });
  }

  instance() {
    const [name, width] = [`sub${this.modules.length}`, 1 + this.below(4)];
    const sign = () => this.pick(['', 'signed ']);
    const [step, isClocked] = [
      `x ${this.pick(BINARY)} ${this.pick(['z', 'W', "2'sd3"])}`,
      this.below(2) === 1,
    ];
    this.modules
      .push(`module ${name} #(parameter W = 1) (input clk, rst, input ${sign()}[W-1:0] x, z, output ${sign()}[W-1:0] y);
  ${isClocked ? `reg [W-1:0] r = 0; always @(posedge clk) r <= rst ? 0 : ${step}; assign y = r;` : `assign y = ${step};`}
endmodule`);
    const operands = [0, 1].map(() => {
      const operand = this.declare('wire', this.pick([width, 1 + this.below(5)]));
      this.lines.push(`assign ${operand.name} = ${this.expression(1)};`);
      return operand.name;
    });
    const output = this.declare('wire', width);
    this.lines.push(`${name} #(${width}) u${this.modules.length} (clk, rst, ${operands}, ${output.name});`);
    this.known.push(output);
  }

  /** It has just the width of what makes its x, since a copy of an x bit is no new x. */
  wildWire() {
    const earlier = this.wild.length > 0 && this.pick(this.wild);
    const { size, text } = this.one(
      () => ({
        size: 1 + this.below(4),
        text: `${this.expression(1)} ${this.pick(['/', '%'])} ${this.leaf()}`,
      }),
      () => this.part(this.pick(this.known)),
      () => ({ size: 3, text: `$signed(${this.leaf()}) ** ${this.pick(this.known).name}` }),
      () => ({ size: 3, text: `${this.expression(1)} ? 3'b1x0 : ${this.leaf()}` }),
      ...(earlier ? [() => ({ size: earlier.width + 1, text: `{${earlier.name}, ^${this.leaf()}}` })] : []),
      ...this.arrays.flatMap(() => [
        ({ width, text } = this.element()) => ({ size: width, text }),
        (element = this.element()) => this.part({ ...element, name: element.text }),
      ]),
    );
    const isStored = !this.hasReset && this.below(4) === 3;
    const signal = this.declare(isStored ? 'reg' : 'wire', size, false);
    this.lines.push(
      isStored
        ? `initial ${signal.name} = 0; always @(posedge clk) ${signal.name} <= ${text};`
        : `assign ${signal.name} = ${text};`,
    );
    this.wild.push(signal);
  }

  make() {
    for (let from = 0; from < INPUT_BITS;) {
      const signal = this.declare('wire', Math.min(INPUT_BITS - from, 2 + this.below(3)));
      this.lines.push(`assign ${signal.name} = in >> ${from};`);
      this.known.push(signal);
      from += signal.width;
    }
    const inputs = this.known.length;
    for (let items = 1 + this.below(7); items > 0; items--)
      this[this.pick(['wire', 'block', 'register', 'array', 'instance', 'wildWire', 'wildWire'])]();
    if (this.arrays.length > 0) this.wildWire();
    const { modules, lines, hasReset } = this;
    return { modules, lines, hasReset, probes: [...this.known.slice(inputs), ...this.wild] };
  }
}

/** The lines of a module with the inputs `clk`, `rst` and `in`, the modules that they use, and the signals worth watching. */
export const designs = fc
  .array(fc.noBias(fc.nat(719)), { minLength: 600, maxLength: 600 })
  .map((tape) => new Maker(tape).make());
