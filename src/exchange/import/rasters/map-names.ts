import { InputError } from '../../../network/errors.ts';
import type { Cell, Network, Site } from '../../../network/schema.ts';
import { listed } from '../../../network/wording.ts';
import { stemOf } from './raster-files.ts';

/** The cell, or the whole site, that a path-loss map is for. */
export interface Owner {
  name: string;
  site: Site;
  cells: Cell[];
  isCell: boolean;
}

/** By a file's name: as it is written, then in any letter case, then as whole words within it. */
export function ownerOf(fileName: string, { sites }: Network): Owner | undefined {
  const stem = stemOf(fileName).normalize().trim();
  const owners = sites.flatMap((site): Owner[] => [
    ...site.cells.map((cell) => ({ name: cell.name.normalize().trim(), site, cells: [cell], isCell: true })),
    ...(site.cells.length > 0 ? [{ name: site.name.normalize().trim(), site, cells: site.cells, isCell: false }] : []),
  ]);
  const searches = [
    (): Owner[] => owners.filter(({ name }) => name === stem),
    (): Owner[] => owners.filter(({ name }) => name.toLowerCase() === stem.toLowerCase()),
    (): Owner[] => namedWithin(stem, owners),
  ];
  for (const search of searches) {
    const all = search();
    // A cell's file often names its site too.
    const found = all.filter(({ isCell, site }) => isCell || !all.some((other) => other.isCell && other.site === site));
    if (found.length === 1) return found[0];
    if (found.length > 1)
      throw new InputError(
        `Its name fits ${listed(found.map(({ name, isCell }) => `the ${isCell ? 'cell' : 'site'} ${name}`))}. Name the file after just one cell or site.`,
      );
  }
  return undefined;
}

/** A name that is only a part of a longer one there, as "Hill" is of "Hill 2", doesn't count. */
function namedWithin(stem: string, owners: Owner[]): Owner[] {
  // A file's name can't hold every sign that a cell's can, so any sign stands for any other.
  const words = (text: string): string =>
    ` ${text
      .toLowerCase()
      .replace(/[^\p{L}\p{N}]+/gu, ' ')
      .trim()} `;
  const whole = words(stem);
  const found = owners
    .map((owner) => ({ owner, own: words(owner.name) }))
    .filter(({ own }) => own.trim() !== '' && whole.includes(own));
  return found
    .filter(({ own }) => !found.some((other) => other.own !== own && other.own.includes(own)))
    .map(({ owner }) => owner);
}
