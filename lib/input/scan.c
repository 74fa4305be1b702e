#include "input/scan.h"

#include <string.h>

uint64_t sws_scan_portable(const char *bytes, size_t count, const sws_box *box)
{
    uint64_t inside = 0;
    for (size_t i = 0; i < count; i++) {
        sws_point p;
        memcpy(&p, bytes + i * sizeof p, sizeof p);
        inside |= (uint64_t)sws_box_holds(*box, p) << i;
    }
    return inside;
}

#ifdef __x86_64__
#include <immintrin.h>

__attribute__((target("avx2"))) static uint64_t scan_avx2(const char *bytes, size_t count,
                                                          const sws_box *box)
{
    if (count < SWS_SCAN_POINTS)
        return sws_scan_portable(bytes, count, box);
    __m256d min = _mm256_setr_pd(box->min.x, box->min.y, box->min.x, box->min.y);
    __m256d max = _mm256_setr_pd(box->max.x, box->max.y, box->max.x, box->max.y);
    uint64_t inside = 0;
#pragma GCC unroll 8
    for (size_t i = 0; i < SWS_SCAN_POINTS; i += 4) {
        __m256d pair[2];
        memcpy(&pair[0], bytes + 16 * i, 32);
        memcpy(&pair[1], bytes + 16 * i + 32, 32);
        for (int k = 0; k < 2; k++)
            pair[k] = _mm256_and_pd(_mm256_cmp_pd(pair[k], min, _CMP_GE_OQ),
                                    _mm256_cmp_pd(pair[k], max, _CMP_LE_OQ));
        /* Unpacking leaves the points in the order 0 2 1 3. */
        __m256d both = _mm256_and_pd(_mm256_unpacklo_pd(pair[0], pair[1]),
                                     _mm256_unpackhi_pd(pair[0], pair[1]));
        inside |= (uint64_t)_mm256_movemask_pd(both) << i;
    }
    uint64_t crossed = (inside ^ inside >> 1) & 0x2222222222222222U;
    return inside ^ crossed ^ crossed << 1;
}
#endif

sws_scan *sws_scan_fastest(void)
{
#ifdef __x86_64__
    if (__builtin_cpu_supports("avx2"))
        return scan_avx2;
#endif
    return sws_scan_portable;
}
