// The pairs of functions in the text of LLVM modules.
import { type Language, namesakes, type Pair, Pairing as AnyPairing } from '../pairing.js';
import type { Notify } from '../task.js';
import { signatureOf } from './syntax.js';
import { type FunctionText, functionsOf, ModuleCutter } from './text/module.js';
import { parseFunction } from './text/parse.js';

export type FunctionPair = Pair<FunctionText>;

const LLVM: Language<FunctionText> = {
  sigil: '@',
  extension: 'll',
  haveOneSignature: (one, other) => signatureOf(parseFunction(one)) === signatureOf(parseFunction(other)),
};

export class Pairing {
  readonly #cutter = new ModuleCutter();
  readonly #pairing = new AnyPairing(LLVM);

  /** Takes whole lines, and gives the pairs that are now complete, in order. */
  push(text: string): FunctionPair[] {
    return this.#pairing.push(this.#cutter.push(text));
  }

  finish(notify: Notify): FunctionPair[] {
    return this.#pairing.finish(this.#cutter.finish(notify), notify);
  }
}

export function pairsOf(text: string, notify: Notify): FunctionPair[] {
  const pairing = new Pairing();
  return pairing.push(text).concat(pairing.finish(notify));
}

/** The functions of the same name in two modules. */
export function pairsByName(
  texts: readonly string[],
  files: readonly string[],
  notify: Notify,
): FunctionPair[] {
  const modules = texts.map((text) => functionsOf(text, notify));
  for (const target of modules[1]) target.file = files[1];
  return namesakes(modules, files, LLVM, notify);
}
