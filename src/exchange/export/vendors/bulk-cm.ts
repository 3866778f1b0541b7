import { type IdentityPart, identityOf } from '../../../network/cell-identities.ts';
import type { Cell } from '../../../network/schema.ts';
import { type Markup, markup, xmlDocument } from '../markup.ts';
import { addressed, type PilotChange } from './pilot-changes.ts';

// Bulk CM, after 3GPP TS 32.616 and 28.653, and Ericsson's form of it.

/** From the root down. The first step is the DN's prefix, and the last the cell. */
type Path = [kind: string, id: string][];
type Addressed = PilotChange & { address: Path };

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
const wholePath = /^(subnetwork,)+(mecontext,)?managedelement,rncfunction,utrancell(fdd)?$/;
const advice =
  'columns called SubNetwork, ManagedElement, RncFunction and UtranCell (and MeContext, if your system has it), or the whole name in a column called DN';

function pathOf(cell: Cell): Path | undefined {
  const parts: IdentityPart[] = ['subNetwork', 'meContext', 'managedElement', 'rncFunction', 'utranCell'];
  const fromColumns = parts.map((part) => [part, identityOf(cell, part) ?? '']);
  const fromDn = (identityOf(cell, 'dn') ?? '')
    .split(',')
    .map((step) => /^([^=]*)=(.*)$/.exec(step)?.slice(1) ?? [step, '']);
  for (const steps of [fromDn, fromColumns.filter(([part, id]) => id !== '' || part !== 'meContext')]) {
    const all: Path = steps.map(([kind, id]) => [kind.trim().toLowerCase(), id.trim()]);
    const prefix = all.filter(([kind]) => kind === 'dc').map(([, id]) => `DC=${id}`);
    const path = all.slice(prefix.length);
    if (wholePath.test(path.map(([kind]) => kind).join()) && path.every(([, id]) => id !== ''))
      return [['prefix', prefix.join()], ...path.map(([kind, id]): Path[number] => [kind.replace(/fdd$/, ''), id])];
  }
  return undefined;
}

export function writeBulkCm(changes: PilotChange[], cells: Cell[], dialect: keyof typeof dialects, now: Date): string {
  const { root, header, noPrefix, cellTag, power } = dialects[dialect];
  const branches = (below: Addressed[], depth: number): Markup[] => {
    const groups = new Map<string, Addressed[]>();
    for (const change of below) {
      const key = JSON.stringify(change.address[depth]);
      if (!groups.get(key)?.push(change)) groups.set(key, [change]);
    }
    return [...groups.values()].map((group) => {
      const [[kind, id], indent] = [group[0].address[depth], '  '.repeat(depth + 1)];
      if (kind === 'utrancell')
        return markup`${indent}<${cellTag} id="${id}" modifier="update"><un:attributes><un:primaryCpichPower>${power(group[0].to)}</un:primaryCpichPower></un:attributes></${cellTag}>`;
      const [tag, key, value] = kind === 'prefix' ? ['configData', 'dnPrefix', id || noPrefix] : [tags[kind], 'id', id];
      return markup`${indent}<${tag} ${key}="${value}">\n${branches(group, depth + 1)}\n${indent}</${tag}>`;
    });
  };
  const data =
    changes.length > 0
      ? branches(addressed(changes, cells, pathOf, advice), 0)
      : markup`  <configData dnPrefix="${noPrefix}"/>`;
  return xmlDocument(markup`<bulkCmConfigDataFile ${root}>
  <fileHeader ${header}/>
${data}
  <fileFooter dateTime="${now.toISOString().slice(0, 19)}Z"/>
</bulkCmConfigDataFile>`);
}
