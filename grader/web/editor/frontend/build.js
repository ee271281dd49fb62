// Bundles the editor, and gathers the licence of every package that went into it.
import { readFileSync, writeFileSync } from "node:fs";
import { build } from "esbuild";

const { metafile } = await build({
  entryPoints: ["main.js"],
  outfile: "../../assets/editor.js",
  bundle: true,
  minify: true,
  format: "esm",
  metafile: true,
  loader: { ".css": "text" },
  banner: { js: "// Built from grader/web/editor/frontend. Includes CodeMirror: see editor.LICENSE.txt." },
});

const folders = Object.keys(metafile.inputs).map((path) => path.match(/^node_modules\/(@[^/]+\/)?[^/]+/)?.[0]);
const packagesByLicence = new Map();
for (const folder of [...new Set(folders)].filter(Boolean).sort()) {
  const { name, version } = JSON.parse(readFileSync(`${folder}/package.json`, "utf8"));
  const licence = readFileSync(`${folder}/LICENSE`, "utf8").trim();
  packagesByLicence.set(licence, [...(packagesByLicence.get(licence) ?? []), `${name} ${version}`]);
}
const notices = [...packagesByLicence].map(([licence, names]) => `${names.join("\n")}\n\n${licence}\n`);
writeFileSync("../../assets/editor.LICENSE.txt", notices.join(`\n${"-".repeat(80)}\n\n`));
