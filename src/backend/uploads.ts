import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { requireSize } from '../network/limits.ts';
import { onFile } from '../system/files.ts';

/** A page is never told a dropped file's path, so it sends the bytes, and they are kept here until the next drop. */
export class Uploads {
  #folder: string | null = null;
  #total = 0;

  /** Adds a piece to the file with that number and name, and returns its path. */
  append(index: number, name: string, base64: string): string {
    const bytes = Buffer.from(base64, 'base64');
    return onFile('receive', name, () => {
      this.#total += bytes.length;
      requireSize(this.#total);
      this.#folder ??= fs.mkdtempSync(path.join(os.tmpdir(), 'pilotplan-drop-'));
      const file = path.join(
        this.#folder,
        String(index),
        name.replace(/[<>:"/\\|?*\p{Cc}]|^\.+$/gu, '-').slice(-80) || 'file',
      );
      fs.mkdirSync(path.dirname(file), { recursive: true });
      fs.appendFileSync(file, bytes);
      return file;
    });
  }

  clear(): void {
    if (this.#folder !== null) fs.rmSync(this.#folder, { recursive: true, force: true });
    [this.#folder, this.#total] = [null, 0];
  }
}
