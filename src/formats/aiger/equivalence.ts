import { miterOf, PortError } from '../../circuits/miter.js';
import { InputError } from '../source.js';
import type { Task } from '../task.js';
import type { Aiger } from './read.js';

/** The claim that two circuits give the same outputs for ever. */
export function equivalenceTask(a: Aiger, b: Aiger): Task {
  return {
    property: 0,
    load() {
      try {
        return { kind: 'circuit', ...miterOf(a.circuit, b.circuit) };
      } catch (error) {
        throw error instanceof PortError ? new InputError(error.message) : error;
      }
    },
  };
}
