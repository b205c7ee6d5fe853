/** The addresses that a project's `appsettings.json` gives in development. */
import type { Sources } from '../../sources';
import { objectIn, readJson } from '../../typescript/manifests';
import { isAddress } from '../site';

const FILES = ['', '/wwwroot'].flatMap((folder) =>
  ['appsettings.Development.json', 'appsettings.json'].map((name) => `${folder}/${name}`),
);

/** `key` is as code writes it: `Services:Orders`. */
export function settingOf(sources: Sources, project: string, key: string): string | undefined {
  return sources.derive(`settings ${project} ${key}`, (own) => {
    const values = FILES.map((file) => {
      const whole = readJson(own, project + file);
      return objectIn(whole)[key] ?? key.split(':').reduce<unknown>((section, name) => objectIn(section)[name], whole);
    });
    const value = values.find((each) => each !== undefined);
    return typeof value === 'string' && isAddress(value) ? value : undefined;
  });
}
