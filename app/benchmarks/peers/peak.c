/* Prints the GFLOP/s of one core on independent fused multiply-adds that touch no memory. */
#include <stdio.h>
#include <time.h>

#ifdef __AVX512F__
#define LANES 8
#else
#define LANES 4
#endif
#define CHAINS 12
#define STEPS 200000000L

typedef double vector __attribute__((vector_size(8 * LANES)));

int main(int argc, char **argv) {
  vector sums[CHAINS];
  for (int c = 0; c < CHAINS; c++) sums[c] = (vector){0} + (double)(c + argc);
  clock_t start = clock();
  for (long step = 0; step < STEPS; step++) {
#pragma GCC unroll 12
    for (int c = 0; c < CHAINS; c++) sums[c] = sums[c] * 0.999999 + 0.5;
  }
  double seconds = (double)(clock() - start) / CLOCKS_PER_SEC;
  vector total = {0};
  for (int c = 0; c < CHAINS; c++) total += sums[c];
  printf("%.1f\n", 2e-9 * LANES * CHAINS * STEPS / seconds);
  return total[0] < 0;
}
