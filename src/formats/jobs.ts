// Recursion on a stack of our own, so that a chain of definitions can be any length.

/** Yields the jobs whose values it needs, where a recursive function would call them. */
export type Job<Value> = Generator<Job<Value>, Value, Value>;

export function run<Value>(job: Job<Value>): Value {
  const jobs = [job];
  let outcome: { value?: Value; error?: unknown } = {};
  while (jobs.length > 0) {
    const top = jobs[jobs.length - 1];
    try {
      const next: IteratorResult<Job<Value>, Value> = 'error' in outcome
        ? top.throw(outcome.error)
        : top.next(outcome.value as Value);
      outcome = next.done ? { value: next.value } : {};
      if (next.done) jobs.pop();
      else jobs.push(next.value);
    } catch (error) {
      outcome = { error };
      jobs.pop();
    }
  }
  if ('error' in outcome) throw outcome.error;
  return outcome.value as Value;
}
