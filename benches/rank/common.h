/* The clock and the input of the peers' programs. */
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

static inline double seconds(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return now.tv_sec + now.tv_nsec * 1e-9;
}

/* Reads a square matrix of bytes, row by row. */
static inline unsigned char *read_matrix(const char *path, size_t *size) {
    FILE *file = fopen(path, "rb");
    if (!file || fseek(file, 0, SEEK_END)) {
        perror(path);
        exit(2);
    }
    size_t length = ftell(file);
    unsigned char *entries = (unsigned char *)malloc(length);
    rewind(file);
    if (!entries || fread(entries, 1, length, file) != length) {
        perror(path);
        exit(2);
    }
    fclose(file);
    for (*size = 0; (*size + 1) * (*size + 1) <= length;) ++*size;
    return entries;
}
