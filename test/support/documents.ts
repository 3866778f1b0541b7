import { readStudy } from '../../src/store/documents.ts';

/** The active plan of a project, or the network of a scenario. */
export const readDocument = (file) => readStudy(file).network;
