import type { Position, Vector } from '../../network/geo.ts';
import { columnAt, type GeoRaster, pixelM, rowAt } from '../../network/ground/rasters.ts';
import { gridKey } from '../../network/ground/status.ts';
import type { Radio } from '../../network/schema.ts';
import type { Sight } from './beam.ts';
import { bullingtonDb, bullingtonTerms, clearNu, ObstaclePath } from './bullington.ts';

/** This near to either end of a path, radar heights are mostly roofs and noise. */
export const ignoredEndM = 100;

const rayCount = 720;
const longestStepM = 25;
/** A ray keeps its loss at so many steps, then at every second of as many again, then every fourth, and so on. */
const denseBits = 7;
const shortestRayM = 3000;
/** Further off than this, a place takes the diffraction at this distance. */
const longestRayM = 100_000;
/** In place of a loss that isn't known yet. */
const [wanted, unknown] = [0xfffe, 0xffff];

/**
 * The diffraction around one mast, beyond that over level ground. The places along a bearing share most of their
 * profile, so it is worked out on rays, each when it is first needed and about as far as it is.
 */
export class Radials {
  readonly #heights: GeoRaster<Float32Array>;
  readonly #site: Position;
  readonly #heightM: number;
  readonly #radio: Radio;
  readonly #stepM: number;
  /** In hundredths of a decibel. */
  readonly #rays: (Uint16Array | undefined)[] = new Array(rayCount).fill(undefined);
  #levelDb: Float64Array = new Float64Array(0);

  constructor(heights: GeoRaster<Float32Array>, site: Position, heightM: number, radio: Radio) {
    const { eastM, northM } = pixelM(heights.grid, site.lat);
    this.#heights = heights;
    this.#site = site;
    this.#heightM = heightM;
    this.#radio = radio;
    this.#stepM = ignoredEndM / Math.ceil(ignoredEndM / Math.max(1, Math.min(longestStepM, eastM, northM)));
  }

  /** From the nearest ray, between the two distances that it keeps. */
  diffractionDb({ distanceM, bearingDeg }: Sight): number {
    const ray = rayAt(bearingDeg);
    const node = this.#nodeAt(distanceM);
    const before = node | 0;
    let losses = this.#rays[ray];
    if (
      losses === undefined ||
      before + 1 >= losses.length ||
      losses[before] >= wanted ||
      losses[before + 1] >= wanted
    ) {
      losses = this.#reaching(ray, (this.#nodeAt(Math.max(shortestRayM, 1.3 * distanceM)) | 0) + 2);
      for (let each = 0; each < losses.length; each++) if (losses[each] === unknown) losses[each] = wanted;
      this.#trace(ray, losses);
    }
    return (losses[before] + (node - before) * (losses[before + 1] - losses[before])) / 100;
  }

  /** Saves work if these are the places that will be asked about: each ray is traced once, and for them alone. */
  foresee(places: Vector[], sightOf: (place: Vector) => Sight): void {
    const due = new Set<number>();
    for (const place of places) {
      const { distanceM, bearingDeg } = sightOf(place);
      const ray = rayAt(bearingDeg);
      const before = this.#nodeAt(distanceM) | 0;
      const losses = this.#reaching(ray, before + 2);
      if (losses[before] === unknown || losses[before + 1] === unknown) due.add(ray);
      if (losses[before] === unknown) losses[before] = wanted;
      if (losses[before + 1] === unknown) losses[before + 1] = wanted;
    }
    for (const ray of due) this.#trace(ray, this.#reaching(ray, 0));
  }

  #nodeAt(distanceM: number): number {
    return nodeAt(Math.min(longestRayM, distanceM) / this.#stepM);
  }

