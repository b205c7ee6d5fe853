import { describe, expect, it } from 'vitest';
import { sketchWords } from '../../server/src/text/words';
import { WordIndex } from '../../server/src/workspace/word-index';

const sketch = (text: string) => sketchWords(Buffer.from(text));

function indexOf(count: number) {
  const index = new WordIndex();
  for (let number = 0; number < count; number++) index.refile(`/${number}.cs`, sketch(`class Type${number} {}`));
  return index;
}

describe('the word index', () => {
  it('finds a word in whichever group its files are', () => {
    const index = indexOf(200);
    for (let number = 0; number < 200; number++) expect(index.pathsOf(`Type${number}`)).toEqual([`/${number}.cs`]);
    expect(index.pathsOf('class')).toHaveLength(200);
    expect(index.pathsOf('Type200')).toEqual([]);
  });

  it('follows a file that is edited, deleted and made again', () => {
    const index = indexOf(200);
    index.refile('/3.cs', sketch('class Renamed {}'));
    expect([index.pathsOf('Type3'), index.pathsOf('Renamed')]).toEqual([[], ['/3.cs']]);
    index.refile('/3.cs', undefined);
    expect(index.pathsOf('Renamed')).toEqual([]);
    index.refile('/3.cs', sketch('class Type3 : Type7 {}'));
    expect(index.pathsOf('Type7')).toEqual(['/3.cs', '/7.cs']);
  });

  it('gives every file for a word that starts outside ASCII', () => {
    expect(indexOf(70).pathsOf('Öl')).toHaveLength(70);
  });
});
