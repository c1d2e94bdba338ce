// All of AssemblyScript that code outside the platform may use. scripts/kernel/javascript.js gives
// the functions their meaning in JavaScript.
type i32 = number;
type f64 = number;
type bool = boolean;

declare function min(a: i32, b: i32): i32;
declare function max(a: i32, b: i32): i32;
/** The low 32 bits of the product. */
declare function mul(a: i32, b: i32): i32;
/** How many zeros lead the 32 bits. */
declare function clz(a: i32): i32;

declare const inline: { always<Result>(call: Result): Result };
