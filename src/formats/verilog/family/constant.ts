// A constant function of the open parameter, such as the width of an index.
import { Family } from '../../../families/family.js';
import { OpenSizeError, type Size, type Stretch } from '../../../families/sizes.js';
import type { Expression } from '../design/design.js';
import { Run } from './run.js';
import { Signals } from './signals.js';
import { Time } from './time.js';
import { Values } from './values.js';

export function sizeOfCall(call: Expression, stretch: Stretch, poll: () => void): Size {
  const ignored = (): void => undefined;
  const values = new Values(new Family(stretch, poll), false, ignored);
  const run = new Run({
    values,
    signals: new Signals(values),
    time: new Time(values, false),
    kind: 'initial',
    round: undefined,
    phase: undefined,
    found: ignored,
  });
  const size = values.sizeOf(run.evaluate(call), call.type.signed);
  if (size === undefined || run.signals.size > 0) throw new OpenSizeError('a constant is not linear');
  return size;
}
