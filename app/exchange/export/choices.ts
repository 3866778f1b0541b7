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
const needs = (columns: string): string =>
  `The changed pilots, and a rollback file beside it. Each cell needs the imported ${columns}.`;
const bulkHelp = needs('column DN, or SubNetwork, ManagedElement, RncFunction and UtranCell');

export const exportChoices: Record<ExportChoice, ChoiceStyle> = {
  csv: table('CSV', 'csv', tableHelp),
  xlsx: table('Excel workbook', 'xlsx', tableHelp),
  geojson: map('GeoJSON', 'geojson', sectorHelp),
  kml: map('KML', 'kml', sectorHelp),
  geotiff: map('Layer as GeoTIFF', 'tif', 'A map layer in its own colours, georeferenced in Web Mercator.'),
  html: report('HTML report', 'html', reportHelp),
  pdf: report('PDF report', 'pdf', reportHelp),
  scenario: {
    ...report('Scenario', 'json', 'The whole network as JSON, for scripts and version control.'),
    suffix: '',
  },
  '3gpp': vendor('3GPP Bulk CM', 'xml', bulkHelp),
  ericsson: vendor('Ericsson', 'xml', bulkHelp),
  nokia: vendor('Nokia', 'xml', needs('column distName, or RncId, WBTS and WCEL')),
  huawei: vendor('Huawei', 'txt', needs('column CellId')),
};
