// Bullington's diffraction loss, as in ITU-R P.1812. Distances are in km, and heights in m.

/** The earth's radius, as the usual refraction makes it seem. */
export const effectiveEarthKm = 8495;

/** An obstacle whose parameter ν is under this lets the whole signal pass. */
export const clearNu = -0.78;

/** The loss is `edgeDb + share · (10 + 0.02 · length)`: that of a knife edge, and a correction for real ground. */
export function bullingtonTerms(nu: number): { edgeDb: number; share: number } {
  const edgeDb = nu <= clearNu ? 0 : 6.9 + 20 * Math.log10(Math.sqrt((nu - 0.1) ** 2 + 1) + nu - 0.1);
  return { edgeDb, share: 1 - Math.exp(-edgeDb / 6) };
}

export function bullingtonDb({ edgeDb, share }: ReturnType<typeof bullingtonTerms>, lengthKm: number): number {
  return edgeDb + share * (10 + 0.02 * lengthKm);
}

/**
 * The obstacles along a path, added from the transmitter outwards. It gives the parameter ν for a receiver beyond the last
 * one at any time, so one walk serves every distance. Heights are kept above the plane that touches the earth at
 * the transmitter, where a ray is a straight line whatever the path's length.
 */
export class ObstaclePath {
  readonly #x: Float64Array;
  /** Above the transmitter. */
  readonly #y: Float64Array;
  /** The obstacles on the upper convex hull, which are the only ones that can be a receiver's horizon. */
  readonly #hull: Int32Array;
  readonly #bulge: number;
  readonly #wavelengthM: number;
  #transmitterM = 0;
  #count = 0;
  #hullCount = 0;
  #steepest = 0;

  constructor(mostObstacles: number, frequencyMhz: number, earthKm: number = effectiveEarthKm) {
    this.#x = new Float64Array(mostObstacles);
    this.#y = new Float64Array(mostObstacles);
    this.#hull = new Int32Array(mostObstacles);
    this.#bulge = 500 / earthKm;
    this.#wavelengthM = 299.8 / frequencyMhz;
  }

  start(transmitterM: number): void {
    this.#transmitterM = transmitterM;
    this.#count = this.#hullCount = 0;
    this.#steepest = -Infinity;
  }

  add(km: number, heightM: number): void {
    const x = this.#x;
    const y = this.#y;
    const hull = this.#hull;
    const up = heightM - this.#transmitterM - this.#bulge * km * km;
    let top = this.#hullCount;
    for (; top > 1; top--) {
      const last = hull[top - 1];
      const before = hull[top - 2];
      if ((y[last] - y[before]) * (km - x[before]) > (up - y[before]) * (x[last] - x[before])) break;
    }
    x[this.#count] = km;
    y[this.#count] = up;
    hull[top] = this.#count++;
    this.#hullCount = top + 1;
    if (up > this.#steepest * km) this.#steepest = up / km;
  }

  /** Of a path that is clear, it may give just `clearNu`. */
  nu(lengthKm: number, receiverM: number): number {
    if (this.#count === 0) return clearNu;
    const up = receiverM - this.#transmitterM - this.#bulge * lengthKm * lengthKm;
    const direct = up / lengthKm;

    // ν² is in proportion to the product of the angles by which an edge stands over the ray, from its two ends.
    const perProduct = (0.002 * lengthKm) / this.#wavelengthM;
    const fromTransmitter = this.#steepest - direct;
    const square = perProduct * fromTransmitter * (this.#horizonSlope(lengthKm, up) + direct);
    if (fromTransmitter >= 0) return Math.sqrt(Math.abs(square));
    // With a line of sight, no one obstacle comes nearer to it than both horizons do.
    return square >= clearNu * clearNu ? clearNu : -Math.sqrt(perProduct * this.#leastProduct(lengthKm, direct));
  }

  /** Seen from the receiver, the slopes to the hull rise to one peak. */
  #horizonSlope(lengthKm: number, up: number): number {
    let rise = -Infinity;
    let run = 1;
    for (let top = this.#hullCount - 1; top >= 0; top--) {
      const nextRise = this.#y[this.#hull[top]] - up;
      const nextRun = lengthKm - this.#x[this.#hull[top]];
      if (nextRise * run < rise * nextRun) break;
      rise = nextRise;
      run = nextRun;
    }
    return rise / run;
  }

  #leastProduct(lengthKm: number, direct: number): number {
    const x = this.#x;
    const y = this.#y;
    let least = Infinity;
    for (let index = this.#count - 1; index >= 0; index--) {
      const clearance = direct * x[index] - y[index];
      const span = x[index] * (lengthKm - x[index]);
      if (clearance * clearance < least * span) least = (clearance * clearance) / span;
    }
    return least;
  }
}
