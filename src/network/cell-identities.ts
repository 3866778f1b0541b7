import type { Cell } from './schema.ts';

/** The imported columns that say which object a cell is in a management system or on the air, by how their headers compare. */
const headers = {
  dn: ['dn', 'fdn', 'distinguishedname', 'mo'],
  dnPrefix: ['dnprefix', 'configdatadnprefix'],
  meContext: ['mecontext', 'mecontextid'],
  managedElement: ['managedelement', 'managedelementid'],
  rncFunction: ['rncfunction', 'rncfunctionid'],
  utranCell: ['utrancellfdd', 'utrancellfddid', 'utrancell', 'utrancellid'],
  distName: ['distname', 'dn'],
  rnc: ['rncid', 'rnc', 'rncname', 'bscname'],
  logicalRnc: ['logicrncid', 'logicalrncid'],
  bsc: ['bscid'],
  networkElement: ['nename', 'neid'],
  wbts: ['wbtsid', 'wbts'],
  wcel: ['wcelid', 'wcel', 'lcrid'],
  cellId: ['cellid', 'ci'],
  scramblingCode: ['psc', 'scramblingcode', 'primaryscramblingcode', 'pscrambcode', 'priscrcode', 'sc'],
  uarfcn: ['uarfcndl', 'dluarfcn', 'uarfcndownlink', 'uarfcn'],
  baseStation: ['nodebname', 'nodeb', 'basestationname', 'basestation', 'rbsname', 'rbs'],
  deviceNo: ['deviceno', 'retdeviceno'],
  subunitNo: ['subunitno', 'retsubunitno'],
  antennaUnitGroup: ['antennaunitgroup', 'antennaunitgroupid'],
  antennaNearUnit: ['antennanearunit', 'antennanearunitid'],
  retSubUnit: ['retsubunit', 'retsubunitid'],
  mrbts: ['mrbts', 'mrbtsid'],
  ald: ['ald', 'aldid'],
  retu: ['retu', 'retuid'],
  // What a change file must repeat or restore, as the management system had it.
  version: ['wcelversion', 'version'],
  retuVersion: ['retuversion'],
  mostPilot: ['maxpcpichpower', 'maxtransmitpowerofpcpich'],
  leastPilot: ['minpcpichpower', 'mintransmitpowerofpcpich'],
};

export type IdentityPart = keyof typeof headers;

/** In these, 8.0 is not 8. */
const textParts = new Set<IdentityPart>([
  'utranCell',
  'baseStation',
  'version',
  'retuVersion',
  'mostPilot',
  'leastPilot',
]);

const keyOf = (header: string): string =>
  header
    .toLowerCase()
    .replace(/\([^()]*(dbm|°|deg)[^()]*\)/, '')
    .replace(/[^a-z\d]/g, '');
const allKeys = new Set(Object.values(headers).flat());
/** SubNetwork_id, and then SubNetwork_2_id. */
const subNetworkKey = /^subnetwork(?:id)?(\d*)(?:id)?$/;

export function isIdentityHeader(header: string): boolean {
  return allKeys.has(keyOf(header)) || subNetworkKey.test(keyOf(header));
}

/** A cell's imported columns, read by what they mean. */
export class Identity {
  readonly #byKey: Map<string, string>;

  constructor({ extras }: Pick<Cell, 'extras'>) {
    this.#byKey = new Map(Object.entries(extras).map(([header, text]) => [keyOf(header), text.trim()]));
  }

  /** What it has under each of a part's headers, the likeliest first. */
  all(part: IdentityPart): string[] {
    const texts = headers[part].flatMap((key) => this.#byKey.get(key) || []);
    // Data tools write 101.0 for 101 in a column with gaps.
    return textParts.has(part) ? texts : texts.map((text) => text.replace(/^(\d+)\.0+$/, '$1'));
  }

  of(part: IdentityPart): string | undefined {
    return this.all(part)[0];
  }

  /** From the root down. A level that is missing above another is empty. */
  subNetworks(): string[] {
    const levels = new Map<number, string>();
    for (const [key, text] of this.#byKey) {
      const level = subNetworkKey.exec(key)?.[1];
      if (level !== undefined && text !== '') levels.set(Number(level), text);
    }
    // The first level has no number, or 1. If there are both, the numbers count from 0.
    return [...levels]
      .sort(([a], [b]) => a - b)
      .flatMap(([level, text], index) => (level > index + 1 ? ['', text] : text.split(/\s*,\s*SubNetwork=/i)));
  }
}

export function identitiesOf(cell: Cell, part: IdentityPart): string[] {
  return new Identity(cell).all(part);
}

export function identityOf(cell: Cell, part: IdentityPart): string | undefined {
  return new Identity(cell).of(part);
}
