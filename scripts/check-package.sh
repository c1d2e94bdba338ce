#!/usr/bin/env bash
# Installs the package outside the checkout and uses it as a user would. With no argument it installs
# the packed tarball, and lints it first. An argument is any other spec, such as git+file://$PWD.
set -euo pipefail
checkout=$(cd "$(dirname "$0")/.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$checkout"

spec=${1:-}
if [ -z "$spec" ]; then
  npm pack --silent --pack-destination "$work" >/dev/null
  spec=$(echo "$work"/libdd-*.tgz)
  npx publint run --strict "$spec"
  npx attw --profile esm-only "$spec"
fi

cd "$work"
echo '{ "type": "module", "private": true }' >package.json
npm install --silent --no-audit --no-fund "$spec"
npx libdd prove -e 'x + y == (x ^ y) + 2 * (x & y)'
npx libdd prove "$checkout/examples/increment.ll" --every-width
npx libdd prove "$checkout/examples/handshake.sv"
npx libdd show "$checkout/examples/paper.lif" f --svg | grep -c '<svg'

# A family needs no other program, on one thread or on two. These take long enough to start a worker.
mkdir bare
ln -s "$(node -p process.execPath)" bare/node
for jobs in 1 2; do
  results=$(env -i PATH="$work/bare" node_modules/.bin/libdd prove --every W --jobs "$jobs" \
    "$checkout"/examples/{ripple,ring,average-safe}.sv)
  echo "$results"
  [ "$(grep -c 'proved for every W' <<<"$results")" = 3 ]
done

cat >use.ts <<'TS'
import { type Descriptor, Manager, prove } from 'libdd';
import { proveBatch } from 'libdd/node';

const result = prove('x == 0');
const value: bigint | undefined = result.verdict === 'refuted' ? result.counterexample.x : undefined;
// @ts-expect-error Only a refutation has a counterexample.
void result.counterexample;

const manager = new Manager();
const [x, y] = manager.inputs('x', 'y');
const { all } = manager.define(['all'], (previous) => ({ all: { basis: x, step: x.and(previous.all).not().not() } }));
const both: Descriptor = all.ite(x, y.not()).and(all);

// The second claim is slow, so it goes to a worker.
const slow = 'width % 9973 != 0 || width % 9967 != 0 || width % 9949 != 0';
const verdicts: string[] = [];
for await (const { verdict } of proveBatch([{ claim: 'true' }, { claim: slow }], { timeout: 0.3 })) verdicts.push(verdict);
if (value !== 1n || both !== all || verdicts.join() !== 'proved,unknown') throw new Error('the installed package gave a wrong answer');
TS
"$checkout/node_modules/.bin/tsc" --strict --module nodenext --target es2022 --lib es2023,dom use.ts
# It must end by itself.
timeout 60 node use.js
echo "The package works when installed from $spec."
