import type { ReactNode } from 'react';
import { alternativesWords, designWords, gainColumns, placeWords } from '../../../src/analysis/new-sites/wording.ts';
import { counted } from '../../../src/network/wording.ts';
import type { Suggestion, Suggestions } from '../../../src/schemas/site-questions.ts';
import { attempt } from '../../state/actions.ts';
import { type Answered, type AppState, setState, useApp } from '../../state/store.ts';
import { Button } from '../../ui/Button.tsx';
import { type Column, Table } from '../../ui/Table.tsx';
import { setSiteOptions } from '../retuning/answers.ts';
import { PlanAnswer, TiltChoice } from '../retuning/PlanAnswer.tsx';
import { addToNewPlan, chooseCandidates, suggest, suggestAmong } from './actions.ts';

const counts = [1, 3, 5, 10];
const suggestionsIn = ({ suggestions }: AppState): Answered<Suggestions> | null => suggestions;

export function NewSitesView(): ReactNode {
  const { count, path } = useApp((state) => state.siteOptions);
  return (
    <>
      <div className="drawer-bar site-bar">
        <select
          aria-label="How many places"
          value={count}
          onChange={(event) => {
            setSiteOptions({ count: Number(event.target.value) });
            attempt(suggest());
          }}
        >
          {counts.map((own) => (
            <option key={own} value={own}>
              {own === 1 ? 'The best place' : `The best ${own} places`}
            </option>
          ))}
        </select>
        <span title={path ?? undefined}>{path === null ? 'anywhere' : `in ${path.replace(/.*[\\/]/, '')}`}</span>
        <TiltChoice ask={suggest} />
        {path !== null && (
          <Button className="small" onClick={() => suggestAmong(null)}>
            Anywhere
          </Button>
        )}
        <Button
          className="small"
          title="A table of positions, perhaps with names and heights"
          onClick={chooseCandidates}
        >
          From a list…
        </Button>
      </div>
      <PlanAnswer
        kind="suggestions"
        answerIn={suggestionsIn}
        ask={suggest}
        verb="Suggest sites"
        task="Trying places, and retuning their neighbours…"
      >
        {(suggestions) => <SuggestionTable {...suggestions} isListed={path !== null} />}
      </PlanAnswer>
    </>
  );
}

function SuggestionTable({ sites, notes, isListed }: Suggestions & { isListed: boolean }): ReactNode {
  const focus = useApp((state) => state.focus);
  if (sites.length === 0) return <p className="empty">{notes.join(' ')}</p>;
  const columns: Column<Suggestion>[] = [
    {
      title: 'Place',
      textWidth: 2.2,
      render: (own) => (
        <button type="button" title={`${own.lat}, ${own.lon}. ${designWords(own)}.`}>
          {sites.indexOf(own) + 1}. {isListed && `${own.name}, `}
          {placeWords(own)}
        </button>
      ),
    },
    ...gainColumns.map(({ format, ...column }) => ({ ...column, render: format })),
    {
      title: 'Retunes',
      help: 'The neighbours whose pilot or tilt changes.',
      render: (own) => counted(own.changes.length, 'cell'),
    },
    {
      title: 'Build it',
      textWidth: 1.6,
      render: (own) => (
        <Button className="add-site" onClick={() => addToNewPlan(own)}>
          Add to a new plan
        </Button>
      ),
    },
  ];
  return (
    <>
      <Table
        label="Suggested sites"
        editable
        columns={columns}
        rows={sites}
        isSelected={(own) => own === focus}
        onChoose={(own) => setState({ focus: own })}
      />
      <p className="site-verdict hint">{[...(sites.length > 1 ? [alternativesWords] : []), ...notes].join(' ')}</p>
    </>
  );
}
