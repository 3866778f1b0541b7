import { type PreparedImport, prepareByClutter, prepareUsers } from '../../../exchange/import/importer.ts';
import { inEveryPlan } from '../../../network/assumption-changes.ts';
import type { RequestedChange } from '../../../network/changes.ts';
import { emptyNetwork } from '../../../network/defaults.ts';
import { InputError } from '../../../network/errors.ts';
import { activePlan, applyToPlanSet } from '../../../network/plan-set.ts';
import { isRasterKind } from '../../../schemas/import-options.ts';
import { nameFromPath, openDocument } from '../../../store/open-document.ts';
import { isSameFile } from '../../../system/files.ts';
import { requireOutput } from '../../output-file.ts';
import { PendingEdit } from '../../pending-edit.ts';
import { revisionFrom } from '../../radio-flags.ts';
import { FlaggedFiles, type Flags, jobsIn } from './flagged-files.ts';
import { factsOf, tellImport } from './messages.ts';

/** Nothing is written unless every file can be imported. */
export async function importFiles(input: string | undefined, flags: Flags & { out: string }): Promise<void> {
  const { out, shadowing, services, users = null, byClutter } = flags;
  const jobs = jobsIn(flags);
  const assumes = shadowing !== undefined || services !== undefined;
  if (jobs.length === 0 && users === null && (input === undefined || (!assumes && !byClutter)))
    throw new InputError(
      'There is nothing to import. Give --cells, --traffic, --antenna, --terrain, --clutter, --path-loss, --measurements or --users.',
    );
  const output = requireOutput(out);
  if (jobs.some(([, files]) => files.some((file) => isSameFile(file, out))))
    throw new InputError(`Cannot write ${out}.\nIt is a file to import. Choose another name.`);

  const empty = emptyNetwork(nameFromPath(out));
  const source = input === undefined ? { network: empty, baseline: empty } : openDocument(input);
  const edit = new PendingEdit(source, flags.planOnly && input !== undefined);
  const imports: object[] = [];
  const take = (name: string, prepared: PreparedImport): void => {
    edit.make(tellImport(name, prepared, flags.json ? console.error : console.log), prepared.blobs);
    imports.push(factsOf(name, prepared));
  };
  if (assumes) {
    const revise = revisionFrom({ shadowing, services });
    edit.make(flags.planOnly ? revise(source.network) : inEveryPlan(edit.planSet, revise));
  }

  const files = new FlaggedFiles(flags, jobs);
  const traffic = jobs.find(([kind]) => kind === 'traffic');
  let comingTraffic: RequestedChange[] | undefined;
  for (const job of jobs.filter((each) => each !== traffic)) {
    // Traffic is spread by the land cover, so it comes last, but the rasters must reach as far as it will.
    if (isRasterKind(job[0]) && traffic !== undefined && comingTraffic === undefined) {
      const trial = await files.prepare(traffic, edit.planSet, { byClutter: false });
      comingTraffic = (trial.changes ?? tellImport(traffic[1].join(', '), trial)).map(withoutCounters);
    }
    const around = applyToPlanSet(edit.planSet, comingTraffic ?? []).planSet;
    take(job[1].join(', '), await files.prepare(job, around, { byClutter: false }));
  }
  // New traffic is weighed as it comes in, so only that which stays is weighed here.
  const isKept = activePlan(edit.planSet).network.traffic.length > 0 && (traffic === undefined || flags.addTraffic);
  if (byClutter && (isKept || (traffic === undefined && users === null)))
    take('--by-clutter', await prepareByClutter(files.options, edit.planSet));
  if (traffic !== undefined) take(traffic[1].join(', '), await files.prepare(traffic, edit.planSet));
  files.requireEveryHeader();
  if (traffic === undefined && users !== null) take('--users', await prepareUsers(users, files.options, edit.planSet));
  if (activePlan(edit.planSet).network.traffic.length === 0)
    console.error(
      'note: There is no traffic yet. Add --traffic FILE, or --users N to spread users evenly over the network’s area.',
    );

  edit.save('import', output);
  if (flags.json) console.log(JSON.stringify({ imports }, null, 2));
}

/** Traffic that only shows how far the rasters must reach isn't to be spread again by them. */
function withoutCounters(change: RequestedChange): RequestedChange {
  return change.type === 'traffic-add' ? { ...change, layer: { ...change.layer, counters: [] } } : change;
}
