"""Contours as a distance per radial, and the gap or overlap between two of them.

Points are complex numbers in km: north is real and east imaginary, so a phase is an azimuth. Two
contours meet in a plane that keeps the distance between their stations and the geodesic's azimuth
at each end. Within 170 km that plane departs from the ellipsoid by a few meters.
"""

from cmath import phase, rect
from collections.abc import Sequence
from functools import cache, cached_property
from heapq import heappop, heappush
from math import asin, cos, inf, pi, radians, sin, tau
from operator import mul

from .geodesy import Path, wrap_deg

_TOUCH_KM = 1e-6


@cache
def _directions(count: int) -> list[complex]:
    return [rect(1, tau * i / count) for i in range(count)]


class _Run:
    """Consecutive edges of an outline, inside a box that is aligned with their chord."""

    __slots__ = ("along", "center", "half_length", "half_width", "halves", "points")

    def __init__(self, points: list[complex]) -> None:
        self.points = points
        self.halves: tuple[_Run, _Run] | None = None
        chord = points[-1] - points[0]
        self.along = along = chord / abs(chord) if chord else 1 + 0j
        turned = [point / along for point in points]
        xs, ys = [point.real for point in turned], [point.imag for point in turned]
        low, high = complex(min(xs), min(ys)), complex(max(xs), max(ys))
        self.center = (low + high) / 2 * along
        self.half_length, self.half_width = (high - low).real / 2, (high - low).imag / 2

    def split(self) -> "tuple[_Run, _Run]":
        if self.halves is None:
            middle = len(self.points) // 2
            self.halves = _Run(self.points[: middle + 1]), _Run(self.points[middle:])
        return self.halves


class Contour:
    """A closed curve around a station. Equal radii make a true circle."""

    def __init__(self, radii_km: Sequence[float]) -> None:
        self.min_km, self.max_km = min(radii_km), max(radii_km)
        self.is_circle = self.min_km == self.max_km
        self.radii_km = radii_km[:1] if self.is_circle else radii_km

    @cached_property
    def vertices(self) -> list[complex]:
        """The outline. A circle's is drawn around it, so that it never understates the circle."""
        radii = [self.max_km / cos(pi / 360)] * 360 if self.is_circle else self.radii_km
        return list(map(mul, _directions(len(radii)), radii))

    @cached_property
    def outline(self) -> _Run:
        """The root of the tree of boxes, whose branches grow as they are searched."""
        return _Run([*self.vertices, self.vertices[0]])

    @property
    def area_km2(self) -> float:
        """The area enclosed."""
        if self.is_circle:
            return pi * self.max_km**2
        radii = self.radii_km
        wedges_km2: float = sum(map(mul, radii, [*radii[1:], radii[0]]))
        return wedges_km2 * sin(tau / len(radii)) / 2

    def reach_toward_km(self, azimuth_deg: float) -> float:
        """`reach_km`, for an azimuth in degrees."""
        return self.reach_km(radians(azimuth_deg))

    def reach_km(self, azimuth_rad: float) -> float:
        """The distance from the station to the outline, whose edges are straight."""
        if self.is_circle:
            return self.max_km
        radii = self.radii_km
        count = len(radii)
        step = tau / count
        i, past = divmod(azimuth_rad, step)
        before, after = radii[int(i) % count], radii[(int(i) + 1) % count]
        return before * after * sin(step) / (before * sin(past) + after * sin(step - past))


def _to_segment(point: complex, start: complex, end: complex) -> float:
    edge, offset = end - start, point - start
    return abs(offset - edge * min(1.0, max(0.0, (offset / edge).real)))


def _between_segments(a: complex, b: complex, c: complex, d: complex) -> float:
    ab, cd = b - a, d - c
    if ((c - a) / ab).imag * ((d - a) / ab).imag < 0 and (
        ((a - c) / cd).imag * ((b - c) / cd).imag < 0
    ):
        return 0.0
    return min(
        _to_segment(a, c, d), _to_segment(b, c, d), _to_segment(c, a, b), _to_segment(d, a, b)
    )


def _placement(path: Path) -> tuple[complex, complex]:
    """Where the far station stands, and the turn that takes its azimuths to the near one's."""
    turn = rect(1, radians(path.azimuth_deg + 180 - path.back_deg))
    return rect(path.distance_km, radians(path.azimuth_deg)), turn


def _outline_gap_km(near: Contour, far: Contour, path: Path, within_km: float) -> float:
    """The shortest distance between the outlines, or `within_km` if it is no less than that.

    Pairs of boxes are searched nearest first. Projecting two boxes on the line between their
    centers gives a distance that nothing inside them can beat.
    """
    origin, turn = _placement(path)
    best, order = within_km, 0
    queue = [(0.0, order, near.outline, far.outline)]
    while queue:
        bound, _, a, b = heappop(queue)
        if bound >= best or best <= _TOUCH_KM:
            break
        a_is_edge, b_is_edge = len(a.points) == 2, len(b.points) == 2
        if a_is_edge and b_is_edge:
            c, d = origin + turn * b.points[0], origin + turn * b.points[1]
            best = min(best, _between_segments(a.points[0], a.points[1], c, d))
            continue
        if b_is_edge or (not a_is_edge and a.half_length > b.half_length):
            first, second = a.split()
            pairs = (first, b), (second, b)
        else:
            first, second = b.split()
            pairs = (a, first), (a, second)
        for a, b in pairs:
            line = origin + turn * b.center - a.center
            length = abs(line)
            bound = 0.0
            if length:
                u, v = line / a.along, line / (turn * b.along)
                extent = a.half_length * abs(u.real) + a.half_width * abs(u.imag)
                extent += b.half_length * abs(v.real) + b.half_width * abs(v.imag)
                bound = length - extent / length
            if bound < best:
                order -= 1
                heappush(queue, (bound, order, a, b))
    return best


