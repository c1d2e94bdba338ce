/* The work of bench/kernel.ts, operation for operation, on BuDDy. Prints milliseconds and a count of solutions. */
#include <bdd.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

static void assign(BDD *place, BDD value) {
  bdd_addref(value);
  bdd_delref(*place);
  *place = value;
}

static BDD queens(int n) {
  BDD board = bddtrue;
  for (int row = 0; row < n; row++) {
    BDD some = bddfalse;
    for (int column = 0; column < n; column++) {
      BDD safe = bddtrue;
      for (int other = n * n - 1; other >= 0; other--) {
        int down = other / n - row, across = other % n - column;
        if (down == 0 && across == 0) assign(&safe, bdd_and(safe, bdd_ithvar(other)));
        else if (down == 0 || across == 0 || abs(down) == abs(across)) assign(&safe, bdd_and(safe, bdd_nithvar(other)));
      }
      assign(&some, bdd_or(some, safe));
      bdd_delref(safe);
    }
    assign(&board, bdd_and(board, some));
    bdd_delref(some);
  }
  return board;
}

static BDD multiplier(int n) {
  BDD sum[64] = {0}, carry = bddfalse, bit = bddfalse, differ = bddfalse, next = bddfalse;
  for (int i = 0; i < n; i++) {
    for (int j = 0; j < n; j++) {
      assign(&bit, bdd_and(bdd_ithvar(i), bdd_ithvar(n + j)));
      assign(&differ, bdd_xor(sum[i + j], bit));
      assign(&next, bdd_ite(differ, carry, bit));
      assign(&sum[i + j], bdd_xor(differ, carry));
      assign(&carry, next);
    }
    assign(&sum[i + n], carry);
    assign(&carry, bddfalse);
  }
  return sum[n];
}

int main(int argc, char **argv) {
  if (argc != 3) return 2;
  int isQueens = strcmp(argv[1], "queens") == 0, n = atoi(argv[2]);
  struct timespec start, end;
  clock_gettime(CLOCK_MONOTONIC, &start);
  /* Generous tables, since the defaults make BuDDy many times slower. */
  bdd_init(2000000, 500000);
  bdd_setmaxincrease(8000000);
  bdd_setcacheratio(4);
  bdd_gbc_hook(NULL);
  bdd_setvarnum(isQueens ? n * n : 2 * n);
  BDD result = isQueens ? queens(n) : multiplier(n);
  clock_gettime(CLOCK_MONOTONIC, &end);
  printf("%f %.0f\n", (end.tv_sec - start.tv_sec) * 1e3 + (end.tv_nsec - start.tv_nsec) / 1e6, bdd_satcount(result));
  return 0;
}
