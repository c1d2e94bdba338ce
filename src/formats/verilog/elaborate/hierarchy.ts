// Goes through the items of each scope from the top down, and gives their processes.
import {
  MOST_STEP,
  MOST_STRETCHES,
  named,
  OpenSizeError,
  plus,
  ROUND,
  type Rounds,
} from '../../../families/sizes.js';
import type { Process } from '../design/design.js';
import { RejectedError } from '../design/rejection.js';
import type * as syntax from '../parse/syntax.js';
import { notLinear, onLine, linearAt, UnmodelledError } from '../place.js';
import { assignmentOf, netTarget } from './assignments.js';
import { connect, gate } from './connections.js';
import { defparam } from './parameters.js';
import { processOf } from './processes.js';
import type { Context, Entity, Scope, Scoped } from './scope.js';
import { ignoreDelay, statementOf } from './statements.js';
import { report } from './system-tasks.js';
import { variableOf } from './variables.js';

/** In order, so that a long chain of them takes no stack. What has no model matters only if it is used. */
function evaluate(scope: Scope, { declarators }: syntax.Parameters): void {
  for (const { name } of declarators)
    try {
      void scope.names.get(name)?.entity;
    } catch (error) {
      if (!(error instanceof UnmodelledError || error instanceof OpenSizeError)) throw error;
    }
}

function processesOf(scope: Scope, item: syntax.Item): Process[] | Process | undefined {
  const { at } = item;
  switch (item.kind) {
    case 'assign': {
      const made = assignmentOf(scope, item);
      const target = netTarget(scope, made.target);
      return { kind: 'continuous', at, assignment: target === made.target ? made : { ...made, target } };
    }
    case 'gate':
      return gate(scope, item);
    case 'process':
      return processOf(scope, item);
    case 'check':
      return {
        kind: 'combinational',
        at,
        listed: undefined,
        body: statementOf(scope, item, { within: 'combinational', labels: [] }),
      };
    case 'variables':
      for (const declarator of item.declarators) variableOf(scope, item, declarator);
      return undefined;
    case 'parameters':
      return void evaluate(scope, item);
    case 'ignoredDelay':
      return void ignoreDelay(scope, at);
    case 'report':
      return void report(scope, item.call);
    case 'unmodelled':
      if (item.name === undefined) throw new UnmodelledError(item.what, at);
      return undefined;
    default:
      return undefined;
  }
}

export class Walk {
  readonly instances: Scope[] = [];
  readonly binds: Scoped<syntax.Bind>[] = [];

  constructor(
    private readonly context: Context,
    private readonly onInstance: (unit: syntax.Unit, path: string) => void,
  ) {}

  /** Each stretch of rounds that elaborate alike is elaborated once. */
  *#rounds({ origin, step, goesOn, at }: Extract<Entity, { kind: 'rounds' }>): Generator<Process> {
    const [{ stretch, bodies }, way] = [this.context, step > 0 ? 1 : -1] as const;
    let first = origin;
    for (let count = 0; goesOn(first); count++) {
      if (count === MOST_STRETCHES || Math.abs(step) > MOST_STEP)
        throw new OpenSizeError('the rounds of a loop are not alike');
      const rounds: Rounds = { first, step: way, last: way * 2 ** 31 };
      let processes: Process[];
      try {
        processes = stretch.within(rounds, () => {
          const own = goesOn(named(ROUND)) ? [...this.through(at(named(ROUND)))] : [];
          for (let body; (body = bodies.pop());) body();
          return own;
        });
      } catch (error) {
        // The rounds that a step leaves out are elaborated too, and their word counts for nothing.
        if (!(error instanceof RejectedError) || Math.abs(step) === 1) throw error;
        throw notLinear(`${onLine('the rejection', error.at)} may be in a round that its loop steps over`);
      }
      for (const process of processes)
        yield { ...process, rounds: { first, last: rounds.last, origin, step } };
      first = plus(rounds.last, way);
    }
    for (let more = 1; more < Math.abs(step); more++)
      if (goesOn(plus(first, more, way))) throw new OpenSizeError('a loop may step over its end');
  }

  *through(entity: Entity): Generator<Process> {
    if (entity.kind === 'rounds') yield* this.#rounds(entity);
    if (entity.kind === 'scopes')
      for (const element of entity.elements.values()) yield* this.through(element);
    if (entity.kind !== 'scope') return;
    const { scope } = entity;
    const { context, instance, items } = scope;
    for (const item of items) if (item.kind === 'defparam') defparam(scope, item.target, item.value);
    if (instance) {
      this.instances.push(scope);
      this.onInstance(instance.unit, scope.path);
      for (const each of instance.unit.parameters ?? []) evaluate(scope, each);
      yield* connect(scope, instance);
      yield* scope.pending.splice(0);
    }
    for (const item of items) {
      context.poll();
      const part = scope.parts?.get(item);
      if (part) yield* this.through(linearAt(item.at, () => part.entity));
      if (item.kind === 'bind') this.binds.push({ scope, syntax: item });
      const made = linearAt(item.at, () => processesOf(scope, item));
      if (scope.pending.length > 0) yield* scope.pending.splice(0);
      if (Array.isArray(made)) yield* made;
      else if (made) yield made;
    }
  }
}
