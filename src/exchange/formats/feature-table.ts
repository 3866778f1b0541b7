import { cleaned, type Point, type Polygon, type Row, requireTableSize, type Table } from './table.ts';

/** The columns that a point's own coordinates go into. */
export const pointColumns = { lon: 'Point longitude', lat: 'Point latitude' };

export interface Shapes {
  points: Point[];
  paths: Point[][];
  polygons: Polygon[];
}

/** Gathers a row per feature of a map, and a column for each property that any of them has. */
export class FeatureTable {
  readonly #indexOf = new Map<string, number>();
  readonly #rows: Row[] = [];

  /** Of two properties with one key, the later counts. */
  add(properties: [key: string, text: string][], { points, paths, polygons }: Shapes): void {
    const values: string[] = [];
    const set = (column: string, text: string): void => {
      const index = this.#indexOf.get(column) ?? this.#indexOf.size;
      if (index === this.#indexOf.size) {
        this.#indexOf.set(column, index);
        requireTableSize(this.#rows.length + 1, index + 1);
      }
      values[index] = cleaned(text);
    };
    for (const [key, text] of properties) set(key, text);
    if (points.length === 1) {
      set(pointColumns.lon, String(points[0][0]));
      set(pointColumns.lat, String(points[0][1]));
    }
    const line = this.#rows.length + 1;
    requireTableSize(line, this.#indexOf.size);
    this.#rows.push({
      line,
      values,
      ...(polygons.length > 0 && { polygons }),
      ...(paths.length === 1 && { path: paths[0] }),
    });
  }

  finished(): Table {
    const columns = [...this.#indexOf.keys()];
    for (const row of this.#rows) row.values = columns.map((_, column) => row.values[column] ?? '');
    return { columns, rows: this.#rows, rowNoun: 'feature' };
  }
}
