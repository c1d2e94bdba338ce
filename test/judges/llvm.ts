// Random functions beside what LLVM's optimiser makes of them, which must refine them.
import { strictEqual } from 'node:assert';
import { pairsByName } from '../../src/formats/llvm/pairing.js';
import { refinementTask } from '../../src/formats/llvm/refinement.js';
import { proveTask } from '../../src/prove/task.js';
import { output, randomFrom } from './random.js';

export const OPT = 'opt-19';

const BINARY = [
  ...['add', 'sub', 'mul', 'shl'].flatMap((name) => [
    name,
    name,
    `${name} nuw`,
    `${name} nsw`,
    `${name} nuw nsw`,
  ]),
  ...['udiv', 'sdiv', 'lshr', 'ashr'].flatMap((name) => [name, `${name} exact`]),
  ...['and', 'and', 'or', 'or disjoint', 'xor', 'xor', 'urem', 'srem'],
];
const INTRINSICS = 'umin umax smin smax uadd.sat usub.sat sadd.sat ssub.sat ushl.sat sshl.sat'.split(' ');
const RELATIONS = 'eq ne ult ule ugt uge slt sle sgt sge'.split(' ');

function randomFunction({ below, pick, word }, name) {
  const bits = pick([1, 2, 3, 4, 5, 6, 8]);
  const [t, wide] = [`i${bits}`, `i${bits + 1 + below(4)}`];
  let [words, bools, count] = [['%a', '%b'], ['%c'], 0];
  const lines = [];
  const w = () => (below(4) === 0 ? BigInt.asIntN(bits, word(bits)) : below(2) ? words.at(-1) : pick(words));
  const emit = (text, into = []) => (
    lines.push(`  %v${++count} = ${text}`),
    into.push(`%v${count}`),
    `%v${count}`
  );
  const call = (callee, ...operands) => emit(`call ${t} @llvm.${callee}.${t}(${operands.join(', ')})`, words);
  function instruction() {
    pick([
      ...Array(8).fill(() => emit(`${pick(BINARY)} ${t} ${w()}, ${w()}`, words)),
      ...Array(2).fill(() => emit(`icmp ${pick(RELATIONS)} ${t} ${w()}, ${w()}`, bools)),
      ...Array(2).fill(() => emit(`select i1 ${bools.at(-1)}, ${t} ${w()}, ${t} ${w()}`, words)),
      () => emit(`freeze ${t} ${w()}`, words),
      () => call(pick(INTRINSICS), `${t} ${w()}`, `${t} ${w()}`),
      () => call(pick(['abs', 'ctlz', 'cttz']), `${t} ${w()}`, `i1 ${below(2) === 0}`),
      () => call(pick(['ctpop', 'bitreverse']), `${t} ${w()}`),
      () => call(pick(['fshl', 'fshr']), `${t} ${w()}`, `${t} ${w()}`, `${t} ${w()}`),
      () => below(2) && lines.push(`  call void @llvm.assume(i1 ${pick(bools)})`),
      () => {
        const extended = emit(`${pick(['zext', 'sext', 'zext nneg'])} ${t} ${w()} to ${wide}`);
        const changed = emit(`${pick(BINARY)} ${wide} ${extended}, ${below(3)}`);
        emit(`trunc ${pick(['', 'nuw', 'nsw'])} ${wide} ${changed} to ${t}`, words);
      },
      () => {
        const both = emit(
          `call { ${t}, i1 } @llvm.${pick([...'us'])}${pick(['add', 'sub', 'mul'])}.with.overflow.${t}(${t} ${w()}, ${t} ${w()})`,
        );
        emit(`extractvalue { ${t}, i1 } ${both}, 0`, words);
        emit(`extractvalue { ${t}, i1 } ${both}, 1`, bools);
      },
    ])();
  }
  for (let left = below(4); left > 0; left--) instruction();
  if (below(3) === 0) {
    lines.push(
      below(2)
        ? `  br i1 ${bools.at(-1)}, label %one, label %two`
        : `  switch ${t} ${words.at(-1)}, label %one [ ${t} 0, label %two ${t} -1, label %one ]`,
    );
    const before = [words, bools];
    const arms = ['one', 'two'].map((label) => {
      [words, bools] = before.map((some) => [...some]);
      lines.push(`${label}:`);
      instruction();
      lines.push('  br label %end');
      return `[ ${words.at(-1)}, %${label} ]`;
    });
    [words, bools] = before;
    lines.push('end:');
    emit(`phi ${t} ${arms.join(', ')}`, words);
  }
  for (let left = 1 + below(2); left > 0; left--) instruction();
  const promise = () => pick(['', '', 'noundef ', bits > 2 ? `range(${t} -1, 3) ` : '']);
  return `define ${promise()}${t} @${name}(${t} ${promise()}%a, ${t} ${promise()}%b, i1 %c) {\n${lines.join('\n')}\n  ret ${t} ${words.at(-1)}\n}\n`;
}

/** What the optimiser leaves with a table in memory is unknown, and it does not always respect an `undef` argument. Gives how many are proved. */
export function acceptsWhatOptMakes(seed, count) {
  const random = randomFrom(seed);
  const before = Array.from({ length: count }, (_, i) => randomFunction(random, `f${i}`)).join('');
  const pairs = pairsByName(
    [before, output(OPT, ['-O2', '-S'], before)],
    ['before', 'after'],
    () => undefined,
  );
  const results = pairs.map((pair) => proveTask(refinementTask(pair), { noUndef: true }));
  results.forEach(({ verdict, reason, cause }, i) => {
    if (!/memory/.test(reason))
      strictEqual(verdict, 'proved', `${reason ?? cause}\n${pairs[i].source.text}\n${pairs[i].target.text}`);
  });
  return results.filter(({ verdict }) => verdict === 'proved').length;
}
