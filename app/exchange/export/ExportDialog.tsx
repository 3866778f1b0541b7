import { type ReactNode, useMemo, useState } from 'react';
import { liveWarning } from '../../../src/analysis/outage/wording.ts';
import { baselinePlan } from '../../../src/network/plan-set.ts';
import { compensationPair } from '../../../src/network/site-plans.ts';
import { valueMeanings } from '../../../src/paint/layer-values.ts';
import { missingFor, overlays } from '../../../src/paint/map-layers.ts';
import {
  type ExportOptions,
  isVendorFormat,
  type Layer,
  layers,
  listsChanges,
  untriedWarning,
} from '../../../src/schemas/export-options.ts';
import { attempt } from '../../state/actions.ts';
import { backend } from '../../state/connection.ts';
import { getState, setState, useApp, useProject } from '../../state/store.ts';
import { Button } from '../../ui/Button.tsx';
import { Dialog } from '../../ui/Dialog.tsx';
import { CheckField, ChoiceField } from '../../ui/fields.tsx';
import { Scrolling } from '../../ui/Scrolling.tsx';
import { exportAs } from './actions.ts';
import { ChangeFileOptions } from './ChangeFileOptions.tsx';
import { type ExportChoice, exportChoices } from './choices.ts';
import { useOutlook } from './outlook.ts';
import './export.css';

const offered = (Object.keys(exportChoices) as ExportChoice[]).filter(
  (choice) => choice !== 'pdf' || window.desktop !== undefined,
);
const groups = [...new Set(offered.map((choice) => exportChoices[choice].group))];

export function ExportDialog(): ReactNode {
  const format = useApp((state) => state.exportFormat);
  const network = useProject((project) => project.network);
  const drawable = layers.filter((each) => missingFor(each, network) === undefined);
  const layerNames = Object.fromEntries(drawable.map((each) => [each, overlays[each].label])) as Record<Layer, string>;
  const [layer, setLayer] = useState(drawable.find((each) => each === getState().overlay) ?? 'best-server');
  const [ordered, setOrdered] = useState(true);
  const [checked, setChecked] = useState(true);
  const isReport = format === 'html' || format === 'pdf';
  const [values, setValues] = useState(false);
  const [split, setSplit] = useState<ExportOptions>({});
  const isVendor = isVendorFormat(format);
  const baseline = useProject((project) => baselinePlan(project.planSet).network);
  const compensation = useApp((state) => state.exportedCompensation);
  const failed = network.sites.find(({ id }) => id === compensation?.siteId);
  const warning = failed && liveWarning({ network, baseline });
  const planPair = useMemo(
    () => (compensation ? compensationPair(network, compensation.siteId, compensation.plan) : { network, baseline }),
    [network, baseline, compensation],
  );
  const drawn = format === 'geotiff' ? layer : undefined;
  const {
    lack,
    summary,
    notes,
    rncs = [],
    isPending,
  } = useOutlook(planPair, format, { layer: drawn, rnc: split.rnc, compensation: compensation ?? undefined });
  const isBlocked = lack !== undefined || isPending === true;
  const choose = (choice: ExportChoice): void => {
    // Each format has its own names for the controllers.
    setSplit({ ...split, rnc: undefined });
    setState({ exportFormat: choice });
  };
  const close = (): void => setState({ dialog: null, exportedCompensation: null });
  const submit = (): void => {
    if (isBlocked) return;
    close();
    attempt(
      exportAs(
        format,
        {
          ...(isVendor && (ordered ? split : { rnc: split.rnc, perRnc: split.perRnc })),
          compensation: compensation ?? undefined,
          unordered: !ordered,
          snapshots: checked ? undefined : 0,
          layer: drawn,
          values: drawn && values,
        },
        notes,
      ),
    );
  };

  return (
    <Dialog
      title={failed ? `Choose a format for the compensation of ${failed.name}` : 'Choose a format'}
      className="export"
      onCancel={close}
      onSubmit={submit}
    >
      <div className="formats">
        {groups.map((group) => (
          <fieldset key={group}>
            <legend className="hint">{group}</legend>
            {offered
              .filter((choice) => exportChoices[choice].group === group)
              .map((choice) => (
                <label key={choice} className="check">
                  <input type="radio" name="format" checked={choice === format} onChange={() => choose(choice)} />
                  {exportChoices[choice].label}
                </label>
              ))}
          </fieldset>
        ))}
      </div>
      <div className="format-details">
        <p>{exportChoices[format].help}</p>
        {warning && <p className="caution">{warning}</p>}
        {format === 'geotiff' && (
          <>
            <ChoiceField label="Layer" choices={layerNames} value={layer} onSave={setLayer} />
            <CheckField
              label={`Write values instead of colours (${valueMeanings[layer]})`}
              help="One band of numbers, for a GIS to style or to calculate with."
              value={values}
              onSave={setValues}
            />
          </>
        )}
        {isReport && (
          <CheckField
            label="Include the Monte Carlo check"
            help="The one under Check if it still holds, or else a short new one."
            value={checked}
            onSave={setChecked}
          />
        )}
        {listsChanges(format) && (
          <CheckField
            label="List the changes in rollout order"
            help="Early changes gain the most. Ordering takes a while on a large network."
            value={ordered}
            onSave={setOrdered}
          />
        )}
        {isVendor && (
          <ChangeFileOptions rncs={rncs} format={format} isOrdered={ordered} options={split} onChange={setSplit} />
        )}
        {(lack !== undefined || isVendor || notes.length > 0) && (
          <Scrolling label="Before you export" className="outlook">
            {lack !== undefined && (
              <p className="problem" role="alert">
                {lack}
              </p>
            )}
            {isPending && <p className="hint">Looking at the changes…</p>}
            {summary !== undefined && <p>{summary}</p>}
            {isVendor && <p className="caution">{untriedWarning}</p>}
            <ul>
              {notes.map((note) => (
                <li key={note}>{note}</li>
              ))}
            </ul>
          </Scrolling>
        )}
      </div>
      <div className="buttons">
        <Button onClick={close}>Cancel</Button>
        <button type="submit" className="primary" disabled={isBlocked}>
          Save as…
        </button>
      </div>
    </Dialog>
  );
}

export function ExportProgress(): ReactNode {
  const progress = useApp((state) => state.exportProgress);
  const cancel = (): void => attempt(backend.send('export-cancel', {}));
  if (progress === null) return null;
  return (
    <Dialog title="Writing the file" onCancel={cancel}>
      <progress aria-label="Progress" value={progress.fraction || undefined} />
      <p className="hint">{progress.task}…</p>
      <div className="buttons">
        <Button onClick={cancel}>Cancel</Button>
      </div>
    </Dialog>
  );
}
