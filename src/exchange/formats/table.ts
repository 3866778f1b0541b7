import { limits, requireAtMost } from '../../network/limits.ts';
import { longestName } from '../../network/schema-parts.ts';

export type Point = [x: number, y: number];

/** An outline and then its holes. */
export type Polygon = Point[][];

export interface Row {
  /** Where the user will find it, from 1. */
  line: number;
  values: string[];
  /** Among the rows of several tables, `line` is only a serial number, and this is where the user will find it. */
  source?: { table: string; line: number };
  polygons?: Polygon[];
  /** Set if the feature is drawn as one line. */
  path?: Point[];
}

/** What every import format is read into. Values are text, without white space at their ends. */
export interface Table {
  columns: string[];
  rows: Row[];
  /** What `line` counts. */
  rowNoun: 'line' | 'row' | 'feature';
  /** Set where the format itself says which sign is the decimal one, or which projection it is in. */
  decimal?: '.';
  crs?: string;
  /** The text of a .prj file that came with it. It counts only if the positions aren't degrees. */
  prj?: string;
}

export function cleaned(text: string): string {
  return text
    .replace(/[\p{Cc}\p{Cs}\uFFFE\uFFFF]+/gu, ' ')
    .replace(/^[\s\u200B]+/, '')
    .trimEnd();
}

/** A file's name as that of something in a project, with room left for a count. */
export function nameFrom(text: string, otherwise: string): string {
  return cleaned(text.slice(0, longestName - 10)) || otherwise;
}

export function requireTableSize(rowCount: number, columnCount: number): void {
  requireAtMost(rowCount, limits.rows, 'rows');
  requireAtMost(columnCount, limits.columns, 'columns');
  requireAtMost(rowCount * columnCount, limits.values, 'values');
}
