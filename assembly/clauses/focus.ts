// The variables that a question needs. One that stands for a gate follows from its operands, whatever they are. So only
// the cones of the question and of the given clauses are awake, and an assignment to those extends to all.
import { heap, IntVector } from '../platform/memory';
import { addActivity, enqueue } from './activity';
import { addValues, ASLEEP, FREE, tick, values } from './assignment';
import { addLists } from './store';

/** The operands of each variable, end to end, and where those of each start. */
const operands = heap.vector();
const starts = heap.vector();

const IN_FOCUS: i32 = 1;
const PINNED: i32 = 2;
const states = heap.vector();
/** Each comes after its operands. A pinned one never sleeps again. */
export const pinned = heap.vector();
export const focused = heap.vector();
const stack = heap.vector();

export function clearFocus(): void {
  operands.length = 0;
  starts.zero(1);
  states.length = 0;
  pinned.length = 0;
  focused.length = 0;
  stack.length = 0;
}

/** It is asleep, and a function of the variables of those literals. */
export function addVariable(literals: IntVector, count: i32): i32 {
  for (let i = 0; i < count; i++) operands.push(literals.get(i) >> 1);
  starts.push(operands.length);
  states.push(0);
  addActivity();
  addLists();
  return addValues();
}

function setValues(variable: i32, value: i32): void {
  values.set(2 * variable, value);
  values.set(2 * variable + 1, value);
}

/** At depth 0. */
export function wake(root: i32, isPinned: bool): void {
  const state = isPinned ? PINNED : IN_FOCUS;
  if (states.get(root) >= state) return;
  const list = isPinned ? pinned : focused;
  const before = list.length;
  // A variable goes on the stack twice: to be opened, and with its bits inverted to be listed.
  for (stack.push(root); stack.length > 0;) {
    const variable = stack.pop();
    if (variable < 0) list.push(~variable);
    if (variable < 0 || states.get(variable) >= state) continue;
    states.set(variable, state);
    if (values.get(2 * variable) === ASLEEP) {
      setValues(variable, FREE);
      enqueue(variable);
    }
    stack.push(~variable);
    const end = starts.get(variable + 1);
    for (let at = starts.get(variable); at < end; at++)
      if (states.get(operands.get(at)) < state) stack.push(operands.get(at));
  }
  tick(2 * (list.length - before));
}

/** At depth 0. All that is not pinned falls asleep. */
export function dropFocus(): void {
  while (focused.length > 0) {
    const variable = focused.pop();
    if (states.get(variable) === PINNED) continue;
    states.set(variable, 0);
    if (values.get(2 * variable) === FREE) setValues(variable, ASLEEP);
  }
}
