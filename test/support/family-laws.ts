// Functions of two words `x` and `y` of any size, each written in several ways.
//
// A way is the text of an expression, or a loop over the positions from `from` (or 0) to just before `to`. At position
// `i` it reads the bits `p` and `q` that `reads(i)` names, makes the `writes(i)`, and passes `next` on as `c`, which
// begins as `start`. It goes upwards unless `isDown`, or in any order if it passes nothing on. `rest` is written after it.

/** In a law, `n` is the text of the words' size. The result has `times * n + plus` bits. */
const law = (ways, times = 1, plus = 0) => ({ ways, times, plus });

const loop = (n, parts) => ({ to: n, reads: (i) => [`x[${i}]`, `y[${i}]`], ...parts });
const each = (value) => (i) => [[`z[${i}]`, value]];
const fold = (n, start, next, isDown, last = 'c') => loop(n, { start, next, isDown, rest: [['z', last]] });

function bitwise(n, { pick }) {
  const [op, same] = pick([
    ['&', '~(~x | ~y)'],
    ['|', '(x ^ y) + (x & y)'],
    ['^', '(x | y) - (x & y)'],
    ['~^', `x ^ y ^ {${n}{1'b1}}`],
    ['& ~', "x & ('1 - y)"],
  ]);
  return law([`x ${op} y`, same, loop(n, { writes: each(`p ${op} q`) })]);
}

function sum(n, { below }) {
  const [isMinus, plus] = [below(2), below(2)];
  const adder = loop(n, {
    start: "1'b0",
    next: isMinus ? '~p & q | c & (p ~^ q)' : 'p & q | c & (p ^ q)',
    writes: each('p ^ q ^ c'),
    rest: plus ? [[`z[${n}]`, 'c']] : [],
  });
  const words = isMinus ? ['x - y', 'x + ~y + 1'] : ['x + y', '(x ^ y) + ((x & y) << 1)'];
  return law([...words, adder, adder], 1, plus);
}

function lowestOne(n, { pick }) {
  const [value, ...words] = pick([
    ['p ^ c', '-x', '~x + 1', "'0 - x"],
    ['p & ~c', 'x & -x', "x & ~(x - 1'b1)"],
    ['~c', 'x ^ (x - 1)'],
    ['p | c', 'x | -x'],
    ['p ~^ c', 'x - 1', `x + {${n}{1'b1}}`],
  ]);
  const scan = loop(n, { start: "1'b0", next: 'c | p', writes: each(value) });
  return law([...words, scan, scan]);
}

function prefixes(n, { pick, below }) {
  const [op, start] = pick([
    ['^', "1'b0"],
    ['|', "1'b0"],
    ['&', "1'b1"],
  ]);
  const isDown = below(2) === 0;
  const scan = loop(n, { start, isDown, next: `c ${op} p`, writes: each(`c ${op} p`) });
  const reads = (i) => [isDown ? `(${op}x[${n}-1:${i}])` : `(${op}x[${i}:0])`, "1'b0"];
  return law([scan, scan, loop(n, { reads, writes: each('p'), needsGenvar: true })]);
}

function reduction(n, { pick, below }) {
  const [start, next, ...words] = pick([
    ["1'b0", 'c ^ p', '^x', '~(~^x)'],
    ["1'b0", 'c | p & q', '|(x & y)', '(x & y) != 0'],
    ["1'b1", 'c & p', '&x', "x == '1", `x == {${n}{1'b1}}`],
    ["1'b1", 'c && p == q', 'x == y', '~|(x ^ y)'],
  ]);
  return law([...words, fold(n, start, next, false), fold(n, start, next, below(2) === 0)], 0, 1);
}

function comparison(n, { below }) {
  const [isSigned, orEqual] = [below(2), below(2)];
  const [op, opposite] = orEqual ? ['<=', '>'] : ['<', '>='];
  const [a, b] = isSigned ? ['$signed(x)', '$signed(y)'] : ['x', 'y'];
  const last = isSigned ? `x[${n}-1] != y[${n}-1] ? x[${n}-1] : c` : 'c';
  const scan = fold(n, `1'b${orEqual}`, 'p == q ? c : q', false, last);
  return law([`${a} ${op} ${b}`, `!(${a} ${opposite} ${b})`, scan, scan], 0, 1);
}

