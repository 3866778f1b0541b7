import { ArrowUp, File, Folder as FolderIcon } from 'lucide-react';
import { type ReactNode, useEffect, useState } from 'react';
import { messageOf } from '../../src/network/errors.ts';
import { counted } from '../../src/network/wording.ts';
import type { Folder } from '../../src/protocol/views.ts';
import { backend } from '../state/connection.ts';
import { type AppState, useApp } from '../state/store.ts';
import { Button } from '../ui/Button.tsx';
import { Dialog } from '../ui/Dialog.tsx';
import './files.css';

type Question = NonNullable<AppState['fileQuestion']>;

/** A browser never tells a page a file's path, so in the loopback shell this stands in for the native dialog. */
export function FileDialog(): ReactNode {
  const question = useApp((state) => state.fileQuestion);
  return question && <FileBrowser {...question} />;
}

function FileBrowser({
  mode,
  several,
  title,
  folder: firstFolder,
  name: firstName,
  filter,
  answer,
}: Question): ReactNode {
  const [wanted, setWanted] = useState(firstFolder);
  const [folder, setFolder] = useState<Folder | null>(null);
  const [name, setName] = useState(firstName);
  /** The paths of the files that are ticked, in any folder. */
  const [ticked, setTicked] = useState<string[]>([]);
  const [error, setError] = useState('');
  const [replacing, setReplacing] = useState<string | null>(null);

  useEffect(() => {
    setError('');
    backend.send('folder-list', { path: wanted }).then(setFolder, (failure) => setError(messageOf(failure)));
  }, [wanted]);

  const hasExtension = (file: string): boolean =>
    filter.extensions.some((extension) => file.toLowerCase().endsWith(`.${extension}`));
  const entries = folder?.entries.filter((entry) => entry.isFolder || hasExtension(entry.name)) ?? [];

  /** The name may be a whole path, or lead through other folders. */
  async function submit(typed: string): Promise<void> {
    const full = folder === null || /^([\\/]|[a-z]:)/i.test(typed) ? typed : within(folder, typed);
    const leaf = full.split(/[\\/]/).at(-1) ?? '';
    const parent = await backend.send('folder-list', { path: full.slice(0, full.length - leaf.length) });
    if (leaf === '' || leaf === '..' || parent.entries.some((entry) => entry.isFolder && entry.name === leaf)) {
      setWanted(full);
      setName(firstName);
      return;
    }
    const file = mode === 'open' || hasExtension(leaf) ? leaf : `${leaf}.${filter.extensions[0]}`;
    const path = within(parent, file);
    const exists = parent.entries.some((entry) => entry.name.toLowerCase() === file.toLowerCase());
    if (mode === 'save' && exists && replacing !== path) setReplacing(path);
    else answer([path]);
  }
  const choose = (typed: string): void => void submit(typed.trim()).catch((failure) => setError(messageOf(failure)));
  const rename = (text: string): void => {
    setName(text);
    setError('');
    setReplacing(null);
  };

  const toggle = (path: string): void => {
    rename('');
    setTicked(ticked.includes(path) ? ticked.filter((other) => other !== path) : [...ticked, path]);
  };
  const opensTicked = ticked.length > 0 && name.trim() === '';

  return (
    <Dialog title={title} onCancel={() => answer([])} onSubmit={() => (opensTicked ? answer(ticked) : choose(name))}>
      <div className="folder-bar">
        <Button
          className="icon"
          aria-label="Up one folder"
          title="Up one folder"
          disabled={!folder?.parent}
          onClick={() => setWanted(folder?.parent ?? wanted)}
        >
          <ArrowUp />
        </Button>
        <span>{folder?.path}</span>
      </div>
      <ul className="folder-entries">
        {folder !== null && entries.length === 0 && (
          <li className="hint">No {filter.extensions.map((extension) => `.${extension}`).join(' or ')} files here.</li>
        )}
        {folder !== null &&
          entries.map((entry) => (
            <li key={entry.name}>
              {several && !entry.isFolder && (
                <input
                  type="checkbox"
                  aria-label={`Take ${entry.name}`}
                  checked={ticked.includes(within(folder, entry.name))}
                  onChange={() => toggle(within(folder, entry.name))}
                />
              )}
              <Button
                className="row-button"
                aria-pressed={entry.name === name}
                onClick={() =>
                  entry.isFolder
                    ? setWanted(within(folder, entry.name))
                    : ticked.length > 0
                      ? toggle(within(folder, entry.name))
                      : rename(entry.name)
                }
                onDoubleClick={() => entry.isFolder || choose(entry.name)}
              >
                {entry.isFolder ? <FolderIcon /> : <File />}
                <span>{entry.name}</span>
              </Button>
            </li>
          ))}
      </ul>
      {several && <p className="hint">Tick several files to import them together.</p>}
      <label className="stacked">
        File name or path
        <input
          type="text"
          data-first-focus
          value={name}
          spellCheck={false}
          onChange={(event) => rename(event.target.value)}
        />
      </label>
      {(error || replacing) && (
        <p className="problem" role="alert">
          {error || `${replacing} exists. Replace it, or type another name.`}
        </p>
      )}
      <div className="buttons">
        <Button onClick={() => answer([])}>Cancel</Button>
        <button
          type="submit"
          className="primary"
          disabled={!opensTicked && (name.trim() === '' || (folder === null && error === ''))}
        >
          {opensTicked
            ? `Open ${counted(ticked.length, 'file')}`
            : mode === 'open'
              ? 'Open'
              : replacing
                ? 'Replace'
                : 'Save'}
        </button>
      </div>
    </Dialog>
  );
}

function within({ path, separator }: Folder, name: string): string {
  return path.endsWith(separator) ? path + name : path + separator + name;
}
