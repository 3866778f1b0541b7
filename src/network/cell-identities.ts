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
  networkElement: ['nename', 'neid', 'parentrnc', 'controller', 'controllername', 'controllerid'],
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

/** Other languages' words for the English ones in the headers above. */
const translations: [RegExp, string][] = [
  [/^(?:nombre|nome|nom|nama|имя|название)(?: d[eou]l?)?[ _]+(rnc|bsc|node ?b)$/, '$1name'],
  [/^(?:id|c[oó]digo|code|номер|код)(?: d[eou]l?)?[ _]+(rnc|bsc)$/, '$1id'],
  [/(?<=rnc|bsc|nodeb)[ _]*名称?$/, 'name'],
  [/(?<=rnc|bsc|nodeb|小区)[ _]*(标识|编号)$/, 'id'],
  [/^小区(?=[ _]*id$)/, 'cell'],
  [/控制器|контроллер|controlador|contr[oô]leur|pengendali/, 'controller'],
];

/** Words that make a header one of another cell, or of a position, as in "NodeB经度". */
const aboutSomethingElse = /邻|目标|本地|经度|纬度|сосед|широт|долгот/;

/** Headers with the same key hold the same identity. */
export function identityKeyOf(header: string): string {
  const text = header.toLowerCase().replace(/\([^()]*(dbm|°|deg)[^()]*\)/, '');
  if (aboutSomethingElse.test(text)) return '';
  return translations.reduce((sofar, [word, english]) => sofar.replace(word, english), text).replace(/[^a-z\d]/g, '');
}

/** What lists and spreadsheets write where they have no identity. */
const unknown = /^(#n\/?a|n\/a|#\w+[!?]|null|none|nan|[-–—?]+)$/i;

const allKeys = new Set(Object.values(headers).flat());
/** SubNetwork_id, and then SubNetwork_2_id. */
const subNetworkKey = /^subnetwork(?:id)?(\d*)(?:id)?$/;

export function isIdentityHeader(header: string): boolean {
  return allKeys.has(identityKeyOf(header)) || subNetworkKey.test(identityKeyOf(header));
}

export function isControllerHeader(header: string): boolean {
  return [headers.rnc, headers.logicalRnc, headers.bsc, headers.networkElement].flat().includes(identityKeyOf(header));
}

/** A cell's imported columns, read by what they mean. */
export class Identity {
  readonly #byKey: Map<string, string>;

  constructor({ extras }: Pick<Cell, 'extras'>) {
    this.#byKey = new Map(
      Object.entries(extras).map(([header, text]) => [identityKeyOf(header), text.trim().replace(unknown, '')]),
    );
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
