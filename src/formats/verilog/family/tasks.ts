// The claims of `--every`. All copies of an assertion that differ only by their indices are one claim.
import { LIMITS } from '../../../basics/limits.js';
import { countNodes } from '../../../circuits/circuit.js';
import { equivalence } from '../../aiger/equivalence.js';
import { assertionsAmong } from '../../aiger/read.js';
import type { Every, FamilyProblem, Member, Rejection, Span } from '../../family.js';
import { InputError, quote } from '../../source.js';
import { type Notify, type Task, unknownTask } from '../../task.js';
import type { Compiled } from '../compile.js';
import type { Check } from '../design/design.js';
import { nameOf } from '../lower/checks.js';
import { inOrder, numbered } from '../order.js';
import type { Check as CheckSyntax, Unit } from '../parse/syntax.js';
import { placeOf } from '../place.js';
import { OpenDesigns, type OpenSpan, type Side } from './open-designs.js';
import type { System } from './system.js';

/** So many values are tried for one that the design takes, and so many stretches for assertions that only they have. */
const [MOST_REJECTED, FEW_SPANS, MOST_SPANS] = [64, 12, 80];

const starred = (name: string): string => name.replace(/\[-?\d+\]/g, '[*]');

interface Claim {
  readonly name: string;
  readonly syntax: CheckSyntax | undefined;
  readonly at: Check['at'];
  readonly path: string | undefined;
}

class Claims {
  readonly all: Claim[] = [];

  add(check: Check, name: string): void {
    const [{ at, syntax }, path] = [check, starred(check.path)];
    if (!this.all.some((each) => each.at === at && each.path === path))
      this.all.push({ name: starred(name), syntax, at, path });
  }

  /** A copy in an instance that no value so far has had counts as one of the same text, so that none is ever lost. */
  of({ at, path }: Check): Claim {
    const own = this.all.filter((each) => each.at === at);
    return own.find((each) => each.path === starred(path)) ?? own[0] ?? this.all[0];
  }
}

function opened(sides: readonly Side[], every: Every): OpenDesigns {
  const { name } = every;
  const names = [...new Set(sides.flatMap(({ design }) => design.parameters))];
  if (!names.includes(name)) {
    const advice = names.length > 0 ? `its parameters are ${names.join(', ')}` : 'it has none';
    throw new InputError(`--every needs a parameter of the top, and ${quote(name)} is none: ${advice}`);
  }
  if (sides.some(({ parameters }) => name in parameters))
    throw new InputError(`${quote(name)} has both -G and --every`);
  return new OpenDesigns(sides, every);
}

function problemOf(
  designs: OpenDesigns,
  memberOf: (sides: readonly Compiled[]) => Pick<Member, 'copies' | 'unknown' | 'notices'>,
  goalIn: (system: System) => number | string,
): FamilyProblem {
  return {
    kind: 'family',
    every: designs.every,
    memberAt(value, poll): Member | Rejection {
      const found = designs.at(value, poll);
      if (found instanceof InputError) throw found;
      if (!Array.isArray(found)) return found;
      const size = found.reduce((sum, { circuit }) => sum + countNodes(circuit), 0);
      return {
        ...memberOf(found),
        size,
        isClocked: found.some(({ circuit }) => circuit.clock !== undefined),
      };
    },
    spanFrom(value, poll, evenIfShort): Span {
      const span = designs.spanFrom(value, poll, evenIfShort);
      if (!('machine' in span)) return span;
      const [{ stretch, machine }, goal] = [span, goalIn(span)];
      return typeof goal === 'string' ? { stretch, reason: goal } : { stretch, machine, goal };
    },
  };
}

export function equivalenceFamily(
  sides: readonly Side[],
  every: Every,
  names: readonly string[],
): FamilyProblem {
  return problemOf(
    opened(sides, every),
    (compiled) => {
      const notices: string[] = [];
      const problem = equivalence(
        compiled.map((each) => each.aiger()),
        names,
        (notice) => notices.push(notice),
      );
      return { copies: [{ name: undefined, problem }], unknown: undefined, notices };
    },
    ({ differs }) => differs,
  );
}

