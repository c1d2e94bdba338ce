// Work is counted in steps of the operations. The clock is read once in a batch of them.
import { giveUp, now } from '../platform/host';
import { heap } from '../platform/memory';
import { BATCH, SHARE, TIME, TURN } from '../platform/resources';
import { growCacheIfBusy, passOver } from './computed-cache';

let fuel: i32 = 0;
let workBefore: f64 = 0;
let turnEnd: f64 = 0;
let shareEnd: f64 = 0;
let deadline: f64 = 0;

export function resetBudget(): void {
  fuel = BATCH;
  workBefore = 0;
  turnEnd = Infinity;
  shareEnd = Infinity;
  deadline = Infinity;
}

/** `time` is on the clock of `now`. */
export function limitTime(time: f64): void {
  deadline = time;
}

export function limitMemory(bytes: f64): void {
  heap.limit(bytes);
}

export function usedBytes(): f64 {
  return heap.usedBytes();
}

/** Gives up once about `steps` more have been made, so that searches can take turns. */
export function limitTurn(steps: f64): void {
  turnEnd = work() + steps;
}

/** The same for a whole method, with all the turns of its searches. */
export function limitShare(steps: f64): void {
  shareEnd = work() + steps;
}

/** The value of `work` at which the share is spent. */
export function shareLimit(): f64 {
  return shareEnd;
}

export function work(): f64 {
  return workBefore + ((BATCH - fuel) as f64);
}

/** Gives up now, ahead of work that cannot be interrupted, if that would end after the deadline. Returns the time. */
export function expectPause(ms: f64): f64 {
  const time = now();
  if (time + ms > deadline) giveUp(TIME);
  return time;
}

/** For work that makes no BDD, and cannot stop here. The next `spend` gives up for it if need be. */
export function charge(steps: i32): void {
  passOver(steps);
  fuel -= steps;
}

/** The host calls it too, for work that was done outside the kernel. */
export function spend(steps: i32): void {
  fuel -= steps;
  if (fuel < 0) refuel();
}

function refuel(): void {
  workBefore = work();
  fuel = BATCH;
  if (now() > deadline) giveUp(TIME);
  if (workBefore > shareEnd) giveUp(SHARE);
  if (workBefore > turnEnd) giveUp(TURN);
  growCacheIfBusy(workBefore);
}
