/** A checked workspace that tells which stages of a .NET application an edit makes it redo. */
import { ROOT, open, type Files } from './fixture';

export async function editing(files: Files) {
  const { service } = await open(files);
  const messages = () => service.diagnostics().map(({ message }) => message);
  messages();
  return {
    service,
    messages,
    /** The stages that run again, without the searches, which only confirm their answers. */
    async redoneBy(name: string, text: string, ask: () => unknown = messages) {
      const before = service.work().stages;
      await service.setText(`${ROOT}/${name}`, text);
      ask();
      const runs = Object.entries(service.work().stages).map(
        ([kind, count]) => [kind, count - (before[kind] ?? 0)] as const,
      );
      return Object.fromEntries(
        runs.filter(([kind, count]) => count > 0 && /^(link|application|controller|start)/.test(kind)),
      );
    },
  };
}
