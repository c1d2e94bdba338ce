// Small things that bigint lacks.

export function abs(value: bigint): bigint {
  return value < 0n ? -value : value;
}

/** How many bits lie below the endless run of sign bits. */
export function bitLength(value: bigint): number {
  const magnitude = value < 0n ? ~value : value;
  if (magnitude <= 0xffffffffn) return 32 - Math.clz32(Number(magnitude));
  const hex = magnitude.toString(16);
  return hex.length * 4 - (Math.clz32(parseInt(hex[0], 16)) - 28);
}

/** The low `width` bits, lowest first. */
export function toBits(value: bigint, width: number): Uint8Array {
  const text = BigInt.asUintN(width, value).toString(2);
  const bits = new Uint8Array(width);
  for (let i = 0; i < text.length; i++) bits[i] = text.charCodeAt(text.length - 1 - i) & 1;
  return bits;
}

/** The unsigned number with these bits, lowest first. */
export function fromBits(bits: ArrayLike<number>): bigint {
  const bytes: string[] = [];
  for (let at = 0; at < bits.length; at += 8) {
    let byte = 0;
    for (let i = Math.min(at + 8, bits.length) - 1; i >= at; i--) byte = byte * 2 + bits[i];
    bytes.push(byte.toString(16).padStart(2, '0'));
  }
  return BigInt(`0x0${bytes.reverse().join('')}`);
}

export function min(a: bigint, b: bigint): bigint {
  return a < b ? a : b;
}

export function max(a: bigint, b: bigint): bigint {
  return a > b ? a : b;
}

export function gcd(a: bigint, b: bigint): bigint {
  while (b !== 0n) {
    const rest = a % b;
    a = b;
    b = rest;
  }
  return abs(a);
}

/** The quotient, rounded down. The divisor is positive, here and in `ceilOf`. */
export function floorOf(top: bigint, bottom: bigint): bigint {
  return top >= 0n ? top / bottom : (top + 1n) / bottom - 1n;
}

export function ceilOf(top: bigint, bottom: bigint): bigint {
  return top <= 0n ? top / bottom : (top - 1n) / bottom + 1n;
}

/** Both ends belong to it. */
export interface Range {
  readonly low: bigint;
  readonly high: bigint;
}

export function productRange(a: Range, b: Range): Range {
  const corners = [a.low * b.low, a.low * b.high, a.high * b.low, a.high * b.high];
  return { low: corners.reduce(min), high: corners.reduce(max) };
}
