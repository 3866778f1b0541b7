import type { ExportFormat } from '../../../src/schemas/export-options.ts';

export type ExportChoice = ExportFormat | 'pdf';

interface ChoiceStyle {
  group: string;
  label: string;
  extension: string;
  /** Follows the project's name in the file's. */
  suffix: string;
  help: string;
}

function inGroup(group: string, suffix: string): (label: string, extension: string, help: string) => ChoiceStyle {
  return (label: string, extension: string, help: string): ChoiceStyle => ({ group, suffix, label, extension, help });
}

const [table, map, report, vendor] = [
  inGroup('Tables', ' plan'),
  inGroup('Maps', ''),
  inGroup('Documents', ' report'),
  inGroup('Change files', ' changes'),
];
const tableHelp = 'Every cell with its old and new values, the changes first. It can be imported again.';
const sectorHelp = 'Sectors coloured by pilot power, with every cell’s values.';
const reportHelp = 'Maps before and after, figures, changes, assumptions and the seed.';
const changeHelp = (what: string): string =>
  `${what}, with a rollback. Azimuths and other tilts go into a work order for the mast crew.`;

export const exportChoices: Record<ExportChoice, ChoiceStyle> = {
  csv: table('CSV', 'csv', tableHelp),
  xlsx: table('Excel workbook', 'xlsx', tableHelp),
  neighbours: {
    ...table('Neighbour list', 'csv', 'Each cell’s neighbours by shared handover users, with any clash of codes.'),
    suffix: ' neighbours',
  },
  geojson: map('GeoJSON', 'geojson', sectorHelp),
  kml: map('KML', 'kml', sectorHelp),
  geotiff: map('Layer as GeoTIFF', 'tif', 'A map layer, georeferenced in Web Mercator.'),
  html: report('HTML report', 'html', reportHelp),
  pdf: report('PDF report', 'pdf', reportHelp),
  scenario: {
    ...report('Scenario', 'json', 'The whole network as JSON, for scripts and version control.'),
    suffix: '',
  },
  '3gpp': vendor('3GPP Bulk CM', 'xml', changeHelp('The changed pilots')),
  ericsson: vendor(
    'Ericsson',
    'xml',
    changeHelp('The changed pilots as Bulk CM, and electrical tilts as moshell scripts'),
  ),
  moshell: vendor(
    'Moshell script',
    'mos',
    changeHelp('Ericsson scripts of pilots for each RNC and of electrical tilts for each base station'),
  ),
  nokia: vendor('Nokia', 'xml', changeHelp('A RAML plan of the changed pilots and electrical tilts')),
  huawei: vendor('Huawei', 'txt', changeHelp('An MML script of the changed pilots and electrical tilts for each RNC')),
};
