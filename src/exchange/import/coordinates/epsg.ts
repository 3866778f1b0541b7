import generated from './epsg-table.json' with { type: 'json' };

/** The build writes this table; see `scripts/epsg-table.ts`. */
export interface EpsgTable {
  /** WKT, by code. */
  geographic: Record<number, string>;
  /** The WKT that follows the geographic system, without the word PARAMETER. */
  projected: Record<number, [geographic: number, projection: string]>;
}

const { geographic, projected } = generated as unknown as EpsgTable;

export function wktOfCode(code: number): string | undefined {
  if (!(code in projected)) return geographic[code];
  const [base, projection] = projected[code];
  return `PROJCS["EPSG:${code}",${geographic[base]},${projection.replaceAll(',[', ',PARAMETER[')}]`;
}

export const datumName = (wkt: string): string | undefined => /\b(?:DATUM|ENSEMBLE)\s*[[(]\s*"([^"]*)"/i.exec(wkt)?.[1];

const plain = (name: string): string => name.toLowerCase().replace(/^d_|[^a-z\d+]/g, '');

/** The geographic systems on a datum, which differ in their prime meridians and units. */
export function codesOnDatum(name: string): number[] {
  const sought = plain(name);
  return Object.keys(geographic)
    .map(Number)
    .filter((code) => plain(datumName(geographic[code]) ?? '') === sought);
}