function shift(n, { pick }) {
  const moved = (by, parts) => loop(n, { reads: (i) => [`x[${i}${by}]`, `y[${i}]`], ...parts });
  const down = (top) => moved('+1', { to: `${n}-1`, writes: each('p'), rest: [[`z[${n}-1]`, top]] });
  const up = (low) => moved('-1', { from: 1, writes: each('p'), rest: [['z[0]', low]] });
  const delay = (start, isDown) => loop(n, { start, isDown, next: 'p', writes: each('c') });
  const top = `x[${n}-1]`;
  return law(
    pick([
      ['x << 1', 'x + x', "{x, 1'b0}", up("1'b0"), delay("1'b0", false)],
      ['x >> 1', down("1'b0"), delay("1'b0", true)],
      ['$signed(x) >>> 1', `{${top}, x} >> 1`, down(top), delay(top, true)],
      [`{x, ${top}}`, `x << 1 | x >> (${n}-1)`, up(top), delay(top, false)],
      ['{y[0], x} >> 1', down('y[0]'), delay('y[0]', true)],
    ]),
  );
}

function reversal(n) {
  return law([
    { stream: '{<<{x}}' },
    loop(n, { reads: (i) => [`x[${n}-1-${i}]`, "1'b0"], writes: each('p') }),
    loop(n, { writes: (i) => [[`z[${n}-1-${i}]`, 'p']] }),
  ]);
}

function choice(n, { pick }) {
  const bit = pick(['y[0]', `y[${n}-1]`, `y[${n}-1 -: 1]`, '(^y)']);
  return law([
    `${bit} ? x : y`,
    `{${n}{${bit}}} & x | {${n}{~${bit}}} & y`,
    loop(n, { reads: (i) => [`x[${i}]`, `y[${i}]`], writes: each(`${bit} ? p : q`), isOpaque: true }),
  ]);
}

function extension(n, { below }) {
  const plus = 1 + below(3);
  const top = `{${plus}{x[${n}-1]}}`;
  const copy = loop(n, { writes: each('p'), rest: [[`z[${n} +: ${plus}]`, top]] });
  return law(['$signed(x)', `{${top}, x}`, `$signed({x, ${plus}'b0}) >>> ${plus}`, copy], 1, plus);
}

function doubling(n, { pick }) {
  const pair = (low, high, value) =>
    loop(n, {
      writes: (i) => [
        [`z[${low(i)}]`, 'p'],
        [`z[${high(i)}]`, value],
      ],
    });
  const halves = (value) =>
    pair(
      (i) => i,
      (i) => `${n}+${i}`,
      value,
    );
  const lanes = pair(
    (i) => `2*${i}`,
    (i) => `2*${i}+1`,
    'q',
  );
  return law(
    pick([
      ['{y, x}', `{y, {${n}{1'b0}}} | x`, `(y << ${n}) + x`, halves('q')],
      ['{2{x}}', '{x, x}', halves('p')],
      [lanes, loop(n, { writes: (i) => [[`z[2*${i} +: 2]`, '{q, p}']] })],
    ]),
    2,
  );
}

/** An expression as the standard sizes it, and again with each operand extended to the expression's size and sign. */
function mixed(n, { pick, below }) {
  const signed = (text, size) => [`$signed(${text})`, size, true];
  const isSigned = below(2) === 0;
  const [plus, number] = [below(3), 1 + below(9)];
  const leaves = [];
  function tree(depth) {
    if (depth === 0) {
      const [text, size] = pick([
        ['x', n],
        ['y', n],
        [`{y[0], x}`, `${n}+1`],
        [`{x[${n}-1], y[0]}`, 2],
      ]);
      const literal = pick([
        [number, 32, true],
        [n, 32, true],
        [`4'sd${number}`, 4, true],
        [`'d${number}`, 32, false],
      ]);
      const word = isSigned || below(2) ? signed(text, size) : [text, size, false];
      return `#${leaves.push(leaves.length > 0 && below(2) ? literal : word) - 1}`;
    }
    const left = tree(depth - 1);
    return below(3) > 0
      ? `(${left} ${pick([...'++--&|^'])} ${tree(0)})`
      : pick([`(-${left})`, `(~${left})`, `(${left} ${pick(['>>', '>>>', '<<'])} ${1 + below(3)})`]);
  }
  const isTest = below(3) === 0;
  const text = isTest
    ? `${tree(1)} ${pick(['<', '>=', '=='])} ${tree(0)}`
    : `${tree(1 + below(2))} ${pick(['>>', '>>>'])} ${below(3)}`;
  const sizes = new Set([...leaves.map(([, size]) => size), ...(isTest ? [] : [`${n}+${plus}`])]);
  const most = [...sizes].reduce((a, b) => `(${a} > ${b} ? ${a} : ${b})`);
  const cast = leaves.every(([, , sign]) => sign) ? '$signed' : '$unsigned';
  const filled = (spelt) => text.replace(/#(\d)/g, (_, at) => spelt(leaves[at][0]));
  const ways = [filled(String), filled((leaf) => `(${most})'(${cast}(${leaf}))`)];
  return isTest ? law(ways, 0, 1) : law(ways, 1, plus);
}

export const LAWS = [
  ...[bitwise, sum, lowestOne, prefixes, reduction, comparison, shift],
  ...[reversal, choice, extension, doubling, mixed, mixed],
];
