// Which variable is decided next: of those in recent conflicts, the most active. Each conflict weighs a little more than
// the last. An activity is the logarithm of its sum of weights, so it fits an integer.
import { heap } from '../platform/memory';
import { FREE, values } from './assignment';

/** A doubling is 2^10. */
const SCALE: i32 = 10;
const DOUBLING: i32 = 1024;
/** A variable that has been idle for so many doublings by the start of a question is left out of the queue. */
const MOST_IDLE: i32 = 2;
const FIRST_WEIGHT: i32 = 16384;
const MOST_WEIGHT: i32 = 1073741824;

export const activities = heap.vector();
/** A binary heap from place 1, and each variable's place in it, or 0. */
const queue = heap.vector();
const places = heap.vector();
let weight: i32 = 0;
let leastQueued: i32 = 0;

export function clearActivities(): void {
  activities.length = 0;
  places.length = 0;
  queue.zero(1);
  weight = FIRST_WEIGHT;
  forgetIdle();
}

export function addActivity(): void {
  activities.push(0);
  places.push(0);
}

export function forgetIdle(): void {
  leastQueued = weight - MOST_IDLE * DOUBLING;
}

function rise(variable: i32, place: i32): void {
  const activity = activities.get(variable);
  for (; place > 1; place >>= 1) {
    const parent = queue.get(place >> 1);
    if (activities.get(parent) >= activity) break;
    queue.set(place, parent);
    places.set(parent, place);
  }
  queue.set(place, variable);
  places.set(variable, place);
}

export function enqueue(variable: i32): void {
  if (activities.get(variable) < leastQueued || places.get(variable) !== 0) return;
  queue.push(variable);
  rise(variable, queue.length - 1);
}

function dequeue(): void {
  const top = queue.get(1);
  const last = queue.pop();
  const activity = activities.get(last);
  const length = queue.length;
  let place = 1;
  for (let child = 2; child < length; child = 2 * place) {
    // With no branch, which would go wrong half the time. Past the end there is still `last`, which stops the descent.
    child += (activities.get(queue.get(child)) - activities.get(queue.get(child + 1))) >>> 31;
    const variable = queue.get(child);
    if (activities.get(variable) <= activity) break;
    queue.set(place, variable);
    places.set(variable, place);
    place = child;
  }
  if (length > 1) queue.set(place, last);
  places.set(last, place);
  places.set(top, 0);
}

/** 0 if none in the queue is free. */
export function mostActive(): i32 {
  for (; queue.length > 1; dequeue()) if (values.get(2 * queue.get(1)) === FREE) return queue.get(1);
  return 0;
}

/** log(2^a + 2^w) is about the greater of the two, plus 2 to the power of minus their distance. */
export function bump(variable: i32): void {
  const activity = activities.get(variable);
  const greater = max(activity, weight);
  const distance = greater - min(activity, weight);
  const gain = (DOUBLING - ((distance & (DOUBLING - 1)) >> 1)) >> min(distance >> SCALE, 31);
  activities.set(variable, greater + gain);
  if (places.get(variable) !== 0) rise(variable, places.get(variable));
}

/** After a conflict. `growth` is in 1024ths of a doubling. */
export function decay(growth: i32): void {
  weight += growth;
  if (weight < MOST_WEIGHT) return;
  const shift = weight >> 1;
  for (let i = 0; i < activities.length; i++) activities.set(i, max(0, activities.get(i) - shift));
  weight -= shift;
  forgetIdle();
}
