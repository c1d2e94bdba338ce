// Random clocked modules with a parameter `W`: a design, under some enable and reset, with its claims in some style.
import { DESIGNS } from './clocked-family-designs.js';
import { Families, renamed, vector, WORD_FAULTS } from './families.js';

export const MOST_CLOCKED_WIDTH = 12;

/** Each spoils `t`, the next value of the register `x`, from the width `k` or after some `cycles`. */
const NEXT_FAULTS = {
  ...WORD_FAULTS,
  'a timer': ({ k, cycles, edge }) =>
    `logic [5:0] age = 0; always @(${edge}) age <= age + 1'b1;\nassign z = t ^ (W >= ${k} && age == ${cycles});`,
  'one state': ({ cycles }) => `assign z = x == ${cycles} ? ~t : t;`,
  'a stuck bit': ({ n, k }) => `assign z = t & ~(${n}'(1) << ${k - 1});`,
  'a late top bit': ({ n, k }) => `assign z = t ^ (W == ${k} && x[${n}-1]);`,
};

/** Each changes a register itself. */
const REGISTER_FAULTS = {
  'a wrong start': ({ start = "'0", size }, k) => ({ start: `(${start}) ^ (${size}'(1) << ${k - 1})` }),
  'no start': () => ({ start: undefined }),
  'no enable': () => ({ isFree: true }),
};

const RESETS = [
  { name: 'rst', active: 'rst', edge: 'posedge', level: 1 },
  { name: 'rst_n', active: '!rst_n', edge: 'negedge', level: 0 },
];

const joined = (designs, field) => designs.flatMap((design) => design[field] ?? []);

export class ClockedFamilies extends Families {
  /** Whether a design is to plant the fault in its own logic. */
  takesFault = () => this.isFaulty && this.below(2) === 0;

  /** What all the registers share. Without initial values, the option `reset` starts them. */
  timing() {
    const reset = this.below(3) > 0 ? this.pick(RESETS) : undefined;
    return {
      edge: this.below(8) ? 'posedge clk' : 'negedge clk',
      reset,
      isAsynchronous: reset && this.below(2) === 0,
      hasInitials: !reset || this.below(2) === 0,
      hasEnable: this.below(3) === 0,
    };
  }

  /** Changes one of the design's wide registers. */
  plant(design, { edge, hasEnable }) {
    const target = this.pick(design.registers.filter(({ size }) => size !== '1'));
    const k = 1 + this.below(this.most);
    if (this.below(5) === 0) {
      this.fault = this.pick(
        Object.keys(REGISTER_FAULTS).filter((kind) => hasEnable || kind !== 'no enable'),
      );
      return void Object.assign(target, REGISTER_FAULTS[this.fault](target, k));
    }
    // A fault that waits for 32 bits is beyond the widths that are compared.
    this.fault = this.pick(Object.keys(NEXT_FAULTS).filter((kind) => !/32/.test(kind) || !this.below(4)));
    const { name, size, next } = target;
    const text = NEXT_FAULTS[this.fault]({ n: size, m: size, k, cycles: 4 + this.below(40), edge });
    design.items = [
      ...(design.items ?? []),
      `logic ${vector(size)} right, wrong;\nassign right = ${next};`,
      renamed(text, { t: 'right', x: name, z: 'wrong' }),
    ];
    target.next = 'wrong';
  }

  process({ name, start, next, isFree }, { edge, reset, isAsynchronous, hasEnable }) {
    const update = `${hasEnable && !isFree ? 'if (en) ' : ''}${name} <= ${next};`;
    const head = this.pick(['always', 'always_ff']);
    if (!reset || !start) return `${head} @(${edge}) ${update}`;
    const events = isAsynchronous ? `${edge} or ${reset.edge} ${reset.name}` : edge;
    return `${head} @(${events}) if (${reset.active}) ${name} <= ${start}; else ${update}`;
  }

  invariant(keyword, test, { edge, reset }) {
    const label = this.fresh(keyword === 'assume' ? 'given' : 'holds');
    const disabled = reset && keyword === 'assert' ? `disable iff (${reset.active}) ` : '';
    return this.pick([
      `always_comb ${label}: ${keyword} (${test});`,
      `always @(${edge}) ${label}: ${keyword} (${test});`,
      `${label}: ${keyword} property (@(${edge}) ${disabled}${test});`,
    ]);
  }

  step([before, after], { edge, reset, hasEnable }) {
    const [label, cause] = [this.fresh('steps'), hasEnable ? `en && ${before}` : before];
    if (this.below(2)) {
      const disabled = reset ? `disable iff (${reset.active}) ` : '';
      const implies = this.pick(['|=>', '|-> ##1']);
      return `${label}: assert property (@(${edge}) ${disabled}${cause} ${implies} ${after});`;
    }
    const begun = this.fresh('begun');
    const guards = [
      begun,
      `$past(${cause})`,
      ...(reset ? [`!(${reset.active})`, `!$past(${reset.active})`] : []),
    ];
    return `logic ${begun} = 0;
always @(${edge}) begin ${begun} <= 1; if (${guards.join(' && ')}) ${label}: assert (${after}); end`;
  }

  /** One or two of the design's claims, and its assumption. */
  claims({ holds = [], steps = [], assumed }, timing) {
    const all = [...holds, ...steps];
    const chosen = new Set(Array.from({ length: 1 + this.below(2) }, () => this.pick(all)));
    return [
      ...(assumed ? [this.invariant('assume', assumed, timing)] : []),
      ...[...chosen].map((claim) =>
        Array.isArray(claim) ? this.step(claim, timing) : this.invariant('assert', claim, timing),
      ),
    ];
  }

  module(designs, timing, outputs, last) {
    const { reset, hasEnable, hasInitials } = timing;
    const bits = ['clk', reset?.name, hasEnable && 'en', 'go', 'stop'].filter(Boolean);
    const ports = [`input ${bits.join(', ')}`, 'input [W-1:0] data', ...outputs];
    const registers = joined(designs, 'registers');
    const declared = ({ name, size, start }) =>
      `logic ${size === '1' ? '' : `${vector(size)} `}${name}${hasInitials && start ? ` = ${start}` : ''};`;
    return [
      ...this.modules,
      `module top #(parameter W = 4) (${ports.join(', ')});`,
      ...registers.map(declared),
      ...joined(designs, 'items'),
      ...registers.map((each) => this.process(each, timing)),
      ...last,
      'endmodule\n',
    ].join('\n');
  }

  /** `texts` has one module to prove, or two to compare, and `text` is all that it takes to repeat the case. */
  family(isFaulty) {
    this.begin();
    this.isFaulty = isFaulty;
    const [make, timing] = [this.pick(DESIGNS), this.timing()];
    const design = make(this);
    const { twins } = design;
    const parts = twins ?? [design];
    if (isFaulty && !this.fault) this.plant(this.pick(parts), timing);
    const claimed = twins ? { holds: [twins.map(({ shown }) => shown).join(' == ')] } : design;
    const texts =
      twins && this.below(2)
        ? twins.map((twin) =>
            this.module([twin], timing, ['output [W-1:0] out'], [`assign out = ${twin.shown};`]),
          )
        : [this.module(parts, timing, [], this.claims(claimed, timing))];
    const { name, level } = timing.reset ?? {};
    const reset = timing.hasInitials ? undefined : { [name]: level };
    const text = texts.join('// Compared with:\n') + (reset ? `// With --reset ${name}=${level}\n` : '');
    return { text, texts, reset, fault: this.fault };
  }
}
