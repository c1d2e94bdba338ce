// host.ts, for JavaScript. `host` is the argument of the function that the build puts around an instance.
declare const host: {
  now(): f64;
  giveUp(resource: i32): never;
  newInput(start: i32, end: i32): i32;
  newStandIn(form: i32): i32;
  maskOf(value: i32): i32;
};

export const { now, giveUp, newInput, newStandIn, maskOf } = host;
