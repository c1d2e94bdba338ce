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
