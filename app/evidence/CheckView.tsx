import { type ReactNode, useEffect, useState } from 'react';
import { activate, activePlan, fadeMarginChanges } from '../../src/network/portfolio.ts';
import type { Check } from '../../src/snapshots/check.ts';
import { type CheckSettings, checkFields } from '../../src/snapshots/settings.ts';
import { checkMethod, checkRows, checkVerdict, losesCoverage } from '../../src/snapshots/wording.ts';
import { PlanChoice } from '../plans/PlanChoice.tsx';
import { attempt, edit, finishEdits, showDone, showError } from '../state/actions.ts';
import { backend } from '../state/connection.ts';
import { proposalOf, referencePlanOf } from '../state/shown.ts';
import { getState, setState, useApp, useProject } from '../state/store.ts';
import { Comparison } from '../ui/Comparison.tsx';
import { FormDialog } from '../ui/Dialog.tsx';
import { NumberField } from '../ui/fields.tsx';
import { Scrolling } from '../ui/Scrolling.tsx';
import { useIsWorking, Working, working } from './work.tsx';

const suggestedMarginDb = 10;

/** The Monte Carlo check of the active plan against another. */
export function CheckView(): ReactNode {
  const active = useProject((project) => activePlan(project.portfolio));
  const reference = useApp(referencePlanOf) ?? active;
  const previewing = useApp(proposalOf) !== null;
  const busy = useIsWorking('check');
  const [check, setCheck] = useState<Check | null>(null);
  const [isSetting, setIsSetting] = useState(false);

  // An edit to either plan outdates the check, and undoing it brings the check back.
  useEffect(() => {
    setCheck(null);
    if (!busy) backend.send('check-get', { id: reference.id }).then(setCheck, showError);
  }, [active.network, reference, busy]);
  const run = (): void =>
    attempt(
      finishEdits().then(() =>
        working('check', backend.send('check-run', { fromId: reference.id, settings: getState().checkSettings })),
      ),
    );

  return (
    <>
      <div className="drawer-bar">
        <PlanChoice label="From" id={reference.id} onChoose={(compareWithId) => setState({ compareWithId })} />
        <span className={previewing ? 'warm' : 'hint'}>
          to {active.name}
          {previewing && ', without the run’s preview: apply it first'}
        </span>
        <button type="button" className="small" onClick={() => setIsSetting(true)}>
          Settings…
        </button>
        <button type="button" className="small primary" disabled={busy} onClick={run}>
          Run the check
        </button>
      </div>
      {busy ? (
        <Working kind="check">Drawing snapshots of users…</Working>
      ) : check === null ? (
        <p className="empty">
          Will the gain hold for users that the optimiser never saw? This Monte Carlo check draws random users, with
          shadowing, and runs power control for each of them under both plans.
        </p>
      ) : (
        <Findings check={check} offersMargin={active.network.radio.fadeMarginDb === 0} />
      )}
      {isSetting && <SettingsDialog onClose={() => setIsSetting(false)} />}
    </>
  );
}

function Findings({ check, offersMargin }: { check: Check; offersMargin: boolean }): ReactNode {
  return (
    <div className="drawer-halves findings">
      <Scrolling label="What the check found" className="scrolling">
        {checkVerdict(check).map((sentence) => (
          <p key={sentence}>
            <strong>{sentence}</strong>
          </p>
        ))}
        {offersMargin && losesCoverage(check) && (
          <button type="button" className="link" onClick={() => attempt(addMargin())}>
            Start again from the baseline, with a {suggestedMarginDb} dB fade margin
          </button>
        )}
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
              <span key={label} className={`change ${change.verdict}`}>
                {change.text}
              </span>,
            ],
          }))}
        />
      </Scrolling>
    </div>
  );
}

/** A run keeps the coverage that it starts with, so it must start from the baseline and not from the plan that lost some. */
async function addMargin(): Promise<void> {
  await edit('add a fade margin', (_, portfolio) => [
    ...fadeMarginChanges(portfolio, suggestedMarginDb),
    activate(portfolio.baselineId),
  ]);
  setState({ review: null });
  showDone(
    'You are on the baseline, and in every plan coverage now counts only users with that margin. Optimize again.',
  );
}

function SettingsDialog({ onClose }: { onClose: () => void }): ReactNode {
  const settings = useApp((state) => state.checkSettings);
  const set = (patch: Partial<CheckSettings>): void => setState({ checkSettings: { ...settings, ...patch } });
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
