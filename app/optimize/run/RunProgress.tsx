import { Pause, Play, Square } from 'lucide-react';
import type { ReactNode } from 'react';
import { formatCount } from '../../../src/network/wording.ts';
import { phaseWords, timeLeftWords } from '../../../src/optimize/run/result-wording.ts';
import { describeSettings } from '../../../src/optimize/run/settings-wording.ts';
import type { ActiveRun } from '../../../src/protocol/views.ts';
import { backend } from '../../state/connection.ts';
import { isRunOnThisPlan } from '../../state/shown-plan.ts';
import { useApp, useProject } from '../../state/store.ts';
import { Button } from '../../ui/Button.tsx';
import { Facts } from '../../ui/Facts.tsx';
import { RunOnOtherPlan } from '../result/RunOnOtherPlan.tsx';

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
        <RunOnOtherPlan fingerprint={stored.fingerprint} lead="This run is working on">
          This plan isn’t the one that the run started from.
        </RunOnOtherPlan>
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
        <Button
          disabled={state === 'stopping'}
          onClick={() => backend.send(state === 'paused' ? 'run-resume' : 'run-pause', {})}
        >
          {state === 'paused' ? <Play /> : <Pause />}
          {state === 'paused' ? 'Resume' : 'Pause'}
        </Button>
        <Button disabled={state === 'stopping'} onClick={() => backend.send('run-stop', {})}>
          <Square />
          Stop
        </Button>
      </div>
      <p className="hint">
        The search first shakes the powers widely and gives up coverage, so its cost rises as it wins that back. Stop
        keeps the best plan so far.
      </p>
    </section>
  );
}
