// A model and its witness while they are put together. The two share every gate, and differ only in the bad state.
import { DenseIntMap } from '../basics/dense-map.js';
import type { Circuit, Safety } from '../circuits/circuit.js';
import { Gates } from '../circuits/gates.js';
import { writeAiger } from '../formats/aiger/write.js';
import { type Bdd, FALSE, type Kernel, type Variable } from '../kernel/kernel.js';

/** Two circuits in ASCII AIGER. Where they are written to files, these are the paths. */
export interface Certificate {
  /** The claim, with one bad state. */
  readonly model: string;
  /** The model, with a property that is inductive and implies the model's. */
  readonly witness: string;
}

interface Source {
  readonly literal: number;
  readonly name?: string | undefined;
}

export class Draft {
  readonly gates: Gates;
  readonly inputs: Source[] = [];
  readonly latches: (Source & { readonly next: number; readonly reset: 0 | 1 | undefined })[] = [];
  readonly constraints: number[] = [];
  bad = 0;
  invariant = 1;
  /** The model as it was given, to be written gate for gate. */
  given: Safety | undefined;
  /** How many fixed points it has. */
  inductions = 0;

  constructor(poll: () => void) {
    this.gates = new Gates(poll);
  }

  /** A multiplexer for each node. */
  ofBdds(kernel: Kernel, roots: readonly Bdd[], literalOf: (variable: Variable) => number): number[] {
    const literals = new DenseIntMap<number, number>();
    literals.set(FALSE, 0);
    const of = (f: number): number => (literals.get(f >> 1) as number) ^ (f & 1);
    const nodes = kernel.nodesUnder(roots);
    for (let at = 0; at < nodes.length; at += 4)
      literals.set(
        nodes[at] >> 1,
        this.gates.mux(literalOf(nodes[at + 1] as Variable), of(nodes[at + 3]), of(nodes[at + 2])),
      );
    return roots.map(of);
  }

  /** With only the gates that are read. */
  #numbered(bad: number): Safety {
    const { gates, inputs, latches, constraints } = this;
    const used = new Uint8Array(gates.size);
    for (const root of [bad, ...constraints, ...latches.map(({ next }) => next)]) used[root >> 1] = 1;
    for (let node = gates.size - 1; node > 0; node--)
      if (used[node]) for (const operand of gates.operandsOf(node)) used[operand >> 1] = 1;
    const numbers = new Int32Array(gates.size);
    let count = 0;
    for (const { literal } of [...inputs, ...latches]) numbers[literal >> 1] = ++count;
    const move = (literal: number): number => 2 * numbers[literal >> 1] + (literal & 1);
    const operands: number[] = [];
    for (let node = 1; node < gates.size; node++) {
      if (!used[node] || numbers[node] !== 0) continue;
      operands.push(...gates.operandsOf(node).map(move));
      numbers[node] = ++count;
    }
    const circuit: Circuit = {
      inputs: inputs.map(({ name }) => ({ name })),
      latches: latches.map(({ name, next, reset }) => ({ name, next: move(next), reset })),
      gates: Int32Array.from(operands),
      outputs: [],
      constraints: constraints.map(move),
    };
    return { circuit, bad: move(bad) };
  }

  finish(): Certificate {
    const text = ({ circuit, bad }: Safety): string =>
      writeAiger({
        circuit: { ...circuit, outputs: [] },
        bad: [{ name: undefined, literal: bad }],
        justiceCount: 0,
      });
    const { circuit, bad } = this.#numbered(this.gates.or(this.bad, this.invariant ^ 1));
    // In a witness, a name could be taken for a mapping.
    const nameless = {
      ...circuit,
      inputs: circuit.inputs.map(() => ({ name: undefined })),
      latches: circuit.latches.map((latch) => ({ ...latch, name: undefined })),
    };
    return {
      model: text(this.given ?? this.#numbered(this.bad)),
      witness: `${text({ circuit: nameless, bad })}c\nWITNESS b0\n`,
    };
  }
}
