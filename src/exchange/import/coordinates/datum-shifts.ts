import proj4 from 'proj4';
import { quoted } from '../../../network/wording.ts';
import { codesOnDatum, datumName, wktOfCode } from './epsg.ts';

type System = InstanceType<typeof proj4.Proj>;
type Datum = System['datum'] & { datum_params?: number[] };

const wgs84RadiusM = 6378137;

/** For NAD27, which the register shifts with a grid: the mean of NIMA TR8350.2 for the contiguous United States. */
const meanShifts: Record<number, string> = { 4267: '-8,160,176' };

/** Gives a system the register's datum shift, unless it states its own. Returns a warning if it is left without one. */
export function shiftToWgs84(system: System, definition: string): string | undefined {
  const { a, b, datum_params: ownShift }: Datum = system.datum;
  // A sphere stands for WGS 84, as in web maps.
  if (/towgs84|BOUNDCRS/i.test(definition) || system.a === system.b) return undefined;
  const name = datumName(definition);
  const registered = geographicCodes(definition)
    .map((code) => (code in meanShifts ? `+towgs84=${meanShifts[code]}` : `+datum=EPSG_${code}`))
    .map((shift): Datum => new proj4.Proj(`+proj=longlat +a=${a} +b=${b} ${shift}`).datum)
    .find((datum) => datum.datum_params !== undefined);
  if (registered !== undefined) system.datum = registered;
  if (registered !== undefined || ownShift !== undefined || a === wgs84RadiusM) return undefined;
  const datum = name === undefined ? 'its datum' : `the datum ${quoted(name)}`;
  return `No shift to WGS 84 is known for ${datum}, so positions may be several hundred metres off. Check them on the map, or give a definition that has the shift (TOWGS84).`;
}

/** Esri's files only name the datum. Others may call it by another name, but end with their system's code. */
function geographicCodes(wkt: string): number[] {
  const stated = [...wkt.matchAll(/(?:AUTHORITY|ID)\s*[[(]\s*"EPSG"\s*,\s*"?(\d+)/gi)].map(([, code]) => Number(code));
  const geographic = stated.filter((code) => code >= 4000 && code < 5000);
  const definitions = [wkt, ...[...geographic, ...stated.slice(-1)].flatMap((code) => wktOfCode(code) ?? [])];
  return definitions.flatMap((each) => datumName(each) ?? []).flatMap(codesOnDatum);
}
