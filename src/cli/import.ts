import { type Command, InvalidArgumentError, Option } from 'commander';
import { closest } from 'fastest-levenshtein';
import { conditionColumn } from '../import/filter.ts';
import { targetCalled } from '../import/headers.ts';
import { type PreparedImport, prepareImport, prepareUsers } from '../import/importer.ts';
import { noSuchColumn } from '../import/mapping.ts';
import { defaultImportOptions, type ImportKind, type ImportOptions } from '../import/options.ts';
import { headersOf } from '../import/source.ts';
import { cellTargets, type Target, targets, trafficTargets } from '../import/targets.ts';
import { type Unit, unitNames } from '../import/units.ts';
import { emptyNetwork } from '../network/defaults.ts';
import { InputError } from '../network/errors.ts';
import { usersField } from '../network/fields.ts';
import {
  activePlan,
  applyToPortfolio,
  baselinePlan,
  newPortfolio,
  type Portfolio,
  type RequestedChange,
} from '../network/portfolio.ts';
import { isProjectPath, nameFromPath, openDocument } from '../store/documents.ts';
import { Project } from '../store/project.ts';
import { readSources } from '../store/sources.ts';
import { isSameFile } from '../system/files.ts';
import { each, inputHelp, numberIn, pair } from './arguments.ts';
import { tellImport } from './import-words.ts';
import { projectAt, requireOutput, writeOutput } from './output.ts';

type Flags = Partial<Omit<ImportOptions, 'kind' | 'columns' | 'units'>> & {
  out: string;
  cells?: string;
  traffic?: string;
  antenna?: string[];
  column?: [Target, string][];
  unit?: [Target, Unit][];
};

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
    .option('--plan-only', 'leave the baseline as it is, so that the file’s values count as changes')
    .requiredOption('--out <file>', `${inputHelp} to write`)
    .addHelpText('after', examples)
    .action(importFiles);
}

/** Nothing is written unless every file can be imported. */
async function importFiles(
  input: string | undefined,
  { out, cells, traffic, antenna = [], column = [], unit = [], ...flags }: Flags,
): Promise<void> {
  const all: [ImportKind, string[]][] = [
    ['antennas', antenna],
    ['cells', cells === undefined ? [] : [cells]],
    ['traffic', traffic === undefined ? [] : [traffic]],
  ];
  const jobs = all.filter(([, files]) => files.length > 0);
  const { users = null, where = [] } = flags;
  if (jobs.length === 0 && users === null)
    throw new InputError('There is nothing to import. Give --cells, --traffic, --antenna or --users.');
  requireOutput(out);
  if (jobs.some(([, files]) => files.some((file) => isSameFile(file, out))))
    throw new InputError(`Cannot write ${out}.\nIt is a file to import. Choose another name.`);

  const source = input === undefined ? undefined : openDocument(input);
  const { network, baseline } = source ?? { network: emptyNetwork(nameFromPath(out)), baseline: undefined };
  let portfolio: Portfolio =
    source instanceof Project
      ? source.portfolio
      : newPortfolio(network, baseline === network && !flags.planOnly ? undefined : baseline);
  const changes: RequestedChange[] = [];
  const take = (name: string, prepared: PreparedImport): void => {
    const made = tellImport(name, prepared);
    portfolio = applyToPortfolio(portfolio, made).portfolio;
    changes.push(...made);
  };

  // With two tables, a condition or a column is for whichever has its header.
  const isShared = cells !== undefined && traffic !== undefined;
  const headers: string[] = [];
  for (const [kind, files] of jobs) {
    const sources = readSources(files);
    const base = { ...defaultImportOptions, ...flags, kind, users: kind === 'traffic' ? users : null };
    const own = isShared && kind !== 'antennas' ? await headersOf(sources[0], base) : undefined;
    const isOwn = (header: string): boolean => own === undefined || header === '' || conditionColumn(own, header) >= 0;
    const isWanted = (target: Target): boolean =>
      !isShared || (kind === 'cells' ? cellTargets : trafficTargets).includes(target);
    const options = {
      ...base,
      where: where.filter(([header]) => isOwn(header)),
      columns: Object.fromEntries(column.filter(([target, header]) => isWanted(target) && isOwn(header))),
      units: Object.fromEntries(unit.filter(([target]) => isWanted(target))),
    };
    headers.push(...(own ?? []));
    take(files.join(', '), await prepareImport(sources, options, portfolio));
  }
  const stray = [...where.map(([header]) => header), ...column.map(([, header]) => header)].find(
    (header) => header !== '' && conditionColumn(headers, header) < 0,
  );
  if (isShared && stray !== undefined) throw noSuchColumn(headers, stray);
  if (traffic === undefined && users !== null)
    take('--users', await prepareUsers(users, { ...defaultImportOptions, ...flags }, portfolio));
  if (activePlan(portfolio).network.traffic.length === 0)
    console.error(
      'note: There is no traffic yet. Add --traffic FILE, or --users N to spread users evenly over the network’s area.',
    );

  if (source instanceof Project && isProjectPath(out)) {
    const project = projectAt(out, source);
    project.edit({ label: 'import', changes });
    project.close();
  } else writeOutput({ network: activePlan(portfolio).network, baseline: baselinePlan(portfolio).network }, out);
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
