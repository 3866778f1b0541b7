import { type PreparedImport, prepareImport } from '../../../exchange/import/importer.ts';
import { noSuchColumn } from '../../../exchange/import/table/column-mapping.ts';
import { conditionColumn } from '../../../exchange/import/table/row-filter.ts';
import type { PlanSet } from '../../../network/schema.ts';
import type { ServiceMix } from '../../../network/services.ts';
import {
  defaultImportOptions,
  type ImportKind,
  type ImportOptions,
  isRasterKind,
} from '../../../schemas/import-options.ts';
import { type Target, targetsOf, type Unit } from '../../../schemas/import-targets.ts';
import { readSources } from '../../../store/read-import.ts';
import { ProgressBar } from '../../progress.ts';
import { warnOfOverridden } from '../../repeated-flags.ts';

/** Most imports are over sooner, and need no progress bar. */
const quietMs = 2000;

export type Flags = Partial<Omit<ImportOptions, 'kind' | 'columns' | 'units' | 'sheet'>> & {
  shadowing?: number;
  services?: ServiceMix;
  json?: boolean;
  sheet?: string[];
  join?: ImportOptions['keys'];
  cells?: string[];
  traffic?: string[];
  antenna?: string[];
  terrain?: string[];
  clutter?: string[];
  pathLoss?: string[];
  measurements?: string[];
  withoutAntenna?: boolean;
  column?: [Target, string][];
  unit?: [Target, Unit][];
};

export type Job = [kind: ImportKind, files: string[]];

/** In the order in which they are imported. */
export function jobsIn({ antenna, cells, terrain, clutter, pathLoss, measurements, traffic }: Flags): Job[] {
  const given = { antennas: antenna, cells, terrain, clutter, 'path-loss': pathLoss, measurements, traffic };
  return Object.entries(given).flatMap(([kind, files]): Job[] =>
    files === undefined ? [] : [[kind as ImportKind, files]],
  );
}

/** Reads a command's files by its flags. With tables of several kinds, a condition or a column is for whichever has its header. */
export class FlaggedFiles {
  readonly options: ImportOptions;
  readonly #flags: Flags;
  readonly #isShared: boolean;
  readonly #headers: string[] = [];
  readonly #warned = new Set<string>();

  constructor(flags: Flags, jobs: Job[]) {
    const { sheet: [sheet = null, ...sheets] = [], join: keys = [] } = flags;
    this.options = {
      ...defaultImportOptions,
      ...flags,
      sheet,
      sheets,
      keys,
      ...(flags.withoutAntenna && { withAntenna: false }),
    };
    this.#flags = flags;
    this.#isShared = jobs.filter(([kind]) => kind !== 'antennas' && !isRasterKind(kind)).length > 1;
  }

  async prepare([kind, files]: Job, planSet: PlanSet, patch: Partial<ImportOptions> = {}): Promise<PreparedImport> {
    const { column = [], unit = [], where = [] } = this.#flags;
    const base = { ...this.options, ...patch, kind, users: kind === 'traffic' ? this.options.users : null };
    const isWanted = (target: Target): boolean => !this.#isShared || targetsOf(kind).includes(target);
    const optionsFor = (own: string[]): ImportOptions => {
      const isOwn = (header: string): boolean => !this.#isShared || header === '' || conditionColumn(own, header) >= 0;
      this.#headers.push(...own);
      return {
        ...base,
        where: where.filter(([header]) => isOwn(header)),
        columns: this.#byField(
          '--column',
          column.filter(([target, header]) => isWanted(target) && isOwn(header)),
        ),
        units: this.#byField(
          '--unit',
          unit.filter(([target]) => isWanted(target)),
        ),
      };
    };
    const bar = new ProgressBar(quietMs);
    const onProgress = (fraction: number, task: string): void => bar.show(task, fraction);
    return prepareImport(readSources(files), base, planSet, { optionsFor, onProgress }).finally(bar.clear);
  }

  #byField<Value extends string>(flag: string, pairs: [Target, Value][]): Partial<Record<Target, Value>> {
    for (const [target] of pairs) {
      const values = pairs.flatMap(([other, value]) => (other === target ? value : []));
      const name = `${flag} ${target}`;
      if (values.length < 2 || this.#warned.has(name)) continue;
      this.#warned.add(name);
      warnOfOverridden(name, values);
    }
    return Object.fromEntries(pairs);
  }

  /** Throws if a flag names a column that none of the tables had. */
  requireEveryHeader(): void {
    const { column = [], where = [] } = this.#flags;
    const stray = [...where.map(([header]) => header), ...column.map(([, header]) => header)].find(
      (header) => header !== '' && conditionColumn(this.#headers, header) < 0,
    );
    if (this.#isShared && stray !== undefined) throw noSuchColumn([...new Set(this.#headers)], stray);
  }
}
