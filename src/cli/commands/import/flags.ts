import { type Command, Option } from 'commander';
import { usersField } from '../../../network/fields.ts';
import { clutterPresetNames, mapValueNames, powerPoints } from '../../../schemas/import-options.ts';
import { targets, unitNames } from '../../../schemas/import-targets.ts';
import { each, inputHelp, numberIn, pair } from '../../arguments.ts';
import { servicesOption, shadowingOption } from '../../radio-flags.ts';
import type { Flags } from './flagged-files.ts';
import { withTableOptions } from './table-flags.ts';

const examples = `
Fields: ${targets.join(', ')}.
Units: ${unitNames.join(', ')}.

Examples:
  pilotplan import --cells cells.xlsx --where uarfcn=10637 --users 2000 --out city.pilotplan
  pilotplan import --cells cells.xlsx --all-carriers --users 4000 --out city.pilotplan
  pilotplan import --cells sites.txt --cells transmitters.txt --cells cells.txt --crs "UTM 33N" --out city.pilotplan
  pilotplan import --cells cells.csv --column cpichDbm=P1 --unit cpichDbm=0.1dBm --out city.json
  pilotplan import city.pilotplan --traffic population.csv --users 3500 --out city.pilotplan
  pilotplan import city.pilotplan --terrain N43E005.hgt.gz --clutter cover.tif --by-clutter --out city.pilotplan
  pilotplan import city.pilotplan --path-loss A1.tif --path-loss A2.tif --with-antenna --out city.pilotplan`;

export function addImport(program: Command): void {
  const command = program
    .command('import')
    .description(
      'bring cells, traffic, antenna patterns, ground or drive tests into a network; cells are updated by name',
    )
    .argument('[input]', `${inputHelp} to start from`)
    .option(
      '--cells <file>',
      'CSV, TSV, text, XLSX, XLS, .cel, GeoJSON, KML or KMZ, also gzipped or zipped; repeat it to append or join tables',
      each(String),
    )
    .option('--traffic <file>', 'weighted points, polygons, or users by cell name; may be repeated', each(String))
    .option('--antenna <file>', 'an MSI Planet pattern; may be repeated', each(String))
    .option(
      '--terrain <file>',
      'heights: an SRTM .hgt tile, a GeoTIFF or an ESRI ASCII grid; may be repeated',
      each(String),
    )
    .option('--clutter <file>', 'land cover: a GeoTIFF or an ESRI ASCII grid; may be repeated', each(String))
    .option('--path-loss <file>', 'a raster of losses, named after its cell or site; may be repeated', each(String))
    .option(
      '--measurements <file>',
      'a drive test: a table, a G-NetTrack log or a Nemo scan; may be repeated',
      each(String),
    )
    .option(
      '--users <n>',
      'scale the traffic to this many users; with no traffic, spread them evenly',
      numberIn({ ...usersField, min: 0.01 }),
    );
  withTableOptions(command)
    .option('--join <header=header>', 'two columns that tie two tables of cells together; may be repeated', each(pair))
    .addOption(new Option('--all-carriers', 'take each UMTS carrier as one of the network’s').conflicts('merge'))
    .option('--merge', 'take several carriers or technologies as one')
    .addOption(
      new Option(
        '--powers-at <point>',
        'where the cell list states its powers: before the feeder, or after it',
      ).choices(powerPoints),
    )
    .option('--add-traffic', 'keep the traffic that the input has')
    .option('--replace', 'drop the input’s terrain or land cover, which new tiles would otherwise join')
    .addOption(new Option('--height-unit <unit>', 'the unit of the terrain’s heights').choices(['m', 'ft']))
    .addOption(new Option('--preset <name>', 'whose classes the land cover has').choices(clutterPresetNames))
    .option('--by-clutter', 'weigh the traffic by the land cover, so that nobody stands in a lake')
    .addOption(
      new Option('--with-antenna', 'the path-loss maps include the antenna’s gain and pattern').conflicts(
        'withoutAntenna',
      ),
    )
    .option('--without-antenna', 'the path-loss maps hold path loss alone')
    .addOption(new Option('--map-values <kind>', 'what the path-loss maps hold, in dB or dBm').choices(mapValueNames))
    .option('--indoor', 'the drive tests were measured indoors')
    .option(
      '--plan-only',
      'change only the active plan: cells’ values then count as changes, and the rest as a what-if',
    )
    .addOption(shadowingOption())
    .addOption(servicesOption())
    .requiredOption('--out <file>', `${inputHelp} to write`)
    .option('--json', 'print JSON: how each file was read, joined and used')
    .addHelpText('after', examples)
    .action(async (input: string | undefined, flags: Flags & { out: string }) =>
      (await import('./import.ts')).importFiles(input, flags),
    );
}
