// A propositional formula of AND gates, and its DIMACS. Literals are as in AIGER.

export class Formula {
  /** Two for each variable, which are 0 unless it is a gate. */
  readonly #operands = [0, 0];
  readonly #gates = new Map<number, number>();

  variable(): number {
    return this.#operands.push(0, 0) - 2;
  }

  /** Equal gates are one, so what the model and the witness share costs the solver nothing. */
  and(a: number, b: number): number {
    const [low, high] = a < b ? [a, b] : [b, a];
    if (low === 0 || low === (high ^ 1)) return 0;
    if (low === 1 || low === high) return high;
    // Each pair has a number of its own, which is exact for up to 2^26 variables.
    const key = (high * (high - 1)) / 2 + low;
    let gate = this.#gates.get(key);
    if (gate === undefined) this.#gates.set(key, (gate = this.#operands.push(low, high) - 2));
    return gate;
  }

  all(literals: readonly number[]): number {
    return literals.reduce((a, b) => this.and(a, b), 1);
  }

  equal(a: number, b: number): number {
    return this.and(this.and(a, b ^ 1) ^ 1, this.and(a ^ 1, b) ^ 1);
  }

  /** Satisfiable just if `root` can be 1, by Tseitin's clauses for the gates that it reads. Variable 1 is false. */
  dimacs(root: number): string {
    const numbers = new Int32Array(this.#operands.length / 2);
    const met = [0];
    numbers[0] = 1;
    const spelt = (literal: number): number =>
      (numbers[literal >> 1] ||= met.push(literal >> 1)) * (literal & 1 ? -1 : 1);
    const lines = ['-1 0', `${spelt(root)} 0`];
    for (const variable of met) {
      if (this.#operands[2 * variable] === 0) continue;
      const [gate, a, b] = [2 * variable, ...this.#operands.slice(2 * variable, 2 * variable + 2)].map(spelt);
      lines.push(`${-gate} ${a} 0`, `${-gate} ${b} 0`, `${gate} ${-a} ${-b} 0`);
    }
    return `p cnf ${met.length} ${lines.length}\n${lines.join('\n')}\n`;
  }
}
