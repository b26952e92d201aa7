/* `flint FILE PRIME` prints the rank, the seconds that took, and FLINT's version. */
#include "common.h"
#include <nmod_mat.h>

int main(int argc, char **argv) {
    if (argc != 3) return 2;
    size_t size;
    unsigned char *entries = read_matrix(argv[1], &size);
    nmod_mat_t matrix;
    nmod_mat_init(matrix, size, size, atoi(argv[2]));
    for (size_t i = 0; i < size * size; i++) nmod_mat_entry(matrix, i / size, i % size) = entries[i];
    double start = seconds();
    slong rank = nmod_mat_rank(matrix);
    printf("%ld %f %s\n", (long)rank, seconds() - start, FLINT_VERSION);
}