/** With no `claim` it has every assertion, and only the sweep decides it. */
function claimFamily(designs: OpenDesigns, claims: Claims, claim?: Claim): FamilyProblem {
  const isOwn = (check: Check): boolean => !claim || claims.of(check) === claim;
  return problemOf(
    designs,
    ([{ circuit, bad, unchecked, notices }]) => ({
      copies: bad
        .filter(({ check }) => isOwn(check))
        .map(({ name, check, literal, initial, asWords }) => ({
          name: check.at === claim?.at && check.path === claim.path && !name.includes('[') ? undefined : name,
          problem: { kind: 'circuit', circuit, bad: literal, others: assertionsAmong(bad), initial, asWords },
        })),
      unknown: unchecked.find(({ check }) => isOwn(check))?.reason,
      notices,
    }),
    ({ machine, assertions }) => {
      if (!claim) return 'no value has been found that the design takes';
      const own = assertions.filter(({ check }) => isOwn(check));
      for (const { check } of own) if (check.form === 'unmodelled') return check.reason;
      if (own.some(({ isInitial }) => isInitial) && Object.keys(designs.reset).length > 0)
        return 'it is about the first cycle alone, in which --reset checks nothing';
      return machine.rows.family.gates.any(own.map(({ event }) => event));
    },
  );
}

/** The first two values that the design takes. It stops at an error. */
function samplesOf(designs: OpenDesigns, poll: () => void): Compiled[] {
  const { from, to = Infinity } = designs.every;
  const samples: Compiled[] = [];
  for (let [value, spans] = [from, 0]; value <= to && samples.length < 2 && spans < MOST_REJECTED; value++) {
    const found = designs.at(value, poll);
    if (found instanceof InputError) break;
    if (Array.isArray(found)) samples.push(found[0]);
    else {
      const span = designs.spanFrom(value, poll);
      spans++;
      if ('rejection' in span) value = span.stretch.to;
      if (value === Infinity) break;
    }
  }
  return samples;
}

/** Gives each stretch to `visit`, or else each of its values. What is costly is done only if `isWanted`. False if some value may have been missed. */
function survey(
  designs: OpenDesigns,
  poll: () => void,
  visit: (found: OpenSpan | Compiled) => void,
  isWanted: () => boolean,
): boolean {
  const { from, to = Infinity } = designs.every;
  for (let [value, count] = [from, 0]; value <= Math.min(to, LIMITS.width.most); value++) {
    if (++count > MOST_SPANS) return false;
    const span = designs.spanFrom(value, poll);
    const isCostly =
      span.stretch.logarithms > 0 || ('reason' in span && span.reason !== undefined) || count > FEW_SPANS;
    if (isCostly && !isWanted()) return false;
    const found = 'reason' in span ? designs.at(value, poll) : undefined;
    if (found instanceof InputError) return true;
    if (Array.isArray(found)) visit(found[0]);
    if (found) continue;
    visit(span);
    value = span.stretch.to;
  }
  return true;
}

export function familyTasks(side: Side, every: Every, poll: () => void, notify: Notify): Task[] {
  const designs = opened([side], every);
  const [claims, made, built] = [new Claims(), new Set<CheckSyntax>(), new Set<Unit>()];
  function visit(found: OpenSpan | Compiled): void {
    if ('assertions' in found) for (const { check } of found.assertions) claims.add(check, nameOf(check, []));
    if ('stretch' in found) return;
    for (const { check, name } of [...found.bad, ...found.unchecked]) claims.add(check, name);
    for (const check of found.made) made.add(check);
    for (const unit of found.built) built.add(unit);
  }
  const samples = samplesOf(designs, poll);
  // Its own sweep comes to the error, or finds that no value is left.
  if (samples.length === 0) return [{ load: () => claimFamily(designs, claims) }];
  samples.forEach(visit);
  const unseen = (): CheckSyntax[] =>
    side.design.liveChecks.filter(
      (check) => check.role === 'assert' && !claims.all.some(({ syntax }) => syntax === check),
    );
  if (!survey(designs, poll, visit, () => unseen().length > 0 || claims.all.length === 0))
    for (const syntax of unseen())
      claims.all.push({ name: syntax.label ?? placeOf(syntax.at), syntax, at: syntax.at, path: undefined });
  for (const { syntax } of claims.all) if (syntax) made.add(syntax);

  const outside = side.design.accounted(made, built, notify);
  const ordered = inOrder(claims.all, side.design.liveChecks);
  const names = numbered([...ordered, ...outside]);
  return [
    ...ordered.map((claim): Task => ({
      load: () => claimFamily(designs, claims, claim),
    })),
    ...outside.map(({ reason }) => unknownTask(reason)),
  ].map((task, property) => ({ ...task, name: names[property], property }));
}
