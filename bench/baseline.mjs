// The yardstick for every timing: a process that reads and decodes each C# and TypeScript file of a folder once.
// Plain JavaScript, so that no loader adds to its time.
import { readdirSync, readFileSync } from 'node:fs';

const folders = [process.argv[2]];
let files = 0;
let characters = 0;
for (const folder of folders) {
  for (const entry of readdirSync(folder, { withFileTypes: true })) {
    const path = `${folder}/${entry.name}`;
    if (entry.isDirectory()) {
      if (!/^(\.git|node_modules|bin|obj)$/.test(entry.name)) folders.push(path);
    } else if (/\.(cs|ts)$/.test(entry.name)) {
      files++;
      characters += readFileSync(path, 'utf8').length;
    }
  }
}
console.log(JSON.stringify({ files, characters }));
