/* `peak vnni|avx2` prints the multiply-adds a second of that kernel's instructions, on registers alone. */
#include <string.h>

#include "common.h"

#define ROUNDS 20000000L
/* Twelve independent sums hide the latency. */
#define SUMS 12
#define EACH_SUM(instructions) ".irp sum,0,1,2,3,4,5,6,7,8,9,10,11\n" instructions "\n.endr"
#define SPIN(instructions) \
    for (long round = 0; round < ROUNDS; round++) \
    __asm__ volatile(EACH_SUM(instructions)::: "xmm0", "xmm1", "xmm2", "xmm3", "xmm4", "xmm5", "xmm6", "xmm7", \
                     "xmm8", "xmm9", "xmm10", "xmm11", "xmm13")

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    int vnni = !strcmp(argv[1], "vnni");
    double start = seconds();
    if (vnni)
        SPIN("vpdpbusd %%zmm14, %%zmm15, %%zmm\\sum");
    else
        SPIN("vpmaddwd %%ymm14, %%ymm15, %%ymm13\n vpaddd %%ymm13, %%ymm\\sum, %%ymm\\sum");
    printf("%f\n", ROUNDS * SUMS * (vnni ? 64 : 16) / (seconds() - start));
}
