/** What the native menus can ask the page to do. */
export type Command =
  'new' | 'open' | 'save-as' | 'import' | 'export' | 'close' | 'undo' | 'redo' | 'find' | 'optimize';

export interface FileQuestion {
  mode: 'open' | 'save';
  title: string;
  folder: string;
  /** The name to suggest when saving. */
  name: string;
  filter: { name: string; extensions: string[] };
}

/** All that Electron's preload script gives the page, as `window.desktop`. */
export interface Desktop {
  post(text: string): void;
  onMessage(listener: (text: string) => void): void;
  onDisconnect(listener: () => void): void;
  onCommand(listener: (command: Command) => void): void;
  /** For a file named on the command line. */
  onOpen(listener: (path: string) => void): void;
  /** Shows a native dialog. Null if it is cancelled. */
  chooseFile(question: FileQuestion): Promise<string | null>;
}
