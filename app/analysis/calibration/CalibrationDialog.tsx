import type { ReactNode } from 'react';
import { groundOf } from '../../../src/network/ground/blobs.ts';
import { baselinePlan } from '../../../src/network/plan-set.ts';
import { setState, useApp, useProject } from '../../state/store.ts';
import { Button } from '../../ui/Button.tsx';
import { Dialog, FormDialog } from '../../ui/Dialog.tsx';
import { cancel, useIsWorking, Waiting } from '../Progress.tsx';
import { applyCalibration, calibrate, outdatedWords, useCurrentFit } from './actions.ts';
import { CalibrationResult } from './CalibrationResult.tsx';
import './calibration.css';

export function CalibrationDialog(): ReactNode {
  const outcome = useApp((state) => state.calibration);
  const fit = useCurrentFit();
  const fraction = useApp((state) => state.working.calibration);
  const isWorking = useIsWorking('calibration');
  const baseline = useProject(({ planSet }) => baselinePlan(planSet));
  const isOutdated = useProject(({ planSet }) => outcome !== null && outcome.planSet !== planSet);
  const close = (): void => {
    if (isWorking) cancel('calibration');
    setState({ dialog: null });
  };

  if (outcome !== null && fit !== null) {
    return (
      <FormDialog
        key="fit"
        title="Calibration"
        className="calibration"
        verb={fit.objection === null ? 'Apply to every plan' : null}
        onSubmit={() => applyCalibration(outcome, fit)}
        onClose={close}
      >
        <CalibrationResult fit={fit} baseline={baseline} corrected={outcome.corrected} />
      </FormDialog>
    );
  }
  if (isWorking) {
    return (
      <Dialog title="Calibration" className="calibrating" onCancel={close}>
        <Waiting fraction={fraction} onCancel={close}>
          Fitting the model to the readings…
        </Waiting>
      </Dialog>
    );
  }
  const refusal = typeof outcome?.fit === 'string' && !isOutdated ? outcome.fit : null;
  return (
    <FormDialog title="Calibration" className="calibrating" verb={null} onClose={close}>
      <p className="caution" role="alert">
        {refusal ?? (isOutdated ? outdatedWords : 'The calibration was cancelled.')}
      </p>
      {groundOf(baseline.network).driveTests.length === 0 && (
        <p>
          It fits the baseline, “{baseline.name}”, which has no drive test. Import yours for every plan, not as a
          what-if.
        </p>
      )}
      {refusal === null ? (
        <Button onClick={calibrate}>Calibrate again</Button>
      ) : (
        <p className="hint">Nothing has changed.</p>
      )}
    </FormDialog>
  );
}
