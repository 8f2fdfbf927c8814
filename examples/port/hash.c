/* Helpers of a small hash table and its file format. */
#include <stdint.h>

#define ROTATE(x, n) (((x) << (n)) | ((x) >> (32 - (n))))

typedef uint32_t hash_t;

static const hash_t FIRST = 0x85ebca6b, SECOND = 0xc2b2ae35;

/* The last step of MurmurHash3, after which each bit of h affects all others. */
static inline hash_t mix(hash_t h)
{
    h ^= h >> 16;
    h *= FIRST;
    h ^= h >> 13;
    h *= SECOND;
    return h ^ (h >> 16);
}

hash_t combine(hash_t seed, hash_t value)
{
    return mix(ROTATE(seed, 5) ^ value);
}

/* Numbers near zero get small codes, whatever their sign. */
uint32_t zigzag(int32_t n)
{
    return ((uint32_t)n << 1) ^ (uint32_t)(n >> 31);
}

int varint_size(uint64_t n)
{
    int size = 1;
    while (n >>= 7)
        size++;
    return size;
}

/* The page of an offset from the current position, which may be negative. */
int32_t page_of(int32_t offset)
{
    return offset / 4096;
}
