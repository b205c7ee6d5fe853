/** Tells the server of changes on disk. */
import type { TextDocument } from 'vscode';
import {
  DidChangeWatchedFilesNotification,
  FileChangeType,
  type FileEvent,
  type LanguageClient,
} from 'vscode-languageclient/node';
import { isMissing } from './documents';

const BATCH_MILLISECONDS = 250;

/**
 * Sends events in batches. The language client itself waits for a lull, so a tool that keeps writing files would hold
 * back every change for as long as it runs.
 */
export function batchedReports(client: () => LanguageClient): (event: FileEvent) => Promise<void> {
  const waiting: FileEvent[] = [];
  return async (event) => {
    if (waiting.push(event) > 1) return;
    await new Promise((resolve) => setTimeout(resolve, BATCH_MILLISECONDS));
    await report(client(), waiting.splice(0));
  };
}

/** VS Code keeps documents open whose files are gone, and a server that starts later has not seen them go. */
export async function reportIfGone(client: LanguageClient, { uri, isDirty }: TextDocument): Promise<void> {
  if (!isDirty && (await isMissing(uri))) await report(client, [{ uri: uri.toString(), type: FileChangeType.Deleted }]);
}

async function report(client: LanguageClient, changes: FileEvent[]): Promise<void> {
  if (client.isRunning()) await client.sendNotification(DidChangeWatchedFilesNotification.type, { changes });
}
