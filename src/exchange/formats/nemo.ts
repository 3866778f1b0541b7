import { InputError } from '../../network/errors.ts';
import { readDelimited } from './csv.ts';
import { type Row, requireTableSize, type Table } from './table.ts';

const columns = ['Time', 'Latitude', 'Longitude', 'UARFCN', 'Scrambling code', 'RSCP (dBm)', 'Ec/N0 (dB)'];
const [umts, cpich] = ['5', '1'];
const dayS = 86_400;
/** A car goes about 70 m in this time. A scan that is further from any fix has no position. */
const furthestFixS = 5;

interface Fix {
  timeS: number;
  lat: number;
  lon: number;
}

export function isNemo(text: string): boolean {
  return /^#(PRODUCT|FF|START),/m.test(text.slice(0, 2000));
}

/** A row for each pilot in each UMTS scan of a Nemo Outdoor log, placed between the fixes before and after it. */
export function readNemo(text: string): Table {
  const fixes: Fix[] = [];
  const scans: { line: number; time: string; timeS: number; pilots: string[][] }[] = [];
  let lastS = 0;
  for (const { line, values } of readDelimited(text.replace(/^(?!GPS,|PILOTSCAN,).*/gm, ''), ',')) {
    const [event, time = '', contexts] = values;
    const clockS = time.split(':').reduce((sum, part) => 60 * sum + Number(part), 0);
    if (Number.isNaN(clockS)) throw new InputError(`Line ${line} has no time that can be read. Correct it.`);
    // The clock starts again at midnight.
    const timeS = clockS + dayS * Math.max(0, Math.round((lastS - clockS) / dayS));
    lastS = timeS;
    const fields = values.slice(3 + Number(contexts));
    if (event === 'PILOTSCAN') scans.push({ line, time, timeS, pilots: pilotsIn(fields) });
    else {
      const [lon, lat] = fields.map((field) => Number(field || Number.NaN));
      if (Number.isFinite(lon + lat) && (lon !== 0 || lat !== 0) && fields[4] !== '0') fixes.push({ timeS, lat, lon });
    }
  }
  if (scans.every(({ pilots }) => pilots.length === 0))
    throw new InputError(
      'It is a Nemo log with no UMTS pilot scans (PILOTSCAN). Export its levels as a table instead.',
    );
  if (fixes.length === 0) throw new InputError('It is a Nemo log with no GPS fix, so its scans have no positions.');

  fixes.sort((a, b) => a.timeS - b.timeS);
  scans.sort((a, b) => a.timeS - b.timeS);
  let next = 0;
  const rows = scans.flatMap(({ line, time, timeS, pilots }): Row[] => {
    while (next < fixes.length && fixes[next].timeS < timeS) next++;
    const position = positionAt(timeS, fixes.slice(Math.max(0, next - 1), next + 1));
    return pilots.map((pilot) => ({ line, values: [time, ...position, ...pilot] }));
  });
  requireTableSize(rows.length, columns.length);
  return { columns, rows, rowNoun: 'line', decimal: '.' };
}

/** A scan states how many fields its header has, and how many each of its cells has. */
function pilotsIn([system, headerLength, ...rest]: string[]): string[][] {
  const [uarfcn, channel] = rest;
  if (system !== umts || channel !== cpich) return [];
  const [count, width, ...cells] = rest.slice(Number(headerLength));
  const pilots: string[][] = [];
  for (let at = 0; Number(width) >= 3 && pilots.length < Number(count) && at + 3 <= cells.length; at += Number(width))
    pilots.push([uarfcn, cells[at], cells[at + 2], cells[at + 1]]);
  return pilots;
}

function positionAt(timeS: number, around: Fix[]): [lat: string, lon: string] {
  const near = around.filter((fix) => Math.abs(fix.timeS - timeS) <= furthestFixS);
  if (near.length === 0) return ['', ''];
  const [from, to = from] = near;
  const share = Math.abs(to.lon - from.lon) > 180 ? 0 : (timeS - from.timeS) / (to.timeS - from.timeS || 1);
  return [(from.lat + share * (to.lat - from.lat)).toFixed(6), (from.lon + share * (to.lon - from.lon)).toFixed(6)];
}
