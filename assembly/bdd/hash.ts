export function hash(a: i32, b: i32, c: i32): i32 {
  const mixed = (mul(a, 0x2c1b3c6d) + mul(b, 0x297a2d39) + mul(c, 0x4cf5ad43)) | 0;
  return mixed ^ (mixed >>> 15);
}
