import { z } from 'zod';

/** What the native menus can ask the page to do. */
export type Command =
  'new' | 'open' | 'save-as' | 'import' | 'export' | 'close' | 'undo' | 'redo' | 'find' | 'optimize' | 'help';

export const fileQuestionSchema = z.object({
  mode: z.enum(['open', 'save']),
  /** Whether several files may be opened at once. */
  several: z.boolean().optional(),
  title: z.string(),
  folder: z.string(),
  /** The name to suggest when saving. */
  name: z.string(),
  filter: z.object({ name: z.string(), extensions: z.array(z.string()) }),
});

export type FileQuestion = z.infer<typeof fileQuestionSchema>;

/** All that Electron's preload script gives the page, as `window.desktop`. */
export interface Desktop {
  post(text: string): void;
  onMessage(listener: (text: string) => void): void;
  onDisconnect(listener: () => void): void;
  onCommand(listener: (command: Command) => void): void;
  /** For a file named on the command line. */
  onOpen(listener: (path: string) => void): void;
  /** Shows a native dialog. There are no paths if it is cancelled. */
  chooseFile(question: FileQuestion): Promise<string[]>;
}
