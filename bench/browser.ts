// The browser entry in Chromium, on a page's main thread, beside the same file in Node.
import { readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { chromium } from 'playwright-core';
import { check, hasPeer, table, timed } from './measure.js';
import { generatedPairs } from './pairs.js';

/** It is sent to the page as text, so it may use nothing from outside itself. */
async function measure([url, text]: readonly string[]): Promise<{ rate: number; proved: number }> {
  const { proveAll } = (await import(url)) as typeof import('../src/index.js');
  let [rate, proved] = [0, 0];
  for (let run = 0; run < 6; run++) {
    const start = performance.now();
    const results = proveAll(text, { format: 'pairs', engine: 'wasm' });
    rate = Math.max(rate, (results.length * 1000) / (performance.now() - start));
    proved = results.filter(({ verdict }) => verdict === 'proved').length;
  }
  return { rate, proved };
}

export async function browser(sample?: string): Promise<void> {
  if (!hasPeer('chromium')) return;
  const text = sample ? readFileSync(sample, 'utf8') : generatedPairs(25_000);
  const inNode = await measure([pathToFileURL('dist/index.js').href, text]);
  const instance = await chromium.launch({
    executablePath: timed('sh', ['-c', 'command -v chromium']).stdout.trim(),
  });
  const inPage = await (
    await instance.newPage()
  ).evaluate(measure, [`data:text/javascript;base64,${readFileSync('dist/index.js', 'base64')}`, text]);
  await instance.close();
  check(inNode.proved === inPage.proved, 'the verdicts');
  table('In the browser, in claims a second', ['Node', 'Chromium', 'Chromium ÷ Node'])(
    inNode.rate,
    inPage.rate,
    inPage.rate / inNode.rate,
  );
}
