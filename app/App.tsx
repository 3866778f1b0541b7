import type { ReactNode } from 'react';
import { DropZone } from './exchange/import/DropZone.tsx';
import { FileDialog } from './files/FileDialog.tsx';
import { HelpDialog } from './help/HelpDialog.tsx';
import { StartScreen } from './start/StartScreen.tsx';
import { useApp } from './state/store.ts';
import { Button } from './ui/Button.tsx';
import { Dialog } from './ui/Dialog.tsx';
import { Notices } from './ui/Notices.tsx';
import { Workbench } from './workbench/Workbench.tsx';

export function App(): ReactNode {
  const connection = useApp((state) => state.connection);
  const isHelpOpen = useApp((state) => state.isHelpOpen);
  const path = useApp((state) => state.project?.path);
  return (
    <>
      {path !== undefined ? <Workbench key={path} /> : connection !== 'connecting' && <StartScreen />}
      {isHelpOpen && <HelpDialog />}
      <FileDialog />
      <DropZone />
      <Notices />
      {connection === 'lost' && <ConnectionLost />}
    </>
  );
}

function ConnectionLost(): ReactNode {
  return (
    <Dialog title="The connection to Pilotplan was lost">
      <p>Every edit that you saw take effect is saved in the project file.</p>
      {window.desktop === undefined && (
        <p>If Pilotplan was stopped, start it again and open the new address that it prints.</p>
      )}
      <div className="buttons">
        <Button className="primary" onClick={() => location.reload()}>
          Reconnect
        </Button>
      </div>
    </Dialog>
  );
}
