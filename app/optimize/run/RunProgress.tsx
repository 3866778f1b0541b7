import { Pause, Play, Square } from 'lucide-react';
import type { ReactNode } from 'react';
import { formatCount } from '../../../src/network/wording.ts';
import { phaseWords, timeLeftWords } from '../../../src/optimize/run/result-wording.ts';
import { describeSettings } from '../../../src/optimize/run/settings-wording.ts';
import type { ActiveRun } from '../../../src/protocol/views.ts';
import { attempt } from '../../state/actions.ts';
import { backend } from '../../state/connection.ts';
import { isRunOnThisPlan } from '../../state/shown-plan.ts';
import { useApp, useProject } from '../../state/store.ts';
import { Facts } from '../../ui/Facts.tsx';
import { Elsewhere } from '../result/RunOnOtherPlan.tsx';

export function RunProgress({ run: { id, state, progress } }: { run: ActiveRun }): ReactNode {
  const stored = useProject((project) => project.runs.find((run) => run.id === id));
  const isHere = useApp(isRunOnThisPlan);
  const latest = progress?.trace.at(-1);
  const activity = {
    running: `${progress ? phaseWords[progress.phase] : 'Preparing'}…`,
    paused: 'Paused',
    stopping: 'Stopping…',
  };
  const facts = {
    'Moves tried': formatCount(progress?.moves ?? 0),
    Temperatures: formatCount(latest?.chain ?? 0),
    'Best cost': latest?.bestCost?.toPrecision(4) ?? '–',
  };

  return (
    <section>
      <h2>Run {id}</h2>
      <p className="hint">{stored && describeSettings(stored.settings)}</p>
      {!isHere && stored && (
        <Elsewhere fingerprint={stored.fingerprint} lead="This run is working on">
          This plan isn’t the one that the run started from.
        </Elsewhere>
      )}
      <div className="spread">
        <p role="status">{activity[state]}</p>
        {state !== 'stopping' && progress?.secondsLeft != null && (
          <p className="hint">{timeLeftWords(progress.secondsLeft)}</p>
        )}
      </div>
      <progress aria-label="Progress" value={progress?.fraction ?? 0} />
      {isHere && <Facts facts={facts} />}
      <div className="pair">
        <button
          type="button"
          disabled={state === 'stopping'}
          onClick={() => attempt(backend.send(state === 'paused' ? 'run-resume' : 'run-pause', {}))}
        >
          {state === 'paused' ? <Play /> : <Pause />}
          {state === 'paused' ? 'Resume' : 'Pause'}
        </button>
        <button type="button" disabled={state === 'stopping'} onClick={() => attempt(backend.send('run-stop', {}))}>
          <Square />
          Stop
        </button>
      </div>
      <p className="hint">
        The search first shakes the powers widely and gives up coverage, so its cost rises as it wins that back. Stop
        keeps the best plan so far.
      </p>
    </section>
  );
}
