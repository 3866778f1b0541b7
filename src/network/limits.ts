import { InputError } from './errors.ts';
import { formatCount } from './wording.ts';

/** Well above a national network, and low enough that nothing runs out of memory without a word. */
export const limits = {
  cells: 200_000,
  points: 2_000_000,
  /** All plans together, as JSON. JavaScript's longest string is 537 million characters. */
  projectText: 480e6,
  antennas: 2_000,
  carriers: 12,
  /** Powers times tilts, for one cell in a run. */
  levels: 50_000,
  /** For a scenario or an import, both as it is stored and once it is unpacked. */
  fileBytes: 400e6,
  /** In one raster, as it is kept. */
  samples: 16_000_000,
  /** All of a plan's rasters and drive tests, as they are kept. */
  groundBytes: 280e6,
  rows: 3_000_000,
  columns: 1_000,
  /** Rows times columns. */
  values: 60_000_000,
};

/** `nouns` is what is counted, in the plural. */
export function requireAtMost(count: number, limit: number, nouns: string): void {
  if (count <= limit) return;
  throw new InputError(
    `There are more than ${formatCount(limit)} ${nouns}, which is Pilotplan’s limit. Take a smaller area or fewer ${nouns}.`,
  );
}

export function requireSize(bytes: number, limit: number = limits.fileBytes, state = 'is'): void {
  if (bytes <= limit) return;
  throw new InputError(
    `It ${state} over ${limit / 1e6} MB, which is Pilotplan’s limit. Split it, or take a part of it.`,
  );
}
