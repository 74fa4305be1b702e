/* Seeded random numbers: SplitMix64 (Steele, Lea and Flood). Any state is a good seed. */
#ifndef SWS_BASE_RANDOM_H
#define SWS_BASE_RANDOM_H

#include "base/integer.h"

static inline uint64_t sws_random(uint64_t *state)
{
    uint64_t z = *state += 0x9e3779b97f4a7c15U;
    z = (z ^ z >> 30) * 0xbf58476d1ce4e5b9U;
    z = (z ^ z >> 27) * 0x94d049bb133111ebU;
    return z ^ z >> 31;
}

static inline uint64_t sws_random_below(uint64_t *state, uint64_t bound)
{
    return (uint64_t)((sws_u128)sws_random(state) * bound >> 64);
}

#endif
