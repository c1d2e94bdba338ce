// The twin of assembly/budget.ts, which says how it works.
import { growCacheIfBusy } from './computed-cache.js';
import { TIME, TURN } from './constants.js';
import { giveUp } from '../budget-error.js';
import type { State } from './memory.js';

export const BATCH = 4096;

export function resetBudget(k: State): void {
  k.fuel = BATCH;
  k.workBefore = 0;
  k.turnEnd = Infinity;
  k.deadline = Infinity;
}

export function limitTime(k: State, time: number): void {
  k.deadline = time;
}

export function limitTurn(k: State, steps: number): void {
  k.turnEnd = work(k) + steps;
}

export function work(k: State): number {
  return k.workBefore + (BATCH - k.fuel);
}

export function expectPause(k: State, ms: number): number {
  const time = performance.now();
  if (time + ms > k.deadline) giveUp(TIME);
  return time;
}

export function spend(k: State, steps: number): void {
  k.fuel -= steps;
  if (k.fuel < 0) refuel(k);
}

function refuel(k: State): void {
  k.workBefore = work(k);
  k.fuel = BATCH;
  if (performance.now() > k.deadline) giveUp(TIME);
  if (k.workBefore > k.turnEnd) giveUp(TURN);
  growCacheIfBusy(k, k.workBefore);
}
