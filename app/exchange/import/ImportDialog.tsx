import { type ReactNode, useEffect, useState } from 'react';
import { messageOf } from '../../../src/network/errors.ts';
import { enabledCells } from '../../../src/network/queries.ts';
import { counted } from '../../../src/network/wording.ts';
import {
  amended,
  defaultImportOptions,
  type ImportOptions,
  isRasterKind,
} from '../../../src/schemas/import-options.ts';
import type { Preview } from '../../../src/schemas/import-preview.ts';
import { PolarPlots } from '../../inspector/antennas/PolarPlots.tsx';
import { PreviewMap } from '../../map/PreviewMap.tsx';
import { attempt, finishEdits } from '../../state/actions.ts';
import { isTryingWhatIf } from '../../state/assumptions.ts';
import { useApp, useProject } from '../../state/store.ts';
import { Button } from '../../ui/Button.tsx';
import { Dialog } from '../../ui/Dialog.tsx';
import { Scrolling } from '../../ui/Scrolling.tsx';
import { applyImport, cancelImport, importChosenFile } from './actions.ts';
import { ExcessQuestion } from './ExcessQuestion.tsx';
import { ImportDetails } from './ImportDetails.tsx';
import { ImportForm, UsersField } from './ImportForm.tsx';
import { ImportProgress } from './ImportProgress.tsx';
import { PowersQuestion } from './Powers.tsx';
import { usePreview } from './use-preview.ts';
import { useRememberedColumns } from './use-remembered-columns.ts';
import './import.css';

/** About what loads a cell with the default services. */
const usersPerCell = 15;

/** With no paths, it spreads users evenly. */
export function ImportDialog({ paths }: { paths: string[] }): ReactNode {
  const isEven = paths.length === 0;
  const network = useProject((project) => project.network);
  const [options, setOptions] = useState<ImportOptions>({
    ...defaultImportOptions,
    planOnly: useApp(isTryingWhatIf),
    users: isEven ? usersPerCell * Math.max(1, enabledCells(network).length) : null,
  });
  const [preview, isStale] = usePreview(paths, options);
  const remembered = useRememberedColumns(preview, options, setOptions);
  const busy = isStale || remembered.isPending;
  const [error, setError] = useState('');
  // Other options give other traffic, and so ask again.
  const [keptWith, setKeptWith] = useState<ImportOptions | null>(null);
  const excess = keptWith === options ? null : (preview?.excess ?? null);
  const openPowers = preview?.powers?.question ? preview.powers : null;
  const isReady = preview?.obstacle === null && excess === null && openPowers === null;
  const close = (): void => attempt(cancelImport());
  const set = (patch: Partial<ImportOptions>): void => setOptions((old) => ({ ...old, ...patch }));
  // Clicking Import saves the field being typed in, so the import waits for the preview that follows.
  const [isConfirmed, setIsConfirmed] = useState(false);
  useEffect(() => {
    if (!isConfirmed || busy) return;
    setIsConfirmed(false);
    if (!isReady) return;
    applyImport(preview.summary).then(
      () => attempt(remembered.keep()),
      (failure) => setError(messageOf(failure)),
    );
  }, [isConfirmed, busy, isReady, preview, remembered]);
  const confirm = async (): Promise<void> => {
    await finishEdits();
    const refused = document.querySelector<HTMLElement>('dialog input[aria-invalid=true]');
    refused?.focus();
    setIsConfirmed(refused === null);
  };
  const name = paths.length > 1 ? counted(paths.length, 'file') : paths[0]?.split(/[\\/]/).at(-1);

  return (
    <Dialog
      title={isEven ? 'The network has no traffic yet' : `Import ${name}`}
      onCancel={close}
      className={isEven ? 'import even' : 'import'}
    >
      <div className={busy ? 'verdict stale' : 'verdict'} aria-busy={busy}>
        {openPowers !== null ? (
          <PowersQuestion powers={openPowers} onChoose={(powersAt) => set({ powersAt })} />
        ) : excess === null ? (
          <Verdict preview={preview} onAnswer={(patch) => setOptions(amended(options, patch))} />
        ) : (
          <ExcessQuestion excess={excess} onScale={(users) => set({ users })} onKeep={() => setKeptWith(options)} />
        )}
        {remembered.isInUse && (
          <p className="hint">
            The columns are read as you chose for an earlier file with these headers.{' '}
            <Button className="link" onClick={() => remembered.forget()}>
              Forget those choices
            </Button>
          </p>
        )}
      </div>
      <div className={preview && isRasterKind(preview.kind) ? 'import-body raster' : 'import-body'}>
        <Scrolling className="import-form" label="How to read the file">
          {isEven ? (
            <>
              <UsersField users={options.users} onSave={(users) => set({ users })} />
              <p className="hint">
                Even traffic is a stand-in. A plan is only as good as its traffic, so use counters or a population map
                if you have them.
              </p>
              <Button onClick={() => importChosenFile()}>Import a traffic file…</Button>
            </>
          ) : (
            preview && <ImportForm {...{ preview, options, set }} />
          )}
        </Scrolling>
        {preview?.kind === 'antennas' ? (
          <Scrolling className="import-patterns" label="Patterns">
            {preview.antennas.slice(0, 60).map((antenna) => (
              <div key={antenna.name}>
                <h3>
                  {antenna.name} <span className="hint">{antenna.gainDbi} dBi</span>
                </h3>
                <PolarPlots antenna={antenna} />
              </div>
            ))}
          </Scrolling>
        ) : (
          <PreviewMap
            positions={preview?.positions}
            spread={preview?.spread}
            footprints={preview?.footprints}
            sites={network.sites}
            area={options.area}
            onArea={isEven ? undefined : (area) => set({ area })}
          />
        )}
        {preview && !isEven && <ImportDetails preview={preview} />}
      </div>
      <div className="buttons">
        {busy && <ImportProgress />}
        <p className="problem" role="alert">
          {error}
        </p>
        <Button onClick={close}>{isEven ? 'Not now' : 'Cancel'}</Button>
        <Button className="primary" disabled={!isReady} onClick={() => confirm()}>
          {isEven ? (network.ground?.clutter ? 'Spread by land cover' : 'Spread evenly') : 'Import'}
        </Button>
      </div>
    </Dialog>
  );
}

function Verdict({
  preview,
  onAnswer,
}: {
  preview: Preview | null;
  onAnswer: (patch: Partial<ImportOptions>) => void;
}): ReactNode {
  if (preview === null) return <p role="status">Reading…</p>;
  const { obstacle, summary, skipped, rowNoun, notes } = preview;
  if (obstacle === null) {
    const warnings = notes.filter(({ level }) => level === 'warning').length;
    return (
      <p role="status">
        <strong>{summary.charAt(0).toUpperCase() + summary.slice(1)}.</strong>{' '}
        {skipped.length > 0 && <span className="worse">{counted(skipped.length, rowNoun)} skipped. </span>}
        {warnings > 0 && <span className="warm">{counted(warnings, 'warning')} under Notes.</span>}
      </p>
    );
  }
  return (
    <div className="caution" role="alert">
      <p className={obstacle.option === undefined ? 'problem' : undefined}>{obstacle.text}</p>
      {obstacle.answers.map(({ label, options }) => (
        <Button key={label} className="small" onClick={() => onAnswer(options)}>
          {label}
        </Button>
      ))}
    </div>
  );
}
