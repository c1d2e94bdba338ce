// Each `tgt…` is to give what its `src…` gives.
#include <stdint.h>
#define SIGN(x) ((x) >> 31)

uint32_t src_add(uint32_t a, uint32_t b) {
  uint32_t sum = a + b;
  if (sum < a) return UINT32_MAX;
  return sum;
}

uint32_t tgt_add(uint32_t a, uint32_t b) {
  a += b;
  return a | -(a < b);
}

static int round_up(int n, int by) { return n + (SIGN(n) & (by - 1)); }

int src_scale(int n, uint8_t mode) {
  switch (mode & 3) {
    case 2:
      n /= 2; /* and once more */
    case 1:
      n /= 2;
      break;
    case 3:
      return 0;
  }
  return n;
}

int tgt_scale(int n, uint8_t mode) {
  mode &= 3;
  return mode == 3 ? 0 : round_up(n, 1 << mode) >> mode;
}

int src_mean(int a, int b) { return (a + b) >> 1; }
int tgt_mean(int a, int b) { return (a & b) + ((a ^ b) >> 1); }