  /** A ray with room for at least so many losses. */
  #reaching(ray: number, nodes: number): Uint16Array {
    const losses = this.#rays[ray];
    if (losses !== undefined && losses.length >= nodes) return losses;
    const longer = new Uint16Array(Math.max(nodes + 16, 1 << denseBits)).fill(unknown);
    if (losses !== undefined) longer.set(losses);
    this.#rays[ray] = longer;
    return longer;
  }

  /** Works out the losses that are wanted. */
  #trace(ray: number, losses: Uint16Array): void {
    const heights = this.#heights;
    const { lat, lon } = this.#site;
    const nodes = losses.lastIndexOf(wanted) + 1;
    const { eastM, northM } = pixelM(heights.grid, lat);
    const angle = (2 * Math.PI * ray) / rayCount;
    const [column, row] = [columnAt(heights.grid, lon), rowAt(heights.grid, lat)];
    const [across, down] = [(this.#stepM * Math.sin(angle)) / eastM, (-this.#stepM * Math.cos(angle)) / northM];

    const room = roomFor(stepsTo(nodes + 64), this.#radio.frequencyMhz);
    if (this.#levelDb.length < nodes) {
      this.#levelDb = new Float64Array(nodes + 64);
      room.groundM.fill(0);
      this.#walk(room, new Uint16Array(nodes + 64).fill(wanted), nodes + 64, this.#levelDb);
    }
    profile(heights, column, row, across, down, stepsTo(nodes - 1), room.groundM);
    this.#walk(room, losses, nodes, room.lossDb);
    for (let node = 0; node < nodes; node++)
      if (losses[node] === wanted) losses[node] = 100 * Math.max(0, room.lossDb[node] - this.#levelDb[node]) + 0.5;
  }

  #walk({ path, groundM }: Room, marks: Uint16Array, nodes: number, lossDb: Float64Array): void {
    const stepKm = this.#stepM / 1000;
    const ignored = Math.round(ignoredEndM / this.#stepM);
    const { ueHeightM } = this.#radio;
    path.start(this.#heightM);
    for (let node = 0, next = ignored; node < nodes; node++) {
      if (marks[node] !== wanted) continue;
      const steps = stepsTo(node);
      for (; next <= steps - ignored; next++) path.add(next * stepKm, groundM[next]);
      const nu = path.nu(steps * stepKm, groundM[steps] + ueHeightM);
      lossDb[node] = bullingtonDb(termsNear(nu), steps * stepKm);
    }
  }
}

function rayAt(bearingDeg: number): number {
  return Math.round((bearingDeg / 360 + 1) * rayCount) % rayCount;
}

/** Heights are taken from the mast's foot, so that level ground gives exactly what no ground does. */
function profile(
  heights: GeoRaster<Float32Array>,
  column: number,
  row: number,
  across: number,
  down: number,
  steps: number,
  groundM: Float64Array,
): void {
  const footM = heights.between(column, row);
  for (let step = 0; step <= steps; step++)
    groundM[step] = heights.between(column + step * across, row + step * down) - footM;
}

const stepsPerNu = 100;
const termsByNu: ReturnType<typeof bullingtonTerms>[] = [];

/** From a table, which is right to 0.1 dB: its logarithm and exponential would be most of a ray's work. */
function termsNear(nu: number): ReturnType<typeof bullingtonTerms> {
  const step = (stepsPerNu * (Math.max(clearNu, Math.min(500, nu)) - clearNu) + 0.5) | 0;
  while (termsByNu.length <= step) termsByNu.push(bullingtonTerms(clearNu + termsByNu.length / stepsPerNu));
  return termsByNu[step];
}

function nodeAt(steps: number): number {
  const octave = Math.max(0, 32 - denseBits - Math.clz32(steps));
  return (octave << (denseBits - 1)) + steps / (1 << octave);
}

function stepsTo(node: number): number {
  const octave = Math.max(0, (node >> (denseBits - 1)) - 1);
  return (node - (octave << (denseBits - 1))) << octave;
}

/** Scratch space for tracing a ray, which holds nothing from one to the next. */
interface Room {
  frequencyMhz: number;
  path: ObstaclePath;
  groundM: Float64Array;
  lossDb: Float64Array;
}

let lastRoom: Room | undefined;

function roomFor(steps: number, frequencyMhz: number): Room {
  if (lastRoom === undefined || lastRoom.groundM.length <= steps || lastRoom.frequencyMhz !== frequencyMhz) {
    const [groundM, lossDb] = [0, 1].map(() => new Float64Array(2 * steps));
    lastRoom = { frequencyMhz, path: new ObstaclePath(2 * steps, frequencyMhz), groundM, lossDb };
  }
  return lastRoom;
}

const known = new WeakMap<ArrayBufferLike, Map<string, Radials>>();

/** Radials last as long as their terrain does, so an edit traces only the site that it moves. The `most` latest are kept. */
export function radialsOf(
  heights: GeoRaster<Float32Array>,
  { lat, lon }: Position,
  heightM: number,
  radio: Radio,
  most: number,
): Radials {
  const masts = known.get(heights.samples.buffer) ?? new Map<string, Radials>();
  known.set(heights.samples.buffer, masts);
  const key = [lat, lon, heightM, radio.frequencyMhz, radio.ueHeightM, gridKey(heights.grid)].join();
  const radials = masts.get(key) ?? new Radials(heights, { lat, lon }, heightM, radio);
  masts.delete(key);
  masts.set(key, radials);
  for (const oldest of masts.keys()) {
    if (masts.size <= most) break;
    masts.delete(oldest);
  }
  return radials;
}
