// Writes what TypeScript sees of the entry points: their interface, and the calls that pass lists to an engine.

const plain = (type) => ({ given: type, returned: type });
const list = (item) => ({ given: `readonly ${item}[]`, returned: `${item}[]`, write: 'write', read: 'read' });
const rows = (item) => ({
  given: `readonly (readonly ${item}[])[]`,
  returned: `${item}[][]`,
  write: 'writeRows',
  read: 'readRows',
});

const TYPES = {
  void: plain('void'),
  i32: plain('number'),
  f64: plain('number'),
  // Wasm returns 0 or 1.
  bool: { ...plain('boolean'), read: 'Boolean' },
  Bdd: plain('Bdd'),
  Variable: plain('Variable'),
  Direction: plain('Direction'),
  IntVector: { ...list('number'), given: 'ArrayLike<number>' },
  BddList: list('Bdd'),
  VariableList: list('Variable'),
  BddRows: rows('Bdd'),
  VariableRows: rows('Variable'),
};

/** As many as assembly/platform/lists.ts has places for. */
const MOST_LISTS = 3;

function typeOf(type) {
  if (!Object.hasOwn(TYPES, type))
    throw new Error(`an entry point has the type ${type}; choose from ${Object.keys(TYPES).join(', ')}`);
  return TYPES[type];
}

function method({ name, comment, parameters, result }) {
  const given = parameters.map((parameter) => `${parameter.name}: ${typeOf(parameter.type).given}`);
  return `${comment}\n  ${name}(${given.join(', ')}): ${typeOf(result).returned};`;
}

/** An entry point that takes and gives only numbers is called with nothing between. */
function call({ name, parameters, result }) {
  let lists = 0;
  const passed = parameters.map((parameter) => {
    const { write } = typeOf(parameter.type);
    return write ? `${write}(${lists++}, ${parameter.name})` : parameter.name;
  });
  if (lists > MOST_LISTS) throw new Error(`the entry point ${name} takes more than ${MOST_LISTS} lists`);
  const { read = '' } = typeOf(result);
  if (lists === 0 && !read) return `${name}: $entries.${name},`;
  const names = parameters.map((parameter) => parameter.name);
  return `${name}: (${names.join(', ')}) => ${read}($entries.${name}(${passed.join(', ')})),`;
}

export function operationsModule(signatures) {
  return `export interface Operations<Bdd, Variable, Direction> {
  ${signatures.map(method).join('\n  ')}
}

export function operationsOf<Bdd, Variable, Direction>(
  $entries: unknown,
  { write, read, writeRows, readRows }: Record<'write' | 'read' | 'writeRows' | 'readRows', unknown>,
): Operations<Bdd, Variable, Direction> {
  return {
    ${signatures.map(call).join('\n    ')}
  };
}
`;
}
