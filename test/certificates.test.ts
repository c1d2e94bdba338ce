import { chmodSync, existsSync, mkdirSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { proveBatch } from '../dist/node.js';
import { addCircuit } from '../src/certificates/circuits.js';
import { Draft } from '../src/certificates/draft.js';
import { encode } from '../src/circuits/encode.js';
import { Sources } from '../src/circuits/frame.js';
import { variableOrder } from '../src/circuits/order.js';
import { viewOf } from '../src/circuits/view.js';
import { proceed } from '../src/core/pausable.js';
import { leastFailure } from '../src/core/tautology.js';
import { readAiger } from '../src/formats/aiger/read.js';
import { prove, proveAll } from '../src/index.js';
import { createKernel } from '../src/kernel/engines.js';
import { BACKWARD, FORWARD } from '../src/kernel/kernel.js';
import {
  checkCertificate,
  circuitsAreCertified,
  claimsAreCertified,
  failedChecks,
  SOLVER,
} from './support/certificates.js';
import { eachCircuitMethodAgrees } from './support/circuit-methods.js';
import { aigerOf, circuits, cycleOf, initialStates, inputValues, shortestRun } from './support/circuits.js';
import { libdd, scratch } from './support/command.js';

const CHECKS = ['reset', 'transition', 'property', 'base', 'step'];

// Latch 4 takes the input 2, latch 6 takes latch 4, and latch 8 stays 0. The constraint keeps the input at 0, and 6 is bad.
const MODEL = 'aag 4 1 3 0 0 1 1\n2\n4 2\n6 4\n8 8\n6\n3\n';
// Its bad state 13 is 4 or 6. Gate 14 is the constraint, and gate 16 the next value of 6.
const GATES = { 10: '5 7', 12: '10 1', 14: '3 1', 16: '4 1' };
const witnessWith = (changed = {}) =>
  `aag 8 1 3 0 4 1 1\n2\n4 2\n6 16\n8 8\n13\n14\n${Object.entries({ ...GATES, ...changed })
    .map((gate) => `${gate.join(' ')}\n`)
    .join('')}`;

const check = (files, flags = [], options = {}) =>
  libdd(['check', 'model.aag', 'witness.aag', ...flags], {
    cwd: scratch({ 'model.aag': MODEL, ...files }),
    ...options,
  });

describe.runIf(SOLVER)('before a SAT solver', () => {
  test.each(['paper.lif', 'circuits.lif', 'words.lif'])('each proof in %s has a certificate', (file) => {
    const results = proveAll(readFileSync(`test/cases/${file}`), { certificate: true });
    const proofs = results.filter(({ verdict }) => verdict === 'proved');
    expect(proofs.length).toBeGreaterThan(0);
    proofs.forEach(checkCertificate);
  });

  test('so have random claims and circuits, with resets, constraints and free latches', () => {
    fc.assert(claimsAreCertified, { numRuns: 60 });
    fc.assert(circuitsAreCertified, { numRuns: 80 });
  });

  test('so has each method for circuits alone', () => {
    fc.assert(eachCircuitMethodAgrees('wasm', true), { numRuns: 10 });
  });

  test.each([BACKWARD, FORWARD])('direction %i alone gives an invariant', (direction) => {
    let proofs = 0;
    const property = fc.property(circuits, (random) => {
      const { circuit: whole, bad: properties } = readAiger(aigerOf(random));
      const [kernel, view] = [createKernel(), viewOf({ circuit: whole, bad: properties[0].literal })];
      const { circuit, bad } = view;
      const sources = new Sources(kernel, circuit, variableOrder(circuit, [bad, ...circuit.constraints]));
      const nodes = new Map([...sources.variables].map(([node, variable]) => [variable, node]));
      leastFailure(kernel, proceed(encode(sources, bad)), [direction], (invariant) => {
        const draft = new Draft(() => undefined);
        addCircuit(
          draft,
          view,
          (of) => draft.ofBdds(kernel, [invariant], (variable) => of(2 * nodes.get(variable)))[0],
        );
        expect(failedChecks(draft.finish())).toEqual([]);
        proofs++;
      });
    });
    fc.assert(property, { numRuns: 100 });
    expect(proofs).toBeGreaterThan(20);
  });

  test.each([
    [
      'cases of many comparisons',
      readFileSync('test/cases/order.lif', 'utf8').split('\n').slice(0, 4).join('\n'),
    ],
    ['lemmas', 'input x, y\nprove y != 0 => (x % y) + 1 <= y'],
    ['two widths', 'input x\ninput y : m\nprove zext(y, width) + x >= x || uaddo(x, zext(y, width))'],
  ])('a proof with %s has a certificate', (_, text) => {
    for (const result of proveAll(text, { format: 'lif', certificate: true })) checkCertificate(result);
  });

  test('no witness is accepted for a model that can fail', () => {
    let unsafe = 0;
    const property = fc.property(circuits, fc.nat(), (circuit, literal) => {
      const step = (state) => inputValues(circuit).map((input) => cycleOf(circuit, state, input));
      if (!shortestRun(initialStates(circuit), step)) return;
      const nodes = 1 + circuit.inputs + circuit.latches.length + circuit.gates.length;
      const witness = aigerOf({ ...circuit, bad: [literal % (2 * nodes)] });
      expect(failedChecks({ model: aigerOf(circuit), witness })).not.toEqual([]);
      unsafe++;
    });
    fc.assert(property, { numRuns: 100 });
    expect(unsafe).toBeGreaterThan(10);
  });

  test('a right witness is accepted, and its formulas can be kept', () => {
    const directory = scratch();
    const { status, stdout } = check({ 'witness.aag': witnessWith() }, ['--dimacs', directory]);
    expect([status, stdout]).toEqual([0, `accepted: all five checks hold, by ${SOLVER}\n`]);
    expect(readdirSync(directory).sort()).toEqual(CHECKS.map((name) => `${name}.cnf`).sort());
  });

  test.each([
    ['reset', { 14: '3 8' }, ['reset']],
    ['transition', { 16: '4 0' }, ['transition']],
    ['property', { 10: '5 1' }, ['property']],
    ['base', { 12: '10 8' }, ['base']],
    ['step', { 10: '1 7' }, ['step']],
  ])('one wrong gate fails the %s check', (name, changed, failed) => {
    const files = { 'witness.aag': witnessWith(changed) };
    const { status, stdout } = check(files);
    expect([status, CHECKS.filter((each) => stdout.includes(`the ${each} check fails`))]).toEqual([
      1,
      failed,
    ]);
    expect(check(files, ['--json']).json()).toMatchObject([{ verdict: 'rejected', failed }]);
  });

  test('a witness may map its latches by symbols, and leave some out', () => {
    const swapped = 'aag 4 1 2 0 1 1 1\n2\n4 6\n6 2\n9\n3\n8 5 7\n';
    expect(check({ 'witness.aag': swapped }).status).toBe(1);
    expect(check({ 'witness.aag': `${swapped}i0 = 2\nl0 = 6\nl1 = 4\n` }).status).toBe(0);
    expect(check({ 'witness.aag': `${swapped}l0 = 60\n` }).stderr).toContain('no input or latch');
  });

  test('the command writes files that its own check accepts, for `prove` and `equiv`', () => {
    const cwd = scratch({ 'm.aag': MODEL });
    const flags = ['--certificate', 'new/dir', '--json'];
    const results = [
      ...libdd(['prove', 'm.aag', '-e', 'x + x == 2 * x', '-e', 'x - x == 0', ...flags], { cwd }).json(),
      ...libdd(['equiv', 'm.aag', 'm.aag', ...flags], { cwd }).json(),
    ];
    expect(readdirSync(join(cwd, 'new/dir'))).toHaveLength(8);
    for (const { certificate } of results)
      expect(libdd(['check', certificate.model, certificate.witness], { cwd }).status).toBe(0);
  });
});

test("a circuit's model has its inputs, latches, gates and constraints, and one of its properties", () => {
  const text = 'aag 5 2 2 0 1 2 1\n2\n4\n6 10 6\n8 8\n8\n0\n3\n10 4 2\ni1 data\nl0 held\n';
  const { circuit } = readAiger(text);
  const models = proveAll(text, { certificate: true }).map(({ certificate }) => readAiger(certificate.model));
  expect(models).toMatchObject([
    { circuit, bad: [{ literal: 8 }] },
    { circuit, bad: [{ literal: 0 }] },
  ]);
});

test("an identity's model has its adders, and not only what the normal form leaves", () => {
  const { certificate } = prove('x + y == (x ^ y) + 2 * (x & y)', { certificate: true });
  const { circuit, bad } = readAiger(certificate.model);
  expect(circuit.inputs.map(({ name }) => name)).toEqual(['x', 'y']);
  expect(circuit.latches.length).toBeGreaterThanOrEqual(3);
  expect(bad[0].literal).toBeGreaterThan(1);
});

test('a proof that has none, or an empty one, says so', () => {
  const run = (...args) => libdd(['prove', '--certificate', scratch(), ...args]);
  expect(run('-e', 'x == x', '--width', '8').stdout).toContain('no certificate: a proof at a fixed width');
  expect(run('-e', 'x * y == y * x').stdout).toContain('no certificate: the normal form');
  expect(run('-e', 'x * y == y * x', '--json').json()[0]).not.toHaveProperty('certificate');
  const empty = run('-e', '(x & y) == (y & x)', '--json');
  expect(empty.stderr).toContain('show nothing');
  expect(libdd(['check', ...Object.values(empty.json()[0].certificate)]).stderr).toContain('nothing to show');
  expect(run('examples/rewrite.smt2').stdout).toMatch(
    /^unsat\n;.*\n; +certificate: .*model\.aag .*witness\.aag\n/,
  );
  expect(prove('x + x == 2 * x')).not.toHaveProperty('certificate');
});

test('a certificate that cannot be written costs no verdict, and gets a notice', () => {
  const args = ['prove', '-e', 'x + x == 2 * x', '--json', '--certificate', scratch()];
  const { witness } = libdd(args).json()[0].certificate;
  rmSync(witness);
  mkdirSync(witness);
  const again = libdd(args);
  expect(again).toMatchObject({ status: 0, stderr: expect.stringContaining('could not be written') });
  expect(again.json()[0]).not.toHaveProperty('certificate');
});

test('a name from the input stays within the directory, and a batch gives paths or texts', async () => {
  const certificate = scratch();
  const inputs = [{ text: `${MODEL}b0 ../../a b;$(c)\n`, file: '../x.aag' }];
  const { value: saved } = await proveBatch(inputs, { certificate }).next();
  expect(saved.certificate.model.slice(certificate.length)).toMatch(/^\/[\w.-]+\.model\.aag$/);
  expect(existsSync(saved.certificate.witness)).toBe(true);
  const { value: kept } = await proveBatch(inputs, { certificate: true }).next();
  expect(kept.certificate.model).toBe(readFileSync(saved.certificate.model, 'utf8'));
  expect(() => prove('true', { certificate })).toThrow('proveBatch');
  expect(libdd(['prove', '-e', 'true', '--certificate', 'package.json/x'])).toMatchObject({
    status: 2,
    stdout: '',
  });
});

test('without a solver it says how to get one, and a solver with no answer accepts nothing', () => {
  const files = { 'witness.aag': witnessWith() };
  expect(check(files, [], { env: { PATH: scratch() } })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('apt install cadical'),
  });
  const PATH = scratch({ kissat: '#!/bin/sh\necho s UNKNOWN\n' });
  chmodSync(join(PATH, 'kissat'), 0o755);
  expect(check(files, [], { env: { PATH } })).toMatchObject({ status: 2, stdout: '' });
  expect(check({ 'witness.aag': 'aag 1' }).stderr).toMatch(/^witness\.aag:1:\d+: error/);
});