def _depth_km(near: Contour, far: Contour, path: Path, depth_km: float) -> float:
    """How far `near` reaches into `far`, along the radials of `far`; at least `depth_km`."""
    origin, turn = _placement(path)
    vertices, limit_km = near.vertices, far.max_km - depth_km
    if limit_km <= 0:
        return depth_km
    if limit_km < path.distance_km:
        count = len(vertices)
        half = int(asin(limit_km / path.distance_km) * count / tau) + 2
        first = (int(path.azimuth_deg * count / 360) - half) % count
        vertices = (vertices + vertices)[first : first + 2 * half + 1]
    radii, per_radian = far.radii_km, len(far.radii_km) / tau
    for vertex in vertices:
        offset = vertex - origin
        away_km = abs(offset)
        if away_km < limit_km:
            azimuth_rad = phase(offset / turn) % tau
            i, needed_km = int(azimuth_rad * per_radian) - len(radii), away_km + depth_km
            if radii[i] > needed_km or radii[(i + 1) % len(radii)] > needed_km:
                depth_km = max(depth_km, far.reach_km(azimuth_rad) - away_km)
                limit_km = far.max_km - depth_km
    return depth_km


def _gap_on_path_km(near: Contour, far: Contour, path: Path) -> float:
    reach_km = near.reach_toward_km(path.azimuth_deg) + far.reach_toward_km(path.back_deg)
    return path.distance_km - reach_km


def overlaps(near: Contour, far: Contour, path: Path) -> bool:
    """Whether the contours touch or share any area: quicker than `margin_km`, and never at odds."""
    if _gap_on_path_km(near, far, path) <= _TOUCH_KM:
        return True
    if near.is_circle and far.is_circle:
        return False
    if _depth_km(near, far, path, _TOUCH_KM) > _TOUCH_KM:  # a vertex inside is found sooner
        return True
    return _outline_gap_km(near, far, path, 2 * _TOUCH_KM) <= _TOUCH_KM


def margin_km(near: Contour, far: Contour, path: Path) -> float:
    """The shortest gap between two contours; when they overlap, minus the overlap's depth.

    A contour wholly inside the other has its station inside too, so the path reveals it.
    """
    on_path_km = _gap_on_path_km(near, far, path)
    if near.is_circle and far.is_circle:
        return on_path_km if on_path_km > _TOUCH_KM else min(on_path_km, -_TOUCH_KM)
    if on_path_km > _TOUCH_KM:
        gap_km = _outline_gap_km(near, far, path, inf)
        if gap_km > _TOUCH_KM:
            return gap_km
    depth_km = _depth_km(near, far, path, max(-on_path_km, _TOUCH_KM))
    return -_depth_km(far, near, path.reversed(), depth_km)


def gap_to_station_km(near: Contour, path: Path) -> float:
    """The distance from a contour to the station at the end of a path; 0 if it is inside."""
    on_path_km = path.distance_km - near.reach_toward_km(path.azimuth_deg)
    if near.is_circle or on_path_km <= 0:
        return max(on_path_km, 0.0)
    station, vertices = _placement(path)[0], near.vertices
    aways_km = [abs(vertex - station) for vertex in vertices]
    best_km = min(aways_km)
    for i, vertex in enumerate(vertices):
        if aways_km[i] - abs(vertex - vertices[i - 1]) < best_km:
            best_km = min(best_km, _to_segment(station, vertices[i - 1], vertex))
    return best_km


def sector_excess_km(
    near: Contour, far: Contour, path: Path, azimuth_deg: float, half_deg: float
) -> float:
    """The most by which one sector of `near` lies beyond `far`; negative if it is all within."""
    origin, turn = _placement(path)
    radials_deg = (i * 360 / len(near.vertices) for i in range(len(near.vertices)))
    inside = [a for a in radials_deg if abs(wrap_deg(a - azimuth_deg)) < half_deg]
    offsets = (
        rect(near.reach_toward_km(a % 360), radians(a)) - origin
        for a in (azimuth_deg - half_deg, *inside, azimuth_deg + half_deg)
    )
    return max(abs(offset) - far.reach_km(phase(offset / turn) % tau) for offset in offsets)


def far_sector_excess_km(
    near: Contour, far: Contour, path: Path, azimuth_deg: float, half_deg: float
) -> float:
    """The same for the part of `near` in a sector of the far station's; -inf if there is none."""
    origin, turn = _placement(path)
    aim = turn * rect(1, radians(azimuth_deg))
    outline = [(vertex - origin) / aim for vertex in near.vertices]
    points = [point for point in outline if abs(phase(point)) <= radians(half_deg)]
    for side in (rect(1, radians(half_deg)), rect(1, -radians(half_deg))):
        turned = [point / side for point in outline]
        for a, b in zip(turned, [*turned[1:], turned[0]], strict=True):
            if (a.imag < 0) != (b.imag < 0):  # this edge crosses the line of the sector's side
                along_km = a.real + (b.real - a.real) * a.imag / (a.imag - b.imag)
                points += [side * along_km] * (along_km > 0)
    beyond = (abs(p) - far.reach_km((phase(p) + radians(azimuth_deg)) % tau) for p in points)
    return max(beyond, default=-inf)
