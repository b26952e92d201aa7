// `fflas FILE PRIME FIELD ROUTINE` prints the rank, the seconds that took, and the kernel that OpenBLAS ran.
#include <fflas-ffpack/fflas-ffpack-config.h>

#include <fflas-ffpack/ffpack/ffpack.h>
#include <givaro/modular-balanced.h>
#include <givaro/modular.h>

#include <string>
#include <vector>

#include "common.h"

extern "C" char *openblas_get_corename();

template <class Field> int rank(char **argv) {
    size_t size;
    unsigned char *entries = read_matrix(argv[1], &size);
    Field field(atoi(argv[2]));
    auto matrix = FFLAS::fflas_new(field, size, size);
    for (size_t i = 0; i < size * size; i++) field.init(matrix[i], int32_t(entries[i]));
    std::vector<size_t> p(size), q(size);
    bool pluq = std::string(argv[4]) == "PLUQ";
    double start = seconds();
    size_t rank = pluq ? FFPACK::PLUQ(field, FFLAS::FflasNonUnit, size, size, matrix, size, p.data(), q.data())
                       : FFPACK::LUdivine(field, FFLAS::FflasNonUnit, FFLAS::FflasNoTrans, size, size, matrix, size,
                                          p.data(), q.data());
    printf("%zu %f %s\n", rank, seconds() - start, openblas_get_corename());
    return 0;
}

int main(int argc, char **argv) {
    if (argc != 5) return 2;
    std::string field = argv[3];
    if (field == "Modular<float>") return rank<Givaro::Modular<float>>(argv);
    if (field == "Modular<double>") return rank<Givaro::Modular<double>>(argv);
    if (field == "ModularBalanced<float>") return rank<Givaro::ModularBalanced<float>>(argv);
    if (field == "ModularBalanced<double>") return rank<Givaro::ModularBalanced<double>>(argv);
    return 2;
}
