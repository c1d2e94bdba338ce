// The five checks of a witness circuit, after Certifaiger's README (Froleyks, Yu, Biere and Heljanko). The first three
// show that the witness simulates the model, and the last two that its property is inductive.
import type { Aiger } from '../../formats/aiger/read.js';
import { InputError } from '../../formats/source.js';
import { Formula } from './formula.js';

interface Side {
  readonly circuit: Aiger['circuit'];
  readonly bad: number;
}

/** For each input and latch of the witness that is shared, by its node, the model's literal. */
type Mapping = ReadonlyMap<number, number>;

/** The first bad state, or without one the first output. */
export function sideOf({ circuit, bad, checksOutputs }: Aiger): Side & { readonly others: number } {
  const properties = checksOutputs ? circuit.outputs : bad;
  if (properties.length === 0) throw new InputError('the circuit has no bad state and no output');
  return { circuit, bad: properties[0].literal, others: properties.length - 1 };
}

/** By the witness's symbols of the form `= LITERAL`. With none, its first inputs and latches are the model's. */
export function mappingOf({ circuit: model }: Side, { circuit: witness }: Side): Mapping {
  const mapping = new Map<number, number>();
  [...witness.inputs, ...witness.latches].forEach(({ name }, index) => {
    if (!name?.startsWith('=')) return;
    const literal = Number(/^= *(\d+)(?:\s|$)/.exec(name)?.[1]);
    if (!(literal >= 2 && literal < 2 * (1 + model.inputs.length + model.latches.length)))
      throw new InputError(`the symbol \`${name}\` names no input or latch of the model`);
    mapping.set(1 + index, literal);
  });
  if (mapping.size > 0) return mapping;
  for (let i = 0; i < Math.min(model.inputs.length, witness.inputs.length); i++)
    mapping.set(1 + i, 2 * (1 + i));
  for (let i = 0; i < Math.min(model.latches.length, witness.latches.length); i++)
    mapping.set(1 + witness.inputs.length + i, 2 * (1 + model.inputs.length + i));
  return mapping;
}

/** A circuit in one cycle. */
class Cycle {
  readonly #literals = [0];

  /** An input or a latch is free, unless `source` gives its literal. */
  constructor(
    private readonly formula: Formula,
    private readonly side: Side,
    source: (node: number) => number | undefined = () => undefined,
  ) {
    const { inputs, latches, gates } = side.circuit;
    for (let node = 1; node <= inputs.length + latches.length; node++)
      this.#literals.push(source(node) ?? formula.variable());
    for (let at = 0; at < gates.length; at += 2)
      this.#literals.push(formula.and(this.of(gates[at]), this.of(gates[at + 1])));
  }

  of(literal: number): number {
    return this.#literals[literal >> 1] ^ (literal & 1);
  }

  get property(): number {
    return this.of(this.side.bad) ^ 1;
  }

  get constraints(): number {
    return this.formula.all(this.side.circuit.constraints.map((literal) => this.of(literal)));
  }

  #latches(counts: (node: number) => boolean): (Side['circuit']['latches'][number] & { node: number })[] {
    const { inputs, latches } = this.side.circuit;
    return latches
      .map((latch, index) => ({ ...latch, node: 1 + inputs.length + index }))
      .filter(({ node }) => counts(node));
  }

  /** That the latches that count have their reset values. */
  isReset(counts: (node: number) => boolean): number {
    return this.formula.all(
      this.#latches(counts).map(({ node, reset }) =>
        reset === undefined ? 1 : this.of(2 * node) ^ reset ^ 1,
      ),
    );
  }

  /** That the latches that count have the values that `earlier` gives them. */
  follows(earlier: Cycle, counts: (node: number) => boolean): number {
    return this.formula.all(
      this.#latches(counts).map(({ node, next }) => this.formula.equal(this.of(2 * node), earlier.of(next))),
    );
  }

  /** The next cycle, in which the latches that do not count are free. */
  next(counts: (node: number) => boolean): Cycle {
    const values = new Map(this.#latches(counts).map(({ node, next }) => [node, this.of(next)]));
    return new Cycle(this.formula, this.side, (node) => values.get(node));
  }
}

export interface Check {
  readonly name: 'reset' | 'transition' | 'property' | 'base' | 'step';
  /** What it means if the formula is satisfiable. */
  readonly failure: string;
  dimacs(): string;
}

export function checksOf(model: Side, witness: Side, mapping: Mapping): Check[] {
  const formula = new Formula();
  const sharedInModel = new Set([...mapping.values()].map((literal) => literal >> 1));
  const inModel = (node: number): boolean => sharedInModel.has(node);
  const inWitness = (node: number): boolean => mapping.has(node);
  const every = (): boolean => true;
  const beside = (cycle: Cycle): Cycle =>
    new Cycle(formula, witness, (node) =>
      mapping.has(node) ? cycle.of(mapping.get(node) as number) : undefined,
    );
  const m0 = new Cycle(formula, model);
  const m1 = m0.next(inModel);
  const [w0, w1] = [beside(m0), beside(m1)];
  // The last two are about the witness alone, whose latches a mapping could tie together.
  const alone = new Cycle(formula, witness);
  const after = alone.next(every);
  const check = (name: Check['name'], failure: string, given: number[], wanted: number[]): Check => ({
    name,
    failure,
    dimacs: () => formula.dimacs(formula.and(formula.all(given), formula.all(wanted) ^ 1)),
  });
  return [
    check(
      'reset',
      'the model can start where the witness cannot',
      [m0.isReset(inModel), m0.constraints],
      [w0.isReset(inWitness), w0.constraints],
    ),
    check(
      'transition',
      'the model can make a move that the witness cannot',
      [m0.constraints, m1.constraints, w0.constraints],
      [w1.follows(w0, inWitness), w1.constraints],
    ),
    check(
      'property',
      'the model can be bad where the witness is not',
      [m0.constraints, w0.constraints, w0.property],
      [m0.property],
    ),
    check(
      'base',
      'the witness can be bad in its first cycle',
      [alone.isReset(every), alone.constraints],
      [alone.property],
    ),
    check(
      'step',
      'the witness can go from good to bad',
      [alone.property, alone.constraints, after.constraints],
      [after.property],
    ),
  ];
}
