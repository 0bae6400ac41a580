/** The distance from the point at a[i .. i + 3) to the point at b[j .. j + 3). Never negative, and symmetric. */
export type Distance = (a: Float64Array, i: number, b: Float64Array, j: number) => number;

const EARTH_RADIUS_KM = 6371.0088;
const RADIANS = Math.PI / 180;

const squared: Distance = (a, i, b, j) => {
  const dx = a[i]! - b[j]!;
  const dy = a[i + 1]! - b[j + 1]!;
  const dz = a[i + 2]! - b[j + 2]!;
  return dx * dx + dy * dy + dz * dz;
};

const euclidean: Distance = (a, i, b, j) => Math.sqrt(squared(a, i, b, j));

const manhattan: Distance = (a, i, b, j) =>
  Math.abs(a[i]! - b[j]!) + Math.abs(a[i + 1]! - b[j + 1]!) + Math.abs(a[i + 2]! - b[j + 2]!);

const chebyshev: Distance = (a, i, b, j) =>
  Math.max(Math.abs(a[i]! - b[j]!), Math.abs(a[i + 1]! - b[j + 1]!), Math.abs(a[i + 2]! - b[j + 2]!));

const haversine: Distance = (a, i, b, j) => {
  const north = Math.sin(((b[j]! - a[i]!) * RADIANS) / 2);
  const east = Math.sin(((b[j + 1]! - a[i + 1]!) * RADIANS) / 2);
  const half = north * north + Math.cos(a[i]! * RADIANS) * Math.cos(b[j]! * RADIANS) * (east * east);
  return 2 * EARTH_RADIUS_KM * Math.asin(Math.min(1, Math.sqrt(half)));
};

/** TSPLIB writes angles as degrees.minutes, and its published optima depend on this short value of pi. */
function geoRadians(angle: number): number {
  const degrees = Math.trunc(angle);
  return (3.141592 * (degrees + (5 * (angle - degrees)) / 3)) / 180;
}

const geo: Distance = (a, i, b, j) => {
  const from = geoRadians(a[i]!);
  const to = geoRadians(b[j]!);
  const east = Math.cos(geoRadians(a[i + 1]!) - geoRadians(b[j + 1]!));
  const cosine = 0.5 * ((1 + east) * Math.cos(from - to) - (1 - east) * Math.cos(from + to));
  return Math.trunc(6378.388 * Math.acos(Math.max(-1, Math.min(1, cosine))) + 1);
};

/** The arc on TSPLIB's globe between points in decimal degrees, in metres, raised to the next whole number. */
const geom: Distance = (a, i, b, j) => Math.trunc((6378388 / EARTH_RADIUS_KM) * haversine(a, i, b, j) + 1);

function xray(a: Float64Array, i: number, b: Float64Array, j: number, sx: number, sy: number, sz: number): number {
  const turn = Math.abs(a[i]! - b[j]!);
  const dx = Math.min(turn, Math.abs(turn - 360)) / sx;
  return nint(100 * Math.max(dx, Math.abs(a[i + 1]! - b[j + 1]!) / sy, Math.abs(a[i + 2]! - b[j + 2]!) / sz));
}

const nint = (x: number): number => Math.floor(x + 0.5);
const roundedEuclidean: Distance = (a, i, b, j) => nint(euclidean(a, i, b, j));
const roundedManhattan: Distance = (a, i, b, j) => nint(manhattan(a, i, b, j));
const roundedChebyshev: Distance = (a, i, b, j) => nint(chebyshev(a, i, b, j));

/** A measure of distance between points. The `tsplib-` ones round as TSPLIB 95 does; `haversine` gives kilometres. */
export type Metric =
  | 'euclidean'
  | 'manhattan'
  | 'chebyshev'
  | 'haversine'
  | `tsplib-${'euc-2d' | 'euc-3d' | 'ceil-2d' | 'man-2d' | 'man-3d' | 'max-2d' | 'max-3d' | 'att' | 'geo' | 'geom' | 'xray1' | 'xray2'}`;

interface MetricFacts {
  readonly distance: Distance;
  /** The number of coordinates, where only one will do. */
  readonly dimension?: 2 | 3;
  /** `integer` whatever the coordinates; `linear` in them, so scaling them scales the costs; or `real`. */
  readonly values: 'integer' | 'linear' | 'real';
}

export const METRICS: Readonly<Record<Metric, MetricFacts>> = {
  euclidean: { distance: euclidean, values: 'real' },
  manhattan: { distance: manhattan, values: 'linear' },
  chebyshev: { distance: chebyshev, values: 'linear' },
  haversine: { distance: haversine, dimension: 2, values: 'real' },
  'tsplib-euc-2d': { distance: roundedEuclidean, dimension: 2, values: 'integer' },
  'tsplib-euc-3d': { distance: roundedEuclidean, dimension: 3, values: 'integer' },
  'tsplib-ceil-2d': { distance: (a, i, b, j) => Math.ceil(euclidean(a, i, b, j)), dimension: 2, values: 'integer' },
  'tsplib-man-2d': { distance: roundedManhattan, dimension: 2, values: 'integer' },
  'tsplib-man-3d': { distance: roundedManhattan, dimension: 3, values: 'integer' },
  'tsplib-max-2d': { distance: roundedChebyshev, dimension: 2, values: 'integer' },
  'tsplib-max-3d': { distance: roundedChebyshev, dimension: 3, values: 'integer' },
  'tsplib-att': {
    distance: (a, i, b, j) => Math.ceil(Math.sqrt(squared(a, i, b, j) / 10)),
    dimension: 2,
    values: 'integer',
  },
  'tsplib-geo': { distance: geo, dimension: 2, values: 'integer' },
  'tsplib-geom': { distance: geom, dimension: 2, values: 'integer' },
  'tsplib-xray1': { distance: (a, i, b, j) => xray(a, i, b, j, 1, 1, 1), dimension: 3, values: 'integer' },
  'tsplib-xray2': { distance: (a, i, b, j) => xray(a, i, b, j, 1.25, 1.5, 1.15), dimension: 3, values: 'integer' },
};

/** The function that measures in a metric. */
export function distanceOf(metric: Metric): Distance {
  return METRICS[metric].distance;
}
