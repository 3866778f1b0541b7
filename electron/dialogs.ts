import fs from 'node:fs';
import path from 'node:path';
import { type BrowserWindow, dialog } from 'electron';
import type { FileQuestion } from '../src/protocol/desktop.ts';

export async function chooseFile(
  window: BrowserWindow,
  { mode, several, title, folder, name, filter }: FileQuestion,
): Promise<string[]> {
  if (mode === 'open') {
    const filters = [filter, { name: 'All files', extensions: ['*'] }];
    const { filePaths } = await dialog.showOpenDialog(window, {
      title,
      defaultPath: folder,
      filters,
      properties: several ? ['openFile', 'multiSelections'] : ['openFile'],
    });
    return filePaths;
  }
  const { canceled, filePath } = await dialog.showSaveDialog(window, {
    title,
    defaultPath: path.join(folder, name),
    filters: [filter],
    properties: ['createDirectory', 'showOverwriteConfirmation'],
  });
  if (canceled || !filePath) return [];

  // GTK doesn't add the extension. The name with it is another file, which the user hasn't agreed to replace.
  const extension = `.${filter.extensions[0]}`;
  if (filePath.toLowerCase().endsWith(extension)) return [filePath];
  const completed = filePath + extension;
  if (!fs.existsSync(completed)) return [completed];
  return chooseFile(window, { mode, title, filter, folder: path.dirname(completed), name: path.basename(completed) });
}
