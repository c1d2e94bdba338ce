// host.ts, for JavaScript. `host` is the argument of the function that the build puts around an instance.
declare const host: { now(): f64; giveUp(resource: i32): never };

export const { now, giveUp } = host;
