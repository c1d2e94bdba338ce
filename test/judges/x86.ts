// x86's intrinsics on random lanes, beside what the processor gives when LLVM runs them.
import { deepStrictEqual } from 'node:assert';
import { spawnSync } from 'node:child_process';
import { proveAll } from '../../src/index.js';
import { output, randomFrom } from './random.js';

const LLI = 'lli-19';
const vector = (size, bits) => `<${size / bits} x i${bits}>`;
const UNITS = { b: 8, w: 16, d: 32, q: 64 };

/** The name, the bits of all lanes, of a lane of an operand and of one of the result, and the type of a count. */
const INTRINSICS = [
  ...['psll', 'psrl', 'psra'].flatMap((shift) =>
    [...(shift === 'psra' ? 'wd' : 'wdq')].flatMap((unit) => {
      const bits = UNITS[unit];
      return [
        [`avx2.${shift}.${unit}`, 256, bits, bits, vector(128, bits)],
        [`sse2.${shift}i.${unit}`, 128, bits, bits, 'i32'],
        ...(unit === 'w' ? [] : [[`avx2.${shift}v.${unit}.256`, 256, bits, bits]]),
      ];
    }),
  ),
  ...'pavg.b 8,pavg.w 16,psign.b 8,psign.d 32,pshuf.b 8,phadd.w 16,phadd.sw 16,phsub.d 32,phsub.sw 16,pmulh.w 16,pmulhu.w 16,pmul.hr.sw 16,packsswb 16 8,packuswb 16 8,packssdw 32 16,packusdw 32 16,pmadd.wd 16 32,pmadd.ub.sw 8 16,psad.bw 8 64'
    .split(',')
    .map((row) => row.split(' '))
    .map(([name, bits, gives = bits]) => [`avx2.${name}`, 256, Number(bits), Number(gives)]),
];

const PROBE = `define i32 @main(i32 %n) { %v = insertelement <32 x i8> zeroinitializer, i8 1, i32 %n
%r = call <32 x i8> @llvm.x86.avx2.pshuf.b(<32 x i8> %v, <32 x i8> %v) %a = extractelement <32 x i8> %r, i32 0
%b = zext i8 %a to i32 ret i32 %b }`;
export const RUNS_AVX2 = spawnSync(LLI, [], { input: PROBE }).status === 0;

export function agreesWithTheProcessor(seed, rounds) {
  const { below, word } = randomFrom(seed);
  const constant = (type, lanes) =>
    `${type} <${lanes.map((lane) => `${/i\d+/.exec(type)} ${lane}`).join(', ')}>`;
  const calls = Array.from({ length: rounds }, () => INTRINSICS)
    .flat()
    .map(([name, size, bits, gives, count]) => {
      const [own, type] = [vector(size, bits), vector(size, gives)];
      const lanes = (all, lane) => Array.from({ length: all / bits }, (_, i) => lane(i));
      const amount = (i) => (below(8) === 0 ? word(bits) : i === 0 ? below(bits + 2) : 0);
      const second =
        count === 'i32'
          ? `i32 ${below(bits + 2)}`
          : constant(count ?? own, count ? lanes(128, amount) : lanes(size, () => word(bits)));
      return {
        type,
        lanes: size / gives,
        gives,
        text: `call ${type} @llvm.x86.${name}(${constant(
          own,
          lanes(size, () => word(bits)),
        )}, ${second})`,
      };
    });
  const prints = calls.flatMap(({ type, lanes, gives, text }, i) => [
    `%r${i} = ${text}`,
    ...Array.from({ length: lanes }, (_, j) => {
      const [lane, wide] = [`%l${i}.${j}`, `%w${i}.${j}`];
      return `${lane} = extractelement ${type} %r${i}, i32 ${j} ${wide} = ${gives < 64 ? 'zext' : 'bitcast'} i${gives} ${lane} to i64 call i32 (ptr, ...) @printf(ptr @format, i64 ${wide})`;
    }),
  ]);
  const program = `@format = constant [6 x i8] c"%llu \\00" declare i32 @printf(ptr, ...) define i32 @main() { ${prints.join('\n')} ret i32 0 }`;
  const values = output(LLI, ['-O0'], program).trim().split(' ');
  for (const { type, lanes, text } of calls) {
    const pair = `define ${type} @src() { ret ${constant(type, values.splice(0, lanes))} }\ndefine ${type} @tgt() { %r = ${text} ret ${type} %r }`;
    const [{ verdict, reason }] = proveAll(pair, { format: 'llvm' });
    deepStrictEqual(reason ?? verdict, 'proved', `${reason}\n${pair}`);
  }
  return calls.length;
}
