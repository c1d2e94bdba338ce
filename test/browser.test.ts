import { readFileSync } from 'node:fs';
import { build } from 'vite';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { proveAll } from '../src/index.js';
import { CHROMIUM, launch, serve } from './support/browser.js';
import { aigerOf, counter } from './support/circuits.js';
import { HARD_CLAIM } from './support/claims.js';
import { scratch } from './support/command.js';

const STRICT = "default-src 'self'";

if (!CHROMIUM)
  process.stderr.write(
    'Skipping the browser tests: there is no `chromium` on the PATH, and CHROMIUM is not set.\n',
  );

describe.runIf(CHROMIUM)('in Chromium', () => {
  let browser;
  beforeAll(async () => {
    await build({ root: 'web', logLevel: 'error' });
    browser = await launch();
  }, 120_000);
  afterAll(() => browser?.close());

  async function open({ directory = 'build/web', policy, fragment = '' } = {}) {
    const server = await serve(directory, policy);
    const page = await (await browser.newContext()).newPage();
    const errors = [];
    page.on('pageerror', (error) => errors.push(error.message));
    page.on(
      'console',
      (message) =>
        message.type() === 'error' &&
        !/WebAssembly|favicon|404/.test(message.text()) &&
        errors.push(message.text()),
    );
    onTestFinished(async () => {
      await page.context().close();
      server.close();
      expect(errors).toEqual([]);
    });
    await page.goto(server.url + fragment);
    return page;
  }

  async function type(page, text) {
    await page.locator('.cm-content').click();
    await page.keyboard.press('ControlOrMeta+a');
    await page.keyboard.type(text);
  }

  const sees = (page, selector, texts) =>
    expect.poll(() => page.locator(selector).allTextContents(), { timeout: 30_000 }).toEqual(texts);

  test('a claim is proved as it is typed, a broken one shows its counterexample, and the draft survives a reload', async () => {
    const page = await open();
    await type(page, 'input x, y\nprove x + y == (x ^ y) + 2 * (x & y)');
    await sees(page, '.badge', ['✓ proved']);
    await sees(page, '#engines small', Array(2).fill(expect.stringMatching(/ms$/)));
    await page.keyboard.type(' + 4 * x');
    await sees(page, '.badge', ['✗ fails at width 3']);
    await sees(page, '.bits tbody tr', ['x= 1001', 'y= 0000', 'left side= 1001', 'right side= 5101']);
    await sees(page, '.differs', ['0', '1']);
    await sees(page, '.strip .proved', ['1', '2']);
    await page.keyboard.type(' + nope');
    await page.reload();
    await sees(page, '.cm-lintRange-error', ['nope']);
  });

  test('LLVM and C have examples, and a refuted pair shows what each instruction gives', async () => {
    const page = await open();
    await page.locator('#examples').selectOption('LLVM rewrites');
    await sees(page, '.badge', ['✓ proved at width 32', '✓ proved at width 16', '✗ fails at width 8']);
    await sees(page, '.execution tr:has(.faulty)', ['%r = sub nsw i8 %b, %apoison', 'ret i8 %rpoison']);
    await page.locator('#examples').selectOption('C from a decompiler');
    await sees(page, '.badge', [...Array(4).fill('✓ proved at width 32'), '✗ fails at width 32']);
  });

  test('the switch for every width is there for LLVM alone, shows the claim, and travels in a link', async () => {
    const page = await open();
    expect(await page.getByLabel('Every width').isVisible()).toBe(false);
    await page.selectOption('#examples', 'LLVM at every width');
    await sees(page, '.badge', ['✗ fails at width 11']);
    await sees(page, '#results pre', [expect.stringMatching(/^for all N >= 4:\ndefine iN @src/)]);
    await page.click('#share');
    await sees(await open({ fragment: new URL(page.url()).hash }), '.badge', ['✗ fails at width 11']);
    await page.getByLabel('Every width').uncheck();
    await sees(page, '.badge', ['✓ proved at width 8']);
    await sees(page, '.quiet', []);
  });

  test('an undef argument is shown as one, and a proof without them says so', async () => {
    const page = await open();
    await page.selectOption('#examples', 'LLVM with undef');
    await sees(page, '.badge', ['✗ fails at width 8']);
    await sees(page, '.faulty', ['undef']);
    await page.getByLabel('No undef').check();
    await sees(page, '.badge', ['✓ proved at width 8, with assumptions']);
    await sees(page, '#results p', ['It assumes that no argument is undef.']);
  });

  test('products are proved, and an open claim says how far it holds', async () => {
    const page = await open();
    await page.selectOption('#examples', 'Products and shifts');
    await sees(page, '.badge', [
      ...Array(4).fill('✓ proved'),
      '✗ fails at width 9',
      expect.stringMatching(/^\? holds up to \d+$/),
    ]);
  });

  test('a certificate is downloaded as the two files that the library gives', async () => {
    const page = await open();
    await sees(page, '#status', ['5 proved, 1 refuted']);
    await page.getByRole('button', { name: 'certificate' }).nth(2).click();
    const { certificate } = proveAll(readFileSync('examples/bit-tricks.lif'), { certificate: true })[2];
    for (const name of ['model', 'witness']) {
      const [download] = await Promise.all([
        page.waitForEvent('download'),
        page.getByRole('link', { name }).click(),
      ]);
      expect(download.suggestedFilename()).toBe(`mean_lies_between.${name}.aag`);
      expect(readFileSync(await download.path(), 'utf8')).toBe(certificate[name]);
    }
  });

  test('a long proof is cancelled, and the next one runs', async () => {
    const page = await open();
    await type(page, `prove true\nprove ${HARD_CLAIM}`);
    await sees(page, '.badge', ['✓ proved']);
    await page.getByRole('button', { name: 'Cancel' }).click();
    await sees(page, '#status', ['Cancelled']);
    await type(page, 'prove false');
    await sees(page, '#status', ['1 refuted']);
  });

  test('a shared link carries the text, and markup in it stays text', async () => {
    const name = '<img src=x onerror=alert(1)>';
    const page = await open({
      fragment: `#${new URLSearchParams({ format: 'smt2', text: `(declare-const |${name}| Bool)(assert |${name}|)(check-sat)` })}`,
    });
    await sees(page, '.bits tbody th', [name]);
    await page.selectOption('#examples', 'An arbiter');
    await page.click('#share');
    const other = await open({ fragment: new URL(page.url()).hash });
    await sees(other, '#status', ['3 proved, 1 refuted']);
  });

  test('Verilog is read, and a failing run is a waveform', async () => {
    const page = await open();
    await page.selectOption('#examples', 'A FIFO, in SystemVerilog');
    await sees(page, '#status', ['2 proved, 1 refuted']);
    await sees(page, '.wave tr:has(th:text-is("count")) td', ['0', '1', '2', '3', '4']);
  });

  test('the field for a parameter is there for Verilog alone, takes a range, and travels in a link', async () => {
    const page = await open();
    const field = page.getByLabel('For every');
    expect(await field.isVisible()).toBe(false);
    await page.selectOption('#examples', 'A bug at a wide W');
    await sees(page, '.verdict', ['✗ fails at W=32']);
    await sees(page, '.wave tbody th', ['a', 'b']);
    await field.fill('W=9..2');
    await sees(page, '#results p', [expect.stringContaining('a range that is not empty')]);
    await field.fill('W=2..9');
    await page.click('#share');
    await page.reload();
    await sees(page, '.verdict', ['✓ proved for every W from 2 to 9']);
  });

  test("a clocked family's invariant is shown and drawn, and the claim's name stays text", async () => {
    const page = await open();
    await page.selectOption('#examples', 'A ring counter, for every W');
    await sees(page, '#results pre', [expect.stringMatching(/^cell invariant\(token\)/)]);
    await page.getByLabel('Pictures').check();
    await sees(page, '#picture text', expect.arrayContaining(['holds', 'token[i]']));
    const text = readFileSync('examples/ring.sv', 'utf8').replace('no_neighbours', '\\<b>x</b> ');
    await page.evaluate(
      (hash) => (location.hash = hash),
      `${new URLSearchParams({ format: 'verilog', every: 'W', text })}`,
    );
    await sees(page, '#claim option', [expect.stringContaining('<b>x</b>')]);
  });

  test('every example runs, and a dropped binary circuit too', async () => {
    const page = await open();
    const names = (await page.locator('#examples option').allTextContents()).slice(1);
    expect(names.filter((name) => name.includes('paper'))).toHaveLength(4);
    for (const name of names) {
      await page.locator('#status').evaluate((status) => (status.textContent = ''));
      await page.selectOption('#examples', name);
      const status =
        name === 'Products and shifts'
          ? '4 proved, 1 refuted, 1 unknown'
          : expect.stringMatching(/^(\d+ (proved|refuted)(, |$))+$/);
      await sees(page, '#status', [status]);
    }
    const dataTransfer = await page.evaluateHandle(
      (bytes) => {
        const transfer = new DataTransfer();
        transfer.items.add(new File([new Uint8Array(bytes)], 'counter.aig'));
        return transfer;
      },
      [...aigerOf(counter(3), true)],
    );
    await page.dispatchEvent('.cm-content', 'drop', { dataTransfer });
    await sees(page, '.verdict', ['✗ fails in cycle 8']);
  });

  test('the Comparison-Graph is drawn, zoomed and downloaded', async () => {
    const page = await open({ policy: `${STRICT}; script-src 'self' 'wasm-unsafe-eval'` });
    await page.selectOption('#examples', "The paper's Example 3");
    await page.getByLabel('Pictures').check();
    await page.selectOption('#view', 'compare');
    await sees(page, '#picture text', expect.arrayContaining(['(f, g)', 'False']));
    await page.locator('#canvas').press('+');
    await expect.poll(() => page.locator('#picture').getAttribute('style')).toMatch(/scale\(1\.\d/);
    const [download] = await Promise.all([page.waitForEvent('download'), page.click('#download')]);
    expect(readFileSync(await download.path(), 'utf8')).toContain('(f, g)');
  });

  test('under a strict policy the playground falls back to TypeScript', async () => {
    const page = await open({ policy: STRICT });
    await sees(page, '#status', ['5 proved, 1 refuted']);
    await sees(page, '#time-wasm', ['forbidden here']);
  });

  test.each([
    [undefined, 'proved proved'],
    [STRICT, expect.stringMatching(/^proved the Wasm engine cannot start here.*wasm-unsafe-eval/s)],
  ])(
    "a plain module script proves on the page's main thread, under the policy %s",
    async (policy, expected) => {
      const directory = scratch({
        'libdd.js': readFileSync('dist/index.js'),
        'index.html': '<p></p><script type="module" src="main.js"></script>',
        'main.js': `import { prove } from './libdd.js';
        const verdict = (engine) => { try { return prove('-x == ~x + 1', { engine }).verdict; } catch (error) { return error.message; } };
        document.querySelector('p').textContent = verdict() + ' ' + verdict('wasm');`,
      });
      await sees(await open({ directory, policy }), 'p', [expected]);
    },
  );
});
