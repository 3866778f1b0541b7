import { messageOf } from '../../../src/network/errors.ts';
import type { AnalysisKind } from '../../../src/protocol/messages.ts';
import { finishEdits } from '../../state/actions.ts';
import { type Answered, type AppState, getState, setState } from '../../state/store.ts';
import { cancel, working } from '../Progress.tsx';

const underWay = new Map<AnalysisKind, Promise<void>>();

/** Null unless it is for the plan as it is now. */
export function currentAnswer<Answer>(
  { project }: AppState,
  answered: Answered<Answer> | null,
): Answer | string | null {
  return answered !== null && answered.network === project?.network ? answered.answer : null;
}

/** Asks about the active plan, in place of any question of the same kind. `keep` is given null meanwhile. */
export function askAboutPlan<Answer>(
  kind: AnalysisKind,
  send: () => Promise<Answer | null>,
  keep: (answered: Answered<Answer> | null) => void,
): Promise<void> {
  const earlier = underWay.get(kind);
  if (earlier !== undefined) cancel(kind);
  const own: Promise<void> = Promise.all([earlier, finishEdits()])
    .then(async () => {
      const network = getState().project?.network;
      if (network === undefined || underWay.get(kind) !== own) return;
      keep(null);
      const answering = send().catch(messageOf);
      await working(
        kind,
        answering.then((answer) => keep(answer === null ? null : { network, answer })),
      );
    })
    .finally(() => underWay.get(kind) === own && underWay.delete(kind));
  underWay.set(kind, own);
  return own;
}

export function setSiteOptions(patch: Partial<AppState['siteOptions']>): void {
  setState(({ siteOptions }) => ({ siteOptions: { ...siteOptions, ...patch } }));
}
