import { type ReactNode, useEffect } from 'react';
import { whatIsMissing } from '../../../src/network/validation.ts';
import type { AnalysisKind } from '../../../src/protocol/messages.ts';
import { attempt } from '../../state/actions.ts';
import { proposalOf } from '../../state/shown-plan.ts';
import { type Answered, type AppState, getState, useApp, useProject } from '../../state/store.ts';
import { Button } from '../../ui/Button.tsx';
import { CheckField } from '../../ui/fields.tsx';
import { useIsWorking, Working } from '../Progress.tsx';
import { currentAnswer, setSiteOptions } from './answers.ts';
import './retuning.css';

interface Props<Answer> {
  kind: AnalysisKind;
  answerIn: (state: AppState) => Answered<Answer> | null;
  ask: () => Promise<void>;
  /** On the button that asks, and while the answer is worked out. */
  verb: string;
  task: string;
  children: (answer: Answer) => ReactNode;
}

/** A slow question about the active plan. It is asked on coming into view, unless its answer still holds. */
export function PlanAnswer<Answer>({ kind, answerIn, ask, verb, task, children }: Props<Answer>): ReactNode {
  const answer = useApp((state) => currentAnswer(state, answerIn(state)));
  const hasEarlier = useApp((state) => answerIn(state) !== null);
  const isPreviewed = useApp((state) => proposalOf(state) !== null);
  const isWorking = useIsWorking(kind);
  const missing = useProject(({ network }) => whatIsMissing(network));
  useEffect(() => {
    const state = getState();
    const isAnswerable = state.project !== null && whatIsMissing(state.project.network) === null;
    if (isAnswerable && currentAnswer(state, answerIn(state)) === null && state.working[kind] === undefined)
      attempt(ask());
  }, [kind, answerIn, ask]);

  if (missing !== null) return <p className="empty">{missing}</p>;
  if (isWorking) return <Working kind={kind}>{task}</Working>;
  if (answer !== null && typeof answer !== 'string')
    return (
      <>
        {isPreviewed && (
          <p className="site-verdict hint">
            This is for the plan without the run on the map. Apply the run to include it.
          </p>
        )}
        {children(answer)}
      </>
    );
  return (
    <div className="empty unanswered">
      {typeof answer === 'string' ? (
        <p className="problem" role="alert">
          {answer}
        </p>
      ) : (
        hasEarlier && <p>The plan has changed since this was worked out.</p>
      )}
      <Button className="primary" onClick={ask}>
        {verb}
      </Button>
    </div>
  );
}

export function TiltChoice({ ask }: { ask: () => Promise<void> }): ReactNode {
  const tilt = useApp((state) => state.siteOptions.tilt);
  return (
    <CheckField
      label="Tilts too"
      help="Retune the neighbours’ tilts as well as their pilots."
      value={tilt}
      onSave={(own) => {
        setSiteOptions({ tilt: own });
        attempt(ask());
      }}
    />
  );
}
