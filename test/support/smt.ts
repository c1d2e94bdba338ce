// The random claims of claims.ts in SMT-LIB, for a width that is a numeral or the constant k.

const NAMES = {
  both: 'and',
  either: 'or',
  negation: 'not',
  implies: '=>',
  iff: '=',
  eq: '=',
  ne: 'distinct',
  select: 'ite',
  choose: 'ite',
  product: 'bvmul',
  shlBy: 'bvshl',
  lshrBy: 'bvlshr',
  ashrBy: 'bvashr',
  rotl: 'ext_rotate_left',
  rotr: 'ext_rotate_right',
};

function termOf(tree, k) {
  const [name, first, second] = tree;
  const [a, b] = tree.slice(1).map((operand) => (Array.isArray(operand) ? termOf(operand, k) : operand));
  const literal = (value) => (value < 0 ? `(bvneg (_ bv${-value} ${k}))` : `(_ bv${value} ${k})`);
  const top = `(bvsub (_ bv${k} ${k}) ${literal(1)})`;
  const pick = (relation) => `(let ((a ${a}) (b ${b})) (ite (${relation} a b) a b))`;
  const sign = (term) => `(bvslt ${term} ${literal(0)})`;
  switch (name) {
    case 'input':
      return first;
    case 'constant':
      return literal(first);
    case 'smallest':
      return `(bvshl ${literal(1)} ${top})`;
    case 'largest':
      return `(bvnot (bvshl ${literal(1)} ${top}))`;
    case 'mul':
      return `(bvmul ${literal(first)} ${b})`;
    case 'shl':
    case 'lshr':
    case 'ashr':
      // One position at a time, as an amount of more would wrap at small widths.
      return `${`(bv${name} `.repeat(second)}${a}${` ${literal(1)})`.repeat(second)}`;
    case 'shlTop':
    case 'lshrTop':
    case 'ashrTop':
      return `(bv${name.slice(0, -3)} ${a} ${top})`;
    case 'cube':
      return `(let ((a ${a})) (bvmul a a a))`;
    case 'abs':
      return `(let ((a ${a})) (ite ${sign('a')} (bvneg a) a))`;
    case 'umin':
    case 'umax':
    case 'smin':
    case 'smax':
      return pick(`bv${name[0]}${name.endsWith('min') ? 'lt' : 'gt'}`);
    // Spelt out, since older solvers lack the overflow predicates.
    case 'uaddo':
      return `(let ((a ${a}) (b ${b})) (bvult (bvadd a b) b))`;
    case 'usubo':
      return `(bvugt ${b} ${a})`;
    case 'saddo':
    case 'ssubo':
      return `(let ((a ${a}) (b ${b})) (xor ${sign('b')} (${name === 'saddo' ? 'bvslt (bvadd' : 'bvsgt (bvsub'} a b) a)))`;
    case 'msb':
      return sign(a);
    case 'lsb':
      return `(= (bvand ${a} ${literal(1)}) ${literal(1)})`;
    case 'narrow':
      return `(<= ${k} ${first})`;
    case 'exactly':
      return `(= ${first} ${k})`;
    case 'remainder':
      return `(>= (mod ${k} ${first + 1}) ${second})`;
    default:
      return `(${NAMES[name] ?? `bv${name}`} ${tree
        .slice(1)
        .map((operand) => termOf(operand, k))
        .join(' ')})`;
  }
}

export function scriptOf(tree, k) {
  const declarations = `${k === 'k' ? '(declare-const k Int)' : ''}(declare-const x (_ BitVec ${k}))(declare-const y (_ BitVec ${k}))`;
  return `${declarations}\n(assert (not ${termOf(tree, k)}))\n(check-sat)\n`;
}
