import type { Database } from 'better-sqlite3';

// Columns are the fields' names in snake case: cpich_min_dbm holds cpichMinDbm.

/** Inserts objects, each with the `shared` values too. Booleans become 0 and 1, lists and objects JSON, and what is left out null. */
export function insertRows(db: Database, table: string, rows: object[], shared: object = {}): void {
  if (rows.length === 0) return;
  const used = new Set<string>();
  for (const row of rows) for (const key in row) used.add(key);
  const keys = [...used];
  const sharedValues = Object.values(shared);
  const columns = [...keys, ...Object.keys(shared)].map((key) =>
    key.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`),
  );
  const insert = db.prepare(`INSERT INTO ${table} (${columns.join()}) VALUES (${columns.map(() => '?').join()})`);
  for (const row of rows)
    insert.run(
      keys.map((key) => storable(Reflect.get(row, key))),
      sharedValues,
    );
}

function storable(value: unknown): unknown {
  if (typeof value === 'boolean') return Number(value);
  return typeof value === 'object' && value !== null ? JSON.stringify(value) : (value ?? null);
}

/** For a table in which null stands for a field that is left out. */
export function withoutNulls<Row extends object>(row: Row): Row {
  return Object.fromEntries(Object.entries(row).filter(([, value]) => value !== null)) as Row;
}

export function selectRows<Row>(db: Database, query: string, ...parameters: (string | number)[]): Row[] {
  const select = db.prepare<unknown[], unknown[]>(query).raw();
  const keys = select.columns().map(({ name }) => name.replace(/_(.)/g, (_, letter: string) => letter.toUpperCase()));
  return select
    .all(...parameters)
    .map((values) => Object.fromEntries(keys.map((key, index) => [key, values[index]])) as Row);
}
