import { type ReactNode, useEffect, useMemo, useState } from 'react';
import { useShallow } from 'zustand/react/shallow';
import { checkMethod, checkRows, checkVerdict } from '../../../src/analysis/snapshots/wording.ts';
import { otherDifferences } from '../../../src/network/plan-differences.ts';
import { activePlan } from '../../../src/network/plan-set.ts';
import type { Verdict } from '../../../src/protocol/views.ts';
import { type Check, type CheckSettings, checkFields } from '../../../src/schemas/check.ts';
import { PlanChoice } from '../../plans/PlanChoice.tsx';
import { attempt, finishEdits, showError } from '../../state/actions.ts';
import { backend } from '../../state/connection.ts';
import { isOfReview, proposalOf, referencePlanOf } from '../../state/shown-plan.ts';
import { getState, setState, useApp, useProject } from '../../state/store.ts';
import { Button } from '../../ui/Button.tsx';
import { Comparison } from '../../ui/Comparison.tsx';
import { FormDialog } from '../../ui/Dialog.tsx';
import { NumberField } from '../../ui/fields.tsx';
import { Scrolling } from '../../ui/Scrolling.tsx';
import { useIsWorking, Waiting, Working, working } from '../Progress.tsx';
import { checkReview, checkSettingsOf, usePostRunCheck } from './use-post-run-check.ts';

/** The Monte Carlo check of the plan on the map: a run's preview against its start, or else the active plan against another. */
export function CheckView(): ReactNode {
  const previewedId = useApp((state) => (proposalOf(state) === null ? undefined : state.review?.id));
  return previewedId === undefined ? <PlanCheck /> : <PreviewCheck runId={previewedId} />;
}

function PreviewCheck({ runId }: { runId: number }): ReactNode {
  const verdict = usePostRunCheck(runId);
  return (
    <>
      <Bar busy={verdict?.progress !== null} onRun={(settings) => checkReview(runId, settings)}>
        <span className="hint">From this plan to the preview of run {runId}</span>
      </Bar>
      {verdict?.progress == null ? <Findings check={verdict?.check ?? null} /> : <PostRunCheckProgress {...verdict} />}
    </>
  );
}

function PlanCheck(): ReactNode {
  const active = useProject((project) => activePlan(project.planSet));
  const reference = useApp(referencePlanOf) ?? active;
  const isWorking = useIsWorking('check');
  // A run that was applied before its check had ended is still being checked.
  const following = useApp(({ verdict, review, project }) =>
    verdict?.progress != null &&
    review !== null &&
    isOfReview(verdict, review) &&
    review.resultFingerprint === project?.fingerprint &&
    review.fingerprint === project.planFingerprints[reference.id]
      ? verdict
      : null,
  );
  const isWhatIf = useMemo(() => otherDifferences(reference.network, active.network).length > 0, [reference, active]);
  const busy = isWorking || following !== null;
  const [check, setCheck] = useState<Check | null>(null);

  // An edit to either plan outdates the check, and undoing it brings the check back.
  useEffect(() => {
    setCheck(null);
    if (!busy) backend.send('check-get', { id: reference.id }).then(setCheck, showError);
  }, [active.network, reference, busy]);

  return (
    <>
      <Bar
        busy={busy}
        onRun={(settings) => working('check', backend.send('check-run', { fromId: reference.id, settings }))}
      >
        <PlanChoice label="From" id={reference.id} onChoose={(compareWithId) => setState({ compareWithId })} />
        <span className="hint">
          to {active.name}
          {isWhatIf && ', a what-if under other assumptions'}
        </span>
      </Bar>
      {isWorking && <Working kind="check">{drawing}</Working>}
      {!isWorking && following !== null && <PostRunCheckProgress {...following} />}
      {!busy && <Findings check={check} isWhatIf={isWhatIf} />}
    </>
  );
}

const drawing = 'Drawing snapshots of users…';

function PostRunCheckProgress({ runId, progress }: Verdict): ReactNode {
  return (
    <Waiting fraction={progress ?? 0} onCancel={() => attempt(backend.send('verdict-cancel', { id: runId }))}>
      {drawing}
    </Waiting>
  );
}

interface BarProps {
  busy: boolean;
  onRun: (settings: CheckSettings) => Promise<unknown>;
  children: ReactNode;
}

function Bar({ busy, onRun, children }: BarProps): ReactNode {
  const [isSetting, setIsSetting] = useState(false);
  const run = (): void => attempt(finishEdits().then(() => onRun(checkSettingsOf(getState()))));
  return (
    <>
      <div className="drawer-bar">
        {children}
        <Button className="small" onClick={() => setIsSetting(true)}>
          Settings…
        </Button>
        <Button className="small primary" disabled={busy} onClick={run}>
          Run the check
        </Button>
      </div>
      {isSetting && <SettingsDialog onClose={() => setIsSetting(false)} />}
    </>
  );
}

function Findings({ check, isWhatIf }: { check: Check | null; isWhatIf?: boolean }): ReactNode {
  if (check === null) {
    return (
      <p className="empty">
        Will the gain hold for users that the optimiser never saw? This Monte Carlo check draws random users, with
        shadowing, and runs power control for each of them under both plans.
      </p>
    );
  }
  return (
    <div className="drawer-halves findings check-findings">
      <Scrolling label="What the check found" className="scrolling">
        {checkVerdict(check).map((sentence) => (
          <p key={sentence}>
            <strong>{sentence}</strong>
          </p>
        ))}
        <p className="hint">{checkMethod(check)}</p>
      </Scrolling>
      <Scrolling label="Figures from the snapshots" className="scrolling">
        <Comparison
          titles={['Before', 'After', 'Change']}
          rows={checkRows(check).map(({ label, before, after, change }) => ({
            name: label,
            values: [
              before,
              after,
              <span key={label} className={`change ${isWhatIf ? 'neutral' : change.verdict}`}>
                {change.text}
              </span>,
            ],
          }))}
        />
      </Scrolling>
    </div>
  );
}

function SettingsDialog({ onClose }: { onClose: () => void }): ReactNode {
  const settings = useApp(useShallow(checkSettingsOf));
  const set = (patch: Partial<CheckSettings>): void =>
    setState(({ checkSettings }) => ({ checkSettings: { ...checkSettings, ...patch } }));
  return (
    <FormDialog title="Settings of the check" verb={null} onClose={onClose}>
      {Object.entries(checkFields).map(([key, spec]) => (
        <NumberField
          key={key}
          spec={spec}
          value={settings[key as keyof CheckSettings]}
          onSave={(value) => set({ [key]: value })}
          blank={key === 'jitterM' ? { means: 'automatic', onClear: () => set({ jitterM: null }) } : undefined}
        />
      ))}
    </FormDialog>
  );
}
