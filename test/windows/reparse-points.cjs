// Makes every entry of a listing look like a link, as Node on Windows does for the files of OneDrive.
const fs = process.getBuiltinModule('node:fs');

const { readdirSync } = fs;
const AS_LINK = { isSymbolicLink: () => true, isFile: () => false, isDirectory: () => false };
fs.readdirSync = (folder, options) =>
  readdirSync(folder, options).map((entry) => (options?.withFileTypes ? Object.assign(entry, AS_LINK) : entry));
