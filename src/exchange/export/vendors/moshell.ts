import type { Identity } from '../../../network/cell-identities.ts';
import { controllerInPath, nodeIn, pathOf, stepsOf } from './distinguished-names.ts';
import { type Command, copiesNotes, type KnownCell, namesOf, type TiltUnit, tiltsIn, type Vendor } from './vendor.ts';

// Scripts for Ericsson's moshell, which is connected to one node at a time: an RNC for pilots, a base station for tilts.

/** Anything else could be a pattern, a variable or another command. */
const plainId = /^[\w.-]+$/;
const unitLevels = ['AntennaUnitGroup', 'AntennaNearUnit', 'RetSubUnit'];

function addressOf(identity: Identity): string | undefined {
  const named = identity.all('dn').flatMap((dn) => stepsOf(dn).filter(([kind]) => kind === 'utrancell'));
  const id = (pathOf(identity)?.at(-1) ?? named.at(0))?.[1] ?? identity.of('utranCell') ?? '';
  return plainId.test(id) ? `UtranCell=${id}` : undefined;
}

/** A unit's name is known by its form, whatever its column is called. */
function unitsOf({ site, cell, identity }: KnownCell): TiltUnit[] {
  const ids = (['antennaUnitGroup', 'antennaNearUnit', 'retSubUnit'] as const).map((part) => identity.of(part) ?? '');
  const fromColumns = unitLevels.map((level, index) => `${level}=${ids[index]}`).join();
  return [...Object.values(cell.extras), fromColumns].flatMap((text) => {
    const steps = /RetSubUnit=/i.test(text) ? stepsOf(text) : [];
    const own = steps.slice(-3);
    const isLevel = (level: string, index: number): boolean =>
      own[index]?.[0].replace(/^vsdata/, '') === level.toLowerCase() && plainId.test(own[index][1]);
    if (!unitLevels.every(isLevel)) return [];
    const name = nodeIn(steps.filter(([kind, id]) => kind === 'mecontext' || id !== '1')) ?? identity.of('baseStation');
    return {
      address: unitLevels.map((level, index) => `${level}=${own[index][1]}`).join(),
      station: name === undefined ? { name: site.name, isSite: true } : { name },
    };
  });
}

/**
 * moshell takes a name as a regular expression, so UtranCell=A1 alone would also be UtranCell=A10 and
 * ExternalUtranCell=A1. One with commas is matched against a whole path, which has more levels in front.
 */
function write(commands: Command[]): string {
  return commands
    .map(({ kind, address, to }) => {
      const pattern = `${address.replaceAll('.', '\\.')}$`;
      return kind === 'pilot'
        ? `set ^${pattern} primaryCpichPower ${to}\n`
        : `set ${pattern} electricalAntennaTilt ${to}\n`;
    })
    .join('');
}

export function stationNotes(commands: Command[]): string[] {
  const unnamed = tiltsIn(commands).filter(({ station }) => station?.isSite);
  if (unnamed.length === 0) return [];
  return [
    `The base station is unknown for ${namesOf(unnamed)}, so the tilts’ scripts are named after their sites. Import a column called NodeB.`,
  ];
}

export const moshell: Vendor = {
  isScript: true,
  addressOf,
  advice: 'a column called UtranCell or DN, with only letters, digits and . _ - in a cell’s own name',
  controllerIn: controllerInPath,
  write,
  tilts: {
    unitsOf,
    advice: 'columns called AntennaUnitGroup, AntennaNearUnit, RetSubUnit and NodeB, or the unit’s whole name',
    script: { write, extension: '.mos' },
  },
  notesOn: (commands) => [
    ...(commands.length > 0
      ? ['Load the objects in moshell first, with “lt all”. Each line should then list one object to confirm.']
      : []),
    ...copiesNotes(commands, 'as ExternalUtranCell.primaryCpichPower'),
    ...stationNotes(commands),
  ],
};
