/* The twin of consumer::Digest. */
#include <stddef.h>
#include <stdint.h>

typedef struct {
    uint64_t hash, tokens, errors;
} digest;

static inline void fold(digest *d, uint64_t kind, uint64_t start, uint64_t end) {
    uint64_t word = kind ^ start << 10 ^ end << 37;
    d->hash = ((d->hash << 5 | d->hash >> 59) ^ word) * 0x9e3779b97f4a7c15u;
    d->tokens++;
}
