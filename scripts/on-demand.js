// A plugin for esbuild. It evaluates a module that is reached by `require` only when that call runs, and so the
// Verilog reader costs the other formats nothing but its bytes. The library is synchronous, so `import()` will not do.
import { readFileSync } from 'node:fs';

export const onDemand = {
  name: 'on-demand',
  setup(build) {
    build.onLoad({ filter: /[\\/]on-demand\.ts$/ }, ({ path }) => {
      let contents = readFileSync(path, 'utf8');
      for (const [line, name, from] of contents.matchAll(/^import \* as (\w+) from (.*);$/gm))
        contents = contents.replace(line, '').replace(`return ${name};`, `return require(${from});`);
      return { contents, loader: 'ts' };
    });
  },
};
