import type { Cell } from './schema.ts';

/** The imported columns that say which object a cell is in a management system or on the air, by how their headers compare. */
const headers = {
  dn: ['dn', 'fdn', 'distinguishedname', 'mo'],
  subNetwork: ['subnetwork', 'subnetworkid'],
  meContext: ['mecontext', 'mecontextid'],
  managedElement: ['managedelement', 'managedelementid'],
  rncFunction: ['rncfunction', 'rncfunctionid'],
  utranCell: ['utrancellfdd', 'utrancellfddid', 'utrancell', 'utrancellid'],
  distName: ['distname', 'dn'],
  rnc: ['rncid', 'rnc', 'rncname', 'bscname'],
  wbts: ['wbtsid', 'wbts'],
  wcel: ['wcelid', 'wcel', 'lcrid'],
  cellId: ['cellid', 'ci'],
  scramblingCode: ['psc', 'scramblingcode', 'primaryscramblingcode', 'pscrambcode', 'priscrcode', 'sc'],
  uarfcn: ['uarfcndl', 'dluarfcn', 'uarfcndownlink', 'uarfcn'],
};

export type IdentityPart = keyof typeof headers;

const keyOf = (header: string): string => header.toLowerCase().replace(/[^a-z\d]/g, '');
const allKeys = new Set(Object.values(headers).flat());

export function isIdentityHeader(header: string): boolean {
  return allKeys.has(keyOf(header));
}

/** What a cell has under each of a part's headers, the likeliest first. */
export function identitiesOf({ extras }: Cell, part: IdentityPart): string[] {
  const byKey = new Map(Object.entries(extras).map(([header, text]) => [keyOf(header), text.trim()]));
  return headers[part].flatMap((key) => byKey.get(key) || []);
}

export function identityOf(cell: Cell, part: IdentityPart): string | undefined {
  return identitiesOf(cell, part)[0];
}
