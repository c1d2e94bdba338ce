// Partition refinement: which tentative descriptors are the same function (section 6.2), for all
// pairs at once. A descriptor's signature is its LIBDD with each leaf replaced by a token for the
// leaf's block. A block splits by signature, and only descriptors that point at one that has moved
// need another look. The largest part of a block stays put, so each descriptor moves at most log n times.
import { spend } from '../bdd/budget';
import { freshKey } from '../bdd/computed-cache';
import { Bdd, BddList, NONE } from '../bdd/edges';
import { leaves } from '../bdd/traverse';
import { heap, IntVector } from '../platform/memory';
import { addLabel, labelled, labelOf, labels } from './labels';
import { replaceLeaves, replacements } from './relabel';

// One table holds four things, since there are never more places, blocks or parts than descriptors.
// For a descriptor: its block, its place, its first link to a predecessor, and the next of its part.
const BLOCK: i32 = 0;
const PLACE: i32 = 1;
const FIRST_LINK: i32 = 2;
const NEXT: i32 = 3;
// For a place: the descriptor there. A block is a run of places, with those to look at again first.
const OCCUPANT: i32 = 4;
const START: i32 = 5;
const END: i32 = 6;
const DIRTY: i32 = 7;
// For a part of the block that is being split: its first descriptor and its size.
const HEAD: i32 = 8;
const SIZE: i32 = 9;
const FIELDS: i32 = 10;

const partition = heap.vector();
/** Chains of predecessors: a descriptor, and then the place of the next link. */
const links = heap.vector();
const dirtyBlocks = heap.vector();
const signatures = heap.vector();
const signatureIndex = heap.vector();
/** The descriptors that a split has moved. At the end, the block of each descriptor. */
const results = heap.vector();
let blockCount: i32 = 0;

function field(row: i32, name: i32): i32 {
  return partition.get(row * FIELDS + name);
}

function setField(row: i32, name: i32, value: i32): void {
  partition.set(row * FIELDS + name, value);
}

function put(descriptor: i32, place: i32): void {
  setField(descriptor, PLACE, place);
  setField(place, OCCUPANT, descriptor);
}

function markDirty(descriptor: i32): void {
  const block = field(descriptor, BLOCK);
  const firstClean = field(block, START) + field(block, DIRTY);
  if (field(descriptor, PLACE) < firstClean) return;
  if (field(block, DIRTY) === 0) dirtyBlocks.push(block);
  put(field(firstClean, OCCUPANT), field(descriptor, PLACE));
  put(descriptor, firstClean);
  setField(block, DIRTY, field(block, DIRTY) + 1);
}

function joinPart(descriptor: i32, signature: Bdd): void {
  let part = labelOf(signatureIndex, signatures, signature);
  if (part === NONE) {
    part = signatures.length;
    addLabel(signatureIndex, signatures, signature);
    setField(part, HEAD, NONE);
    setField(part, SIZE, 0);
  }
  setField(descriptor, NEXT, field(part, HEAD));
  setField(part, HEAD, descriptor);
  setField(part, SIZE, field(part, SIZE) + 1);
}

/** Makes a run of places into `block`, or into a new block whose descriptors are listed in the results. */
function settle(start: i32, end: i32, block: i32): void {
  if (block === NONE) {
    block = blockCount++;
    for (let place = start; place < end; place++) {
      const descriptor = field(place, OCCUPANT);
      setField(descriptor, BLOCK, block);
      replacements.set(descriptor, labelled.get(block));
      results.push(descriptor);
    }
  }
  setField(block, START, start);
  setField(block, END, end);
  setField(block, DIRTY, 0);
}

/** Splits off the parts that `joinPart` has gathered. A clean descriptor points at no new block, so it is in none of them. */
function split(block: i32): void {
  let place = field(block, START);
  const end = field(block, END);
  let staying = NONE;
  let largest = end - place - field(block, DIRTY);
  for (let part = 0; part < signatures.length; part++) {
    if (field(part, SIZE) <= largest) continue;
    staying = part;
    largest = field(part, SIZE);
  }
  results.length = 0;
  for (let part = 0; part < signatures.length; part++) {
    const start = place;
    for (let descriptor = field(part, HEAD); descriptor !== NONE; descriptor = field(descriptor, NEXT))
      put(descriptor, place++);
    settle(start, place, part === staying ? block : NONE);
  }
  if (place < end) settle(place, end, staying === NONE ? block : NONE);
  signatures.length = 0;
  for (let i = 0; i < results.length; i++) {
    for (let link = field(results.get(i), FIRST_LINK); link !== NONE; link = links.get(link + 1))
      markDirty(links.get(link));
  }
  spend(results.length + 1);
}

function linkPredecessors(libdds: BddList): void {
  links.length = 0;
  for (let descriptor = 0; descriptor < libdds.length; descriptor++) {
    const successors = leaves(libdds.get(descriptor));
    for (let i = 0; i < successors.length; i++) {
      const target = labelOf(labels, labelled, successors.get(i));
      if (target === NONE) continue;
      links.push(descriptor);
      links.push(field(target, FIRST_LINK));
      setField(target, FIRST_LINK, links.length - 2);
    }
  }
}

/**
 * A number for each descriptor, the same for equal functions. A leaf that is none of `metas` is taken
 * to differ from every other.
 */
export function refine(metas: BddList, bases: BddList, libdds: BddList): IntVector {
  const count = metas.length;
  partition.zero(count * FIELDS);
  labelled.length = 0;
  replacements.length = 0;
  signatures.length = 0;
  dirtyBlocks.length = 0;
  for (let descriptor = 0; descriptor < count; descriptor++) {
    // Any distinct leaves will do as tokens: block b has the Meta-BDD of descriptor b.
    addLabel(labels, labelled, metas.get(descriptor));
    replacements.push(metas.get(0));
    setField(descriptor, FIRST_LINK, NONE);
    put(descriptor, descriptor);
    joinPart(descriptor, bases.get(descriptor));
  }
  linkPredecessors(libdds);
  blockCount = 1;
  setField(0, END, count);
  setField(0, DIRTY, count);
  split(0);
  for (let descriptor = 0; descriptor < count; descriptor++) markDirty(descriptor);

  while (dirtyBlocks.length > 0) {
    const block = dirtyBlocks.pop();
    const key = freshKey();
    for (let i = 0; i < field(block, DIRTY); i++) {
      const descriptor = field(field(block, START) + i, OCCUPANT);
      joinPart(descriptor, replaceLeaves(libdds.get(descriptor), key));
    }
    split(block);
  }
  results.length = 0;
  for (let descriptor = 0; descriptor < count; descriptor++) results.push(field(descriptor, BLOCK));
  return results;
}
