import type { Table } from '../../formats/table.ts';
import { isPlainHeader, meaningOf } from './header-names.ts';
import { languages } from './languages/all.ts';
import { termsIn } from './languages/language.ts';
import { isBlank } from './numbers.ts';

type Rows = Pick<Table, 'columns' | 'rows'>;

const bands = '(450|700|800|850|900|1700|1800|1900|2100|2300|2600|3500)';

/** A word that may run into a number, as in "GSM900". */
function mention(names: string): RegExp {
  return new RegExp(`(?<![a-z])(${names})(?![a-z])`, 'i');
}

/** "3G" is a generation, and "A3G1", "2.4G" and "3 GHz" are none. */
const generation = (digits: string): string => String.raw`(?<![\d.])${digits}g(?!\d{1,2}\b)`;

const umts = mention(
  String.raw`${generation(String.raw`3(\.\d+)?`)}|umts|w-?cdma|(?<!e-)utran?(-?fdd)?|hs[du]?pa|(?<!\d)[uw]${bands}(?!\d)`,
);
const otherMobile = mention(
  String.raw`${generation(String.raw`([245]|[24]\.\d?5)`)}|[ep]?gsm|dcs|geran|e?gprs|lte|e-?utran?|nb-?iot|td-?scdma|cdma|ev-?do|wimax|tetra|^(nr|edge)(?![ _.-]*[a-z]|[ _.-]*\d{1,2}$)|(?<!\d)[gdln]r?${bands}(?!\d)`,
);
const microwave = mention(
  languages.flatMap((language) => termsIn(language.microwave).map((term) => term.replaceAll('-', '[ -]?'))).join('|'),
);

/** A text that names UMTS beside another technology, as "GSM/UMTS" does, counts too. */
export function namesUmts(text: string): boolean {
  return umts.test(text);
}

export function namesOtherTechnology(text: string): boolean {
  return (otherMobile.test(text) || microwave.test(text)) && !umts.test(text);
}

/** Of these, a site's link to the network is often a microwave, and its neighbours are of any technology. */
const aboutSomethingElse =
  /backhaul|transm|transport|trasm|传输|транспорт|neighbo|co.?(sit|loc)|comm?ent|remark|note|observa|bemerk|примеч|备注|keterangan/i;

/** Equipment and works are named after technologies that the cell may not be of, so these earn a warning at most. */
const aboutTheSite = /ant[ei]nn?[ae]|proje[ck]t|phase|rollout|swap|cabinet|equip|hardware|rru|config|model|vendor/i;

/** More different values than this are names of something. */
const mostKinds = 40;

function valuesIn({ rows }: Rows, column: number, most: number): string[] {
  const texts = new Set<string>();
  for (const { values } of rows) if (texts.add(values[column]).size > most) return [];
  return [...texts].filter((text) => !isBlank(text));
}

/**
 * The columns that tell the rows' technologies: by their headers or, whatever they are called, by setting UMTS against
 * another technology or by giving its bands.
 */
export function technologyColumns(table: Rows): number[] {
  return [...table.columns.keys()].filter((column) => {
    const role = meaningOf(table.columns[column])?.role;
    const header = table.columns[column];
    // "Sistema" and "网络类型" are also used for vendors and kinds of site.
    if (role === 'technology')
      return (
        isPlainHeader(header) ||
        valuesIn(table, column, Infinity).some((text) => namesUmts(text) || namesOtherTechnology(text))
      );
    if ((role !== undefined && role !== 'carrier') || aboutSomethingElse.test(header) || aboutTheSite.test(header))
      return false;
    const texts = valuesIn(table, column, mostKinds);
    const isBand = (text: string): boolean => new RegExp(`^(umts|wcdma|3g|u)[ _-]?${bands}( ?mhz)?$`, 'i').test(text);
    return texts.some(namesUmts) && (texts.some(namesOtherTechnology) || (role === undefined && texts.every(isBand)));
  });
}

/** The first other column with signs of another technology, such as cells' names, and the values that show it. */
export function strayTechnologies(table: Rows): { header: string; texts: string[] } | undefined {
  const told = technologyColumns(table);
  for (const [column, header] of table.columns.entries()) {
    // An antenna is made for several technologies, and so is a site.
    const role = meaningOf(header)?.role;
    if (told.includes(column) || aboutSomethingElse.test(header) || ![undefined, 'name', 'carrier'].includes(role))
      continue;
    const texts = valuesIn(table, column, Infinity).filter(
      // Two letters within a name could stand for anything.
      (text) => namesOtherTechnology(text) && (role !== 'name' || otherMobile.test(text)),
    );
    if (texts.length > 0) return { header, texts };
  }
  return undefined;
}
