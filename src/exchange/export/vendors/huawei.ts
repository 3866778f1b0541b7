import { pilotRange } from './pilot-changes.ts';
import {
  type Command,
  copiesNotes,
  type KnownCell,
  namesOf,
  type PilotChange,
  pilotsIn,
  type TiltUnit,
  tenthsOf,
  type Vendor,
} from './vendor.ts';

// An MML script. It holds only our own words, numbers and plain names, so no name can become a command.

function numberIn(text: string | undefined, most: number): number | undefined {
  return /^\d{1,5}$/.test(text ?? '') && Number(text) <= most ? Number(text) : undefined;
}

function unitsOf({ identity }: KnownCell): TiltUnit[] {
  const [device, subunit] = [identity.of('deviceNo'), identity.of('subunitNo')].map((text) => numberIn(text, 254));
  const name = identity.of('baseStation') ?? '';
  if (device === undefined || subunit === undefined || !/^[\p{L}\p{N} _.()#+-]+$/u.test(name)) return [];
  return [{ address: `DEVICENO=${device},SUBUNITNO=${subunit}`, station: { name } }];
}

/** The most and the least pilot that the controller allows, where they were imported and still hold the old pilot. */
function importedLimits({ identity, cell, old = cell }: PilotChange): number[] | undefined {
  const given = [identity.of('mostPilot'), identity.of('leastPilot')].map((text) => Number(text?.replace(',', '.')));
  const pilot = tenthsOf(old.cpichDbm);
  const fitting = [given, given.map(tenthsOf)].filter(([most, least]) =>
    [pilotRange.least, least, pilot, most, pilotRange.most].every(
      (value, index, all) => Number.isInteger(value) && value >= (all[index - 1] ?? value),
    ),
  );
  return fitting.length === 1 ? fitting[0] : undefined;
}

/** The controller refuses a pilot outside its limits, and limits that leave out the present pilot. */
function limitsFor(change: PilotChange): number[] {
  const { cell, from, to } = change;
  const [most, least] = importedLimits(change) ?? [cell.cpichMaxDbm, cell.cpichMinDbm].map(tenthsOf);
  return [Math.min(pilotRange.most, Math.max(from, to, most)), Math.max(pilotRange.least, Math.min(from, to, least))];
}

function linesFor(command: Command, isRollback: boolean): string[] {
  const { address, to } = command;
  if (command.kind === 'tilt') return [`MOD RETSUBUNIT:${address},TILT=${to};{${command.station?.name}}`];
  const limiting = ([most, least]: number[]): string =>
    `MOD UPCPICHPWR:CELLID=${address},MAXPCPICHPOWER=${most},MINPCPICHPOWER=${least};`;
  const pilot = `MOD UCELL:CELLID=${address},PCPICHPOWER=${to};`;
  const imported = importedLimits(command);
  return isRollback && imported ? [pilot, limiting(imported)] : [limiting(limitsFor(command)), pilot];
}

function notesOn(commands: Command[]): string[] {
  const pilots = pilotsIn(commands);
  const unknown = pilots.filter((change) => importedLimits(change) === undefined);
  const widened = pilots.filter(
    (change) => `${importedLimits(change) ?? limitsFor(change)}` !== `${limitsFor(change)}`,
  );
  return [
    unknown.length > 0 &&
      `The script overwrites the RNC’s pilot limits with Pilotplan’s bounds in ${namesOf(unknown)}, and the rollback can’t restore them. ` +
        'To keep them, import the present MAXPCPICHPOWER and MINPCPICHPOWER.',
    widened.length > 0 &&
      `The script widens the imported pilot limits to hold the new pilot in ${namesOf(widened)}. The rollback restores them.`,
    ...copiesNotes(commands, 'with their external neighbours'),
  ].filter((note) => note !== false);
}

export const huawei: Vendor = {
  isScript: true,
  addressOf: (identity) => numberIn(identity.of('cellId'), 65_535)?.toString(),
  advice: 'a column called CellId, with numbers from 0 to 65535',
  rivals: {
    headers: 'CellId and CI',
    differIn: (identity) => new Set(identity.all('cellId').flatMap((text) => numberIn(text, 65_535) ?? [])).size > 1,
  },
  write: (commands, { isRollback }) =>
    commands.flatMap((command) => linesFor(command, isRollback).map((line) => `${line}\r\n`)).join(''),
  tilts: { unitsOf, advice: 'columns called DeviceNo, SubunitNo and NodeB' },
  notesOn,
};
