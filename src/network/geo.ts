export interface Position {
  lat: number;
  lon: number;
}

export type Vector = [x: number, y: number, z: number];

export const earthRadiusM = 6_371_008.8;
export const radiansPerDegree = Math.PI / 180;
export const metresPerDegree = earthRadiusM * radiansPerDegree;

/** A position as a unit vector from the earth's centre, which has no trouble at the date line. */
export function toVector({ lat, lon }: Position): Vector {
  const [phi, lambda] = [lat * radiansPerDegree, lon * radiansPerDegree];
  return [Math.cos(phi) * Math.cos(lambda), Math.cos(phi) * Math.sin(lambda), Math.sin(phi)];
}

export function toPosition([x, y, z]: Vector): Position {
  return { lat: Math.asin(z) / radiansPerDegree, lon: Math.atan2(y, x) / radiansPerDegree };
}

/** The great-circle distance between two unit vectors. */
export function arcM(a: Vector, b: Vector): number {
  const chord = Math.sqrt((a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2 + (a[2] - b[2]) ** 2);
  return 2 * earthRadiusM * Math.asin(Math.min(1, chord / 2));
}

export function distanceM(a: Position, b: Position): number {
  return arcM(toVector(a), toVector(b));
}

/** Returns a function for the bearing from `origin` to a unit vector, in degrees clockwise from north. */
export function bearingsFrom(origin: Position): (target: Vector) => number {
  const [phi, lambda] = [origin.lat * radiansPerDegree, origin.lon * radiansPerDegree];
  const [sinPhi, cosPhi, sinLambda, cosLambda] = [Math.sin(phi), Math.cos(phi), Math.sin(lambda), Math.cos(lambda)];
  return (target: Vector): number => {
    const east = cosLambda * target[1] - sinLambda * target[0];
    const north = cosPhi * target[2] - sinPhi * (cosLambda * target[0] + sinLambda * target[1]);
    // At the origin itself both are rounding noise; north is the usual convention.
    return Math.abs(east) + Math.abs(north) < 1e-12 ? 0 : Math.atan2(east, north) / radiansPerDegree;
  };
}

/** A position on the globe, to a tenth of a metre. */
export function normalised({ lat, lon }: Position): Position {
  const wrapped = Math.abs(lon) <= 180 ? lon : lon - 360 * Math.round(lon / 360);
  return { lat: Number(Math.max(-90, Math.min(90, lat)).toFixed(6)), lon: Number(wrapped.toFixed(6)) };
}

/** A flat-earth offset, good over the size of a town. */
export function offset(origin: Position, eastM: number, northM: number): Position {
  return normalised({
    lat: origin.lat + northM / metresPerDegree,
    lon: origin.lon + eastM / (metresPerDegree * Math.cos(origin.lat * radiansPerDegree)),
  });
}
