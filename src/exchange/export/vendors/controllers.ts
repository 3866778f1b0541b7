import { InputError } from '../../../network/errors.ts';
import { listed, quoted } from '../../../network/wording.ts';
import { grouped, type KnownCell, type Vendor } from './vendor.ts';

export interface Controller {
  /** No other controller has it. */
  name: string;
  /** All that its cells call it. */
  aliases: string[];
}

export const controllerAdvice = 'Import a column called RNC, RNCID, BSCID, LOGICRNCID, neid or NE Name.';

/** A value, and the kind of column that it is from: BSCID 1 need not be RNC 1. */
type Name = [kind: string, text: string];

function namesIn({ identity }: KnownCell, vendor: Vendor): Name[] {
  const named = (kind: string, texts: string[]): Name[] => texts.map((text) => [kind, text]);
  const sure = [
    ...(['rnc', 'logicalRnc', 'bsc'] as const).flatMap((part) => named(part, identity.all(part))),
    ...named('address', vendor.controllerIn?.(identity) ?? []),
  ];
  // In some lists the network element is the base station.
  return sure.length > 0 ? sure : named('rnc', identity.all('networkElement'));
}

/**
 * Each cell's controller, by cell id. Cells that differ in any name are on different ones. A cell that has only some
 * of a controller's names is on that one, unless they fit several.
 */
export function controllersOf(cells: KnownCell[], vendor: Vendor): Map<number, Controller> {
  const named = cells.map((known) => ({ id: known.cell.id, names: namesIn(known, vendor) }));
  const groups = [...grouped(named, ({ names }) => JSON.stringify(names)).values()]
    .map((members) => ({ names: members[0].names, ids: members.map(({ id }) => id) }))
    .filter(({ names }) => names.length > 0);
  const isPartOf = (some: Name[], all: Name[]): boolean =>
    some.length < all.length && some.every(([kind, text]) => all.some((name) => name[0] === kind && name[1] === text));
  const most = groups.reduce((longest, { names }) => Math.max(longest, names.length), 0);
  const wholes = groups.filter(
    ({ names }) => names.length === most || !groups.some((other) => isPartOf(names, other.names)),
  );

  const controllers = new Map<Name[], Controller>();
  for (const namesakes of grouped(wholes, ({ names }) => names[0][1]).values()) {
    const spelt = namesakes.map(({ names }) => [...new Set(names.map(([, text]) => text))]);
    for (const [index, aliases] of spelt.entries()) {
      const own = aliases.filter((text, at) => at === 0 || !spelt.every((other) => other.includes(text)));
      const isAlike = spelt.some((other, at) => at < index && other.join() === aliases.join());
      controllers.set(namesakes[index].names, { name: own.join(' ') + (isAlike ? ` (${index + 1})` : ''), aliases });
    }
  }
  return new Map(
    groups.flatMap(({ names, ids }) => {
      const fitting = controllers.has(names) ? [{ names }] : wholes.filter((whole) => isPartOf(names, whole.names));
      const controller = fitting.length === 1 ? controllers.get(fitting[0].names) : undefined;
      return controller === undefined ? [] : ids.map((id) => [id, controller] as const);
    }),
  );
}

export function controllerCalled(name: string, controllers: Map<number, Controller>): Controller {
  const all = [...new Set(controllers.values())];
  const exact = all.filter((each) => each.name === name);
  const found = exact.length > 0 ? exact : all.filter(({ aliases }) => aliases.includes(name));
  if (found.length === 1) return found[0];
  const choice = (among: Controller[]): string =>
    `Choose from ${listed(
      among.map((each) => quoted(each.name)),
      20,
    )}.`;
  if (found.length > 1) throw new InputError(`Several RNCs are called ${quoted(name)}.\n${choice(found)}`);
  throw new InputError(`No cell has ${quoted(name)} as its RNC.\n${all.length > 0 ? choice(all) : controllerAdvice}`);
}
