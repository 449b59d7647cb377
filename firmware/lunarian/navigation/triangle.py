"""The spherical clearing, by logarithms.

With H and h the true altitudes, primes for apparent values, g = H - h and
Q = cos H cos h / (cos H′ cos h′):

    sin ½(D+D′) sin ½(D-D′) = sin ½(g+g′) sin ½(g-g′) + (Q-1) sin ½(D′+g′) sin ½(D′-g′)

This gives the change in the distance, which float32 holds well; the cosine formula gives the
distance itself, which it does not. Nothing is divided by the sine of the angle at the zenith,
so two bodies on one vertical circle are an ordinary case.
"""

from math import sqrt

from lunarian.core.angles import HALF_TURN, MAS_PER_RADIAN, RIGHT_ANGLE
from lunarian.core.logs import LOG_2, LOG_MAS_PER_RADIAN, antilog, log_float, log_sin
from lunarian.core.trig import sin_cos


def triangle_gap(distance: int, moon: int, body: int) -> int:
    """Returns how far two altitudes and a distance are from making a triangle; else 0 or less."""
    return max(abs(moon - body) - distance, moon + body - (HALF_TURN - distance))


class Triangle:
    """Clears an apparent distance, given the apparent and the true altitudes, all in mas.

    `cleared` is the answer; `logs` and `numbers` are the working, in the order done.
    """

    def __init__(self, distance: int, moon: int, body: int, true_moon: int, true_body: int) -> None:
        self.logs: list[int] = []
        moon_part = -self._sine_product(true_moon, moon, self._twice_secant(moon))
        body_part = -self._sine_product(true_body, body, self._twice_secant(body))
        q_less_1 = moon_part + body_part + moon_part * body_part
        first = self._sine_product(true_moon - true_body, moon - body, 0)
        self.logs.append(log_float(q_less_1))
        second = self._sine_product(distance, moon - body, self.logs[-1])
        second = -second if q_less_1 < 0 else second
        total = first + second
        self.numbers = moon_part, body_part, q_less_1, first, second, total

        # The left side holds D twice. A quadratic gives D well enough for sin ½(D+D′).
        sine, cosine = sin_cos(distance)
        root = sqrt(max(sine * sine + 4 * total * (cosine - total), 0))
        tangent = 2 * total / max(sine + root, 1e-6)
        mean = distance + round(tangent * (1 - tangent * tangent / 3) * MAS_PER_RADIAN)
        self.logs += (log_float(total), log_sin(mean))
        change = antilog(self.logs[-2] - self.logs[-1] + LOG_2 + LOG_MAS_PER_RADIAN)
        change *= 1 + tangent * tangent / 6  # from the sine to its angle
        self.cleared = distance + round(-change if total < 0 else change)

    def _twice_secant(self, altitude: int) -> int:
        self.logs.append(LOG_2 - log_sin(RIGHT_ANGLE - altitude))
        return self.logs[-1]

    def _sine_product(self, a: int, b: int, log_factor: int) -> float:
        """Returns sin ½(a+b) sin ½(a-b), times a factor given by its logarithm."""
        half_sum, half_difference = (a + b) // 2, (a - b) // 2
        logs = log_sin(half_sum), log_sin(half_difference)
        self.logs += logs
        if not (half_sum and half_difference):
            return 0.0
        size = antilog(logs[0] + logs[1] + log_factor)
        return -size if (half_sum < 0) != (half_difference < 0) else size
