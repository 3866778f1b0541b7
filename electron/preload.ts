import { contextBridge, ipcRenderer } from 'electron';
import type { Desktop } from '../src/protocol/desktop.ts';
import { channels } from './channels.ts';

const desktop: Desktop = {
  post: (text) => ipcRenderer.send(channels.post, text),
  onMessage: (listener) => void ipcRenderer.on(channels.message, (_, text) => listener(text)),
  onDisconnect: (listener) => void ipcRenderer.on(channels.disconnect, () => listener()),
  onCommand: (listener) => void ipcRenderer.on(channels.command, (_, command) => listener(command)),
  onOpen: (listener) => void ipcRenderer.on(channels.open, (_, path) => listener(path)),
  chooseFile: (question) => ipcRenderer.invoke(channels.chooseFile, question),
};

contextBridge.exposeInMainWorld('desktop', desktop);
