import { tidy } from '../../network/defaults.ts';
import { InputError } from '../../network/errors.ts';
import { parse } from '../../network/parse.ts';
import { type Antenna, antennaSchema } from '../../network/schema.ts';
import { longestName } from '../../network/schema-parts.ts';
import { cleaned } from './table.ts';

/** A half-wave dipole's gain, which is what dBd are measured from. */
export const dipoleDbi = 2.15;

export interface MsiFile {
  antenna: Antenna;
  frequencyMhz: number | null;
  notes: string[];
}

type Sample = [angleDeg: number, lossDb: number];

const number = String.raw`[-+]?(?:\d+(?:[.,]\d*)?|[.,]\d+)(?:e[-+]?\d+)?`;
const samplePattern = new RegExp(`^(${number})(?:\\s*;\\s*|,?\\s+)(${number})$`, 'i');
const gainPattern = new RegExp(`^(${number})\\s*(db[id]?)?$`, 'i');

export function isMsi(text: string): boolean {
  return /^[ \t]*(HORIZONTAL|VERTICAL)[ \t]+\d+[ \t]*\r?$/im.test(text.slice(0, 100_000));
}

/** Reads an MSI Planet pattern: keyword lines, and two cuts as lines of an angle and a loss. */
export function readMsi(text: string, name: string): MsiFile {
  const keywords = new Map<string, string>();
  const samples = new Map<string, Sample[]>();
  let keyword = '';
  for (const [index, raw] of text.split(/\r\n?|\n/).entries()) {
    const line = raw.trim();
    if (/^[-+.\d]/.test(line) && samples.has(keyword)) {
      const pair = samplePattern.exec(line);
      if (pair === null)
        throw new InputError(`Line ${index + 1} must be an angle and a loss, but is "${line.slice(0, 40)}".`);
      samples.get(keyword)?.push([decimal(pair[1]), decimal(pair[2])]);
    } else if (line !== '') {
      const [word] = line.split(/\s/, 1);
      keyword = word.toUpperCase();
      if (samples.has(keyword))
        throw new InputError(`Line ${index + 1} starts a second ${keyword} cut. Keep one pattern to a file.`);
      keywords.set(keyword, line.slice(word.length).trim());
      if (keyword === 'HORIZONTAL' || keyword === 'VERTICAL') samples.set(keyword, []);
    }
  }

  const [horizontalDb, verticalDb] = ['HORIZONTAL', 'VERTICAL'].map((cut) =>
    cutOf(cut, keywords.get(cut), samples.get(cut)),
  );
  const gain = gainPattern.exec(keywords.get('GAIN') ?? '');
  if (gain === null) throw new InputError('It has no line such as "GAIN 18 dBi". Add one, in dBi or dBd.');
  const unit = gain[2]?.toLowerCase();
  const gainDbi = tidy(decimal(gain[1]) + (unit === 'dbi' ? 0 : dipoleDbi));
  const model = cleaned((keywords.get('NAME') ?? '').slice(0, longestName));
  return {
    antenna: parse(antennaSchema, { name, ...(model && { model }), gainDbi, horizontalDb, verticalDb }),
    frequencyMhz: Number.parseFloat(keywords.get('FREQUENCY') ?? '') || null,
    notes:
      unit === 'dbi' || unit === 'dbd'
        ? []
        : [`Its gain is in neither dBi nor dBd. It is read as dBd, the format’s default: ${gainDbi} dBi.`],
  };
}

function decimal(text: string): number {
  return Number(text.replace(',', '.'));
}

/** The loss at each whole degree. */
function cutOf(cut: string, declared: string | undefined, samples: Sample[] = []): number[] {
  if (samples.length < 4) throw new InputError(`It is not an MSI Planet pattern: it has no ${cut} cut.`);
  if (declared && samples.length < Number(declared)) {
    throw new InputError(`Its ${cut} cut has ${samples.length} of its ${declared} values. The file may be cut short.`);
  }
  // Some makers write gains relative to the peak, which are the losses with a minus sign.
  const sign = samples.every(([, lossDb]) => lossDb <= 0) ? -1 : 1;
  const turned = samples
    .map(([angle, lossDb]): Sample => [angle - 360 * Math.floor(angle / 360), sign * lossDb])
    .sort(([a], [b]) => a - b);
  if (turned.some(([, lossDb]) => lossDb < -1)) {
    throw new InputError(
      `Its ${cut} cut mixes positive and negative values. They must all be losses against the peak.`,
    );
  }
  const [first, last] = [turned[0], turned[turned.length - 1]];
  const ring: Sample[] = [[last[0] - 360, last[1]], ...turned, [first[0] + 360, first[1]]];
  let next = 1;
  return Array.from({ length: 360 }, (_, angle) => {
    while (next < ring.length - 1 && ring[next][0] < angle) next++;
    const [[fromDeg, fromDb], [toDeg, toDb]] = [ring[next - 1], ring[next]];
    return Math.max(0, tidy(fromDb + ((toDb - fromDb) * (angle - fromDeg)) / (toDeg - fromDeg)));
  });
}
