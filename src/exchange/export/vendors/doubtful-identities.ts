import { Identity } from '../../../network/cell-identities.ts';
import { InputError } from '../../../network/errors.ts';
import { type Command, type KnownCell, namesOf, type Vendor } from './vendor.ts';

/** Throws if a command could go to either of two objects, since one of its cell's identities is out of date. */
export function requireSureIdentities(commands: Command[], vendor: Vendor): void {
  const torn = commands.filter(({ kind, identity }) => kind === 'pilot' && vendor.rivals?.differIn(identity));
  if (torn.length > 0)
    throw new InputError(
      `${vendor.rivals?.headers} differ in ${namesOf(torn, 20)}.\nImport the right identity under both headers.`,
    );
  const moved = commands.filter((command) => {
    const { kind, old } = command;
    if (old === undefined) return false;
    const [own, live] = [command, { ...command, cell: old, identity: new Identity(old) }].map((known) =>
      addressesOf(kind, known, vendor),
    );
    return own.some((text, index) => text && live[index] && text !== live[index]);
  });
  if (moved.length > 0)
    throw new InputError(
      `The plan and the baseline give different identities for ${namesOf(moved, 20)}.\n` +
        'Import the live ones while this plan is active, and let them go into the baseline too.',
    );
}

/** The parts of an address, each empty if it is unknown. */
function addressesOf(kind: Command['kind'], known: KnownCell, vendor: Vendor): (string | undefined)[] {
  const { identity } = known;
  if (kind === 'tilt') {
    const [unit] = vendor.tilts?.unitsOf(known) ?? [];
    return [unit?.address, unit?.station?.isSite ? undefined : unit?.station?.name];
  }
  const controller = vendor.isScript ? [identity.of('rnc'), vendor.controllerIn?.(identity)[0]] : [];
  return [vendor.addressOf(identity), ...controller];
}
