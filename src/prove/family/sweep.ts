// The values of a parameter one by one, through the fixed-size path. It serves any design, and checks the induction.
import { isSampled, type Stimulus } from '../../circuits/circuit.js';
import type { Member } from '../../formats/family.js';
import { BeyondError } from '../../words/terms/terms.js';
import { circuitMethod, replayStimulus } from '../circuit.js';
import { vacuity } from '../circuits/vacuity.js';
import { besides } from '../decider.js';
import { resetLiterals } from '../reset.js';
import type { Outcome } from '../result.js';
import { attempt, FIRST_SHARE, GIVEN_UP, type Method, NOT_YET } from '../schedule.js';
import { Board } from './board.js';
import type { Induced } from './progress.js';
import type { Question } from './question.js';

/** So many first values of a proof are decided again, if they are small. A larger first one is only made, for its errors. */
const [CHECKED, MOST_DECIDED, MOST_DECIDED_CLOCKED, MOST_MADE] = [2, 64, 4, 2048];

const widthOf = (outcome: Outcome): number => (outcome.verdict === 'refuted' ? outcome.width : Infinity);

function named(outcome: Outcome, name: string | undefined): Outcome {
  return name === undefined ? outcome : { ...outcome, name };
}

/** Of all copies, the one that fails soonest. */
function memberMethod({ copies, unknown }: Member, { budget }: Question): Method<Outcome | undefined> {
  let [next, best]: [number, Outcome | undefined] = [0, undefined];
  let open: Method<Outcome | undefined> | undefined;
  return (steps) => {
    for (; next < copies.length && !(best && widthOf(best) === 1); [next, open] = [next + 1, undefined]) {
      const { name, problem } = copies[next];
      const outcome = (open ??= circuitMethod(problem, budget, budget.options.reset))(steps);
      if (typeof outcome === 'symbol') return outcome;
      if (outcome && (!best || widthOf(outcome) < widthOf(best))) best = named(outcome, name);
    }
    if (!best && unknown !== undefined) throw new BeyondError(unknown);
    return best;
  };
}

/** At the first values it is part of the result. At a later one, which the assumptions may mean to leave out, it is a notice. */
function checkAssumptions(question: Question, value: number, { copies }: Member): void {
  const { progress, budget, notify } = question;
  if (copies.length === 0 || progress.isToldVacuous) return;
  const { circuit } = copies[0].problem;
  const cycles = besides(budget, () =>
    vacuity(circuit, resetLiterals(circuit, budget.options.reset), budget),
  );
  if (cycles === undefined) return;
  progress.isToldVacuous = true;
  if (value <= progress.every.from + CHECKED) progress.vacuous = cycles;
  notify(`at ${progress.every.name}=${value} the assumptions end every run`);
}

function note(question: Question, value: number, member: Member, outcome: Outcome | undefined): void {
  if (outcome) return question.progress.found(value, 'fails', outcome);
  question.progress.mark(value, value, 'holds');
  if (value <= question.progress.every.from + CHECKED) checkAssumptions(question, value, member);
}

/** One value, out of turn. */
export function decideOne(question: Question, value: number): Method<undefined> {
  const member = question.progress.statusOf(value) ? undefined : question.memberAt(value);
  const method = member && memberMethod(member, question);
  return (steps) => {
    const outcome = method?.(steps);
    if (typeof outcome === 'symbol') return outcome;
    return void (member && note(question, value, member, outcome));
  };
}

export function bySweep(question: Question): Method<true> {
  const { progress, budget } = question;
  const board = new Board(progress, progress.every.from + CHECKED + 1, question.racer);
  let open:
    | { readonly value: number; readonly member: Member; readonly method: Method<Outcome | undefined> }
    | undefined;
  const turn: Method<true> = (steps) => {
    for (const end = budget.work + steps; budget.work < end;) {
      const value = board.next();
      if (value === undefined) return true;
      if (open?.value !== value) {
        const member = question.memberAt(value);
        if (!member) continue;
        open = { value, member, method: memberMethod(member, question) };
      }
      const outcome = open.method(steps);
      if (typeof outcome === 'symbol') return outcome;
      note(question, value, open.member, outcome);
      board.tell(value, open.member, !outcome);
    }
    return progress.next() === undefined || NOT_YET;
  };
  function end(error: unknown): never {
    progress.isSweepOver = true;
    if (error instanceof BeyondError && open) progress.reasons.set(open.value, error.message);
    throw error;
  }
  return (steps) => attempt(() => turn(steps), end);
}

/** Notes a proof by induction, once the fixed-size path has had a short look at its first values. */
export function noteProof(question: Question, proof: Induced): void {
  const [{ progress }, { from, to }] = [question, proof];
  const mostDecided = (): number => (progress.isClocked ? MOST_DECIDED_CLOCKED : MOST_DECIDED);
  const last = Math.min(to, from < mostDecided() ? from + CHECKED - 1 : from, MOST_MADE);
  for (let value = from; value <= last; value++) {
    const member = progress.statusOf(value) ? undefined : question.memberAt(value);
    if (member?.unknown !== undefined) throw new BeyondError(member.unknown);
    const outcome =
      member && value <= mostDecided()
        ? attempt(() => memberMethod(member, question)(FIRST_SHARE))
        : GIVEN_UP;
    if (member && typeof outcome !== 'symbol') note(question, value, member, outcome);
    if (member && value === from && from > progress.every.from + CHECKED)
      checkAssumptions(question, value, member);
  }
  progress.mark(from, to, 'holds');
  if (from <= to) progress.induced.push(proof);
}

/** Notes that the design rejects a whole stretch, once the fixed-size path has found no circuit at its first value. */
export function noteRejection(question: Question, from: number, to: number, rejection: string): void {
  if (from <= MOST_MADE && question.memberAt(from)) throw question.progress.disagreement(from);
  question.progress.reject(from, to, rejection);
}

/** Whether the design fails at that value on these inputs, which are the places of the ports' ones in each cycle. */
export function replays(question: Question, value: number, cycles: readonly ReadonlySet<string>[]): boolean {
  const { budget, progress } = question;
  let best: Outcome | undefined;
  for (const { name, problem } of question.memberAt(value)?.copies ?? []) {
    const { circuit, bad } = problem;
    // A sampled assertion shows a cycle later.
    const stimulus: Stimulus = [...cycles, ...(isSampled(circuit, bad) ? [new Set<string>()] : [])].map(
      (ones) =>
        circuit.inputs.flatMap(({ place }, i) => (place !== undefined && ones.has(place) ? 1 + i : [])),
    );
    const outcome = replayStimulus(problem, stimulus, budget, budget.options.reset);
    if (outcome && (!best || widthOf(outcome) < widthOf(best))) best = named(outcome, name);
    if (best && widthOf(best) <= cycles.length) break;
  }
  if (best) progress.found(value, 'fails', best);
  return best !== undefined;
}
