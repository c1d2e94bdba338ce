// Compiles assembly/ to JavaScript. Where there is a NAME.typed.ts it stands in for NAME.ts. The whole
// bundle is the body of one function, so that each call makes an instance with globals of its own, as in Wasm.
import { readFileSync } from 'node:fs';
import { build, transform } from 'esbuild';

/** Leaves the brackets, and so the call inside them. */
const dropInlineHints = {
  name: 'drop-inline-hints',
  setup({ onLoad }) {
    onLoad({ filter: /\.ts$/ }, ({ path }) => ({
      contents: readFileSync(path, 'utf8').replaceAll('inline.always(', '('),
      loader: 'ts',
    }));
  },
};

/** A constant that is left as a variable of the closure is loaded at every use. */
async function spellOutConstants(code) {
  const define = {};
  const rest = code.replace(/^var ([A-Z][A-Z0-9_]*) = (-?\d+);\n/gm, (_, name, value) => {
    define[name] = value;
    return '';
  });
  return (await transform(rest, { define })).code;
}

export async function javascriptModule(signatures) {
  const names = signatures.map(({ name }) => name).join(', ');
  const { outputFiles } = await build({
    stdin: {
      contents: `import { ${names} } from './index';
        import { reserveList } from './platform/lists';
        entries = { ${names}, reserveList };`,
      resolveDir: 'assembly',
    },
    bundle: true,
    write: false,
    format: 'esm',
    target: 'es2022',
    resolveExtensions: ['.typed.ts', '.ts'],
    define: { min: 'Math.min', max: 'Math.max', mul: 'Math.imul', clz: 'Math.clz32' },
    plugins: [dropInlineHints],
  });
  return `export function instantiate(host: unknown): unknown {
let entries;
${await spellOutConstants(outputFiles[0].text)}
return entries;
}
`;
}
