// The twin of assembly/refine.ts, which says how it works.
import { spend } from './budget.js';
import { freshKey } from './computed-cache.js';
import { NONE } from './constants.js';
import { addLabel, labelOf } from './labels.js';
import type { State } from './memory.js';
import { replaceLeaves } from './relabel.js';
import { leaves } from './traverse.js';

const BLOCK = 0;
const PLACE = 1;
const FIRST_LINK = 2;
const NEXT = 3;
const OCCUPANT = 4;
const START = 5;
const END = 6;
const DIRTY = 7;
const HEAD = 8;
const SIZE = 9;
const FIELDS = 10;

function field(k: State, row: number, name: number): number {
  return k.partition.get(row * FIELDS + name);
}

function setField(k: State, row: number, name: number, value: number): void {
  k.partition.set(row * FIELDS + name, value);
}

function put(k: State, descriptor: number, place: number): void {
  setField(k, descriptor, PLACE, place);
  setField(k, place, OCCUPANT, descriptor);
}

function markDirty(k: State, descriptor: number): void {
  const block = field(k, descriptor, BLOCK);
  const firstClean = field(k, block, START) + field(k, block, DIRTY);
  if (field(k, descriptor, PLACE) < firstClean) return;
  if (field(k, block, DIRTY) === 0) k.dirtyBlocks.push(block);
  put(k, field(k, firstClean, OCCUPANT), field(k, descriptor, PLACE));
  put(k, descriptor, firstClean);
  setField(k, block, DIRTY, field(k, block, DIRTY) + 1);
}

function joinPart(k: State, descriptor: number, signature: number): void {
  let part = labelOf(k.signatureIndex, k.signatures, signature);
  if (part === NONE) {
    part = k.signatures.length;
    addLabel(k.signatureIndex, k.signatures, signature);
    setField(k, part, HEAD, NONE);
    setField(k, part, SIZE, 0);
  }
  setField(k, descriptor, NEXT, field(k, part, HEAD));
  setField(k, part, HEAD, descriptor);
  setField(k, part, SIZE, field(k, part, SIZE) + 1);
}

function settle(k: State, start: number, end: number, block: number): void {
  if (block === NONE) {
    block = k.blockCount++;
    for (let place = start; place < end; place++) {
      const descriptor = field(k, place, OCCUPANT);
      setField(k, descriptor, BLOCK, block);
      k.replacements.set(descriptor, k.labelled.get(block));
      k.results.push(descriptor);
    }
  }
  setField(k, block, START, start);
  setField(k, block, END, end);
  setField(k, block, DIRTY, 0);
}

function split(k: State, block: number): void {
  let place = field(k, block, START);
  const end = field(k, block, END);
  let staying = NONE;
  let largest = end - place - field(k, block, DIRTY);
  for (let part = 0; part < k.signatures.length; part++) {
    if (field(k, part, SIZE) <= largest) continue;
    staying = part;
    largest = field(k, part, SIZE);
  }
  k.results.length = 0;
  for (let part = 0; part < k.signatures.length; part++) {
    const start = place;
    for (let descriptor = field(k, part, HEAD); descriptor !== NONE; descriptor = field(k, descriptor, NEXT))
      put(k, descriptor, place++);
    settle(k, start, place, part === staying ? block : NONE);
  }
  if (place < end) settle(k, place, end, staying === NONE ? block : NONE);
  k.signatures.length = 0;
  for (let i = 0; i < k.results.length; i++) {
    for (let link = field(k, k.results.get(i), FIRST_LINK); link !== NONE; link = k.links.get(link + 1))
      markDirty(k, k.links.get(link));
  }
  spend(k, k.results.length + 1);
}

function linkPredecessors(k: State, count: number): void {
  k.links.length = 0;
  for (let descriptor = 0; descriptor < count; descriptor++) {
    leaves(k, k.parameters.get(3 * descriptor + 2));
    for (let i = 0; i < k.results.length; i++) {
      const target = labelOf(k.labels, k.labelled, k.results.get(i));
      if (target === NONE) continue;
      k.links.push(descriptor);
      k.links.push(field(k, target, FIRST_LINK));
      setField(k, target, FIRST_LINK, k.links.length - 2);
    }
  }
}

export function refine(k: State): void {
  const count = (k.parameters.length / 3) | 0;
  k.partition.zero(count * FIELDS);
  k.labelled.length = 0;
  k.replacements.length = 0;
  k.signatures.length = 0;
  k.dirtyBlocks.length = 0;
  for (let descriptor = 0; descriptor < count; descriptor++) {
    addLabel(k.labels, k.labelled, k.parameters.get(3 * descriptor));
    k.replacements.push(k.parameters.get(0));
    setField(k, descriptor, FIRST_LINK, NONE);
    put(k, descriptor, descriptor);
    joinPart(k, descriptor, k.parameters.get(3 * descriptor + 1));
  }
  linkPredecessors(k, count);
  k.blockCount = 1;
  setField(k, 0, END, count);
  setField(k, 0, DIRTY, count);
  split(k, 0);
  for (let descriptor = 0; descriptor < count; descriptor++) markDirty(k, descriptor);

  while (k.dirtyBlocks.length > 0) {
    const block = k.dirtyBlocks.pop();
    const key = freshKey(k);
    for (let i = 0; i < field(k, block, DIRTY); i++) {
      const descriptor = field(k, field(k, block, START) + i, OCCUPANT);
      joinPart(k, descriptor, replaceLeaves(k, k.parameters.get(3 * descriptor + 2), key));
    }
    split(k, block);
  }
  k.results.length = 0;
  for (let descriptor = 0; descriptor < count; descriptor++) k.results.push(field(k, descriptor, BLOCK));
}
