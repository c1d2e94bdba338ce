// host.ts, for JavaScript. `host` is the argument of the function that the build puts around an instance.
declare const host: {
  now(): f64;
  giveUp(resource: i32): never;
  isInput(start: i32, end: i32): bool;
  newStandIn(form: i32): i32;
  maskOf(value: i32): i32;
};

export const { now, giveUp, isInput, newStandIn, maskOf } = host;
