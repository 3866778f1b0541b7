import { messageOf } from '../../../src/network/errors.ts';
import { planWithout, withAntennaMates } from '../../../src/network/partial-plan.ts';
import { changesOf } from '../../../src/optimize/run/changes.ts';
import { attempt } from '../../state/actions.ts';
import { backend } from '../../state/connection.ts';
import { getState, type Review, setState } from '../../state/store.ts';

/** Ticks or unticks some of the previewed run's changes. The map follows at once, then the figures, and then the check. */
export async function tick(cellIds: number[], isTicked: boolean): Promise<void> {
  const { review, project } = getState();
  if (!review?.result || project === null) return;
  const whole = review.unticked?.whole ?? review.result;
  const [was, chosen] = [
    new Set(review.unticked?.ids),
    new Set(withAntennaMates(project.network, whole.plan, cellIds)),
  ];
  const ids = changesOf(whole)
    .map(({ id }) => id)
    .filter((id) => (chosen.has(id) ? !isTicked : was.has(id)));
  const result = { ...whole, plan: planWithout(project.network, whole.plan, ids) };
  const unticked = ids.length === 0 ? undefined : { ids, whole, reasons: (review.unticked ?? review).reasons };
  // Until the new figures come, the last ones stay on show, faded.
  const { before, after } = unticked === undefined ? whole : review.result;
  setState({ review: { ...review, result: { ...result, before, after }, unticked, pending: true } });
  attempt(backend.send('verdict-cancel', { id: review.id }));
  const isCurrent = await appraise(result);
  if (isCurrent && ids.length < changesOf(whole).length)
    await backend.send('verdict-start', { id: review.id, without: ids });
}

/** Fetches the reasons for the reviewed run's changes. */
export async function explainReview(): Promise<void> {
  const { result, pending, reasons } = getState().review ?? {};
  if (result && pending === undefined && reasons === undefined) await appraise(result);
}

/** Returns whether the answer was still wanted when it came. With every change ticked, the run's own figures stand. */
async function appraise(result: NonNullable<Review['result']>): Promise<boolean> {
  const asked = getState().review;
  if (asked === null) return false;
  const answer = await backend.send('run-appraise', { id: asked.id, without: asked.unticked?.ids }).catch(messageOf);
  const { review } = getState();
  if (answer === null || review?.result?.plan !== result.plan) return false;
  if (typeof answer === 'string') {
    setState({ review: { ...review, reasons: answer, pending: review.pending && answer } });
    return false;
  }
  const { reasons, resultFingerprint, ...figures } = answer;
  const shown = review.unticked === undefined ? result : { ...result, ...figures };
  setState({ review: { ...review, result: shown, resultFingerprint, reasons, pending: undefined } });
  return true;
}
