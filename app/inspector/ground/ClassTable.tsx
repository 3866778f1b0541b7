import { type ReactNode, useId } from 'react';
import { clutterFields } from '../../../src/network/fields.ts';
import type { Clutter, ClutterClass } from '../../../src/network/ground/schema.ts';
import { useProject } from '../../state/store.ts';
import { Button } from '../../ui/Button.tsx';
import { readNumber } from '../../ui/numbers.ts';
import { useDraft } from '../../ui/use-draft.ts';
import { spreadTraffic, updateClass } from './actions.ts';

/** The loss and the traffic weight of each class of land cover. */
export function ClassTable({ clutter }: { clutter: Clutter }): ReactNode {
  const hasTraffic = useProject(({ network }) => network.traffic.length > 0);
  return (
    <details>
      <summary>Loss and traffic by class</summary>
      <table className="comparison classes" aria-label="Classes of land cover">
        <thead>
          <tr>
            <td />
            <th scope="col" title={clutterFields.lossDb.help}>
              Loss, dB
            </th>
            <th scope="col" title={clutterFields.trafficWeight.help}>
              Traffic weight
            </th>
          </tr>
        </thead>
        <tbody>
          {clutter.classes.map((own) => (
            <ClassRow key={own.code} clutter={clutter} own={own} />
          ))}
        </tbody>
      </table>
      <p className="hint">
        The presets’ losses and weights are our own choice, not a standard. A drive test can calibrate the losses.
      </p>
      <Button disabled={!hasTraffic} onClick={() => spreadTraffic(clutter)}>
        Spread traffic by land cover
      </Button>
      <p className="hint">
        This multiplies the users at each place by its weight, and keeps their number. Doing it twice applies the
        weights twice.
      </p>
    </details>
  );
}

function ClassRow({ clutter, own }: { clutter: Clutter; own: ClutterClass }): ReactNode {
  const errorId = useId();
  const labelOf = (key: keyof typeof clutterFields): string => `${clutterFields[key].label} of ${own.name}`;
  const save = (key: keyof typeof clutterFields, text: string): Promise<void> =>
    updateClass(labelOf(key), clutter, own.code, { [key]: readNumber(text, clutterFields[key]) });
  const drafts = {
    lossDb: useDraft(String(own.lossDb), (text) => save('lossDb', text)),
    trafficWeight: useDraft(String(own.trafficWeight), (text) => save('trafficWeight', text)),
  };
  const error = drafts.lossDb.error || drafts.trafficWeight.error;
  return (
    <>
      <tr>
        <th scope="row" title={`${own.name} (${own.code} in the file)`}>
          <i style={{ background: own.colour }} /> {own.name}
        </th>
        {(['lossDb', 'trafficWeight'] as const).map((key) => (
          <td key={key}>
            <input
              {...drafts[key].inputProps}
              inputMode="decimal"
              aria-label={labelOf(key)}
              aria-describedby={errorId}
            />
          </td>
        ))}
      </tr>
      {error && (
        <tr>
          <td colSpan={3}>
            <p className="problem" role="alert" id={errorId}>
              {error}
            </p>
          </td>
        </tr>
      )}
    </>
  );
}
