import { type ReactNode, useState } from 'react';
import { findingLabels, findingsSummary, noFindingsWords } from '../../../src/analysis/diagnosis/wording.ts';
import { counted, formatCount } from '../../../src/network/wording.ts';
import type { NetworkFinding } from '../../../src/schemas/diagnosis.ts';
import { proposalOf } from '../../state/shown-plan.ts';
import { useApp } from '../../state/store.ts';
import { Button } from '../../ui/Button.tsx';
import { cancel, Working } from '../Progress.tsx';
import { diagnose, hindranceOf, runFix, showFinding, useDiagnosis } from './actions.ts';

const pageLength = 50;

export function FindingsView(): ReactNode {
  const { latest, status } = useDiagnosis();
  const hindrance = useApp(hindranceOf);
  const isPreview = useApp((state) => proposalOf(state) !== null);
  const fraction = useApp((state) => state.working.diagnosis);
  const [length, setLength] = useState(pageLength);
  if (hindrance !== null) return <p className="empty">{hindrance}</p>;
  if (status === 'stopped') {
    return (
      <div className="empty">
        <p>The search for what is wrong was stopped.</p>
        <Button onClick={diagnose}>Start again</Button>
      </div>
    );
  }
  if (latest === null || (status === 'working' && latest.findings.length === 0))
    return <Working kind="diagnosis">Looking for what is wrong…</Working>;
  const { findings } = latest;
  if (findings.length === 0) return <p className="empty">{noFindingsWords}</p>;

  return (
    <>
      <div className="drawer-bar findings-bar">
        <span className="hint">
          {isPreview && 'In the run’s preview, '}
          {findingsSummary(findings)} The most users affected come first.
        </span>
        {status === 'working' && (
          <>
            <progress aria-label="Looking again" value={fraction} />
            <Button className="small" onClick={() => cancel('diagnosis')}>
              Cancel
            </Button>
          </>
        )}
      </div>
      <ol className={status === 'done' ? 'finding-list' : 'finding-list stale'} aria-label="Findings">
        {findings.slice(0, length).map((finding) => (
          <FindingRow key={finding.text} finding={finding} isCurrent={status === 'done'} />
        ))}
        {findings.length > length && (
          <li>
            <Button className="link" onClick={() => setLength(length + pageLength)}>
              Show more of the other {formatCount(findings.length - length)}
            </Button>
          </li>
        )}
      </ol>
    </>
  );
}

function FindingRow({ finding, isCurrent }: { finding: NetworkFinding; isCurrent: boolean }): ReactNode {
  const { kind, users, text, advice, fix } = finding;
  const isChosen = useApp((state) => state.chosenFinding === finding);
  const wait = useApp((state) => {
    if (state.project?.activeRun || state.checking) return 'Another run is under way.';
    return proposalOf(state) === null ? undefined : 'Apply or discard the run’s preview first.';
  });
  return (
    <li aria-current={isChosen}>
      <Button className="finding" title="Show it on the map" onClick={() => showFinding(finding)}>
        <span>
          <strong>{findingLabels[kind]}</strong>
          {users > 0 && <span className="hint">{counted(users, 'user')}</span>}
        </span>
        <span>
          {text} <span className="hint">{advice}</span>
        </span>
      </Button>
      {fix !== null && (
        <Button
          className="small"
          disabled={!isCurrent || wait !== undefined}
          title={wait ?? `Optimises only ${fix.cells.map(({ name }) => name).join(', ')}. You see the result first.`}
          onClick={() => {
            showFinding(finding);
            return runFix(fix);
          }}
        >
          Fix this
        </Button>
      )}
    </li>
  );
}
