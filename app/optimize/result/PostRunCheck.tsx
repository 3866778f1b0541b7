import type { ReactNode } from 'react';
import { compareWithPrediction, type Prediction } from '../../../src/analysis/snapshots/check-against-prediction.ts';
import { checkMethod } from '../../../src/analysis/snapshots/wording.ts';
import type { Check } from '../../../src/schemas/check.ts';
import type { Result } from '../../../src/schemas/run.ts';
import { checkReview, checkSettingsOf, usePostRunCheck } from '../../analysis/snapshots/use-post-run-check.ts';
import { attempt } from '../../state/actions.ts';
import { backend } from '../../state/connection.ts';
import { getState, useProject } from '../../state/store.ts';
import { Button } from '../../ui/Button.tsx';
import { Comparison } from '../../ui/Comparison.tsx';

const help = 'An independent Monte Carlo simulation of users that the optimiser never saw, before and after.';

interface Props {
  result: Result;
  objective: Prediction['objective'];
}

/** The check that follows a run: how far it has got, and then what it makes of the prediction. */
export function PostRunCheck({ id, ...run }: Props & { id: number }): ReactNode {
  const verdict = usePostRunCheck(id);
  if (verdict === null) return null;
  const { check, progress, problem } = verdict;
  const start = (): void => attempt(checkReview(id, checkSettingsOf(getState())));
  return (
    <div className="verdict">
      <h3 title={help}>Check on random users</h3>
      {check !== null && <Judged check={check} {...run} />}
      {progress !== null && (
        <div className="checking">
          <progress aria-label="Checking the plan" value={progress} />
          <Button className="small" onClick={() => backend.send('verdict-cancel', { id })}>
            Cancel the check
          </Button>
        </div>
      )}
      {check === null && progress === null && (
        <p className={problem === null ? 'hint' : 'caution'}>
          {problem ?? 'This plan hasn’t been checked.'}{' '}
          <Button className="link" onClick={start}>
            Check it now
          </Button>
        </p>
      )}
    </div>
  );
}

function Judged({ check, result: { before, after }, objective }: Props & { check: Check }): ReactNode {
  const shadowingDb = useProject((project) => project.network.radio.shadowingDb);
  const { rows, outcome, text } = compareWithPrediction(check, { before, after, shadowingDb, objective });
  return (
    <>
      <p role="status" className={{ agrees: undefined, disagrees: 'caution', harm: 'caution harm' }[outcome]}>
        {text}
      </p>
      <Comparison
        label="Predicted against checked"
        help={checkMethod(check)}
        titles={['Predicted', 'Checked']}
        rows={rows.map(({ label, predicted, checked }) => ({
          name: label,
          values: [
            predicted,
            <span key={label} className={`change ${checked.verdict}`}>
              {checked.text}
            </span>,
          ],
        }))}
      />
    </>
  );
}
