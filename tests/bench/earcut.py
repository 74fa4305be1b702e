"""earcut.py FILE.f64: the peer, Mapbox's earcut, on each ring of a file as a polygon of its own.

Prints the seconds that the calls took, which leaves out reading, and the count of triangles.
"""
import sys
import time

import mapbox_earcut
import numpy

points = numpy.fromfile(sys.argv[1]).reshape(-1, 2)
gaps = numpy.flatnonzero(numpy.isnan(points[:, 0])).tolist()
rings = [
    (points[start + 1 : end], numpy.array([end - start - 1], numpy.uint32))
    for start, end in zip([-1] + gaps, gaps + [len(points)])
    if end > start + 1
]
started = time.perf_counter()
corners = sum(len(mapbox_earcut.triangulate_float64(*ring)) for ring in rings)
print(f"{time.perf_counter() - started:.2f} {corners // 3}")
