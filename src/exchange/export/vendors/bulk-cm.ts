import { type Markup, markup, xmlDocument } from '../markup.ts';
import { controllerInPath, type Path, pathOf } from './distinguished-names.ts';
import { moshell, stationNotes } from './moshell.ts';
import { type Command, copiesNotes, type FileContext, grouped, namesOf, pilotsIn, type Vendor } from './vendor.ts';

// Bulk CM, after 3GPP TS 32.616 and 28.653, and Ericsson's form of it.

const archive = 'http://www.3gpp.org/ftp/specs/archive/';
const dialects = {
  '3gpp': {
    root: markup`xmlns="${archive}32_series/32.616#configData" xmlns:xn="${archive}28_series/28.623#genericNrm" xmlns:un="${archive}28_series/28.653#utranNrm"`,
    header: markup`fileFormatVersion="32.616 V14.0"`,
    noPrefix: '',
    cellTag: 'un:UtranCellFDD',
    power: (tenths: number): string => (tenths / 10).toFixed(1),
  },
  ericsson: {
    root: markup`xmlns="configData.xsd" xmlns:xn="genericNrm.xsd" xmlns:un="utranNrm.xsd"`,
    header: markup`fileFormatVersion="32.615 V4.5" vendorName="Ericsson"`,
    noPrefix: 'Undefined',
    cellTag: 'un:UtranCell',
    power: String,
  },
};

const tags: Record<string, string> = {
  subnetwork: 'xn:SubNetwork',
  mecontext: 'xn:MeContext',
  managedelement: 'xn:ManagedElement',
  rncfunction: 'un:RncFunction',
};

type Dialect = (typeof dialects)[keyof typeof dialects];

function write(
  { root, header, noPrefix, cellTag, power }: Dialect,
  commands: Command[],
  { cells, now }: FileContext,
): string {
  type Leaf = { path: Path; to?: number };
  const branches = (leaves: Leaf[], depth: number): Markup[] => {
    // A configData has exactly one child, so each root has its own.
    const keyOf = ({ path }: Leaf): string => JSON.stringify(path.slice(depth, Math.max(2, depth + 1)));
    return [...grouped(leaves, keyOf).values()].map((group) => {
      const [{ path, to = 0 }] = group;
      const [[kind, id], indent] = [path[depth], '  '.repeat(depth + 1)];
      if (kind === 'utrancell')
        return markup`${indent}<${cellTag} id="${id}" modifier="update"><un:attributes><un:primaryCpichPower>${power(to)}</un:primaryCpichPower></un:attributes></${cellTag}>`;
      const [tag, key, value] = kind === 'prefix' ? ['configData', 'dnPrefix', id || noPrefix] : [tags[kind], 'id', id];
      if (depth + 1 === path.length) return markup`${indent}<${tag} ${key}="${value}"/>`;
      return markup`${indent}<${tag} ${key}="${value}">\n${branches(group, depth + 1)}\n${indent}</${tag}>`;
    });
  };
  const leaves: Leaf[] = pilotsIn(commands).map(({ identity, to }) => ({ path: pathOf(identity) ?? [], to }));
  if (leaves.length === 0) {
    // A file can't be empty, but a root with no modifier changes nothing.
    const known = cells.find(({ identity }) => pathOf(identity) !== undefined);
    const path = (known && pathOf(known.identity)) ?? [
      ['prefix', ''],
      ['subnetwork', 'Undefined'],
    ];
    leaves.push({ path: path.slice(0, 2) });
  }
  return xmlDocument(markup`<bulkCmConfigDataFile ${root}>
  <fileHeader ${header}/>
${branches(leaves, 0)}
  <fileFooter dateTime="${now.toISOString().slice(0, 19)}Z"/>
</bulkCmConfigDataFile>`);
}

function notesOn(commands: Command[]): string[] {
  const byLevels = grouped(pilotsIn(commands), ({ identity }) => pathOf(identity)?.length ?? 0);
  const shortest = byLevels.size > 1 ? byLevels.get(Math.min(...byLevels.keys())) : undefined;
  return [
    ...(shortest
      ? [`Some paths have fewer levels than others. Check that none is missing in ${namesOf(shortest)}.`]
      : []),
    ...copiesNotes(commands, 'as ExternalUtranCell.primaryCpichPower'),
  ];
}

export const bulkCm: Vendor = {
  isScript: false,
  addressOf: (identity) => JSON.stringify(pathOf(identity)),
  advice:
    'columns called SubNetwork, MeContext (where your system has these two), ManagedElement, RncFunction and UtranCell, or the whole name in a column called DN',
  controllerIn: controllerInPath,
  write: (commands, context) => write(dialects['3gpp'], commands, context),
  notesOn,
};

export const ericssonBulkCm: Vendor = {
  ...bulkCm,
  write: (commands, context) => write(dialects.ericsson, commands, context),
  tilts: moshell.tilts,
  notesOn: (commands) => [...notesOn(commands), ...stationNotes(commands)],
};
