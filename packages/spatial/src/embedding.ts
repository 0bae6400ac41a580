/** The measures of distance that an index knows. Those of TSPLIB are named after its edge weight types. */
export type SpatialMetric =
  | 'euclidean'
  | 'manhattan'
  | 'chebyshev'
  | 'haversine'
  | `tsplib-${'euc' | 'man' | 'max'}-${2 | 3}d`
  | `tsplib-${'ceil-2d' | 'att' | 'geo' | 'geom' | 'xray1' | 'xray2'}`;

/** How differences along the three axes add up to a rank: their sum, the sum of their squares, or the largest. */
type Norm = 'sum' | 'squares' | 'largest';

/** A placing of a metric's points in space, where the norm ranks distances as the metric does. */
export interface PointEmbedding {
  readonly norm: Norm;
  /** Writes the place of the point at points[i .. i + 3) to places[j .. j + 3). */
  readonly place: (points: Float64Array, i: number, places: Float64Array, j: number) => void;
}

function scaled(norm: Norm, x = 1, y = 1, z = 1): PointEmbedding {
  return {
    norm,
    place(points, i, places, j) {
      places[j] = points[i]! / x;
      places[j + 1] = points[i + 1]! / y;
      places[j + 2] = points[i + 2]! / z;
    },
  };
}

/** The chord between two points of a sphere grows with the arc between them. */
function spherical(radians: (angle: number) => number): PointEmbedding {
  return {
    norm: 'squares',
    place(points, i, places, j) {
      const latitude = radians(points[i]!);
      const longitude = radians(points[i + 1]!);
      places[j] = Math.cos(latitude) * Math.sin(longitude);
      places[j + 1] = Math.sin(latitude);
      places[j + 2] = Math.cos(latitude) * Math.cos(longitude);
    },
  };
}

/** The embedding that ranks distances in a metric. */
export function embeddingOf(metric: SpatialMetric): PointEmbedding {
  switch (metric) {
    case 'euclidean':
    case 'tsplib-euc-2d':
    case 'tsplib-euc-3d':
    case 'tsplib-ceil-2d':
    case 'tsplib-att':
      return scaled('squares');
    case 'manhattan':
    case 'tsplib-man-2d':
    case 'tsplib-man-3d':
      return scaled('sum');
    case 'chebyshev':
    case 'tsplib-max-2d':
    case 'tsplib-max-3d':
    case 'tsplib-xray1':
      return scaled('largest');
    case 'tsplib-xray2':
      return scaled('largest', 1.25, 1.5, 1.15);
    case 'haversine':
    case 'tsplib-geom':
      return spherical((degrees) => (degrees * Math.PI) / 180);
    case 'tsplib-geo':
      // Degrees.minutes: the fraction counts in sixtieths.
      return spherical((angle) => ((angle + (2 * (angle % 1)) / 3) * Math.PI) / 180);
  }
}

/**
 * Whether the points that a `PointIndex` calls nearest are so in the metric, as a lower bound needs. On the sphere
 * (`haversine`) that holds up to round-off, about 1e-11 km. It fails where the metric wraps an axis round (`xray`) or
 * bends the sphere by its short value of pi (`geo`), and where rounding may magnify round-off (`geom`): there
 * the points found are merely near.
 */
export function ranksExactly(metric: SpatialMetric): boolean {
  return !/^tsplib-(?:geo|xray)/.test(metric);
}
