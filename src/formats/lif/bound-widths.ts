// A bound name is as wide as the words that it meets. Unlike a literal it is one value, so it has one width, and shares
// that with whatever is made of it and of literals, and with each other bound name that it meets.
import { isCast, operandsOf, resultWidth, type Term } from '../../words/terms/terms.js';
import { ANY, BOOL, join, type Width, WidthError } from '../../words/terms/widths.js';
import { type InputError, located, type Source } from '../source.js';

interface Group {
  /** The first of its variables. */
  readonly variable: number;
  readonly members: readonly number[];
  /** The different widths of the words that they meet. */
  readonly met: readonly Width[];
}

/** Among a term and its operands, the words that must have one width. */
function alikeAt(terms: readonly Term[], index: number): number[] {
  const term = terms[index];
  if (isCast(term.operation) || term.operation === 'beyond') return [];
  return [index, ...operandsOf(term)].filter((each) => terms[each].width !== BOOL);
}

function groupsOf(terms: readonly Term[]): Group[] {
  const variables = terms.flatMap(({ operation, width }, index) =>
    operation === 'bound' && width === ANY ? index : [],
  );
  if (variables.length === 0) return [];
  const meetings = terms.map((): number[][] => []);
  for (const index of terms.keys()) {
    const alike = alikeAt(terms, index);
    for (const each of alike) if (terms[each].width === ANY) meetings[each].push(alike);
  }
  // Only a term that reads a variable takes on its width, and not the literal beside that variable.
  const left = new Set(variables);
  const users = terms.map((): number[] => []);
  for (const [index, { width }] of terms.entries())
    if (width === ANY) for (const operand of alikeAt(terms, index).slice(1)) users[operand].push(index);
  for (const index of left) for (const user of users[index]) left.add(user);

  return variables.flatMap((variable) => {
    if (!left.delete(variable)) return [];
    const members = [variable];
    const met = new Set<Width>();
    for (const member of members) {
      for (const other of meetings[member].flat()) {
        if (left.delete(other)) members.push(other);
        else if (terms[other].width !== ANY) met.add(terms[other].width);
      }
    }
    return { variable, members, met: [...met] };
  });
}

function mixture(source: Source, terms: readonly Term[], { variable, met }: Group): InputError | undefined {
  try {
    met.reduce(join, ANY);
    return undefined;
  } catch (error) {
    if (!(error instanceof WidthError)) throw error;
    return source.error(`a bound name has one width, and ${error.message}`, terms[variable].at);
  }
}

/** An error for each variable that meets two widths, by its term. */
export function mixedVariables(source: Source, terms: readonly Term[]): [number, InputError][] {
  return groupsOf(terms).flatMap((group): [number, InputError][] => {
    const error = mixture(source, terms, group);
    return error ? [[group.variable, error]] : [];
  });
}

/** Gives the variables of a cone their widths, which is `ambient` for those that meet no word. */
export function sizeVariables(source: Source, terms: readonly Term[], ambient: Width): void {
  const sized = new Set<number>();
  for (const group of groupsOf(terms)) {
    const error = mixture(source, terms, group);
    if (error) throw error;
    for (const member of group.members) {
      terms[member].width = group.met[0] ?? ambient;
      sized.add(member);
    }
  }
  for (const { operation, a, b, c, width, at } of terms) {
    try {
      if (isCast(operation) && sized.has(a)) resultWidth(terms, operation, a, b, c, width);
    } catch (error) {
      throw located(error, source, at);
    }
  }
}
