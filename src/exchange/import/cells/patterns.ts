import { builtInTiltDeg, fieldsFrom } from '../../../network/antennas.ts';
import { createCell, tidy } from '../../../network/defaults.ts';
import { type Antenna, type Cell, type ListedAntenna, patternKeys } from '../../../network/schema.ts';
import { listed, quoted } from '../../../network/wording.ts';
import { meaningOf } from '../table/header-names.ts';

// A cell comes by its pattern in one way, whether its row or the pattern's file is imported last.

export interface Pattern {
  fields: ReturnType<typeof fieldsFrom>;
  builtInDeg: number;
}

export const builtInTiltWords = 'Each pattern’s built-in electrical tilt is added to the cell list’s tilt.';

/** A file's name without its folder and its ending. */
export function patternName(path: string): string {
  return path.replace(/.*[\\/]/, '').replace(/\.(msi|pln|ant|txt)$/i, '');
}

const looseKey = (name: string): string => name.toLowerCase().replace(/\s+/g, ' ');

/** A network's patterns, by what a cell list may call them. */
export class Patterns {
  readonly #byName = new Map<string | null, Pattern>();
  readonly #byLooseName = new Map<string, Pattern>();
  readonly #byModel = new Map<string, Pattern[]>();

  constructor(antennas: Antenna[]) {
    for (const antenna of antennas) {
      const pattern = { fields: fieldsFrom(antenna), builtInDeg: builtInTiltDeg(antenna) };
      this.#byName.set(antenna.name, pattern);
      this.#byLooseName.set(looseKey(antenna.name), pattern);
      if (antenna.model) this.#byModel.set(looseKey(antenna.model), [...this.ofModel(antenna.model), pattern]);
    }
  }

  of({ antenna }: Cell): Pattern | undefined {
    return this.#byName.get(antenna);
  }

  /** By its name or its file's, in any letter case, or else by a NAME that no other pattern has. */
  called(name = ''): Pattern | undefined {
    const [only, other] = this.ofModel(name);
    // A slash may be part of a model's name, so only a path with a file's ending is cut.
    const file = /\.(msi|pln|ant|txt)$/i.test(name) ? patternName(name) : name;
    return this.#byName.get(name) ?? this.#byLooseName.get(looseKey(file)) ?? (other ? undefined : only);
  }

  ofModel(model: string): Pattern[] {
    return this.#byModel.get(looseKey(model)) ?? [];
  }
}

/** Says why each of `names` that several patterns answer to has none. */
export function sharedModelWarnings(names: Iterable<string>, patterns: Patterns): string[] {
  return [...new Set(names)].flatMap((name) => {
    const files = patterns.ofModel(name).map(({ fields }) => fields.antenna ?? '');
    return files.length < 2 || patterns.called(name)
      ? []
      : `Several patterns have the NAME ${quoted(name)}, so the cells that ask for it get none. Call each by its file: ${listed(files)}.`;
  });
}

/** What a list has called the cell's pattern. Earlier versions kept that only as an extra column. */
export function listedPattern({ listedAntenna, extras }: Cell): string | undefined {
  return (
    listedAntenna?.pattern ?? Object.entries(extras).find(([header]) => meaningOf(header)?.role === 'antenna')?.[1]
  );
}

const usual = createCell({ id: 0, name: '' });

/** What changes as a cell goes from one pattern, or none, to another. A tilt that was set since the import stays. */
export function patternPatch(cell: Cell, from: Pattern | undefined, to: Pattern | undefined): Partial<Cell> {
  const { stated = [], bareTiltDeg } = cell.listedAntenna ?? {};
  const source = to?.fields ?? (from && usual);
  const patch: Partial<Cell> = { antenna: to?.fields.antenna ?? null };
  for (const key of patternKeys) if (source && !stated.includes(key)) patch[key] = source[key];
  if (patch.beamwidthDeg === 360) patch.azimuthDeg = null;
  if (bareTiltDeg !== undefined && cell.tiltDeg === wholeTiltDeg(bareTiltDeg, from))
    patch.tiltDeg = wholeTiltDeg(bareTiltDeg, to);
  return patch;
}

function wholeTiltDeg(bareDeg: number, pattern: Pattern | undefined): number {
  return Math.max(-90, Math.min(90, tidy(bareDeg + (pattern?.builtInDeg ?? 0))));
}

/** `cell` has a row's `values`, and `old` is what it was before. `said` is what the row says of the antenna. */
export function withListedPattern(
  { listedAntenna: earlier = {}, ...cell }: Cell,
  old: Cell | undefined,
  { values, said }: { values: Partial<Cell>; said: ListedAntenna },
  patterns: Patterns,
): Cell {
  const [from, oldName] = [old && patterns.of(old), old && listedPattern(old)];
  // A pattern that was chosen for a model stays until the model changes.
  const isSwapped = said.pattern !== undefined && said.pattern !== oldName;
  const named = patterns.called(said.pattern);
  const to = named ?? (isSwapped ? undefined : from);
  const pattern = said.pattern ?? oldName;
  const stated = patternKeys.filter(
    (key) => values[key] !== undefined || (!isSwapped && earlier.stated?.includes(key)),
  );
  const bareTiltDeg = values.tiltDeg === undefined ? earlier.bareTiltDeg : said.bareTiltDeg;
  const listedAntenna = {
    ...(pattern !== undefined && { pattern, stated }),
    ...(bareTiltDeg !== undefined && { bareTiltDeg }),
  };
  const tiltDeg = said.bareTiltDeg === undefined ? cell.tiltDeg : wholeTiltDeg(said.bareTiltDeg, from);
  const revised = { ...cell, tiltDeg, ...(Object.keys(listedAntenna).length > 0 && { listedAntenna }) };
  if (named === undefined && to === from) return revised;
  // With no pattern to follow, what an earlier list gave is still the best that is known.
  const kept = to ? stated : [...stated, ...(earlier.stated ?? [])];
  return { ...revised, ...patternPatch({ ...revised, listedAntenna: { ...listedAntenna, stated: kept } }, from, to) };
}
