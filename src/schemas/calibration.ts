import type { CellPatch } from '../network/changes.ts';
import type { FitError } from '../network/ground/schema.ts';

/** A cell whose readings don't fit what the cell list says of it. */
export interface Suspect {
  cell: string;
  cellId: number;
  /** It points elsewhere; it has swapped feeders with a sector of its site; or it is far weaker than the rest. */
  kind: 'direction' | 'crossed' | 'weak';
  /** Where it seems to point, unless it is only weak. */
  azimuthDeg?: number;
  /** The other of two crossed sectors, which is a suspect too. They are corrected together. */
  crossedWith?: string;
  /** By how much it is too weak. */
  lossDb?: number;
  text: string;
  /** What the correction sets, and that in words. */
  correction: { patch: CellPatch; text: string };
}

/** A model fitted to drive tests. Errors are measured less predicted levels, on ground that the fit didn't see. */
export interface Calibration {
  /** The drive tests' names. */
  source: string;
  /** Those that can be used, and the blocks of ground that they lie in. */
  readings: number;
  blocks: number;
  /** The new settings. One that the data can't tell keeps its value. */
  offsetDb: number;
  slopeDb: number;
  diffractionWeight: number;
  shadowingDb: number;
  /** Only those whose loss changes. */
  classes: { code: number; name: string; lossDb: number }[];
  before: FitError;
  /** With every suspect corrected, and with none. */
  after: FitError;
  afterUncorrected: FitError;
  /** For each suspect: with all the others corrected. */
  afterAllBut: FitError[];
  suspects: Suspect[];
  /** Each cell's mean error, the largest first. `afterDb` is with every suspect corrected. */
  cells: { cell: string; readings: number; beforeDb: number; afterDb: number }[];
  /** Why the fit must not be applied, if it mustn't. */
  objection: string | null;
  /** Each term that was fitted and turned down as unphysical or ill-founded, and why. */
  refusals: string[];
  notes: string[];
  /** A sample of the readings, in order of distance, with their predictions before and after. */
  samples: { distanceM: number; measuredDbm: number; beforeDbm: number; afterDbm: number }[];
}
