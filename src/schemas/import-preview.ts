import type { ClutterClass } from '../network/ground/schema.ts';
import type { Antenna, Site, TrafficPoint } from '../network/schema.ts';
import type { ImportKind, ImportOptions } from './import-options.ts';
import type { Target, Unit } from './import-targets.ts';

export interface Answer {
  label: string;
  options: Partial<ImportOptions>;
}

export interface Note {
  /** A warning is something that may make the result wrong. */
  level: 'note' | 'warning';
  text: string;
}

export interface Skipped {
  /** Set if the import has several. */
  table?: string;
  line: number;
  reason: string;
}

/** What becomes of one of several tables. */
export interface TableUse {
  name: string;
  rows: number;
  columns: string[];
  use: 'main' | 'appended' | 'joined' | 'unused';
  text: string;
  join?: {
    /** The table whose rows look for their partners in this one. */
    to: string;
    keys: [own: string, theirs: string][];
    /** The main table's rows that found a partner, and those that found none. */
    matched: number;
    unmatched: number;
    /** Its own rows that are nobody's partner. */
    unused: number;
    /** The first of each. */
    unmatchedKeys: string[];
    unusedKeys: string[];
  };
}

export type Tally = [value: string, rows: number][];

/** Traffic that no plan could carry, which is most often a population taken as users. */
export interface Excess {
  text: string;
  /** About as many as would keep the cells busy. */
  usualUsers: number;
}

/** Where a cell list's powers are taken to be stated. */
export interface Powers {
  at: NonNullable<ImportOptions['powersAt']>;
  /** Set if nobody has said so, and there is reason to doubt it. The import doesn't wait for an answer. */
  question: string | null;
}

/** In degrees. One that lies across the date line runs on past 180°. */
export interface Box {
  west: number;
  south: number;
  east: number;
  north: number;
}

/** The ground that a raster covers, perhaps with a small picture of it as a data URL. */
export interface Footprint {
  box: Box;
  picture?: string;
}

/** How an import reads a file, and what it would do. It is filled in as far as the file could be read. */
export interface Preview {
  kind: ImportKind;
  sheets: string[];
  /** Empty if only one is read. */
  tables: TableUse[];
  columns: string[];
  rowNoun: 'line' | 'row' | 'feature';
  /** In the file, and once they are filtered. */
  rowCounts: [all: number, kept: number];
  /** The first of those that are kept. */
  rows: { line: number; values: string[] }[];
  /** The columns with few enough values to pick from. */
  choices: { column: string; tally: Tally }[];
  headers: Partial<Record<Target, string>>;
  units: Partial<Record<Target, Unit>>;
  /** No more than a map needs. */
  positions: Pick<Site, 'lat' | 'lon'>[];
  /** For users who are spread over the ground. Dots would show how they were placed, and not how dense they are. */
  spread?: TrafficPoint[];
  antennas: Antenna[];
  /** What the files call cells, and the project's cells that those are. */
  matches: { source: string; cells: string[]; detail: string }[];
  footprints: Footprint[];
  /** Of land cover, each with its share of the ground. */
  classes: (ClutterClass & { share: number })[];
  summary: string;
  /** In cells that the project already has. */
  differences: { name: string; text: string }[];
  notes: Note[];
  skipped: Skipped[];
  /** A question that the import doesn't wait for, since only a person can tell. */
  excess: Excess | null;
  /** Left out if the file has no bearing on it. */
  powers?: Powers;
  /** What stops the import. `option` is set if it is a question. */
  obstacle: { text: string; option?: keyof ImportOptions; answers: Answer[] } | null;
}
