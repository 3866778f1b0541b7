import type { Identity } from '../../../network/cell-identities.ts';
import type { SitedCell } from '../../../network/queries.ts';
import type { Cell } from '../../../network/schema.ts';
import { listed } from '../../../network/wording.ts';

export interface KnownCell extends SitedCell {
  identity: Identity;
  /** The baseline's. An added cell has none. */
  old?: Cell;
}

/** The motor that tilts an antenna. */
export interface TiltUnit {
  address: string;
  /** Set if the address holds only within one base station. It is `isSite` if all that is known is where that stands. */
  station?: { name: string; isSite?: boolean };
}

/** Management systems take tenths of a dBm and of a degree, and so do these. */
interface Change extends KnownCell {
  from: number;
  to: number;
}

export type PilotChange = Change & { kind: 'pilot'; address: string };
/** Of the electrical tilt. Its cell is the first of those on the antenna. */
export type TiltChange = Change & TiltUnit & { kind: 'tilt' };
export type Command = PilotChange | TiltChange;

export interface FileContext {
  /** Those of the controller or the site that the file is for, changed or not. */
  cells: KnownCell[];
  now: Date;
  isRollback: boolean;
}

export type Writer = (commands: Command[], context: FileContext) => string;

/** How one kind of management system names things, and what it reads. */
export interface Vendor {
  /** A script runs on one controller, and its cells' addresses hold only there. */
  isScript: boolean;
  /** The same text for the same object, however it was spelt. */
  addressOf: (identity: Identity) => string | undefined;
  /** Completes "Import …". */
  advice: string;
  /** What the cell's address says of its controller, the most telling first. */
  controllerIn?: (identity: Identity) => string[];
  /** Two columns that should hold the same address. */
  rivals?: { headers: string; differIn: (identity: Identity) => boolean };
  write: Writer;
  tilts?: {
    unitsOf: (cell: KnownCell) => TiltUnit[];
    advice: string;
    /** Set if tilts don't go into the pilots' file, but into a script for each base station. */
    script?: { write: Writer; extension: string };
  };
  /** What else follows from the commands. */
  notesOn: (commands: Command[]) => string[];
}

export const tenthsOf = (value: number): number => Math.round(10 * value);

export const pilotsIn = (commands: Command[]): PilotChange[] => commands.filter((each) => each.kind === 'pilot');
export const tiltsIn = (commands: Command[]): TiltChange[] => commands.filter((each) => each.kind === 'tilt');

export function namesOf(items: { cell: Cell }[], most?: number): string {
  return listed([...new Set(items.map(({ cell }) => cell.name))], most);
}

/** In the order in which the keys first come. */
export function grouped<Item, Key>(items: Item[], keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.get(key)?.push(item)) groups.set(key, [item]);
  }
  return groups;
}

/** `where` names the copies, in the vendor's words. */
export function copiesNotes(commands: Command[], where: string): string[] {
  return pilotsIn(commands).length === 0
    ? []
    : [`Other controllers keep copies of these pilots, ${where}. Update those too: the files leave them as they are.`];
}
