// How a design refuses values of its own parameters: by `$error` or `$fatal` under a condition on them (IEEE 1800, 20.11).
import { VerilogError } from '../place.js';
import type { Check } from './design.js';

export class RejectedError extends VerilogError {}

const rejection = (message: string): string => `the design rejects itself${message && `: ${message}`}`;

/** What a check says if it fails whatever the signals are. Undefined if it is then just a false assertion. */
export function rejectionBy(check: Check, isInitial: boolean): string | undefined {
  if (check.form === 'report') return rejection(check.message);
  return check.form === 'immediate' && isInitial && check.complaint !== undefined
    ? rejection(check.complaint)
    : undefined;
}
