import { type Command, InvalidArgumentError, Option } from 'commander';
import { closest } from 'fastest-levenshtein';
import { targetCalled } from '../../../exchange/import/table/header-names.ts';
import { usersField } from '../../../network/fields.ts';
import type { ImportOptions } from '../../../schemas/import-options.ts';
import { type Target, targets, type Unit, unitNames } from '../../../schemas/import-targets.ts';
import { each, inputHelp, numberIn, pair } from '../../arguments.ts';
import { shadowingOption } from '../../radio-flags.ts';
import type { Flags } from './import.ts';

const examples = `
Fields: ${targets.join(', ')}.
Units: ${unitNames.join(', ')}.

Examples:
  pilotplan import --cells cells.xlsx --where uarfcn=10637 --users 2000 --out city.pilotplan
  pilotplan import --cells cells.csv --column cpichDbm=P1 --unit cpichDbm=0.1dBm --out city.json
  pilotplan import city.pilotplan --traffic population.csv --users 3500 --out city.pilotplan`;

export function addImport(program: Command): void {
  program
    .command('import')
    .description('bring cells, traffic or antenna patterns into a network; cells are updated by name')
    .argument('[input]', `${inputHelp} to start from`)
    .option('--cells <file>', 'CSV, TSV, text, XLSX, .cel, GeoJSON, KML or KMZ; also gzipped or zipped')
    .option('--traffic <file>', 'weighted points, polygons, or users by cell name')
    .option('--antenna <file>', 'an MSI Planet pattern; may be repeated', each(String))
    .option(
      '--users <n>',
      'scale the traffic to this many users; with no traffic, spread them evenly',
      numberIn({ ...usersField, min: 0.01 }),
    )
    .option('--where <column=value>', 'take only these rows; may be repeated', each(pair))
    .option(
      '--column <field=header>',
      'read a field from this column, or with no header from none; may be repeated',
      each(fieldPair),
    )
    .option('--unit <field=unit>', 'the unit of a field; may be repeated', each(unitPair))
    .option('--area <west,south,east,north>', 'take only what lies within these degrees', area)
    .option('--crs <name>', 'the projection of the coordinates, such as "UTM 31N" or EPSG:27700')
    .option('--encoding <name>', 'the code page of a text file, such as windows-1251')
    .option('--sheet <name>', 'the sheet of a workbook, or the file in an archive')
    .addOption(new Option('--decimal <sign>', 'the decimal sign').choices(['.', ',']))
    .option('--merge', 'take several carriers or technologies as one')
    .option('--add-traffic', 'keep the traffic that the input has')
    .option('--plan-only', 'change only the active plan: cells’ values then count as changes, and traffic as a what-if')
    .addOption(shadowingOption())
    .requiredOption('--out <file>', `${inputHelp} to write`)
    .addHelpText('after', examples)
    .action(async (input: string | undefined, flags: Flags) => (await import('./import.ts')).importFiles(input, flags));
}

function fieldPair(text: string): [Target, string] {
  const [name, value] = pair(text);
  const target = targetCalled(name);
  if (target === undefined)
    throw new InvalidArgumentError(`There is no field "${name}". Did you mean "${closest(name, targets)}"?`);
  return [target, value];
}

function unitPair(text: string): [Target, Unit] {
  const [target, name] = fieldPair(text);
  const unit = unitNames.find((known) => known.toLowerCase() === name.trim().toLowerCase());
  if (unit === undefined) throw new InvalidArgumentError(`The unit must be one of ${unitNames.join(', ')}.`);
  return [target, unit];
}

function area(text: string): ImportOptions['area'] {
  const [west, south, east, north, ...more] = text
    .split(',')
    .map((part) => (part.trim() === '' ? Number.NaN : Number(part)));
  const isValid =
    more.length === 0 &&
    [west, east].every((lon) => Math.abs(lon) <= 180) &&
    south >= -90 &&
    south < north &&
    north <= 90;
  if (!isValid)
    throw new InvalidArgumentError('It must be west, south, east and north in degrees, such as 2.2,48.8,2.5,48.9.');
  return [west, south, east, north];
}
