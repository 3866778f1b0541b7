import { Fragment, type ReactNode } from 'react';
import { corrections, errorWith } from '../../../src/analysis/calibration/apply.ts';
import { radioFields } from '../../../src/network/fields.ts';
import { groundOf } from '../../../src/network/ground/blobs.ts';
import type { NamedPlan, Network } from '../../../src/network/schema.ts';
import { counted, formatCount } from '../../../src/network/wording.ts';
import type { Calibration, Suspect } from '../../../src/schemas/calibration.ts';
import { Button } from '../../ui/Button.tsx';
import { Comparison } from '../../ui/Comparison.tsx';
import { CheckField } from '../../ui/fields.tsx';
import { formatTenths } from '../../ui/numbers.ts';
import { Scrolling } from '../../ui/Scrolling.tsx';
import { showSuspect, tickCorrection } from './actions.ts';
import { LevelPlot } from './LevelPlot.tsx';

interface Props {
  fit: Calibration;
  baseline: NamedPlan;
  corrected: string[];
}

/** Nothing here is green: a better fit corrects an assumption, and gains no user anything. */
export function CalibrationResult({ fit, baseline, corrected }: Props): ReactNode {
  const errors = [fit.before, errorWith(fit, corrected)];
  const settings = changedSettings(baseline.network, fit);
  return (
    <>
      <p>
        <strong role="status">
          {fit.objection === null
            ? `On held-out ground, the error goes from ${decibels(errors[0].rmsDb)} to ${decibels(errors[1].rmsDb)} RMS${tickWords(fit.suspects, corrected)}.`
            : 'This fit is refused, and nothing has changed.'}
        </strong>{' '}
        <span className="hint">
          “{baseline.name}” was fitted to {counted(fit.readings, 'reading')} from {fit.source}, in{' '}
          {counted(fit.blocks, 'block')} of ground. Each block is judged by a fit that didn’t see it.
        </span>
      </p>
      <div className="calibration-halves">
        <div className="calibration-fit">
          <LevelPlot samples={fit.samples} />
          {corrected.length < fit.suspects.length && (
            <p className="hint">The plot and the new settings assume every correction.</p>
          )}
          <Comparison
            label="Error on held-out ground"
            titles={['Before', 'After']}
            rows={[
              {
                name: 'Error, RMS',
                help: 'Root mean square: the usual size of the difference between a reading and its prediction.',
                values: errors.map(({ rmsDb }) => decibels(rmsDb)),
              },
              {
                name: 'Measured less predicted, mean',
                help: 'Below 0, the model predicts too strong a signal.',
                values: errors.map(({ meanDb }) => decibels(meanDb)),
              },
            ]}
          />
        </div>
        <Scrolling label="What the calibration found" className="calibration-findings">
          {fit.objection !== null && (
            <p className="caution" role="alert">
              {fit.objection}
            </p>
          )}
          <h3>{fit.objection === null ? 'Settings that change' : 'Settings that it would change'}</h3>
          {settings.length === 0 ? (
            <p className="hint">None.</p>
          ) : (
            <Comparison label="Settings that change" titles={['From', 'To']} rows={settings} />
          )}
          {fit.refusals.map((refusal) => (
            <p key={refusal} className="caution">
              {refusal}
            </p>
          ))}
          <h3 title="Cells whose readings don’t fit what the cell list says. They are kept from spoiling the fit.">
            Suspect cells
          </h3>
          {fit.suspects.length === 0 && (
            <p className="hint">
              {fit.objection === null ? 'None among the cells that can be judged.' : 'These readings can’t tell.'}
            </p>
          )}
          {corrections(fit.suspects).map((together) => (
            <Correction key={together[0].cellId} suspects={together} isTicked={corrected.includes(together[0].cell)} />
          ))}
          <details>
            <summary>Mean error by cell</summary>
            <p className="hint">
              Measured less predicted, the largest first.
              {fit.suspects.length > 0 && ' “After” assumes every correction.'}
            </p>
            <Comparison
              label="Mean error by cell"
              titles={['Readings', 'Before', 'After']}
              rows={fit.cells.map(({ cell, readings, beforeDb, afterDb }) => ({
                name: cell,
                values: [formatCount(readings), decibels(beforeDb), decibels(afterDb)],
              }))}
            />
          </details>
          {fit.notes.map((note) => (
            <p key={note} className="hint">
              {note}
            </p>
          ))}
        </Scrolling>
      </div>
    </>
  );
}

function Correction({ suspects, isTicked }: { suspects: Suspect[]; isTicked: boolean }): ReactNode {
  return (
    <div className="suspect">
      <p>
        {suspects[0].text}
        {suspects.map((suspect) => (
          <Fragment key={suspect.cellId}>
            {' '}
            <Button className="link" onClick={() => showSuspect(suspect)}>
              Show {suspect.cell} on the map
            </Button>
          </Fragment>
        ))}
      </p>
      <CheckField
        label={suspects[0].correction.text}
        value={isTicked}
        onSave={(ticked) => tickCorrection(suspects, ticked)}
      />
    </div>
  );
}

function tickWords(suspects: Suspect[], corrected: string[]): string {
  if (suspects.length === 0) return '';
  return corrected.length === 0 ? ', with no suspect corrected' : ', with the ticked corrections';
}

function changedSettings(network: Network, fit: Calibration): { name: string; help?: string; values: string[] }[] {
  const radio = (['offsetDb', 'slopeDb', 'diffractionWeight', 'shadowingDb'] as const)
    .filter((key) => network.radio[key] !== fit[key])
    .map((key) => {
      const { label, help, unit } = radioFields[key];
      return { name: label, help, values: [network.radio[key], fit[key]].map(unit === '' ? String : decibels) };
    });
  const classes = fit.classes.map(({ code, name, lossDb }) => {
    const fromDb = groundOf(network).clutter?.classes.find((own) => own.code === code)?.lossDb ?? 0;
    return { name: `Loss of ${name}`, values: [fromDb, lossDb].map(decibels) };
  });
  return [...radio, ...classes];
}

function decibels(value: number): string {
  return `${formatTenths(value)} dB`;
}
