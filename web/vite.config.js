import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vite';

export default defineConfig({
  base: './',
  // The built package, so that the playground can use nothing but the public API.
  resolve: { alias: { libdd: fileURLToPath(new URL('../dist/index.js', import.meta.url)) } },
  worker: { format: 'es' },
  build: { outDir: '../build/web', emptyOutDir: true, chunkSizeWarningLimit: 2000, assetsInlineLimit: 0 },
});
