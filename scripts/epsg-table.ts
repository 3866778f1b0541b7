import fs from 'node:fs';
import type { EpsgTable } from '../src/exchange/import/coordinates/epsg.ts';

interface Listed {
  wkid: number;
  latestWkid: number;
  gcsWkid?: number;
  wkt: string;
}

const listed = (file: string): Listed[] =>
  Object.values<Listed[]>(JSON.parse(fs.readFileSync(`node_modules/@esri/proj-codes/${file}`, 'utf8')))[0];

/** Reduces Esri's edition of the EPSG register, which has 15 MB, to what the importer reads. */
export function writeEpsgTable(file: string): void {
  const table: EpsgTable = { geographic: {}, projected: {} };
  const geographic = listed('pe_list_geogcs.json');
  for (const { wkid, latestWkid, wkt } of geographic)
    for (const code of [wkid, latestWkid]) table.geographic[code] = wkt;
  for (const { wkid, latestWkid, gcsWkid = 0, wkt } of listed('pe_list_projcs.json')) {
    const projection = wkt.slice(wkt.indexOf('PROJECTION['), -1).replaceAll('PARAMETER[', '[');
    for (const code of [wkid, latestWkid]) table.projected[code] = [gcsWkid, projection];
  }
  fs.writeFileSync(file, JSON.stringify(table));
}
