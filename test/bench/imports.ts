import fs from 'node:fs';
import { allCells } from '../../src/network/queries.ts';
import { syntheticCity } from './city.ts';
import { scratchFile } from './measure.ts';
import { pilotplan } from './programs.ts';
import { inTurns, ratioRow } from './speed.ts';
import { row } from './table.ts';

/** The same 50,000 cells as KML wedges and as CSV, each with a planning tool's thirty further columns. */
export function cellLists() {
  const cells = allCells(syntheticCity(16_666)).map(({ site, cell }) => ({
    Cell: cell.name,
    Site: site.name,
    Lat: site.lat.toFixed(6),
    Lon: site.lon.toFixed(6),
    Azimuth: cell.azimuthDeg,
    ...Object.fromEntries(Array.from({ length: 30 }, (_, index) => [`P${index}`, (cell.id * (index + 1)) % 997])),
  }));
  const placemarkOf = ({ Lat, Lon, ...data }) => {
    const rim = [-30, -20, -10, 0, 10, 20, 30].map((turnDeg) => {
      const angle = ((data.Azimuth + turnDeg) * Math.PI) / 180;
      return [Number(Lon) + 0.002 * Math.sin(angle), Number(Lat) + 0.002 * Math.cos(angle)].map((each) =>
        each.toFixed(6),
      );
    });
    const values = Object.entries(data).map(([key, value]) => `<Data name="${key}"><value>${value}</value></Data>`);
    const outline = [[Lon, Lat], ...rim, [Lon, Lat]].join(' ');
    return `<Placemark><ExtendedData>${values.join('\n')}</ExtendedData><Polygon><outerBoundaryIs><LinearRing><coordinates>${outline}</coordinates></LinearRing></outerBoundaryIs></Polygon></Placemark>`;
  };
  const [kml, csv] = ['kml', 'csv'].map(scratchFile);
  fs.writeFileSync(kml, `<kml><Document>${cells.map(placemarkOf).join('\n')}</Document></kml>`);
  fs.writeFileSync(csv, [Object.keys(cells[0]), ...cells.map(Object.values)].join('\n'));
  return [kml, csv];
}

export function largeKml() {
  const files = cellLists();
  const [kml, csv] = inTurns(
    ...files.map((file) => () => pilotplan('import', '--cells', file, '--out', scratchFile('pilotplan'))),
  );
  const what = `50,000 cells in ${(fs.statSync(files[0]).size / 1e6).toFixed(0)} MB of KML`;
  ratioRow(`${what}: the import`, kml, 'the same rows as CSV', csv, 2.5);
  row(`${what}: its memory`, `${kml.peakMb.toFixed(0)} MB against ${csv.peakMb.toFixed(0)} MB`);
}
