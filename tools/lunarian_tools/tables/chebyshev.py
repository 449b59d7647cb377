"""Fits quantities with Chebyshev series and packs the coefficients as variable-length integers."""

import struct
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import accumulate

import numpy as np
from numpy.polynomial.chebyshev import chebvander

from lunarian_tools.reference.ephemeris import Array

SAMPLES = 72
NODES = -np.cos(np.pi * (np.arange(SAMPLES) + 0.5) / SAMPLES)
BASIS = chebvander(NODES, SAMPLES - 1)
INVERSE = np.linalg.inv(BASIS)


@dataclass(frozen=True)
class Precision:
    unit: int  # of a stored coefficient
    tolerance: float  # for the terms left off


def _varint(number: int) -> bytes:
    rest = 2 * number if number >= 0 else -2 * number - 1
    packed = bytearray()
    while rest > 127:
        packed.append(rest & 127 | 128)
        rest >>= 7
    return bytes([*packed, rest])


def pack_quantity(samples: Array, precision: Precision) -> bytes:
    """The fewest terms that fit samples taken at NODES: their count, then the highest first."""
    terms = INVERSE @ samples
    misses = np.abs(np.cumsum(BASIS * terms, axis=1) - samples[:, None]).max(axis=0)
    count = max(int(np.argmax(misses < precision.tolerance)) + 1, 2)
    if count > SAMPLES - 8:
        raise ValueError("a segment is too long for its samples")
    stored = [round(term / precision.unit) for term in terms[:count]]
    return bytes([count]) + b"".join(_varint(term) for term in reversed(stored))


def pack_series(
    half_steps: int, quantities: Sequence[Array], precisions: Sequence[Precision]
) -> bytes:
    """Each quantity has one row of samples for each segment."""
    rows = [
        b"".join(map(pack_quantity, segment, precisions))
        for segment in zip(*quantities, strict=True)
    ]
    units = [precision.unit for precision in precisions] + [0] * (4 - len(precisions))
    offsets = accumulate(map(len, rows), initial=12 + 2 * (len(rows) + 1))
    return struct.pack(f"<I4H{len(rows) + 1}H", half_steps, *units, *offsets) + b"".join(rows)
